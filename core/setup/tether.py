"""Tying a child process, and all that it starts, to the life of this one."""

from __future__ import annotations

import ctypes
import os
import signal
import subprocess  # nosec B404
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from typing import Any

# Its input ends only when this process does.
_WATCHER = 'read _; kill -s KILL -- "-$0"'
# Windows's JOBOBJECT_EXTENDED_LIMIT_INFORMATION, in words of four bytes, with JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE.
_LIMITS_CLASS, _LIMITS_WORDS, _FLAGS_WORD, _KILL_ON_CLOSE = 9, 36, 4, 0x2000


def tethered(process: subprocess.Popen) -> AbstractContextManager[None]:
    """They end with the block, or when this process is killed. `process` must have a session of its own."""
    return _in_job_object(process) if os.name == "nt" else _watched(process)


@contextmanager
def _watched(process: subprocess.Popen) -> Iterator[None]:
    command, nowhere = ["/bin/sh", "-c", _WATCHER, str(process.pid)], subprocess.DEVNULL
    with subprocess.Popen(  # nosec B603
        command, stdin=subprocess.PIPE, stdout=nowhere, stderr=nowhere, start_new_session=True
    ) as watcher:
        try:
            yield
        finally:
            with suppress(OSError):  # All have ended.
                os.killpg(process.pid, signal.SIGKILL)
            watcher.kill()


@contextmanager
def _in_job_object(process: Any) -> Iterator[None]:
    """If Windows refuses, the program merely runs untethered."""
    kernel = ctypes.WinDLL("kernel32")  # type: ignore[attr-defined]
    kernel.CreateJobObjectW.restype = ctypes.c_void_p
    job, limits = ctypes.c_void_p(kernel.CreateJobObjectW(None, None)), (ctypes.c_uint32 * _LIMITS_WORDS)()
    limits[_FLAGS_WORD] = _KILL_ON_CLOSE
    kernel.SetInformationJobObject(job, _LIMITS_CLASS, limits, ctypes.sizeof(limits))
    kernel.AssignProcessToJobObject(job, ctypes.c_void_p(int(process._handle)))
    try:
        yield
    finally:
        kernel.CloseHandle(job)
