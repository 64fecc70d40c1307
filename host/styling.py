"""Styles for the plugin's rasters."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsPalettedRasterRenderer, QgsProject, QgsRasterLayer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtXml import QDomDocument


def paletted_renderer(layer: QgsRasterLayer, styles: Mapping[int, tuple[str, str]]) -> QgsPalettedRasterRenderer:
    entries = [QgsPalettedRasterRenderer.Class(code, QColor(colour), name) for code, (name, colour) in styles.items()]
    return QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries)


def apply_legend(layer: QgsRasterLayer) -> None:
    """Show a class map with the names and colours that are in its file."""
    from ..core.io.rasters.legend_files import read_class_styles

    opacity = layer.opacity()
    layer.setRenderer(paletted_renderer(layer, read_class_styles(layer.source())))
    layer.setOpacity(opacity)
    layer.triggerRepaint()
    # QGIS has folded the legend if it first saw the colour table's 256 entries.
    node = QgsProject.instance().layerTreeRoot().findLayer(layer.id())
    if node is not None:
        node.setExpanded(True)


def apply_confidence_style(layer: QgsRasterLayer) -> None:
    from ..core.io.rasters.legend_files import confidence_style

    document = QDomDocument()
    document.setContent(confidence_style())
    layer.importNamedStyle(document)
    layer.triggerRepaint()
