"""Showing a run's layers in the project: styled, and never twice."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qgis.core import QgsMapLayer, QgsProcessingContext, QgsProcessingLayerPostProcessorInterface, QgsRasterLayer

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
        for layer in loaded:
            # Reloading alone would keep the old size, type and nodata value.
            layer.dataProvider().reloadData()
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


def _style(layer: QgsMapLayer) -> None:
    from ...core.io.rasters.result_tags import kind_of_result

    if not isinstance(layer, QgsRasterLayer):
        layer.loadDefaultStyle()
    elif (kind := kind_of_result(layer.source())) == CLASSES:
        apply_legend(layer)
    elif kind == CONFIDENCE:
        apply_confidence_style(layer)
    else:
        layer.setDefaultContrastEnhancement()
