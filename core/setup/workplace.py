"""A folder that one installation at a time may change, and that keeps nothing of a failed one."""

from __future__ import annotations

import errno
import os
import re
import shutil
import stat
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from ..runtime.job import POLL_SECONDS, Job
from ..runtime.messages import UserError
from .folders import data_folder

MEGABYTE = 10**6


@contextmanager
def working_in(folder: Path, job: Job) -> Iterator[Path]:
    """Gives an empty scratch folder on the same disk. Failures of the file system become user errors."""
    scratch = folder / "vhr-tmp"  # The user may have named a folder that holds other things.
    try:
        with _locked(folder / "vhr-lock", job):
            try:
                remove(scratch)  # left by a crash
                scratch.mkdir(exist_ok=True)
                yield scratch
            finally:
                remove(scratch)
    except OSError as error:
        raise UserError(
            "Nothing was installed in {path}: {reason}. Check its permissions and free space, or name another folder "
            "in the variable VHR_DATA_FOLDER.",
            path=folder,
            reason=error.strerror or error,
        ) from None
    finally:
        with suppress(OSError):  # if they are empty
            folder.rmdir()
            data_folder().rmdir()


def require_space(folder: Path, megabytes: int) -> None:
    if (free := shutil.disk_usage(folder).free // MEGABYTE) < megabytes:
        raise UserError(
            "Nothing was installed: {needed} MB are needed in {path}, and {free} MB are free. Make room, or name "
            "another folder in the variable VHR_DATA_FOLDER.",
            needed=megabytes,
            path=folder,
            free=free,
        )


def raise_if_disk_was_full(output: str) -> None:
    """Given what a failed program wrote. `working_in` tells the user."""
    if re.search("no space left|not enough space|disk quota|Failed writing received data", output, re.IGNORECASE):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def bytes_in(folder: Path) -> int:
    """Of the files in it and below it, which may be coming and going."""
    total = 0
    for parent, _, names in os.walk(folder):
        for name in names:
            with suppress(OSError):
                total += os.lstat(os.path.join(parent, name)).st_size
    return total


def remove(folder: Path) -> None:
    """As much as can be. Windows keeps what a running program has loaded."""
    path = str(folder)
    if sys.platform == "win32" and not path.startswith("\\\\"):
        path = f"\\\\?\\{path}"  # lifts the limit of 260 characters
    shutil.rmtree(path, ignore_errors=True)
    for parent, _, names in os.walk(path) if sys.platform == "win32" else ():
        for name in names:  # Read-only files cannot be deleted there.
            with suppress(OSError):
                os.chmod(os.path.join(parent, name), stat.S_IWRITE)
    shutil.rmtree(path, ignore_errors=True)


@contextmanager
def _locked(path: Path, job: Job) -> Iterator[None]:
    """The system lifts the lock of a process that dies."""
    while True:
        path.parent.mkdir(parents=True, exist_ok=True)
        with suppress(FileNotFoundError):  # Its last holder has just removed it, or the folder.
            lock = path.open("ab")
            if _take(lock) and os.path.samestat(os.fstat(lock.fileno()), path.stat()):
                break
            lock.close()
            job.info("Another installation is at work in {path}. Waiting for it to end.", path=path.parent)
        job.check()
        time.sleep(POLL_SECONDS)
    try:
        yield
    finally:
        if sys.platform == "win32":  # An open file cannot be deleted there.
            lock.close()
        with suppress(OSError):
            path.unlink()
        lock.close()


def _take(lock: IO[bytes]) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return error.errno not in (errno.EACCES, errno.EAGAIN)  # Some network drives have no locks.
    return True
