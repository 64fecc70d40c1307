"""A Python outside QGIS that the core can run in, and the variables that it needs."""

from __future__ import annotations

import ntpath
import os
import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from .folders import CACHE_VARIABLE, DATA_VARIABLE, cache_folder, data_folder

# Whatever leads to QGIS's own Python, libraries and their data. Settings such as GDAL_HTTP_PROXY stay.
_OF_QGIS = re.compile(
    r"_*PYTHON\w*|__PYVENV_LAUNCHER__|VIRTUAL_ENV|_?CONDA_\w+|LD_LIBRARY_PATH|LD_PRELOAD|DYLD_\w+|QT_\w+"
    r"|(GDAL|OGR|PROJ)_(\w+_)?(DATA|LIB|PATH|DIR|DIRECTORY|DB)|GEOTIFF_CSV|XML_CATALOG_FILES",
    re.IGNORECASE,
)
_WINDOWS_PATH = ("", "Library/mingw-w64/bin", "Library/usr/bin", "Library/bin", "Scripts", "bin")


class Engine(NamedTuple):
    python: Path

    @classmethod
    def in_folder(cls, folder: Path) -> Engine:
        """A conda or virtual environment. Its Python need not exist."""
        names = ("python.exe", "Scripts/python.exe") if sys.platform == "win32" else ("bin/python", "bin/python3")
        return cls(next((folder / name for name in names if (folder / name).is_file()), folder / names[0]))

    @property
    def folder(self) -> Path:
        parent = self.python.parent
        return parent.parent if parent.name in ("bin", "Scripts") else parent

    def environment(self, inherited: Mapping[str, str]) -> dict[str, str]:
        """The variables of a child process: as if its environment were activated, and QGIS had never started."""
        variables = {name: value for name, value in inherited.items() if not _OF_QGIS.fullmatch(name)}
        variables["PATH"] = self._search_path(inherited)
        if (self.folder / "conda-meta").is_dir():
            variables.update(self._activation())
        # A relative folder would mean another place to a child.
        folders = {DATA_VARIABLE: str(data_folder()), CACHE_VARIABLE: str(cache_folder())}
        return {**variables, **folders, "PYTHONUTF8": "1"}

    def _search_path(self, inherited: Mapping[str, str]) -> str:
        if sys.platform != "win32":
            return os.pathsep.join([str(self.python.parent), inherited.get("PATH") or os.defpath])
        # Windows finds libraries through PATH, where QGIS has put its own.
        windows = inherited.get("SYSTEMROOT", r"C:\Windows")
        own = [ntpath.normpath(self.folder / name) for name in _WINDOWS_PATH]
        return ";".join([*own, ntpath.join(windows, "System32"), windows])

    def _activation(self) -> dict[str, str]:
        """What conda-forge's scripts for GDAL and PROJ set, except that PROJ is not sent to the network."""
        root = self.folder / "Library" if sys.platform == "win32" else self.folder
        return {
            "CONDA_PREFIX": str(self.folder),
            "GDAL_DATA": str(root / "share" / "gdal"),
            "GDAL_DRIVER_PATH": os.pathsep.join(str(root / each / "gdalplugins") for each in ("lib", "bin")),
            "PROJ_DATA": str(root / "share" / "proj"),
            "PROJ_LIB": str(root / "share" / "proj"),  # before PROJ 9.1
            "CPL_ZIP_ENCODING": "UTF-8",
            "PYTHONNOUSERSITE": "1",
        }
