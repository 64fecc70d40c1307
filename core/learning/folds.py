"""Cross-validation folds that keep each polygon's pixels together."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

NEVER_HELD_OUT = -1
_SHARPNESS_RANGE = (0.5, 5.6)


def grouped_folds(labels: np.ndarray, groups: np.ndarray, priorities: np.ndarray, count: int) -> np.ndarray:
    """Each sample's fold. Every fold's training part holds every class, so a class of one group is never held out."""
    _, first, group_of = np.unique(groups, return_index=True, return_inverse=True)
    group_labels = labels[first]
    # Dealing the groups out class by class spreads each class over the folds.
    folds = np.empty(len(first), np.int64)
    folds[np.lexsort((priorities[first], group_labels))] = np.arange(len(first)) % count
    folds[np.bincount(group_labels)[group_labels] < 2] = NEVER_HELD_OUT
    return folds[group_of]


def tuning_folds(labels: np.ndarray, groups: np.ndarray, priorities: np.ndarray, count: int) -> np.ndarray:
    """For choosing a method's own parameters, a class of one polygon is split by pixel rather than ignored."""
    lone = grouped_folds(labels, groups, priorities, count) == NEVER_HELD_OUT
    return grouped_folds(labels, np.where(lone, groups.max() + 1 + np.arange(len(groups)), groups), priorities, count)


def held_out_parts(folds: np.ndarray) -> Iterator[np.ndarray]:
    return (folds == fold for fold in np.unique(folds[folds != NEVER_HELD_OUT]))


def balanced_mean(values: np.ndarray, labels: np.ndarray) -> float:
    """The mean in which every class counts equally; 0 of nothing."""
    return float(np.average(values, weights=1 / np.bincount(labels)[labels])) if len(labels) else 0.0


def log_loss(probabilities: np.ndarray, labels: np.ndarray) -> float:
    """Capped, so that one mislabelled polygon cannot dominate it."""
    return balanced_mean(-np.log(probabilities[np.arange(len(labels)), labels] + 0.01), labels)


def best_sharpness(probabilities_at: Callable[[float], np.ndarray], labels: np.ndarray) -> float:
    """The factor on held-out scores that makes the most truthful probabilities of them (Platt scaling)."""
    from scipy import optimize  # slow to import, and most runs never get here

    return float(
        optimize.minimize_scalar(
            lambda sharpness: log_loss(probabilities_at(sharpness), labels),
            bounds=_SHARPNESS_RANGE,
            method="bounded",
            options={"xatol": 0.05},
        ).x
    )


def softmax(scores: np.ndarray) -> np.ndarray:
    """Along the last axis."""
    shares = np.exp(scores - scores.max(axis=-1, keepdims=True))
    shares /= shares.sum(axis=-1, keepdims=True)
    return shares
