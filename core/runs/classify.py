"""Train on an image and a layer, and write the map."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, NamedTuple

from ..assessment.reports.parts import checked_title
from ..assessment.summary import Assessment
from ..data.sources import Layer
from ..engine.inputs import PathLike, RasterInput, VectorInput, as_layer, files_of, open_mask
from ..engine.layer_training import Surveys, training_from_layer
from ..engine.map_outputs import MapOutputs
from ..engine.planning import Options, running
from ..engine.surveys import Reading
from ..engine.training import Trainer
from ..engine.validation import Validator
from ..io.model_file import model_to_bytes
from ..io.staging import Staging
from ..io.vectors.mask import MaskSource
from ..methods import load_method
from ..methods.model import Model
from ..runtime.job import Feedback
from ..runtime.messages import UserError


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
    detect_fill: bool = True,
    more_bands: Sequence[RasterInput] = (),
    height: RasterInput | None = None,
    ground: RasterInput | None = None,
    training_images: Sequence[RasterInput] = (),
    match_exposure: bool = False,
    pixel_size: float = 0,
    mask: MaskSource | None = None,
    validation: VectorInput | None = None,
    output_confidence: PathLike | None = None,
    output_probabilities: PathLike | None = None,
    output_model: PathLike | None = None,
    output_report: PathLike | None = None,
    title: str | None = None,
    seed: int = 0,
    threads: int = 0,
    tile_size: int = 0,
    feedback: Feedback | None = None,
    **settings: Any,
) -> Classification:
    """Train a classifier on labelled features of an image, and write its land-cover map.

    Parameters
    ----------
    image : path
        A raster that GDAL reads, with any number of bands of any real type.
    training : path or the result of `read_layer`
        Polygons, lines or points of known class, in any CRS.
    class_field : str
        The field of whole-number codes, which the map keeps, or of names, which are numbered alphabetically.
        Not needed with the result of `read_layer`.
    output : path
        The map to write: a GeoTIFF of class codes, with its style beside it.
    method : str
        "classify" (recommended), "emapsrc", "edthmm", "ssmedlda", "mfsccrf" or "toposvm".
    name_field : str, optional
        The field of names for the legend, if `class_field` holds codes.
    bands : sequence of int, optional
        The bands to use, from 1. By default all but a transparency band.
    detect_fill : bool
        Read a flat border that is not tagged as nodata, such as a mosaic's black collar, as nodata.
    more_bands : sequence of paths
        Rasters of further bands, on any grid and in any CRS.
    height : path, optional
        A surface or canopy model, in metres.
    ground : path, optional
        A terrain model to subtract from `height`. Without it, local relief is used.
    training_images : sequence of paths
        Other images with the same bands on which training features lie.
    match_exposure : bool
        Even out the brightness of the images. It can harm where their ground differs.
    pixel_size : float
        In metres: work, and map, at this size. 0 keeps the image's own.
    mask : path, optional
        Polygons, or a raster that is not 0, inside which to map. The rest becomes nodata.
    validation : path or the result of `read_layer`, optional
        Labelled points from `sample`, or separate features with the same class field, against which to assess.
    output_confidence : path, optional
        A GeoTIFF of the mapped class's probability, from 0 to 1.
    output_probabilities : path, optional
        A GeoTIFF with one band of probabilities a class, before smoothing.
    output_model : path, optional
        A .vhrmodel file, for `apply_model`.
    output_report : path, optional
        An HTML report. It cross-validates the method, so the run takes longer.
    title : str, optional
        The report's title.
    seed : int
        The same seed gives the same result, on any number of threads.
    threads : int
        How many tiles are worked on at once; 0 uses all cores.
    tile_size : int
        The side of a tile in pixels; 0 chooses it.
    feedback : Feedback, optional
        Receives messages and progress, and can cancel.
    **settings
        `smoothing` and the method's own parameters, named as in docs/algorithms.md but in lower case.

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
    options, chosen = Options(seed, threads, tile_size), load_method(method).settings.from_values(settings)
    title = checked_title(title)
    reading = Reading(bands, detect_fill, more_bands, height, ground, pixel_size, match_exposure)
    with running(feedback, options) as job:
        layer, surveys = as_layer(training, class_field, name_field), Surveys.open(image, training_images, reading, job)
        area = open_mask(mask, surveys.mapped, job)
        validator = Validator(
            surveys.mapped,
            layer,
            None if validation is None else _validation_layer(validation, class_field, name_field),
            job,
        )
        with Staging(files_of(surveys, layer, area, validator.reference)) as staging:
            outputs = MapOutputs(staging, output, output_confidence, output_probabilities)
            staging.claim_all(output_model, output_report)
            trained_on = training_from_layer(surveys, layer, options.seed, job)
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
            threaded = mapping.part(trainer.share_of_work, 1).with_threads(trainer.plan.threads)
            outputs.predict(model, trainer.read_mapped, area, threaded)
            assessment = None
            if output_report or validation is not None:
                assessment = validator.assess(
                    outputs.unpublished_map, trained_on, trainer, bool(output_report), job.part(0.35, 1)
                )
            if assessment and output_report:
                parameters = {
                    **surveys.parameters(layer),
                    "NAME_FIELD": name_field,
                    "MASK": area and area.title,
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
