"""Train on an image and a layer, and write the map."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, NamedTuple

from ..assessment.summary import Assessment
from ..io.mask import MaskSource
from ..io.model_file import model_to_bytes
from ..io.raster import open_raster
from ..io.staging import Staging
from ..job import Feedback
from ..methods import load_method
from ..model import Model
from .inputs import (
    PathLike,
    RasterInput,
    VectorInput,
    as_layer,
    files_of,
    lesson_from_layer,
    open_mask,
    training_parameters,
)
from .map_outputs import MapOutputs
from .planning import Options, running
from .review import Review
from .training import Trainer


class Classification(NamedTuple):
    model: Model
    assessment: Assessment | None  # if a report or validation was asked for


def classify(
    image: RasterInput,
    training: VectorInput,
    class_field: str | None,
    output: PathLike,
    *,
    method: str = "classify",
    name_field: str | None = None,
    bands: Sequence[int] | None = None,
    mask: MaskSource | None = None,
    validation: VectorInput | None = None,
    output_confidence: PathLike | None = None,
    output_probabilities: PathLike | None = None,
    output_model: PathLike | None = None,
    output_report: PathLike | None = None,
    seed: int = 0,
    threads: int = 0,
    tile_size: int = 0,
    feedback: Feedback | None = None,
    **settings: Any,
) -> Classification:
    """Arguments are the algorithms' parameters in lower case; `settings` takes `smoothing` and the method's own."""
    options, chosen = Options(seed, threads, tile_size), load_method(method).settings.from_values(settings)
    with running(feedback) as job:
        raster, layer = open_raster(image, job, bands), as_layer(training, class_field, name_field)
        area = open_mask(mask, raster, job)
        review = Review(raster, layer, None if validation is None else as_layer(validation, class_field), job)
        with Staging(files_of(raster, layer, area, review.reference)) as staging:
            outputs = MapOutputs(staging, output, output_confidence, output_probabilities)
            staging.claim_all(output_model, output_report)
            drawn = lesson_from_layer(raster, layer, options.seed, job)
            trainer = Trainer(drawn.lesson, method, chosen, options)
            mapping = job.part(0, 0.35 if output_report else 1)
            model = trainer.fit(mapping.part(0, trainer.share_of_work))
            if output_model:
                staging.write(output_model, model_to_bytes(model))
            threaded = mapping.part(trainer.share_of_work, 1).with_threads(trainer.plan.threads)
            outputs.predict(model, trainer.read, area, threaded)
            assessment = None
            if output_report or validation is not None:
                assessment = review.assess(
                    outputs.unpublished_map, drawn, trainer, bool(output_report), job.part(0.35, 1)
                )
            if assessment and output_report:
                parameters = {
                    **training_parameters(raster, layer, class_field, bands),
                    "NAME_FIELD": name_field,
                    "MASK": area and area.title,
                    "VALIDATION": review.reference and review.reference.title,
                    "SEED": model.seed,
                    "TILE_SIZE": model.tile_size,
                    **{name.upper(): value for name, value in asdict(chosen).items()},
                }
                staging.write(output_report, review.report(assessment, drawn, method, parameters, job))
            job.check()
    return Classification(model, assessment)
