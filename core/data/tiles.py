"""Windows of an image, and the tile that a method sees."""

from __future__ import annotations

import sys
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ..runtime.caches import Cache, Result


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

    @property
    def centre(self) -> tuple[float, float]:
        return (self.top + self.bottom) / 2, (self.left + self.right) / 2

    def grown(self, margin: int) -> Window:
        return Window(self.top - margin, self.left - margin, self.bottom + margin, self.right + margin)

    def lowered(self, rows: int) -> Window:
        return self._replace(top=self.top + rows, bottom=self.bottom + rows)

    def moved(self, down: int, across: int) -> Window:
        return Window(self.top + down, self.left + across, self.bottom + down, self.right + across)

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


class WholeImage(NamedTuple):
    """For features that reach beyond a tile's margin."""

    bounds: Window
    read: Callable[[Window], tuple[np.ndarray, np.ndarray]]  # a tile's `pixels` and `valid`
    cache: Cache  # for what neighbouring tiles share


@dataclass(frozen=True)
class Tile:
    """Scaled pixels of `core` and a margin around it. Nodata is filled with a mirror image of its surroundings."""

    pixels: np.ndarray  # float32 (channels, rows, columns)
    valid: np.ndarray  # bool (rows, columns)
    window: Window
    core: Window
    seed: int = 0
    check: Callable[[], None] = lambda: None  # Raises when the run is cancelled.
    cache: Cache = field(default_factory=Cache)
    view_cache: Cache = field(default_factory=Cache)  # for what pays only if the tile is mapped again and again
    cell: Window | None = None  # the tile's whole core, if `core` is only a part of it
    cut_from: WholeImage | None = None

    @property
    def whole(self) -> WholeImage:
        if self.cut_from is None:
            raise ValueError("The tile was cut from no image.")
        return self.cut_from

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

    def with_own_cache(self) -> Tile:
        """The same tile, which keeps its features for as long as it lives, even if the shared cache is full."""
        return replace(self, cache=Cache(sys.maxsize, behind=self.cache))

    def cached(self, name: Hashable, compute: Callable[[], Result]) -> Result:
        """`compute()`, perhaps from earlier. It may depend on the window, but not on the core or on any label."""
        return self.cache.fetch((name, self.window), compute)
