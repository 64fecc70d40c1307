"""The cores and memory that a run may use."""

from __future__ import annotations

import ctypes
import os
import re
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

_ASSUMED_MEMORY = 4 << 30
_CGROUP_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_VM_INFO, _VM_INFO_FIELDS = 2, 15  # macOS's HOST_VM_INFO and HOST_VM_INFO_COUNT

_blas_lock = threading.Lock()
_blas_runs = 0
_blas_limit: Any = None


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def available_memory() -> int:
    """Bytes that can be had without swapping, within a container's limit."""
    read = {"win32": _memory_on_windows, "darwin": _memory_on_macos}.get(sys.platform, _memory_on_linux)
    known = read()
    return _ASSUMED_MEMORY if known is None else known


def _memory_on_linux() -> int | None:
    known = []
    with suppress(OSError):
        meminfo = Path("/proc/meminfo").read_text(encoding="ascii")
        known += [int(kibibytes) << 10 for kibibytes in re.findall(r"MemAvailable:\s*(\d+)", meminfo)]
    for path in _CGROUP_LIMITS:
        with suppress(OSError, ValueError):
            known.append(int(Path(path).read_text(encoding="ascii")))
    return min(known, default=None)


class _MemoryStatus(ctypes.Structure):
    """Windows's MEMORYSTATUSEX."""

    _fields_ = (
        ("length", ctypes.c_uint32),
        ("load", ctypes.c_uint32),
        ("total_physical", ctypes.c_uint64),
        ("available_physical", ctypes.c_uint64),
        ("others", ctypes.c_uint64 * 5),
    )


def _memory_on_windows() -> int | None:
    status = _MemoryStatus(length=ctypes.sizeof(_MemoryStatus))
    succeeded = ctypes.CDLL("kernel32").GlobalMemoryStatusEx(ctypes.byref(status))
    return status.available_physical if succeeded else None


def _memory_on_macos() -> int | None:
    """Free pages, and the inactive ones that the system hands over on demand."""
    system = ctypes.CDLL("/usr/lib/libSystem.B.dylib")
    host, page_size = system.mach_host_self(), ctypes.c_size_t()
    pages, count = (ctypes.c_uint32 * _VM_INFO_FIELDS)(), ctypes.c_uint32(_VM_INFO_FIELDS)
    if system.host_page_size(host, ctypes.byref(page_size)) or system.host_statistics(
        host, _VM_INFO, pages, ctypes.byref(count)
    ):
        return None
    free, _active, inactive = pages[:3]
    return (free + inactive) * page_size.value


def return_freed_memory() -> None:
    """glibc keeps what each thread has freed, which in a long session of drawing comes to a gigabyte."""
    with suppress(OSError, AttributeError, TypeError):
        ctypes.CDLL(None).malloc_trim(0)


@lru_cache(maxsize=1)
def _thread_pools(modules: int) -> Any:
    """Finding them is slow for a live map, and a new one comes only with an import."""
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


@contextmanager
def single_threaded_blas() -> Iterator[None]:
    """Tiles are the unit of parallel work; BLAS threads inside them only compete, and change rounding.

    The limit is the whole process's, so it is lifted when the last of several simultaneous runs ends.
    """
    global _blas_runs, _blas_limit
    import scipy.linalg  # noqa: F401  Its wheels carry their own BLAS, which must be loaded to be limited.

    with _blas_lock:
        if _blas_runs == 0:
            _blas_limit = _thread_pools(len(sys.modules)).limit(limits=1, user_api="blas")
        _blas_runs += 1
    try:
        yield
    finally:
        with _blas_lock:
            _blas_runs -= 1
            if _blas_runs == 0:
                _blas_limit.restore_original_limits()
