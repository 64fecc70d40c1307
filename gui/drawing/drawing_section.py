"""The drawing tools, undo and redo, and the look of the preview."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsGeometry
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QCheckBox, QDoubleSpinBox, QFormLayout, QWidget

from ...host.translation import tr
from ..state.session import Session
from ..widgets import button, icon_button, row, set_quietly, slider
from .map_tools import Brush, Polygon

_BRUSH_SIZES = 2, 120


class DrawingSection(QWidget):
    def __init__(self, session: Session, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._session, self._canvas = session, canvas
        self._tools = {"brush": Brush(canvas), "polygon": Polygon(canvas), "eraser": Brush(canvas)}
        self._painting_tool = "brush"
        texts = {
            "brush": (tr("Brush"), tr("Paint the chosen class (B)")),
            "polygon": (tr("Polygon"), tr("Drag round an area, or click its corners and right-click (P)")),
            "eraser": (tr("Eraser"), tr("Rub out strokes of any class (E)")),
        }
        self._buttons = {name: button(name, text, partial(self.use, name), tip) for name, (text, tip) in texts.items()}
        for name, tool in self._tools.items():
            self._buttons[name].setCheckable(True)
            self._buttons[name].setMinimumWidth(50)
            tool.drawn.connect(partial(self._paint, name == "eraser"))
        self._undo = icon_button("undo", "mActionUndo.svg", self.undo, tr("Undo"))
        self._redo = icon_button("redo", "mActionRedo.svg", self.redo, tr("Redo"))
        self._size = slider("brushSize", *_BRUSH_SIZES, lambda value: session.update(brush_size=value))
        self._size.setToolTip(tr("In screen pixels. The keys + and - change it."))
        self._preview = QCheckBox(tr("Live preview"), objectName="preview")
        self._preview.toggled.connect(lambda value: session.update(shows_preview=value))
        self._doubt = QCheckBox(
            tr("Shade doubt"), objectName="doubt", toolTip=tr("Mark where the classifier is less than 60% sure (D)")
        )
        self._doubt.toggled.connect(lambda value: session.update(shades_doubt=value))
        self._opacity = slider("opacity", 10, 100, lambda value: session.update(opacity=value))
        self._smoothing = QDoubleSpinBox(
            objectName="smoothing", decimals=1, singleStep=0.4, maximum=20, keyboardTracking=False
        )
        self._smoothing.setToolTip(tr("Raise it if the map is speckled, lower it if small objects vanish."))
        self._smoothing.valueChanged.connect(lambda value: session.update(smoothing=value))
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(row(*self._buttons.values(), self._undo, self._redo))
        form.addRow(tr("Brush size"), self._size)
        form.addRow(row(self._preview, self._doubt))
        form.addRow(tr("Opacity"), self._opacity)
        form.addRow(tr("Smoothing"), self._smoothing)
        canvas.mapToolSet.connect(self.refresh)

    @property
    def is_drawing(self) -> bool:
        return self._canvas.mapTool() in self._tools.values()

    def release(self) -> None:
        self._canvas.mapToolSet.disconnect(self.refresh)
        for tool in self._tools.values():
            tool.release()

    def refresh(self) -> None:
        state, training, chosen = self._session.state, self._session.training, self._session.chosen_class
        for name, tool in self._tools.items():
            tool.size = state.brush_size
            tool.set_colour(chosen.colour if chosen and name != "eraser" else "#ffffff")
            self._buttons[name].setChecked(self._canvas.mapTool() is tool)
            self._buttons[name].setEnabled(chosen is not None)
        self._undo.setEnabled(bool(training and training.history.done))
        self._redo.setEnabled(bool(training and training.history.undone))
        shown = self._size, self._preview, self._doubt, self._opacity, self._smoothing
        for widget, value in zip(
            shown, (state.brush_size, state.shows_preview, state.shades_doubt, state.opacity, state.smoothing)
        ):
            set_quietly(widget, value)

    def use(self, name: str = "") -> None:
        """Without a name, the brush or the polygon, whichever was used last."""
        name = name or self._painting_tool
        self._painting_tool = self._painting_tool if name == "eraser" else name
        if self._canvas.mapTool() is not self._tools[name]:
            self._canvas.setMapTool(self._tools[name])
        self._canvas.setFocus()
        self.refresh()

    def put_down(self) -> None:
        if self.is_drawing:
            self._canvas.unsetMapTool(self._canvas.mapTool())

    def resize_brush(self, direction: int) -> None:
        self._size.setValue(self._size.value() + direction * max(1, self._size.value() // 4))

    def undo(self) -> None:
        if self._session.training is not None:
            with self._session.reporting():
                self._session.training.undo()

    def redo(self) -> None:
        if self._session.training is not None:
            with self._session.reporting():
                self._session.training.redo()

    def _paint(self, erases: bool, area: QgsGeometry) -> None:
        with self._session.reporting():
            self._session.paint(area, self._canvas.mapSettings().destinationCrs(), erases)
