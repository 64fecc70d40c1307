"""A mosaic as a virtual raster's XML. GDAL's own builder drops tiles, and lets a collar hide its neighbour."""

from __future__ import annotations

import html
import math
import os
import zlib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from osgeo import gdal

from ..gdal_errors import failures_ignored
from ..open_options import open_with_options, split_options
from .layout import Layout, Placed
from .record import DOMAIN, KEY, Entry, record_text
from .tiles import flat_values_on_rim

_FILLS = {"Byte": 255, "UInt16": 65535}
_COLLAR_PROBES = 8  # tiles
# Lossy compression moves a collar's values beside its edge by up to 40. These tables move them back.
_NEAR_COLLAR: dict[Any, str] = {0: "0:0,40:0,41:41,255:255", 255: "0:0,214:214,215:255,255:255"}


class Document:
    """Gaps are nodata if the tiles share a nodata value or hold floats, and are otherwise masked."""

    def __init__(self, layout: Layout, folder: Path) -> None:
        self._layout, self._tiles = layout, [each.tile for each in layout.placed]
        self._first, self._paths = self._tiles[0], {tile.path: _stored(tile.path, folder) for tile in self._tiles}
        values = {tuple(str(band.nodata) for band in tile.bands) for tile in self._tiles}
        is_plain = not any(tile.transparency or tile.has_palette for tile in self._tiles)
        self._has_nodata = any(band.nodata is not None for tile in self._tiles for band in tile.bands)
        self._shares_nodata = is_plain and len(values) == 1 and "None" not in next(iter(values))
        self._is_whole = layout.is_seamless and not (self._has_nodata or any(t.transparency for t in self._tiles))
        self._is_float = self._first.kind.startswith("Float")
        is_masked = not (self._is_whole or self._shares_nodata or self._is_float)
        self._masks_each_band, self.has_one_mask = is_masked and self._has_nodata, is_masked and not self._has_nodata
        collar = None if layout.is_seamless else _collar_of(layout.placed)
        self._has_collar, usual = collar is not None, math.nan if self._is_float and not layout.is_seamless else 0
        self._collar = usual if collar is None else collar

    def text(self, left_out: Sequence[str]) -> str:
        grid, numbers = self._layout.grid, range(1, len(self._first.bands) + 1)
        body = [
            _element("SRS", html.escape(grid.crs)) if grid.crs else "",
            _element("GeoTransform", ", ".join(repr(float(each)) for each in grid.transform)),
            *map(self._band, numbers),
            self._mask(1) if self.has_one_mask else "",
        ]
        tiles = [Entry(*self._paths[each.tile.path], each.tile.digest, each.is_outer) for each in self._layout.placed]
        record = html.escape(
            record_text(
                tiles, left_out, self._layout.is_seamless, self._layout.start, zlib.crc32("".join(body).encode())
            )
        )
        body.append(_element("Metadata", _element("MDI", record, key=KEY), domain=DOMAIN))
        return _element("VRTDataset", "\n".join(["", *body, ""]), rasterXSize=grid.width, rasterYSize=grid.height)

    def _band(self, number: int) -> str:
        band, placed = self._first.bands[number - 1], self._layout.placed
        nodata = band.nodata if self._shares_nodata else "nan" if self._is_float and not self._is_whole else None
        facts = {"Description": band.name, "ColorInterp": band.role, "UnitType": band.unit}
        parts = [_element(name, html.escape(value)) for name, value in facts.items() if value]
        if (band.scale, band.offset) != (1, 0):
            parts += [_element("Scale", band.scale), _element("Offset", band.offset)]
        if nodata is not None:
            parts.append(_element("NoDataValue", nodata))
        elif self._collar:  # The masked gaps, in the collar's colour, join it to the border, where it is sought.
            parts += [_element("NoDataValue", self._collar), _element("HideNoDataValue", 1)]
        if self._collar or nodata is not None:  # Where no neighbour has data, the collar's value stays as it is.
            parts += [self._values(each, number, "") for each in placed if _is_untagged(each)]
        parts += [self._values(each, number, self._clearing(each, number)) for each in placed]
        if any(self._noisy_collar(each) is not None for each in placed):  # Again, and what is near it gives way too.
            parts += [self._without_noise(each, number) for each in placed if each.overlaps]
        parts.append(self._mask(number) if self._masks_each_band else "")
        return _element("VRTRasterBand", "\n".join(["", *parts, ""]), dataType=self._first.kind, band=number)

    def _clearing(self, placed: Placed, number: int) -> str:
        """What lets the tiles beneath show through."""
        if (nodata := placed.tile.bands[number - 1].nodata) is not None:
            return _element("NODATA", nodata)
        if placed.tile.transparency:
            return _element("UseMaskBand", "true") if int(gdal.VersionInfo()) >= 3030000 else _element("NODATA", 0)
        return _element("NODATA", self._collar) if _is_untagged(placed) else ""

    def _noisy_collar(self, placed: Placed) -> float | None:
        """Its value, if it overlaps and lossy compression has disturbed it."""
        tile = placed.tile
        value = self._collar if self._has_collar and _is_untagged(placed) else tile.bands[0].nodata
        return value if placed.overlaps and tile.is_lossy and tile.kind == "Byte" and value in _NEAR_COLLAR else None

    def _without_noise(self, placed: Placed, number: int) -> str:
        """GDAL looks for nodata before it looks a value up, so that is done in a virtual raster within this one."""
        if (collar := self._noisy_collar(placed)) is None:
            return self._values(placed, number, self._clearing(placed, number))
        whole = placed.tile.grid.window
        source = self._source(placed._replace(window=whole), number, _element("LUT", _NEAR_COLLAR[collar]))
        band = _element("VRTRasterBand", source, dataType="Byte", band=1)
        inner = _element("VRTDataset", band, rasterXSize=whole.right, rasterYSize=whole.bottom)
        return self._source(placed, 1, _element("NODATA", collar), inner)

    def _values(self, placed: Placed, number: int, clearing: str) -> str:
        if placed.tile.has_palette:
            return self._source(placed, 1, clearing + _element("ColorTableComponent", number))
        return self._source(placed, number, clearing)

    def _mask(self, number: int) -> str:
        opaque, sources = _element("ScaleOffset", 255) + _element("ScaleRatio", 0), []
        for placed in self._layout.placed:
            tile, nodata = placed.tile, placed.tile.bands[number - 1].nodata
            band, clear = (tile.transparency, 0) if tile.transparency else (1 if tile.has_palette else number, nodata)
            sources.append(self._source(placed, band, opaque + ("" if clear is None else _element("NODATA", clear))))
        return _element("MaskBand", _element("VRTRasterBand", "\n".join(sources), dataType="Byte"))

    def _source(self, placed: Placed, band: int | str, more: str, inner: str = "") -> str:
        tile, (name, is_relative) = placed.tile, self._paths[placed.tile.path]
        (name, options), (height, width) = (inner, []) if inner else split_options(name), placed.window.shape
        pairs = (option.partition("=") for option in options)
        opening = "".join(_element("OOI", html.escape(value), key=key) for key, _, value in pairs)
        size, block = {"xSize": width, "ySize": height}, {"BlockXSize": tile.block[0], "BlockYSize": tile.block[1]}
        parts = [
            _element("SourceFilename", html.escape(name), relativeToVRT=int(is_relative and not inner)),
            _element("OpenOptions", opening) if opening else "",
            _element("SourceBand", band),
            # With these, GDAL opens a tile only when it reads it.
            _element("SourceProperties", RasterXSize=width, RasterYSize=height, DataType=tile.kind, **block),
            _element("SrcRect", xOff=0, yOff=0, **size),
            _element("DstRect", xOff=placed.window.left, yOff=placed.window.top, **size),
        ]
        return _element("ComplexSource" if more else "SimpleSource", "".join(parts) + more)


def _is_untagged(placed: Placed) -> bool:
    """It overlaps another, and does not say where it has no data."""
    tile = placed.tile
    return placed.overlaps and not (tile.transparency or tile.has_palette) and tile.bands[0].nodata is None


def _collar_of(placed: list[Placed]) -> float | None:
    """The usual fill that the rims of some tiles show most, if any do."""
    kind, suspects = placed[0].tile.kind, [each.tile for each in placed if each.overlaps or each.is_outer]
    counts = dict.fromkeys((math.nan, 0, -9999) if kind.startswith("Float") else (0, _FILLS.get(kind, -9999)), 0)
    for tile in suspects[:: 1 + len(suspects) // _COLLAR_PROBES]:
        with failures_ignored():
            if not tile.has_palette and (dataset := open_with_options(tile.path, gdal.OF_RASTER)):
                for value in filter(counts.__contains__, flat_values_on_rim(dataset)):
                    counts[value] += 1
    return max(counts, key=counts.__getitem__) if any(counts.values()) else None


def _stored(source: str, folder: Path) -> tuple[str, bool]:
    """Relative to the mosaic where that can be, so that both can be moved together."""
    path = split_options(source)[0]
    if not os.path.isfile(path):
        return source, False
    real, options = os.path.join(os.path.realpath(os.path.dirname(path)), os.path.basename(path)), source[len(path) :]
    with suppress(ValueError):  # on another drive
        return Path(os.path.relpath(real, folder)).as_posix() + options, True
    return real + options, False


def _element(name: str, content: Any = "", **attributes: Any) -> str:
    listed = "".join(f' {key}="{html.escape(str(value))}"' for key, value in attributes.items())
    return f"<{name}{listed}>{content}</{name}>"
