"""Extremely randomised trees: grown by scikit-learn, kept as arrays and evaluated by a kernel."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..runtime.checks import require, require_array, require_range
from ..runtime.kernels import kernel

_BLOCK = 256  # rows that go down a tree together


@dataclass(frozen=True)
class Forest:
    """All trees' nodes in one table. A child index of -1 - c is a leaf that votes for class c."""

    roots: np.ndarray  # int32 (trees,)
    features: np.ndarray  # int32 (nodes,)
    thresholds: np.ndarray  # float32 (nodes,)
    children: np.ndarray  # int32 (nodes, 2): for a value up to the threshold, and above it

    @staticmethod
    def fit(
        rows: np.ndarray, labels: np.ndarray, weights: np.ndarray, trees: int, seed: int, each: Callable[..., Any] = map
    ) -> Forest:
        """`labels` holds every class from 0 up. `each` is `map`, or a threaded equivalent."""
        from sklearn.tree import ExtraTreeClassifier

        rows = np.asfortranarray(rows, np.float32)

        def grow(tree_seed: int) -> Any:
            return ExtraTreeClassifier(random_state=tree_seed).fit(rows, labels, weights, check_input=False).tree_

        roots, features, thresholds, children, start = [], [], [], [], 0
        for tree in each(grow, np.random.default_rng(seed).integers(2**31, size=trees).tolist()):
            splits = tree.children_left >= 0
            places = np.where(splits, start + np.cumsum(splits) - 1, -1 - tree.value[:, 0].argmax(axis=1))
            roots.append(places[0])
            features.append(tree.feature[splits])
            thresholds.append(_rounded_down(tree.threshold[splits]))
            children.append(places[np.column_stack([tree.children_left, tree.children_right])[splits]])
            start += int(splits.sum())
        # One unused node keeps the table from being empty when no tree can split.
        return Forest(
            np.array(roots, np.int32),
            np.concatenate([*features, [0]]).astype(np.int32),
            np.concatenate([*thresholds, [0]]).astype(np.float32),
            np.concatenate([*children, [[-1, -1]]]).astype(np.int32),
        )

    def vote_shares(self, rows: np.ndarray, classes: int) -> np.ndarray:
        votes = np.zeros((len(rows), classes), np.float32)
        _vote(np.ascontiguousarray(rows, np.float32), self.roots, self.features, self.thresholds, self.children, votes)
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


def _rounded_down(thresholds: np.ndarray) -> np.ndarray:
    """So that float32 values fall on the same side as of the float64 threshold."""
    single = thresholds.astype(np.float32)
    return np.where(single > thresholds, np.nextafter(single, np.float32(-np.inf)), single)


@kernel
def _vote(
    rows: np.ndarray,
    roots: np.ndarray,
    features: np.ndarray,
    thresholds: np.ndarray,
    children: np.ndarray,
    votes: np.ndarray,
) -> None:
    """Many rows descend a level at a time, with no branch on the data for the processor to mispredict."""
    nodes, descending = np.empty(_BLOCK, np.int32), np.empty(_BLOCK, np.uint32)
    for start in range(0, len(rows), _BLOCK):
        block = rows[start : start + _BLOCK]
        for root in roots:
            for row in range(len(block)):
                nodes[row], descending[row] = root, row
            count = len(block) if root >= 0 else 0
            while count:
                remaining = np.uint32(0)
                for place in range(count):
                    row = descending[place]
                    node = np.uint32(nodes[row])
                    child = children[node, np.uint32(block[row, np.uint32(features[node])] > thresholds[node])]
                    nodes[row], descending[remaining] = child, row
                    remaining += np.uint32(child >= 0)
                count = int(remaining)
            for row in range(len(block)):
                votes[start + row, -1 - nodes[row]] += np.float32(1)
