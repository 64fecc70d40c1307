"""Windows of an image, and the tile that a method sees."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

Arrays = TypeVar("Arrays", bound=tuple)


class Window(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top, self.right - self.left

    @property
    def area(self) -> int:
        return max(self.shape[0], 0) * max(self.shape[1], 0)

    def grown(self, margin: int) -> Window:
        return Window(self.top - margin, self.left - margin, self.bottom + margin, self.right + margin)

    def clipped(self, bounds: Window) -> Window:
        return Window(
            max(self.top, bounds.top),
            max(self.left, bounds.left),
            min(self.bottom, bounds.bottom),
            min(self.right, bounds.right),
        )

    def holds(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return (rows >= self.top) & (rows < self.bottom) & (columns >= self.left) & (columns < self.right)

    def within(self, outer: Window) -> tuple[slice, slice]:
        """The slices that cut this window out of an array that covers `outer`."""
        return (
            slice(self.top - outer.top, self.bottom - outer.top),
            slice(self.left - outer.left, self.right - outer.left),
        )

    def cells(self, size: int) -> list[Window]:
        """The squares of the image-wide grid of that size which this window touches, row by row."""
        return [
            Window(top, left, top + size, left + size)
            for top in range(self.top // size * size, self.bottom, size)
            for left in range(self.left // size * size, self.right, size)
        ]

    def split(self, size: int) -> list[Window]:
        return [cell.clipped(self) for cell in self.cells(size)]


class FeatureCache:
    """The features of tiles, kept from training for prediction until a memory budget is spent."""

    def __init__(self, budget_bytes: int = 0) -> None:
        self._room = budget_bytes
        self._kept: dict[Any, Any] = {}
        self._lock = threading.Lock()

    def fetch(self, key: Any, compute: Callable[[], Arrays]) -> Arrays:
        if key in self._kept:
            return self._kept[key]
        arrays = compute()
        size = sum(array.nbytes for array in arrays)
        with self._lock:
            if size <= self._room:
                self._room -= size
                self._kept[key] = arrays
        return arrays


@dataclass(frozen=True)
class Tile:
    """Scaled pixels of `core` and a margin around it. Nodata is filled with a mirror image of its surroundings."""

    pixels: np.ndarray  # float32 (channels, rows, columns)
    valid: np.ndarray  # bool (rows, columns)
    window: Window
    core: Window
    seed: int = 0
    check: Callable[[], None] = lambda: None  # Raises when the run is cancelled.
    cache: FeatureCache = field(default_factory=FeatureCache)

    @property
    def origin(self) -> tuple[int, int]:
        return self.window.top, self.window.left

    @property
    def core_slices(self) -> tuple[slice, slice]:
        return self.core.within(self.window)

    def trimmed(self, margin: int) -> Tile:
        """The same tile with a narrower margin."""
        window = self.core.grown(margin).clipped(self.window)
        rows, columns = window.within(self.window)
        pixels, valid = self.pixels[:, rows, columns], self.valid[rows, columns]
        return replace(self, pixels=np.ascontiguousarray(pixels), valid=np.ascontiguousarray(valid), window=window)

    def cached(self, name: str, compute: Callable[[], Arrays]) -> Arrays:
        """`compute()`, perhaps from earlier in the run. It must not depend on class labels."""
        return self.cache.fetch((name, self.core, self.window), compute)
