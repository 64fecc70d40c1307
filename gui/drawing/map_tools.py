"""Gestures: the brush, which also erases, the polygon and the box each make an area. The pointer picks a place."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QCursor

_LEAST_STEP = 3  # screen pixels between the points of a dragged line
_LASSO_AFTER = 12  # screen pixels of dragging


class DrawingTool(QgsMapTool):
    drawn = pyqtSignal(QgsGeometry)  # in the canvas's CRS

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.size = 1  # of the brush, in screen pixels
        self._points: list[QgsPointXY] = []
        self._last = QPoint()
        self._band = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.PolygonGeometry)
        self._band.setStrokeColor(QColor("white"))
        self.setCursor(QCursor(Qt.CursorShape.CrossCursor))
        # While a button is held, the canvas passes no key to its tool.
        canvas.keyPressed.connect(self.keyPressEvent)

    def set_colour(self, colour: str) -> None:
        fill = QColor(colour)
        fill.setAlpha(170)
        self._band.setFillColor(fill)
        self._band.update()

    def release(self) -> None:
        self._points = []
        self.canvas().keyPressed.disconnect(self.keyPressEvent)
        self.canvas().unsetMapTool(self)
        self.canvas().scene().removeItem(self._band)
        self.deleteLater()

    def deactivate(self) -> None:
        self._finish()
        super().deactivate()

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._points = []
            self._finish()

    def _area(self, points: list[QgsPointXY]) -> QgsGeometry:
        raise NotImplementedError

    def _extend(self, event: Any) -> None:
        self._points.append(event.mapPoint())
        self._last = QPoint(event.pixelPoint())

    def _moved(self, event: Any) -> int:
        return (event.pixelPoint() - self._last).manhattanLength()

    def _finish(self) -> None:
        area, self._points = self._area(self._points) if self._points else QgsGeometry(), []
        self._band.reset(QgsWkbTypes.GeometryType.PolygonGeometry)
        if area.area() > 0:
            self.drawn.emit(area)


class Brush(DrawingTool):
    def canvasPressEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._extend(event)

    def canvasDoubleClickEvent(self, event: Any) -> None:
        """It comes in place of the press, when a stroke begins just where the last one did."""
        self.canvasPressEvent(event)

    def canvasMoveEvent(self, event: Any) -> None:
        if self._points and self._moved(event) >= _LEAST_STEP:
            self._extend(event)
        self._band.setToGeometry(self._area([*self._points, event.mapPoint()]), None)

    def canvasReleaseEvent(self, event: Any) -> None:
        if self._points and event.button() == Qt.MouseButton.LeftButton:
            self._extend(event)
            self._finish()

    def _area(self, points: list[QgsPointXY]) -> QgsGeometry:
        pixel = self.canvas().mapUnitsPerPixel()
        line = QgsGeometry.fromPolylineXY(points).simplify(pixel / 2) if len(points) > 1 else QgsGeometry()
        return (line if line.length() > 0 else QgsGeometry.fromPointXY(points[0])).buffer(self.size * pixel / 2, 4)


class Polygon(DrawingTool):
    """Drag round an area, or click its corners and end with a right click or a double click."""

    _is_lasso = False

    def canvasPressEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._is_lasso = False
            self._extend(event)

    def canvasMoveEvent(self, event: Any) -> None:
        if not self._points:
            return
        if event.buttons() & Qt.MouseButton.LeftButton and self._moved(event) >= (
            _LEAST_STEP if self._is_lasso else _LASSO_AFTER
        ):
            self._is_lasso = self._is_lasso or len(self._points) == 1
            self._extend(event)
        self._band.setToGeometry(QgsGeometry.fromPolygonXY([[*self._points, event.mapPoint()]]), None)

    def canvasReleaseEvent(self, event: Any) -> None:
        if self._is_lasso or event.button() == Qt.MouseButton.RightButton:
            self._is_lasso = False
            self._finish()

    def canvasDoubleClickEvent(self, event: Any) -> None:
        self._finish()

    def _area(self, points: list[QgsPointXY]) -> QgsGeometry:
        if len(points) < 3:
            return QgsGeometry()
        # An outline that crosses itself is mended into several parts, some of which may be lines.
        parts = QgsGeometry.fromPolygonXY([points]).makeValid().asGeometryCollection()
        return QgsGeometry.unaryUnion([part for part in parts if part.area() > 0])


class Box(DrawingTool):
    """Upright on the screen, also where the map is turned."""

    def canvasPressEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._extend(event)

    def canvasMoveEvent(self, event: Any) -> None:
        if self._points:
            self._band.setToGeometry(self._area([self._points[0], event.mapPoint()]), None)

    def canvasReleaseEvent(self, event: Any) -> None:
        if self._points and event.button() == Qt.MouseButton.LeftButton:
            self._points += [event.mapPoint()] * (self._moved(event) >= _LASSO_AFTER)
            self._finish()

    def _area(self, points: list[QgsPointXY]) -> QgsGeometry:
        first, last = map(self.toCanvasCoordinates, (points[0], points[-1]))
        corners = first, QPoint(last.x(), first.y()), last, QPoint(first.x(), last.y())
        return QgsGeometry.fromPolygonXY([[self.toMapCoordinates(corner) for corner in corners]])


class Pointer(DrawingTool):
    picked = pyqtSignal(QgsPointXY)

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(event.mapPoint())
