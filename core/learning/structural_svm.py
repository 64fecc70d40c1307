"""A CRF's unary and pairwise weights by the one-slack cutting-plane method (Joachims, Finley and Yu 2009)."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy import optimize

from ..regions.expansion import alpha_expansion
from ..regions.graph import Graph

_MOST_PLANES = 40
_TOLERANCE = 1e-4
_LEAST_UNARY_WEIGHT = 1e-3


def energy_terms(labels: np.ndarray, costs: np.ndarray, graph: Graph) -> np.ndarray:
    """The unary and the pairwise sum, a node."""
    cut = labels[graph.first] != labels[graph.second]
    sums = costs[np.arange(len(labels)), labels].sum(dtype=np.float64), graph.weights[cut].sum(dtype=np.float64)
    return np.array(sums) / len(labels)


def learn_crf_weights(
    costs: np.ndarray,
    graph: Graph,
    truth: np.ndarray,
    ratio_bounds: tuple[float, float],
    penalty: float = 100.0,
    check: Callable[[], None] = lambda: None,
) -> np.ndarray:
    """(unary, pairwise) weights under which `truth` beats each labelling by its share of wrong nodes.

    Polygons seldom show two classes touching, which would let the pairwise weight grow without end, and points show
    no neighbours, which would leave it at 0. So its ratio to the unary one is held within `ratio_bounds`.
    """
    true_terms = energy_terms(truth, costs, graph)
    wrong = np.arange(costs.shape[1]) != truth[:, None]
    gaps: np.ndarray = np.empty((0, 2))
    losses: np.ndarray = np.empty(0)
    weights, slack = _LEAST_UNARY_WEIGHT * np.array([1.0, ratio_bounds[0]]), 0.0
    for _ in range(_MOST_PLANES):
        weighted = graph._replace(weights=(weights[1] * graph.weights).astype(np.float32))
        rival = alpha_expansion(weights[0] * costs - wrong, weighted, check=check)
        gap, loss = energy_terms(rival, costs, graph) - true_terms, np.mean(rival != truth)
        if loss - gap @ weights <= slack + _TOLERANCE:
            break
        gaps, losses = np.vstack([gaps, gap]), np.append(losses, loss)
        weights = _solve(gaps, losses, ratio_bounds, penalty, weights)
        slack = max(0.0, np.max(losses - gaps @ weights))
    return weights


def _solve(
    gaps: np.ndarray, losses: np.ndarray, ratios: tuple[float, float], penalty: float, start: np.ndarray
) -> np.ndarray:
    """Minimise |w|^2 / (2 * penalty) + slack over the planes found so far."""
    rows = np.vstack([np.column_stack([gaps, np.ones(len(gaps))]), [-ratios[0], 1, 0], [ratios[1], -1, 0]])
    least = np.append(losses, [0, 0])
    solution = optimize.minimize(
        lambda x: x[:2] @ x[:2] / (2 * penalty) + x[2],
        np.append(start, max(0.0, np.max(losses - gaps @ start))),
        jac=lambda x: np.append(x[:2] / penalty, 1),
        method="SLSQP",
        bounds=[(_LEAST_UNARY_WEIGHT, None), (0, None), (0, None)],
        constraints={"type": "ineq", "fun": lambda x: rows @ x - least, "jac": lambda _: rows},
        options={"ftol": 1e-10},
    ).x
    unary = max(solution[0], _LEAST_UNARY_WEIGHT)
    return np.array([unary, np.clip(solution[1], ratios[0] * unary, ratios[1] * unary)])
