"""Keys that work while the map or the panel has the focus, and leave QGIS's own alone otherwise."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, Optional

from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QWidget

# Given a key's name, such as "1", "v" or "undo": what it does on being pressed, or None if the key is not ours.
Binding = Callable[[str], Optional[Callable[[], Any]]]

_NAMED = {Qt.Key.Key_Left: "left", Qt.Key.Key_Right: "right", Qt.Key.Key_Backspace: "left"}


class Keys(QObject):
    def __init__(self, widgets: Iterable[QWidget], binding: Binding, on_release: Callable[[], Any]) -> None:
        super().__init__()
        self._widgets, self._binding, self._on_release = list(widgets), binding, on_release
        for widget in self._widgets:
            widget.installEventFilter(self)

    def release(self) -> None:
        for widget in self._widgets:
            widget.removeEventFilter(self)

    def eventFilter(self, watched: QObject, event: Any) -> bool:
        kind = event.type()
        if kind == QEvent.Type.FocusOut or (kind == QEvent.Type.KeyRelease and not event.isAutoRepeat()):
            self._on_release()
        if kind not in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress):
            return False
        action = self._binding(_name_of(event))
        if action is None:
            return False
        # Accepting the override keeps a shortcut of QGIS, such as its own Undo, from taking the key.
        event.accept()
        if kind == QEvent.Type.KeyPress and not (event.isAutoRepeat() and _name_of(event).isdigit()):
            action()
        return True


def _name_of(event: Any) -> str:
    modifiers, control = event.modifiers(), Qt.KeyboardModifier.ControlModifier
    if event.matches(QKeySequence.StandardKey.Undo):
        return "undo"
    if event.matches(QKeySequence.StandardKey.Redo) or (modifiers == control and event.key() == Qt.Key.Key_Y):
        return "redo"
    if modifiers == control | Qt.KeyboardModifier.ShiftModifier and event.key() == Qt.Key.Key_Z:
        return "redo"
    if modifiers & (control | Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.MetaModifier):
        return ""
    return next((name for key, name in _NAMED.items() if event.key() == key), event.text().lower())
