"""Plots as rings in a map's pixel coordinates."""

from __future__ import annotations

from collections import Counter
from typing import Any, NamedTuple

import numpy as np
from osgeo import ogr

from ...data.sources import Feature, Layer, Plots
from ...io.crs import NO_CRS, metres_per_local_unit, refuse_sensor_view, spatial_reference, transformation_between
from ...io.gdal_errors import failures_ignored, opened
from ...io.rasters.raster import Raster
from ...io.vectors.misplacement import refuse_bare_table, refuse_if_misplaced
from ...io.vectors.shapes import usable_parts
from ...runtime.job import Job
from ...runtime.messages import UserError
from ..rings import rings_of, signed_areas

_PIECES = 16  # of a plot's width, so that its edges can bend when reprojected


class Outlines(NamedTuple):
    points: np.ndarray  # column and row
    ring_starts: np.ndarray  # in `points`, and then their number
    signs: np.ndarray  # by ring: what makes an outer ring's area positive, and a hole's negative
    first_rings: np.ndarray  # by plot, and then the number of rings
    boxes: np.ndarray  # by plot: top, left, bottom and right, within the map
    pixels: np.ndarray  # by plot: its whole area


def outlines_of(plots: Plots, class_map: Raster, job: Job) -> Outlines:
    grid, layer = class_map.grid.as_shown(), _as_layer(plots)
    if not plots.shapes:
        raise UserError(
            "The layer “{layer}” has no features. Draw some, or clear its filter or selection.", layer=plots.title
        )
    refuse_bare_table(layer)
    refuse_sensor_view(grid, plots.crs, plots.title)
    transformation = transformation_between(plots.crs, grid.crs, plots.title, plots.datums)
    if any(spatial_reference(crs) is None for crs in (plots.crs, grid.crs)) and not metres_per_local_unit(grid.crs):
        job.warn(NO_CRS, layer=plots.title)
    rings: list[np.ndarray] = []
    is_outer, first_rings, counts = list[bool](), [0], Counter[str]()
    for done, wkb in enumerate(plots.shapes):
        job.progress(done / len(plots.shapes))
        for polygon in _polygons_of(wkb, transformation, counts):
            own = rings_of(polygon)
            rings += own
            is_outer += [True] + [False] * (len(own) - 1)
        first_rings.append(len(rings))
    if not rings and counts["not polygons"]:
        raise UserError(
            "“{layer}” holds points or lines, but plots must be polygons. Buffer them first.", layer=plots.title
        )
    if unusable := int((np.diff(first_rings) == 0).sum()):
        job.warn("Plots without a usable polygon, whose figures are left empty: {count}.", count=unusable)
    if counts["repaired"]:
        job.info("Invalid geometries of “{layer}” repaired: {count}.", layer=plots.title, count=counts["repaired"])
    if not rings:
        _refuse_off_the_map(plots, class_map)
    points = np.column_stack(grid.to_pixel(*np.concatenate(rings).T)[::-1])
    starts, firsts = np.cumsum([0, *map(len, rings)]), np.array(first_rings)
    areas, drawn = signed_areas(points, starts), np.flatnonzero(np.diff(firsts))
    signs = np.sign(areas) * np.where(is_outer, 1, -1)
    boxes, pixels = np.zeros((len(plots.shapes), 4), np.int64), np.zeros(len(plots.shapes))
    for corner, extreme, rounded in ((boxes[:, :2], np.minimum, np.floor), (boxes[:, 2:], np.maximum, np.ceil)):
        corner[drawn] = rounded(extreme.reduceat(points, starts[firsts[drawn]]))[:, ::-1].clip(0, grid.window.shape)
    pixels[drawn] = np.add.reduceat(signs * areas, firsts[drawn])
    if not (boxes[:, 2:] > boxes[:, :2]).all(axis=1).any():
        _refuse_off_the_map(plots, class_map)
    return Outlines(points, starts, signs, firsts, boxes, pixels)


def _refuse_off_the_map(plots: Plots, class_map: Raster) -> None:
    refuse_if_misplaced(_as_layer(plots), class_map)
    raise UserError(
        "No plot of “{layer}” lies on {path}. Check that both cover the same place.",
        layer=plots.title,
        path=class_map.source.path,
    )


def _as_layer(plots: Plots) -> Layer:
    return Layer(plots.title, [Feature(number, wkb, 1) for number, wkb in enumerate(plots.shapes)], plots.crs)


def _polygons_of(wkb: bytes, transformation: Any, counts: Counter[str]) -> list[Any]:
    """Valid ones that do not overlap, in the map's CRS."""
    if transformation:
        with failures_ignored():
            geometry = opened(ogr.CreateGeometryFromWkb(wkb)).GetLinearGeometry()
            west, east, south, north = geometry.GetEnvelope()
            if 0 < (width := max(east - west, north - south)) < np.inf:
                geometry.Segmentize(width / _PIECES)
            wkb = bytes(geometry.ExportToIsoWkb())
    parts = usable_parts(wkb, transformation, counts)
    polygons = [part for part in parts if part.GetDimension() == 2]
    counts["not polygons"] += len(parts) - len(polygons)
    if len(polygons) < 2:
        return polygons
    together = ogr.Geometry(ogr.wkbMultiPolygon)
    for polygon in polygons:
        together.AddGeometry(polygon)
    with failures_ignored():
        if not together.IsValid():
            counts["repaired"] += 1
            return usable_parts(bytes(opened(together.UnionCascaded()).ExportToWkb()), None, counts)
    return polygons
