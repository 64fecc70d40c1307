"""Writing tiled, compressed GeoTIFFs a window at a time."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array

from ...data.image import IDENTITY, Grid
from ...data.legend import Legend
from ...data.tiles import Window
from ..file_errors import CANNOT_READ, CANNOT_WRITE
from ..gdal_errors import cancellable, failures_as, failures_ignored, opened
from ..staging import Staging
from .legend_files import attach_legend, style_document

LARGEST_BLOCK = 256
_LARGEST_WITHOUT_OVERVIEWS, _SMALLEST_OVERVIEW = 2500, 200  # pixels a side
# Classic TIFF ends at 4 GiB, and noise can grow a little under compression.
_BIGTIFF_ABOVE = 3_500_000_000


class GeoTiffWriter:
    """Claims its path at once, so that a bad one is refused before any long work; `create` follows later."""

    def __init__(self, staging: Staging, path: str | os.PathLike) -> None:
        self.path = path
        self.temporary = staging.claim_raster(path)
        self._staging = staging
        self._dataset: Any = None

    def create(self, grid: Grid, tile_size: int, dtype: Any, nodata: float, band_names: Sequence[str]) -> GeoTiffWriter:
        dtype = np.dtype(dtype)
        # A block that two tiles shared would be compressed and stored twice.
        block = LARGEST_BLOCK if tile_size >= max(grid.height, grid.width) else math.gcd(tile_size, LARGEST_BLOCK)
        size = grid.window.area * len(band_names) * dtype.itemsize
        options = ["TILED=YES", f"BLOCKXSIZE={block}", f"BLOCKYSIZE={block}", "INTERLEAVE=BAND", "COMPRESS=DEFLATE"]
        # Without SPARSE_OK, closing a cancelled file would first fill every block that is still unwritten.
        # Blocks of nodata are stored all the same, since libtiff cannot read a file that lacks some.
        options += ["SPARSE_OK=TRUE", "@WRITE_EMPTY_TILES_SYNCHRONOUSLY=YES"]
        options += ["ZLEVEL=3", f"BIGTIFF={'YES' if size > _BIGTIFF_ABOVE else 'NO'}"]
        with failures_as(CANNOT_WRITE, self.path):
            kind = gdal_array.NumericTypeCodeToGDALTypeCode(dtype.type)
            driver = gdal.GetDriverByName("GTiff")
            self._dataset = opened(
                driver.Create(str(self.temporary), grid.width, grid.height, len(band_names), kind, options)
            )
            if tuple(grid.transform) != IDENTITY:
                self._dataset.SetGeoTransform(grid.transform)
            if grid.crs:
                self._dataset.SetProjection(grid.crs)
            for number, name in enumerate(band_names, 1):
                self._dataset.GetRasterBand(number).SetNoDataValue(nodata)
                self._dataset.GetRasterBand(number).SetDescription(name)
        return self

    def create_class_map(self, grid: Grid, tile_size: int, legend: Legend, clear: int | None = None) -> GeoTiffWriter:
        self.create(grid, tile_size, *legend.storage(), ["class"])
        self.describe_classes(legend, is_map=True)
        self.write_style(style_document(legend, clear))
        return self

    def write_style(self, document: str) -> None:
        style = self._staging.style_of(self.path)
        if style is not None:
            self._staging.write(style, document.encode())

    def describe_classes(self, legend: Legend, is_map: bool) -> None:
        with failures_as(CANNOT_WRITE, self.path):
            attach_legend(self._dataset, legend, is_map)

    def tag(self, name: str, value: str) -> None:
        with failures_as(CANNOT_WRITE, self.path):
            self._dataset.SetMetadataItem(name, value)

    def write(self, window: Window, values: np.ndarray, check: Callable[[], None] = lambda: None) -> None:
        """`values` is (bands, rows, columns)."""
        with failures_as(CANNOT_WRITE, self.path):
            for number, layer in enumerate(values, 1):
                self._dataset.GetRasterBand(number).WriteArray(layer, window.left, window.top)
                # Otherwise GDAL keeps written blocks until its cache, a twentieth of all memory, is full.
                self._dataset.GetRasterBand(number).FlushCache()
                check()

    def add_overviews(self, check: Callable[[], None]) -> None:
        """So that a large map draws at once. They are inside the file."""
        longest = max(self._dataset.RasterXSize, self._dataset.RasterYSize)
        factors = [4**power for power in range(1, 16) if longest // 4**power >= _SMALLEST_OVERVIEW]
        if longest > _LARGEST_WITHOUT_OVERVIEWS:
            with cancellable(lambda _: check()) as callback, failures_as(CANNOT_WRITE, self.path):
                self._dataset.BuildOverviews("NEAREST", factors, callback)

    def __enter__(self) -> GeoTiffWriter:
        return self

    def __exit__(self, error_type: Any, *_: Any) -> None:
        with failures_ignored() if error_type else failures_as(CANNOT_WRITE, self.path):
            dataset, self._dataset = self._dataset, None
            if dataset is not None and error_type is None:
                dataset.FlushCache()
            del dataset


def padded(path: str, part: Window, grid: Grid) -> str:
    """A virtual raster that shows a file, which holds a part of the grid, on all of it."""
    with failures_as(CANNOT_READ, path):
        window = [-part.left, -part.top, grid.width, grid.height]
        whole = opened(gdal.Translate("", os.path.abspath(path), format="VRT", srcWin=window))
        whole.SetGeoTransform(grid.transform)
        return whole.GetMetadata("xml:VRT")[0]
