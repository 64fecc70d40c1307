"""The lines at the top of the panel. Their height is fixed, so that no message moves a button."""

from __future__ import annotations

import html

from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from .drawing.survey_section import in_the_panels_words
from .widgets import scrolling, text_label

_WARNING_STYLE = "background: #fff5dc; color: #4a3500; padding: 2px"
_LINES = 4


class Messages(QWidget):
    """A notice stays until the user's next action. The preview's warnings then remain only in the tooltip."""

    def __init__(self) -> None:
        super().__init__()
        self._notes, self._advice = text_label("notes", _WARNING_STYLE), text_label("advice", "font-weight: bold")
        content = QWidget()
        inner, outer = QVBoxLayout(content), QVBoxLayout(self)
        for layout in (inner, outer):
            layout.setContentsMargins(0, 0, 0, 0)
        inner.addWidget(self._notes)
        inner.addWidget(self._advice)
        outer.addWidget(scrolling(content))
        self.setFixedHeight(_LINES * self.fontMetrics().lineSpacing() + 6)
        self._state: tuple[str, list[str], bool] = "", [], False
        self.start_afresh()

    def start_afresh(self) -> None:
        self._warning, self._news, self._seen = "", "", set[str]()

    def show_state(self, advice: str, notes: list[str], has_failed: bool) -> None:
        self._state = advice, notes, has_failed
        self._refresh()

    def warn(self, text: str) -> None:
        self._warning = text
        self._refresh()

    def inform(self, text: str) -> None:
        self._news = text
        self._refresh()

    def move_on(self) -> None:
        self._seen = set(self._state[1]) if not self._warning else self._seen
        self._warning = self._news = ""
        self._refresh()

    def _refresh(self) -> None:
        advice, notes, has_failed = self._state
        shown = [self._warning] if self._warning else [note for note in notes if has_failed or note not in self._seen]
        self._notes.setText(in_the_panels_words("\n".join(shown)))
        self._notes.setVisible(bool(shown))
        self._advice.setText(self._news or advice)
        self.setToolTip("".join(f"<p>{html.escape(in_the_panels_words(note))}</p>" for note in notes))
