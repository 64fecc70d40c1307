"""The user's folders. They owe nothing to a QGIS profile, so QGIS, the engine, a script and a worker all agree."""

from __future__ import annotations

import os
import sys
from pathlib import Path

DATA_VARIABLE, CACHE_VARIABLE = "VHR_DATA_FOLDER", "VHR_CACHE_FOLDER"
_NAME = "vhr_landcover"


def data_folder() -> Path:
    """For what was downloaded. It may not exist yet."""
    if chosen := os.environ.get(DATA_VARIABLE):
        return _absolute(chosen)
    if sys.platform == "win32":
        return _base("LOCALAPPDATA", "AppData/Local") / _NAME
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support" / _NAME
    return _base("XDG_DATA_HOME", ".local/share") / _NAME


def cache_folder() -> Path:
    """For what can be computed again. It may not exist yet."""
    if chosen := os.environ.get(CACHE_VARIABLE):
        return _absolute(chosen)
    if sys.platform == "win32":
        return _base("LOCALAPPDATA", "AppData/Local") / _NAME / "cache"
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Caches" / _NAME
    return _base("XDG_CACHE_HOME", ".cache") / _NAME


def _base(variable: str, in_home: str) -> Path:
    named = Path(os.environ.get(variable, ""))
    return named if named.is_absolute() else Path.home() / in_home


def _absolute(path: str) -> Path:
    return Path(os.path.abspath(os.path.expanduser(path)))
