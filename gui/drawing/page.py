"""The panel's page for drawing classes and seeing their map."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ...host.translation import tr
from ..background_run import BackgroundRun
from ..preview.live_preview import LivePreview
from ..state.session import Session
from ..widgets import scrolling
from .capture_section import CaptureSection
from .class_section import CLASS_KEYS, ClassSection
from .drawing_section import DrawingSection
from .finish_section import FinishSection
from .source_section import SourceSection
from .survey_section import SurveySection
from .suspects_section import SuspectsSection


class DrawPage(QWidget):
    def __init__(self, session: Session, preview: LivePreview, run: BackgroundRun, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._session, self._preview = session, preview
        self.classes, self.drawing = ClassSection(session), DrawingSection(session, preview, canvas)
        self._source, self._capture = SourceSection(session, run, canvas), CaptureSection(session, run, canvas)
        scrolled = (
            self._source,
            self._capture,
            self.classes,
            self.drawing,
            SuspectsSection(session, preview, canvas),
            SurveySection(session),
        )
        self._sections = (*scrolled, FinishSection(session, preview, run))
        self.classes.chosen.connect(self.drawing.use)
        self._source.boundary.drawn.connect(self.go_on)
        self._capture.captured.connect(self.go_on)
        content = QWidget()
        inner, outer = QVBoxLayout(content), QVBoxLayout(self)
        inner.setContentsMargins(0, 0, 0, 0)
        for section in scrolled:
            inner.addWidget(section, int(section in (self.classes, self._capture)))
        area = scrolling(content)
        area.setMinimumWidth(content.minimumSizeHint().width() + area.verticalScrollBar().sizeHint().width())
        outer.setContentsMargins(2, 6, 2, 0)
        outer.addWidget(area)
        outer.addWidget(self._sections[-1])
        self.keys: dict[str, Callable[[], Any]] = {
            **{str(place + 1): partial(self.classes.choose, place) for place in range(CLASS_KEYS)},
            **{name[0]: partial(self.drawing.use, name) for name in ("brush", "polygon", "eraser")},
            "c": partial(self.drawing.use, "patch"),
            "f": lambda: self.drawing.set_fixing(not session.is_fixing),
            "+": partial(self.drawing.resize_brush, 1),
            "-": partial(self.drawing.resize_brush, -1),
            "undo": session.undo,
            "redo": session.redo,
            "v": preview.peek,
            "d": lambda: session.update(shades_doubt=not session.state.shades_doubt),
        }

    def advice(self) -> str:
        """What to do next, or what is going on."""
        session, training, preview = self._session, self._session.training, self._preview
        if session.to_capture is not None:
            return tr("Zoom to the area to map, or drag a box round it, and capture it.")
        if session.image is None:
            return tr("Open an image or a folder of tiles, or add a web layer to the project.")
        if self._source.boundary.is_drawing:
            return tr("Drag round the area to map, or click its corners and right-click.")
        if session.offer is not None:
            text = tr("Start from a copy of “{layer}”, or type the name of a class to start afresh.")
            return text.format(layer=session.offer.title)
        if training is None and session.has_model_of_another:
            return tr("Press “Map with the kept model”, or type the name of a class to draw on this image.")
        if training is None or not (counts := training.counts()):
            return tr("Type the name of a class, such as water, and press Enter.")
        if not preview.can_learn:
            if not (undrawn := [each for each in training.classes if not counts[each.code]]):
                return tr("Add a second class and paint it. The map then appears.")
            if (sought := training.sought) and counts[sought.code]:
                return tr("Now press 2, and paint several things that are not “{name}”.").format(name=sought.name)
            return tr("Paint a stroke on some “{name}” in the image.").format(name=undrawn[0].name)
        if preview.is_finding_suspects or (
            preview.activity and preview.shown.picture is None and session.state.shows_preview
        ):
            return preview.activity
        if preview.is_behind:
            return tr("The hatched part is out of date, and is being mapped. You can go on painting.")
        if session.is_fixing:
            return tr("Paint, outline or click what is wrong. Nothing else will change.")
        return tr("Paint where the map is wrong. Hold V to look beneath it.") if session.state.shows_preview else ""

    def refresh(self) -> None:
        is_capturing = self._session.to_capture is not None
        for section in self._sections:
            section.setVisible(section is self._source or (section is self._capture) == is_capturing)
            section.refresh()
        if is_capturing:
            self.drawing.put_down()
            self._source.boundary.put_down()

    def go_on(self) -> None:
        """With naming a class, or with painting."""
        if self._session.chosen_class is None:
            self.classes.name.setFocus()
        else:
            self.drawing.use()

    def put_down(self) -> None:
        for part in (self.drawing, self._source.boundary, self._capture):
            part.put_down()

    def release(self) -> None:
        for part in (self.drawing, self._source.boundary, self._capture):
            part.release()
