"""Two processes that call each other's objects. Both ends are alike, and they take turns."""

from __future__ import annotations

import itertools
import operator
import struct
import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any, NamedTuple

from ..runtime.job import Feedback
from ..runtime.messages import Cancelled
from .codec import decode, encode

# The kinds of frame. A notice is a request that gets no reply. The last two are heard even in the middle of a call.
REQUEST, NOTICE, RESULT, ERROR, CANCEL, GO_ON = range(6)
GREETING = b"\0vhr-engine\n"  # Whatever a Python prints as it starts comes before this.
_HEADER = struct.Struct("<BQQ")  # the kind, and the lengths of the JSON and of the bytes
_MINE, _YOURS, _FEEDBACK = "mine", "yours", "feedback"
_OPERATIONS: dict[str, Callable[..., Any]] = {
    "call": lambda target, name, values, keywords: (getattr(target, name) if name else target)(*values, **keywords),
    "item": operator.getitem,
    **{function.__name__: function for function in (getattr, iter, next, len, bool, str)},
}


class Frame(NamedTuple):
    kind: int
    text: bytes
    content: bytearray


def read_frame(pipe: Any) -> Frame | None:
    """None once the other end has gone."""
    if len(header := pipe.read(_HEADER.size)) < _HEADER.size:
        return None
    kind, text_length, length = _HEADER.unpack(header)
    text, content = pipe.read(text_length), bytearray(length)
    return Frame(kind, text, content) if len(text) == text_length and pipe.readinto(content) == length else None


def write_frame(pipe: IO[bytes], kind: int, text: bytes, buffers: list[Any]) -> None:
    pipe.writelines([_HEADER.pack(kind, len(text), sum(map(len, buffers))), text, *buffers])
    pipe.flush()


class Link:
    """A subclass sends frames, and has a thread that puts those that arrive into `inbox`."""

    def __init__(self, root: object) -> None:
        """`root` is the one object that the other end knows from the start, as its `peer`."""
        self.inbox: SimpleQueue[Frame | None] = SimpleQueue()
        self.peer = Remote(self, -1)
        self.dropped: deque[int] = deque()  # the numbers of the other end's objects that are no longer needed
        self._lent, self._numbers = {-1: root}, itertools.count()
        self._turn = threading.Lock()  # held by the thread that listens

    def send(self, kind: int, text: bytes, buffers: list[Any]) -> None:
        raise NotImplementedError

    def receive(self) -> Frame:
        raise NotImplementedError

    def is_cancelled(self) -> bool:
        raise NotImplementedError

    def ask(self, operation: str, *operands: Any) -> Any:
        with self._turn:
            self._send(REQUEST, (operation, *operands))
            kind, value = self.listen()
        if kind == ERROR:
            try:
                raise value
            finally:
                del value  # A cycle through the traceback would keep the other end's objects alive.
        return value

    def tell(self, target: Remote, method: str, *values: Any) -> None:
        self._send(NOTICE, ("call", target, method, values, {}))

    def listen(self) -> tuple[int, Any]:
        """Serve the other end until it replies. The caller holds the turn."""
        while True:
            frame = self.receive()
            dropped, value = decode(frame.text, frame.content, self._resolve)
            for number in dropped:
                self._lent.pop(number, None)
            if frame.kind in (RESULT, ERROR):
                return frame.kind, value
            if frame.kind == NOTICE:
                _OPERATIONS[value[0]](*value[1:])
            else:
                self._serve(*value)
            del frame, value

    def take_back_all(self) -> None:
        self._lent = {-1: self._lent[-1]}

    def _serve(self, operation: str, *operands: Any) -> None:
        self._turn.release()  # The work may call back, on any of its threads.
        try:
            try:
                reply = RESULT, *self._encoded(_OPERATIONS[operation](*operands))
            except Exception as error:
                reply = ERROR, *self._encoded(error)
        finally:
            self._turn.acquire()
        self.send(*reply)

    def _send(self, kind: int, value: Any) -> None:
        self.send(kind, *self._encoded(value))

    def _encoded(self, value: Any) -> tuple[bytes, list[Any]]:
        dropped = []
        with suppress(IndexError):
            while True:
                dropped.append(self.dropped.popleft())
        return encode([dropped, value], self._refer, self._check)

    def _check(self) -> None:
        if self.is_cancelled():
            raise Cancelled

    def _refer(self, value: Any) -> list[Any]:
        if isinstance(value, Remote) and value._link is self:
            return [_YOURS, value._number]
        number = next(self._numbers)
        self._lent[number] = value
        return [_FEEDBACK if isinstance(value, Feedback) else _MINE, number, _methods_of(value)]

    def _resolve(self, reference: list[Any]) -> Any:
        whose, number, *methods = reference
        if whose == _YOURS:
            return self._lent.get(number)  # A worker of a cancelled run may call back late.
        remote = Remote(self, number, *methods)
        return _RemoteFeedback(self, remote) if whose == _FEEDBACK else remote


class Remote:
    """An object at the other end. Its attributes can be read and its methods called."""

    def __init__(self, link: Link, number: int, methods: list[str] | None = None) -> None:
        self._link, self._number, self._methods = link, number, methods

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if self._methods is None or name in self._methods:
            return lambda *values, **keywords: self._link.ask("call", self, name, values, keywords)
        return self._link.ask("getattr", self, name)

    def __setattr__(self, name: str, value: Any) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"{name} cannot be set across processes: call a method")
        super().__setattr__(name, value)

    def __call__(self, *values: Any, **keywords: Any) -> Any:
        return self._link.ask("call", self, "", values, keywords)

    def __getitem__(self, key: Any) -> Any:
        return self._link.ask("item", self, key)

    def __iter__(self) -> Any:
        return self._link.ask("iter", self)

    def __next__(self) -> Any:
        return self._link.ask("next", self)

    def __len__(self) -> int:
        return self._link.ask("len", self)

    def __bool__(self) -> bool:
        return self._link.ask("bool", self)

    def __str__(self) -> str:
        return self._link.ask("str", self)

    def __del__(self) -> None:
        if self._number >= 0:
            self._link.dropped.append(self._number)


class _RemoteFeedback(Feedback):
    """Only a translation is waited for."""

    def __init__(self, link: Link, remote: Remote) -> None:
        self._link, self._remote = link, remote
        self._translations: dict[str, str] = {}

    def translate(self, template: str) -> str:
        if template not in self._translations:
            self._translations[template] = self._remote.translate(template)
        return self._translations[template]

    def info(self, text: str) -> None:
        self._link.tell(self._remote, "info", text)

    def warning(self, text: str) -> None:
        self._link.tell(self._remote, "warning", text)

    def progress(self, fraction: float) -> None:
        self._link.tell(self._remote, "progress", float(fraction))

    def is_cancelled(self) -> bool:
        return self._link.is_cancelled()


def _methods_of(value: Any) -> list[str]:
    """Knowing them saves a round trip for each call."""
    kind = type(value)
    return [name for name in dir(kind) if not name.startswith("_") and callable(getattr(kind, name, None))]
