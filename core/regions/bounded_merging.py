"""Merging small regions without letting any grow wider than a limit."""

from __future__ import annotations

import numpy as np

from ..runtime.kernels import kernel
from .graph import region_graph, uniform_weights
from .partition import merged, region_means, region_sizes

_SPECK_SHARE = 0.25  # of the least size


def merge_within_reach(regions: np.ndarray, image: np.ndarray, least_size: int, reach: int) -> np.ndarray:
    """Join each smaller region to its most similar neighbour, the most alike first, unless that passes `reach`.

    One that is refused is likely the rest of a wide object, and stays apart. Only a speck tries its other neighbours.
    """
    first, second, _ = region_graph(regions, uniform_weights(np.ones(regions.shape, bool), 2))
    sizes = region_sizes(regions)
    sums = region_means(regions, image).astype(np.float64) * sizes[:, None]
    boxes = np.full((len(sizes), 4), -max(regions.shape), np.int32)
    _find_boxes(regions, boxes)
    members = np.arange(len(sizes), dtype=np.int32)
    roots = members.copy()
    while True:
        partners, distances = members.copy(), np.full(len(sizes), np.inf)
        _choose_partners(first, second, sums, sizes, boxes, least_size, reach, partners, distances)
        asking = np.flatnonzero(partners != members)
        if not _join_in_turn(
            asking[np.argsort(distances[asking], kind="stable")], partners, roots, sums, sizes, boxes, reach
        ):
            return merged(regions, members, roots)
        first, second = roots.take(first), roots.take(second)
        first, second = first[first != second], second[first != second]


@kernel
def _find_boxes(regions: np.ndarray, boxes: np.ndarray) -> None:
    """(-top, -left, bottom, right): boxes unite by a maximum, and a side's length is a sum."""
    height, width = regions.shape
    for row in range(height):
        for column in range(width):
            own = regions[row, column]
            boxes[own, 0], boxes[own, 1] = max(boxes[own, 0], -row), max(boxes[own, 1], -column)
            boxes[own, 2], boxes[own, 3] = row + 1, max(boxes[own, 3], column + 1)


@kernel
def _fits(boxes: np.ndarray, one: int, other: int, reach: int) -> bool:
    """A region that is already too wide may still take in what does not widen it."""
    for axis in range(2):
        joint = max(boxes[one, axis], boxes[other, axis]) + max(boxes[one, axis + 2], boxes[other, axis + 2])
        if joint > max(reach, boxes[one, axis] + boxes[one, axis + 2], boxes[other, axis] + boxes[other, axis + 2]):
            return False
    return True


@kernel
def _choose_partners(
    first: np.ndarray,
    second: np.ndarray,
    sums: np.ndarray,
    sizes: np.ndarray,
    boxes: np.ndarray,
    least_size: int,
    reach: int,
    partners: np.ndarray,
    distances: np.ndarray,
) -> None:
    for edge in range(len(first)):
        one, other, distance = first[edge], second[edge], 0.0
        for channel in range(sums.shape[1]):
            distance += (sums[one, channel] / sizes[one] - sums[other, channel] / sizes[other]) ** 2
        for own, partner in ((one, other), (other, one)):
            is_nearer = sizes[own] < least_size and distance < distances[own]
            if is_nearer and (sizes[own] >= _SPECK_SHARE * least_size or _fits(boxes, own, partner, reach)):
                partners[own], distances[own] = partner, distance


@kernel
def _root_of(roots: np.ndarray, member: int) -> int:
    while roots[member] != member:
        roots[member] = roots[roots[member]]
        member = roots[member]
    return member


@kernel
def _join_in_turn(
    asking: np.ndarray,
    partners: np.ndarray,
    roots: np.ndarray,
    sums: np.ndarray,
    sizes: np.ndarray,
    boxes: np.ndarray,
    reach: int,
) -> bool:
    """Whether any were joined. A set's figures are kept at its root, at which all its members point afterwards."""
    joined = False
    for member in asking:
        own, partner = _root_of(roots, np.int64(member)), _root_of(roots, np.int64(partners[member]))
        if own != partner and _fits(boxes, own, partner, reach):
            roots[own], joined = partner, True
            sizes[partner] += sizes[own]
            for channel in range(sums.shape[1]):
                sums[partner, channel] += sums[own, channel]
            for side in range(4):
                boxes[partner, side] = max(boxes[partner, side], boxes[own, side])
    for member in range(len(roots)):
        roots[member] = _root_of(roots, member)
    return joined
