"""Reading labelled features from a file."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...data.cells import Cells, is_blank
from ...data.class_values import class_key
from ...data.design import REFERENCE_FIELD, class_field_of
from ...data.sources import (
    GUESSED_ENCODING,
    JSON_ENDINGS,
    TABLE_ENDINGS,
    UNREADABLE_TEXT,
    Feature,
    Layer,
    field_columns,
)
from ...runtime.messages import Message, UserError, listing
from ..credentials import unlocked
from ..file_errors import CANNOT_READ
from ..gdal_errors import failures_as, failures_ignored, opened
from ..open_options import open_with_options, split_options
from .columns import completed, telling_columns
from .text_files import as_plain_json, crs_beside, read_table


def read_layer(
    path: str | os.PathLike, class_field: str | None = None, name_field: str | None = None, layer: str | None = None
) -> Layer:
    """Read labelled features from a vector file, to pass as `training`, `validation`, `reference` or `mask`.

    Parameters
    ----------
    path : path
        A vector file that GDAL reads, or a CSV table with the columns X and Y, lon and lat, or WKT.
    class_field : str, optional
        The field of class codes or names.
    name_field : str, optional
        The field of names for the legend, if `class_field` holds codes.
    layer : str, optional
        The layer's name. By default the first, or the one that `path` names after “|layername=”.

    Returns
    -------
    Layer
        Its `features` each have an `id`, a geometry as `wkb`, a class `value` and a `name`.

    Raises
    ------
    UserError
        If the file is unreadable, or lacks the layer or a field.
    """
    path, options = split_options(unlocked(path))
    path, _, named = path.partition("|layername=")
    return completed(*_as_stored(path, class_field, name_field, layer or named, options))


def holds_labelled_points(path: str) -> bool:
    """Even if their design is damaged."""
    with suppress(UserError):
        layer, cells = _as_stored(path, REFERENCE_FIELD, None, "", [])
        return bool(cells) and not all(is_blank(feature.value) for feature in layer.features)
    return False


def _as_stored(
    path: str, class_field: str | None, name_field: str | None, layer: str, options: list[str]
) -> tuple[Layer, Cells]:
    if path.lower().endswith(TABLE_ENDINGS) and not options and (table := read_table(path)):
        columns = _Columns(Path(path).stem, table.header, class_field, name_field, has_geometry=False)
        for number, row in enumerate(table.rows, 1):
            columns.add(number, b"", row.__getitem__)
        return columns.as_layer(crs_beside(path), [path])
    try:
        return _read_with_gdal(path, class_field, name_field, layer, options)
    except UserError as error:
        if error.message.template != CANNOT_READ or not path.lower().endswith(JSON_ENDINGS):
            raise
        with as_plain_json(path) as copy:
            try:
                found, cells = _read_with_gdal(copy, class_field, name_field, layer, options)
            except UserError as again:
                raise (error if again.message.template == CANNOT_READ else again) from None
        return replace(found, files=[path]), cells


def _read_with_gdal(
    path: str, class_field: str | None, name_field: str | None, layer: str, options: list[str]
) -> tuple[Layer, Cells]:
    with failures_as(CANNOT_READ, path):
        dataset = opened(open_with_options(path, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR, *options))
        source = layer_named(dataset, path, layer)
        header, has_geometry = [declared.name for declared in source.schema], source.GetGeomType() != ogr.wkbNone
        columns = _Columns(source.GetName(), header, class_field, name_field, has_geometry)
        labels = _labels_of(dataset, source, columns.class_column)
        for feature in source:
            shape = bytes(feature.geometry().ExportToIsoWkb()) if feature.geometry() else b""
            columns.add(feature.GetFID(), shape, feature.GetField, labels)
        crs, notes = source.GetSpatialRef(), [] if layer else notes_on_other_layers(path, source.GetName())
        return columns.as_layer(crs.ExportToWkt() if crs else "", dataset.GetFileList() or (), notes)


def layer_named(dataset: Any, path: str, layer: str) -> Any:
    """Without a name, the first."""
    titles = _titles_of(dataset)
    source = dataset.GetLayerByName(layer or titles[0]) if titles else None
    if source is None:
        raise UserError(
            "{path} has no layer “{name}”. Its layers are: {layers}.", path=path, name=layer, layers=listing(titles)
        )
    return source


class _Columns:
    """Gathers the columns that matter, row by row."""

    def __init__(
        self, title: str, header: list[str], class_field: str | None, name_field: str | None, has_geometry: bool
    ) -> None:
        self._title, self._text, self._other_text = title, Decoder(), Decoder()
        header = [*map(self._other_text, header)]
        self._class_field = class_field_of(header, class_field)
        self.class_column, self._name_column = field_columns(header, title, self._class_field, name_field)
        self._telling = telling_columns(header, has_geometry)
        self._cells: dict[str, list[Any]] = {key: [] for key in self._telling}
        self._features: list[Feature] = []

    def add(self, number: int, shape: bytes, cell: Callable[[int], Any], labels: dict[Any, str] | None = None) -> None:
        value, name = (self._text(cell(at)) if at >= 0 else None for at in (self.class_column, self._name_column))
        self._features.append(Feature(number, shape, value, name or (labels or {}).get(class_key(value))))
        for key, at in self._telling.items():
            self._cells[key].append(self._other_text(cell(at)))

    def as_layer(self, crs: str, files: Sequence[str], notes: Sequence[Message] = ()) -> tuple[Layer, Cells]:
        notes = [*self._text.notes(self._title), *notes]
        return Layer(
            self._title, self._features, crs, {}, files, notes=notes, class_field=self._class_field
        ), self._cells


def notes_on_other_layers(path: str, read: str = "") -> list[Message]:
    """For a file that was given without the name of a layer."""
    titles: Sequence[str] = ()
    with failures_ignored():
        titles = _titles_of(opened(open_with_options(path, gdal.OF_VECTOR)))
    if len(titles) < 2:
        return []
    return [
        Message(
            "{path} holds several layers ({layers}), and only “{name}” is read. "
            "To choose one, add |layername=NAME to the path.",
            path=path,
            layers=listing(titles),
            name=read or titles[0],
        )
    ]


def _titles_of(dataset: Any) -> list[str]:
    """Tables, such as a GeoPackage's styles, count only where there is nothing else."""
    layers = [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]
    return [layer.GetName() for layer in [layer for layer in layers if layer.GetGeomType() != ogr.wkbNone] or layers]


def _labels_of(dataset: Any, source: Any, column: int) -> dict[Any, str]:
    """The names that a coded-value domain gives to the field's values."""
    field = source.GetLayerDefn().GetFieldDefn(column) if column >= 0 else None
    name = field.GetDomainName() if hasattr(field, "GetDomainName") and field else ""
    domain = dataset.GetFieldDomain(name) if name else None
    if domain is None or domain.GetDomainType() != ogr.OFDT_CODED:
        return {}
    return {class_key(code): label for code, label in domain.GetEnumeration().items()}


class Decoder:
    """Text that is not UTF-8 comes from an old file that declares no encoding. Western European is a guess."""

    def __init__(self) -> None:
        self._guessed: dict[bytes, str] = {}

    def __call__(self, value: Any) -> Any:
        if isinstance(value, str):
            value = value.encode("utf-8", "surrogateescape")
        if not isinstance(value, bytes):
            return value
        try:
            return value.decode("utf-8")
        except UnicodeDecodeError:
            return self._guessed.setdefault(value, value.decode("cp1252", "replace"))

    def notes(self, layer: str) -> list[Message]:
        # What differs only in case when read this way may be two words in the true encoding.
        if len({stored.strip().lower() for stored in self._guessed}) > len(set(map(class_key, self._guessed.values()))):
            raise UserError(UNREADABLE_TEXT, layer=layer)
        names = listing(sorted(self._guessed.values()))
        return [Message(GUESSED_ENCODING, layer=layer, names=names)] if self._guessed else []
