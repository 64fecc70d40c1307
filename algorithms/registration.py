"""Everything that the plugin adds to QGIS, and takes away again."""

from __future__ import annotations

import sys
from contextlib import ExitStack, suppress
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication

from ..core.setup.installer import activate
from .base import plugin_icon
from .check_setup import private_packages
from .provider import PROVIDER_ID, PROVIDER_NAME, Provider
from .translation import load_translator, tr


class Registration:
    def __init__(self) -> None:
        self._undo = ExitStack()
        self._provider: Provider | None = None

    def add_provider(self) -> None:
        """QGIS may ask twice: once for Processing and once for the desktop."""
        if self._provider is not None:
            return
        activate(private_packages())
        self._undo.callback(_forget_private_packages)
        translator = load_translator()
        if translator is not None:
            QCoreApplication.installTranslator(translator)
            self._undo.callback(QCoreApplication.removeTranslator, translator)
        self._provider = Provider()
        QgsApplication.processingRegistry().addProvider(self._provider)
        self._undo.callback(QgsApplication.processingRegistry().removeProvider, PROVIDER_ID)

    def add_menu(self, iface: Any) -> None:
        from qgis.PyQt.QtWidgets import QAction

        from .example import open_example

        action = QAction(plugin_icon(), tr("Try the example…"), iface.mainWindow())
        action.setObjectName("vhrLandCoverExample")
        action.triggered.connect(lambda: self._undo.callback(_close, open_example(iface)))
        iface.addPluginToRasterMenu(PROVIDER_NAME, action)
        self._undo.callback(action.deleteLater)
        self._undo.callback(iface.removePluginRasterMenu, PROVIDER_NAME, action)

    def remove_all(self) -> None:
        self._undo.close()
        self._provider = None


def _close(dialog: Any) -> None:
    with suppress(RuntimeError):  # Qt has deleted it already.
        dialog.close()
        dialog.deleteLater()


def _forget_private_packages() -> None:
    sys.path[:] = [entry for entry in sys.path if not entry.startswith(str(private_packages()))]
