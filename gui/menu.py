"""The plugin's entries in the Raster menu."""

from __future__ import annotations

from contextlib import ExitStack, suppress
from typing import Any

from qgis.PyQt.QtWidgets import QAction

from ..host.resources import PLUGIN_NAME, plugin_icon
from ..host.translation import tr
from .example import open_example


class Menu:
    def __init__(self, iface: Any) -> None:
        self._undo = ExitStack()
        action = QAction(plugin_icon(), tr("Try the example…"), iface.mainWindow())
        action.setObjectName("vhrLandCoverExample")
        action.triggered.connect(lambda: self._undo.callback(_close, open_example(iface)))
        iface.addPluginToRasterMenu(PLUGIN_NAME, action)
        self._undo.callback(action.deleteLater)
        self._undo.callback(iface.removePluginRasterMenu, PLUGIN_NAME, action)

    def remove(self) -> None:
        self._undo.close()


def _close(dialog: Any) -> None:
    with suppress(RuntimeError):  # Qt has deleted it already.
        dialog.close()
        dialog.deleteLater()
