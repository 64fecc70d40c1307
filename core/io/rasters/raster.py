"""Reading a raster file: its bands, and every way in which it can say "no data"."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np
from osgeo import gdal

from ...data.image import Grid, as_measurements
from ...data.sources import RasterSource
from ...data.tiles import Window
from ...runtime.job import Job
from ..file_errors import CANNOT_READ
from ..gdal_errors import failures_as, opened
from ..mosaics.record import has_no_collar
from ..open_options import open_with_options
from ..stand_ins import STAND_INS
from .band_reads import MANY_BANDS, read_band, read_bands, read_thinned
from .decoded_copy import DecodedCopy
from .fill import Fill, find_fill

_LOSSY = ("JPEG", "JP2", "WEBP", "JXL", "ECW", "MRSID")
_STRIP_PIXELS, _STRIP_VALUES = 8 << 20, 64 << 20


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
    overview: int = -1  # the level that is read, whose grid `grid` then is
    fill: Fill | None = None  # untagged, and read as nodata
    untagged: tuple[float, ...] = ()  # stored values that are read as nodata wherever they are
    has_true_overviews: bool = True  # false if untagged fill may have been averaged into them
    conversions: Mapping[int, tuple[float, float]] = field(
        default_factory=dict
    )  # band -> the scale and offset to apply
    copy: DecodedCopy | None = field(default=None, compare=False)  # of the values; all else is read from the source

    @property
    def has_height(self) -> bool:
        return False

    @property
    def channel_count(self) -> int:
        return 3 if self.has_palette else len(self.bands)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        values, valid = self._read_as_stored(window)
        for channel, number in zip(values, self.bands):
            if number in self.conversions:
                scale, offset = self.conversions[number]
                with np.errstate(over="ignore", invalid="ignore"):
                    channel[:] = channel.astype(np.float64) * scale + offset
        return values, valid

    def _read_as_stored(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        wider = self.fill and self.fill.context_of(window, self.grid.window)
        if not (self.fill and wider):
            return self._read_as_tagged(window)
        values, valid = self._read_as_tagged(wider)
        valid &= ~self.fill.covers(values, wider)
        rows, columns = window.within(wider)
        return np.ascontiguousarray(values[:, rows, columns]), np.ascontiguousarray(valid[rows, columns])

    def at_overview(self, reduction: float) -> Raster:
        """Reading the coarsest overview that reduces no more than this."""
        with failures_as(CANNOT_READ, self.source.path):
            dataset = open_dataset(self.source.path)
            band = dataset.GetRasterBand(self.bands[0])
            sizes = [
                (band.GetOverview(level).YSize, band.GetOverview(level).XSize, level)
                for level in range(band.GetOverviewCount())
            ]
        fitting = [size for size in sizes if self.grid.width / size[1] <= 1.02 * reduction]
        is_overview = "|option:OVERVIEW_LEVEL" in self.source.path
        if not fitting or self.copy or self.has_palette or is_overview or not self.has_true_overviews:
            return self
        height, width, level = min(fitting)
        return replace(self, grid=self.grid.scaled(self.grid.height / height, self.grid.width / width), overview=level)

    def with_fill_found(self, job: Job) -> Raster:
        if self.has_palette:
            return self

        def search() -> Fill | None:
            with failures_as(CANNOT_READ, self.source.path):
                dataset = open_dataset(self.source.path)
                if has_no_collar(dataset, self.source.path, job):
                    return None
                is_8_bit = dataset.GetRasterBand(self.bands[0]).DataType == gdal.GDT_Byte
                is_lossy = is_lossy_file(dataset, self.source.path)
                return find_fill(self._read_coarsely(job), self.grid.window, is_8_bit, is_lossy)

        found = replace(self, fill=job.call(search))
        return found if found.fill and self._shows_as_data(found.fill) else self

    def _read_coarsely(self, job: Job) -> Callable[[Window, int], np.ndarray]:
        open_values = partial(open_dataset, self.copy.path if self.copy else self.source.path, self.overview)
        for_probes = open_values()

        def read(window: Window, step: int) -> np.ndarray:
            pixels = _STRIP_PIXELS if self.band_count < MANY_BANDS else _STRIP_VALUES // self.band_count
            strips, rows = [], step * max(1, pixels // (step * window.shape[1]))
            for top in range(window.top, window.bottom, rows):
                job.check()
                strip = Window(top, window.left, min(top + rows, window.bottom), window.right)
                dataset = for_probes if window.area < _STRIP_PIXELS // 100 else open_values()
                strips.append(read_thinned(dataset, self.bands, strip, step))
            with np.errstate(over="ignore"):
                return np.concatenate(strips, axis=1).astype(np.float32)

        return read

    def _shows_as_data(self, fill: Fill) -> bool:
        """Fill that is tagged after all needs no word, and no second test."""
        for window in fill.probes(self.grid.window):
            values, valid = self._read_as_tagged(window)
            if (valid & fill.covers(values, window)).any():
                return True
        return False

    def _read_as_tagged(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        values = np.empty((self.channel_count, *window.shape), np.float32)
        valid = np.ones(window.shape, bool)
        with failures_as(CANNOT_READ, self.source.path):
            dataset = open_dataset(self.source.path, self.overview)
            for index, (number, stored) in enumerate(zip(self.bands, self._values_of(dataset, self.bands, window))):
                self._apply_nodata(dataset, number, stored, valid)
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
            (stored,) = self._values_of(dataset, self.bands[:1], window)
            self._apply_nodata(dataset, self.bands[0], stored, valid)
            self._apply_masks(dataset, window, valid)
        return stored, valid & as_measurements(stored[None])[1]

    def _apply_nodata(self, dataset: Any, number: int, stored: np.ndarray, valid: np.ndarray) -> None:
        nodata = dataset.GetRasterBand(number).GetNoDataValue()
        if nodata is not None and number not in self.source.ignore_file_nodata:
            valid &= ~_in_range(stored, nodata, nodata)
        for low, high in self.source.nodata_ranges.get(number, ()):
            valid &= ~_in_range(stored, low, high)
        for value in self.untagged:
            valid &= ~_in_range(stored, value, value)

    def _values_of(self, dataset: Any, numbers: Sequence[int], window: Window) -> list[np.ndarray]:
        return read_bands(open_dataset(self.copy.path) if self.copy else dataset, numbers, window)

    def _apply_masks(self, dataset: Any, window: Window, valid: np.ndarray) -> None:
        if self.alpha_band:
            valid &= self._values_of(dataset, [self.alpha_band], window)[0] > 0
        for number in self.bands:
            band = dataset.GetRasterBand(number)
            flags = band.GetMaskFlags()
            is_nodata = flags & gdal.GMF_NODATA and band.GetNoDataValue() is not None
            if flags & (gdal.GMF_ALL_VALID | gdal.GMF_ALPHA) or is_nodata:
                continue
            valid &= read_band(band.GetMaskBand(), window) > 0
            if flags & gdal.GMF_PER_DATASET:
                break


def open_dataset(path: str, overview: int = -1) -> Any:
    options = [f"OVERVIEW_LEVEL={overview}"] if overview >= 0 else []
    return opened(open_with_options(path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR, *options))


def format_of(dataset: Any) -> str:
    return f"{dataset.GetDriver().ShortName} {dataset.GetMetadataItem('COMPRESSION', 'IMAGE_STRUCTURE') or ''}"


def is_lossy_file(dataset: Any, path: str) -> bool:
    told = STAND_INS[path][2] if path in STAND_INS else format_of(dataset)
    return any(kind in told.upper() for kind in _LOSSY)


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
