"""Several methods on identical folds."""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..assessment.markup import page
from ..assessment.report import Contestant, Sections
from ..io.model_file import model_to_bytes
from ..io.raster import Raster, open_raster
from ..io.staging import Staging
from ..job import Feedback, Job
from ..learning.folds import NEVER_HELD_OUT
from ..limits import MAX_FOLDS
from ..messages import Message, UserError
from ..methods import METHODS, load_method, method_title
from ..model import Model
from ..settings.base import checked_number
from ..tiles import Window
from .cross_validation import FOLDS, cross_validate, polygon_folds
from .inputs import PathLike, RasterInput, VectorInput, as_layer, files_of, lesson_from_layer, training_parameters
from .map_outputs import MapOutputs
from .planning import Options, running
from .prediction import CLASSES, predict_window
from .thumbnails import image_thumbnail, map_thumbnail
from .training import Lesson, Trainer

_PREVIEW_SIZE = 1536


class Comparison(NamedTuple):
    model: Model  # the winner's, trained on all samples
    mean_f1: dict[str, float]  # by method, best first
    overall_accuracy: dict[str, float]


def compare(
    image: RasterInput,
    training: VectorInput,
    class_field: str | None,
    *,
    methods: Sequence[str] = tuple(METHODS),
    folds: int = FOLDS,
    name_field: str | None = None,
    bands: Sequence[int] | None = None,
    output: PathLike | None = None,
    output_model: PathLike | None = None,
    output_report: PathLike | None = None,
    seed: int = 0,
    threads: int = 0,
    tile_size: int = 0,
    feedback: Feedback | None = None,
) -> Comparison:
    """Each method runs at its defaults. The highest cross-validated mean F1 wins."""
    options, folds = Options(seed, threads, tile_size), checked_number("folds", folds, 2, MAX_FOLDS, whole=True)
    defaults = {method: load_method(method).settings() for method in methods}
    if not defaults:
        raise UserError("No method is chosen. Choose at least one.")
    with running(feedback) as job:
        raster, layer = open_raster(image, job, bands), as_layer(training, class_field, name_field)
        with Staging(files_of(raster, layer)) as staging:
            outputs = MapOutputs(staging, output)
            staging.claim_all(output_model, output_report)
            lesson = lesson_from_layer(raster, layer, options.seed, job).lesson
            fold_of = polygon_folds(lesson.samples, folds)
            if (fold_of == NEVER_HELD_OUT).all():
                raise UserError(
                    "Every class has only one polygon, so nothing can be held out. Draw at least two of each."
                )
            preview, entries, share = _preview_area(lesson), [], (0.85 if output else 1) / len(defaults)
            for index, (method, settings) in enumerate(defaults.items()):
                step = job.part(index * share, (index + 1) * share)
                entries.append(_contest(Trainer(lesson, method, settings, options), fold_of, preview, step))
            entries.sort(key=lambda entry: -entry[0].held_out.confusion().mean_f1)
            contestants, model = [contestant for contestant, _ in entries], entries[0][1]
            if output:
                threads = Trainer(lesson, model.method_id, model.settings, options).plan.threads
                outputs.predict(model, lesson.read, None, job.part(0.85, 1).with_threads(threads))
            if output_model:
                staging.write(output_model, model_to_bytes(model))
            if output_report:
                parameters = {**training_parameters(raster, layer, class_field, bands), "FOLDS": folds, "SEED": seed}
                staging.write(output_report, _report(contestants, lesson, raster, preview, parameters, job))
    confusions = {entry.method_id: entry.held_out.confusion() for entry in contestants}
    return Comparison(
        model,
        {method: confusion.mean_f1 for method, confusion in confusions.items()},
        {method: confusion.overall_accuracy for method, confusion in confusions.items()},
    )


def _contest(trainer: Trainer, folds: np.ndarray, preview: Window, job: Job) -> tuple[Contestant, Model]:
    # Cross-validating first keeps compiling out of the timed run, which starts with no features remembered.
    held_out = cross_validate(trainer, folds, job.part(0, 0.7))
    trainer.forget_features()
    start = time.perf_counter()
    model = trainer.fit(job.part(0.7, 0.85).without_info())
    dtype, nodata = model.legend.storage()
    codes, windows = np.empty(preview.shape, dtype), preview.split(model.tile_size)
    mapping = job.part(0.85, 1).with_threads(trainer.plan.threads)
    for layers, window in zip(
        mapping.map(lambda part: predict_window(model, trainer.read, part, ()), windows), windows
    ):
        codes[window.within(preview)] = layers[CLASSES][0]
    seconds = time.perf_counter() - start

    def read(window: Window) -> tuple[np.ndarray, np.ndarray]:
        return codes[window.within(preview)], codes[window.within(preview)] != nodata

    thumbnail = map_thumbnail(read, preview, model.legend.codes, model.legend.colours, job)
    title = job.translate(method_title(model.method_id))
    job.info("{method}: mean F1 {f1}%.", method=title, f1=f"{100 * held_out.confusion().mean_f1:.1f}")
    return Contestant(model.method_id, title, held_out, seconds, thumbnail), model


def _preview_area(lesson: Lesson) -> Window:
    """The whole image or, if it is large, a square where the samples are densest."""
    extent = lesson.read.image.grid.window
    cell = max(lesson.samples.by_cell(_PREVIEW_SIZE), key=lambda cell: len(cell[1]))[0]
    top, left = (max(0, min(start, length - _PREVIEW_SIZE)) for start, length in zip(cell[:2], extent.shape))
    return Window(top, left, top + _PREVIEW_SIZE, left + _PREVIEW_SIZE).clipped(extent)


def _report(
    contestants: list[Contestant],
    lesson: Lesson,
    image: Raster,
    preview: Window,
    parameters: Mapping[str, Any],
    job: Job,
) -> bytes:
    sections, winner = Sections(job.translate), contestants[0]
    basis = Message(
        "Every method was cross-validated by polygon, at its default settings, on the same {folds} folds. "
        "The best by mean F1 is: {method}.",
        folds=len(winner.held_out.fold_confusions()),
        method=winner.title,
    )
    pictures = {sections.text("Image"): image_thumbnail(image, preview, job)}
    pictures.update({entry.title: entry.thumbnail for entry in contestants})
    return page(
        sections.text("Comparison of classifiers"),
        sections.introduction(basis, job.warnings),
        sections.untested(lesson.legend, winner.held_out),
        sections.ranking(contestants),
        sections.pictures(pictures, lesson.legend),
        sections.provenance(parameters),
    )
