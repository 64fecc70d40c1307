"""VHR Land Cover: a QGIS plugin, and a Python package that works without QGIS."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .core.io.model_file import load_model as load_model
    from .core.io.model_file import save_model as save_model
    from .core.io.vectors.reading import read_layer as read_layer
    from .core.runs.apply_model import apply_model as apply_model
    from .core.runs.arrays import apply_model_to_array as apply_model_to_array
    from .core.runs.arrays import classify_array as classify_array
    from .core.runs.assess import assess as assess
    from .core.runs.change import change as change
    from .core.runs.classify import classify as classify
    from .core.runs.compare import compare as compare
    from .core.runs.cover import cover as cover
    from .core.runs.download_weights import download_weights as download_weights
    from .core.runs.live_map import LiveMap as LiveMap
    from .core.runs.mosaic import mosaic as mosaic
    from .core.runs.polygonize import polygonize as polygonize
    from .core.runs.sample import sample as sample
    from .core.runs.segment import segment as segment
    from .core.runs.smooth import smooth as smooth
    from .core.runs.write_features import write_features as write_features
    from .core.runtime.job import Feedback as Feedback
    from .core.runtime.messages import Cancelled as Cancelled
    from .core.runtime.messages import UserError as UserError

__version__ = "1.2.0"

# The public API, by module. Each is imported on first use, so that loading the plugin costs nothing.
_PUBLIC = {
    "classify": "runs.classify",
    "apply_model": "runs.apply_model",
    "classify_array": "runs.arrays",
    "apply_model_to_array": "runs.arrays",
    "LiveMap": "runs.live_map",
    "assess": "runs.assess",
    "sample": "runs.sample",
    "polygonize": "runs.polygonize",
    "cover": "runs.cover",
    "change": "runs.change",
    "compare": "runs.compare",
    "mosaic": "runs.mosaic",
    "write_features": "runs.write_features",
    "segment": "runs.segment",
    "smooth": "runs.smooth",
    "download_weights": "runs.download_weights",
    "load_model": "io.model_file",
    "save_model": "io.model_file",
    "read_layer": "io.vectors.reading",
    "Feedback": "runtime.job",
    "UserError": "runtime.messages",
    "Cancelled": "runtime.messages",
}
__all__ = list(_PUBLIC)


def __dir__() -> list[str]:
    return sorted({*globals(), *_PUBLIC})


def __getattr__(name: str) -> Any:
    if name not in _PUBLIC:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".core.{_PUBLIC[name]}", __name__), name)


def classFactory(iface: Any) -> Any:
    """QGIS's entry point. `iface` is None under qgis_process."""
    from .plugin import Plugin

    return Plugin(iface)
