"""Slivers and small patches of change."""

from __future__ import annotations

import numpy as np
from scipy import ndimage, sparse
from scipy.sparse.csgraph import connected_components

from ...data.tiles import Window


def slivers(changed: np.ndarray, before: np.ndarray, after: np.ndarray, width: int) -> np.ndarray:
    """Narrow change that only moves an edge. A new path is narrow too, but its class was not beside it before."""
    narrow = changed & ~ndimage.grey_opening(changed, width + 1, mode="constant")
    for own, other in ((before, after), (after, before)):
        for label in np.unique(own[narrow]):
            narrow &= (own != label) | ndimage.maximum_filter(other == label, 2 * width + 1)
    return narrow


class Patches:
    """The areas of connected patches that span blocks. Every block is given to `add`, and after that to `areas`."""

    def __init__(self) -> None:
        self._rims: dict[Window, tuple[np.ndarray, int]] = {}  # the labels on a block's rim, and the first's number
        self._sides: dict[tuple[bool, int, int], np.ndarray] = {}  # numbers along a seam, until its other side comes
        self._areas: list[np.ndarray] = []
        self._links, self._count = [np.zeros((2, 0), np.int64)], 0
        self._totals: np.ndarray | None = None

    def add(self, window: Window, mask: np.ndarray, pixel_areas: np.ndarray) -> None:
        labels, areas = _labelled(mask, pixel_areas)
        sides = {
            (True, window.top, window.left): labels[0],
            (True, window.bottom, window.left): labels[-1],
            (False, window.top, window.left): labels[:, 0],
            (False, window.top, window.right): labels[:, -1],
        }
        rim = np.setdiff1d(np.concatenate(list(sides.values())), 0)
        for seam, side in sides.items():
            numbers = np.where(side > 0, self._count + np.searchsorted(rim, side), -1)
            if seam in self._sides:
                pairs = np.array([self._sides.pop(seam), numbers])
                self._links.append(np.unique(pairs[:, (pairs >= 0).all(axis=0)], axis=1))
            else:
                self._sides[seam] = numbers
        self._rims[window] = rim, self._count
        self._areas.append(areas[rim])
        self._count += len(rim)

    def areas(self, window: Window, mask: np.ndarray, pixel_areas: np.ndarray) -> np.ndarray:
        """For each pixel of `mask`, the area of its whole patch."""
        (labels, areas), (rim, first) = _labelled(mask, pixel_areas), self._rims[window]
        if len(rim):
            if self._totals is None:
                links = np.hstack(self._links)
                graph = sparse.coo_matrix((np.ones(links.shape[1]), tuple(links)), (self._count, self._count))
                whole = connected_components(graph, directed=False)[1]
                self._totals = np.bincount(whole, np.concatenate(self._areas))[whole]
            areas[rim] = self._totals[first : first + len(rim)]
        return areas[labels]


def _labelled(mask: np.ndarray, pixel_areas: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    labels, count = ndimage.label(mask)
    return labels, np.bincount(labels[mask], pixel_areas[mask], count + 1).astype(np.float64)
