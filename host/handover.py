"""What an engine lacks of QGIS's own GDAL: its settings, its credentials, and the rasters that only it can read."""

from __future__ import annotations

import os
import re
import shutil
import tempfile
import weakref
from functools import reduce
from typing import Any

from osgeo import gdal, osr
from qgis.core import QgsProjUtils

from ..core.data.sources import rasters_in
from ..core.io.credentials import unlocked
from ..core.io.file_errors import CANNOT_READ
from ..core.io.gdal_errors import cancellable, failures_as, failures_ignored, opened
from ..core.io.mosaics.record import check_tiles
from ..core.io.open_options import open_with_options
from ..core.io.rasters.decoded_copy import DecodedCopy
from ..core.io.rasters.opening import refuse_unusable
from ..core.io.rasters.raster import format_of
from ..core.runtime.job import Feedback, Job
from ..core.runtime.messages import UserError
from ..core.setup.engines import Engine

_IN_MEMORY = re.compile(r"/vsimem/|\bMEM:::", re.IGNORECASE)
_NETWORK = re.compile(r"/vsi(?:s3|gs|az|adls|oss|swift|curl|webhdfs)(?:_streaming)?/")
# Before release 3.8, GDAL cannot list what has been set.
_SETTINGS = (
    *(f"GDAL_HTTP_{name}" for name in ("PROXY", "PROXYUSERPWD", "USERAGENT", "AUTH", "USERPWD", "BEARER", "COOKIE")),
    *(f"GDAL_HTTP_{name}" for name in ("HEADERS", "HEADER_FILE", "TIMEOUT", "MAX_RETRY", "UNSAFESSL")),
    *("GDAL_HTTPS_PROXY", "GDAL_PROXY_AUTH", "GDAL_CACHEMAX", "GDAL_NUM_THREADS", "GDAL_DISABLE_READDIR_ON_OPEN"),
    *("GDAL_PAM_ENABLED", "GDAL_GEOREF_SOURCES", "GTIFF_SRS_SOURCE", "GTIFF_POINT_GEO_IGNORE", "VSI_CACHE"),
)
_CREDENTIALS = ("AWS_S3_ENDPOINT", "AWS_HTTPS", "AWS_VIRTUAL_HOSTING", "AWS_REGION", "CPL_GS_ENDPOINT")
_READS_TABLES_IN_TIFF = 3120000  # From 3.12, GDAL puts a map's attribute table where an older one does not look.
_CREATION = ["TILED=YES", "BIGTIFF=IF_SAFER", "INTERLEAVE=BAND", "COPY_SRC_OVERVIEWS=YES"]

# The preview and a run share a copy.
_copies: weakref.WeakValueDictionary[Any, DecodedCopy] = weakref.WeakValueDictionary()


class Handover:
    """`surroundings` is the engine's module of that name."""

    def __init__(self, engine: Engine, surroundings: Any, feedback: Feedback) -> None:
        self._surroundings, self._feedback = surroundings, feedback
        self._seen: dict[str, DecodedCopy | None] = {}
        options = gdal.GetConfigOptions() if hasattr(gdal, "GetConfigOptions") else {}
        options.update({name: value for name in _SETTINGS if (value := gdal.GetConfigOption(name)) is not None})
        if int(gdal.VersionInfo()) < _READS_TABLES_IN_TIFF:
            options["GTIFF_WRITE_RAT_TO_PAM"] = "YES"
        allowed = engine.environment(options)
        surroundings.adopt(
            {name: value for name, value in options.items() if allowed.get(name) == value},
            [*QgsProjUtils.searchPaths(), *(osr.GetPROJSearchPaths() or ())],
            bool(getattr(osr, "GetPROJEnableNetwork", bool)()),
        )

    def prepare(self, arguments: Any) -> None:
        """Make every raster among a call's arguments readable there."""
        for path in (unlocked(source.path) for source in rasters_in(arguments)):
            if path not in self._seen:
                is_readable = not _IN_MEMORY.search(path) and self._surroundings.can_read(path, _credentials_of(path))
                self._seen[path] = None if is_readable else self._copy(path)

    def _copy(self, path: str) -> DecodedCopy | None:
        """None if QGIS cannot read it either, which the run will tell."""
        dataset = None
        with failures_ignored():
            dataset = open_with_options(path, gdal.OF_RASTER)
        if dataset is None:
            return None
        job = Job(self._feedback)
        refuse_unusable(dataset, path, ())
        check_tiles(dataset, path, job)  # The copy no longer knows them.
        files = dataset.GetFileList() or []
        is_on_disk = bool(files) and all(map(os.path.isfile, files))  # Of anything else, no change can be told.
        key = (path, *((os.stat(each).st_mtime_ns, os.stat(each).st_size) for each in files)) if is_on_disk else None
        copy = _copies.get(key) or _copied(dataset, path, job)
        if key:
            _copies[key] = copy
        self._surroundings.stand_in(path, copy.path, files, format_of(dataset))
        return copy


def _credentials_of(path: str) -> dict[str, str]:
    """Those that GDAL holds for the path's bucket, or for all."""
    if not (system := _NETWORK.search(path)):
        return {}
    listed = re.findall(
        r"<Option name=['\"](\w+)", gdal.GetFileSystemOptions(system[0].replace("_streaming", "")) or ""
    )
    of_path = getattr(gdal, "GetPathSpecificOption", None) or getattr(gdal, "GetCredential", None)
    found = {
        name: of_path(path[system.start() :], name, None) if of_path else gdal.GetConfigOption(name)
        for name in (*listed, *_CREDENTIALS, *_SETTINGS)
    }
    return {name: value for name, value in found.items() if value not in (None, os.environ.get(name))}


def _copied(dataset: Any, path: str, job: Job) -> DecodedCopy:
    bands = [dataset.GetRasterBand(number) for number in range(1, dataset.RasterCount + 1)]
    kind = reduce(gdal.DataTypeUnion, (band.DataType for band in bands))
    size = dataset.RasterXSize * dataset.RasterYSize * len(bands) * gdal.GetDataTypeSize(kind) // 8
    if 1.5 * size > shutil.disk_usage(tempfile.gettempdir()).free:
        raise UserError(
            "Only QGIS can read {path}, and there is no room for a temporary copy of {size} MB. Export the area that "
            "you need to GeoTIFF and use that instead.",
            path=path,
            size=1 + (size >> 20),
        )
    job.info("Decoding {path} once, into a temporary file of {size} MB.", path=path, size=1 + (size >> 20))
    copy = DecodedCopy()

    def write() -> None:
        with cancellable(lambda _: job.check()) as callback, failures_as(CANNOT_READ, path):
            is_even = all(band.DataType == kind for band in bands)
            source = dataset if is_even else opened(gdal.Translate("", dataset, format="VRT", outputType=kind))
            written = opened(gdal.GetDriverByName("GTiff").CreateCopy(copy.path, source, 0, _CREATION, callback))
            written.FlushCache()
            if len({str(band.GetNoDataValue()) for band in bands}) > 1:  # A GeoTIFF has one for all.
                copy.path += ".vrt"
                mended = opened(gdal.GetDriverByName("VRT").CreateCopy(copy.path, written))
                for number, band in enumerate(bands, 1):
                    own, nodata = mended.GetRasterBand(number), band.GetNoDataValue()
                    own.DeleteNoDataValue() if nodata is None else own.SetNoDataValue(nodata)
                del own, mended

    job.call(write)
    return copy
