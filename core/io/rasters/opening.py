"""Opening a raster: what its bands are, and refusing what cannot be used."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from osgeo import gdal

from ...data.class_values import tidy_name
from ...data.image import IDENTITY, Grid, refuse_too_many_bands
from ...data.sources import WEB_DRIVERS, WEB_MAP, RasterSource
from ...data.tiles import Window
from ...runtime.job import Job
from ...runtime.messages import UserError
from ..credentials import unlocked
from ..file_errors import CANNOT_READ
from ..gdal_errors import failures_as
from ..mosaics.record import check_tiles
from ..stand_ins import STAND_INS
from .alpha import looks_like_transparency
from .decoded_copy import decoded_copy
from .raster import Raster, open_dataset

_NO_ROLE = ("undefined", "gray", "alpha", "palette")


def open_raster(source: RasterSource | str | os.PathLike, job: Job, bands: Sequence[int] | None = None) -> Raster:
    """Inspect a raster and refuse what cannot be used. Without `bands`, all but a true alpha band are used."""
    source = (
        replace(source, path=unlocked(source.path))
        if isinstance(source, RasterSource)
        else RasterSource(unlocked(source))
    )
    with failures_as(CANNOT_READ, source.path):
        dataset = open_dataset(source.path)
        refuse_unusable(dataset, source.path, bands or ())
        check_tiles(dataset, source.path, job)
        grid = Grid(
            dataset.RasterYSize, dataset.RasterXSize, dataset.GetGeoTransform(), source.crs or dataset.GetProjection()
        )
        if grid.transform == IDENTITY and (dataset.GetMetadata("RPC") or dataset.GetMetadata("GEOLOCATION")):
            grid = replace(grid, is_sensor_view=True)
        if not 0 < grid.pixel_area < np.inf:
            raise UserError("{path} has pixels of no size. Repair its georeferencing.", path=source.path)
        _warn_of_other_pages(dataset, source.path, job)
        copy = decoded_copy(dataset, source.path, job)
        alpha_band = _find_alpha_band(dataset, open_dataset(copy.path) if copy else dataset, bands or (), job)
        everything = [number for number in range(1, dataset.RasterCount + 1) if number != alpha_band]
        used = tuple(dict.fromkeys(map(int, bands or everything)))
        refuse_too_many_bands(len(used))
        has_palette = len(used) == 1 and dataset.GetRasterBand(used[0]).GetColorTable() is not None
        files = tuple(STAND_INS[source.path][1] if source.path in STAND_INS else dataset.GetFileList() or ())
        raster = Raster(source, grid, dataset.RasterCount, used, alpha_band, has_palette, files, copy=copy)
    # A truncated file lacks its end: fail now rather than after training.
    raster.read(Window(grid.height - 1, grid.width - 1, grid.height, grid.width))
    return raster


def bands_with_nodata_zero(raster: Raster) -> list[int]:
    with failures_as(CANNOT_READ, raster.source.path):
        dataset = open_dataset(raster.source.path)
        return [number for number in raster.bands if dataset.GetRasterBand(number).GetNoDataValue() == 0]


def describe_bands(raster: Raster) -> tuple[list[str], list[str]]:
    """Every band's name and colour role, each empty where there is none."""
    with failures_as(CANNOT_READ, raster.source.path):
        dataset = open_dataset(raster.source.path)
        bands = [dataset.GetRasterBand(number) for number in range(1, raster.band_count + 1)]
        roles = [gdal.GetColorInterpretationName(band.GetColorInterpretation()).lower() for band in bands]
        return [tidy_name(band.GetDescription())[:200] for band in bands], [
            "" if role in _NO_ROLE else role for role in roles
        ]


def _warn_of_other_pages(dataset: Any, path: str, job: Job) -> None:
    pages = dataset.GetSubDatasets()
    if len(pages) > 1:
        job.warn(
            "{path} holds {count} images, and only the first is read. To use another, give its name, such as {name}.",
            path=path,
            count=len(pages),
            name=pages[1][0],
        )


def refuse_unusable(dataset: Any, path: str, bands: Sequence[int]) -> None:
    if dataset.GetDriver().ShortName in WEB_DRIVERS:
        raise UserError(WEB_MAP)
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


def _find_alpha_band(dataset: Any, decoded: Any, chosen: Sequence[int], job: Job) -> int:
    """Many four-band images tag near-infrared as alpha, so the values decide, not the tag."""
    for number in range(dataset.RasterCount, 1, -1):
        band = dataset.GetRasterBand(number)
        if band.GetColorInterpretation() != gdal.GCI_AlphaBand:
            continue
        if number not in chosen and looks_like_transparency(decoded.GetRasterBand(number)):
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
