"""Extremely randomised trees (Geurts, Ernst and Wehenkel 2006) that can go on learning.

A later row changes only the leaves that get it wrong: each grows into a subtree, from the rows that rest in it. So it
changes the votes of rows like itself, and of no others.
"""

from __future__ import annotations

import copy
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..runtime.kernels import kernel
from .forest import Forest

_TREES_PER_TASK = 10
_ROWS_PER_TREE = 4500  # Of more, each new tree sees a random part, which bounds its time.
_MOST_SCORED = 128  # A larger node scores its candidate splits on a random part of its rows.
_NONE = -1


class GrowingForest:
    """Every class weighs 1, shared among its rows by their `weights`. A node under `least_split` is not split."""

    _features: np.ndarray
    _thresholds: np.ndarray
    _nexts: np.ndarray

    def __init__(
        self,
        rows: np.ndarray,
        labels: np.ndarray,
        weights: np.ndarray,
        trees: int,
        seed: int,
        least_split: float = 0.0,
        each: Callable[..., Any] = map,
    ) -> None:
        """`each` is `map`, or a threaded equivalent."""
        self._seed, self._least_split, self._weights = seed, least_split, weights
        self._rows, self._labels = np.ascontiguousarray(rows, np.float32), labels.astype(np.int32)
        self._clear(trees)
        self._planted = 0
        self.plant(trees, each)

    @property
    def nbytes(self) -> int:
        return sum(getattr(part, "nbytes", 0) for part in vars(self).values())

    @property
    def forest(self) -> Forest:
        count = max(self._count, 1)  # One unused node keeps the table from being empty when no tree can split.
        links = self._links[: self.trees + 2 * count].copy()
        splits = self._features[:count].copy(), self._thresholds[:count].copy()
        return Forest(links[: self.trees], *splits, links[self.trees :].reshape(count, 2))

    def copy(self) -> GrowingForest:
        twin = copy.copy(self)
        for name in ("_features", "_thresholds", "_links", "_firsts", "_nexts"):
            setattr(twin, name, getattr(self, name).copy())
        return twin

    def plant(self, count: int, each: Callable[..., Any] = map) -> None:
        """Grow that many trees from all the rows, in place of the oldest."""

        def grow(numbers: range) -> GrowingForest:
            grove = copy.copy(self)
            grove._clear(len(numbers))
            grove._learn(0, numbers)
            return grove

        numbers = range(self._planted, self._planted + count)
        tasks = [numbers[first : first + _TREES_PER_TASK] for first in range(0, count, _TREES_PER_TASK)]
        for grove, task in zip(each(grow, tasks), tasks):
            self._graft(grove, np.array(task) % self.trees)
        self._planted += count

    def learn(self, rows: np.ndarray, labels: np.ndarray, weights: np.ndarray) -> None:
        """Features that the first rows lacked are left out."""
        if not len(rows):
            return
        first = len(self._rows)
        self._rows = np.concatenate([self._rows, rows[:, : self._rows.shape[1]].astype(np.float32)])
        self._labels = np.concatenate([self._labels, labels.astype(np.int32)])
        self._weights = np.concatenate([self._weights, weights])
        self._nexts = np.concatenate([self._nexts, np.empty((len(rows), self.trees), np.int32)])
        self._learn(first, range(self.trees))

    def _clear(self, trees: int) -> None:
        self.trees, self._count = trees, 0
        self._features, self._thresholds = np.zeros(1, np.int32), np.zeros(1, np.float32)
        # By link, as in `Forest.links`: where it leads, and the first of the rows that rest there.
        self._links, self._firsts = np.full((2, trees + 2), _NONE, np.int32)
        self._nexts = np.empty((len(self._rows), trees), np.int32)  # the next row in the same leaf

    def _learn(self, first: int, numbers: range) -> None:
        weights = self._weights / np.bincount(self._labels, self._weights)[self._labels]
        start = np.random.SeedSequence(self._seed).generate_state(1, np.uint64)
        keys, done = start + (np.array(numbers, np.uint64) << np.uint64(32)), 0
        given = self._rows, self._labels, weights.astype(np.float32), first, self._least_split, keys
        while done < self.trees:
            self._make_room(len(self._rows))
            table = self._features, self._thresholds, self._links, self._firsts, self._nexts
            done, self._count = _learn(*given, done, self._count, *table)

    def _make_room(self, nodes: int) -> None:
        if self._count + nodes > len(self._features):
            more = self._count // 2 + 2 * nodes
            self._features, self._thresholds = (_longer(part, more, 0) for part in (self._features, self._thresholds))
            self._links, self._firsts = (_longer(part, 2 * more, _NONE) for part in (self._links, self._firsts))

    def _graft(self, grove: GrowingForest, trees: np.ndarray) -> None:
        start, count = self._count, grove._count
        self._make_room(count)
        self._features[start : start + count] = grove._features[:count]
        self._thresholds[start : start + count] = grove._thresholds[:count]
        places = np.concatenate([trees, self.trees + 2 * start + np.arange(2 * count)])
        links = grove._links[: len(places)]
        self._links[places], self._firsts[places] = links + start * (links >= 0), grove._firsts[: len(places)]
        self._nexts[:, trees], self._count = grove._nexts, start + count


def _longer(values: np.ndarray, more: int, fill: int) -> np.ndarray:
    return np.concatenate([values, np.full(more, fill, values.dtype)])


@kernel
def _mixed(key: np.uint64, step: int) -> np.uint64:
    """SplitMix64. A node's key comes from its parent's, so other rows elsewhere in the tree leave its dice alone."""
    key += np.uint64(0x9E3779B97F4A7C15) * np.uint64(step + 1)
    key = (key ^ (key >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    key = (key ^ (key >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return key ^ (key >> np.uint64(31))


@kernel
def _uniform(key: np.uint64, step: int) -> float:
    return float(_mixed(key, step) >> np.uint64(11)) * 2.0**-53


@kernel
def _learn(
    rows: np.ndarray,
    labels: np.ndarray,
    weights: np.ndarray,
    first: int,
    least_split: float,
    keys: np.ndarray,
    done: int,
    count: int,
    features: np.ndarray,
    thresholds: np.ndarray,
    links: np.ndarray,
    firsts: np.ndarray,
    nexts: np.ndarray,
) -> tuple[int, int]:
    """Take in the rows from `first` on, a tree at a time while there is room. Returns the trees done and the nodes."""
    trees, share = len(keys), 1.0 if first else min(_ROWS_PER_TREE / len(rows), 1.0)
    classes = 0
    for label in labels:
        classes = max(classes, label + 1)
    members, scored = np.empty(len(rows), np.uint32), np.empty(_MOST_SCORED, np.uint32)
    hand = np.empty(max(1, int(np.sqrt(rows.shape[1]))), np.uint32)
    values, sums = np.empty((len(hand), len(rows)), np.float32), np.empty((2, classes), np.float32)
    pending, pending_keys = np.empty((len(rows) + 1, 3), np.int32), np.empty(len(rows) + 1, np.uint64)
    while done < trees and count + len(rows) <= len(features):
        tree, tree_key, waiting = done, _mixed(keys[done], 0), 0
        for row in range(first, len(rows)):
            if share < 1 and _uniform(tree_key, row) >= share:
                continue
            link, key = tree, ~tree_key
            while links[link] >= 0:
                side = int(rows[row, features[links[link]]] > thresholds[links[link]])
                link, key = trees + 2 * links[link] + side, _mixed(key, side)
            nexts[row, tree], firsts[link] = firsts[link], row
            # Until it has grown, an upset leaf has a class that no row has.
            if links[link] != -1 - labels[row] and links[link] != -1 - classes:
                links[link], pending[waiting, 2], pending_keys[waiting] = -1 - classes, link, key
                waiting += 1
        end = 0
        for upset in range(waiting):
            pending[upset, 0], row = end, firsts[pending[upset, 2]]
            while row != _NONE:
                members[end], row = row, nexts[row, tree]
                end += 1
            pending[upset, 1] = end
        while waiting:
            waiting -= 1
            start, end, link, key = pending[waiting, 0], pending[waiting, 1], pending[waiting, 2], pending_keys[waiting]
            own, feature, threshold = members[start:end], -1, 0.0
            if _is_mixed(labels, own) and _is_heavy(weights, own, least_split * share):
                if len(own) > _MOST_SCORED:
                    for place in range(_MOST_SCORED):
                        scored[place] = own[int(_uniform(~key, place) * len(own))]
                    if _is_mixed(labels, scored):
                        feature, threshold = _best_split(rows, labels, weights, scored, key, hand, values, sums)
                if feature < 0:
                    feature, threshold = _best_split(rows, labels, weights, own, key, hand, values, sums)
            if feature < 0:
                links[link], firsts[link] = -1 - _heaviest(labels, weights, own, sums[0]), _NONE
                for member in own:
                    nexts[member, tree], firsts[link] = firsts[link], member
                continue
            links[link], features[count], thresholds[count] = count, feature, threshold
            middle = start + _partition(rows, own, feature, threshold)
            for side in range(2):
                pending[waiting, 0], pending[waiting, 1] = (middle, end) if side else (start, middle)
                pending[waiting, 2], pending_keys[waiting] = trees + 2 * count + side, _mixed(key, side)
                waiting += 1
            count += 1
        done += 1
    return done, count


@kernel
def _is_heavy(weights: np.ndarray, own: np.ndarray, least: float) -> bool:
    for row in own:
        least -= weights[row]
        if least <= 0:
            return True
    return False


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
    key: np.uint64,
    hand: np.ndarray,
    values: np.ndarray,
    sums: np.ndarray,
) -> tuple[int, float]:
    """Of one random cut in each of some random features, that of least Gini impurity; -1 if the rows are equal."""
    best, best_feature, best_threshold = np.float32(-1), -1, 0.0
    for label in range(sums.shape[1]):
        sums[1, label] = 0
    for row in own:
        sums[1, np.uint32(labels[row])] += weights[row]
    # A stride that shares no factor with their number deals every feature once.
    count, dealt = rows.shape[1], 0
    feature, stride = int(_uniform(key, 2) * count), 1 + int(_uniform(key, 3) * count)
    while math.gcd(stride, count) > 1:
        stride += 1
    while best_feature < 0 and dealt < count:
        for card in range(len(hand)):
            hand[card] = feature = (feature + stride) % count
        dealt += len(hand)
        for place in range(len(own)):
            for card in range(len(hand)):
                values[card, place] = rows[own[place], hand[card]]
        for card in range(len(hand)):
            low = high = values[card, 0]
            for place in range(len(own)):
                low, high = min(low, values[card, place]), max(high, values[card, place])
            if not low < high:
                continue
            threshold = np.float32(low + _uniform(key, 4 + dealt + card) * (high - low))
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
