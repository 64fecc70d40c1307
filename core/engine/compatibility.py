"""Whether, and how, a saved model can be used on an image."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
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
from .inputs import RasterInput
from .planning import Plan
from .reading import NoData, sample_values, warn_of_height_gaps
from .surveys import announce_fill, channel_names, exposure_of, open_survey, with_exposure
from .training import plan_method

ONLY_NODATA = phrase("The input holds only nodata, so the map is empty.")
_PIXEL_SIZE_RATIO = 1.5
_SPREAD_RATIO, _BRIGHTNESS_RATIO = 4.0, 1.3
_CENTRE_SHIFT = 3.0  # standard deviations


def open_for_model(image: RasterInput, model: Model, reading: Reading, job: Job) -> Survey:
    """The survey, read as the model's training images were."""
    sensor = model.sensor
    reading = _completed(reading, sensor, job)
    plain = open_raster(image, job.without_info(), reading.bands)
    survey = open_survey(image, replace(reading, bands=bands_for(sensor, plain, reading.bands, job)), job)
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
    if sensor.exposure or reading.match_exposure:
        # A model that was trained without it knows only its image's means.
        colours, own = survey.channel_count - survey.has_height, exposure_of(survey, job, by_mean=not sensor.exposure)
        survey = with_exposure(survey, own, sensor.exposure or [*map(float, model.scaling.centre[:colours])], job)
    check_compatible(model, survey, PixelAreas(survey.grid).pixel_size(), job)
    return survey


def check_compatible(model: Model, image: Image, pixel_size: float, job: Job) -> None:
    """Refuse another number of bands; warn of another pixel size or range of values."""
    _refuse_other_bands(model.sensor, image)
    sizes = model.sensor.pixel_size, pixel_size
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
    warn_of_height_gaps(image, values, job)
    colours = slice(image.channel_count - bool(model.sensor.height))
    values, centre, spread = values[:, colours], model.scaling.centre[colours], model.scaling.spread[colours]
    shift, ratio = np.abs(np.median(values, axis=0) - centre) / spread, np.median(values.std(axis=0) / spread)
    if (
        np.median(shift) > _CENTRE_SHIFT
        or not 1 / _SPREAD_RATIO < ratio < _SPREAD_RATIO
        or _are_unlike(values.mean(), centre.mean())
    ):
        job.warn(
            "This image's value range differs much from the training image's (mean {found} against {trained}). "
            "If the ground is alike and only the light differs, switch on MATCH_EXPOSURE; otherwise train on this "
            "image.",
            found=f"{values.mean():.4g}",
            trained=f"{centre.mean():.4g}",
        )


def warn_of_unlike_exposures(surveys: Sequence[Survey], job: Job) -> None:
    means = []
    for survey in surveys:
        with suppress(NoData):
            means.append(float(sample_values(replace(survey, height=None, ground=None), job)[1].mean()))
    if _are_unlike(min(means), max(means)):
        job.warn(
            "The images differ much in brightness (means from {low} to {high}). "
            "If the ground is alike and only the light differs, switch on MATCH_EXPOSURE.",
            low=f"{min(means):.4g}",
            high=f"{max(means):.4g}",
        )


def _are_unlike(*means: float) -> bool:
    return min(means) > 0 and max(means) / min(means) > _BRIGHTNESS_RATIO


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
