"""VHR Land Cover: a QGIS plugin, and a Python package that works without QGIS."""

from importlib import import_module
from typing import Any

__version__ = "1.0.0"

# The public API, by module. Each is imported on first use, so that loading the plugin costs nothing.
_PUBLIC = {
    "classify": "pipeline.classification",
    "apply_model": "pipeline.application",
    "classify_array": "pipeline.arrays",
    "apply_model_to_array": "pipeline.arrays",
    "assess": "pipeline.assessing",
    "compare": "pipeline.comparison",
    "write_features": "pipeline.feature_stack",
    "segment": "pipeline.segmentation",
    "smooth": "pipeline.map_smoothing",
    "load_model": "io.model_file",
    "save_model": "io.model_file",
    "read_layer": "io.vector",
    "Feedback": "job",
    "UserError": "messages",
    "Cancelled": "messages",
}
__all__ = list(_PUBLIC)


def __getattr__(name: str) -> Any:
    if name not in _PUBLIC:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".core.{_PUBLIC[name]}", __name__), name)


def classFactory(iface: Any) -> Any:
    """QGIS's entry point. `iface` is None under qgis_process."""
    from .plugin import Plugin

    return Plugin(iface)
