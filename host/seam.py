"""The one way from QGIS into `core/runs`, whether that runs in this process or in an engine.

    with Core(feedback) as core:
        found = core.runs("compare").compare(image, training, feedback=feedback)

Through an engine, plain data is copied and any other result is used where it is, until the block ends.
"""

from __future__ import annotations

import os
import threading
import weakref
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import Any

from ..core.remote.codec import CORE
from ..core.remote.process import EngineProcess
from ..core.runtime.job import Feedback
from ..core.runtime.messages import UserError
from ..core.setup.dependencies import FOR_MAPPING, Dependency, Status
from ..core.setup.engine_choice import certain_engine, engine_for
from ..core.setup.engines import Engine
from ..core.setup.private_engine import private_engine
from ..core.setup.remedies import NotInstalled
from .resources import this_host

_lock = threading.Lock()
_started: weakref.WeakSet[EngineProcess] = weakref.WeakSet()
_idle: list[EngineProcess] = []  # one at most


class Core:
    """Each has an engine to itself, so killing one run harms no other, nor the preview."""

    def __init__(self, feedback: Feedback, needs: Sequence[Dependency] = FOR_MAPPING, is_patient: bool = False) -> None:
        """An engine that does not answer Cancel is killed, unless `is_patient`."""
        self._feedback, self._needs = feedback, needs
        self._engine = engine_for(this_host(), needs)
        self.process = self._engine and _take(self._engine)
        try:
            self.begin()
        except BaseException:
            self.close()
            raise
        if self.process:
            self.process.is_patient = is_patient

    def __enter__(self) -> Core:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if process := self.process:
            self.process = None
            _give_back(process)

    def begin(self) -> None:
        """Start afresh: with QGIS's present settings, and without the copies of earlier images."""
        if not (self._engine and (process := self.process)):
            return
        process.wants_to_stop, process.before_call = self._feedback.is_cancelled, None
        found = process.peer.begin(_folder(), [tuple(each) for each in self._needs])
        for status in (Status(dependency, *each) for dependency, each in zip(self._needs, found)):
            if not status.is_usable:
                process.stop()  # What has failed to load may be mended before the next run.
                raise NotInstalled(
                    "The engine's Python, {path}, cannot use the package {package} ({reason}). Run “Check setup” "
                    "(vhr:checksetup).",
                    path=self._engine.python,
                    package=status.dependency.package,
                    reason=status.error or f"{status.version} < {status.dependency.least_version}",
                )
        from .handover import Handover

        process.before_call = Handover(self._engine, process.peer.module("remote.surroundings"), self._feedback).prepare

    def runs(self, name: str) -> Any:
        """The module `core/runs/NAME.py`."""
        return self.process.peer.module(f"runs.{name}") if self.process else import_module(f"{CORE}.runs.{name}")


def start_engine_early(may_import: bool = False) -> None:
    """Let the next run's engine, if it will need one, import its libraries meanwhile.

    It returns at once, unless it `may_import` QGIS's own libraries to find out whether they work.
    """
    with suppress(UserError):  # The run will tell.
        engine = engine_for(this_host()) if may_import and private_engine() else certain_engine()
        if engine and not _idle:
            process = _take(engine)
            process.tell(process.peer, "import_ahead", "runs.classify")
            _keep(process)


def stop_engines(only_idle: bool = False) -> None:
    with _lock:
        processes = list(_idle if only_idle else _started)
        _idle.clear()
    for process in processes:
        process.stop()


def _take(engine: Engine) -> EngineProcess:
    recipe = engine.python, engine.environment(os.environ)
    with _lock:
        process = _idle.pop() if _idle else None
    if process and process.is_alive and process.recipe == recipe:
        return process
    if process:
        process.stop()
    process = EngineProcess(*recipe)
    with _lock:
        _started.add(process)
    return process


def _give_back(process: EngineProcess) -> None:
    process.wants_to_stop, process.before_call, process.is_patient = bool, None, False
    process.take_back_all()
    if process.is_alive:
        process.tell(process.peer, "rest")
        _keep(process)


def _keep(process: EngineProcess) -> None:
    with _lock:
        earlier, _idle[:] = list(_idle), [process]
    for each in earlier:
        each.stop()


def _folder() -> str:
    """Relative paths mean the same on both sides."""
    try:
        return os.getcwd()
    except OSError:
        return os.curdir
