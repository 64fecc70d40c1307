"""Inputs as plain data, the same whether they come from QGIS or from files. Standard library only."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..runtime.messages import Message, UserError, listing, phrase
from .cells import find_column
from .design import Draw, Stratum

# The kinds of raster that make up a map.
CLASSES, CONFIDENCE, PROBABILITIES = "classes", "confidence", "probabilities"
UNCHANGED = 0  # the code in a change map

TABLE_ENDINGS, JSON_ENDINGS = (".csv", ".tsv", ".psv", ".txt"), (".geojson", ".json")

# The field that numbers a layer's strokes in the order in which they were drawn.
ORDER_OF_STROKES = "stroke"
# Where fixes hold their class, if they lack the training layer's field.
FIELDS_OF_FIXES = ("code", "class", "name")

NO_FIELD_OF_FIXES = phrase("The fixes in “{layer}” need a field that holds their class, named one of: {names}.")
NO_CLASS_FIELD = phrase("No class field is given. Name the field that holds each feature's class.")
NO_SUCH_FIELD = phrase("The layer “{layer}” has no field “{name}”. Its fields are: {fields}.")
UNREADABLE_TEXT = phrase(
    "The classes of “{layer}” are not in the encoding that it is read with, and cannot be told apart. "
    "Set the encoding under Layer Properties > Source, or save the file as UTF-8."
)
GUESSED_ENCODING = phrase(
    "The encoding of “{layer}” is in doubt, and its classes are read as: {names}. "
    "If they look wrong, set the encoding under Layer Properties > Source, or save the file as UTF-8."
)
# It names no layer, since a name may be an address with a key in it.
WEB_MAP = phrase(
    "A web map or a virtual layer is not an image file. Save the area that you need with “Capture web imagery” "
    "(vhr:capture), and use that."
)
WEB_DRIVERS = ("WMS", "WMTS", "WCS", "OGCAPI")  # of GDAL


class DatumChoices(NamedTuple):
    """The transformations between CRSs that a QGIS project has chosen."""

    operations: Sequence[tuple[str, str, str]] = ()  # source WKT, target WKT, and a PROJ string that takes x first
    project_crs: str = ""  # WKT, in which the user sees the layers together


@dataclass(frozen=True)
class RasterSource:
    """A GDAL path, and what the user has said about it beyond the file itself."""

    path: str
    nodata_ranges: Mapping[int, Sequence[Sequence[float]]] = field(default_factory=dict)  # band -> (low, high) pairs
    ignore_file_nodata: Sequence[int] = ()  # bands
    crs: str = ""  # WKT that replaces the file's
    class_styles: Mapping[int, tuple[str, str]] = field(default_factory=dict)  # code -> (name, colour), as QGIS shows
    shared_path: str = ""  # for other computers, if `path` holds a password from QGIS's own store
    datums: DatumChoices = field(default_factory=DatumChoices)


class Feature(NamedTuple):
    id: int
    wkb: bytes
    value: Any = None  # of the class field
    name: Any = None


@dataclass(frozen=True)
class Layer:
    title: str
    features: Sequence[Feature]
    crs: str = ""  # WKT
    colours: Mapping[Any, str] = field(default_factory=dict)  # class value -> "#rrggbb"
    files: Sequence[str] = ()
    codes: Mapping[Any, int] = field(default_factory=dict)  # class name -> the code that it keeps
    notes: Sequence[Message] = ()  # warnings from reading it
    class_field: str = ""
    strata: Mapping[int, Stratum] = field(default_factory=dict)  # by feature id, for a sample with a design
    draws: Mapping[int, Draw] = field(default_factory=dict)  # likewise
    order: Mapping[int, int] = field(default_factory=dict)  # by feature id; 0, the first, if it has none
    datums: DatumChoices = field(default_factory=DatumChoices)


@dataclass(frozen=True)
class Plots:
    """Features with all their fields. Dates and times are ISO 8601 text."""

    title: str
    fields: Sequence[tuple[str, type]]
    rows: Sequence[Sequence[Any]]
    shapes: Sequence[bytes]  # WKB
    crs: str = ""  # WKT
    files: Sequence[str] = ()
    datums: DatumChoices = field(default_factory=DatumChoices)


def rasters_in(value: Any) -> Iterator[RasterSource]:
    """Those among arguments, however they are nested."""
    if isinstance(value, RasterSource):
        yield value
    elif isinstance(value, (list, tuple, dict)):
        for item in value.values() if isinstance(value, dict) else value:
            yield from rasters_in(item)


def field_columns(header: Sequence[str], layer: str, *names: str | None) -> list[int]:
    """-1 for a name that is not given."""
    for name in filter(None, names):
        if find_column(header, name) < 0:
            raise UserError(NO_SUCH_FIELD, layer=layer, name=name, fields=listing(header))
    return [find_column(header, name) for name in names]
