"""Putting together pieces that arrive in any order, and saving them as one tiled GeoTIFF."""

from __future__ import annotations

import math
import os
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array

from ...data.image import Grid
from ...data.tiles import Window
from ...runtime.job import Job
from ..file_errors import CANNOT_WRITE
from ..gdal_errors import cancellable, failures_as, failures_ignored, opened
from ..replacing import discard
from ..staging import Staging
from .band_reads import read_bands

_SMALLEST_OVERVIEW = 500  # pixels a side


class Assembly:
    """Bytes get an alpha band, and floats have NaN as nodata. Whatever is never put is nodata."""

    def __init__(self, staging: Staging, path: str | os.PathLike) -> None:
        self._path, self._temporary = path, staging.claim_raster(path)
        # Uncompressed, since pieces share blocks, and a compressed block is stored anew at each change.
        self._scratch = Path(f"{self._temporary}-pieces")
        self._dataset: Any = None

    def __enter__(self) -> Assembly:
        return self

    def __exit__(self, *_: Any) -> None:
        with failures_ignored():
            self._dataset = None
        for path in (self._scratch, Path(f"{self._scratch}.aux.xml")):
            discard(path)

    def put(self, grid: Grid, window: Window, values: np.ndarray, valid: np.ndarray) -> None:
        """`values` is (bands, rows, columns) of a window of the grid."""
        with failures_as(CANNOT_WRITE, self._path):
            if self._dataset is None:
                self._create(grid, values)
            layers = [*values, valid * np.uint8(255)] if values.dtype == np.uint8 else np.where(valid, values, np.nan)
            for number, layer in enumerate(layers, 1):
                self._dataset.GetRasterBand(number).WriteArray(np.ascontiguousarray(layer), window.left, window.top)
            self._dataset.FlushCache()

    def colours(self, window: Window) -> np.ndarray:
        with failures_as(CANNOT_WRITE, self._path):
            return np.array(read_bands(self._dataset, range(1, self._dataset.RasterCount), window))

    def clear(self, window: Window) -> None:
        """The colours stay beneath, so that what is left of a white collar is still seen to reach the border."""
        with failures_as(CANNOT_WRITE, self._path):
            alpha = self._dataset.GetRasterBand(self._dataset.RasterCount)
            alpha.WriteArray(np.zeros(window.shape, np.uint8), window.left, window.top)

    def save(self, pieces: Grid, grid: Grid, job: Job) -> None:
        """On `grid`, which starts where that of the pieces does, and may have other pixels."""
        down, across = np.divide(grid.pixel_sides, pieces.pixel_sides)
        is_bytes = self._dataset.GetRasterBand(1).DataType == gdal.GDT_Byte
        options = ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=3", f"PREDICTOR={2 if is_bytes else 3}", "BIGTIFF=IF_SAFER"]
        longest = max(grid.window.shape)
        factors = [2**power for power in range(1, 16) if longest >> power >= _SMALLEST_OVERVIEW]
        with cancellable(job.part(0, 0.7).progress) as callback, failures_as(CANNOT_WRITE, self._path):
            saved = gdal.Translate(
                str(self._temporary),
                self._dataset,
                format="GTiff",
                creationOptions=[*options, "INTERLEAVE=PIXEL"],
                srcWin=[0, 0, min(grid.width * across, pieces.width), min(grid.height * down, pieces.height)],
                width=grid.width,
                height=grid.height,
                resampleAlg="nearest" if grid == pieces else "average" if across > 1 else "bilinear",
                callback=callback,
            )
            opened(saved).SetGeoTransform(grid.transform)
        with cancellable(job.part(0.7, 1).progress) as callback, failures_as(CANNOT_WRITE, self._path):
            if factors:
                saved.BuildOverviews("AVERAGE", factors, callback)
            saved.FlushCache()
            del saved

    def _create(self, grid: Grid, values: np.ndarray) -> None:
        has_alpha = values.dtype == np.uint8
        kind, count = gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype.type), len(values) + has_alpha
        photometric = "RGB" if has_alpha and len(values) == 3 else "MINISBLACK"
        options = ["TILED=YES", "SPARSE_OK=TRUE", "BIGTIFF=YES", "INTERLEAVE=BAND", f"PHOTOMETRIC={photometric}"]
        driver = gdal.GetDriverByName("GTiff")
        self._dataset = opened(driver.Create(str(self._scratch), grid.width, grid.height, count, kind, options))
        self._dataset.SetGeoTransform(grid.transform)
        if grid.crs:
            self._dataset.SetProjection(grid.crs)
        if has_alpha:
            self._dataset.GetRasterBand(count).SetColorInterpretation(gdal.GCI_AlphaBand)
        for number in range(1, count + 1) if not has_alpha else ():
            self._dataset.GetRasterBand(number).SetNoDataValue(math.nan)
