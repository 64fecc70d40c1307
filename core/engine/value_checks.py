"""The checks on a sample of an image's values, against a model or the other training images."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..data.image import Image
from ..io.rasters.survey import Survey
from ..methods.model import Model
from ..runtime.job import Job
from ..settings.options import Reading
from .exposure import warn_of_harmful_gain
from .heights import warn_of_odd_heights
from .likeness import Levels, percentiles_of, warn_of_another_order, warn_of_unlike_channels, warn_of_untagged_fill
from .reading import NoData, Sampled, sample_values, warn_of_height_gaps
from .surveys import channel_titles
from .units import as_stored

_SPREAD_RATIO, _BRIGHTNESS_RATIO = 4.0, 1.3
_CENTRE_SHIFT = 3.0  # standard deviations


def check_against_model(model: Model, image: Image, values: np.ndarray, detect_fill: bool, job: Job) -> None:
    """`values` is (pixels, channels). Of the warnings that one cause would give, only the most telling is given."""
    sensor, colours = model.sensor, image.channel_count - image.has_height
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


def check_training_images(
    surveys: Sequence[Survey], reading: Reading, is_calibrated: bool, job: Job, only: Sampled | None = None
) -> np.ndarray:
    """Warn of what is odd in each, or unlike the first. Returns a sample (pixels, channels) of them all."""
    pooled, means, first = [], [], None
    for survey in surveys:
        try:
            values = (only or sample_values(survey, job))[1].astype(np.float64)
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
    if is_calibrated and _are_unlike(min(means), max(means)):
        job.warn(
            "The images differ much in brightness (means from {low} to {high}). "
            "If the ground is alike, check their scales and offsets.",
            low=f"{min(means):.4g}",
            high=f"{max(means):.4g}",
        )
    elif _are_unlike(min(means), max(means)) and not reading.match_exposure:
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
