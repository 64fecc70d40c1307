"""QGIS's end of the pipes: starting an engine, waiting for it, and clearing up after it."""

from __future__ import annotations

import os
import shutil
import signal
import subprocess  # nosec B404
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from ..io.replacing import BACKUP, clear_up
from ..runtime.messages import Cancelled, UserError
from ..runtime.redaction import without_secrets
from .codec import CORE
from .link import CANCEL, GO_ON, GREETING, Frame, Link, read_frame, write_frame

_SCRIPT = Path(__file__).with_name("start.py")
_POLL_SECONDS = 0.01
_SECONDS_TO_CANCEL = 1.2
_LOG_TAIL = 300
_PIPE_BYTES, _SET_PIPE_SIZE = 1 << 20, 1031  # Linux's F_SETPIPE_SZ


class EngineStopped(UserError):
    """The next action starts another."""


class _Journal:
    """The temporary files that the engine has put beside the outputs."""

    def __init__(self) -> None:
        self.entries: list[tuple[Path, Path]] = []
        self.is_publishing = False

    def hiding(self, final: Path, hidden: Path) -> None:
        self.entries.append((final, hidden))
        self.is_publishing = hidden.suffix == f".{BACKUP}"


class EngineProcess(Link):
    """It serves one thread at a time. Any thread may stop it."""

    def __init__(self, python: Path, environment: Mapping[str, str]) -> None:
        self._journal = _Journal()
        super().__init__(self._journal)
        self.recipe = python, environment
        self.wants_to_stop: Callable[[], bool] = bool
        self.is_patient = False  # Otherwise it is killed if it does not answer Cancel.
        self.before_call: Callable[[Any], None] | None = None  # sees the arguments
        self.was_stopped, self._last_words = False, ""
        self._cancelled_at: float | None = None
        self._outbox: SimpleQueue[tuple[int, bytes, list[Any]] | None] = SimpleQueue()
        started: Future[subprocess.Popen] = Future()
        self._reader = threading.Thread(target=self._attend, args=[started], name="from the engine", daemon=True)
        self._reader.start()
        try:
            self._process = started.result()
        except OSError as error:
            raise UserError(
                "The engine's Python, {path}, does not start ({reason}). Run “Check setup” (vhr:checksetup).",
                path=python,
                reason=error.strerror or error,
            ) from None
        threading.Thread(target=self._write, name="to the engine", daemon=True).start()

    @property
    def pid(self) -> int:
        return self._process.pid

    @property
    def is_alive(self) -> bool:
        return not self.was_stopped and self._reader.is_alive() and self._process.poll() is None

    def stop(self) -> None:
        self.was_stopped = True
        self._end()

    def ask(self, operation: str, *operands: Any) -> Any:
        if operation == "call" and self.before_call:
            self.before_call(operands)
        self._pass_on_cancel()
        return super().ask(operation, *operands)

    def listen(self) -> tuple[int, Any]:
        try:
            return super().listen()
        except BaseException:  # With a reply still to come, the two ends would be out of step.
            self._end()
            with suppress(Exception):
                super().listen()  # Its last notices name its last files.
            clear_up(self._journal.entries)
            raise
        finally:
            self._journal.is_publishing = False

    def take_back_all(self) -> None:
        super().take_back_all()
        self._journal.entries.clear()

    def send(self, kind: int, text: bytes, buffers: list[Any]) -> None:
        """Through a thread, because an engine that hangs reads nothing."""
        self._outbox.put((kind, text, buffers))

    def receive(self) -> Frame:
        while True:
            with suppress(Empty):
                if frame := self.inbox.get(timeout=_POLL_SECONDS):
                    self._pass_on_cancel()
                    return frame
                self.inbox.put(None)
                raise Cancelled if self.wants_to_stop() else self._epitaph()
            self._pass_on_cancel()

    def is_cancelled(self) -> bool:
        return self.wants_to_stop()

    def _pass_on_cancel(self) -> None:
        if (is_cancelled := self.wants_to_stop()) != (self._cancelled_at is not None):
            self._cancelled_at = time.monotonic() if is_cancelled else None
            self.send(CANCEL if is_cancelled else GO_ON, b"", [])
        is_overdue = self._cancelled_at is not None and time.monotonic() - self._cancelled_at > _SECONDS_TO_CANCEL
        if is_overdue and self.inbox.empty() and not (self.is_patient or self._journal.is_publishing):
            self.stop()

    def _end(self) -> None:
        self._process.kill()
        self._outbox.put(None)
        self._reader.join(_SECONDS_TO_CANCEL / 2)

    def _epitaph(self) -> EngineStopped:
        code = self._process.returncode
        if code == -getattr(signal, "SIGKILL", 9) or not self._last_words:
            return EngineStopped(
                "The engine was stopped ({reason}), perhaps because the computer ran out of memory. Your drawing and "
                "your files are safe. Try again: that starts another. A lower TILE_SIZE or THREADS needs less memory.",
                reason=f"signal {-code}" if code < 0 else f"exit code {code:#x}",
            )
        return EngineStopped(
            "The engine crashed. Your drawing and your files are safe. Try again: that starts another. If it happens "
            "again, run “Check setup” (vhr:checksetup). Its last words were: {reason}",
            reason=self._last_words,
        )

    def _attend(self, started: Future[subprocess.Popen]) -> None:
        """Linux ties a child to the thread that started it, so this one lasts as long as the engine."""
        scratch = ""
        try:
            scratch = tempfile.mkdtemp(prefix="vhr-engine-")
            process = _start(*self.recipe, scratch)
        except Exception as error:
            shutil.rmtree(scratch, ignore_errors=True)
            started.set_exception(error)
            return
        started.set_result(process)
        try:
            with process.stdout as pipe:
                if any(line.endswith(GREETING) for line in pipe):
                    while frame := read_frame(pipe):
                        self.inbox.put(frame)
                        del frame
            with suppress(subprocess.TimeoutExpired):
                process.wait(1)
        finally:
            process.kill()
            process.wait()
            self._last_words = _last_words_in(Path(scratch, "log.txt"))
            shutil.rmtree(scratch, ignore_errors=True)
            self._outbox.put(None)
            self.inbox.put(None)

    def _write(self) -> None:
        pipe: Any = self._process.stdin
        with suppress(OSError), pipe:
            while frame := self._outbox.get():
                write_frame(pipe, *frame)
                del frame


def _start(python: Path, environment: Mapping[str, str], scratch: str) -> Any:
    """Its temporary files go into `scratch`, so that even a killed engine leaves none."""
    with open(os.path.join(scratch, "log.txt"), "wb") as log:
        process: Any = subprocess.Popen(  # nosec B603
            [str(python), str(_SCRIPT), CORE.rpartition(".")[0], scratch],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
            env={**environment, "TMPDIR": scratch},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            start_new_session=True,  # Ctrl+C in a terminal is for QGIS, which passes it on as Cancel.
        )
    if sys.platform == "linux":  # QGIS waits for its GIL after each read.
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(process.stdout, _SET_PIPE_SIZE, _PIPE_BYTES)
    return process


def _last_words_in(log: Path) -> str:
    """Where Python's report of a crash begins, or how its traceback ends. Other lines are libraries' chatter."""
    with suppress(OSError):
        text = without_secrets(log.read_bytes()[-100 * _LOG_TAIL :].decode(errors="replace")).strip()
        for start in ("Fatal Python error", "Windows fatal exception"):
            if start in text:
                return text[text.rindex(start) :][:_LOG_TAIL]
        if "Traceback" in text or "rror" in text.rpartition("\n")[2]:
            return text.rpartition("\n")[2][-_LOG_TAIL:]
    return ""
