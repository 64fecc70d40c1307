"""The panel's page for drawing classes and seeing their map."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ..background_run import BackgroundRun
from ..preview.live_preview import LivePreview
from ..state.session import Session
from .class_section import CLASS_KEYS, ClassSection
from .drawing_section import DrawingSection
from .finish_section import FinishSection
from .source_section import SourceSection
from .survey_section import SurveySection


class DrawPage(QWidget):
    def __init__(self, session: Session, preview: LivePreview, run: BackgroundRun, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self.classes, self.drawing = ClassSection(session), DrawingSection(session, canvas)
        self._sections = (
            SourceSection(session),
            SurveySection(session),
            self.classes,
            self.drawing,
            FinishSection(session, preview, run, canvas),
        )
        self.classes.chosen.connect(self.drawing.use)
        layout = QVBoxLayout(self)
        layout.setSpacing(10)
        for section in self._sections:
            layout.addWidget(section, int(section is self.classes))
        self.keys: dict[str, Callable[[], Any]] = {
            **{str(place + 1): partial(self.classes.choose, place) for place in range(CLASS_KEYS)},
            **{name[0]: partial(self.drawing.use, name) for name in ("brush", "polygon", "eraser")},
            "+": partial(self.drawing.resize_brush, 1),
            "-": partial(self.drawing.resize_brush, -1),
            "undo": self.drawing.undo,
            "redo": self.drawing.redo,
            "v": preview.peek,
            "d": lambda: session.update(shades_doubt=not session.state.shades_doubt),
        }

    def refresh(self) -> None:
        for section in self._sections:
            section.refresh()
