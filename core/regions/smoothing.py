"""Graph-cut smoothing of an image of class costs: cut superpixels first, then move the boundaries pixel by pixel."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..runtime.kernels import kernel
from .expansion import alpha_expansion
from .graph import STEPS, Graph, region_graph, step_slices, uniform_weights
from .partition import region_sizes, region_sums

_LEAST_PROBABILITY = 1e-6
# Even the strongest edge keeps this share of the penalty, or texture would stay speckled.
_WEIGHT_ACROSS_EDGES = 0.15
_BAND_WIDTH = 2


def costs_of(probabilities: np.ndarray) -> np.ndarray:
    costs = np.maximum(probabilities, np.float32(_LEAST_PROBABILITY))
    return np.negative(np.log(costs, out=costs), out=costs)


def typical_contrast(images: list[tuple[np.ndarray, np.ndarray]]) -> float:
    """The mean squared difference between neighbouring pixels, over pairs of an image and its valid pixels."""
    differences = []
    for image, valid in images:
        for own, other in map(step_slices, STEPS[:2]):
            differences.append(_squared_difference(image, own, other)[valid[own] & valid[other]])
    pooled = np.concatenate(differences)
    return max(float(pooled.mean()), 1e-6) if len(pooled) else 1.0


def edge_aware_weights(image: np.ndarray, valid: np.ndarray, contrast: float) -> np.ndarray:
    """Like `uniform_weights`, but lower where neighbours differ by much more than the typical `contrast`."""
    weights = uniform_weights(valid)
    for plane, step in zip(weights, STEPS):
        own, other = step_slices(step)
        likeness = np.exp(_squared_difference(image, own, other) * np.float32(-0.5 / contrast))
        plane[own] *= likeness * np.float32(1 - _WEIGHT_ACROSS_EDGES) + np.float32(_WEIGHT_ACROSS_EDGES)
    return weights


def smooth_labels(
    costs: np.ndarray, weights: np.ndarray, regions: np.ndarray, check: Callable[[], None] = lambda: None
) -> np.ndarray:
    """Labels of low Potts energy for `costs` (rows, columns, classes) and pixel `weights` (steps, rows, columns).

    With one pixel a region this is plain alpha-expansion on the pixel grid.
    """
    labels = alpha_expansion(region_sums(regions, costs), region_graph(regions, weights), check=check).take(regions)
    return labels if region_sizes(regions).max() == 1 else refine_boundaries(labels, costs, weights, check)


def refine_boundaries(
    labels: np.ndarray, costs: np.ndarray, weights: np.ndarray, check: Callable[[], None] = lambda: None
) -> np.ndarray:
    """Alpha-expansion over the pixels near a change of class, with all others held fixed."""
    band = near_boundaries(labels, _BAND_WIDTH)
    count = int(band.sum())
    if not count:
        return labels
    nodes = np.full(labels.shape, -1, np.int32)
    nodes[band] = np.arange(count, dtype=np.int32)
    band_costs = costs[band]
    first, second = np.empty((2, count * len(weights)), np.int32)
    links = np.empty(count * len(weights), np.float32)
    edges = _link_band(nodes, labels, weights, np.array(STEPS[: len(weights)]), band_costs, first, second, links)
    refined = labels.copy()
    refined[band] = alpha_expansion(
        band_costs, Graph(first[:edges], second[:edges], links[:edges]), labels[band], check
    )
    return refined


def near_boundaries(labels: np.ndarray, distance: int) -> np.ndarray:
    """Pixels at most `distance` steps, along rows and columns, from a pixel with another label."""
    near = np.zeros(labels.shape, bool)
    for round_ in range(distance):
        before = near.copy()
        for own, other in map(step_slices, STEPS[:2]):
            reached = before[own] | before[other] if round_ else labels[own] != labels[other]
            near[own] |= reached
            near[other] |= reached
    return near


def _squared_difference(image: np.ndarray, own: tuple[slice, slice], other: tuple[slice, slice]) -> np.ndarray:
    total = np.zeros(image[0][own].shape, np.float32)
    for channel in image:
        difference = channel[own] - channel[other]
        total += np.square(difference, out=difference)
    return total


@kernel
def _link_band(
    nodes: np.ndarray,
    labels: np.ndarray,
    weights: np.ndarray,
    steps: np.ndarray,
    costs: np.ndarray,
    first: np.ndarray,
    second: np.ndarray,
    links: np.ndarray,
) -> int:
    """List the edges inside the band; an edge to a fixed pixel becomes a reward for taking that pixel's label."""
    height, width = nodes.shape
    edges = 0
    for row in range(height):
        for column in range(width):
            own = nodes[row, column]
            if own < 0:
                continue
            for index in range(len(steps)):
                y, x = row + steps[index, 0], column + steps[index, 1]
                if y < height and 0 <= x < width:
                    if nodes[y, x] < 0:
                        costs[own, labels[y, x]] -= weights[index, row, column]
                    else:
                        first[edges], second[edges], links[edges] = own, nodes[y, x], weights[index, row, column]
                        edges += 1
                y, x = row - steps[index, 0], column - steps[index, 1]
                if y >= 0 and 0 <= x < width and nodes[y, x] < 0:
                    costs[own, labels[y, x]] -= weights[index, y, x]
    return edges
