"""A forest of decision trees, kept as arrays, and its votes."""

from __future__ import annotations

import threading
from dataclasses import dataclass

import numpy as np

from ..runtime.checks import require, require_array, require_range
from ..runtime.kernels import kernel

_BLOCK, _CROWD = 256, 12  # rows that go down a tree together; those at a node for which all are worth testing
_MOSTLY_NEW = 0.4  # With this share of new trees, it is quicker for all to vote again.


@dataclass(frozen=True)
class Forest:
    """All trees' nodes in one table. A child index of -1 - c is a leaf that votes for class c."""

    roots: np.ndarray  # int32 (trees,)
    features: np.ndarray  # int32 (nodes,)
    thresholds: np.ndarray  # float32 (nodes,)
    children: np.ndarray  # int32 (nodes, 2): for a value up to the threshold, and above it

    @property
    def links(self) -> np.ndarray:
        """The roots, then the children. A row's leaf is known by its link's place in these."""
        return np.concatenate([self.roots, self.children.ravel()])

    def vote_shares(self, rows: np.ndarray, classes: int, wanted: np.ndarray | None = None) -> np.ndarray:
        """Of all rows, or of those where `wanted` is true."""
        chosen = np.arange(len(rows)) if wanted is None else np.flatnonzero(wanted)
        return self._counts(rows, chosen, classes, np.empty((len(self.roots), 0), np.int32)) / np.float32(
            len(self.roots)
        )

    def _counts(self, rows: np.ndarray, chosen: np.ndarray, classes: int, places: np.ndarray) -> np.ndarray:
        rows, votes = np.ascontiguousarray(rows, np.float32), np.zeros((len(chosen), classes), np.float32)
        _vote(rows, chosen.astype(np.uint32), self.links, self.features, self.thresholds, places, votes)
        return votes

    def check(self, features: int, classes: int, trees: int) -> None:
        require_array("roots", self.roots, np.int32, trees)
        require_array("split features", self.features, np.int32, None)
        count = len(self.features)
        require_array("thresholds", self.thresholds, np.float32, count)
        require_array("children", self.children, np.int32, count, 2)
        require_range("split features", self.features, 0, features - 1)
        for links in (self.roots, self.children):
            require_range("children", links, -classes, count - 1)
        # Links that only point onwards cannot loop.
        require(((self.children < 0) | (self.children > np.arange(count)[:, None])).all(), "children: order")


class Leaves:
    """Remembers where some rows ended in each tree, so that only those in a leaf that has since grown vote again."""

    def __init__(self, rows: np.ndarray, trees: int, wanted: np.ndarray) -> None:
        self._rows, self._chosen, self._lock = rows, np.flatnonzero(wanted), threading.Lock()
        self._places = np.empty((trees, len(self._chosen)), np.int32)
        self._last: tuple[Forest, np.ndarray] | None = None
        self.nbytes = self._places.nbytes + rows.nbytes  # It keeps them alive.

    def vote_shares(self, forest: Forest, classes: int) -> np.ndarray:
        with self._lock:
            if self._last and self._last[1].shape[1] == classes and _grew_from(self._last[0], forest):
                before, votes, links = self._last[0].links, self._last[1], forest.links
                changed = before != links[: len(before)]
                table = links, forest.features, forest.thresholds
                _vote_again(self._rows, self._chosen, before, changed, *table, self._places, votes)
            else:
                votes = forest._counts(self._rows, self._chosen, classes, self._places)
            self._last = forest, votes
            return votes / np.float32(len(forest.roots))


def _grew_from(earlier: Forest, later: Forest) -> bool:
    """Whether it still has every split, but for a few trees that are new."""
    count = len(earlier.features)
    return (
        np.array_equal(earlier.features, later.features[:count])
        and np.array_equal(earlier.thresholds, later.thresholds[:count])
        and bool(((earlier.children < 0) | (earlier.children == later.children[:count])).all())
        and np.mean(earlier.roots != later.roots) < _MOSTLY_NEW
    )


@kernel
def _vote(
    rows: np.ndarray,
    chosen: np.ndarray,
    links: np.ndarray,
    features: np.ndarray,
    thresholds: np.ndarray,
    places: np.ndarray,
    votes: np.ndarray,
) -> None:
    """Each row's leaf is noted in `places` (trees, rows), unless that has no columns."""
    trees, block = len(places), np.zeros((rows.shape[1], _BLOCK), np.float32)
    at, waiting = np.empty(_BLOCK, np.uint32), np.empty(_BLOCK, np.uint32)
    for start in range(0, len(chosen), _BLOCK):
        size = min(_BLOCK, len(chosen) - start)
        for row in range(size):
            source = rows[chosen[start + row]]
            for feature in range(len(source)):
                block[feature, row] = source[feature]
        for tree in range(trees):
            for row in range(_BLOCK):
                at[row] = tree
            # A crowded node tests the whole block, which vectorises.
            waiting[0], crowded = tree, int(links[tree] >= 0)
            while crowded:
                crowded -= 1
                link, counts = waiting[crowded], np.uint32(0)
                node = np.uint32(links[link])
                tested, threshold, low = np.uint32(features[node]), thresholds[node], np.uint32(trees + 2 * node)
                for row in range(_BLOCK):
                    is_here, above = at[row] == link, np.uint32(block[tested, row] > threshold)
                    at[row] = np.uint32(low + above) if is_here else at[row]
                    counts = np.uint32(counts + (np.uint32(1 + (above << 16)) if is_here else np.uint32(0)))
                waiting[crowded] = low
                crowded += ((counts & 0xFFFF) - (counts >> 16) >= _CROWD) & (links[low] >= 0)
                waiting[crowded] = low + 1
                crowded += (counts >> 16 >= _CROWD) & (links[low + 1] >= 0)
            # The stragglers descend a level at a time, with no branch on the data for the processor to mispredict.
            count = np.uint32(0)
            for row in range(size):
                waiting[count] = row
                count += np.uint32(links[at[row]] >= 0)
            while count:
                remaining = np.uint32(0)
                for place in range(count):
                    late = waiting[place]
                    node = np.uint32(links[at[late]])
                    link = np.uint32(trees + 2 * node + (block[np.uint32(features[node]), late] > thresholds[node]))
                    at[late], waiting[remaining] = link, late
                    remaining += np.uint32(links[link] >= 0)
                count = remaining
            for row in range(size):
                votes[np.uint32(start + row), np.uint32(-1 - links[at[row]])] += np.float32(1)
            for row in range(size if places.shape[1] else 0):
                places[tree, np.uint32(start + row)] = at[row]


@kernel
def _vote_again(
    rows: np.ndarray,
    chosen: np.ndarray,
    before: np.ndarray,
    has_changed: np.ndarray,
    links: np.ndarray,
    features: np.ndarray,
    thresholds: np.ndarray,
    places: np.ndarray,
    votes: np.ndarray,
) -> None:
    for tree in range(len(places)):
        for row in range(len(chosen)):
            if has_changed[tree] or has_changed[np.uint32(places[tree, row])]:
                votes[row, -1 - before[places[tree, row]]] -= np.float32(1)
                link = tree if has_changed[tree] else places[tree, row]
                while links[link] >= 0:
                    node = links[link]
                    link = len(places) + 2 * node + (rows[chosen[row], features[node]] > thresholds[node])
                places[tree, row] = link
                votes[row, -1 - links[link]] += np.float32(1)
