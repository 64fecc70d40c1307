"""Random numbers keyed by seed and position, never by thread or order."""

from __future__ import annotations

import numpy as np


def position_noise(seed: int, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """A uniform number in [0, 1) for each position, the same in every tile that holds it (SplitMix64's mixer)."""
    state = (rows.astype(np.uint64) << np.uint64(32)) + columns.astype(np.uint64)
    state = (state + np.uint64((seed + 1) * 0xD1342543DE82EF95 % 2**64)) * np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        state = (state ^ (state >> np.uint64(shift))) * np.uint64(factor)
    return (state >> np.uint64(11)) / float(2**53)


def lowest_first(priority: np.ndarray, count: int) -> np.ndarray:
    """The start of `argsort`, without sorting the rest."""
    lowest = np.argpartition(priority, min(count, len(priority)) - 1)[:count]
    return lowest[np.argsort(priority[lowest])]


def ranks_within(groups: np.ndarray, priority: np.ndarray) -> np.ndarray:
    """Each item's place, from 0, among the items of its group in order of priority."""
    order = np.lexsort((priority, groups))
    ordered = groups[order]
    ranks = np.empty(len(groups), np.int64)
    ranks[order] = np.arange(len(groups)) - np.searchsorted(ordered, ordered)
    return ranks


def spread_choice(classes: np.ndarray, groups: np.ndarray, priority: np.ndarray, per_class: int) -> np.ndarray:
    """Indices of at most `per_class` items of each class, taken from its groups in turn."""
    turn = ranks_within(groups, priority) + priority
    return np.flatnonzero(ranks_within(classes, turn) < per_class)
