"""The map canvas during a check: one marked point, zoomed in, with whatever would give away the map hidden."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayer, QgsPointXY, QgsProject, QgsRasterLayer, QgsRectangle, QgsVector
from qgis.gui import QgsMapCanvas, QgsVertexMarker
from qgis.PyQt.QtGui import QColor

from ...host.project import gdal_path, is_image, is_visible, layers_from_top, needs_capture, set_visible

_PIXELS_ACROSS = 160


class CheckView:
    def __init__(self, canvas: QgsMapCanvas, class_map: QgsRasterLayer) -> None:
        """Only photos and web maps stay: any vector layer might be the training features, or the map as polygons."""
        self._canvas, self._extent = canvas, canvas.extent()
        shown = [layer for layer in layers_from_top() if is_visible(layer)]
        self._class_map, self._was_visible, self._shift = class_map, dict[str, bool](), (0.0, 0.0)
        for layer in shown:
            if layer is class_map or not is_photo(layer):
                self._set_visible(layer, False)
        QgsProject.instance().writeProject.connect(self._save_as_shown)
        # Until it has drawn again, the canvas shows its last picture, with the map in it, enlarged.
        self._cover = canvas.scene().addRect(canvas.sceneRect(), canvas.canvasColor(), canvas.canvasColor())
        canvas.stopRendering()
        canvas.mapCanvasRefreshed.connect(self._cover.hide)
        self._marks = [_mark(canvas, colour, width) for colour, width in (("black", 4), ("yellow", 2))]
        whole = canvas.mapSettings().layerExtentToOutputExtent(class_map, class_map.extent())
        self._first_half_side = _PIXELS_ACROSS / 2 * whole.width() / class_map.width()

    def show(self, place: QgsPointXY | None, points: QgsMapLayer) -> None:
        """The first point sets the scale, and after that the user's own zoom is kept."""
        for mark in self._marks:
            mark.setVisible(place is not None)
        if place is None:
            return
        centre = self._canvas.mapSettings().layerToMapCoordinates(points, place)
        if any(self._shift):
            settings = self._canvas.mapSettings()
            on_map = settings.mapToLayerCoordinates(self._class_map, centre) + QgsVector(*self._shift)
            centre = settings.layerToMapCoordinates(self._class_map, on_map)
        if self._first_half_side:
            self._canvas.setExtent(QgsRectangle(centre, centre).buffered(self._first_half_side))
            self._first_half_side = 0
        self._canvas.setCenter(centre)
        for mark in self._marks:
            mark.setCenter(centre)
        self._canvas.refresh()

    def show_date(self, image_id: str, is_later: bool) -> None:
        """That image alone. On the later one the ring follows the shift, so that it marks the same ground."""
        from ...core.io.rasters.result_tags import shift_in

        self._shift = shift_in(gdal_path(self._class_map)) if is_later else (0, 0)
        for layer in sorted(layers_from_top(), key=lambda layer: layer.id() != image_id):
            if layer.id() == image_id or is_visible(layer):
                self._set_visible(layer, layer.id() == image_id)

    def close(self) -> None:
        QgsProject.instance().writeProject.disconnect(self._save_as_shown)
        self._canvas.mapCanvasRefreshed.disconnect(self._cover.hide)
        for item in (*self._marks, self._cover):
            self._canvas.scene().removeItem(item)
        for layer_id, was_visible in self._was_visible.items():
            set_visible(QgsProject.instance().mapLayer(layer_id), was_visible)
        self._canvas.setExtent(self._extent)
        self._canvas.refresh()

    def _save_as_shown(self, document: Any) -> None:
        """A project that is saved meanwhile opens with its layers as the user had them."""
        nodes = document.documentElement().firstChildElement("layer-tree-group").elementsByTagName("layer-tree-layer")
        for node in (nodes.at(place).toElement() for place in range(nodes.count())):
            if node.attribute("id") in self._was_visible:
                node.setAttribute(
                    "checked", "Qt::Checked" if self._was_visible[node.attribute("id")] else "Qt::Unchecked"
                )

    def _set_visible(self, layer: QgsMapLayer, visible: bool) -> None:
        self._was_visible.setdefault(layer.id(), is_visible(layer))
        set_visible(layer, visible)


def is_photo(layer: QgsMapLayer) -> bool:
    if not isinstance(layer, QgsRasterLayer) or (
        layer.renderer() and layer.renderer().type() == "paletted" and layer.bandCount() < 3
    ):
        return False
    return is_image(layer) or needs_capture(layer)


def _mark(canvas: QgsMapCanvas, colour: str, width: int) -> QgsVertexMarker:
    mark = QgsVertexMarker(canvas)
    mark.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
    mark.setIconSize(18)
    mark.setColor(QColor(colour))
    mark.setPenWidth(width)
    return mark
