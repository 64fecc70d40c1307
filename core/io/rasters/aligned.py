"""Reading one raster on another's grid."""

from __future__ import annotations

import numpy as np

from ...data.image import Grid
from ...data.tiles import Window
from ...runtime.job import Job
from ..crs import NO_CRS, refuse_sensor_view, spatial_reference, transformation_between
from .raster import Raster

_LARGEST_READ = 1 << 22  # values


class AlignedRaster:
    """Nearest-neighbour resampling that keeps every nodata rule of the source."""

    def __init__(self, raster: Raster, grid: Grid, job: Job) -> None:
        self.raster, self.grid = raster, grid
        if raster.grid.is_sensor_view != grid.is_sensor_view:
            for first, second in ((grid, raster.grid), (raster.grid, grid)):
                refuse_sensor_view(first, second.crs, raster.source.path)
        own, wanted = spatial_reference(raster.grid.crs), spatial_reference(grid.crs)
        if (own is None) != (wanted is None):
            job.warn(NO_CRS, layer=raster.source.path)
        self._reproject = own is not None and wanted is not None and not own.IsSame(wanted)
        corners = np.array([0, 0, grid.height]), np.array([0, grid.width, 0])
        drift = np.subtract(raster.grid.to_world(*corners), grid.to_world(*corners))
        self._same_grid = (
            not self._reproject
            and raster.grid.window == grid.window
            and np.abs(drift).max() < 1e-3 * np.sqrt(grid.pixel_area)
        )

    def read_codes(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        if self._same_grid:
            return self.raster.read_codes(window)
        values, valid = self._resample(window, as_codes=True)
        return values[0], valid

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        return self.raster.read(window) if self._same_grid else self._resample(window, as_codes=False)

    def _resample(self, window: Window, as_codes: bool) -> tuple[np.ndarray, np.ndarray]:
        rows, columns = self._source_positions(window)
        inside = self.raster.grid.window.holds(rows, columns)
        channels = 1 if as_codes else self.raster.channel_count
        values = np.zeros((channels, *window.shape), np.float64 if as_codes else np.float32)
        valid = np.zeros(window.shape, bool)
        if not inside.any():
            return values, valid
        rows, columns = np.where(inside, rows, 0).astype(np.int64), np.where(inside, columns, 0).astype(np.int64)
        needed = rows[inside].min(), columns[inside].min(), rows[inside].max() + 1, columns[inside].max() + 1
        # A much finer source is read in pieces.
        for part in Window(*map(int, needed)).split(int(np.sqrt(_LARGEST_READ / channels))):
            here = inside & part.holds(rows, columns)
            if here.any():
                found, has_data = self.raster.read_codes(part) if as_codes else self.raster.read(part)
                at = rows[here] - part.top, columns[here] - part.left
                values[:, here], valid[here] = found[..., at[0], at[1]], has_data[at]
        return values, valid

    def _source_positions(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        rows, columns = np.mgrid[window.top : window.bottom, window.left : window.right] + 0.5
        x, y = self.grid.to_world(rows, columns)
        if self._reproject:
            x, y = self._reprojected(x, y)
        with np.errstate(invalid="ignore"):
            return self.raster.grid.to_pixel(x, y)

    def _reprojected(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        source = self.raster.source
        transformation = transformation_between(self.grid.crs, self.raster.grid.crs, source.path, source.datums)
        moved = np.stack([x, y], axis=-1)
        if transformation:
            moved = np.array([transformation.of_points(row) for row in moved])
        return moved[..., 0], moved[..., 1]
