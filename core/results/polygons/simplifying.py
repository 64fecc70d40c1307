"""Douglas and Peucker's simplification of a whole coverage, which also keeps its topology and its areas."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

import numpy as np
from osgeo import ogr

from ...data.image import Grid
from ...io.gdal_errors import failures_ignored, opened
from ...io.rasters.areas import PixelAreas
from ...runtime.job import Job
from ..rings import collection_wkb, polygon_wkb, rings_of
from .chords import Chords, balance, thin
from .coverage import Coverage, Patch

Simplifier = Callable[[bytes, float], bytes]

_CLASS_ERROR, _POLYGON_ERROR = 0.009, 0.2  # of their areas
# GEOS drops triangles by area. At the tolerance itself it would leave the long steps of a shallow slope.
_GEOS_TOLERANCE = 4.0
_MOST_FOR_GEOS = 1_000_000  # vertices: it cannot be cancelled


def simplified(
    patches: Iterable[Patch], grid: Grid, tolerance: float, geos: Simplifier | None, job: Job
) -> Iterator[Patch]:
    """`tolerance` is in metres. Vertices are put back until nothing is wrong, and with all of them nothing is."""
    coverage, areas = Coverage(patches, grid, job), PixelAreas(grid)
    sides = areas.width_of(1), areas.pixel_size() ** 2 / areas.width_of(1)
    kept = coverage.fixed.copy()
    if geos and len(coverage.path) <= _MOST_FOR_GEOS:
        kept[_kept_by(geos, coverage, _GEOS_TOLERANCE * tolerance / areas.pixel_size())] = True
    while (is_far := (chords := Chords(coverage, kept, sides)).distances > tolerance).any():
        job.check()
        kept[chords.farthest[is_far]] = True
    thin(coverage, kept, sides, tolerance)
    allowed = _CLASS_ERROR * np.bincount(coverage.labels, coverage.pixels).clip(1)
    balance(coverage, kept, sides, tolerance, allowed)
    while len(needed := _needed(coverage, Chords(coverage, kept, sides), tolerance, allowed)):
        job.check()
        kept[needed] = True
    points = np.column_stack(grid.to_world(*coverage.points.T[::-1]))
    job.info(
        "Simplifying kept {kept} of {count} vertices.", kept=int(kept[coverage.path].sum()), count=len(coverage.path)
    )
    for rings, label, pixels in zip(
        coverage.polygons(kept, points), map(int, coverage.labels), map(int, coverage.pixels)
    ):
        yield Patch(ogr.CreateGeometryFromWkb(polygon_wkb(rings)), label, pixels)


def _needed(coverage: Coverage, chords: Chords, tolerance: float, allowed: np.ndarray) -> np.ndarray:
    """The vertices that mend the first kind of fault that is found."""
    classes = coverage.labels[chords.polygons]
    for faulty in (
        lambda: chords.distances > tolerance,
        chords.collapsed,
        lambda: _unbalancing(chords.gains, chords.polygons, _POLYGON_ERROR * coverage.pixels),
        lambda: _unbalancing(chords.gains, classes, allowed),
        chords.trespassing,
    ):
        if len(needed := chords.farthest[faulty() & (chords.farthest >= 0)]):
            break
    return needed


def _unbalancing(gains: np.ndarray, owners: np.ndarray, allowed: np.ndarray) -> np.ndarray:
    """For each owner whose area is too far off, the fewest chords that account for the excess."""
    errors = np.bincount(owners, gains, len(allowed))
    guilty = np.flatnonzero((np.abs(errors) > allowed)[owners] & (gains * errors[owners] > 0))
    guilty = guilty[np.lexsort((-np.abs(gains[guilty]), owners[guilty]))]
    before = np.cumsum(np.abs(gains[guilty])) - np.abs(gains[guilty])
    before -= before[np.searchsorted(owners[guilty], owners[guilty])]
    found = np.zeros(len(gains), bool)
    found[guilty[before < (np.abs(errors) - allowed)[owners[guilty]]]] = True
    return found


def _kept_by(geos: Simplifier, coverage: Coverage, tolerance: float) -> np.ndarray:
    """It bounds neither distance nor a class's area, so its vertices are only the start."""
    polygons = coverage.polygons(np.ones(len(coverage.keys), bool), coverage.points)
    result, rings = geos(collection_wkb([*map(polygon_wkb, polygons)]), tolerance), [np.zeros((0, 2))]
    with failures_ignored():
        members = ogr.ForceToMultiPolygon(opened(ogr.CreateGeometryFromWkb(result)))
        rings += [ring for polygon in members for ring in rings_of(polygon)]
    return coverage.vertices_at(np.concatenate(rings))
