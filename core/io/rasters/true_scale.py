"""Placing a Mercator grid so that any program measures true areas on it, without touching a pixel."""

from __future__ import annotations

import numpy as np
from osgeo import osr

from ...data.image import Grid
from ..crs import LONGITUDE_LATITUDE, reprojected, spatial_reference, wkt_of_code

_LATITUDE_STEP = 0.05  # degrees; so that captures of one site share a CRS
_TALLEST = 1  # degrees of latitude
_TOLERATED_SHIFT = 0.25  # pixels


def at_true_scale(grid: Grid) -> Grid:
    """In a Mercator that is true at the grid's latitude. Any other grid, or one too tall for that, stays as it is."""
    reference = spatial_reference(grid.crs)
    if reference is None or not (reference.GetAttrValue("PROJECTION") or "").startswith(("Mercator", "Popular")):
        return grid
    shares = np.array([0, 0.5, 1])
    diagonal = np.column_stack(grid.to_world(shares * grid.height, shares * grid.width))
    top, latitude, bottom = reprojected(diagonal, grid.crs, wkt_of_code(LONGITUDE_LATITUDE), "")[:, 1]
    if not abs(top - bottom) <= _TALLEST:
        return grid
    parallel = round(round(abs(latitude) / _LATITUDE_STEP) * _LATITUDE_STEP, 2)
    local = osr.SpatialReference()
    local.SetProjCS(f"WGS 84 / Mercator, true at latitude {parallel:g}")
    local.SetWellKnownGeogCS("WGS84")
    local.SetMercator2SP(parallel, 0, 0, 0, 0)
    first, middle, last = reprojected(diagonal, grid.crs, local.ExportToWkt(), "")
    across, down = (last - first) / (grid.width, grid.height)
    # Web Mercator takes the earth for a sphere, so its rows are not quite evenly spaced on the ellipsoid.
    bulge = middle - (first + last) / 2
    if not (across > 0 and np.abs(bulge).max() / 2 <= _TOLERATED_SHIFT * across):
        return grid
    west, north = (first + bulge / 2).tolist()
    return Grid(grid.height, grid.width, (west, float(across), 0, north, 0, float(down)), local.ExportToWkt())
