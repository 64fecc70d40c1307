"""Where the core runs: inside QGIS, or in an engine. It starts no process."""

from __future__ import annotations

import os
import sys
import zlib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..runtime.messages import Message, UserError
from .dependencies import FOR_MAPPING, FOR_SVMS, Dependency, file_of
from .engines import Engine
from .private_engine import MEGABYTES, NOT_INSTALLED, private_engine
from .readiness import require_ready
from .remedies import NotInstalled, unfit
from .trial import Host

VARIABLE, PRIVATE, INSIDE = "VHR_ENGINE", "private", "qgis"


def engine_for(host: Host, needs: Sequence[Dependency] = FOR_MAPPING) -> Engine | None:
    """None means inside QGIS, and `needs` have then been imported. Raises UserError if neither side can serve."""
    if engine := certain_engine():
        return engine
    try:
        require_ready(needs, host)
    except UserError:
        if chosen() == INSIDE or (engine := private_engine()) is None:
            raise
    return engine


def certain_engine() -> Engine | None:
    """The engine, where that can be told without importing anything."""
    choice = chosen()
    if choice not in ("", PRIVATE):
        return None if choice == INSIDE else engine_at(choice)
    if (engine := private_engine()) is None:
        if choice == PRIVATE:
            raise NotInstalled(NOT_INSTALLED, megabytes=MEGABYTES)
        require_permitted()
        return None
    is_needed = _is_macos_application() or _mark_in(engine).exists()
    return engine if choice == PRIVATE or is_needed or not all(file_of(each.top_module) for each in FOR_SVMS) else None


def chosen() -> str:
    """PRIVATE, INSIDE or a path. Empty if the user has left the choice to us."""
    choice = os.environ.get(VARIABLE, "").strip().strip('"')
    return choice.lower() if choice.lower() in (PRIVATE, INSIDE) else choice


def engine_at(choice: str) -> Engine:
    # Links stay, because a virtual environment's Python is one.
    path = Path(os.path.abspath(os.path.expanduser(choice)))
    engine = Engine.in_folder(path) if os.path.isdir(path) else Engine(path)
    if not (os.path.isfile(engine.python) and os.access(engine.python, os.X_OK)):
        raise UserError(
            "VHR_ENGINE is “{choice}”, where there is no Python. Set it to a Python program, the folder of an "
            "environment, “private” or “qgis”, or remove it.",
            choice=choice,
        )
    return engine


def require_permitted() -> None:
    """No trial can show that compiled code is safe in a signed application, because a child has another signature."""
    if _is_macos_application() and chosen() != INSIDE:
        raise unfit(Message("macOS may not let this application run the code that the plugin compiles."))


def remember_need(is_needed: bool) -> None:
    """What Check setup found in its trials, which importing alone may not show."""
    if engine := private_engine():
        with suppress(OSError):
            (Path.touch if is_needed else Path.unlink)(_mark_in(engine))


def _mark_in(engine: Engine) -> Path:
    return engine.folder / f"needed-by-{zlib.crc32(ascii([sys.prefix, sys.version]).encode()):08x}"


def _is_macos_application() -> bool:
    return sys.platform == "darwin" and ".app/Contents/" in f"{sys.prefix}/"
