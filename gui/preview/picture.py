"""A preview as a small raster in memory, and which part of a view it covers."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from osgeo import gdal

from ...core.data.image import Grid
from ...core.data.tiles import Window
from ...core.methods.model import Model
from ...core.runs.live_map import Preview

# As many as the live map keeps the features of, so that a stroke never has to wait for them again.
_MOST_PIXELS = 16 * 512**2
_DOUBTFUL_BELOW = 0.6
_NODATA = -(2**31)


class Picture(NamedTuple):
    bands: np.ndarray  # int32 (2, rows, columns): the class codes, and the same with `doubt_code` where in doubt
    window: Window
    grid: Grid  # of the whole image, as QGIS places it
    model: Model
    is_whole_view: bool

    @staticmethod
    def of(preview: Preview, window: Window, grid: Grid, model: Model, is_whole_view: bool) -> Picture:
        picture = Picture(np.empty((2, *window.shape), np.int32), window, grid.as_shown(), model, is_whole_view)
        picture.bands[:] = preview.classes
        picture.bands[1, preview.confidence < _DOUBTFUL_BELOW] = picture.doubt_code
        picture.bands[:, preview.classes == preview.nodata] = _NODATA
        return picture

    @property
    def doubt_code(self) -> int:
        return max(self.model.legend.codes) + 1

    def covers(self, window: Window, model: Model) -> bool:
        return model is self.model and window.clipped(self.window) == window

    def over(self, earlier: Picture | None) -> Picture:
        """An unfinished picture shows the earlier one through its gaps, so that nothing flickers."""
        if earlier is not None and (shared := self.window.clipped(earlier.window)).area:
            own, old = (picture.bands[(slice(None), *shared.within(picture.window))] for picture in (self, earlier))
            if earlier.model.legend.codes == self.model.legend.codes:
                np.copyto(own, old, where=own == _NODATA)
        return self

    def write(self, path: str) -> None:
        height, width = self.window.shape
        dataset = gdal.GetDriverByName("GTiff").Create(path, width, height, 2, gdal.GDT_Int32, ["INTERLEAVE=BAND"])
        dataset.SetGeoTransform(self.grid.cropped(self.window).transform)
        if self.grid.crs:
            dataset.SetProjection(self.grid.crs)
        for number, values in enumerate(self.bands, 1):
            dataset.GetRasterBand(number).SetNoDataValue(_NODATA)
            dataset.GetRasterBand(number).WriteArray(values)
        dataset.FlushCache()


def window_to_show(grid: Grid, view: tuple[float, float, float, float], tile_size: int) -> tuple[Window, bool]:
    """The view's pixels or, if they are too many, the tiles nearest its centre; and whether that is all of them."""
    wanted = window = grid.as_shown().window_around(*view)
    while window.area:
        rows, columns = (-(-end // tile_size) - start // tile_size for start, end in (window[::2], window[1::2]))
        if rows * columns <= max(1, _MOST_PIXELS // tile_size**2):
            break
        axis = int(columns >= rows)
        edges, centre = list(window), wanted.centre[axis]
        if centre - edges[axis] > edges[axis + 2] - centre:
            edges[axis] = (edges[axis] // tile_size + 1) * tile_size
        else:
            edges[axis + 2] = (edges[axis + 2] - 1) // tile_size * tile_size
        window = Window(*edges)
    return window, window == wanted
