"""Several methods on identical folds."""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..assessment.held_out import HeldOut
from ..assessment.reports.advice import MethodScore, ranking, untested
from ..assessment.reports.markup import page, tag
from ..assessment.reports.parts import cautions, checked_title, facts, pictures, provenance
from ..assessment.reports.thumbnails import image_thumbnail, map_thumbnail
from ..assessment.reports.writer import Writer
from ..data.legend import Legend
from ..data.sources import CLASSES
from ..data.tiles import Window
from ..engine.cross_validation import FOLDS, cross_validate, polygon_folds
from ..engine.inputs import PathLike, RasterInput, VectorInput, as_layer, files_of
from ..engine.layer_training import training_from_layer
from ..engine.map_outputs import MapOutputs
from ..engine.planning import running
from ..engine.prediction import predict_window
from ..engine.sampling import TrainingSet
from ..engine.training import Trainer
from ..engine.training_surveys import Surveys
from ..io.model_file import model_to_bytes
from ..io.rasters.areas import PixelAreas
from ..io.rasters.survey import Survey
from ..io.staging import Staging
from ..learning.folds import NEVER_HELD_OUT
from ..methods import METHODS, load_method
from ..methods.classify.settings import ClassifySettings
from ..methods.model import Model
from ..runtime.job import Feedback, Job
from ..runtime.limits import MAX_FOLDS
from ..runtime.messages import Message, UserError
from ..settings.base import checked_number
from ..settings.options import Running, TrainingReading
from ..setup.weights import weights_file
from .public import public

_PREVIEW_SIZE = 1536
_PRETRAINED = "classify+pretrained"


class _Figures(NamedTuple):
    model: Model  # the winner's, trained on all samples
    mean_f1: dict[str, float]  # by method, best first
    overall_accuracy: dict[str, float]


class Comparison(_Figures):
    """Scripts unpack three values, so `tied` is no part of the tuple."""

    tied: Sequence[str] = ()  # the winner, and the methods that it leads only within the noise


@public(TrainingReading, Running)
def compare(
    image: RasterInput,
    training: VectorInput,
    class_field: str | None,
    *,
    methods: Sequence[str] = tuple(METHODS),
    pretrained: bool = False,
    folds: int = FOLDS,
    name_field: str | None = None,
    output: PathLike | None = None,
    output_model: PathLike | None = None,
    output_report: PathLike | None = None,
    title: str | None = None,
    feedback: Feedback | None = None,
    **options: Any,
) -> Comparison:
    """Cross-validate several classifiers, at their defaults and on the same folds, to find the best for an image.

    Parameters
    ----------
    methods : sequence of str
        The methods to compare, named as in `classify`. By default all.
    pretrained : bool
        Also try the recommended classifier with pretrained features, as "classify+pretrained", beside it without them.
    folds : int
        Into how many groups the training features are divided, each held out in turn.
    output : path, optional
        The best method's map, as a GeoTIFF.
    output_model : path, optional
        The best method's .vhrmodel file.

    Returns
    -------
    Comparison
        The `model` of the method with the highest mean F1, and `mean_f1` and `overall_accuracy` by method,
        from 0 to 1 and best first. `tied` lists that method and those that it leads only within the noise.

    Raises
    ------
    UserError
        If no class has two polygons, or an input, a setting or an output path cannot be used.
    Cancelled
        If `feedback` asks to stop.
    """
    reading, run = TrainingReading.taken_from(options), Running(**options)
    folds = checked_number("folds", folds, 2, MAX_FOLDS, whole=True)
    defaults = {method: load_method(method).settings() for method in methods}
    if pretrained:
        weights_file()
        defaults.update({"classify": ClassifySettings(), _PRETRAINED: ClassifySettings(pretrained=True)})
    if not defaults:
        raise UserError("No method is chosen. Choose at least one.")
    title = checked_title(title)
    with running(feedback, run) as job:
        layer, surveys = as_layer(training, class_field, name_field), Surveys.open(image, reading, job)
        with Staging(files_of(surveys, layer)) as staging:
            outputs = MapOutputs(staging, output)
            staging.claim_all(output_model, output_report)
            source = training_from_layer(surveys, layer, run.seed, job)
            training_set, survey = source.training_set, source.surveys.mapped
            fold_of = polygon_folds(training_set.samples, folds)
            if (fold_of == NEVER_HELD_OUT).all():
                raise UserError(
                    "Every class has only one polygon, so nothing can be held out. Draw at least two of each."
                )
            prepared, preview = (
                source.surveys.prepare(run.seed, job),
                _preview_area(training_set, survey.grid.window),
            )
            entries, share = [], (0.85 if output else 1) / len(defaults)

            def new_trainer(method: str) -> Trainer:
                return Trainer(
                    prepared.with_empty_cache(), training_set, method.partition("+")[0], defaults[method], run, job
                )

            for index, method in enumerate(defaults):
                step = job.part(index * share, (index + 1) * share)
                # Cross-validating first keeps compiling out of the timed run, which starts with no features cached.
                held_out = cross_validate(new_trainer(method), fold_of, step.part(0, 0.7))
                entries.append(_score_method(method, new_trainer(method), held_out, preview, step))
            entries.sort(key=lambda entry: -entry[0].held_out.confusion().mean_f1)
            scores, model = [score for score, _ in entries], entries[0][1]
            tied = [
                score.method_id
                for score in scores
                if score is scores[0] or not scores[0].held_out.leads(score.held_out)
            ]
            verdict = _verdict(scores, tied)
            job.info(verdict.template, **verdict.values)
            gain = _gain_of_pretraining(scores) if pretrained else None
            if gain:
                job.info(gain.template, **gain.values)
            if output:
                winner = new_trainer(scores[0].method_id)
                outputs.predict(model, winner.read_mapped, None, job.part(0.85, 1).with_threads(winner.plan.threads))
            if output_model:
                staging.write(output_model, model_to_bytes(model))
            if output_report:
                parameters = {**surveys.parameters(layer), "FOLDS": folds, "SEED": run.seed}
                staging.write(
                    output_report,
                    _report(
                        scores,
                        [verdict, *filter(None, [gain])],
                        training_set.legend,
                        survey,
                        preview,
                        parameters,
                        title,
                        job,
                    ),
                )
    confusions = {entry.method_id: entry.held_out.confusion() for entry in scores}
    comparison = Comparison(
        model,
        {method: confusion.mean_f1 for method, confusion in confusions.items()},
        {method: confusion.overall_accuracy for method, confusion in confusions.items()},
    )
    comparison.tied = tied
    return comparison


def _score_method(
    method: str, trainer: Trainer, held_out: HeldOut, preview: Window, job: Job
) -> tuple[MethodScore, Model]:
    start = time.perf_counter()
    model = trainer.fit(job.part(0.7, 0.85).without_info())
    dtype, nodata = model.legend.storage()
    codes, windows = np.empty(preview.shape, dtype), preview.split(model.tile_size)
    mapping = job.part(0.85, 1).with_threads(trainer.plan.threads)
    for rasters, window in zip(
        mapping.map(lambda part: predict_window(model, trainer.read_mapped, part, ()), windows), windows
    ):
        codes[window.within(preview)] = rasters[CLASSES][0]
    seconds = time.perf_counter() - start

    def read(window: Window) -> tuple[np.ndarray, np.ndarray]:
        return codes[window.within(preview)], codes[window.within(preview)] != nodata

    thumbnail = map_thumbnail(read, preview, model.legend.codes, model.legend.colours, job)
    title = job.translate(METHODS[model.method_id])
    if method == _PRETRAINED:
        title = Message("{method}, with pretrained features", method=title).render(job.translate)
    job.info("{method}: mean F1 {f1}%.", method=title, f1=f"{100 * held_out.confusion().mean_f1:.1f}")
    return MethodScore(method, title, held_out, seconds, thumbnail), model


def _preview_area(training_set: TrainingSet, extent: Window) -> Window:
    """The whole image or, if it is large, a square where the samples are densest."""
    cells = [cell for cell in training_set.samples.by_cell(_PREVIEW_SIZE) if cell[0].clipped(extent).area]
    cell = max(cells, key=lambda cell: len(cell[1]))[0] if cells else extent
    top, left = (max(0, min(start, length - _PREVIEW_SIZE)) for start, length in zip(cell[:2], extent.shape))
    return Window(top, left, top + _PREVIEW_SIZE, left + _PREVIEW_SIZE).clipped(extent)


def _verdict(scores: list[MethodScore], tied: list[str]) -> Message:
    if len(tied) == 1:
        return Message("The best by mean F1 is: {method}.", method=scores[0].title)
    return Message(
        "It is a tie between: {methods}. The first has the highest mean F1, but its lead is within the noise of so few "
        "polygons.",
        methods="; ".join(score.title for score in scores if score.method_id in tied),
    )


def _gain_of_pretraining(scores: list[MethodScore]) -> Message:
    held_out = {score.method_id: score.held_out for score in scores}
    off, on = held_out["classify"], held_out[_PRETRAINED]
    gain = f"{100 * (on.confusion().mean_f1 - off.confusion().mean_f1):+.1f}"
    if on.leads(off):
        return Message("Pretrained features pay here: {gain} points of mean F1.", gain=gain)
    if off.leads(on):
        return Message("Pretrained features do harm here: {gain} points of mean F1.", gain=gain)
    return Message("Pretrained features change mean F1 by {gain} points here, which is within the noise.", gain=gain)


def _report(
    scores: list[MethodScore],
    verdicts: list[Message],
    legend: Legend,
    image: Survey,
    preview: Window,
    parameters: Mapping[str, Any],
    title: str,
    job: Job,
) -> bytes:
    writer, held_out, metres = (
        Writer(job.translate),
        scores[0].held_out,
        PixelAreas(image.grid).width_of(preview.shape[1]),
    )
    shown = {
        writer.text("Image"): image_thumbnail(image, preview, job),
        **{each.title: each.thumbnail for each in scores},
    }
    return page(
        title or writer.text("Comparison of classifiers"),
        facts(writer, image.grid),
        *(tag("p", writer.message(verdict), class_="limit") for verdict in verdicts),
        writer.note(
            "Every method was cross-validated by polygon, at its default settings, on the same {folds} folds. "
            "The figures are agreement on the drawn polygons, not the maps' accuracy.",
            folds=len(held_out.fold_confusions()),
        ),
        cautions(writer, job.warnings),
        untested(writer, legend, held_out),
        ranking(writer, scores),
        pictures({caption: (rgba, metres) for caption, rgba in shown.items()}, legend),
        provenance(writer, parameters),
    )
