"""Quick pictures of a whole image, which are shown as out of date until its tiles are mapped."""

from __future__ import annotations

import math
import secrets
from dataclasses import replace
from typing import Any

import numpy as np
from osgeo import gdal

from ...core.data.image import Grid
from ...core.data.sources import CLASSES, Layer, RasterSource
from ...core.io.file_errors import CANNOT_READ
from ...core.io.gdal_errors import cancellable, failures_as, opened
from ...core.io.rasters.raster import open_dataset
from ...core.io.rasters.result_tags import kind_of_result
from ...core.runtime.job import Feedback, Job
from ...host.seam import Core
from .picture import Picture, marks_of

_FINISHED_PIXELS = 8_000_000
_SKETCH_PIXELS = 250_000
_LEAST_SKETCHED = 4_000_000  # pixels; a smaller image is mapped about as soon
_MOST_READ = 500_000_000  # values of an image without overviews


def finished_map(path: str) -> Picture | None:
    if kind_of_result(path) != CLASSES:
        return None
    with failures_as(CANNOT_READ, path):
        dataset = open_dataset(path)
        grid, band = _shrunk(dataset, _FINISHED_PIXELS), dataset.GetRasterBand(1)
        classes = opened(band.ReadAsArray(buf_xsize=grid.width, buf_ysize=grid.height))
    return Picture(classes, marks_of(classes, band.GetNoDataValue()), grid)


def _small_copy(image: RasterSource, feedback: Feedback) -> str | None:
    """The path in memory of a large image with few of its pixels, unless making it would take long."""
    with cancellable(Job(feedback).progress) as callback, failures_as(CANNOT_READ, image.path):
        dataset = open_dataset(image.path)
        area, has_overviews = dataset.RasterXSize * dataset.RasterYSize, dataset.GetRasterBand(1).GetOverviewCount()
        if area < _LEAST_SKETCHED or (area * dataset.RasterCount > _MOST_READ and not has_overviews):
            return None
        grid, path = _shrunk(dataset, _SKETCH_PIXELS), f"/vsimem/vhr-sketch-{secrets.token_hex(6)}.tif"
        copy = opened(gdal.Translate(path, dataset, width=grid.width, height=grid.height, callback=callback))
        copy.SetGeoTransform(grid.transform)
    return path


def sketch(core: Core, image: RasterSource, training: Layer, detect_fill: bool, feedback: Feedback) -> Picture | None:
    """The map of a small copy. Learning from the image itself first needs the features around every stroke."""
    if (path := _small_copy(image, feedback)) is None:
        return None
    try:
        small = replace(image, path=path, shared_path="")
        live = core.runs("live_map").LiveMap(small, detect_fill=detect_fill, feedback=feedback)
        live.train(training)
        mapped = live.preview(0, 0, live.grid.height, live.grid.width)
    finally:
        gdal.Unlink(path)
    return Picture(mapped.classes, marks_of(mapped.classes, mapped.nodata), live.grid)


def _shrunk(dataset: Any, most: int) -> Grid:
    grid = Grid(dataset.RasterYSize, dataset.RasterXSize, dataset.GetGeoTransform(), dataset.GetProjection()).as_shown()
    factor = max(1.0, math.sqrt(grid.window.area / most))
    return grid.scaled(*np.divide(grid.window.shape, grid.scaled(factor, factor).window.shape))
