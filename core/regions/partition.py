"""Operations on a partition: an int32 image of region numbers 0, 1, 2… in order of first appearance."""

from __future__ import annotations

import numpy as np

from ..runtime.kernels import kernel


def region_count(regions: np.ndarray) -> int:
    return int(regions.max()) + 1


def region_sizes(regions: np.ndarray) -> np.ndarray:
    sizes = np.zeros(region_count(regions), np.int64)
    _count(regions.ravel(), sizes)
    return sizes


def square_cells(shape: tuple[int, ...], origin: tuple[int, int], side: int) -> np.ndarray:
    """The partition into the squares of a grid that is fixed to the whole image."""
    rows, columns = (
        (corner % side + np.arange(length, dtype=np.int32)) // side for corner, length in zip(origin, shape)
    )
    return (rows * (columns[-1] + 1))[:, None] + columns


def first_pixels(regions: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The row and column at which each region first appears, which identify it in any tile."""
    highest = np.maximum.accumulate(regions.ravel())
    return np.divmod(np.searchsorted(highest, np.arange(highest[-1] + 1)), regions.shape[1])


def region_sums(regions: np.ndarray, values: np.ndarray, cells: np.ndarray | None = None) -> np.ndarray:
    """float32 (regions, features) from values (rows, columns, features), or from values for each of `cells`."""
    sums = np.zeros((region_count(regions), values.shape[-1]), np.float32)
    places = np.arange(regions.size, dtype=np.int32) if cells is None else cells.ravel()
    _add_rows(regions.ravel(), places, values.reshape(-1, values.shape[-1]), sums)
    return sums


def region_means(regions: np.ndarray, planes: np.ndarray) -> np.ndarray:
    """float32 (regions, planes) from (planes, rows, columns), such as an image's channels."""
    sums = np.zeros((region_count(regions), len(planes) + 1), np.float32)
    _add_planes(regions.ravel(), np.ascontiguousarray(planes, np.float32).reshape(len(planes), -1), sums)
    return sums[:, :-1] / sums[:, -1:]


def region_centres(regions: np.ndarray) -> np.ndarray:
    """(regions, 2): each one's mean row and column."""
    return region_means(regions, np.indices(regions.shape, np.float32))


def region_votes(regions: np.ndarray, choices: np.ndarray, count: int) -> np.ndarray:
    """(regions, count): how many of each region's pixels make each choice."""
    votes = np.zeros(region_count(regions) * count, np.int64)
    _count((regions * np.int32(count) + choices).ravel(), votes)
    return votes.reshape(-1, count)


def connected_regions(joins_right: np.ndarray, joins_down: np.ndarray) -> np.ndarray:
    """The partition in which pixels belong together where the masks (rows, columns - 1), (rows - 1, columns) say."""
    height, width = joins_right.shape[0], joins_down.shape[1]
    roots = np.arange(height * width, dtype=np.int32)
    _join_neighbours(roots, joins_right, joins_down)
    _number_sets(roots)
    return roots.reshape(height, width)


def connected_parts(labels: np.ndarray) -> np.ndarray:
    return connected_regions(labels[:, 1:] == labels[:, :-1], labels[1:] == labels[:-1])


def merge_small_regions(regions: np.ndarray, image: np.ndarray, least_size: int) -> np.ndarray:
    """Join each smaller region to its most similar neighbour, all at once so that the scan order plays no part."""
    while True:
        small = region_sizes(regions) < least_size
        if len(small) == 1 or not small.any():
            return regions
        partners = np.arange(len(small), dtype=np.int32)
        _choose_partners(regions, region_means(regions, image), small, partners, np.full(len(small), np.inf))
        regions = merged(regions, np.arange(len(small), dtype=np.int32), partners)
        if region_count(regions) == len(small):
            return regions


def merged(regions: np.ndarray, first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """The partition after joining region `first[i]` with `second[i]`."""
    roots = np.arange(region_count(regions), dtype=np.int32)
    _join_pairs(roots, first, second)
    _number_sets(roots)
    return roots.take(regions)


@kernel
def _count(regions: np.ndarray, sizes: np.ndarray) -> None:
    for region in regions:
        sizes[np.uint32(region)] += 1


@kernel
def _add_rows(regions: np.ndarray, places: np.ndarray, values: np.ndarray, sums: np.ndarray) -> None:
    for pixel in range(len(regions)):
        region, place = np.uint32(regions[pixel]), np.uint32(places[pixel])
        for feature in range(values.shape[1]):
            sums[region, feature] += values[place, feature]


@kernel
def _add_planes(regions: np.ndarray, planes: np.ndarray, sums: np.ndarray) -> None:
    """The last column counts. Neighbours wait for each other's sums, so three planes go at once in that time."""
    last = len(planes) - 1
    for first in range(0, len(planes), 3):
        second, third = min(first + 1, last), min(first + 2, last)
        for pixel in range(len(regions)):
            region = np.uint32(regions[pixel])
            one = sums[region, first] + planes[first, pixel]
            two = sums[region, second] + planes[second, pixel]
            three = sums[region, third] + planes[third, pixel]
            sums[region, first], sums[region, second], sums[region, third] = one, two, three
            if first == 0:
                sums[region, last + 1] += np.float32(1)


@kernel
def _join(roots: np.ndarray, first: int, second: int) -> None:
    """Union-find in which a set's root is its lowest member."""
    while roots[first] != first:
        roots[first] = roots[roots[first]]
        first = roots[first]
    while roots[second] != second:
        roots[second] = roots[roots[second]]
        second = roots[second]
    roots[max(first, second)] = min(first, second)


@kernel
def _join_neighbours(roots: np.ndarray, right: np.ndarray, down: np.ndarray) -> None:
    height, width = right.shape[0], down.shape[1]
    for row in range(height):
        for column in range(width):
            pixel = row * width + column
            joins_left = column > 0 and right[row, column - 1]
            if joins_left:
                roots[pixel] = roots[pixel - 1]
            if row > 0 and down[row - 1, column]:
                already_joined = joins_left and down[row - 1, column - 1] and right[row - 1, column - 1]
                if not already_joined:
                    _join(roots, pixel, pixel - width)


@kernel
def _join_pairs(roots: np.ndarray, first: np.ndarray, second: np.ndarray) -> None:
    for pair in range(len(first)):
        _join(roots, np.int64(first[pair]), np.int64(second[pair]))


@kernel
def _number_sets(roots: np.ndarray) -> None:
    count = 0
    for member in range(len(roots)):
        if roots[member] == member:
            roots[member] = count
            count += 1
        else:
            roots[member] = roots[roots[member]]


@kernel
def _choose_partners(
    regions: np.ndarray, means: np.ndarray, small: np.ndarray, partners: np.ndarray, nearest: np.ndarray
) -> None:
    height, width = regions.shape
    for row in range(height):
        for column in range(width):
            own = regions[row, column]
            if not small[own]:
                continue
            for other in (
                regions[max(row - 1, 0), column],
                regions[row, max(column - 1, 0)],
                regions[row, min(column + 1, width - 1)],
                regions[min(row + 1, height - 1), column],
            ):
                if other != own:
                    distance = 0.0
                    for channel in range(means.shape[1]):
                        distance += (means[own, channel] - means[other, channel]) ** 2
                    if distance < nearest[own]:
                        nearest[own], partners[own] = distance, other
