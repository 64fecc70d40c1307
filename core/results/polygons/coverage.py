"""A map's polygons as paths through shared vertices, which are corners of pixels."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ...data.image import Grid
from ...runtime.job import Job
from ...runtime.limits import MAX_SIMPLIFIED_VERTICES
from ...runtime.messages import UserError
from ..rings import rings_of, signed_areas

_SHORTEST_WALL = 3  # pixels


class Patch(NamedTuple):
    shape: Any  # ogr.Geometry
    label: int
    pixels: int


class Coverage:
    """A vertex is kept or dropped for all its rings at once, so neighbours always agree on their edge."""

    def __init__(self, patches: Iterable[Patch], grid: Grid, job: Job) -> None:
        self._grid, self._width = grid, grid.width + 1
        keys, starts = self._read(patches, job)
        keys, starts = self._with_junctions(keys, starts)
        job.check()
        self.keys, path = np.unique(keys, return_inverse=True)  # a vertex is its place here: row by row
        self.points = np.column_stack(np.divmod(self.keys, self._width)[::-1])
        self.ring_of = np.repeat(np.arange(len(starts) - 1, dtype=np.int32), np.diff(starts))  # by place in `path`
        self.fixed = self._fixed(path, starts)
        job.check()
        self.path, self.starts = self._from_fixed(path, starts), starts  # each ring is closed
        is_outer = np.isin(np.arange(len(starts) - 1), self.first_rings)
        # What makes a ring's signed area the area that it adds to its polygon.
        self.signs = np.sign(signed_areas(self.points[self.path], starts)) * np.where(is_outer, 1, -1)
        self.polygon_of = np.cumsum(is_outer) - 1  # by ring

    def vertices_at(self, points: np.ndarray) -> np.ndarray:
        keys = np.rint(points).astype(np.int64) @ (1, self._width)
        return np.searchsorted(self.keys, keys[np.isin(keys, self.keys)])

    def polygons(self, kept: np.ndarray, points: np.ndarray) -> Iterator[list[np.ndarray]]:
        """The rings of each, through the `kept` vertices, with the coordinates that `points` gives them."""
        places = np.flatnonzero(kept[self.path])
        corners, starts = points[self.path[places]], np.searchsorted(places, self.starts)
        for first, end in zip(self.first_rings, self.first_rings[1:]):
            yield [corners[starts[ring] : starts[ring + 1]] for ring in range(first, end)]

    def _read(self, patches: Iterable[Patch], job: Job) -> tuple[np.ndarray, np.ndarray]:
        rings: list[np.ndarray] = []
        labels, pixels, self.first_rings, total = [], [], [0], 0
        for patch in patches:
            job.check()
            own = rings_of(patch.shape)
            if (total := total + sum(map(len, own))) > MAX_SIMPLIFIED_VERTICES:
                raise UserError(
                    "The polygons have more than {limit} vertices, which is too many to simplify. "
                    "Raise MINIMUM_AREA, or cut the map into parts.",
                    limit=MAX_SIMPLIFIED_VERTICES,
                )
            rings += own
            self.first_rings.append(len(rings))
            labels.append(patch.label)
            pixels.append(patch.pixels)
        self.labels, self.pixels = np.array(labels), np.array(pixels)
        rows, columns = np.rint(self._grid.to_pixel(*np.concatenate(rings).T)).astype(np.int64)
        return rows * self._width + columns, np.cumsum([0, *map(len, rings)])

    def _with_junctions(self, keys: np.ndarray, starts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """A straight side gets a vertex wherever its neighbour changes."""
        height = self._grid.height + 1
        turned = keys % self._width * height + keys // self._width
        by_rows, first = np.unique(keys, return_index=True)
        order = np.argsort(turned[first])
        # Along a row, or a column, the vertices that a side passes are next to each other in one of these orders.
        lined_up = np.concatenate([by_rows, by_rows[order]])
        in_row, in_column = np.searchsorted(by_rows, keys), len(by_rows) + np.searchsorted(turned[first][order], turned)
        is_level = keys // self._width == np.roll(keys, -1) // self._width
        steps = np.where(is_level, np.roll(in_row, -1) - in_row, np.roll(in_column, -1) - in_column)
        steps[starts[1:] - 1] = 1
        ends = np.concatenate([[0], np.cumsum(np.abs(steps))])
        side = np.repeat(np.arange(len(keys)), np.abs(steps))
        places = np.where(is_level, in_row, in_column)[side] + np.sign(steps)[side] * (np.arange(ends[-1]) - ends[side])
        return lined_up[places], ends[starts]

    def _fixed(self, path: np.ndarray, starts: np.ndarray) -> np.ndarray:
        """Where three edges meet, where two long walls do, and the map's own corners."""
        is_side = self.ring_of[1:] == self.ring_of[:-1]
        tails, heads = path[:-1][is_side], path[1:][is_side]
        walls, edges = np.zeros((2, len(self.keys)), bool), np.zeros((4, len(self.keys)), bool)
        for near, far in ((tails, heads), (heads, tails)):
            across, down = (self.points[far] - self.points[near]).T
            edges[2 * (down != 0) + (across + down > 0), near] = True
            for axis, lengths in enumerate((across, down)):
                walls[axis, near[np.abs(lengths) >= _SHORTEST_WALL]] = True
        at_corner = np.isin(self.points[:, 0], (0, self._grid.width)) & np.isin(
            self.points[:, 1], (0, self._grid.height)
        )
        fixed = (edges.sum(axis=0) > 2) | walls.all(axis=0) | at_corner
        # A ring with none of these starts at its outermost vertex, which is a corner if it has any.
        for ring in np.flatnonzero(~np.logical_or.reduceat(fixed[path], starts[:-1])):
            own = np.sort(path[starts[ring] : starts[ring + 1] - 1])
            fixed[own[((self.points[own] - self.points[own].mean(axis=0)) ** 2).sum(axis=1).argmax()]] = True
        return fixed

    def _from_fixed(self, path: np.ndarray, starts: np.ndarray) -> np.ndarray:
        places = np.flatnonzero(self.fixed[path])
        turns, lengths = places[np.searchsorted(places, starts[:-1])] - starts[:-1], np.diff(starts) - 1
        first = starts[self.ring_of]
        return path[first + (np.arange(len(path)) - first + turns[self.ring_of]) % lengths[self.ring_of]]
