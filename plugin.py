"""Everything that the plugin adds to QGIS, and takes away again."""

from __future__ import annotations

import sys
from contextlib import ExitStack
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication

from .algorithms.provider import PROVIDER_ID, Provider
from .core.setup.installer import activate
from .host.resources import private_packages
from .host.seam import start_engine_early, stop_engines
from .host.translation import load_translator


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._undo = ExitStack()
        self._provider: Provider | None = None

    def initProcessing(self) -> None:
        """QGIS may ask twice: once for Processing and once for the desktop."""
        if self._provider is not None:
            return
        activate(private_packages())
        self._undo.callback(_forget_private_packages)
        self._undo.callback(stop_engines)
        if self._iface is None and _is_running_ours(QCoreApplication.arguments()):
            start_engine_early(may_import=True)
        translator = load_translator()
        if translator is not None:
            QCoreApplication.installTranslator(translator)
            self._undo.callback(QCoreApplication.removeTranslator, translator)
        self._provider = Provider()
        QgsApplication.processingRegistry().addProvider(self._provider)
        self._undo.callback(QgsApplication.processingRegistry().removeProvider, PROVIDER_ID)

    def initGui(self) -> None:
        from .gui.menu import Menu

        self.initProcessing()
        self._undo.callback(Menu(self._iface).remove)

    def unload(self) -> None:
        self._undo.close()
        self._provider = None
        # QGIS forgets only the modules that it saw imported by name; the rest would outlive an upgrade.
        for name in [name for name in sys.modules if name.startswith(f"{__package__}.")]:
            del sys.modules[name]


def _is_running_ours(command: list[str]) -> bool:
    """qgis_process loads every plugin, whatever it was asked. A model is likely to hold one of our algorithms."""
    return "run" in command and any(word.startswith(f"{PROVIDER_ID}:") or word.endswith(".model3") for word in command)


def _forget_private_packages() -> None:
    sys.path[:] = [entry for entry in sys.path if not entry.startswith(str(private_packages()))]
