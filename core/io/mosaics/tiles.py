"""What a tile's header says, and whether two tiles can be parts of one image."""

from __future__ import annotations

import zlib
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal

from ...data.image import Grid
from ...data.sources import RasterSource
from ...data.tiles import Window
from ...runtime.messages import Message
from ..crs import crs_title, spatial_reference
from ..rasters.alpha import looks_like_transparency
from ..rasters.band_reads import read_band

_TOLERATED_DRIFT = 0.25  # pixels across a tile, from a pixel size that is rounded otherwise
_PROBE_SIDE = 8  # pixels
_RGB = "Red", "Green", "Blue"


class Band(NamedTuple):
    name: str
    role: str  # GDAL's colour interpretation
    nodata: float | None
    scale: float = 1.0
    offset: float = 0.0
    unit: str = ""


class TileFile(NamedTuple):
    path: str
    grid: Grid
    kind: str  # GDAL's data type
    bands: tuple[Band, ...]  # without transparency; three for a palette
    has_palette: bool
    transparency: str  # the band that holds it, as a virtual raster names it; empty if none does
    block: tuple[int, int]
    has_overviews: bool
    digest: int
    is_lossy: bool


class TileReader:
    def __init__(self) -> None:
        self._was_transparency: bool | None = None

    def read(self, dataset: Any, source: RasterSource, is_lossy: bool) -> TileFile:
        stored = [dataset.GetRasterBand(number) for number in range(1, dataset.RasterCount + 1)]
        first, transparency = stored[0], ""
        if len(stored) > 1 and stored[-1].GetColorInterpretation() == gdal.GCI_AlphaBand:
            if self._is_transparency(stored[-1]):
                transparency = str(stored.pop().GetBand())
        elif first.GetMaskFlags() == gdal.GMF_PER_DATASET:
            transparency = "mask,1"
        bands = tuple(_described(band, source) for band in stored)
        table = first.GetColorTable() if len(stored) == 1 else None
        if table is not None:
            clear = (index for index in range(table.GetCount()) if table.GetColorEntry(index)[3] == 0)
            nodata = next(clear, None) if bands[0].nodata is None else bands[0].nodata
            bands = tuple(Band("", role, nodata) for role in _RGB)
        return TileFile(
            source.path,
            Grid(first.YSize, first.XSize, dataset.GetGeoTransform(), source.crs or dataset.GetProjection()),
            "/".join(dict.fromkeys(gdal.GetDataTypeName(band.DataType) for band in stored)),
            bands,
            table is not None,
            transparency,
            tuple(first.GetBlockSize()),
            first.GetOverviewCount() > 0,
            digest_of(dataset),
            is_lossy,
        )

    def _is_transparency(self, band: Any) -> bool:
        """One corner is enough if it says what the last tile said as a whole."""
        corner = read_band(band, Window(0, 0, min(band.YSize, 16), min(band.XSize, 16)))
        if not corner.any() or (np.ptp(corner) == 0) != self._was_transparency:
            self._was_transparency = looks_like_transparency(band)
        return bool(self._was_transparency)


def digest_of(dataset: Any) -> int:
    """Of all that a mosaic takes for granted of a tile."""
    bands = map(dataset.GetRasterBand, range(1, dataset.RasterCount + 1))
    facts = [
        (dataset.RasterXSize, dataset.RasterYSize, [f"{each + 0.0:.11g}" for each in dataset.GetGeoTransform()]),
        [(gdal.GetDataTypeName(band.DataType), band.GetNoDataValue(), band.GetScale() or 1.0) for band in bands],
    ]
    return zlib.crc32(repr(facts).encode())


def rim_of(window: Window, side: int) -> list[Window]:
    """Squares in its corners and in the middles of its sides."""
    tops, lefts = ((start, (start + end - side) // 2, end - side) for start, end in (window[::2], window[1::2]))
    squares = [Window(top, left, top + side, left + side).clipped(window) for top in tops for left in lefts]
    return squares[:4] + squares[5:]


def flat_values_on_rim(dataset: Any) -> Iterator[float]:
    """Those that may be an untagged collar's: alike in all bands, and not masked."""
    bands = [dataset.GetRasterBand(number) for number in range(1, min(dataset.RasterCount, 3) + 1)]
    for square in rim_of(Window(0, 0, dataset.RasterYSize, dataset.RasterXSize), _PROBE_SIDE):
        values = np.array([read_band(band, square) for band in bands], float)
        if (values == values.flat[0]).all() and read_band(bands[0].GetMaskBand(), square).any():
            yield float(values.flat[0])


def difference(tile: TileFile, usual: TileFile) -> Message | None:
    """Why it cannot be joined to the usual one."""
    if not _is_same_crs(tile.grid.crs, usual.grid.crs):
        own, other = (crs_title(each.grid.crs) or "—" for each in (tile, usual))
        return Message("another CRS ({own}, not {usual})", own=own, usual=other)
    if len(tile.bands) != len(usual.bands):
        return Message("another number of bands ({own}, not {usual})", own=len(tile.bands), usual=len(usual.bands))
    for field in ("name", "role"):
        labels, others = ([getattr(band, field) for band in each.bands] for each in (tile, usual))
        if labels != others and sorted(labels) == sorted(others):
            return Message("bands in another order")
    if tile.kind != usual.kind:
        return Message("another data type ({own}, not {usual})", own=tile.kind, usual=usual.kind)
    if any(own[3:5] != other[3:5] for own, other in zip(tile.bands, usual.bands)):
        return Message("values with another scale or offset")
    drift = max(abs(tile.grid.transform[at] - usual.grid.transform[at]) for at in (1, 2, 4, 5))
    if drift * max(tile.grid.window.shape) > _TOLERATED_DRIFT * min(usual.grid.pixel_sides):
        own, other = (" × ".join(f"{side:.6g}" for side in each.grid.pixel_sides[::-1]) for each in (tile, usual))
        if own == other:
            return Message("a grid that is turned or flipped")
        return Message("another pixel size ({own}, not {usual})", own=own, usual=other)
    return None


def _described(band: Any, source: RasterSource) -> Band:
    """A value that is set as nodata in QGIS comes before the file's."""
    number, role = band.GetBand(), gdal.GetColorInterpretationName(band.GetColorInterpretation())
    nodata = None if number in source.ignore_file_nodata else band.GetNoDataValue()
    nodata = next((low for low, high in source.nodata_ranges.get(number, ()) if low == high), nodata)
    scaling = band.GetScale() or 1.0, band.GetOffset() or 0.0
    return Band(band.GetDescription(), "Undefined" if role == "Alpha" else role, nodata, *scaling, band.GetUnitType())


@lru_cache(maxsize=256)
def _is_same_crs(first: str, second: str) -> bool:
    """Programs word one CRS in many ways."""
    own, other = spatial_reference(first), spatial_reference(second)
    if own is None or other is None:
        return own is other
    same_but_for_axes = ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES", "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS"]
    return bool(own.IsSame(other, same_but_for_axes)) or own.ExportToProj4() == other.ExportToProj4() != ""
