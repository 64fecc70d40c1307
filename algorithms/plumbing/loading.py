"""Showing a run's layers in the project: styled, and never twice."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsRasterLayer,
)

from ...core.data.sources import CLASSES, CONFIDENCE
from ...host.project import layers_of_file
from ...host.styling import apply_confidence_style, apply_legend

# QGIS holds only the C++ half of a post-processor.
_waiting: dict[str, _Styler] = {}


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def postProcessLayer(self, layer: Any, context: QgsProcessingContext, feedback: Any) -> None:
        _style(layer)
        _waiting.pop(layer.source(), None)


def show_outputs(paths: Iterable[str], context: QgsProcessingContext) -> None:
    """Call on the main thread. A file that is already in the project is reloaded there, in place of a second layer."""
    for path in paths:
        loaded = layers_of_file(path, context.project()) if context.project() else []
        _close_earlier_file(path, context)
        for layer in loaded:
            # Reloading alone would keep the old size, type and nodata value.
            layer.setDataSource(
                layer.source(), layer.name(), layer.providerType(), layer.dataProvider().ProviderOptions()
            )
            _style(layer)
            layer.triggerRepaint()
        if loaded:
            waiting = context.layersToLoadOnCompletion()
            context.setLayersToLoadOnCompletion({other: details for other, details in waiting.items() if other != path})
        elif context.willLoadLayerOnCompletion(path):
            _waiting[path] = _Styler()
            context.layerToLoadOnCompletionDetails(path).setPostProcessor(_waiting[path])


def _close_earlier_file(path: str, context: QgsProcessingContext) -> None:
    """If a layer has computed statistics, closing its file writes them, and the old class names, over the sidecar."""
    stores = [context.project() or QgsProject.instance(), QgsProject.instance(), context.temporaryLayerStore()]
    layers = {layer.id(): layer for store in stores for layer in layers_of_file(path, store)}
    if not layers:
        return
    # A virtual raster is its own sidecar.
    sidecar = Path(os.path.realpath(path) + ("" if path.lower().endswith(".vrt") else ".aux.xml"))
    content = sidecar.read_bytes() if sidecar.is_file() else None
    for layer in layers.values():
        layer.dataProvider().reloadData()
    with suppress(OSError):
        if content is None:
            sidecar.unlink()
        else:
            sidecar.write_bytes(content)


def _style(layer: QgsMapLayer) -> None:
    from ...core.io.rasters.result_tags import kind_of_result

    if not isinstance(layer, QgsRasterLayer) or layer.source().lower().endswith(".vrt"):
        layer.loadDefaultStyle()
    elif (kind := kind_of_result(layer.source())) == CLASSES:
        apply_legend(layer)
    elif kind == CONFIDENCE:
        apply_confidence_style(layer)
    else:
        layer.setDefaultContrastEnhancement()
