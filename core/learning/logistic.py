"""Multinomial logistic regression that can be moved a little at a time."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..runtime.matmul import matmul

_MOST_STEPS, _LEAST_GAIN = 30, 1e-4


def softmax(logits: np.ndarray) -> np.ndarray:
    """Of (classes, rows), in place. Classes run down, since sums along so short a row are slow."""
    logits -= logits.max(axis=0)
    np.exp(logits, out=logits)
    logits /= logits.sum(axis=0)
    return logits


def fit_logistic(
    rows: np.ndarray, labels: np.ndarray, shares: np.ndarray, start: np.ndarray, shrinkage: float, inertia: float = 0
) -> np.ndarray:
    """Weights like `start`, (classes, features + 1) with the intercepts last.

    They minimise the rows' log loss, weighted by `shares`, plus shrinkage |slopes|² / 2 and inertia |change|² / 2.
    """
    rows = np.column_stack([rows, np.ones(len(rows), np.float32)])
    own, shares = labels * len(rows) + np.arange(len(rows)), shares.astype(np.float32)
    shrinkages = np.append(np.full(rows.shape[1] - 1, shrinkage), 0)

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        errors, change = softmax(matmul(weights.astype(np.float32), rows.T)), weights - start
        surprise = -(shares * np.log(errors.take(own) + np.float32(1e-30))).sum(dtype=np.float64)
        errors.ravel()[own] -= 1
        penalty = (shrinkages * weights**2 + inertia * change**2).sum() / 2
        return surprise + penalty, matmul(errors * shares, rows) + shrinkages * weights + inertia * change

    # Each feature's curvature tells the search how long its first steps may be.
    curvatures = matmul(shares[None], rows * rows) / len(start) + shrinkages + inertia + 1e-6
    return _minimise(loss, start.astype(np.float64), 1 / curvatures).astype(np.float32)


def _minimise(loss: Callable[[np.ndarray], tuple[float, np.ndarray]], at: np.ndarray, scales: np.ndarray) -> np.ndarray:
    """L-BFGS (Nocedal 1980), for a convex loss. SciPy's takes longer to import than this takes to run."""
    (value, slope), history = loss(at), list[tuple[np.ndarray, np.ndarray, float]]()
    for _ in range(_MOST_STEPS):
        step, parts = -slope, []
        for moved, turned, product in reversed(history):
            parts.append(np.vdot(moved, step) / product)
            step = step - parts[-1] * turned
        step = step * scales * (history[-1][2] / np.vdot(history[-1][1] ** 2, scales + 0 * at) if history else 1)
        for (moved, turned, product), part in zip(history, reversed(parts)):
            step += (part - np.vdot(turned, step) / product) * moved
        while (found := loss(at + step))[0] > value + 1e-4 * np.vdot(slope, step) and np.abs(step).max() > 1e-7:
            step /= 3
        at, gain, turned = at + step, value - found[0], found[1] - slope
        value, slope = found
        if not (gain > _LEAST_GAIN * value and (product := float(np.vdot(step, turned))) > 0):
            break
        history = [*history[-7:], (step, turned, product)]
    return at
