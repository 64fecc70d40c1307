"""Whether, and how, a saved model can be used on an image."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..data.image import Image
from ..io.rasters.areas import PixelAreas
from ..io.rasters.opening import open_raster
from ..io.rasters.survey import Survey
from ..methods.model import ABOVE_GROUND, Model, Sensor
from ..runtime.job import Job
from ..runtime.messages import UserError, phrase
from ..settings.options import Reading, Resources
from .band_matching import bands_for, files_in_order
from .exposure import exposure_of, leaving_alone, with_exposure
from .inputs import RasterInput
from .likeness import Levels
from .planning import Plan
from .reading import NoData, sample_values
from .surveys import announce_fill, channel_names, open_survey
from .training import plan_method
from .units import in_training_units
from .value_checks import check_against_model

ONLY_NODATA = phrase("The input holds only nodata, so the map is empty.")
_PIXEL_SIZE_RATIO = 1.5


def open_for_model(image: RasterInput, model: Model, reading: Reading, job: Job) -> Survey:
    """The survey, read as the model's training images were."""
    sensor = model.sensor
    reading = _completed(reading, sensor, job)
    plain = open_raster(image, job.without_info(), reading.bands)
    survey = open_survey(image, replace(reading, bands=bands_for(sensor, plain, reading.bands, job)), job, sensor)
    survey = replace(
        survey, more=files_in_order(sensor, survey.more, [channel_names(raster) for raster in survey.more], job)
    )
    if sensor.more_bands and survey.channel_count < sensor.channel_count:
        raise UserError(
            "The model was trained with {expected} further bands, and is given {found}. "
            "Give their files as MORE_BANDS.",
            expected=len(sensor.more_bands),
            found=sum(raster.channel_count for raster in survey.more),
        )
    _refuse_other_bands(sensor, survey)
    if survey.has_fill and sensor.maps_fill:
        job.warn(
            "The image has a flat border, which this model maps as ground. To leave it out, set its value as nodata, "
            "or train again."
        )
        survey = survey.without_fill()
    announce_fill(survey, job)
    trained = Levels(model.scaling.centre, model.scaling.spread).part(slice(survey.colour_count))
    survey = in_training_units(survey, sensor, lambda: trained, job)
    if sensor.exposure or reading.match_exposure:
        survey = leaving_alone(survey, sensor.calibrated, job)
        # A model that was trained without it knows only its image's means.
        own = exposure_of(survey, job, by_mean=not sensor.exposure)
        survey = with_exposure(survey, own, sensor.exposure or trained.centre.tolist(), job)
    check_compatible(model, survey, PixelAreas(survey.grid).pixel_size(), job, reading.detect_fill)
    return survey


def check_compatible(model: Model, image: Image, pixel_size: float, job: Job, detect_fill: bool = True) -> None:
    """Refuse another number of bands; warn of another pixel size, and of values unlike the model's."""
    sensor = model.sensor
    _refuse_other_bands(sensor, image)
    sizes = sensor.pixel_size, pixel_size
    if min(sizes) > 0 and max(sizes) / min(sizes) > _PIXEL_SIZE_RATIO:
        job.warn(
            "The model was trained at a pixel size of {trained} m, and this image's is {found} m. "
            "Textures will look different: set PIXEL_SIZE to {trained}, or train on this image.",
            trained=f"{sizes[0]:.3g}",
            found=f"{sizes[1]:.3g}",
        )
    try:
        values = sample_values(image, job)[1].astype(np.float64)
    except NoData:
        job.warn(ONLY_NODATA)
        return
    check_against_model(model, image, values, detect_fill, job)


def _refuse_other_bands(sensor: Sensor, image: Image) -> None:
    if image.channel_count != sensor.channel_count:
        raise UserError(
            "The model was trained on {expected} bands, but this image gives {found}. "
            "Use an image with the same bands, or choose them with BANDS.",
            expected=sensor.channel_count - image.has_height,
            found=image.channel_count - image.has_height,
        )


def _completed(reading: Reading, sensor: Sensor, job: Job) -> Reading:
    """With what the model itself knows, and without the heights that it has no use for."""
    if sensor.height and reading.height is None:
        raise UserError("The model was trained with a height model. Give this image's as HEIGHT.")
    if sensor.height == ABOVE_GROUND and reading.ground is None:
        raise UserError("The model was trained with a terrain model. Give this image's as GROUND.")
    if not sensor.height and reading.height is not None:
        job.warn("The model was trained without {name}, so it is not used.", name="HEIGHT")
        reading = replace(reading, height=None, ground=None)
    if sensor.height != ABOVE_GROUND and reading.ground is not None:
        job.warn("The model was trained without {name}, so it is not used.", name="GROUND")
        reading = replace(reading, ground=None)
    if sensor.is_resampled and not reading.pixel_size:
        job.info("Mapping at the model's own pixel size, {size} m.", size=f"{sensor.pixel_size:.3g}")
        reading = replace(reading, pixel_size=sensor.pixel_size)
    return reading


def plan_model(model: Model, image: Image, options: Resources, job: Job) -> Plan:
    """The training run's tile size, which repeats its map exactly, unless another is given or it cannot fit."""

    def plan(tile_size: int) -> Plan:
        sizes = model.scaling.channel_count, len(model.legend)
        return plan_method(image, model.method_id, model.settings, *sizes, replace(options, tile_size=tile_size))

    if options.tile_size:
        return plan(options.tile_size)
    try:
        return plan(model.tile_size)
    except UserError:
        job.warn("The model's tile size does not fit in memory. With smaller tiles, a few pixels may differ.")
        return plan(0)
