"""Styles for the plugin's rasters."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsPalettedRasterRenderer, QgsProject, QgsRasterLayer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtXml import QDomDocument


def paletted_renderer(
    layer: QgsRasterLayer, styles: Mapping[int, tuple[str, str]], clear: int | None = None
) -> QgsPalettedRasterRenderer:
    entries = [
        QgsPalettedRasterRenderer.Class(code, QColor(*QColor(colour).getRgb()[:3], 0 if code == clear else 255), name)
        for code, (name, colour) in styles.items()
    ]
    return QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries)


def apply_legend(layer: QgsRasterLayer) -> None:
    """Show a class map with the names and colours that are in its file."""
    from ..core.io.rasters.legend_files import read_class_styles
    from ..core.io.rasters.result_tags import unchanged_code_in

    opacity = layer.opacity()
    layer.setRenderer(
        paletted_renderer(layer, read_class_styles(layer.source()), clear=unchanged_code_in(layer.source()))
    )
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
