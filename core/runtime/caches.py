"""Results that are kept within a memory budget, so that they need not be computed again."""

from __future__ import annotations

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import is_dataclass
from typing import Any, TypeVar

Result = TypeVar("Result")

_OVERHEAD_BYTES = 200  # of any object, so that countless empty results are bounded too


class Cache:
    """Keeps the first results until its budget is spent, which suits one pass over an image.

    With `keep_latest` it drops the least recently used instead, which suits a view that moves about.
    What it lacks is sought in the cache `behind` it.
    """

    def __init__(self, budget_bytes: int = 0, keep_latest: bool = False, behind: Cache | None = None) -> None:
        self._budget, self._keep_latest, self._behind = budget_bytes, keep_latest, behind
        self._kept: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()
        self.size = 0

    def allow(self, budget_bytes: int) -> None:
        self._budget = budget_bytes

    def has_room_for(self, size: int) -> bool:
        return size + (0 if self._keep_latest else self.size) <= self._budget

    def get(self, key: Hashable) -> Any:
        """None if it is not kept here."""
        with self._lock:
            if key in self._kept:
                self._kept.move_to_end(key)
                return self._kept[key][0]
        return None

    def fetch(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        if (kept := self.get(key)) is not None:
            return kept
        result = self._behind.fetch(key, compute) if self._behind else compute()
        size = _size_of(result)
        with self._lock:
            if key not in self._kept and self.has_room_for(size):
                self._kept[key] = result, size
                self.size += size
            while self.size > self._budget:
                self.size -= self._kept.popitem(last=False)[1][1]
        return result


def _size_of(value: Any) -> int:
    parts = vars(value).values() if is_dataclass(value) else value if isinstance(value, (tuple, list)) else ()
    return _OVERHEAD_BYTES + getattr(value, "nbytes", 0) + sum(map(_size_of, parts))
