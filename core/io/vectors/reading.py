"""Reading labelled features from a file."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any

from osgeo import gdal, ogr

from ...data.class_values import class_key, stroke_number
from ...data.design import STRATUM_FIELDS, class_field_of, has_design, stratum_from
from ...data.sources import GUESSED_ENCODING, NO_SUCH_FIELD, ORDER_OF_STROKES, UNREADABLE_TEXT, Feature, Layer
from ...runtime.messages import Message, UserError, listing
from ..credentials import unlocked
from ..file_errors import CANNOT_READ
from ..gdal_errors import failures_as, failures_ignored, opened
from ..open_options import open_with_options, split_options


def read_layer(
    path: str | os.PathLike, class_field: str | None = None, name_field: str | None = None, layer: str | None = None
) -> Layer:
    """Read labelled features from a vector file, to pass as `training`, `validation`, `reference` or `mask`.

    Parameters
    ----------
    path : path
        A vector file that GDAL reads.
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
    layer = layer or named
    with failures_as(CANNOT_READ, path):
        dataset = opened(open_with_options(path, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR, *options))
        titles = _titles_of(dataset)
        source = dataset.GetLayerByName(layer or titles[0]) if titles else None
        if source is None:
            raise UserError(
                "{path} has no layer “{name}”. Its layers are: {layers}.", path=path, name=layer, layers=listing(titles)
            )
        columns = [declared.name for declared in source.schema]
        class_field, is_sample, strata = class_field_of(columns, class_field), has_design(columns), {}
        for name in filter(None, (class_field, name_field)):
            if source.GetLayerDefn().GetFieldIndex(name) < 0:
                raise UserError(NO_SUCH_FIELD, layer=source.GetName(), name=name, fields=listing(columns))
        text, labels, features = _Decoder(), _labels_of(dataset, source, class_field), []
        order, has_order = {}, source.GetLayerDefn().GetFieldIndex(ORDER_OF_STROKES) >= 0
        for feature in source:
            if has_order:
                order[feature.GetFID()] = stroke_number(feature.GetField(ORDER_OF_STROKES))
            value, title = (text(feature.GetField(field)) if field else None for field in (class_field, name_field))
            shape = bytes(feature.geometry().ExportToIsoWkb()) if feature.geometry() else b""
            features.append(Feature(feature.GetFID(), shape, value, title or labels.get(class_key(value))))
            if is_sample:
                strata[feature.GetFID()] = stratum_from(
                    [text(feature.GetField(name)) for name in STRATUM_FIELDS], source.GetName()
                )
        notes = [*text.notes(source.GetName()), *([] if layer else notes_on_other_layers(path, source.GetName()))]
        crs, files = source.GetSpatialRef(), dataset.GetFileList() or ()
        return Layer(
            source.GetName(),
            features,
            crs.ExportToWkt() if crs else "",
            {},
            files,
            notes=notes,
            class_field=class_field,
            strata=strata,
            order=order,
        )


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


def _labels_of(dataset: Any, source: Any, class_field: str | None) -> dict[Any, str]:
    """The names that a coded-value domain gives to the field's values."""
    definition = source.GetLayerDefn()
    field = definition.GetFieldDefn(definition.GetFieldIndex(class_field)) if class_field else None
    name = field.GetDomainName() if hasattr(field, "GetDomainName") and field else ""
    domain = dataset.GetFieldDomain(name) if name else None
    if domain is None or domain.GetDomainType() != ogr.OFDT_CODED:
        return {}
    return {class_key(code): label for code, label in domain.GetEnumeration().items()}


class _Decoder:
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
