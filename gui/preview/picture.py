"""A part of the map at the resolution of the screen, with what is known of each pixel."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from osgeo import gdal

from ...core.data.image import Grid
from ...core.data.tiles import Window

# The bits of a pixel's marks. With none, nothing is known of it.
KNOWN, HAS_CLASS, DOUBTFUL, CURRENT = 1, 2, 4, 8
_DOUBTFUL_BELOW = 0.6
# Values of a shown picture that are no class.
NODATA, DOUBT_VALUE, OUTDATED_VALUE = range(-(2**31), -(2**31) + 3)
_HATCH_SPACING, _HATCH_WIDTH = 14, 2  # screen pixels


class Picture(NamedTuple):
    classes: np.ndarray  # codes
    marks: np.ndarray  # uint8
    grid: Grid  # of these pixels, as QGIS places them

    @property
    def is_current(self) -> bool:
        return bool((self.marks & CURRENT).all())

    def shown(self, shades_doubt: bool, zoom: float) -> np.ndarray:
        """What is out of date is hatched. `zoom` is the screen pixels to each of its own."""
        values, has_class = self.classes.astype(np.int32), (self.marks & HAS_CLASS) > 0
        if shades_doubt:
            values[(self.marks & DOUBTFUL) > 0] = DOUBT_VALUE
        if (outdated := has_class & ((self.marks & CURRENT) == 0)).any():
            spacing, width = max(4, round(_HATCH_SPACING / zoom)), max(1, round(_HATCH_WIDTH / zoom))
            line = np.arange(sum(values.shape) - 1) % spacing < width
            values[outdated & np.lib.stride_tricks.sliding_window_view(line, values.shape[1])] = OUTDATED_VALUE
        values[~has_class] = NODATA
        return values

    def patch_at(self, row: int, column: int) -> np.ndarray:
        """The pixels of one class that are joined to this one, as far as the picture is up to date."""
        usable = (self.marks & (HAS_CLASS | CURRENT)) == HAS_CLASS | CURRENT
        return _joined(usable & (self.classes == self.classes[row, column]), row, column)


def _joined(area: np.ndarray, row: int, column: int) -> np.ndarray:
    """A flood fill across the edges of pixels, by runs along the rows. QGIS may have no SciPy."""
    if not area[row, column]:
        return np.zeros_like(area)
    width = area.shape[1] + 1
    flat = np.pad(area, ((0, 0), (0, 1))).ravel()
    starts, ends = np.flatnonzero(np.diff(flat, prepend=False)).reshape(-1, 2).T
    # For each run, the first and the last but one that it touches, in the row above and in the row below.
    touched = [
        (np.searchsorted(ends, starts + shift, "right").tolist(), np.searchsorted(starts, ends + shift).tolist())
        for shift in (-width, width)
    ]
    waiting = [int(np.searchsorted(ends, row * width + column, "right"))]
    found = set(waiting)
    while waiting:
        run = waiting.pop()
        new = [other for first, last in touched for other in range(first[run], last[run]) if other not in found]
        found.update(new)
        waiting += new
    steps = np.zeros(len(flat), np.int8)
    steps[starts[list(found)]], steps[ends[list(found)]] = 1, -1
    return np.cumsum(steps, dtype=np.int8).reshape(-1, width)[:, :-1] > 0


def marks_of(classes: np.ndarray, nodata: float | None, confidence: np.ndarray | None = None) -> np.ndarray:
    marks = np.where(classes == nodata, np.uint8(KNOWN), np.uint8(KNOWN | HAS_CLASS))
    if confidence is not None:
        marks[confidence < _DOUBTFUL_BELOW] |= DOUBTFUL
    return marks


def reduced(grid: Grid, window: Window, step: int) -> Grid:
    """The grid of a window's picture, with every `step`th pixel."""
    rows, columns = (-(-length // step) for length in window.shape)
    return grid.cropped(Window(window.top, window.left, window.top + rows * step, window.left + columns * step)).scaled(
        step, step
    )


def write_raster(values: np.ndarray, grid: Grid, path: str) -> None:
    dataset = gdal.GetDriverByName("GTiff").Create(path, grid.width, grid.height, 1, gdal.GDT_Int32, ["BLOCKYSIZE=64"])
    dataset.SetGeoTransform(grid.transform)
    if grid.crs:
        dataset.SetProjection(grid.crs)
    dataset.GetRasterBand(1).SetNoDataValue(NODATA)
    dataset.GetRasterBand(1).WriteArray(values)
    dataset.FlushCache()
