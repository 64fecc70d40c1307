"""Where each tile lies on the grid of them all."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...data.image import Grid
from ...data.tiles import Window
from ...runtime.limits import MAX_MOSAIC_PIXELS
from ...runtime.messages import UserError
from .tiles import TileFile, rim_of

_SLOW_TO_DRAW = 100_000_000  # pixels


class Placed(NamedTuple):
    tile: TileFile
    window: Window
    shift: float  # pixels by which it was moved onto the grid
    overlaps: bool
    is_outer: bool  # It borders on a gap, or on the mosaic's edge.
    hidden: float  # the largest share of it that one later tile covers


class Layout(NamedTuple):
    grid: Grid
    placed: list[Placed]  # A later tile lies over an earlier.

    @property
    def is_seamless(self) -> bool:
        """Each pixel is of just one tile."""
        areas = sum(each.window.area for each in self.placed)
        return areas == self.grid.window.area and not any(each.overlaps for each in self.placed)

    @property
    def start(self) -> list[float]:
        """If it is slow to draw from afar, the centre of its most central tile, as x and y. Otherwise empty."""
        if sum(each.window.area for each in self.placed if not each.tile.has_overviews) <= _SLOW_TO_DRAW:
            return []
        centres = np.array([each.window.centre for each in self.placed])
        return [*map(float, self.grid.to_world(*centres[np.hypot(*(centres - self.grid.window.centre).T).argmin()]))]


def lay_out(tiles: Sequence[TileFile]) -> Layout:
    """On the grid that most of them share. A tile is moved by up to half a pixel rather than resampled."""
    origins = np.array([tile.grid.transform[::3] for tile in tiles]).T
    phases = np.round(np.column_stack(tiles[0].grid.to_pixel(*origins)) % 1, 2) % 1
    _, firsts, counts = np.unique(phases, axis=0, return_index=True, return_counts=True)
    usual = tiles[min(firsts[counts == counts.max()])].grid
    exact = np.column_stack(usual.to_pixel(*origins))
    corners = np.floor(exact + 0.501).astype(np.int64)  # Those half a pixel off all go the same way.
    starts, ends = corners, corners + [tile.grid.window.shape for tile in tiles]
    whole = Window(*starts.min(axis=0).tolist(), *ends.max(axis=0).tolist())
    if whole.area > MAX_MOSAIC_PIXELS:
        away = np.abs(corners - np.median(corners, axis=0)).max(axis=1)
        raise UserError(
            "The tiles span {width} × {height} pixels, and the limit is {limit} gigapixels. The farthest is {path}. "
            "Choose tiles of one place.",
            width=whole.shape[1],
            height=whole.shape[0],
            limit=MAX_MOSAIC_PIXELS // 10**9,
            path=tiles[away.argmax()].path,
        )
    placed = []
    for index, tile in enumerate(tiles):
        shared = (np.minimum(ends, ends[index]) - np.maximum(starts, starts[index])).clip(0).prod(axis=1)
        window = Window(*(starts[index] - whole[:2]).tolist(), *(ends[index] - whole[:2]).tolist())
        shift, hidden = np.abs(exact[index] - corners[index]).max(), shared[index + 1 :].max(initial=0) / window.area
        around = np.array(rim_of(window.grown(1), 1))[:, None, :2] + whole[:2]
        is_outer = not ((starts <= around) & (around < ends)).all(axis=2).any(axis=1).all()
        placed.append(Placed(tile, window, float(shift), np.count_nonzero(shared) > 1, is_outer, float(hidden)))
    return Layout(usual.cropped(whole), placed)
