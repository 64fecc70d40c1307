"""What a raster says of the meaning of its values: scale, offset, unit and vertical datum."""

from __future__ import annotations

import os
import re
from typing import Any, NamedTuple

from osgeo import osr

from ..file_errors import CANNOT_READ
from ..gdal_errors import failures_as, failures_ignored
from .raster import Raster, open_dataset

_METRES = {
    r"m|met(re|er|ro)s?|mètres?": 1.0,
    r"dm|decimet(re|er)s?": 0.1,
    r"cm|centimet(re|er)s?": 0.01,
    r"mm|millimet(re|er)s?": 0.001,
    r"km|kilomet(re|er)s?": 1000.0,
    r"(us)?(survey)?(ft|foot|feet)us|us(survey)?(ft|foot|feet)|survey(ft|foot|feet)": 1200 / 3937,
    r"(international|intl)?(ft|foot|feet)(international|intl)?|pieds?|pies?": 0.3048,
}
_CALIBRATED = re.compile(r"r[eé]fle[ck]tan[cz]|radianc|temp[eé]rat|kelvin|celsius|backscatter|ndvi|ndre|ndwi", re.I)


class Declared(NamedTuple):
    """Of one channel. Its stored value times `scale`, plus `offset`, is in `unit`."""

    scale: float = 1.0
    offset: float = 0.0
    unit: str = ""
    is_calibrated: bool = False  # a physical quantity, which does not depend on the exposure


def declared_by(raster: Raster) -> list[Declared]:
    if raster.has_palette:
        return [Declared()] * raster.channel_count
    with failures_as(CANNOT_READ, raster.source.path):
        dataset = open_dataset(raster.source.path)
        return [_of_band(dataset.GetRasterBand(number), raster.source.path) for number in raster.bands]


def to_metres(heights: Raster) -> tuple[float, float]:
    """The scale and offset that give metres. The band's own unit comes before that of a vertical CRS."""
    scale, offset, unit, _ = declared_by(heights)[0]
    word = re.sub(r"[\W_]", "", unit.casefold())
    metres = next((size for words, size in _METRES.items() if re.fullmatch(words, word)), None)
    if metres is None:
        vertical = _vertical_crs(heights)
        metres = vertical.GetTargetLinearUnits("VERT_CS") if vertical else 1.0
    return scale * metres, offset * metres


def vertical_datum(heights: Raster) -> str:
    """Its name; empty if none is declared."""
    vertical = _vertical_crs(heights)
    name = (vertical and vertical.GetAttrValue("VERT_DATUM")) or ""
    return "" if name.casefold().startswith("unknown") else name


def _of_band(band: Any, path: str) -> Declared:
    scale, offset = band.GetScale() or 1.0, band.GetOffset() or 0.0
    if not (1e-30 < abs(scale) < 1e30 and abs(offset) < 1e30):
        scale, offset = 1.0, 0.0
    unit = band.GetUnitType() or band.GetMetadataItem("UNITS") or ""
    is_named_so = _CALIBRATED.search(f"{band.GetDescription()} {unit} {os.path.basename(path)}")
    return Declared(scale, offset, unit, (scale, offset) != (1, 0) or bool(is_named_so))


def _vertical_crs(raster: Raster) -> Any:
    """The CRS that QGIS gives a layer may lack the vertical part of the file's."""
    with failures_as(CANNOT_READ, raster.source.path):
        own = open_dataset(raster.source.path).GetProjection()
    for wkt in filter(None, (raster.grid.crs, own)):
        reference = osr.SpatialReference()
        with failures_ignored():
            if reference.ImportFromWkt(wkt) == 0 and reference.IsVertical():
                return reference
    return None
