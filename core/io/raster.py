"""Reading a raster file: its bands, and every way in which it can say "no data"."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from osgeo import gdal

from ..data.image import IDENTITY, Grid, as_measurements, refuse_too_many_bands
from ..data.sources import WEB_MAP, RasterSource
from ..data.tiles import Window
from ..runtime.job import Job
from ..runtime.messages import UserError
from .file_errors import CANNOT_READ
from .gdal_errors import failures_as, opened

_WEB_DRIVERS = {"WMS", "WMTS", "WCS", "OGCAPI"}
_OPAQUE_VALUES = {1, 255, 4095, 32767, 65535}


@dataclass(frozen=True)
class Raster:
    """Opens the file for each read: threads share nothing, and GDAL's block cache cannot grow with the image."""

    source: RasterSource
    grid: Grid
    band_count: int
    bands: tuple[int, ...]
    alpha_band: int  # 0 if none
    has_palette: bool
    files: tuple[str, ...]

    @property
    def channel_count(self) -> int:
        return 3 if self.has_palette else len(self.bands)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        values = np.empty((self.channel_count, *window.shape), np.float32)
        valid = np.ones(window.shape, bool)
        with failures_as(CANNOT_READ, self.source.path):
            dataset = open_dataset(self.source.path)
            for index, number in enumerate(self.bands):
                stored = self._read_band(dataset, number, window, valid)
                if self.has_palette:
                    values[:] = _colours_of(dataset.GetRasterBand(number), stored, valid)
                else:
                    values[index : index + 1], measured = as_measurements(stored[None])
                    valid &= measured
            self._apply_masks(dataset, window, valid)
        return values, valid

    def read_codes(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        """The first band in its own type, which keeps large class codes exact, and where it holds data."""
        valid = np.ones(window.shape, bool)
        with failures_as(CANNOT_READ, self.source.path):
            dataset = open_dataset(self.source.path)
            stored = self._read_band(dataset, self.bands[0], window, valid)
            self._apply_masks(dataset, window, valid)
        return stored, valid & as_measurements(stored[None])[1]

    def _read_band(self, dataset: Any, number: int, window: Window, valid: np.ndarray) -> np.ndarray:
        band = dataset.GetRasterBand(number)
        stored = _read(band, window)
        nodata = band.GetNoDataValue()
        if nodata is not None and number not in self.source.ignore_file_nodata:
            valid &= ~_in_range(stored, nodata, nodata)
        for low, high in self.source.nodata_ranges.get(number, ()):
            valid &= ~_in_range(stored, low, high)
        return stored

    def _apply_masks(self, dataset: Any, window: Window, valid: np.ndarray) -> None:
        if self.alpha_band:
            valid &= _read(dataset.GetRasterBand(self.alpha_band), window) > 0
        for number in self.bands:
            band = dataset.GetRasterBand(number)
            flags = band.GetMaskFlags()
            if flags & (gdal.GMF_ALL_VALID | gdal.GMF_ALPHA) or flags == gdal.GMF_NODATA:
                continue
            valid &= _read(band.GetMaskBand(), window) > 0
            if flags & gdal.GMF_PER_DATASET:
                break


def open_dataset(path: str) -> Any:
    return opened(gdal.OpenEx(path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR))


def open_raster(source: RasterSource | str | os.PathLike, job: Job, bands: Sequence[int] | None = None) -> Raster:
    """Inspect a raster and refuse what cannot be used. Without `bands`, all but a true alpha band are used."""
    if not isinstance(source, RasterSource):
        source = RasterSource(os.fspath(source))
    with failures_as(CANNOT_READ, source.path):
        dataset = open_dataset(source.path)
        _refuse_unusable(dataset, source.path, bands or ())
        grid = Grid(
            dataset.RasterYSize, dataset.RasterXSize, dataset.GetGeoTransform(), source.crs or dataset.GetProjection()
        )
        if not 0 < grid.pixel_area < np.inf:
            raise UserError("{path} has pixels of no size. Repair its georeferencing.", path=source.path)
        alpha_band = _find_alpha_band(dataset, grid, bands or (), job)
        everything = [number for number in range(1, dataset.RasterCount + 1) if number != alpha_band]
        used = tuple(dict.fromkeys(map(int, bands or everything)))
        refuse_too_many_bands(len(used))
        has_palette = len(used) == 1 and dataset.GetRasterBand(used[0]).GetColorTable() is not None
        files = tuple(dataset.GetFileList() or ())
        raster = Raster(source, grid, dataset.RasterCount, used, alpha_band, has_palette, files)
    # A truncated file lacks its end: fail now rather than after training.
    raster.read(Window(grid.height - 1, grid.width - 1, grid.height, grid.width))
    return raster


def bands_with_nodata_zero(raster: Raster) -> list[int]:
    with failures_as(CANNOT_READ, raster.source.path):
        dataset = open_dataset(raster.source.path)
        return [number for number in raster.bands if dataset.GetRasterBand(number).GetNoDataValue() == 0]


def _refuse_unusable(dataset: Any, path: str, bands: Sequence[int]) -> None:
    if dataset.GetDriver().ShortName in _WEB_DRIVERS:
        raise UserError(WEB_MAP, path=path)
    if dataset.RasterCount == 0:
        raise UserError("{path} holds several rasters or none. Load the one that you need and choose it.", path=path)
    if dataset.GetGCPCount() and dataset.GetGeoTransform() == IDENTITY:
        raise UserError("{path} is placed by control points only. Warp it to a regular grid first.", path=path)
    for number in bands or range(1, dataset.RasterCount + 1):
        if not 1 <= number <= dataset.RasterCount:
            raise UserError(
                "There is no band {band}: the image has {count}. Correct the BANDS parameter.",
                band=number,
                count=dataset.RasterCount,
            )
        if gdal.DataTypeIsComplex(dataset.GetRasterBand(int(number)).DataType):
            raise UserError("{path} holds complex values. Convert it to amplitude or intensity first.", path=path)


def _find_alpha_band(dataset: Any, grid: Grid, chosen: Sequence[int], job: Job) -> int:
    """Many four-band images tag near-infrared as alpha, so the values decide, not the tag."""
    for number in range(dataset.RasterCount, 1, -1):
        band = dataset.GetRasterBand(number)
        if band.GetColorInterpretation() != gdal.GCI_AlphaBand:
            continue
        if number not in chosen and _looks_like_transparency(band, grid):
            job.info(
                "Band {band} is tagged as alpha and is read as transparency. To use it as data, list it in BANDS.",
                band=number,
            )
            return number
        if not chosen or number in chosen:
            job.info(
                "Band {band} is tagged as alpha but is read as image data, such as near-infrared. "
                "To leave it out, list the other bands in BANDS.",
                band=number,
            )
    return 0


def _looks_like_transparency(band: Any, grid: Grid) -> bool:
    probes = [
        Window(top, left, top + 64, left + 64).clipped(grid.window)
        for top in range(0, grid.height, max(64, grid.height // 6))
        for left in range(0, grid.width, max(64, grid.width // 6))
    ]
    values = np.concatenate([_read(band, probe).ravel() for probe in probes])
    shown = values[values > 0]
    # Feathered edges leave a real alpha band with some values in between.
    return shown.size == 0 or (shown.max() in _OPAQUE_VALUES and np.mean(shown == shown.max()) >= 0.6)


def _read(band: Any, window: Window) -> np.ndarray:
    height, width = window.shape
    return opened(band.ReadAsArray(window.left, window.top, width, height))


def _in_range(stored: np.ndarray, low: float, high: float) -> np.ndarray:
    """Bounds are rounded as float data is; a value outside an integer type's range matches nothing."""
    with np.errstate(over="ignore"):
        bounds = np.array([low, high], stored.dtype if stored.dtype.kind == "f" else np.float64)
    return (stored >= bounds[0]) & (stored <= bounds[1])


def _colours_of(band: Any, indices: np.ndarray, valid: np.ndarray) -> np.ndarray:
    table = band.GetColorTable()
    entries = [table.GetColorEntry(index) for index in range(table.GetCount())]
    rgba = np.array([*entries, (0, 0, 0, 0)], np.uint8).T[:, np.clip(indices.astype(np.int64), -1, len(entries))]
    valid &= rgba[3] > 0
    return rgba[:3]
