"""The ground area of a grid's pixels."""

from __future__ import annotations

import numpy as np
from osgeo import osr

from ...data.image import IDENTITY, Grid
from ...data.tiles import Window
from ..crs import metres_per_local_unit, spatial_reference
from ..gdal_errors import failures_ignored

# Within this of the true scale, a projection's own areas are used, as every GIS tool would report them.
_TOLERATED_DISTORTION = 0.01


class PixelAreas:
    """Square metres, also in degrees and in distorting projections. Without a CRS each pixel counts as 1."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._reference = spatial_reference(grid.crs)
        local_unit = metres_per_local_unit(grid.crs) if tuple(grid.transform) != IDENTITY else 0
        self.in_metres = self._reference is not None or local_unit > 0
        self._constant: float | None = grid.pixel_area * local_unit**2 or 1.0
        if self._reference is not None:
            planar = grid.pixel_area * self._reference.GetLinearUnits() ** 2
            true = self._on_ellipsoid(*np.meshgrid(np.linspace(0, grid.height, 3), np.linspace(0, grid.width, 3)))
            distorted = (np.abs(true / planar - 1) > _TOLERATED_DISTORTION).any()
            self._constant = None if self._reference.IsGeographic() or distorted else planar

    def of_window(self, window: Window) -> np.ndarray:
        if self._constant is not None:
            return np.full(window.shape, self._constant)
        height, width = window.shape
        # Area changes slowly: exact on every row at a few columns, and interpolated between those.
        knots = np.linspace(0, width - 1, min(width, 5))
        exact = self._on_ellipsoid(*np.meshgrid(window.top + np.arange(height), window.left + knots, indexing="ij"))
        shares = np.array([np.interp(np.arange(width), knots, unit) for unit in np.eye(len(knots))])
        return np.nan_to_num(exact) @ shares

    def pixel_size(self) -> float:
        """The side, in metres, of a square as large as the central pixel; 0 if unknown."""
        row, column = self._grid.height // 2, self._grid.width // 2
        return float(np.sqrt(self.of_window(Window(row, column, row + 1, column + 1))[0, 0])) * self.in_metres

    def width_of(self, columns: int) -> float:
        """The metres across that many columns at the centre; 0 if unknown."""
        _, a, _, _, c, _ = self._grid.transform
        if self._reference is not None and self._reference.IsGeographic():
            latitude = self._grid.to_world(np.array(self._grid.height / 2), np.array(self._grid.width / 2))[1]
            radians = self._reference.GetAngularUnits()
            return float(
                columns * np.hypot(a * np.cos(latitude * radians), c) * radians * self._reference.GetSemiMajor()
            )
        return float(columns * np.hypot(a, c) * self.pixel_size() / np.sqrt(self._grid.pixel_area))

    def _on_ellipsoid(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """The area of the pixels with these upper-left corners; NaN where the CRS is undefined."""
        top_left, top_right, bottom_left, bottom_right = (
            self._equal_area_position(rows + down, columns + right) for down in (0, 1) for right in (0, 1)
        )
        falling, rising = bottom_right - top_left, top_right - bottom_left
        if self._reference.IsProjected():  # A pixel may straddle the antimeridian.
            for diagonal in (falling, rising):
                diagonal[0] -= 2 * np.pi * np.rint(diagonal[0] / (2 * np.pi))
        return np.abs(falling[0] * rising[1] - falling[1] * rising[0]) / 2

    def _equal_area_position(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Longitude in radians, and the area between the equator and the point per radian of longitude."""
        points = np.stack(self._grid.to_world(rows, columns), axis=-1)
        if self._reference.IsProjected():
            geographic = self._reference.CloneGeogCS()
            geographic.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
            projected, points = points.reshape(-1, 2).tolist(), np.full(points.shape, np.nan)
            with failures_ignored():
                moved = osr.CoordinateTransformation(self._reference, geographic).TransformPoints(projected)
                points = np.array(moved)[:, :2].reshape(points.shape)
        points[~np.isfinite(points)] = np.nan
        longitude, latitude = np.moveaxis(points * self._reference.GetAngularUnits(), -1, 0)
        major, minor = self._reference.GetSemiMajor(), self._reference.GetSemiMinor()
        eccentricity = max(np.sqrt(1 - (minor / major) ** 2), 1e-8)
        sine = np.sin(latitude)
        zone = sine / (1 - (eccentricity * sine) ** 2) + np.arctanh(eccentricity * sine) / eccentricity
        return np.array([longitude, minor**2 / 2 * zone])
