"""Evening out the brightness of images taken in unlike light, and telling where that may do harm."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..io.rasters.declared import declared_by
from ..io.rasters.survey import Survey
from ..runtime.job import Job
from ..runtime.messages import UserError, listing
from .likeness import percentiles_of
from .reading import NoData
from .surveys import sample_colours

_NOTABLE_GAIN, _PLAUSIBLE_GAIN, _SAME_LEVEL = 1.15, 5.0, 1.04
_MOST_REFLECTANCE = 1.5


def calibrated_channels(survey: Survey) -> set[int]:
    declared = [each for raster, _ in survey.colour_rasters for each in declared_by(raster)]
    return {channel for channel, each in enumerate(declared) if each.is_calibrated}


def leaving_alone(survey: Survey, calibrated: Sequence[int], job: Job) -> Survey:
    """With the channels that no gain is to change."""
    paths = [
        raster.source.path
        for raster, channels in survey.colour_rasters
        if any(channels.start <= channel < channels.stop for channel in calibrated)
    ]
    if len(calibrated) == survey.colour_count:
        job.warn("MATCH_EXPOSURE is not applied: the values are calibrated, as reflectance is, and it would harm them.")
    elif paths:
        job.info("MATCH_EXPOSURE leaves the calibrated values of {paths} as they are.", paths=listing(paths, 4))
    return replace(survey, calibrated=tuple(calibrated))


def exposure_of(survey: Survey, job: Job, by_mean: bool = False) -> np.ndarray | None:
    """Each band's upper quartile, which shade and dark water sway less than its mean. None if nothing is to match."""
    if not survey.exposed:
        return None
    try:
        values = sample_colours(survey, job)
    except NoData:
        return None
    levels = values.mean(axis=0) if by_mean else np.percentile(values, 75, axis=0)
    levels[list(survey.calibrated)] = 1
    if not (levels > 0).all():
        raise UserError(
            "MATCH_EXPOSURE needs bands of brightness, and {path} has one that is not positive. Switch it off.",
            path=survey.photo.source.path,
        )
    return levels


def with_exposure(survey: Survey, own: np.ndarray | None, wanted: Sequence[float], job: Job) -> Survey:
    """One factor for all bands: matching them one by one would also even out the colours of unlike ground."""
    if own is None:
        return survey
    gain = float(np.exp(np.log(np.maximum(wanted, 1e-30) / own)[survey.exposed].mean()))
    job.info(
        "The values of {path} are multiplied by {gain} to match exposures.",
        path=survey.photo.source.path,
        gain=f"{gain:.3g}",
    )
    return replace(survey, gain=gain)


def warn_of_harmful_gain(
    survey: Survey, values: np.ndarray, trained: Sequence[Sequence[float]], job: Job, trained_gain: float = 1.0
) -> None:
    """`values` and the percentiles that were `trained` on, if known, have had their gains."""
    gain, exposed = survey.gain / trained_gain, survey.exposed
    if not np.log(_NOTABLE_GAIN) < abs(np.log(gain)) < np.log(_PLAUSIBLE_GAIN):
        return
    before = np.array(percentiles_of(values[:, exposed])) / survey.gain
    told = {"path": survey.photo.source.path, "gain": f"{gain:.3g}"}
    if before.max() < _MOST_REFLECTANCE or calibrated_channels(survey) & set(exposed):
        job.warn(
            "{path} seems to hold reflectance or other calibrated values, which a factor of {gain} would harm. "
            "If it does, train and map without MATCH_EXPOSURE.",
            **told,
        )
    elif len(trained):
        # Other light moves every percentile; other ground leaves some in place. So does saturation, which ties them.
        with np.errstate(divide="ignore", invalid="ignore"):
            moves = np.abs(np.log(before * trained_gain / np.array(trained)[exposed]))
        stays = (moves.mean(axis=0) < np.log(_SAME_LEVEL)) & (np.diff(before, prepend=0) > 0).all(axis=0)
        if stays.sum() >= 2:
            job.warn(
                "{path} seems to differ from the training image in its ground, not in its light, so a factor of "
                "{gain} may harm. Compare with the map of a model that is trained without MATCH_EXPOSURE.",
                **told,
            )
