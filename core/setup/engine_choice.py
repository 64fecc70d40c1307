"""Where the core runs: inside QGIS, or in an engine. It starts no process."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from ..runtime.messages import UserError
from .dependencies import FOR_MAPPING, FOR_SVMS, Dependency, file_of
from .engines import Engine
from .private_engine import MEGABYTES, private_engine
from .readiness import require_ready
from .remedies import NotInstalled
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
    if choice not in ("", PRIVATE, INSIDE):
        return _engine_at(choice)
    engine = None if choice == INSIDE else private_engine()
    if choice == PRIVATE and engine is None:
        raise NotInstalled(
            "The private engine is not installed. Run “Check setup” (vhr:checksetup) with “Install what is missing” "
            "(INSTALL=true) to download it: about {megabytes} MB.",
            megabytes=MEGABYTES,
        )
    is_certain = engine and (choice == PRIVATE or not all(file_of(each.top_module) for each in FOR_SVMS))
    return engine if is_certain else None


def chosen() -> str:
    """PRIVATE, INSIDE or a path. Empty if the user has left the choice to us."""
    choice = os.environ.get(VARIABLE, "").strip().strip('"')
    return choice.lower() if choice.lower() in (PRIVATE, INSIDE) else choice


def _engine_at(choice: str) -> Engine:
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
