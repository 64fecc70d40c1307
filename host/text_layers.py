"""Text files, which the core reads better than QGIS does unless the user has done something to their layer."""

from __future__ import annotations

import os
from dataclasses import replace
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingUtils, QgsVectorLayer

from ..core.data.sources import JSON_ENDINGS, NO_SUCH_FIELD, TABLE_ENDINGS, Layer
from ..core.runtime.job import Feedback
from ..core.runtime.messages import UserError
from .layers import crs_wkt, datum_choices, layer_behind


class PendingFile:
    """Like `PendingLayer`. Without `needs_names`, the file may lack the name field."""

    def __init__(
        self, given: Any, class_field: str, name_field: str, needs_names: bool, context: QgsProcessingContext
    ) -> None:
        layer = _layer_of(given, context)
        self._path, self._crs = text_file_of(given, context), crs_wkt(layer.crs()) if layer is not None else ""
        self._class_field, self._name_field, self._needs_names = class_field, name_field, needs_names
        self._datums = datum_choices(context)

    def load(self, feedback: Feedback) -> Layer:
        from ..core.io.vectors.reading import read_layer

        try:
            layer = read_layer(self._path, self._class_field, self._name_field)
        except UserError as error:
            if self._needs_names or error.message.template != NO_SUCH_FIELD:
                raise
            layer = read_layer(self._path, self._class_field)
        return replace(layer, crs=self._crs or layer.crs, datums=self._datums)


def text_file_of(given: Any, context: QgsProcessingContext) -> str:
    """The path behind a parameter's value if QGIS cannot load it, or has loaded it as a plain table; else empty."""
    layer = _layer_of(given, context)
    if layer is None:
        is_text = isinstance(given, str) and given.lower().endswith(TABLE_ENDINGS + JSON_ENDINGS)
        return given if is_text and os.path.isfile(given) else ""
    path = layer.source().partition("|layername=")[0]
    is_table = (
        layer.providerType() == "ogr" and path.lower().endswith(TABLE_ENDINGS) and "|option:" not in layer.source()
    )
    return path if is_table and _is_untouched(layer) else ""


def with_text_files_accepted(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> dict[str, Any]:
    """For QGIS's check of the parameters, which refuses what it cannot load without saying why."""
    accepted = dict(parameters)
    for definition in algorithm.parameterDefinitions():
        if definition.type() == "source" and text_file_of(parameters.get(definition.name()), context):
            accepted[definition.name()] = QgsVectorLayer("Point", "", "memory")
    return accepted


def _layer_of(given: Any, context: QgsProcessingContext) -> QgsVectorLayer | None:
    """A table without a style is not loaded for this, since QGIS would log errors of one that it cannot read."""
    is_table = isinstance(given, str) and given.lower().endswith(TABLE_ENDINGS) and os.path.isfile(given)
    is_unstyled = is_table and not os.path.exists(os.path.splitext(given)[0] + ".qml")
    if is_unstyled and QgsProcessingUtils.mapLayerFromString(given, context, False) is None:
        return None
    return layer_behind(given, context)


def _is_untouched(layer: QgsVectorLayer) -> bool:
    provider, renderer, fields = layer.dataProvider(), layer.renderer(), layer.fields()
    return (
        not (layer.subsetString() or layer.isModified())
        and fields.names() == provider.fields().names()
        and provider.encoding() in ("", "UTF-8", "System")
        and (renderer is None or renderer.type() != "categorizedSymbol")
        and all(layer.editorWidgetSetup(index).type() in ("", "TextEdit", "Range") for index in range(len(fields)))
    )
