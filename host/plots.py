"""From a QGIS layer to plots, with all their fields."""

from __future__ import annotations

import json
from datetime import date, datetime, time
from typing import Any

from qgis.core import QgsFeatureRequest, QgsProcessingContext, QgsProcessingFeatureSource, QgsVectorLayer
from qgis.PyQt.QtCore import QByteArray

from ..core.data.sources import Plots
from ..core.runtime.job import Feedback
from ..core.runtime.messages import Cancelled
from .layers import crs_wkt, datum_choices, plain_value
from .project import file_of
from .snapshot import UNCHECKED, Snapshot

# By the numbers of Qt's types, which Qt 5 and 6 share although they name them differently.
_KINDS = {1: bool, 2: int, 3: int, 4: int, 5: int, 6: float, 12: bytes, 14: date, 15: time, 16: datetime}


class PendingPlots:
    """Notes a layer's properties on the main thread; its features are read later, on the worker."""

    def __init__(self, source: Any, layer: QgsVectorLayer | None, context: QgsProcessingContext) -> None:
        described = layer if layer and isinstance(source, Snapshot) else source
        self._source, self._title, self._crs = source, described.sourceName(), crs_wkt(described.sourceCrs())
        self._fields = [
            (field.name(), _KINDS.get(getattr(field.type(), "value", field.type()), str)) for field in source.fields()
        ]
        self._files = [str(file)] if layer and (file := file_of(layer)) else []
        self._datums = datum_choices(context)

    def load(self, feedback: Feedback) -> Plots:
        from ..core.io.vectors.plots import refuse_too_many_plots

        rows, shapes = [], []
        flags = [UNCHECKED] if isinstance(self._source, QgsProcessingFeatureSource) else []
        for feature in self._source.getFeatures(QgsFeatureRequest(), *flags):
            if feedback.is_cancelled():
                raise Cancelled
            rows.append([*map(_cell, feature.attributes())])
            shapes.append(bytes(feature.geometry().asWkb()))
            refuse_too_many_plots(len(rows), self._title)
        return Plots(self._title, self._fields, rows, shapes, self._crs, self._files, self._datums)


def _cell(value: Any) -> Any:
    value = plain_value(value)
    if isinstance(value, (list, dict)):
        return json.dumps(value, ensure_ascii=False, default=str)
    if isinstance(value, QByteArray):
        return bytes(value)
    return value if value is None or isinstance(value, (int, float)) else str(value)
