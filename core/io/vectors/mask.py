"""The area to be mapped."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator
from typing import Union

import numpy as np
from osgeo import gdal

from ...data.image import Grid
from ...data.sources import Layer, RasterSource
from ...data.tiles import Window
from ...runtime.job import Job
from ...runtime.messages import UserError
from ..credentials import unlocked
from ..gdal_errors import failures_ignored
from ..open_options import open_with_options
from ..rasters.aligned import AlignedRaster
from ..rasters.opening import open_raster
from .burning import ShapeBurner
from .reading import read_layer
from .shapes import place_shapes

MaskSource = Union[Layer, RasterSource, str, os.PathLike]


class Mask:
    """Inside a layer's polygons, or where a raster is neither 0 nor nodata."""

    def __init__(self, source: MaskSource, grid: Grid, job: Job) -> None:
        if not isinstance(source, (Layer, RasterSource)):
            path = unlocked(source)
            source = RasterSource(path) if _is_raster(path) else read_layer(path)
        self.source = source
        self._lock = threading.Lock()  # Geometries must not be shared between threads.
        if isinstance(source, RasterSource):
            self._raster = AlignedRaster(open_raster(source, job, [1]), grid, job)
            if self._raster.raster.band_count > 1:
                job.warn("The mask {path} has several bands, and only the first is read.", path=source.path)
            self.title, self.files = source.path, tuple(self._raster.raster.files)
            self._reach = grid.window
        else:
            shapes = place_shapes(source, np.zeros(len(source.features), int), grid, job)
            polygons = [shape for shape in shapes if shape.geometry.GetDimension() == 2]
            self._burner, self._reach = ShapeBurner(polygons, grid), _around([shape.window for shape in polygons])
            self.title, self.files = source.title, tuple(source.files)

    def read(self, window: Window) -> np.ndarray:
        if isinstance(self.source, Layer):
            with self._lock:
                return self._burner.covered(window)
        values, valid = self._raster.read_codes(window)
        return valid & (values != 0)

    def refuse_if_empty(self, job: Job) -> None:
        if next(self._occupied(job), None) is None:
            raise UserError(
                "The mask leaves nothing to map. Use polygons that overlap the image, or a raster that is not 0 there."
            )

    def bounds(self, job: Job) -> Window:
        """A window that holds all of it."""
        return self._reach if isinstance(self.source, Layer) else _around(list(self._occupied(job)))

    def _occupied(self, job: Job) -> Iterator[Window]:
        for window in self._reach.split(1024):
            job.check()
            if (inside := self.read(window)).any():
                rows, columns = ([*map(int, np.flatnonzero(inside.any(axis)))] for axis in (1, 0))
                top, left = window[:2]
                yield Window(top + rows[0], left + columns[0], top + rows[-1] + 1, left + columns[-1] + 1)


def _around(windows: list[Window]) -> Window:
    tops, lefts, bottoms, rights = zip(*windows or [Window(0, 0, 0, 0)])
    return Window(min(tops), min(lefts), max(bottoms), max(rights))


def _is_raster(path: str) -> bool:
    with failures_ignored():
        return open_with_options(path, gdal.OF_RASTER) is not None
    return False
