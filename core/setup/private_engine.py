"""What the private engine is made of, and where it is. It counts only once its record has been written."""

from __future__ import annotations

import json
import os
import platform
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..runtime.messages import phrase
from .engines import Engine
from .folders import data_folder

MEGABYTES, DISK_MEGABYTES = 250, 1000
# A release that changes these asks for a new engine.
PACKAGES = (
    "python=3.12",
    "gdal>=3.9,<4",
    # QGIS would have to copy JPEG 2000 whole. Early builds of 3.10 claim to suit any later GDAL, and do not load.
    "libgdal-jp2openjpeg>=3.11",
    "numpy>=2,<3",
    "scipy>=1.13,<2",
    "numba>=0.60",
    "scikit-learn>=1.5,<2",
    "threadpoolctl>=3",
    "distributed>=2024.1",
    "huggingface_hub>=0.30",
    "libblas=*=*openblas",  # Windows would get MKL, which is far larger.
    *("pip", "pysocks", "socksio"),  # The last two let pip and the hub's client use a SOCKS proxy.
)
NOT_INSTALLED = phrase(
    "The private engine is not installed. Run “Check setup” (vhr:checksetup) with “Install what is missing” "
    "(INSTALL=true) to download it: about {megabytes} MB."
)
RECORD = "vhr-engine.json"


class Record(NamedTuple):
    packages: list[str]
    system: str
    folder: str  # An environment works only where it was made.
    release: str  # of the plugin

    def suits(self, folder: Path) -> bool:
        is_in_place = os.path.realpath(self.folder) == os.path.realpath(folder)
        return is_in_place and self.system == conda_system() and all(each in self.packages for each in PACKAGES)


def engines_folder() -> Path:
    return data_folder() / "engine"


def engine_folders() -> list[Path]:
    """Finished or not, the earliest first."""
    return sorted(engines_folder().glob("vhr-[0-9][0-9][0-9][0-9]"))


def private_engine() -> Engine | None:
    """The latest that suits this release and this machine."""
    for folder in reversed(engine_folders()):
        record, engine = record_in(folder), Engine.in_folder(folder)
        if record and record.suits(folder) and engine.python.is_file():
            return engine
    return None


def was_ever_installed() -> bool:
    """Also if it was made for a release that needed other packages."""
    return any(map(record_in, engine_folders()))


def record_in(folder: Path) -> Record | None:
    with suppress(OSError, ValueError, TypeError, KeyError):
        fields = json.loads((folder / RECORD).read_text(encoding="utf-8"))
        return Record([*fields["packages"]], *(str(fields[name]) for name in Record._fields[1:]))
    return None


def conda_system() -> str:
    """conda's name for this machine, such as osx-arm64."""
    if sys.platform == "win32":  # Windows on Arm runs these too, and conda-forge has little else for it.
        return "win-64"
    machine = platform.machine().lower()
    if sys.platform == "darwin":  # An Intel QGIS on Apple silicon is told x86_64, but the kernel's name gives it away.
        return "osx-arm64" if machine == "arm64" or "ARM64" in platform.version() else "osx-64"
    return f"{sys.platform}-{'64' if machine == 'x86_64' else machine}"
