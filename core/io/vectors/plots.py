"""Reading a layer with all its fields."""

from __future__ import annotations

import json
import os
from datetime import date, datetime, time
from typing import Any

from osgeo import gdal, ogr

from ...data.sources import Plots
from ...runtime.job import Job
from ...runtime.limits import MAX_PLOTS
from ...runtime.messages import UserError, phrase
from ..credentials import unlocked
from ..file_errors import CANNOT_READ
from ..gdal_errors import failures_as, opened
from ..open_options import open_with_options, split_options
from .reading import Decoder, layer_named, notes_on_other_layers
from .text_files import crs_beside

_TOO_MANY = phrase("“{layer}” has more than {limit} plots. Split it.")
_KINDS = {
    ogr.OFTInteger: int,
    ogr.OFTInteger64: int,
    ogr.OFTReal: float,
    ogr.OFTDate: date,
    ogr.OFTDateTime: datetime,
    ogr.OFTTime: time,
    ogr.OFTBinary: bytes,
}


def refuse_too_many_plots(count: int, title: str) -> None:
    if count > MAX_PLOTS:
        raise UserError(_TOO_MANY, layer=title, limit=MAX_PLOTS)


def read_plots(source: str | os.PathLike, job: Job) -> Plots:
    """As QGIS shows them: a named column of ids is a field too."""
    path, options = split_options(unlocked(source))
    path, _, named = path.partition("|layername=")
    with failures_as(CANNOT_READ, path):
        dataset = opened(open_with_options(path, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR, *options))
        layer, text = layer_named(dataset, path, named), Decoder()
        refuse_too_many_plots(layer.GetFeatureCount(), layer.GetName())
        fields = [
            (text(field.name), bool if field.GetSubType() == ogr.OFSTBoolean else _KINDS.get(field.type, str))
            for field in layer.schema
        ]
        ids = [(layer.GetFIDColumn(), int)] if layer.GetFIDColumn() not in ("", *dict(fields)) else []
        shapes, rows = [], []
        for feature in layer:
            job.check()
            shapes.append(bytes(feature.geometry().ExportToIsoWkb()) if feature.geometry() else b"")
            cells = [_cell(feature, index, kind, text) for index, (_, kind) in enumerate(fields)]
            rows.append([feature.GetFID()] * len(ids) + cells)
        for note in [] if named else notes_on_other_layers(path, layer.GetName()):
            job.warn(note.template, **note.values)
        crs = layer.GetSpatialRef().ExportToWkt() if layer.GetSpatialRef() else crs_beside(path)
        return Plots(layer.GetName(), ids + fields, rows, shapes, crs, dataset.GetFileList() or ())


def _cell(feature: Any, index: int, kind: type, text: Decoder) -> Any:
    if not feature.IsFieldSetAndNotNull(index):
        return None
    if kind is bytes:
        return bytes(feature.GetFieldAsBinary(index))
    value = feature.GetField(index)
    if kind in (date, datetime):
        return value.replace("/", "-").replace(" ", "T")
    return json.dumps(value, ensure_ascii=False) if isinstance(value, list) else text(value)
