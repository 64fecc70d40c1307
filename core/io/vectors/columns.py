"""What a layer's other columns say: the places of a table's rows, the order of strokes, and the design of a sample."""

from __future__ import annotations

import math
import re
import struct
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from osgeo import ogr

from ...data.cells import Cells, column_key, is_blank, read_numbers
from ...data.class_values import stroke_number, tidy_name
from ...data.design import (
    DESIGN_FIELDS,
    REFERENCE_FIELD,
    STRATUM_FIELDS,
    UNSURE_FIELD,
    is_marked_unsure,
    lost_fields,
    read_design,
)
from ...data.sources import ORDER_OF_STROKES, Layer
from ...runtime.messages import Message, UserError, listing, phrase
from ..crs import LONGITUDE_LATITUDE, wkt_of_code
from ..gdal_errors import failures_ignored

_UNIT = "(_m|_deg|_dd|_wgs_?84)?"
_DEGREES = f"(lon|long|lng|longitude?){_UNIT}", f"(lat|latitude?){_UNIT}"
# The likeliest first.
_PLACES = (
    ("wkt.*",),
    tuple(f"((point|coord|utm)_?)?{axis}(_?coord(inate)?)?{_UNIT}" for axis in "xy"),
    (f"(easting|east|este){_UNIT}", f"(northing|north|norte){_UNIT}"),
    _DEGREES,
    ("(the_)?geom(etry)?",),
)
_COMMA_POINT = re.compile(r"\s*POINT\s*\(\s*-?[\d,]+ +-?[\d,]+\s*\)\s*", re.I)
_NO_PLACE = phrase("Row {row} of “{layer}” has “{value}” in its column “{field}”, which is no coordinate. Correct it.")


def place_columns(header: Iterable[str]) -> list[str]:
    """The keys of a column of WKT, or of two of coordinates, or none."""
    keys = [*map(column_key, header)]
    for patterns in _PLACES:
        found = [next((key for key in keys if re.fullmatch(pattern, key)), "") for pattern in patterns]
        if all(found):
            return found
    return []


def telling_columns(header: Sequence[str], has_geometry: bool) -> dict[str, int]:
    """Those that `completed` needs, by key."""
    keys = [*map(column_key, header)]
    is_sample = set(STRATUM_FIELDS) <= set(keys) or lost_fields(header)
    wanted = [*((REFERENCE_FIELD, *DESIGN_FIELDS) if is_sample else ()), *(() if has_geometry else place_columns(keys))]
    return {key: keys.index(key) for key in (*wanted, ORDER_OF_STROKES) if key in keys}


def completed(layer: Layer, cells: Cells) -> Layer:
    """`cells` are the `telling_columns`, by feature."""
    if ORDER_OF_STROKES in cells:
        strokes = zip(layer.features, cells[ORDER_OF_STROKES])
        layer = replace(layer, order={feature.id: stroke_number(cell) for feature, cell in strokes})
    if set(cells) <= {ORDER_OF_STROKES}:
        return layer
    rows = [
        row
        for row, feature in enumerate(layer.features)
        if feature.wkb or not all(map(is_blank, (feature.value, *(column[row] for column in cells.values()))))
    ]
    cells = {key: [column[row] for row in rows] for key, column in cells.items()}
    layer = replace(layer, features=[layer.features[row] for row in rows])
    if keys := place_columns(cells):
        layer = _with_places(layer, {key: cells[key] for key in keys})
    if set(STRATUM_FIELDS) <= set(cells):
        return _with_design(layer, cells)
    if lost := lost_fields(cells):
        note = Message(
            "“{layer}” has lost these fields of its design, so its points count as plain ones: {fields}.",
            layer=layer.title,
            fields=listing(lost),
        )
        return replace(layer, notes=[*layer.notes, note])
    return layer


def _with_design(layer: Layer, cells: Cells) -> Layer:
    strata, draws = read_design(cells, layer.title)
    features, ids = layer.features, [feature.id for feature in layer.features]
    if UNSURE_FIELD in cells and column_key(layer.class_field) == REFERENCE_FIELD:
        marked = map(is_marked_unsure, cells[UNSURE_FIELD])
        features = [each._replace(value=None) if is_unsure else each for each, is_unsure in zip(features, marked)]
    return replace(layer, features=features, strata=dict(zip(ids, strata)), draws=dict(zip(ids, draws)))


def _with_places(layer: Layer, cells: Cells) -> Layer:
    def refusal(key: str, row: int) -> UserError:
        return UserError(_NO_PLACE, row=row + 1, layer=layer.title, value=tidy_name(cells[key][row])[:60], field=key)

    crs, first = layer.crs, next(iter(cells))
    if len(cells) == 1:
        shapes = [*map(_from_wkt, cells[first])]
        if not any(shapes) and (filled := [row for row, cell in enumerate(cells[first]) if not is_blank(cell)]):
            raise refusal(first, filled[0])
    else:
        found = read_numbers(cells)
        for key, column in found.items():
            for row, number in enumerate(column):
                if not math.isfinite(number) and not is_blank(cells[key][row]):
                    raise refusal(key, row)
        points = [*zip(*found.values())]
        shapes = [b"" if math.isnan(x + y) else struct.pack("<BI2d", 1, ogr.wkbPoint, x, y) for x, y in points]
        if not crs and re.fullmatch(_DEGREES[0], first) and not any(abs(x) > 360 or abs(y) > 360 for x, y in points):
            crs = wkt_of_code(LONGITUDE_LATITUDE)
    return replace(layer, features=[each._replace(wkb=wkb) for each, wkb in zip(layer.features, shapes)], crs=crs)


def _from_wkt(cell: Any) -> bytes:
    text = tidy_name(cell)
    with failures_ignored():
        geometry = ogr.CreateGeometryFromWkt(text.replace(",", ".") if _COMMA_POINT.fullmatch(text) else text)
        if geometry is not None:
            return bytes(geometry.ExportToIsoWkb())
    return b""
