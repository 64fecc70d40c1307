"""Why no feature of a layer lies on a raster."""

from __future__ import annotations

import numpy as np
from osgeo import ogr

from ...data.image import IDENTITY
from ...data.sources import Layer
from ...runtime.messages import UserError
from ..crs import reprojected, spatial_reference
from ..gdal_errors import failures_ignored
from ..rasters.raster import Raster

_MOST_PROBES = 1000


def refuse_bare_table(layer: Layer) -> None:
    if not any(feature.wkb for feature in layer.features):
        raise UserError(
            "“{layer}” is a table without geometry. Name its columns of coordinates X and Y, lon and lat, or WKT, or "
            "load it with Layer > Add Delimited Text Layer.",
            layer=layer.title,
        )


def refuse_if_misplaced(layer: Layer, raster: Raster) -> None:
    """For a layer that misses the raster. Returns only if the two simply lie in different places."""
    grid, names, points = raster.grid, {"layer": layer.title, "path": raster.source.path}, _centres(layer)

    def any_inside(places: np.ndarray) -> bool:
        with np.errstate(invalid="ignore"):
            return bool(grid.window.holds(*grid.to_pixel(*places.T[:2])).any())

    if not len(points):
        raise UserError(
            "No feature of “{layer}” has both a class and a geometry. Draw some, or fill in their class.", **names
        )
    if grid.is_sensor_view:
        raise UserError("{path} is placed by a sensor model (RPC) only. Warp it to a regular grid first.", **names)
    if tuple(grid.transform) == IDENTITY:
        raise UserError(
            "{path} has no georeferencing, so “{layer}” does not lie on it. "
            "Georeference it, or restore its world file.",
            **names,
        )
    if any_inside(points):
        raise UserError(
            "“{layer}” has the coordinates of {path} but another CRS, so one of the two CRSs is wrong. "
            "Assign the right one.",
            **names,
        )
    if any_inside(reprojected(points[:, ::-1], layer.crs, grid.crs, layer.title)):
        raise UserError("“{layer}” lies on {path} only if x and y are exchanged. Swap its coordinates.", **names)
    if spatial_reference(layer.crs) is None or spatial_reference(grid.crs) is None:
        raise UserError(
            "No feature of “{layer}” lies on {path}, and {unplaced} has no CRS. Assign its CRS.",
            unplaced=layer.title if spatial_reference(layer.crs) is None else raster.source.path,
            **names,
        )


def _centres(layer: Layer) -> np.ndarray:
    found = []
    for feature in [feature for feature in layer.features if feature.wkb and feature.value is not None][:_MOST_PROBES]:
        with failures_ignored():
            geometry = ogr.CreateGeometryFromWkb(feature.wkb)
            if geometry is not None and not geometry.IsEmpty():
                found.append(np.reshape(geometry.GetEnvelope(), (2, 2)).mean(axis=1))
    return np.array(found)
