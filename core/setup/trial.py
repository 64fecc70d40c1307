"""Trying packages in a child process, where one that crashes does no harm."""

from __future__ import annotations

import json
import os
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from ..runtime.job import Job
from ..runtime.messages import Message
from .child import run_python
from .dependencies import NUMBA, Dependency, Status, status_of
from .engines import Engine
from .remedies import unfit

_MARK = "vhr-trial:"
_PACKAGE, _PACKAGE_FILE = __name__.rsplit(".", 3)[0], Path(__file__).absolute().parents[2] / "__init__.py"
# An engine finds the plugin by its file, and so sees nothing else of the plugins' folder.
_CHILD = f"""import importlib.util, json, sys
path, file, *arguments = json.loads(sys.argv[1])
sys.path[:] = path or sys.path
spec = importlib.util.spec_from_file_location({_PACKAGE!r}, file)
sys.modules[spec.name] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[spec.name])
importlib.import_module({__name__!r}).run_as_child(*arguments)"""


class Host(NamedTuple):
    """The QGIS that the plugin runs in."""

    folder: Path  # for private packages
    version: str = ""
    starter: str = ""  # A module whose `start` makes a child process more like it.
    proxy: Mapping[str, str] = {}  # environment variables for a child process
    download: Callable[[str, int, Job], bytes] | None = None  # given an address and the most bytes


def try_in_child(
    dependencies: Sequence[Dependency],
    host: Host,
    job: Job,
    first_path: Sequence[str] = (),
    engine: Engine | None = None,
) -> list[Status]:
    """numba counts as usable only once it has compiled a loop and run it."""
    import_path = [] if engine else [os.path.abspath(entry) for entry in (*first_path, *sys.path)]
    statuses: list[Status] = []
    starter = "" if engine else host.starter
    while left := dependencies[len(statuses) :]:
        request = json.dumps([import_path, str(_PACKAGE_FILE), starter, left])
        outcome = run_python(["-c", _CHILD, request], job, engine=engine)
        replies = [json.loads(reply) for reply in re.findall(f"{_MARK}(.*)", outcome.output)]
        if not replies and starter:  # That QGIS does not start there says nothing of the packages.
            starter = ""
            continue
        if not replies and engine:
            return [Status(dependency, "", f"{engine.python}: {outcome.ending}") for dependency in dependencies]
        if not replies:
            raise unfit(Message("Its Python program does not start ({reason}).", reason=outcome.ending))
        statuses += [Status(dependency, *reply) for dependency, reply in zip(left, replies[1:])]
        if len(statuses) < len(dependencies):
            code = f"signal {-outcome.code}" if outcome.code < 0 else f"exit code {outcome.code:#x}"
            statuses.append(Status(dependencies[len(statuses)], "", code, has_crashed=True))
    return statuses


def run_as_child(starter: str, dependencies: list[list]) -> None:
    """Replies once when it has started, and then once for each dependency."""
    _application = starter and import_module(starter).start()
    _reply([])
    for dependency in (Dependency(*fields) for fields in dependencies):
        status = status_of(dependency)
        _reply([status.version, _run_kernel() if dependency == NUMBA and status.is_usable else status.error])
    os._exit(0)


def _reply(fields: list[str]) -> None:
    print(_MARK + json.dumps(fields), flush=True)


def _run_kernel() -> str:
    """The error, if any."""
    import numba
    import numpy as np

    def total(values: np.ndarray) -> float:
        result = 0.0
        for value in values:
            result += value
        return result

    try:
        found = numba.njit(nogil=True)(total)(np.arange(100.0))
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    return "" if found == 4950 else f"{found} != 4950"
