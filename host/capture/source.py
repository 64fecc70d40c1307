"""A raster layer, noted on the main thread so that it can be read on others."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from qgis.core import QgsDataSourceUri, QgsRasterLayer, QgsRectangle

from ...core.data.image import Grid
from ...core.io.rasters.alpha import holds_data_as_alpha
from ..layers import crs_wkt
from ..project import gdal_path, is_web_layer

_READERS = 4  # requests in flight
_CELL = 512  # pixels a side of a request, where the service has no tiles
_ALPHA = 6  # one of QGIS's colour interpretations, whose enum has moved
_NUMBER = r"-?\d[\d.e+-]*"


class Level(NamedTuple):
    """One resolution of a layer, and the squares that it is read in."""

    grid: Grid
    tile_size: int = _CELL
    is_tiled: bool = False  # The squares are the service's own.


class Source:
    """It outlives the layer, and holds nothing that may be told: the layer's name or address may have a key in it."""

    def __init__(self, layer: QgsRasterLayer) -> None:
        provider = layer.dataProvider()
        self.is_remote, self.extent, self.crs = is_web_layer(layer), provider.extent(), crs_wkt(layer.crs())
        self.levels = self._levels_of(provider)  # the finest first; none if the service draws at any size
        self.file = gdal_path(layer) if layer.providerType() == "gdal" and not self.is_remote else ""
        self.alpha_band = self._alpha_band_of(provider)
        # For one ArcGIS tile, QGIS asks for three of its neighbours too.
        is_greedy = layer.providerType() == "arcgismapserver" and bool(self.levels)
        self.providers = [provider.clone() for _ in range(_READERS if self.is_remote and not is_greedy else 1)]
        for each in self.providers:
            each.enableProviderResampling(False)

    def level_at(self, size: float) -> Level:
        """With pixels of that many units of the CRS."""
        return Level(self._grid(size, size, self.extent.xMinimum(), self.extent.yMaximum()))

    def _alpha_band_of(self, provider: Any) -> int:
        """0 if there is none. A file may tag its near-infrared as alpha."""
        last = provider.bandCount()
        if last < 2 or int(provider.colorInterpretation(last)) != _ALPHA:
            return 0
        return 0 if self.file and holds_data_as_alpha(self.file) else last

    def _levels_of(self, provider: Any) -> list[Level]:
        extent: QgsRectangle = self.extent
        if resolutions := sorted(provider.nativeResolutions()):
            return [
                Level(self._grid(size, size, west, north), tile_size, True)
                for size, (west, north, tile_size) in zip(resolutions, _tile_layouts(provider, resolutions))
            ]
        if not (provider.xSize() and provider.ySize()):
            return []
        sides = extent.height() / provider.ySize(), extent.width() / provider.xSize()
        # GDAL's own drivers of tile services have a level for each zoom.
        is_pyramid = self.is_remote and provider.name() == "gdal"
        return [
            Level(self._grid(sides[0] * 2**up, sides[1] * 2**up, extent.xMinimum(), extent.yMaximum()), 256, True)
            if is_pyramid
            else Level(self._grid(*sides, extent.xMinimum(), extent.yMaximum()))
            for up in range(max(1, provider.xSize().bit_length() - 8) if is_pyramid else 1)
        ]

    def _grid(self, down: float, across: float, west: float, north: float) -> Grid:
        height, width = (north - self.extent.yMinimum()) / down, (self.extent.xMaximum() - west) / across
        return Grid(max(1, round(height)), max(1, round(width)), (west, across, 0, north, 0, -down), self.crs)


def _tile_layouts(provider: Any, resolutions: list[float]) -> list[tuple[float, float, int]]:
    """The west and north of each level's first tile, and its size. QGIS tells them only in a layer's description."""
    extent, told = provider.extent(), provider.htmlMetadata()
    corner, uri = (extent.xMinimum(), extent.yMaximum()), QgsDataSourceUri()
    uri.setEncodedUri(provider.dataSourceUri())
    # A matrix has: scale, tile size in pixels and in units, matrix size in tiles and in units, top, left, bottom, right
    cells = re.sub(r' title="[^"]*"|</?font[^>]*>', "", told)  # Some are marked in red.
    rows = [list(map(float, re.findall(_NUMBER, row))) for row in re.findall(rf"(?:<td>{_NUMBER}</td>){{13}}", cells)]
    if rows := [row for row in rows if row[1]]:
        rows = [min(rows, key=lambda row: abs(row[3] / row[1] / size - 1)) for size in resolutions]
        corners = [corner if uri.param("type") == "xyz" else (row[10], row[9]) for row in rows]
        return [(west, north, int(row[1])) for (west, north), row in zip(corners, rows)]
    # ArcGIS
    named = dict(re.findall(rf">(x|y|cols)</td><td>({_NUMBER})<", told.partition(">tileInfo<")[2])[::-1])
    if len(named) == 3:
        return [(float(named["x"]), float(named["y"]), int(float(named["cols"])))] * len(resolutions)
    return [(*corner, 256)] * len(resolutions)
