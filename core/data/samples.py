"""Labelled pixels: a bounded sample of them, spread over the shapes that were drawn."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np

from ..runtime.job import Job
from ..runtime.late import ndimage
from ..runtime.randomness import position_noise, spread_choice
from .tiles import Window

# Sampling has a grid of its own, so that the samples do not depend on the tile size.
CELL_SIZE = 256
_SPACING_PROBES = 200
_FIRST_SHAPES_PER_CLASS, _LONGEST_FIRST_RUN = 2, 4
_STAGES_AT_ONCE = 100


class LabelledCell(NamedTuple):
    window: Window
    labels: np.ndarray  # index into the legend, -1 where there is none
    groups: np.ndarray  # number of the shape
    contested: int  # pixels left out because two classes claim them


@dataclass(frozen=True)
class Samples:
    rows: np.ndarray
    columns: np.ndarray
    labels: np.ndarray
    groups: np.ndarray  # Pixels of one shape resemble each other, so folds never split a group.
    depths: np.ndarray  # squared distance to the nearest pixel outside the class's shapes; 1 for a lone point
    priorities: np.ndarray  # random, and fixed by seed and position
    order: np.ndarray  # of the shape's stroke; shapes that were not drawn one by one share one

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, selection: np.ndarray | slice) -> Samples:
        return Samples(*(getattr(self, column.name)[selection] for column in fields(self)))

    @staticmethod
    def joined(parts: list[Samples]) -> Samples:
        columns = ([getattr(part, column.name) for part in parts] for column in fields(Samples))
        return Samples(*(np.concatenate(column) if parts else np.empty(0, np.int64) for column in columns))

    def thinning(self, per_class: int) -> np.ndarray:
        """Indices of at most `per_class` samples of each class, spread evenly over its shapes."""
        return spread_choice(self.labels, self.groups, self.priorities, per_class)

    def thinned(self, per_class: int) -> Samples:
        return self[self.thinning(per_class)]

    def in_order(self, by_group: np.ndarray) -> Samples:
        return replace(self, order=by_group[self.groups])

    def in_stages(self) -> list[Samples]:
        """The first strokes together, then each later one by itself.

        The first last until there are enough shapes, and the user has turned from the class that came in last.
        """
        if self.order.min() == self.order.max():
            return [self]
        ranked = self[np.argsort(self.order, kind="stable")]
        starts = np.flatnonzero(np.diff(ranked.order, prepend=ranked.order[0] - 1))
        classes = np.unique(ranked.labels, return_index=True)[1]
        shapes = np.sort(np.unique(ranked.groups, return_index=True)[1])
        enough = shapes[min(_FIRST_SHAPES_PER_CLASS * len(classes), len(shapes)) - 1]
        newest, run = classes.max(), shapes[shapes >= classes.max()][:_LONGEST_FIRST_RUN]
        if newest >= starts[1]:
            newest = run[np.minimum.accumulate(ranked.labels[run] == ranked.labels[newest])].max(initial=newest)
        later = starts[starts > max(enough, newest)] if classes.max() >= starts[1] else starts[1:]
        # Each stage takes time in every whole run, so the oldest join the first, many at once and so seldom.
        later = later[max(0, (len(later) - 1) // _STAGES_AT_ONCE - 1) * _STAGES_AT_ONCE :]
        return [ranked[slice(*span)] for span in zip([0, *later], [*later, len(ranked)])]

    def shape_counts(self) -> np.ndarray:
        """By class."""
        return np.bincount(self.labels[np.unique(self.groups, return_index=True)[1]])

    def renumbered(self) -> tuple[Samples, np.ndarray]:
        """The samples with labels 0, 1, 2… and no gaps, and the old label of each new one."""
        present, labels = np.unique(self.labels, return_inverse=True)
        return replace(self, labels=labels), present

    def by_cell(self, size: int) -> list[tuple[Window, np.ndarray]]:
        """Each square of the grid of that size which holds samples, with their indices."""
        keys = (self.rows // size << 32) + self.columns // size
        order = np.argsort(keys, kind="stable")
        found, starts = np.unique(keys[order], return_index=True)
        corners = zip(((found >> 32) * size).tolist(), ((found & 0xFFFFFFFF) * size).tolist())
        cells = [Window(top, left, top + size, left + size) for top, left in corners]
        return list(zip(cells, np.split(order, starts[1:])))

    def positions_in(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        return self.rows - window.top, self.columns - window.left

    def class_spacing(self) -> float:
        """The median distance, in pixels, from a sample to the nearest one of another class."""
        probes = self[np.flatnonzero(self.priorities <= np.sort(self.priorities)[:_SPACING_PROBES][-1])]
        rows, columns = self.rows.astype(np.float32), self.columns.astype(np.float32)
        squared = []
        for label in np.unique(probes.labels):
            others, own = self.labels != label, probes[probes.labels == label]
            ys, xs = rows[others], columns[others]
            squared += [((ys - y) ** 2 + (xs - x) ** 2).min() for y, x in zip(own.rows.tolist(), own.columns.tolist())]
        return float(np.sqrt(np.median(squared)))

    def fingerprint(self) -> bytes:
        """Equal for the same pixels, labels and division into shapes, however the shapes are numbered."""
        columns = [self.rows, self.columns, self.labels, np.unique(self.groups, return_inverse=True)[1]]
        return hashlib.blake2b(np.array(columns, np.int64).tobytes(), digest_size=16).digest()

    def bounds(self) -> Window:
        return Window(
            int(self.rows.min()), int(self.columns.min()), int(self.rows.max()) + 1, int(self.columns.max()) + 1
        )


def warn_of_contested_pixels(count: int, job: Job) -> None:
    if count:
        job.warn("Pixels left out because features of two classes overlap there: {count}.", count=count)


def patches_of(labels: np.ndarray, order: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For labels given as an array (-1 where there is none), each connected patch of one stroke counts as a shape.

    Returns each pixel's shape, and each shape's order.
    """
    drawn, strokes = labels >= 0, np.zeros(labels.shape, np.int32)
    pairs, which = np.unique(np.column_stack([order[drawn], labels[drawn]]), axis=0, return_inverse=True)
    strokes[drawn] = which.ravel() + 1
    groups, orders = np.full(labels.shape, -1, np.int32), list[int]()
    for number, box in enumerate(ndimage.find_objects(strokes)):
        patches, found = ndimage.label(strokes[box] == number + 1, np.ones((3, 3)))
        groups[box][patches > 0] = patches[patches > 0] + len(orders) - 1
        orders += [pairs[number, 0]] * found
    return groups, np.array(orders, np.int64)


def cells_of_array(labels: np.ndarray, groups: np.ndarray) -> Iterator[LabelledCell]:
    whole = Window(0, 0, labels.shape[0], labels.shape[1])
    for window in whole.split(CELL_SIZE):
        yield LabelledCell(window, labels[window.within(whole)], groups[window.within(whole)], 0)


def samples_of(cell: LabelledCell, seed: int) -> Samples:
    rows, columns = np.nonzero(cell.labels >= 0)
    labels, groups = cell.labels[rows, columns], cell.groups[rows, columns]
    depths = np.ones(len(rows), np.int64)
    for label, box in enumerate(ndimage.find_objects(cell.labels + 1)):
        if box is not None:
            own, area = labels == label, cell.labels[box] == label
            # One empty row or column parts two shapes as well as many do, and is quicker.
            kept = [np.flatnonzero(np.convolve(area.any(axis=axis), [1, 1])[:-1]) for axis in (1, 0)]
            distances = ndimage.distance_transform_edt(np.pad(area[np.ix_(*kept)], 1))
            at = (
                np.searchsorted(lines, places[own] - part.start) + 1
                for lines, places, part in zip(kept, (rows, columns), box)
            )
            depths[own] = np.rint(distances[tuple(at)] ** 2)
    rows, columns = rows + cell.window.top, columns + cell.window.left
    return Samples(rows, columns, labels, groups, depths, position_noise(seed, rows, columns), np.zeros_like(rows))
