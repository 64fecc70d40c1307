"""SciPy's modules, imported on first use, for files that a QGIS without SciPy imports too."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any


class _Late:
    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):  # Tools that inspect a module probe its members.
            raise AttributeError(name)
        return getattr(import_module(self._module), name)


if TYPE_CHECKING:
    from scipy import ndimage as ndimage
    from scipy import sparse as sparse
else:
    ndimage, sparse = _Late("scipy.ndimage"), _Late("scipy.sparse")
