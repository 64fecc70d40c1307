"""Showing an edit that is made while the map is being drawn."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject


class Repainting(QObject):
    """QGIS caches the layers that it had drawn when it gives up waiting for a slow one, even if they changed since."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._canvas, self._doubtful = canvas, set[str]()

    def note(self, layer: QgsMapLayer | None) -> None:
        """It has just changed."""
        if layer is not None and self._canvas.isDrawing():
            self._doubtful.add(layer.id())

    def catch_up(self) -> None:
        """When the map is drawn."""
        doubtful, self._doubtful = self._doubtful, set()
        for layer in map(QgsProject.instance().mapLayer, doubtful):
            if layer is not None:
                layer.triggerRepaint()
