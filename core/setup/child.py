"""Running QGIS's Python as a child process that can be cancelled."""

from __future__ import annotations

import os
import subprocess  # nosec B404
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ..runtime.job import POLL_SECONDS, Job
from ..runtime.messages import Message
from .interpreter import find_interpreter
from .remedies import unfit

_LOG_TAIL = 600


class Outcome(NamedTuple):
    code: int
    output: str

    @property
    def ending(self) -> str:
        return self.output[-_LOG_TAIL:] or str(self.code)


def run_python(arguments: Sequence[str], job: Job, variables: Mapping[str, str] | None = None) -> Outcome:
    """`variables`, named in lower case, replace those of the environment in either case."""
    python = find_interpreter()
    if python is None:
        raise unfit(Message("It has no Python program in {path}, which is needed to check packages.", path=sys.prefix))
    variables = variables or {}
    inherited = {name: value for name, value in os.environ.items() if name.lower() not in variables}
    # Even a killed child leaves nothing behind. The profile is too deep for this, given Windows's 260 characters.
    with tempfile.TemporaryDirectory(prefix="vhr-") as scratch:
        log = Path(scratch) / "log.txt"
        with log.open("wb") as output:
            process = subprocess.Popen(  # nosec B603
                [str(python), *arguments],
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                env={**inherited, **variables, "PIP_USER": "0", "TMPDIR": scratch, "PYTHONIOENCODING": "utf-8"},
                cwd=scratch,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            try:
                while process.poll() is None:
                    job.check()
                    time.sleep(POLL_SECONDS)
            finally:
                process.kill()
                process.wait()
        return Outcome(process.returncode, log.read_text(encoding="utf-8", errors="replace").strip())
