"""Opening the rasters of a survey, and refusing those that do not belong together."""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..data.image import Grid, refuse_too_many_bands
from ..io.crs import NO_CRS, spatial_reference
from ..io.rasters.areas import PixelAreas
from ..io.rasters.opening import describe_bands, open_raster
from ..io.rasters.raster import Raster
from ..io.rasters.resampling import Warped
from ..io.rasters.result_tags import kind_of_result
from ..io.rasters.survey import Survey
from ..methods.model import ABOVE_GROUND, LOCAL_RELIEF, NO_HEIGHT, Sensor
from ..runtime.job import Job
from ..runtime.limits import MAX_ENLARGEMENT, MAX_REDUCTION
from ..runtime.messages import UserError, listing, phrase
from ..settings.options import Reading
from .band_matching import role_in
from .inputs import RasterInput
from .reading import NoData, sample_values

_SAME_SIZE = 0.005


def open_survey(image: RasterInput, reading: Reading, job: Job) -> Survey:
    photo = open_raster(image, job, reading.bands)
    if kind_of_result(photo.source.path):
        job.warn(
            "The image, {path}, is a map or another result of this plugin. Choose the photo as the image.",
            path=photo.source.path,
        )
    grid = _working_grid(photo, reading.pixel_size)

    def fitted(raster: Raster, may_have_fill: bool) -> Raster:
        if raster is not photo:
            _refuse_if_apart(raster, photo, job)
        raster = raster if raster.grid == grid else raster.at_overview(Warped(raster, grid).reduction)
        return raster.with_fill_found(job) if may_have_fill and reading.detect_fill else raster

    def elevation(source: RasterInput | None) -> Raster | None:
        raster = None if source is None else open_raster(source, job)
        if raster is not None and raster.channel_count > 1:
            raise UserError(
                "{path} is a picture or has several bands. A height model has one band of heights.",
                path=raster.source.path,
            )
        return raster and fitted(raster, False)

    more = tuple(fitted(open_raster(source, job), True) for source in reading.more_bands)
    survey = Survey(fitted(photo, True), grid, more, elevation(reading.height), elevation(reading.ground))
    refuse_too_many_bands(survey.channel_count)
    return survey


def sensor_of(survey: Survey, reading: Reading, maps_fill: bool = False, exposure: Sequence[float] = ()) -> Sensor:
    names, roles = (tuple(labels[band - 1] for band in survey.bands) for labels in describe_bands(survey.photo))
    return Sensor(
        survey.band_count,
        survey.bands,
        survey.channel_count,
        reading.pixel_size or PixelAreas(survey.grid).pixel_size(),
        names,
        roles,
        maps_fill or not reading.detect_fill,
        tuple(name for raster in survey.more for name in channel_names(raster)),
        ABOVE_GROUND if survey.ground else LOCAL_RELIEF if survey.height else NO_HEIGHT,
        bool(reading.pixel_size),
        tuple(exposure),
    )


def channel_names(raster: Raster) -> list[str]:
    """A file of one band seldom names it, except in its own name, as in flight2_nir.tif."""
    names = describe_bands(raster)[0]
    if raster.channel_count == 1 and not names[0]:
        return [role_in(os.path.basename(raster.source.path).rpartition(".")[0].replace("_", " "))]
    return [""] * 3 if raster.has_palette else [names[band - 1] for band in raster.bands]


def exposure_of(survey: Survey, job: Job, by_mean: bool = False) -> np.ndarray | None:
    """Each band's upper quartile, which shade and dark water sway less than its mean. None if there is no data."""
    try:
        values = sample_values(replace(survey, height=None, ground=None), job)[1].astype(np.float64)
    except NoData:
        return None
    levels = values.mean(axis=0) if by_mean else np.percentile(values, 75, axis=0)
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
    gain = float(np.exp(np.log(np.maximum(wanted, 1e-30) / own).mean()))
    job.info(
        "The values of {path} are multiplied by {gain} to match exposures.",
        path=survey.photo.source.path,
        gain=f"{gain:.3g}",
    )
    return replace(survey, gain=gain)


def announce_fill(survey: Survey, job: Job) -> None:
    for fill in (raster.fill for raster in survey.rasters if raster.fill):
        say = job.warn if any(fill.value) else job.info
        say(
            phrase(
                "A flat border of the value {value} covers {share}% of the image, and is read as nodata. "
                "If it is real ground, switch off DETECT_FILL."
            ),
            value=listing((f"{level:g}" for level in fill.value), 4),
            share=f"{100 * fill.share:.3g}",
        )


def _working_grid(photo: Raster, pixel_size: float) -> Grid:
    if not pixel_size:
        return photo.grid
    areas = PixelAreas(photo.grid)
    if not areas.pixel_size():
        raise UserError(
            "{path} has no CRS, so its pixel size in metres is unknown. Assign one, or set PIXEL_SIZE to 0.",
            path=photo.source.path,
        )
    sides = areas.pixel_size() ** 2 / areas.width_of(1), areas.width_of(1)
    factors = [pixel_size / side for side in sides]
    if not 1 / MAX_ENLARGEMENT <= min(factors) <= max(factors) <= min(MAX_REDUCTION, max(photo.grid.window.shape) / 2):
        raise UserError(
            "PIXEL_SIZE is {asked} m, too far from the {own} m of {path}. Give it in metres.",
            asked=f"{pixel_size:.3g}",
            own=f"{areas.pixel_size():.3g}",
            path=photo.source.path,
        )
    return photo.grid.scaled(
        *(round(each) if math.isclose(each, round(each), rel_tol=_SAME_SIZE) else each for each in factors)
    )


def _refuse_if_apart(raster: Raster, photo: Raster, job: Job) -> None:
    if (spatial_reference(raster.grid.crs) is None) != (spatial_reference(photo.grid.crs) is None):
        job.warn(NO_CRS, layer=raster.source.path)
    if not Warped(raster, photo.grid).overlaps():
        raise UserError(
            "{path} does not overlap {image}. Check their CRSs, or give a virtual raster that covers every image.",
            path=raster.source.path,
            image=photo.source.path,
        )
