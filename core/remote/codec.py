"""Values as JSON, with their bytes beside it. Only plain data is ever built from them.

That is Python's own containers, numpy's arrays of numbers, messages, and the named tuples and dataclasses of
`core/data` and `core/settings`. Anything else stays where it is, and crosses as a reference.
"""

from __future__ import annotations

import builtins
import json
import sys
import traceback
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields, is_dataclass
from datetime import date, datetime, time
from functools import cache
from importlib import import_module
from pathlib import Path, PurePath
from typing import Any

from ..runtime.messages import Cancelled, Message, UserError
from ..runtime.redaction import without_secrets

CORE = __name__.rsplit(".", 2)[0]
_OF_RECORDS = ("data.", "settings.")
_SCALARS = {type(None), bool, int, float, str}
_CONTAINERS = {kind.__name__: kind for kind in (list, tuple, set, frozenset)}
_MOMENTS: dict[str, Any] = {kind.__name__: kind for kind in (date, time, datetime)}
_TYPES = {**{kind.__name__: kind for kind in (bool, int, float, str, bytes)}, **_MOMENTS}
_NUMBERS = "biufc"  # numpy's kinds
_ALIGNMENT = 16
_BETWEEN_CHECKS = 10_000  # shapes


def encode(value: Any, refer: Callable[[Any], Any], check: Callable[[], Any] = bool) -> tuple[bytes, list[Any]]:
    """The JSON, and the buffers that follow it.

    `refer` gives the JSON that stands for what is not plain. `check` is called now and then in a large layer.
    """
    encoder = _Encoder(refer, check)
    return json.dumps(encoder.tree(value), separators=(",", ":")).encode("ascii"), encoder.buffers


def decode(text: bytes | bytearray, content: bytearray, resolve: Callable[[Any], Any]) -> Any:
    """Arrays share the memory of `content`, which is the buffers joined."""
    return _Decoder(content, resolve).value(json.loads(text))


class _Encoder:
    def __init__(self, refer: Callable[[Any], Any], check: Callable[[], Any]) -> None:
        self.buffers: list[Any] = []
        self._refer, self._check, self._size = refer, check, 0
        self._numpy = sys.modules.get("numpy")

    def tree(self, value: Any) -> Any:
        """A scalar as it is, and anything else as a list that starts with its tag."""
        kind: Any = type(value)
        if kind in _SCALARS:
            return value
        if kind is bytes:
            return ["bytes", self._store(value), len(value)]
        if kind in _CONTAINERS.values():
            return [kind.__name__, *self._trees(value)]
        if record := _record_of(kind):
            parts = value if isinstance(value, tuple) else [getattr(value, name) for name in record[1]]
            return ["record", record[0], *self._trees(parts)]
        if isinstance(value, Mapping):
            return ["dict", self._trees(value), self._trees(value.values())]
        if kind is Message:
            return ["message", value.template, self.tree({key: _shown(each) for key, each in value.values.items()})]
        if isinstance(value, BaseException):
            return self._error(value)
        if isinstance(value, PurePath):
            return ["path", str(value)]
        if kind in _MOMENTS.values():
            return ["moment", kind.__name__, value.isoformat()]
        if kind is type and value in _TYPES.values():
            return ["type", value.__name__]
        np = self._numpy
        if np and isinstance(value, (np.ndarray, np.generic)) and value.dtype.kind in _NUMBERS:
            self._store(bytes(-self._size % _ALIGNMENT))
            start = self._store(np.ascontiguousarray(value).reshape(-1).view(np.uint8))
            return ["array" if isinstance(value, np.ndarray) else "number", start, value.dtype.str, value.shape]
        return str(value) if isinstance(value, str) else ["reference", self._refer(value)]

    def _trees(self, values: Iterable[Any]) -> list[Any]:
        return [each if type(each) in _SCALARS else self.tree(each) for each in values]

    def _error(self, error: BaseException) -> list[Any]:
        """With its ancestors, since the other side may not know its own class."""
        kinds = [[kind.__module__, kind.__name__] for kind in type(error).__mro__]
        if isinstance(error, (UserError, Cancelled, StopIteration)):
            return ["error", kinds, self.tree(getattr(error, "message", "")), ""]
        trace = "".join(traceback.format_exception(type(error), error, error.__traceback__, limit=-6))
        return ["error", kinds, without_secrets(str(error)), without_secrets(trace)]

    def _store(self, buffer: Any) -> int:
        self.buffers.append(buffer)
        if len(self.buffers) % _BETWEEN_CHECKS == 0:
            self._check()
        self._size += len(buffer)
        return self._size - len(buffer)


class _Decoder:
    def __init__(self, content: bytearray, resolve: Callable[[Any], Any]) -> None:
        self._content, self._resolve = memoryview(content), resolve

    def value(self, tree: Any) -> Any:
        if type(tree) is not list:
            return tree
        tag, *parts = tree
        return _CONTAINERS[tag](self._values(parts)) if tag in _CONTAINERS else getattr(self, f"_{tag}")(*parts)

    def _values(self, trees: Iterable[Any]) -> list[Any]:
        return [self.value(each) if type(each) is list else each for each in trees]

    def _bytes(self, start: int, length: int) -> bytes:
        return bytes(self._content[start : start + length])

    def _record(self, name: str, *parts: Any) -> Any:
        kind, names = _record_named(name)
        return kind(*self._values(parts)) if issubclass(kind, tuple) else kind(**dict(zip(names, self._values(parts))))

    def _dict(self, keys: list[Any], values: list[Any]) -> dict:
        return dict(zip(self._values(keys), self._values(values)))

    def _message(self, template: str, values: Any) -> Message:
        return Message(template, **self.value(values))

    def _path(self, text: str) -> Path:
        return Path(text)

    def _moment(self, kind: str, text: str) -> Any:
        return _MOMENTS[kind].fromisoformat(text)

    def _type(self, name: str) -> type:
        return _TYPES[name]

    def _array(self, start: int, dtype: str, shape: list[int]) -> Any:
        import numpy as np

        if np.dtype(dtype).kind not in _NUMBERS:
            raise TypeError(f"{dtype} is not plain data")
        return np.ndarray(shape, dtype, self._content, start)

    def _number(self, *parts: Any) -> Any:
        return self._array(*parts)[()]

    def _reference(self, reference: Any) -> Any:
        return self._resolve(reference)

    def _error(self, kinds: list[list[str]], text: Any, trace: str) -> BaseException:
        kind = next(filter(None, (_error_named(*each) for each in kinds)), RuntimeError)
        error = kind.__new__(kind)  # The classes differ in their arguments.
        if isinstance(error, UserError):
            error.message = self.value(text)
        error.args = (str(self.value(text)),)
        error.__cause__ = RuntimeError(f"In the other process:\n{trace}") if trace else None
        return error


def _shown(value: Any) -> Any:
    """A message only ever prints its values."""
    return value if isinstance(value, (Message, int, float)) or hasattr(value, "dtype") else str(value)


@cache
def _record_of(kind: Any) -> tuple[str, tuple[str, ...]] | None:
    """Its name and its fields, if it is plain data."""
    module = kind.__module__.removeprefix(f"{CORE}.")
    if module == kind.__module__ or not module.startswith(_OF_RECORDS):
        return None
    name = f"{module}.{kind.__name__}"
    if is_dataclass(kind):
        return name, tuple(each.name for each in fields(kind) if each.init)
    return (name, getattr(kind, "_fields", ())) if issubclass(kind, tuple) else None


@cache
def _record_named(name: str) -> tuple[type, tuple[str, ...]]:
    module, _, title = name.rpartition(".")
    kind = getattr(import_module(f"{CORE}.{module}"), title) if module.startswith(_OF_RECORDS) else None
    if not isinstance(kind, type) or not (record := _record_of(kind)):
        raise TypeError(f"{name} is not plain data")
    return kind, record[1]


def _error_named(module: str, name: str) -> type[Exception] | None:
    """A class that nothing here has imported is one that nothing here catches."""
    home = builtins if module == "builtins" else sys.modules.get(module) if module.startswith(f"{CORE}.") else None
    kind = getattr(home, name, None)
    is_usable = isinstance(kind, type) and issubclass(kind, Exception) and not issubclass(kind, UnicodeError)
    return kind if is_usable or kind is UnicodeError else None
