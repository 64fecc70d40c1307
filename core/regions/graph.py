"""Weighted graphs over pixels and over regions."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime.kernels import kernel
from .partition import region_count

# Each pair of 8-neighbours once, as (down, right). The first two alone are the 4-neighbourhood.
STEPS = ((0, 1), (1, 0), (1, 1), (1, -1))


class Graph(NamedTuple):
    """Undirected edges, each listed once."""

    first: np.ndarray  # int32
    second: np.ndarray  # int32
    weights: np.ndarray  # float32

    def among(self, nodes: np.ndarray) -> Graph:
        """The edges between these nodes, each renumbered by its place in `nodes`."""
        places = np.full(max(self.first.max(initial=0), self.second.max(initial=0), nodes.max()) + 1, -1, np.int32)
        places[nodes] = np.arange(len(nodes), dtype=np.int32)
        first, second = places.take(self.first), places.take(self.second)
        kept = np.flatnonzero((first >= 0) & (second >= 0))
        return Graph(first[kept], second[kept], self.weights[kept])


def step_slices(step: tuple[int, int]) -> tuple[tuple[slice, slice], tuple[slice, slice]]:
    """Slices for the pixels that have a neighbour at this step, and for those neighbours."""
    ahead = {0: slice(None), 1: slice(1, None), -1: slice(None, -1)}
    return (ahead[-step[0]], ahead[-step[1]]), (ahead[step[0]], ahead[step[1]])


def uniform_weights(valid: np.ndarray, steps: int = len(STEPS)) -> np.ndarray:
    """(steps, rows, columns): one over the distance to the neighbour at each step, 0 where either has no data."""
    weights = np.zeros((steps, *valid.shape), np.float32)
    for plane, step in zip(weights, STEPS):
        own, other = step_slices(step)
        np.multiply(valid[own] & valid[other], np.float32(1 / np.hypot(*step)), out=plane[own])
    return weights


def region_graph(regions: np.ndarray, pixel_weights: np.ndarray) -> Graph:
    """Edges between touching regions, each weighing the sum of the pixel pairs across their boundary."""
    regions, count = np.ascontiguousarray(regions), region_count(regions)
    steps = np.array(STEPS[: len(pixel_weights)])
    starts = np.zeros(count + 2, np.int64)
    empty = np.empty(0, np.int32), np.empty(0, np.float32)
    _file_pairs(regions, pixel_weights, steps, starts[2:], *empty)
    np.cumsum(starts, out=starts)
    others, weights = np.empty(starts[-1], np.int32), np.empty(starts[-1], np.float32)
    _file_pairs(regions, pixel_weights, steps, starts[1:], others, weights)
    first = np.empty(len(others), np.int32)
    edges = _sum_repeats(starts, first, others, weights, np.full(count, -1))
    return Graph(first[:edges].copy(), others[:edges].copy(), weights[:edges].copy())


@kernel
def _file_pairs(
    regions: np.ndarray,
    pixel_weights: np.ndarray,
    steps: np.ndarray,
    cursors: np.ndarray,
    others: np.ndarray,
    weights: np.ndarray,
) -> None:
    """File each boundary pair under its lower region; with empty outputs, only count them."""
    height, width = regions.shape
    found = np.empty(width, np.uint32)
    for index in range(len(steps)):
        down, right = steps[index, 0], steps[index, 1]
        start, length = max(0, -right), width - abs(right)
        for row in range(height - down):
            own, other = regions[row][start:], regions[row + down][start + right :]
            links, count = pixel_weights[index, row][start:], np.uint32(0)
            # Listed first, since a test of each pixel would be mispredicted a third of the time.
            for column in range(length):
                found[count] = column
                count += np.uint32((own[column] != other[column]) & (links[column] > 0))
            for column in found[:count]:
                lower = np.uint32(min(own[column], other[column]))
                if len(others):
                    place = np.uint64(cursors[lower])
                    others[place], weights[place] = max(own[column], other[column]), links[column]
                cursors[lower] += 1


@kernel
def _sum_repeats(
    starts: np.ndarray, first: np.ndarray, others: np.ndarray, weights: np.ndarray, edge_to: np.ndarray
) -> int:
    edges = 0
    for region in range(len(edge_to)):
        own_first_edge = edges
        for pair in range(starts[region], starts[region + 1]):
            other, weight = others[pair], weights[pair]
            if edge_to[other] >= own_first_edge:
                weights[edge_to[other]] += weight
            else:
                first[edges], others[edges], weights[edges], edge_to[other] = region, other, weight, edges
                edges += 1
    return edges
