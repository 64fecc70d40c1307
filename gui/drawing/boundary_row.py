"""Drawing or choosing the boundary."""

from __future__ import annotations

from qgis.core import QgsGeometry, QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from ...host.project import layers_from_top
from ...host.translation import tr
from ..state.boundary import may_bound
from ..state.session import Session
from ..widgets import fill, icon_button, narrow, row
from .map_tools import Polygon

_SELECTED = "selected "  # before a layer's id


class _FreshCombo(QComboBox):
    """Features are selected without a word to the panel."""

    opening = pyqtSignal()

    def showPopup(self) -> None:
        self.opening.emit()
        super().showPopup()


class BoundaryRow(QWidget):
    drawn = pyqtSignal()

    def __init__(self, session: Session, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._session, self._canvas, self._tool = session, canvas, Polygon(canvas)
        self._tool.set_colour("#ffff80")
        self._tool.drawn.connect(self._take_drawn)
        self._done = QTimer(self, singleShot=True, interval=0, timeout=self._move_on)
        self._choice = narrow(_FreshCombo(objectName="boundary"))
        self._choice.setToolTip(tr("Only what lies inside is mapped. Strokes outside it still teach."))
        self._choice.activated.connect(lambda index: self._choose(self._choice.itemData(index)))
        self._choice.opening.connect(self.refresh)
        self._draw = icon_button("drawBoundary", "mActionCapturePolygon.svg", self._toggle, tr("Draw a boundary"))
        self._draw.setCheckable(True)
        self.setLayout(row(self._choice, self._draw))
        self.layout().setContentsMargins(0, 0, 0, 0)
        canvas.mapToolSet.connect(self._on_tool_set)

    @property
    def is_drawing(self) -> bool:
        return self._canvas.mapTool() is self._tool

    def release(self) -> None:
        self._canvas.mapToolSet.disconnect(self._on_tool_set)
        self._done.stop()
        self._tool.release()

    def put_down(self) -> None:
        self._canvas.unsetMapTool(self._tool)

    def refresh(self) -> None:
        state, items = self._session.state, [(tr("The whole image"), "")]
        for layer in layers_from_top():
            if layer.id() == state.boundary or (may_bound(layer) and layer.id() != state.training):
                items.append((layer.name(), layer.id()))
                if count := layer.selectedFeatureCount():
                    text = tr("{count} selected in {layer}").format(count=count, layer=layer.name())
                    items.append((text, _SELECTED + layer.id()))
        fill(self._choice, items, "" if self._session.boundary.layer is None else state.boundary)
        self._draw.setChecked(self.is_drawing)
        self.setEnabled(self._session.image is not None)

    def _on_tool_set(self) -> None:
        if self._draw.isChecked() != self.is_drawing:
            self._session.changed.emit()

    def _toggle(self) -> None:
        self._session.acting.emit()
        if self.is_drawing:
            self.put_down()
        else:
            self._canvas.setMapTool(self._tool)
            self._canvas.setFocus()
        self._session.changed.emit()

    def _choose(self, chosen: str) -> None:
        """A selection is copied, since the next click would change it."""
        layer = QgsProject.instance().mapLayer(chosen.removeprefix(_SELECTED))
        with self._session.reporting():
            if layer is not None and chosen.startswith(_SELECTED):
                shapes = [each.geometry() for each in layer.getSelectedFeatures() if each.hasGeometry()]
                self._session.boundary.draw(shapes, layer.crs())
            else:
                self._session.boundary.choose(layer)
        self.refresh()

    def _move_on(self) -> None:
        if self.is_drawing:
            self.put_down()
            self.drawn.emit()

    def _take_drawn(self, area: QgsGeometry) -> None:
        with self._session.reporting():
            self._session.boundary.draw([area], self._canvas.mapSettings().destinationCrs())
            self._done.start()  # A tool cannot be put down while it finishes its shape.
