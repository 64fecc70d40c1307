"""Saving an area of a web layer, which then is the image. It takes the place of the rest of the page meanwhile."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsSettings,
    QgsWkbTypes,
)
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QDoubleSpinBox, QFormLayout, QWidget

from ...host.capture import TERMS
from ...host.project import add_above, box_in, is_web_layer, set_visible
from ...host.translation import tr
from ..background_run import BackgroundRun
from ..state.places import capture_path
from ..state.session import Session
from ..widgets import button, row, set_quietly, text_label, toggle
from .map_tools import Box
from .size_estimate import SizeEstimate

_TERMS_SETTING = "vhr_landcover/has_told_of_terms"
_PAUSE_AFTER_PAN = 400  # milliseconds; each estimate asks the service for a few tiles


class CaptureSection(QWidget):
    captured = pyqtSignal()

    def __init__(self, session: Session, run: BackgroundRun, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._session, self._run, self._canvas = session, run, canvas
        self._box: tuple[QgsGeometry, QgsCoordinateReferenceSystem] | None = None  # None for the view
        self._layer_id, self._asked = "", tuple[Any, ...]()
        self._tool, self._estimate = Box(canvas), SizeEstimate()
        self._tool.set_colour("#ffff80")
        self._tool.drawn.connect(self._take_box)
        self._outline = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.PolygonGeometry)
        self._outline.setStrokeColor(QColor("yellow"))
        self._outline.setWidth(3)
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_AFTER_PAN, timeout=self._ask)
        self._view = toggle("captureView", tr("Current view"), self._take_view, tr("Capture what the map shows"))
        self._drag = toggle(
            "captureBox", tr("Drag a box"), self._use_tool, tr("Capture a box that you drag on the map")
        )
        self._pixel_size = QDoubleSpinBox(
            objectName="capturedPixelSize",
            decimals=2,
            singleStep=0.1,
            maximum=1000,
            suffix=" m",
            keyboardTracking=False,
        )
        self._pixel_size.setSpecialValueText(tr("Automatic"))
        self._pixel_size.valueChanged.connect(self.refresh)
        self._size, self._terms = text_label("captureSize"), text_label("terms", "font-style: italic")
        self._estimate.found.connect(self._size.setText)
        self._terms.setText(tr(TERMS))
        self._start = button("capture", tr("Capture this area"), self._capture)
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(row(self._view, self._drag))
        form.addRow(tr("Pixel size"), self._pixel_size)
        for widget in (self._start, self._size, self._terms):
            form.addRow(widget)
        canvas.extentsChanged.connect(self.refresh)

    def release(self) -> None:
        self._canvas.extentsChanged.disconnect(self.refresh)
        self._timer.stop()
        self._estimate.release()
        self._tool.release()
        self._canvas.scene().removeItem(self._outline)

    def put_down(self) -> None:
        self._canvas.unsetMapTool(self._tool)

    def refresh(self) -> None:
        layer = self._session.to_capture
        if self._layer_id != (layer_id := layer.id() if layer else ""):
            self._layer_id, self._box = layer_id, None
            set_quietly(self._pixel_size, 0.0)
            self.put_down()
            self._terms.setVisible(bool(layer) and is_web_layer(layer) and not QgsSettings().contains(_TERMS_SETTING))
        is_shown = layer is not None and self._session.state.is_open and self.isVisible()
        if self._box:
            self._outline.setToGeometry(*self._box)
        self._outline.setVisible(bool(self._box) and is_shown)
        is_box = bool(self._box) or self._canvas.mapTool() is self._tool
        self._view.setChecked(not is_box)
        self._drag.setChecked(is_box)
        self.setEnabled(not self._run.is_running)
        if self._run.is_running:
            return
        question = (layer_id, self._extent(layer), self._pixel_size.value()) if is_shown else ()
        if question != self._asked:
            self._asked = question
            self._estimate.drop()
            self._size.setText(tr("Finding the size…"))
            self._timer.start()

    def showEvent(self, event: Any) -> None:
        self.refresh()

    def hideEvent(self, event: Any) -> None:
        self._outline.hide()

    def _extent(self, layer: QgsRasterLayer) -> QgsRectangle:
        """In the layer's CRS. A view that reaches beyond that takes in all of the layer."""
        settings = self._canvas.mapSettings()
        area, crs = self._box or (QgsGeometry.fromRect(settings.visibleExtent()), settings.destinationCrs())
        box = box_in(area.boundingBox(), crs, layer.crs())
        return layer.extent() if box is None else box

    def _take_view(self) -> None:
        self._box = None
        self.put_down()
        self.refresh()

    def _use_tool(self) -> None:
        self._canvas.setMapTool(self._tool)
        self.refresh()

    def _take_box(self, area: QgsGeometry) -> None:
        self._box = QgsGeometry(area), self._canvas.mapSettings().destinationCrs()
        self.refresh()

    def _ask(self) -> None:
        if self._asked and (layer := self._session.to_capture) is not None:
            self._estimate.ask(layer, *self._asked[1:])

    def _capture(self) -> None:
        if (layer := self._session.to_capture) is None:
            return
        self._session.acting.emit()
        self._pixel_size.interpretText()
        parameters = {
            "INPUT": layer.id(),
            "EXTENT": QgsReferencedRectangle(self._extent(layer), layer.crs()),
            "PIXEL_SIZE": self._pixel_size.value(),
            "OUTPUT": str(capture_path()),
        }
        if is_web_layer(layer):
            QgsSettings().setValue(_TERMS_SETTING, True)
        self._run.start("vhr:capture", parameters, partial(self._take_image, layer.id()))

    def _take_image(self, layer_id: str, results: dict[str, Any]) -> None:
        session, path = self._session, Path(results["OUTPUT"])
        session.ownership.claim(path)
        add_above(image := QgsRasterLayer(str(path), path.stem), None)
        if layer_id == self._layer_id:
            set_visible(session.to_capture, False)  # It would fill the image's gaps, and slow every drawing.
            session.choose_image(image)
            self.captured.emit()
        is_beside = Path(QgsProject.instance().absolutePath()) == path.parent
        session.failed.emit("\n".join(self._run.warnings))
        if not self._run.warnings:
            text = tr("The image is saved as {path}. Type the name of a class, and press Enter.")
            session.informed.emit(text.format(path=path.name if is_beside else path))
