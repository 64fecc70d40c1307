"""Progress, cancelling and worker threads for one run."""

from __future__ import annotations

import copy
import logging
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any, TypeVar

from .messages import Cancelled, Message

Item = TypeVar("Item")
Result = TypeVar("Result")

POLL_SECONDS = 0.05
_CREEP = 0.015  # of the progress that remains
_log = logging.getLogger("vhr_landcover")


class Feedback:
    """How a run talks to its caller. Subclass it; every call comes from the thread that started the run."""

    def translate(self, template: str) -> str:
        """Return the English message `template` in the user's language, with its {placeholders} unchanged."""
        return template

    def info(self, text: str) -> None:
        """Receive a line for the log."""
        _log.info(text)

    def warning(self, text: str) -> None:
        """Receive something that the user should know about the result."""
        _log.warning(text)

    def progress(self, fraction: float) -> None:
        """Receive the share of the work that is done, from 0 to 1."""

    def is_cancelled(self) -> bool:
        """Return True to make the run raise `Cancelled`. It is asked many times a second."""
        return False


class Silent(Feedback):
    """For work whose messages are told elsewhere."""

    def info(self, text: str) -> None:
        pass

    def warning(self, text: str) -> None:
        pass


class Job:
    """Long work runs on worker threads while the caller's thread only relays, so Cancel is answered in any stage."""

    def __init__(self, feedback: Feedback | None = None, threads: int = 1) -> None:
        self.threads = threads
        self.warnings: list[Message] = []
        self._feedback = feedback or Feedback()
        self._owner = threading.get_ident()
        self._stopped = threading.Event()
        self._outbox: deque[tuple[Callable[[Any], None], Any]] = deque()
        self._said: set[str] = set()
        self._furthest = [0.0]
        self._informs = True
        self._start, self._span = 0.0, 1.0

    def translate(self, template: str) -> str:
        return self._feedback.translate(template)

    def part(self, start: float, end: float) -> Job:
        """The same job, with its progress from 0 to 1 mapped to a share of this one's."""
        part = copy.copy(self)
        part._start, part._span = self._start + start * self._span, (end - start) * self._span
        return part

    def with_threads(self, threads: int) -> Job:
        narrowed = copy.copy(self)
        narrowed.threads = threads
        return narrowed

    def without_info(self) -> Job:
        """For repeats of a step, whose details would only clutter the log."""
        quiet = copy.copy(self)
        quiet._informs = False
        return quiet

    def info(self, template: str, **values: Any) -> None:
        if self._informs:
            self._say_once(self._feedback.info, Message(template, **values))

    def warn(self, template: str, **values: Any) -> None:
        message = Message(template, **values)
        if self._say_once(self._feedback.warning, message):
            self.warnings.append(message)

    def progress(self, fraction: float) -> None:
        self._reach(self._start + fraction * self._span)
        self.check()

    def creep(self) -> None:
        """Show a small step of work that nobody planned for. Unlike `progress`, it never raises."""
        self._reach(self._furthest[0] + _CREEP * (1 - self._furthest[0]))
        if threading.get_ident() == self._owner:
            self._relay()

    def check(self) -> None:
        """Raise Cancelled if the run should stop."""
        if threading.get_ident() == self._owner:
            self._relay()
            if self._feedback.is_cancelled():
                self.stop()
        if self._stopped.is_set():
            raise Cancelled

    def stop(self) -> None:
        """Make workers that are still busy give up at their next check."""
        self._stopped.set()

    def call(self, function: Callable[[], Result]) -> Result:
        """Run one long step on a worker thread."""
        pool = ThreadPoolExecutor(1, "vhr")
        try:
            return self._result(pool.submit(function))
        finally:
            pool.shutdown(wait=False)

    def map(self, function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
        """Results in order, with a bounded number in flight. Reports progress."""
        pool = ThreadPoolExecutor(self.threads, "vhr")
        pending: deque[Future[Result]] = deque()
        submitted = 0
        try:
            for done in range(len(items)):
                while submitted < len(items) and len(pending) <= 2 * self.threads:
                    pending.append(pool.submit(function, items[submitted]))
                    submitted += 1
                yield self._result(pending.popleft())
                self.progress((done + 1) / len(items))
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    def _result(self, future: Future[Result]) -> Result:
        while not wait([future], POLL_SECONDS).done:
            self.check()
        self.check()
        return future.result()

    def _reach(self, overall: float) -> None:
        if overall > self._furthest[0]:
            self._furthest[0] = overall
            self._outbox.append((self._feedback.progress, overall))

    def _say_once(self, channel: Callable[[str], None], message: Message) -> bool:
        if str(message) in self._said:
            return False
        self._said.add(str(message))
        self._outbox.append((lambda said: channel(said.render(self.translate)), message))
        if threading.get_ident() == self._owner:
            self._relay()
        return True

    def _relay(self) -> None:
        while self._outbox:
            channel, value = self._outbox.popleft()
            channel(value)
