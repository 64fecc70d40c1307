"""VHR Land Cover: a QGIS plugin, and a Python package that works without QGIS (see `vhr_landcover.api`)."""

from typing import Any

__version__ = "1.0.0"


def classFactory(iface: Any) -> Any:
    """QGIS's entry point. `iface` is None under qgis_process."""
    from .plugin import Plugin

    return Plugin(iface)
