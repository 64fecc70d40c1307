"""Whether a band that is tagged as alpha is transparency. Many four-band images tag near-infrared so."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal

from ...data.image import Grid
from ...data.tiles import Window
from ..gdal_errors import failures_ignored
from ..open_options import open_with_options
from .band_reads import read_band

_OPAQUE_VALUES = {1, 255, 4095, 32767, 65535}


def looks_like_transparency(band: Any) -> bool:
    grid = Grid(band.YSize, band.XSize)
    probes = [
        Window(top, left, top + 64, left + 64).clipped(grid.window)
        for top in range(0, grid.height, max(64, grid.height // 6))
        for left in range(0, grid.width, max(64, grid.width // 6))
    ]
    values = np.concatenate([read_band(band, probe).ravel() for probe in probes])
    shown = values[values > 0]
    # Feathered edges leave a real alpha band with some values in between.
    return shown.size == 0 or (shown.max() in _OPAQUE_VALUES and np.mean(shown == shown.max()) >= 0.6)


def holds_data_as_alpha(path: str) -> bool:
    """Of the file's last band."""
    with failures_ignored():
        if dataset := open_with_options(path, gdal.OF_RASTER):
            band = dataset.GetRasterBand(dataset.RasterCount)
            return band.GetColorInterpretation() == gdal.GCI_AlphaBand and not looks_like_transparency(band)
    return False
