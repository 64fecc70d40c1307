"""Which pixels a shape covers, worked out a cell at a time so that memory does not depend on its size."""

from __future__ import annotations

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal, ogr

from ...data.image import Grid
from ...data.samples import CELL_SIZE, LabelledCell
from ...data.tiles import Window
from ...runtime.caches import Cache
from ..gdal_errors import failures_ignored
from .shapes import Shape


class _Burnable(NamedTuple):
    number: int
    shape: Shape
    all_touched: bool


class ShapeBurner:
    """Polygons take the pixels whose centre they hold; lines, points and polygons that hold none, those they touch."""

    def __init__(self, shapes: Sequence[Shape], grid: Grid, cache: Cache | None = None) -> None:
        """`cache` spares a later burner the shapes that it shares with this one."""
        self._grid, self._cache = grid, cache
        self._by_cell: dict[Window, list[_Burnable]] = defaultdict(list)
        for number, shape in enumerate(shapes):
            burnable = _Burnable(number, shape, not self._holds_a_centre(shape))
            for cell in shape.window.cells(CELL_SIZE):
                self._by_cell[cell].append(burnable)

    def __len__(self) -> int:
        return len(self._by_cell)

    def __iter__(self) -> Iterator[LabelledCell]:
        return (self.burn(cell) for cell in sorted(self._by_cell))

    def burn(self, cell: Window) -> LabelledCell:
        """`cell` is one of `Window.cells(CELL_SIZE)`."""
        window = cell.clipped(self._grid.window)
        labels, groups = np.full((2, *window.shape), -1, np.int32)
        contested = np.zeros(window.shape, bool)
        for number, shape, all_touched in self._by_cell.get(cell, ()):
            part = shape.window.clipped(window)
            where = part.within(window)
            covered = self._cover(shape.geometry, part, all_touched)
            contested[where] |= covered & (labels[where] >= 0) & (labels[where] != shape.label)
            covered = covered & (labels[where] < 0)
            labels[where][covered], groups[where][covered] = shape.label, number
        labels[contested] = groups[contested] = -1
        return LabelledCell(window, labels, groups, int(contested.sum()))

    def covered(self, window: Window) -> np.ndarray:
        """Where any shape lies."""
        return self.topmost(window) >= 0

    def topmost(self, window: Window) -> np.ndarray:
        """The label of the last shape that lies on each pixel, or -1."""
        labels = np.full(window.shape, -1, np.int16)
        nearby = {item.number: item for cell in window.cells(CELL_SIZE) for item in self._by_cell.get(cell, ())}
        for _, shape, all_touched in map(nearby.__getitem__, sorted(nearby)):
            part = shape.window.clipped(window)
            if part.area:
                labels[part.within(window)][self._cover(shape.geometry, part, all_touched)] = shape.label
        return labels

    def _holds_a_centre(self, shape: Shape) -> bool:
        if shape.geometry.GetDimension() < 2:
            return False
        _, a, b, _, c, d = self._grid.transform
        longest_pixel_side = max(np.hypot(a, c), np.hypot(b, d))
        # Area over perimeter bounds the radius of the largest disc that fits inside from below.
        if shape.geometry.GetArea() > 2 * longest_pixel_side * shape.geometry.Boundary().Length():
            return True
        # A polygon that only grazes the image's edge is not a small polygon.
        if shape.geometry.GetArea() > 4 * shape.window.area * self._grid.pixel_area:
            return True
        return any(self._cover(shape.geometry, part, False).any() for part in shape.window.split(4 * CELL_SIZE))

    def _cover(self, geometry: Any, window: Window, all_touched: bool) -> np.ndarray:
        if self._cache is None:
            return self._rasterized(geometry, window, all_touched)
        key = hashlib.blake2b(geometry.ExportToWkb()).digest(), self._grid.transform, window, all_touched
        return self._cache.fetch(key, lambda: self._rasterized(geometry, window, all_touched))

    def _rasterized(self, geometry: Any, window: Window, all_touched: bool) -> np.ndarray:
        if all_touched and self._within_one_pixel(geometry):
            return np.ones(window.shape, bool)
        canvas = gdal.GetDriverByName("MEM").Create("", window.shape[1], window.shape[0], 1, gdal.GDT_Byte)
        canvas.SetGeoTransform(self._grid.cropped(window).transform)
        with failures_ignored():  # GDAL warns that neither side has a CRS.
            store = (ogr.GetDriverByName("MEM") or ogr.GetDriverByName("Memory")).CreateDataSource("")
            layer = store.CreateLayer("shape")
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(geometry)
            layer.CreateFeature(feature)
            gdal.RasterizeLayer(canvas, [1], layer, burn_values=[1], options=[f"ALL_TOUCHED={all_touched}".upper()])
        return canvas.ReadAsArray() > 0

    def _within_one_pixel(self, geometry: Any) -> bool:
        """GDAL's all-touched rule misses some geometries far smaller than a pixel."""
        west, east, south, north = geometry.GetEnvelope()
        corners = self._grid.to_pixel(np.array([west, west, east, east]), np.array([south, north, south, north]))
        return not np.ptp(np.floor(corners), axis=1).any()
