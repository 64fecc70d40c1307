"""A mosaic's style. Without one, QGIS stands still on loading it until it has read every tile for its statistics."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from osgeo import gdal

from ...data.tiles import Window
from ..gdal_errors import failures_ignored
from ..open_options import open_with_options
from ..rasters.band_reads import read_band
from ..rasters.legend_files import qml
from .tiles import TileFile

_PROBES, _RADIUS = 8, 128  # tiles; pixels round the centre of each
_COLOURS = "red", "green", "blue"


def style_of(tiles: Sequence[TileFile], is_masked: bool) -> str:
    """QGIS shows a mask of all the bands as one more band."""
    first, roles = tiles[0], [band.role.lower() for band in tiles[0].bands]
    if len(roles) < 3:
        kind, shown = 'type="singlebandgray" gradient="BlackToWhite" grayBand="1"', {"contrast": 1}
    else:
        numbers = [roles.index(each) + 1 for each in _COLOURS] if set(_COLOURS) <= set(roles) else [1, 2, 3]
        kind = 'type="multibandcolor" ' + " ".join(f'{name}Band="{number}"' for name, number in zip(_COLOURS, numbers))
        shown = {f"{name}Contrast": number for name, number in zip(_COLOURS, numbers)}
    is_picture = first.has_palette or (first.kind == "Byte" and first.bands[0].scale == 1)
    stretches = [
        f"<{name}Enhancement><minValue>{low!r}</minValue><maxValue>{high!r}</maxValue>"
        f"<algorithm>StretchToMinimumMaximum</algorithm></{name}Enhancement>\n"
        for name, number in shown.items()
        for low, high in [(0, 255) if is_picture else _range_of(tiles, number)]
    ]
    return qml(kind, "".join(stretches), alpha_band=len(roles) + 1 if is_masked else -1)


def _range_of(tiles: Sequence[TileFile], number: int) -> list[float]:
    found, band = [np.empty(0)], tiles[0].bands[number - 1]
    for tile in tiles[:: 1 + len(tiles) // _PROBES]:
        row, column = map(int, tile.grid.window.centre)
        with failures_ignored():
            if dataset := open_with_options(tile.path, gdal.OF_RASTER):
                window = Window(row, column, row, column).grown(_RADIUS).clipped(tile.grid.window)
                values = read_band(dataset.GetRasterBand(number), window).astype(float)
                found.append(
                    values[(np.abs(values) < 1e37) & (values != 0) & (values != tile.bands[number - 1].nodata)]
                )
    values = np.concatenate(found) * band.scale + band.offset
    return [*map(float, np.percentile(values, [2, 98]))] if values.size else [0.0, 1.0]
