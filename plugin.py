"""Registration with QGIS."""

from __future__ import annotations

import sys
from typing import Any


class Plugin:
    def __init__(self, iface: Any) -> None:
        from .algorithms.registration import Registration

        self._iface = iface
        self._registration = Registration()

    def initProcessing(self) -> None:
        self._registration.add_provider()

    def initGui(self) -> None:
        self.initProcessing()
        self._registration.add_menu(self._iface)

    def unload(self) -> None:
        self._registration.remove_all()
        # QGIS forgets only the modules that it saw imported by name; the rest would outlive an upgrade.
        for name in [name for name in sys.modules if name.startswith(f"{__package__}.")]:
            del sys.modules[name]
