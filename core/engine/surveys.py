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
from ..io.rasters.declared import declared_by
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
from .band_matching import role_in, telling_words
from .heights import in_metres, warn_of_unlike_datums, without_untagged_fill
from .inputs import RasterInput
from .reading import sample_values

_SAME_SIZE = 0.005


def open_survey(image: RasterInput, reading: Reading, job: Job, trained: Sensor | None = None) -> Survey:
    """Its heights are read as those that a model was `trained` on."""
    photo = open_raster(image, job, reading.bands)
    if kind_of_result(photo.source.path):
        job.warn(
            "The image, {path}, is a map or another result of this plugin. Choose the photo as the image.",
            path=photo.source.path,
        )
    grid = _working_grid(photo, reading.pixel_size)

    def fitted(raster: Raster, may_have_fill: bool) -> Raster:
        raster = raster if raster.grid == grid else raster.at_overview(Warped(raster, grid).reduction)
        return raster.with_fill_found(job) if may_have_fill and reading.detect_fill else raster

    def beside(source: RasterInput) -> Raster:
        raster = open_raster(source, job)
        _refuse_if_apart(raster, photo, job)
        return raster

    def elevation(source: RasterInput | None, ground: Raster | None = None, is_ground: bool = False) -> Raster | None:
        if source is None:
            return None
        raster = beside(source)
        if raster.channel_count > 1:
            raise UserError(
                "{path} is a picture or has several bands. A height model has one band of heights.",
                path=raster.source.path,
            )
        raster = in_metres(raster, not trained or trained.converts_heights, job)
        if reading.detect_fill:
            leaves_out = not trained or trained.finds_height_gaps
            raster = without_untagged_fill(raster, grid, raster if is_ground else ground, leaves_out, job)
        return fitted(raster, False)

    more = tuple(fitted(beside(source), True) for source in reading.more_bands)
    ground = elevation(reading.ground, is_ground=True)
    survey = Survey(fitted(photo, True), grid, more, elevation(reading.height, ground), ground)
    if survey.height and survey.ground:
        warn_of_unlike_datums(survey.height, survey.ground, job)
    refuse_too_many_bands(survey.channel_count)
    return survey


def sensor_of(survey: Survey, reading: Reading, maps_fill: bool = False, exposure: Sequence[float] = ()) -> Sensor:
    names, roles = (tuple(labels[band - 1] for band in survey.bands) for labels in describe_bands(survey.photo))
    declared = [each for raster, _ in survey.colour_rasters for each in declared_by(raster)]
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
        scales=tuple(each.scale for each in declared),
        offsets=tuple(each.offset for each in declared),
        more_files=tuple(" ".join(sorted(words)) for words in telling_words(survey.more)),
        converts_heights=True,
        finds_height_gaps=reading.detect_fill,
    )


def channel_names(raster: Raster) -> list[str]:
    """A file of one band seldom names it, except in its own name, as in flight2_nir.tif."""
    names = describe_bands(raster)[0]
    if raster.channel_count == 1 and not names[0]:
        return [role_in(os.path.basename(raster.source.path).rpartition(".")[0].replace("_", " "))]
    return [""] * 3 if raster.has_palette else [names[band - 1] for band in raster.bands]


def channel_titles(survey: Survey) -> list[str]:
    """For messages: each channel's file, and its band if there are several."""
    return [
        os.path.basename(raster.source.path) + (f" [{band}]" if len(raster.bands) > 1 else "")
        for raster, _ in survey.colour_rasters
        for band in raster.bands * (3 if raster.has_palette else 1)
    ]


def sample_colours(survey: Survey, job: Job) -> np.ndarray:
    """(pixels, channels), without the height."""
    return sample_values(replace(survey, height=None, ground=None), job)[1].astype(np.float64)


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
