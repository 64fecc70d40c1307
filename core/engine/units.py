"""Bringing bands that declare another scale or offset to the stored values of the training image."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from ..io.rasters.declared import declared_by
from ..io.rasters.raster import Raster
from ..io.rasters.survey import Survey
from ..methods.model import Sensor
from ..runtime.job import Job
from .likeness import Levels
from .reading import NoData
from .surveys import sample_colours

_CLEARLY_BETTER = 1.5  # in misfit, of which a factor of ten gives over 2.3

Conversion = tuple[np.ndarray, np.ndarray]  # each channel's scale and offset


def in_training_units(survey: Survey, sensor: Sensor, trained: Callable[[], Levels], job: Job) -> Survey:
    """The levels that were `trained` on decide only where one side declares nothing, since tags are easily lost."""
    if not sensor.scales and sensor.exposure:
        return survey  # Its own images may have had any brightness, so their values prove nothing.
    stored = cache(lambda: Levels.of(sample_colours(survey, job)))
    rasters = []
    for raster, channels in survey.colour_rasters:
        own = np.array([declared[:2] for declared in declared_by(raster)]).T
        theirs = np.array([sensor.scales[channels], sensor.offsets[channels]]) if sensor.scales else None

        def misfit(conversion: Conversion, channels: slice = channels) -> float:
            return _misfit(stored().part(channels), conversion, trained().part(channels))

        try:
            rasters.append(_converted(raster, own, theirs, misfit, job))
        except NoData:
            return survey
    return replace(survey, photo=rasters[0], more=tuple(rasters[1:]))


def as_stored(survey: Survey, values: np.ndarray) -> np.ndarray:
    """A sample's channels but the height, without gain and conversions. What was a whole number is one again."""
    stored = values[:, : survey.colour_count].copy()
    stored[:, survey.exposed] /= survey.gain
    for raster, channels in survey.colour_rasters:
        if raster.conversions:
            scales, offsets = np.array([raster.conversions[band] for band in raster.bands]).T
            stored[:, channels] = (stored[:, channels] - offsets) / scales
    return np.where(np.abs(stored - stored.round()) < 1e-6 * np.abs(stored).max(axis=0), stored.round(), stored)


def _converted(
    raster: Raster, own: np.ndarray, theirs: np.ndarray | None, misfit: Callable[[Conversion], float], job: Job
) -> Raster:
    """`own` and `theirs` are (scales, offsets). A model of an earlier release does not know the latter."""
    plain = np.array([np.ones(own.shape[1]), np.zeros(own.shape[1])])
    target = plain if theirs is None else theirs
    if np.allclose(own, target, rtol=1e-6, atol=0):
        return raster
    unchanged, as_declared = (plain[0], plain[1]), (own[0] / target[0], (own[1] - target[1]) / target[0])
    chosen = as_declared
    if theirs is None:
        if misfit(as_declared) > min(_CLEARLY_BETTER, misfit(unchanged) - _CLEARLY_BETTER):
            return raster
    elif np.array_equal(own, plain):
        chosen = min(unchanged, as_declared, key=misfit)
    elif np.array_equal(theirs, plain):
        # Reflectance times 10,000, say, which only the later file declares, perhaps with an offset that is new.
        undeclared = min(unchanged, (plain[0], own[1] / own[0]), key=misfit)
        if misfit(undeclared) < misfit(as_declared) - _CLEARLY_BETTER:
            chosen = undeclared
            job.warn(
                "{path} declares a scale, and the training image did not. "
                "Its values fit the training image's without that scale, so it is not applied.",
                path=raster.source.path,
            )
    if chosen is unchanged:
        return raster
    job.info(
        "{path} is brought to the training image's units: scale {scale}, offset {offset}.",
        path=raster.source.path,
        scale=f"{chosen[0][0]:.6g}",
        offset=f"{chosen[1][0]:.6g}",
    )
    return replace(raster, conversions=dict(zip(raster.bands, zip(chosen[0].tolist(), chosen[1].tolist()))))


def _misfit(stored: Levels, conversion: Conversion, trained: Levels) -> float:
    scale, offset = conversion
    found = Levels(stored.centre * scale + offset, np.where(stored.spread == 1, 1, stored.spread * np.abs(scale)))
    shifts = np.abs(found.centre - trained.centre) / trained.spread
    return float(np.mean(np.log1p(shifts) + np.abs(np.log(found.widths_against(trained)))))
