"""Running a program as a child process that can be cancelled, and does not outlive this one."""

from __future__ import annotations

import os
import shutil
import subprocess  # nosec B404
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from ..runtime.job import POLL_SECONDS, Job
from ..runtime.messages import Message
from .engines import Engine
from .interpreter import find_interpreter
from .remedies import unfit
from .tether import tethered

_LOG_TAIL = 600


class Outcome(NamedTuple):
    code: int
    output: str

    @property
    def ending(self) -> str:
        return self.output[-_LOG_TAIL:] or str(self.code)


def run_python(
    arguments: Sequence[str],
    job: Job,
    variables: Mapping[str, str] | None = None,
    engine: Engine | None = None,
    watch: Callable[[], None] | None = None,
) -> Outcome:
    """In the engine's Python, or else in the one that matches this process."""
    python = engine.python if engine else find_interpreter()
    if python is None:
        raise unfit(Message("It has no Python program in {path}, which is needed to check packages.", path=sys.prefix))
    inherited = engine.environment(os.environ) if engine else os.environ
    environment = overlaid(inherited, {**(variables or {}), "PIP_USER": "0", "PYTHONIOENCODING": "utf-8"})
    return run_program([str(python), *arguments], environment, job, watch)


def overlaid(inherited: Mapping[str, str], variables: Mapping[str, str]) -> dict[str, str]:
    """A variable replaces its namesakes in either case, because programs differ in which they prefer."""
    replaced = {name.lower() for name in variables}
    return {**{name: value for name, value in inherited.items() if name.lower() not in replaced}, **variables}


def run_program(
    command: Sequence[str], environment: Mapping[str, str], job: Job, watch: Callable[[], None] | None = None
) -> Outcome:
    """`watch` is called many times a second, and may raise to end the program."""
    # Even a killed child leaves nothing behind. The profile is too deep for this, given Windows's 260 characters.
    log = Path(tempfile.mkdtemp(prefix="vhr-"), "log.txt")
    with ExitStack() as stack:
        stack.callback(shutil.rmtree, log.parent, ignore_errors=True)  # On Windows, what it started may still hold it.
        try:
            with log.open("wb") as output:
                process = subprocess.Popen(  # nosec B603
                    command,
                    stdin=subprocess.DEVNULL,
                    stdout=output,
                    stderr=subprocess.STDOUT,
                    env={**environment, "TMPDIR": str(log.parent)},
                    cwd=log.parent,
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                    start_new_session=True,
                )
        except OSError as error:
            return Outcome(1, str(error))
        try:
            with tethered(process):
                while process.poll() is None:
                    (watch or job.check)()
                    job.check()
                    time.sleep(POLL_SECONDS)
        finally:
            process.kill()
            process.wait()
        return Outcome(process.returncode, log.read_text(encoding="utf-8", errors="replace").strip())
