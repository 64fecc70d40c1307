"""The drawing tools, undo and redo, and the look of the preview."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsGeometry, QgsPointXY
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QCheckBox, QGridLayout, QLabel, QRadioButton, QWidget

from ...host.translation import tr
from ..preview.live_preview import LivePreview
from ..state.session import Session
from ..widgets import icon_button, row, set_quietly, slider, toggle
from .map_tools import Brush, Pointer, Polygon

_BRUSH_SIZES = 2, 120


class DrawingSection(QWidget):
    def __init__(self, session: Session, preview: LivePreview, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._session, self._live, self._canvas, pointer = session, preview, canvas, Pointer(canvas)
        self._tools = {"brush": Brush(canvas), "polygon": Polygon(canvas), "patch": pointer, "eraser": Brush(canvas)}
        self._painting_tool = "brush"
        texts = {
            "brush": (tr("Brush"), tr("Paint the chosen class (B)")),
            "polygon": (tr("Polygon"), tr("Drag round an area, or click its corners and right-click (P)")),
            "patch": (tr("Patch"), tr("Click a patch of the map to give it the chosen class, only here (C)")),
            "eraser": (tr("Eraser"), tr("Rub out strokes or, while fixing, fixes (E)")),
        }
        self._buttons = {name: toggle(name, text, partial(self.use, name), tip) for name, (text, tip) in texts.items()}
        for name, tool in self._tools.items():
            tool.drawn.connect(partial(self._paint, name == "eraser"))
        pointer.picked.connect(self._fix_patch)
        self._teach = QRadioButton(
            tr("Teach"), objectName="teach", toolTip=tr("A stroke mends the map wherever it looks alike (F)")
        )
        self._fix = QRadioButton(
            tr("Fix only here"), objectName="fix", toolTip=tr("A fix changes its own pixels and nothing else (F)")
        )
        self._teach.clicked.connect(lambda: self.set_fixing(False))
        self._fix.clicked.connect(lambda: self.set_fixing(True))
        self._undo = icon_button("undo", "mActionUndo.svg", session.undo, tr("Undo"))
        self._redo = icon_button("redo", "mActionRedo.svg", session.redo, tr("Redo"))
        self._size = slider("brushSize", *_BRUSH_SIZES, lambda value: session.update(brush_size=value))
        self._size.setToolTip(tr("In screen pixels. The keys + and - change it."))
        self._preview = QCheckBox(tr("Live preview"), objectName="preview")
        self._preview.toggled.connect(lambda value: session.update(shows_preview=value))
        self._opacity = slider("opacity", 10, 100, lambda value: session.update(opacity=value))
        self._opacity.setToolTip(tr("Opacity"))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(4)
        grid.addLayout(row(self._teach, self._fix, self._undo, self._redo), 0, 0, 1, 2)
        grid.addLayout(row(*self._buttons.values()), 1, 0, 1, 2)
        for place, widget in enumerate((QLabel(tr("Brush size")), self._size, self._preview, self._opacity)):
            grid.addWidget(widget, 2 + place // 2, place % 2)
        canvas.mapToolSet.connect(self.refresh)

    @property
    def is_drawing(self) -> bool:
        return self._canvas.mapTool() in self._tools.values()

    def release(self) -> None:
        self._canvas.mapToolSet.disconnect(self.refresh)
        for tool in self._tools.values():
            tool.release()

    def refresh(self) -> None:
        state, chosen = self._session.state, self._session.chosen_class
        for name, tool in self._tools.items():
            tool.size = state.brush_size
            tool.set_colour(chosen.colour if chosen and name != "eraser" else "#ffffff")
            self._buttons[name].setChecked(self._canvas.mapTool() is tool)
            self._buttons[name].setEnabled(chosen is not None)
        self._buttons["patch"].setEnabled(self._live.can_learn)
        self._teach.setEnabled(chosen is not None)
        self._fix.setEnabled(self._live.can_learn or self._session.is_fixing)
        (self._fix if self._session.is_fixing else self._teach).setChecked(True)
        self._undo.setEnabled(self._session.can_undo)
        self._redo.setEnabled(self._session.can_redo)
        shown = self._size, self._preview, self._opacity
        for widget, value in zip(shown, (state.brush_size, state.shows_preview, state.opacity)):
            set_quietly(widget, value)

    def use(self, name: str = "") -> None:
        """Without a name, whichever tool gave a class last. A patch can only be fixed."""
        if name == "patch" and self._live.can_learn:
            self._session.update(shows_preview=True)
            self._session.set_fixing(True)
        name = name or self._painting_tool
        name = "brush" if name == "patch" and not self._session.is_fixing else name
        self._painting_tool = self._painting_tool if name == "eraser" else name
        if self._canvas.mapTool() is not self._tools[name]:
            self._canvas.setMapTool(self._tools[name])
        self._canvas.setFocus()
        self.refresh()

    def set_fixing(self, is_fixing: bool) -> None:
        self._session.set_fixing(is_fixing and self._live.can_learn)
        self.use()

    def put_down(self) -> None:
        if self.is_drawing:
            self._canvas.unsetMapTool(self._canvas.mapTool())

    def resize_brush(self, direction: int) -> None:
        self._size.setValue(self._size.value() + direction * max(1, self._size.value() // 4))

    def _paint(self, erases: bool, area: QgsGeometry) -> None:
        with self._session.reporting():
            self._session.paint(area, self._canvas.mapSettings().destinationCrs(), erases)

    def _fix_patch(self, point: QgsPointXY) -> None:
        with self._session.reporting():
            if self._session.is_fixing and (image := self._session.image) is not None:
                self._session.paint(self._live.patch_at(point), image.crs(), False)
