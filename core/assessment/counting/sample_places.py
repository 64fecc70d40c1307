"""Where a sample's points were drawn, where they lie now, and how much of a map was within their reach."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from osgeo import ogr

from ...data.design import Frame
from ...data.image import Grid
from ...data.sources import DatumChoices, Layer
from ...io.crs import LONGITUDE_LATITUDE, reprojected, spatial_reference, wkt_of_code
from ...io.gdal_errors import failures_ignored, opened
from ...io.rasters.areas import PixelAreas
from ...io.rasters.raster import Raster
from ...io.vectors.burning import ShapeBurner
from ...io.vectors.shapes import Shape
from ...runtime.job import Job
from .class_counts import BLOCK

_OFF_CENTRE = 0.2  # pixels
_POINTS_ALONG_AN_EDGE = 32


class Places(NamedTuple):
    """By feature. Positions are the map's fractional (row, column), and NaN where there is none."""

    drawn: np.ndarray  # the same as `present` if the points do not know their frame
    present: np.ndarray
    is_moved: np.ndarray
    is_single: np.ndarray  # whether the feature has one part
    blur: np.ndarray  # how far the rounding of its coordinates may have taken a point, in pixels
    reshaped: int  # features that are no longer points, and count by their centre
    frame: Grid | None

    @property
    def is_off_centre(self) -> np.ndarray:
        with np.errstate(invalid="ignore"):
            return (np.abs(self.present % 1 - 0.5) > _OFF_CENTRE + self.blur).any(axis=1)


def locate(layer: Layer, frame: Frame | None, grid: Grid) -> Places:
    """`grid` is the map's."""
    grid, found = grid.as_shown(), np.array([_centre(feature.wkb) for feature in layer.features])
    points, is_single, reshaped = found[:, :2], ~np.isnan(found[:, 0]), int(found[:, 2].sum())

    def on(target: Grid, world: np.ndarray, crs: str) -> np.ndarray:
        with np.errstate(invalid="ignore"):
            return np.column_stack(target.to_pixel(*reprojected(world, crs, target.crs, layer.title, layer.datums).T))

    def with_blur(target: Grid, crs: str) -> tuple[np.ndarray, np.ndarray]:
        here = on(target, points, crs)
        with np.errstate(invalid="ignore"):
            across, up = (np.abs(on(target, points + step, crs) - here) for step in np.diag(_rounding(points, crs)))
        return here, across + up

    if frame is not None:
        centres = np.array([layer.draws[feature.id].pixel for feature in layer.features]) + 0.5
        trials = []
        # A table declares no CRS, and not every CRS has a code, so the points themselves tell which is meant.
        for frame_crs in dict.fromkeys((wkt_of_code(frame.epsg) or grid.crs, grid.crs, layer.crs)):
            sampled = Grid(frame.height, frame.width, frame.transform, frame_crs)
            for crs in [layer.crs] if layer.crs else (frame_crs, grid.crs, wkt_of_code(LONGITUDE_LATITUDE)):
                here, blur = with_blur(sampled, crs)
                with np.errstate(invalid="ignore"):
                    stays = (np.abs(here - centres) <= 0.5 + blur).all(axis=1) & np.isfinite(blur).all(axis=1)
                trials.append((stays, sampled, crs, sampled.window.holds(*here.T).any()))
        stays, sampled, crs, is_near = max(trials, key=lambda trial: (trial[0].sum(), trial[3]))
        if is_near or frame.epsg:
            drawn = on(grid, np.column_stack(sampled.to_world(*centres.T)), sampled.crs)
            present = np.where(stays[:, None], drawn, on(grid, points, crs))
            return Places(drawn, present, ~stays, is_single, np.zeros_like(drawn), reshaped, sampled)
    present, blur = with_blur(grid, layer.crs)
    places = Places(present, present, ~is_single, is_single, blur, reshaped, None)
    # Points are drawn at the centres of pixels. If nearly all lie at this map's, the others were moved.
    if places.is_off_centre.mean() < 0.2 and not (blur > 0.1).any():
        return places._replace(is_moved=places.is_moved | places.is_off_centre)
    return places


def area_beyond(frame: Grid, class_map: Raster, datums: DatumChoices, job: Job) -> float:
    """Of the map's data that lies outside the grid that was sampled."""
    grid, title = class_map.grid.as_shown(), class_map.source.path
    with np.errstate(invalid="ignore"):
        rim = reprojected(_outline(grid, 0.5), grid.crs, frame.crs, title, datums)
        if frame.window.holds(*frame.to_pixel(*rim.T)).all():
            return 0.0
    ring, polygon = ogr.Geometry(ogr.wkbLinearRing), ogr.Geometry(ogr.wkbPolygon)
    for x, y in reprojected(_outline(frame, 0), frame.crs, grid.crs, title, datums).tolist():
        ring.AddPoint_2D(x, y)
    polygon.AddGeometry(ring)
    burner = ShapeBurner([Shape(0, 0, polygon, grid.window_around(*polygon.GetEnvelope()))], grid)
    areas, windows = PixelAreas(class_map.grid), grid.window.split(BLOCK)
    return sum(
        float(areas.of_window(window)[valid & ~burner.covered(window)].sum())
        for (_, valid), window in zip(job.map(class_map.read_codes, windows), windows)
    )


def _outline(grid: Grid, inset: float) -> np.ndarray:
    bottom, right, steps = grid.height - inset, grid.width - inset, np.linspace(0, 4, 4 * _POINTS_ALONG_AN_EDGE + 1)
    corners = (inset, inset, bottom, bottom, inset), (inset, right, right, inset, inset)
    return np.column_stack(grid.to_world(*(np.interp(steps, range(5), axis) for axis in corners)))


def _centre(wkb: bytes) -> tuple[float, float, bool]:
    """With whether it is a line or an area. A feature of several parts has no one place."""
    with failures_ignored():
        geometry = opened(ogr.CreateGeometryFromWkb(wkb)).GetLinearGeometry()
        is_collection = ogr.GT_IsSubClassOf(ogr.GT_Flatten(geometry.GetGeometryType()), ogr.wkbGeometryCollection)
        if not geometry.IsEmpty() and not (is_collection and geometry.GetGeometryCount() > 1):
            x, y = opened(geometry.Centroid()).GetPoint_2D()
            return x, y, geometry.GetDimension() > 0
    return np.nan, np.nan, False


def _rounding(points: np.ndarray, crs: str) -> list[float]:
    """Half the last digit of x and of y. Coarser than whole metres or four decimals of a degree is no rounding."""
    reference = spatial_reference(crs)
    digits = range(4 if reference is not None and reference.IsGeographic() else 0, 9)
    with np.errstate(invalid="ignore"):
        return [
            next(
                (0.501 * 10.0**-count for count in digits if np.mean(np.abs(axis - axis.round(count)) < 1e-11) > 0.6), 0
            )
            for axis in points.T
        ]
