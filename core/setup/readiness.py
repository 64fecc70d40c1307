"""What every run asks first. It starts no process: the profile remembers how numba's last trial ended."""

from __future__ import annotations

import os
import sys
import zlib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..runtime.job import Job
from .dependencies import NUMBA, Dependency, Status, file_of, status_of
from .remedies import Unfit, problem_with
from .trial import Host, try_in_child

# The records of this session, for a profile that cannot be written.
_crashes: dict[Path, str] = {}


def require_ready(dependencies: Sequence[Dependency], host: Host) -> None:
    """Imports the dependencies, or raises the first one's problem."""
    for dependency in dependencies:
        # Even importing numba can end the process.
        crash = _crash_on_record(host) if dependency == NUMBA else None
        status = Status(dependency, "", crash, has_crashed=True) if crash else status_of(dependency)
        if not status.is_usable:
            raise problem_with(status)


def try_numba_if_new(host: Host, job: Job) -> None:
    """For a numba that came from elsewhere, and so never met Check setup."""
    if file_of(NUMBA.module) and _crash_on_record(host) is None:
        with suppress(Unfit):  # Without a child process nothing is known against it.
            remember(try_in_child([NUMBA], host, job)[0], host)


def remember(trial_of_numba: Status, host: Host) -> None:
    record = _record_of(host)
    _crashes[record] = trial_of_numba.error if trial_of_numba.has_crashed else ""
    with suppress(OSError):
        record.parent.mkdir(parents=True, exist_ok=True)
        record.write_text(_crashes[record], encoding="utf-8")


def _crash_on_record(host: Host) -> str | None:
    """Empty if it did not crash, and None if it was never tried."""
    record = _record_of(host)
    try:
        return record.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return _crashes.get(record)


def _record_of(host: Host) -> Path:
    """Its name changes with whatever could change the outcome."""
    facts: list[object] = [sys.version, host.version]
    for path in map(file_of, ("numba", "llvmlite", "numpy")):
        with suppress(OSError):
            facts += [path, os.stat(path).st_mtime_ns]
    return host.folder.parent / "trials" / f"{zlib.crc32(ascii(facts).encode()):08x}"
