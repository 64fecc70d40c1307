"""The cores and memory that a run may use."""

from __future__ import annotations

import ctypes
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

_ASSUMED_MEMORY = 4 << 30
_CGROUP_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")

_blas_lock = threading.Lock()
_blas_runs = 0
_blas_limit: Any = None


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def available_memory() -> int:
    """Bytes that can be had without swapping, within a container's limit."""
    known = []
    with suppress(OSError):
        meminfo = Path("/proc/meminfo").read_text(encoding="ascii")
        known += [int(kibibytes) << 10 for kibibytes in re.findall(r"MemAvailable:\s*(\d+)", meminfo)]
    for path in _CGROUP_LIMITS:
        with suppress(OSError, ValueError):
            known.append(int(Path(path).read_text(encoding="ascii")))
    if not known:
        with suppress(ImportError):
            import psutil

            known.append(psutil.virtual_memory().available)
    return min(known, default=_ASSUMED_MEMORY)


def return_freed_memory() -> None:
    """glibc keeps what each thread has freed, which in a long session of drawing comes to a gigabyte."""
    with suppress(OSError, AttributeError, TypeError):
        ctypes.CDLL(None).malloc_trim(0)


@contextmanager
def single_threaded_blas() -> Iterator[None]:
    """Tiles are the unit of parallel work; BLAS threads inside them only compete, and change rounding.

    The limit is the whole process's, so it is lifted when the last of several simultaneous runs ends.
    """
    global _blas_runs, _blas_limit
    import scipy.linalg  # noqa: F401  Its wheels carry their own BLAS, which must be loaded to be limited.

    with _blas_lock:
        if _blas_runs == 0:
            _blas_limit = threadpool_limits(1, "blas")
        _blas_runs += 1
    try:
        yield
    finally:
        with _blas_lock:
            _blas_runs -= 1
            if _blas_runs == 0:
                _blas_limit.restore_original_limits()
