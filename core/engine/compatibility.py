"""Whether, and how, a saved model can be used on an image."""

from __future__ import annotations

from collections.abc import Sequence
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
from .exposure import exposure_of, leaving_alone, warn_of_harmful_gain, with_exposure
from .heights import warn_of_odd_heights
from .inputs import RasterInput
from .likeness import Levels, percentiles_of, warn_of_another_order, warn_of_unlike_channels, warn_of_untagged_fill
from .planning import Plan
from .reading import NoData, sample_values, warn_of_height_gaps
from .surveys import announce_fill, channel_names, channel_titles, open_survey
from .training import plan_method
from .units import as_stored, in_training_units

ONLY_NODATA = phrase("The input holds only nodata, so the map is empty.")
_PIXEL_SIZE_RATIO = 1.5
_SPREAD_RATIO, _BRIGHTNESS_RATIO = 4.0, 1.3
_CENTRE_SHIFT = 3.0  # standard deviations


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
    sensor, colours = model.sensor, image.channel_count - image.has_height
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
    warn_of_height_gaps(image, values, job)
    titles = [f"[{band}]" for band in range(1, colours + 1)]
    if isinstance(image, Survey):
        titles = channel_titles(image)
        warn_of_harmful_gain(image, values, sensor.percentiles, job)
        _check_heights(image, values, sensor.percentiles[-1] if sensor.percentiles else (), job)
        if detect_fill and not sensor.maps_fill and warn_of_untagged_fill(as_stored(image, values), titles, job):
            return
    found, trained = (
        Levels.of(values[:, :colours]),
        Levels(model.scaling.centre[:colours], model.scaling.spread[:colours]),
    )
    if not warn_of_another_order(found, trained, titles, job):
        is_calibrated = len(sensor.calibrated) == colours
        if not _warn_of_another_range(values[:, :colours], trained, is_calibrated, job) or _differ_unevenly(
            found, trained
        ):
            warn_of_unlike_channels(found, trained, titles, job)


def check_training_images(surveys: Sequence[Survey], reading: Reading, is_calibrated: bool, job: Job) -> np.ndarray:
    """Warn of what is odd in each, or unlike the first. Returns a sample (pixels, channels) of them all."""
    pooled, means, first = [], [], None
    for survey in surveys:
        try:
            values = sample_values(survey, job)[1].astype(np.float64)
        except NoData:
            continue
        pooled.append(values[:: len(surveys)].copy())
        colours, titles = values[:, : survey.colour_count], channel_titles(survey)
        means.append(float(colours.mean()))
        _check_heights(survey, values, (), job)
        has_fill = reading.detect_fill and warn_of_untagged_fill(as_stored(survey, values), titles, job)
        if first is None:
            first = Levels.of(colours), percentiles_of(colours), survey.gain
            continue
        found, (levels, percentiles, gain) = Levels.of(colours), first
        warn_of_harmful_gain(survey, values, percentiles, job, gain)
        if not (has_fill or warn_of_another_order(found, levels, titles, job)):
            warn_of_unlike_channels(found, levels, titles, job)
    if _are_unlike(min(means), max(means)) and not (reading.match_exposure or is_calibrated):
        job.warn(
            "The images differ much in brightness (means from {low} to {high}). "
            "If the ground is alike and only the light differs, switch on MATCH_EXPOSURE.",
            low=f"{min(means):.4g}",
            high=f"{max(means):.4g}",
        )
    return np.concatenate(pooled)


def _check_heights(survey: Survey, values: np.ndarray, trained: Sequence[float], job: Job) -> None:
    if survey.has_height and np.isfinite(values[:, -1]).any():
        warn_of_odd_heights(survey, percentiles_of(values[:, -1:])[0], trained, job)


def _warn_of_another_range(values: np.ndarray, trained: Levels, is_calibrated: bool, job: Job) -> bool:
    centre, spread = trained
    shift, ratio = np.abs(np.median(values, axis=0) - centre) / spread, np.median(values.std(axis=0) / spread)
    if (
        np.median(shift) <= _CENTRE_SHIFT
        and 1 / _SPREAD_RATIO < ratio < _SPREAD_RATIO
        and not _are_unlike(values.mean(), centre.mean())
    ):
        return False
    means = {"found": f"{values.mean():.4g}", "trained": f"{centre.mean():.4g}"}
    if is_calibrated:
        job.warn(
            "This image's value range differs much from the training image's (mean {found} against {trained}). "
            "If the ground is alike, check its scale and offset; otherwise train on this image.",
            **means,
        )
    else:
        job.warn(
            "This image's value range differs much from the training image's (mean {found} against {trained}). "
            "If the ground is alike and only the light differs, switch on MATCH_EXPOSURE; otherwise train on this "
            "image.",
            **means,
        )
    return True


def _differ_unevenly(found: Levels, trained: Levels) -> bool:
    """Some channel is as it was, so the light is not the cause."""
    shifts, widths = np.abs(found.centre - trained.centre) / trained.spread, found.widths_against(trained)
    return bool(((shifts < 1) & (np.abs(np.log2(widths)) < 1)).any())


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
