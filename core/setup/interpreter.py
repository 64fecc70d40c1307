"""The Python program that matches the one embedded in QGIS. On Windows and macOS `sys.executable` is QGIS itself."""

from __future__ import annotations

import shlex
import sys
from collections.abc import Sequence
from pathlib import Path


def candidates(platform: str, prefix: Path, executable: Path, version: tuple[int, int]) -> list[Path]:
    """Where each system's QGIS packages keep it, likeliest first."""
    versioned = f"python{version[0]}.{version[1]}"
    if platform == "win32":
        # OSGeo4W and the standalone installer: apps\Python3xx is the prefix, and bin holds QGIS and python3.exe.
        return [prefix / "python.exe", executable.parent / "python3.exe", executable.parent / "python.exe"]
    if platform == "darwin":
        # QGIS.app/Contents/MacOS holds QGIS and, in bin or beside it, Python.
        folders = executable.parent / "bin", executable.parent, prefix / "bin"
        return [folder / name for folder in folders for name in ("python", versioned, "python3")]
    return [prefix / "bin" / versioned, prefix / "bin" / "python3"]


def find_interpreter() -> Path | None:
    found = candidates(sys.platform, Path(sys.prefix), Path(sys.executable or "."), sys.version_info[:2])
    return next((path for path in found if path.is_file()), None)


def as_command_line(arguments: Sequence[str], platform: str = sys.platform) -> str:
    """For the user to paste into a terminal, or into the OSGeo4W Shell."""
    if platform == "win32":
        return " ".join(f'"{word}"' if set(word) & set(" <>&|^()=") else word for word in arguments)
    return shlex.join(arguments)
