"""A window of a GDAL dataset's bands, each in its own type. Use these inside `failures_as`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...data.tiles import Window
from ..gdal_errors import opened

# From this many interleaved bands on, GDAL decodes a block again for each band that is read on its own.
MANY_BANDS = 128


def read_band(band: Any, window: Window) -> np.ndarray:
    height, width = window.shape
    return opened(band.ReadAsArray(window.left, window.top, width, height))


def read_bands(dataset: Any, numbers: Sequence[int], window: Window) -> list[np.ndarray]:
    bands, (height, width) = [dataset.GetRasterBand(number) for number in numbers], window.shape
    types = {(band.DataType, band.GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE")) for band in bands}
    if dataset.RasterCount < MANY_BANDS or len(types) > 1:
        return [read_band(band, window) for band in bands]
    dtype = read_band(bands[0], Window(window.top, window.left, window.top + 1, window.left + 1)).dtype
    # ReadAsArray takes a list of bands only from GDAL 3.3.
    raw = dataset.ReadRaster(
        window.left, window.top, width, height, buf_type=bands[0].DataType, band_list=list(numbers)
    )
    return list(np.frombuffer(opened(raw), dtype).reshape(len(bands), height, width))


def read_thinned(dataset: Any, numbers: Sequence[int], window: Window, step: int) -> list[np.ndarray]:
    """One pixel of about every `step`, each way."""
    height, width = window.shape
    rows, columns = -(-height // step), -(-width // step)
    if dataset.RasterCount < MANY_BANDS:
        bands = map(dataset.GetRasterBand, numbers)
        return [opened(band.ReadAsArray(window.left, window.top, width, height, columns, rows)) for band in bands]
    kept = np.ix_(
        (2 * np.arange(rows) + 1) * height // (2 * rows), (2 * np.arange(columns) + 1) * width // (2 * columns)
    )
    return [band[kept] for band in read_bands(dataset, numbers, window)]
