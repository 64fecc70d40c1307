"""A temporary tiled copy of a raster whose format is slow to read in windows."""

from __future__ import annotations

import os
import shutil
import tempfile
import weakref
from typing import Any

from osgeo import gdal

from ...runtime.job import Job
from ..file_errors import CANNOT_READ
from ..gdal_errors import failures_as, opened
from ..mosaics.record import record_in
from ..open_options import open_with_options

# Each is decoded from its top, or in large blocks, for every window.
_SLOW_DRIVERS = {"PNG", "JPEG", "GIF", "BIGGIF", "WEBP", "JPEGXL", "JP2OpenJPEG", "JPEG2000", "AAIGrid", "XYZ"}
_SLOW_ENDINGS = (".png", ".jpg", ".jpeg", ".jp2", ".j2k", ".webp", ".gif")
_ARCHIVES = ("/vsizip/", "/vsigzip/", "/vsitar/")
_LEAST_PIXELS = 300_000
_LARGEST_QUICK_BLOCK = 4 << 20  # pixels
_CHUNK_BYTES = 16 << 20

_copies: weakref.WeakValueDictionary[Any, DecodedCopy] = weakref.WeakValueDictionary()


class DecodedCopy:
    """The file lasts as long as this object."""

    def __init__(self) -> None:
        folder = tempfile.mkdtemp(prefix="vhr-decoded-")
        weakref.finalize(self, shutil.rmtree, folder, True)
        self.path = os.path.join(folder, "image.tif")


def decoded_copy(dataset: Any, path: str, job: Job) -> DecodedCopy | None:
    """None if the raster is quick to read as it is, or a copy does not fit on the disk."""
    bands = [dataset.GetRasterBand(number) for number in range(1, dataset.RasterCount + 1)]
    pixels, files = dataset.RasterXSize * dataset.RasterYSize, dataset.GetFileList() or [path]
    if (
        pixels < _LEAST_PIXELS
        or record_in(dataset)  # A copy of a whole mosaic may take hours, for a map of a small part.
        or not _is_slow(dataset, files)
        or len({(band.DataType, band.GetNoDataValue()) for band in bands}) > 1
    ):
        return None
    key = (
        path,
        *((found.size, found.mtime) for found in map(gdal.VSIStatL, files) if found),
        *(os.stat(file).st_mtime_ns for file in files if os.path.exists(file)),
    )
    if (known := _copies.get(key)) is not None:
        return known
    size = pixels * len(bands) * gdal.GetDataTypeSize(bands[0].DataType) // 8
    if 1.5 * size > shutil.disk_usage(tempfile.gettempdir()).free:
        job.warn(
            "{path} is slow to read, and there is no room for a temporary copy. Convert it to a tiled GeoTIFF.",
            path=path,
        )
        return None
    job.info("Decoding {path} once, into a temporary file of {size} MB.", path=path, size=1 + (size >> 20))
    copy = DecodedCopy()
    job.call(lambda: _write(path, copy, job))
    _copies[key] = copy
    return copy


def _is_slow(dataset: Any, files: list[str]) -> bool:
    width, height = dataset.GetRasterBand(1).GetBlockSize()
    is_compressed = dataset.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") is not None
    driver = dataset.GetDriver().ShortName
    return (
        driver in _SLOW_DRIVERS
        or (driver == "VRT" and any(file.lower().endswith(_SLOW_ENDINGS) for file in files))
        or any(file.startswith(_ARCHIVES) for file in files)
        or (is_compressed and width * height > _LARGEST_QUICK_BLOCK)
    )


def _write(path: str, copy: DecodedCopy, job: Job) -> None:
    """Strip by strip, emptying GDAL's block cache as it goes, which would otherwise grow to hold the image."""
    with failures_as(CANNOT_READ, path):
        source = opened(open_with_options(path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR))
        first, width, height = source.GetRasterBand(1), source.RasterXSize, source.RasterYSize
        options = ["TILED=YES", "BIGTIFF=IF_SAFER", "SPARSE_OK=TRUE", "INTERLEAVE=BAND", "PHOTOMETRIC=MINISBLACK"]
        target = opened(
            gdal.GetDriverByName("GTiff").Create(copy.path, width, height, source.RasterCount, first.DataType, options)
        )
        block = max(256, first.GetBlockSize()[1])
        rows = block * max(1, _CHUNK_BYTES // (block * width * source.RasterCount))
        for top in range(0, height, rows):
            job.check()
            strip = 0, top, width, min(rows, height - top)
            target.WriteRaster(*strip, opened(source.ReadRaster(*strip)))
            target.FlushCache()
            for number in range(1, source.RasterCount + 1):
                source.GetRasterBand(number).FlushCache()
