"""Styling a class map when Processing adds it to the project."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsPalettedRasterRenderer,
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtGui import QColor

# QGIS holds only the C++ half of a post-processor.
_waiting: dict[str, _LegendApplier] = {}


class _LegendApplier(QgsProcessingLayerPostProcessorInterface):
    def postProcessLayer(self, layer: Any, context: QgsProcessingContext, feedback: Any) -> None:
        from ..core.io.legend_files import read_class_styles

        if isinstance(layer, QgsRasterLayer):
            entries = [
                QgsPalettedRasterRenderer.Class(code, QColor(colour), name)
                for code, (name, colour) in read_class_styles(layer.source()).items()
            ]
            layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries))
            layer.triggerRepaint()
            # QGIS has folded the legend if it first saw the colour table's 256 entries.
            node = QgsProject.instance().layerTreeRoot().findLayer(layer.id())
            if node is not None:
                node.setExpanded(True)
            _waiting.pop(layer.source(), None)


def style_when_loaded(path: str, context: QgsProcessingContext) -> None:
    if context.willLoadLayerOnCompletion(path):
        _waiting[path] = _LegendApplier()
        context.layerToLoadOnCompletionDetails(path).setPostProcessor(_waiting[path])
