"""Alpha-expansion (Boykov, Veksler and Zabih 2001) for a weighted Potts energy on any graph."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..runtime.kernels import kernel
from .graph import Graph
from .min_cut import min_cut

_MOST_CYCLES = 4
_UNDECIDED, _STAYS, _SWITCHES = 0, 1, 2


def alpha_expansion(
    costs: np.ndarray,
    graph: Graph,
    start: np.ndarray | None = None,
    check: Callable[[], None] = lambda: None,
    cycles: int = _MOST_CYCLES,
) -> np.ndarray:
    """uint8 labels of low energy: their `costs` (nodes, classes) plus the weights of the edges between unlike ones."""
    classes = costs.shape[1]
    labels = (costs.argmin(axis=1) if start is None else start).astype(np.uint8)
    moves = ExpansionMoves(costs, graph)
    without_change = 0
    for turn in range(cycles * classes):
        check()
        switched = moves.best(labels, turn % classes)
        labels[switched] = turn % classes
        without_change = 1 if switched.any() else without_change + 1
        if without_change == classes:
            break
    return labels


class ExpansionMoves:
    """PyMaxflow holds the GIL, so it gets only the nodes whose choice cannot be proved from their neighbours'."""

    def __init__(self, costs: np.ndarray, graph: Graph) -> None:
        self._costs = np.ascontiguousarray(costs, np.float32)
        self._graph = graph
        degrees = np.bincount(graph.first, minlength=len(costs)) + np.bincount(graph.second, minlength=len(costs))
        self._starts = np.concatenate([[0], np.cumsum(degrees)])
        self._neighbours, self._edges = np.empty((2, self._starts[-1]), np.int32)
        _list_neighbours(graph.first, graph.second, self._starts.copy(), self._neighbours, self._edges)

    def best(self, labels: np.ndarray, alpha: int) -> np.ndarray:
        """The nodes that change to `alpha` in the expansion of least energy."""
        first, second, weights = self._graph
        switch_costs, linked = np.zeros((2, len(labels)))
        capacities = np.empty(len(weights), np.float32)
        _binary_problem(self._costs, labels, alpha, first, second, weights, switch_costs, linked, capacities)
        states = (labels == alpha).astype(np.uint8) * np.uint8(_STAYS)
        pending = np.empty(len(labels), np.int32)
        _decide(self._starts, self._neighbours, self._edges, capacities, switch_costs, linked, states, pending)
        switched, undecided = states == _SWITCHES, states == _UNDECIDED
        if (switch_costs[undecided] < 0).any():
            rest = Graph(first, second, capacities).among(np.flatnonzero(undecided))
            switched[undecided] = min_cut(switch_costs[undecided], rest)
        return switched


@kernel
def _list_neighbours(
    first: np.ndarray, second: np.ndarray, cursors: np.ndarray, neighbours: np.ndarray, edges: np.ndarray
) -> None:
    for edge in range(len(first)):
        for own, other in ((first[edge], second[edge]), (second[edge], first[edge])):
            neighbours[cursors[own]], edges[cursors[own]] = other, edge
            cursors[own] += 1


@kernel
def _binary_problem(
    costs: np.ndarray,
    labels: np.ndarray,
    alpha: int,
    first: np.ndarray,
    second: np.ndarray,
    weights: np.ndarray,
    switch_costs: np.ndarray,
    linked: np.ndarray,
    capacities: np.ndarray,
) -> None:
    """Write the move's energy as sum(switch_costs * x) + sum(capacities * |x_i - x_j|), up to a constant."""
    for node in range(len(labels)):
        switch_costs[node] = np.float64(costs[node, alpha]) - costs[node, labels[node]]
    for edge in range(len(first)):
        one, other, weight = first[edge], second[edge], weights[edge]
        if labels[one] == alpha or labels[other] == alpha:
            capacity = np.float32(0)
        elif labels[one] == labels[other]:
            capacity = weight
        else:
            capacity = weight * np.float32(0.5)
        capacities[edge] = capacity
        switch_costs[one] -= weight - capacity
        switch_costs[other] -= weight - capacity
        linked[one] += capacity
        linked[other] += capacity


@kernel
def _decide(
    starts: np.ndarray,
    neighbours: np.ndarray,
    edges: np.ndarray,
    capacities: np.ndarray,
    switch_costs: np.ndarray,
    linked: np.ndarray,
    states: np.ndarray,
    pending: np.ndarray,
) -> None:
    """Fix every node whose own cost outweighs all its undecided neighbours; each one fixed may settle more."""
    for seed in range(len(states)):
        if states[seed] != _UNDECIDED or abs(switch_costs[seed]) < linked[seed]:
            continue
        states[seed] = _SWITCHES if switch_costs[seed] < 0 else _STAYS
        pending[0], count = seed, 1
        while count:
            count -= 1
            node = pending[count]
            pull = -1.0 if states[node] == _SWITCHES else 1.0
            for link in range(starts[node], starts[node + 1]):
                other = neighbours[link]
                if states[other] == _UNDECIDED:
                    switch_costs[other] += pull * capacities[edges[link]]
                    linked[other] -= capacities[edges[link]]
                    # Later seeds are reached by the outer loop, in the order of memory.
                    if other < seed and abs(switch_costs[other]) >= linked[other]:
                        states[other] = _SWITCHES if switch_costs[other] < 0 else _STAYS
                        pending[count] = other
                        count += 1
