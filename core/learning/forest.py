"""Extremely randomised trees (Geurts, Ernst and Wehenkel 2006), kept as arrays.

The live map grows a forest after every stroke, and scikit-learn's trees take several times as long.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..runtime.checks import require, require_array, require_range
from ..runtime.kernels import kernel

_BLOCK = 1024  # rows that go down a tree together
_TREES_PER_TASK = 10
_ROWS_PER_TREE = 4500  # Of more, each tree sees a random part, which bounds its time.
_MOST_SCORED = 128  # A larger node scores its candidate splits on a random part of its rows.


@dataclass(frozen=True)
class Forest:
    """All trees' nodes in one table. A child index of -1 - c is a leaf that votes for class c."""

    roots: np.ndarray  # int32 (trees,)
    features: np.ndarray  # int32 (nodes,)
    thresholds: np.ndarray  # float32 (nodes,)
    children: np.ndarray  # int32 (nodes, 2): for a value up to the threshold, and above it

    @staticmethod
    def fit(
        rows: np.ndarray,
        labels: np.ndarray,
        weights: np.ndarray,
        trees: int,
        seed: int,
        each: Callable[..., Any] = map,
        least_split: float = 0.0,
    ) -> Forest:
        """`labels` holds every class from 0 up. `each` is `map`, or a threaded equivalent.

        A node that weighs less than `least_split` becomes a leaf of its heaviest class.
        """
        rows, labels = np.ascontiguousarray(rows, np.float32), labels.astype(np.int32)
        weights, tried = weights.astype(np.float32), max(1, int(np.sqrt(rows.shape[1])))

        def grow(numbers: range) -> list[tuple[int, np.ndarray, np.ndarray, np.ndarray]]:
            grown = []
            table = np.empty(len(rows), np.int32), np.empty(len(rows), np.float32), np.empty((len(rows), 2), np.int32)
            for number in numbers:
                state = np.random.SeedSequence([seed, number]).generate_state(1, np.uint64)
                root, count = _grow(rows, labels, weights, tried, least_split, state, *table)
                grown.append((root, table[0][:count].copy(), table[1][:count].copy(), table[2][:count].copy()))
            return grown

        tasks = [range(first, min(first + _TREES_PER_TASK, trees)) for first in range(0, trees, _TREES_PER_TASK)]
        roots, features, thresholds, children = zip(*(tree for grown in each(grow, tasks) for tree in grown))
        starts = np.cumsum([0, *map(len, features)])
        # One unused node keeps the table from being empty when no tree can split.
        return Forest(
            np.array([root + start * (root >= 0) for root, start in zip(roots, starts)], np.int32),
            np.concatenate([*features, [0]]).astype(np.int32),
            np.concatenate([*thresholds, [0]]).astype(np.float32),
            np.concatenate(
                [*(links + start * (links >= 0) for links, start in zip(children, starts)), [[-1, -1]]]
            ).astype(np.int32),
        )

    def vote_shares(self, rows: np.ndarray, classes: int, wanted: np.ndarray | None = None) -> np.ndarray:
        """Of all rows, or of those where `wanted` is true. They are gathered a block at a time, not all at once."""
        chosen = (np.arange(len(rows)) if wanted is None else np.flatnonzero(wanted)).astype(np.uint32)
        rows, votes = np.ascontiguousarray(rows, np.float32), np.zeros((len(chosen), classes), np.float32)
        _vote(rows, chosen, self.roots, self.features, self.thresholds, self.children, votes)
        return votes / np.float32(len(self.roots))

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


@kernel
def _uniform(state: np.ndarray) -> float:
    """The next number of SplitMix64, in [0, 1)."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    mixed = (state[0] ^ (state[0] >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(mixed >> np.uint64(11)) * 2.0**-53


@kernel
def _grow(
    rows: np.ndarray,
    labels: np.ndarray,
    weights: np.ndarray,
    tried: int,
    least_split: float,
    state: np.ndarray,
    features: np.ndarray,
    thresholds: np.ndarray,
    children: np.ndarray,
) -> tuple[int, int]:
    """Split until every leaf is of one class, of equal rows, or light. Returns the root and the number of nodes."""
    classes = 0
    members, deck = np.empty(len(rows), np.uint32), np.empty(rows.shape[1], np.uint32)
    seen, share = 0, min(_ROWS_PER_TREE / len(rows), 1.0)
    for row in range(len(rows)):
        members[seen], classes = row, max(classes, labels[row] + 1)
        seen += share == 1 or _uniform(state) < share
    least_split *= share
    for feature in range(len(deck)):
        deck[feature] = feature
    scored, values = np.empty(_MOST_SCORED, np.uint32), np.empty((tried, len(rows)), np.float32)
    sums = np.empty((2, classes), np.float32)
    pending = np.empty((len(rows) + 1, 4), np.int32)  # start and end in `members`, parent, side
    pending[0, 0], pending[0, 1], pending[0, 2] = 0, seen, -1
    waiting, count, root = 1, 0, 0
    while waiting:
        waiting -= 1
        start, end, parent, side = pending[waiting, 0], pending[waiting, 1], pending[waiting, 2], pending[waiting, 3]
        own = members[start:end]
        feature, threshold, link = -1, 0.0, -1 - labels[own[0]]
        if _is_mixed(labels, own):
            weight = 0.0
            for row in own:
                weight += weights[row]
            if weight >= least_split and len(own) > _MOST_SCORED:
                for place in range(_MOST_SCORED):
                    scored[place] = own[int(_uniform(state) * len(own))]
                if _is_mixed(labels, scored):
                    feature, threshold = _best_split(rows, labels, weights, scored, deck, state, values, sums)
            if weight >= least_split and feature < 0:
                feature, threshold = _best_split(rows, labels, weights, own, deck, state, values, sums)
            link = count if feature >= 0 else -1 - _heaviest(labels, weights, own, sums[0])
        if parent < 0:
            root = link
        else:
            children[parent, side] = link
        if feature >= 0:
            features[count], thresholds[count] = feature, threshold
            middle = start + _partition(rows, own, feature, threshold)
            pending[waiting, 0], pending[waiting, 1], pending[waiting, 2], pending[waiting, 3] = middle, end, count, 1
            waiting += 1
            pending[waiting, 0], pending[waiting, 1], pending[waiting, 2], pending[waiting, 3] = start, middle, count, 0
            waiting, count = waiting + 1, count + 1
    return root, count


@kernel
def _is_mixed(labels: np.ndarray, own: np.ndarray) -> bool:
    place = 1
    while place < len(own) and labels[own[place]] == labels[own[0]]:
        place += 1
    return place < len(own)


@kernel
def _heaviest(labels: np.ndarray, weights: np.ndarray, own: np.ndarray, totals: np.ndarray) -> int:
    best = labels[own[0]]
    for label in range(len(totals)):
        totals[label] = 0
    for row in own:
        totals[labels[row]] += weights[row]
        best = labels[row] if totals[labels[row]] > totals[best] else best
    return best


@kernel
def _partition(rows: np.ndarray, own: np.ndarray, feature: int, threshold: float) -> int:
    """Move the rows up to the threshold to the front, without a branch, and count them."""
    below = 0
    for place in range(len(own)):
        row = own[place]
        own[place], own[below] = own[below], row
        below += rows[row, np.uint32(feature)] <= threshold
    return below


@kernel
def _best_split(
    rows: np.ndarray,
    labels: np.ndarray,
    weights: np.ndarray,
    own: np.ndarray,
    deck: np.ndarray,
    state: np.ndarray,
    values: np.ndarray,
    sums: np.ndarray,
) -> tuple[int, float]:
    """Of one random cut in each of some random features, that of least Gini impurity; -1 if the rows are equal."""
    best, best_feature, best_threshold = np.float32(-1), -1, 0.0
    for label in range(sums.shape[1]):
        sums[1, label] = 0
    for row in own:
        sums[1, np.uint32(labels[row])] += weights[row]
    dealt = 0
    while best_feature < 0 and dealt < len(deck):
        hand = deck[dealt : dealt + len(values)]
        for _ in range(len(hand)):
            drawn = dealt + int(_uniform(state) * (len(deck) - dealt))
            deck[dealt], deck[drawn] = deck[drawn], deck[dealt]
            dealt += 1
        for place in range(len(own)):
            for card in range(len(hand)):
                values[card, place] = rows[own[place], hand[card]]
        for card in range(len(hand)):
            low = high = values[card, 0]
            for place in range(len(own)):
                low, high = min(low, values[card, place]), max(high, values[card, place])
            if not low < high:
                continue
            threshold = np.float32(low + _uniform(state) * (high - low))
            threshold = threshold if threshold < high else low
            for label in range(sums.shape[1]):
                sums[0, label] = 0
            for place in range(len(own)):
                row = own[place]
                sums[0, np.uint32(labels[row])] += weights[row] * np.float32(values[card, place] <= threshold)
            left = right = np.float32(1e-30)
            left_squares = right_squares = np.float32(0)
            for label in range(sums.shape[1]):
                below, above = sums[0, label], max(sums[1, label] - sums[0, label], np.float32(0))
                left, right = left + below, right + above
                left_squares, right_squares = left_squares + below * below, right_squares + above * above
            purity = left_squares / left + right_squares / right
            if purity > best:
                best, best_feature, best_threshold = purity, hand[card], float(threshold)
    return best_feature, best_threshold


@kernel
def _vote(
    rows: np.ndarray,
    chosen: np.ndarray,
    roots: np.ndarray,
    features: np.ndarray,
    thresholds: np.ndarray,
    children: np.ndarray,
    votes: np.ndarray,
) -> None:
    """Many rows descend a level at a time, with no branch on the data for the processor to mispredict."""
    nodes, descending = np.empty(_BLOCK, np.int32), np.empty(_BLOCK, np.uint32)
    block = np.empty((_BLOCK, rows.shape[1]), np.float32)
    for start in range(0, len(chosen), _BLOCK):
        size = min(_BLOCK, len(chosen) - start)
        for row in range(size):
            source = rows[chosen[start + row]]
            for feature in range(len(source)):
                block[row, feature] = source[feature]
        for root in roots:
            for row in range(size):
                nodes[row], descending[row] = root, row
            count = size if root >= 0 else 0
            while count:
                remaining = np.uint32(0)
                for place in range(count):
                    row = descending[place]
                    node = np.uint32(nodes[row])
                    child = children[node, np.uint32(block[row, np.uint32(features[node])] > thresholds[node])]
                    nodes[row], descending[remaining] = child, row
                    remaining += np.uint32(child >= 0)
                count = int(remaining)
            for row in range(size):
                votes[start + row, -1 - nodes[row]] += np.float32(1)
