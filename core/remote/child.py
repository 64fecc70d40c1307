"""The engine's end of the pipes. It lives no longer than QGIS."""

from __future__ import annotations

import ctypes
import faulthandler
import os
import shutil
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module, invalidate_caches
from pathlib import Path
from typing import IO, Any

from ..io import replacing
from ..io.stand_ins import STAND_INS
from ..setup.dependencies import Dependency, status_of
from .codec import CORE
from .link import CANCEL, GO_ON, GREETING, Frame, Link, read_frame, write_frame

_SIGNAL_AT_PARENTS_DEATH = 1  # Linux's PR_SET_PDEATHSIG


def serve(scratch: str) -> None:
    faulthandler.enable()
    pipes = _private_pipes()
    if sys.platform == "linux":
        _end_before_qgis()
    try:
        _Child(*pipes, scratch).serve()
    except BaseException:  # An ordinary exit would wait for the workers.
        traceback.print_exc()
        sys.stderr.flush()
        os._exit(1)


class _Service:
    """What QGIS can ask for."""

    def __init__(self, on_rest: Callable[[], None]) -> None:
        self._on_rest = on_rest

    def module(self, name: str) -> Any:
        return import_module(f"{CORE}.{name}")

    def import_ahead(self, name: str) -> None:
        with suppress(Exception):  # `begin` will tell.
            self.module(name)

    def begin(self, folder: str, needs: Sequence[Sequence[Any]]) -> list[tuple[str, str]]:
        """Returns each dependency's version and error."""
        with suppress(OSError):
            os.chdir(folder)
        STAND_INS.clear()
        invalidate_caches()
        return [status_of(Dependency(*each))[1:3] for each in needs]

    def rest(self) -> None:
        """Let go of all that the last user has left."""
        self._on_rest()
        with suppress(OSError):  # Windows cannot delete a process's folder.
            os.chdir(sys.prefix)
        with suppress(ImportError):
            self.module("runtime.machine").return_freed_memory()


class _Child(Link):
    def __init__(self, source: IO[bytes], sink: IO[bytes], scratch: str) -> None:
        super().__init__(_Service(self.take_back_all))
        self._source, self._sink, self._scratch = source, sink, scratch
        self._sending, self._is_cancelled = threading.Lock(), False
        self._hidden: list[tuple[Path, Path]] = []

    def serve(self) -> None:
        replacing.on_hiding.append(self._note)
        self._sink.write(GREETING)
        self._sink.flush()
        threading.Thread(target=self._read, daemon=True).start()
        with self._turn:
            self.listen()

    def send(self, kind: int, text: bytes, buffers: list[Any]) -> None:
        with self._sending, suppress(OSError):  # The reading thread sees that QGIS has gone.
            write_frame(self._sink, kind, text, buffers)

    def receive(self) -> Frame:
        return self.inbox.get() or os._exit(0)

    def is_cancelled(self) -> bool:
        return self._is_cancelled

    def take_back_all(self) -> None:
        super().take_back_all()
        self._hidden.clear()

    def _note(self, final: Path, hidden: Path) -> None:
        """Whichever process outlives the other clears up."""
        self._hidden.append((final, hidden))
        self.tell(self.peer, "hiding", final, hidden)

    def _read(self) -> None:
        try:
            while frame := read_frame(self._source):
                if frame.kind in (CANCEL, GO_ON):
                    self._is_cancelled = frame.kind == CANCEL
                else:
                    self.inbox.put(frame)
                del frame
            self._is_cancelled = True
            replacing.clear_up(self._hidden)
            for log in (1, 2):  # Windows cannot delete an open file.
                os.close(log)
            shutil.rmtree(self._scratch, ignore_errors=True)
        finally:
            os._exit(0)


def _private_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """From here on, what a library prints goes to the log.

    On Windows, a library that looks at the standard input as it loads would also wait for our read of it to end.
    """
    source, sink = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    return source, sink


def _end_before_qgis() -> None:
    with suppress(OSError):  # When memory runs out, the kernel takes the engine.
        Path("/proc/self/oom_score_adj").write_text("800", encoding="ascii")
    with suppress(OSError, AttributeError):
        # A library that holds the GIL would keep `_read` waiting. As a handler of signal 1, alarm() ends the process
        # one second after QGIS, and needs no Python.
        libc = ctypes.CDLL(None)
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        libc.signal(signal.SIGHUP, libc.alarm)
        libc.prctl(_SIGNAL_AT_PARENTS_DEATH, ctypes.c_ulong(signal.SIGHUP))
