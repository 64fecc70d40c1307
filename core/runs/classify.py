"""Train on an image and a layer, and write the map."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any, NamedTuple

from ..assessment.reports.parts import checked_title
from ..assessment.summary import Assessment
from ..data.sources import Layer
from ..engine.inputs import PathLike, RasterInput, VectorInput, as_layer, files_of, open_mask, place_overrides
from ..engine.layer_training import training_from_layer
from ..engine.map_outputs import MapOutputs
from ..engine.planning import running
from ..engine.training import Trainer
from ..engine.training_surveys import Surveys
from ..engine.validation import Validator
from ..io.model_file import model_to_bytes
from ..io.staging import Staging
from ..io.vectors.overrides import read_overrides
from ..methods import load_method
from ..methods.model import Model
from ..runtime.job import Feedback
from ..runtime.messages import UserError
from ..settings.options import Finishing, Running, TrainingReading
from .public import public


class Classification(NamedTuple):
    model: Model
    assessment: Assessment | None  # if a report or validation was asked for


@public(TrainingReading, Finishing, Running)
def classify(
    image: RasterInput,
    training: VectorInput,
    class_field: str | None,
    output: PathLike,
    *,
    method: str = "classify",
    name_field: str | None = None,
    validation: VectorInput | None = None,
    output_confidence: PathLike | None = None,
    output_probabilities: PathLike | None = None,
    output_model: PathLike | None = None,
    output_report: PathLike | None = None,
    title: str | None = None,
    feedback: Feedback | None = None,
    **settings: Any,
) -> Classification:
    """Train a classifier on labelled features of an image, and write its land-cover map.

    Parameters
    ----------
    validation : path or the result of `read_layer`, optional
        Labelled points from `sample`, or separate features with the same class field, against which to assess.
    output_report : path, optional
        An HTML report. It cross-validates the method, so the run takes longer.

    Returns
    -------
    Classification
        The `model`, and an `assessment` if there is `validation` or `output_report`, otherwise None.

    Raises
    ------
    UserError
        If an input, a setting or an output path cannot be used. Nothing is written then.
    Cancelled
        If `feedback` asks to stop.
    """
    reading, finishing, options = (
        TrainingReading.taken_from(settings),
        Finishing.taken_from(settings),
        Running.taken_from(settings),
    )
    chosen, title = load_method(method).settings.from_values(settings), checked_title(title)
    with running(feedback, options) as job:
        layer, surveys = as_layer(training, class_field, name_field), Surveys.open(image, reading, job)
        area = open_mask(finishing.mask, surveys.mapped, job)
        fixes = read_overrides(finishing.overrides, layer.class_field)
        validator = Validator(
            surveys.mapped,
            layer,
            None if validation is None else _validation_layer(validation, class_field, name_field),
            job,
        )
        with Staging(files_of(surveys, layer, area, fixes, validator.reference)) as staging:
            outputs = MapOutputs(staging, output, output_confidence, output_probabilities)
            outputs.crop_to(area if finishing.crop else None, job)
            staging.claim_all(output_model, output_report)
            trained_on = training_from_layer(surveys, layer, options.seed, job)
            outputs.fix_with(place_overrides(fixes, trained_on.training_set.legend, surveys.mapped, job))
            trainer = Trainer(
                trained_on.surveys.prepare(options.seed, job),
                trained_on.training_set,
                method,
                chosen,
                options,
                job,
            )
            mapping = job.part(0, 0.35 if output_report else 1)
            model = trainer.fit(mapping.part(0, trainer.share_of_work))
            if output_model:
                staging.write(output_model, model_to_bytes(model))
            trainer.read.cache.allow(trainer.read.cache.size)  # Only the tiles with samples are needed twice.
            threaded = mapping.part(trainer.share_of_work, 1).with_threads(trainer.plan.threads)
            outputs.predict(model, trainer.read_mapped, area, threaded)
            assessment = None
            if output_report or validation is not None:
                assessment = validator.assess(outputs, trained_on, trainer, bool(output_report), job.part(0.35, 1))
            if assessment and output_report:
                parameters = {
                    **surveys.parameters(layer),
                    "NAME_FIELD": name_field,
                    "MASK": area and area.title,
                    "CROP": finishing.crop or None,
                    "OVERRIDES": fixes and fixes.title,
                    "VALIDATION": validator.reference and validator.reference.title,
                    "SEED": model.seed,
                    "TILE_SIZE": model.tile_size,
                    **{name.upper(): value for name, value in asdict(chosen).items()},
                }
                staging.write(output_report, validator.report(assessment, trained_on, method, parameters, title, job))
            job.check()
    return Classification(model, assessment)


def _validation_layer(source: VectorInput, class_field: str | None, name_field: str | None) -> Layer:
    """It need not have the field of names."""
    try:
        return as_layer(source, class_field, name_field)
    except UserError:
        return as_layer(source, class_field)
