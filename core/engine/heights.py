"""Height models: read in metres and without their untagged fill, and told where their values cannot be right."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..data.image import Grid
from ..data.tiles import Window
from ..io.rasters.declared import to_metres, vertical_datum
from ..io.rasters.raster import Raster
from ..io.rasters.resampling import Warped
from ..io.rasters.survey import Survey
from ..methods.model import PERCENTILES
from ..runtime.job import Job
from .likeness import UNTAGGED, USUAL_FILLS

_PROBES, _PROBE_SIDE = 10, 48  # each way; pixels
# In metres. No height lies this far from all the others, unless it is fill.
_GAP_IN_TERRAIN, _GAP_IN_CANOPY = 10, 40
_DEEPEST, _HIGHEST_FLOOR, _TALLEST = -2, 20, 150  # metres above the ground
_UNIT_RATIO = 2.2  # well below a metre's 3.28 feet


def in_metres(heights: Raster, converts: bool, job: Job) -> Raster:
    """`converts` is false for a model that learnt from heights as they were stored."""
    scale, offset = to_metres(heights)
    if (scale, offset) == (1, 0):
        return heights
    told = {"path": heights.source.path, "scale": f"{scale:.6g}", "offset": f"{offset:.6g}"}
    if converts:
        job.info("{path} is turned into metres as it declares: scale {scale}, offset {offset}.", **told)
        return replace(heights, conversions={heights.bands[0]: (scale, offset)})
    job.warn(
        "{path} declares a scale of {scale} and an offset of {offset} to give metres, but this model is from an "
        "earlier release and reads heights as they are stored. If its own heights had another unit, train again.",
        **told,
    )
    return heights


def without_untagged_fill(heights: Raster, grid: Grid, ground: Raster | None, leaves_out: bool, job: Job) -> Raster:
    """`ground` may be `heights` itself. Unless it `leaves_out`, it only warns."""
    # Over terrain near sea level, as in a canopy model, 0 is the bare ground.
    terrain = _probed(ground, grid, job) if ground and ground is not heights else np.zeros(0)
    is_terrain = ground is heights or (len(terrain) > 0 and np.median(terrain) > _GAP_IN_TERRAIN)
    stored = _probed(replace(heights, conversions={}), grid, job)
    found = [float(value) for value in USUAL_FILLS if _stands_apart(value, stored, 0)]
    least_gap = (_GAP_IN_TERRAIN if is_terrain else _GAP_IN_CANOPY) / abs(to_metres(heights)[0])
    for value in sorted({255.0, 0.0, float(stored.min(initial=0))} - set(found)):
        rest = stored[~np.isin(stored, found)]
        # A drawing of buildings of one height has two values, and both are meant.
        if (is_terrain or len(np.unique(rest)) > 3) and _stands_apart(value, rest, least_gap):
            found.append(value)
    for value in found:
        if leaves_out:
            job.warn(
                "{path} holds {value}, far from its other heights but not tagged as nodata, and it is read as a gap. "
                "If it is a real height, switch off DETECT_FILL.",
                path=heights.source.path,
                value=f"{value:g}",
            )
        else:
            job.warn(UNTAGGED, band=heights.source.path, value=f"{value:g}")
    if not leaves_out:
        return heights
    # The usual fills go even where no probe met them. If one is a real height, its neighbour's stands in.
    return replace(heights, untagged=tuple(sorted({*USUAL_FILLS, *found})), has_true_overviews=not found)


def warn_of_unlike_datums(height: Raster, ground: Raster, job: Job) -> None:
    surface, terrain = vertical_datum(height), vertical_datum(ground)
    if surface and terrain and surface != terrain:
        job.warn(
            "HEIGHT is in the vertical datum “{surface}” and GROUND in “{terrain}”, so their difference is offset. "
            "Warp one to the other's datum.",
            surface=surface,
            terrain=terrain,
        )


def warn_of_odd_heights(survey: Survey, found: Sequence[float], trained: Sequence[float], job: Job) -> None:
    """From the PERCENTILES of the height above the ground, and those that a model learnt from, if they are known."""
    now, then = dict(zip(PERCENTILES, found)), dict(zip(PERCENTILES, trained))
    if then:
        shifts = [now[low] - then[low] for low in (1, 5, 25)]
        is_offset = max(min(shifts), -max(shifts)) > 1 + abs(then[5]) / 2
        reaches = [max(levels[99] - levels[5] * is_offset, 1) for levels in (now, then)]
        is_scaled = max(reaches) / min(reaches) > _UNIT_RATIO
    else:
        is_offset, is_scaled = now[25] < _DEEPEST or now[1] > _HIGHEST_FLOOR, now[99] - now[5] > _TALLEST
    if survey.ground and is_offset and (then or not is_scaled or now[25] < _DEEPEST):
        job.warn(
            "On the lowest parts of {path}, HEIGHT less GROUND is {found} m, where about {expected} m is expected. "
            "Check that both have the same vertical datum and unit, and that HEIGHT is a surface model, "
            "not a canopy model.",
            path=survey.photo.source.path,
            found=f"{now[5]:.1f}",
            expected=f"{then.get(5, 0):.1f}",
        )
    elif is_scaled and then:
        job.warn(
            "The heights are unlike the model's: they reach {found} m above the ground, against {trained} m. "
            "If they are in another unit, such as feet or centimetres, declare it in the file or convert them.",
            found=f"{now[99]:.4g}",
            trained=f"{then[99]:.4g}",
        )
    elif is_scaled:
        job.warn(
            "The heights reach {found} m above the ground. "
            "If they are in another unit, such as feet or centimetres, declare it in the file or convert them.",
            found=f"{now[99]:.4g}",
        )


def _probed(heights: Raster, grid: Grid, job: Job) -> np.ndarray:
    """Values from a lattice of small windows over the grid, its edges and corners included."""
    area = Warped(heights, grid).footprint()
    tops, lefts = (
        np.linspace(start, max(start, end - _PROBE_SIDE), min(_PROBES, -(-(end - start) // _PROBE_SIDE))).astype(int)
        for start, end in (area[::2], area[1::2])
    )
    probes = [
        Window(top, left, top + _PROBE_SIDE, left + _PROBE_SIDE).clipped(area)
        for top in map(int, tops)
        for left in map(int, lefts)
    ]
    return np.concatenate([[], *(values[0][valid] for values, valid in job.part(0, 0).map(heights.read, probes))])


def _stands_apart(value: float, stored: np.ndarray, least_gap: float) -> bool:
    rest = stored[stored != value]
    if len(stored) - len(rest) < 4:
        return False
    rest = rest[~np.isin(rest, USUAL_FILLS)]
    if not len(rest):
        return value in USUAL_FILLS
    low, high = np.percentile(rest, [1, 99])
    return bool(max(low - value, value - high) > max(least_gap, (high - low) / 4))
