"""Keys that work while the map or the panel has the focus, and leave QGIS's own alone otherwise."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from typing import Any, Optional

from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QWidget

# Given a key's name, such as "1", "v" or "undo": what it does on being pressed, or None if the key is not ours.
Binding = Callable[[str], Optional[Callable[[], Any]]]

_NAMED = {Qt.Key.Key_Left: "left", Qt.Key.Key_Right: "right", Qt.Key.Key_Backspace: "left"}
# The keys of an American keyboard, by their places: a PC's scan codes from 2, and a Mac's key codes from 0.
_ON_PC = dict(enumerate("1234567890-+  qwertyuiop    asdfghjkl     zxcvbnm", 2))
_ON_MAC = dict(enumerate("asdfhgzxcv bqweryt123465+97-80 ou ip lj k    nm"))
_X11_OFFSET = 8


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
    is_shifted, character = bool(modifiers & Qt.KeyboardModifier.ShiftModifier), _character_of(event)
    if event.matches(QKeySequence.StandardKey.Undo):
        return "undo"
    if event.matches(QKeySequence.StandardKey.Redo):
        return "redo"
    if modifiers & (Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.MetaModifier):
        return ""
    if modifiers & control:
        return {"z": "redo" if is_shifted else "undo", "y": "redo"}.get(character, "")
    return next((name for key, name in _NAMED.items() if event.key() == key), character)


def _character_of(event: Any) -> str:
    """What the key types or, on a layout without plain digits or Latin letters, what an American one would."""
    typed = chr(event.key()).lower() if 0 < event.key() <= sys.maxunicode else ""
    if sys.platform == "darwin":
        by_place = _ON_MAC.get(event.nativeVirtualKey(), "")
    else:
        by_place = _ON_PC.get(event.nativeScanCode() - _X11_OFFSET * (sys.platform != "win32"), "")
    if not by_place.strip() or not event.text() + typed or (typed.isascii() and typed.isalnum()):
        return typed
    if by_place.isdigit():  # With Shift, the row may hold the + or the -.
        return typed if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else by_place
    return by_place if not typed.isascii() or (by_place in "+-" and typed not in "+-") else typed
