"""Mean-shift segmentation with region merging (Comaniciu and Meer 2002), as in EDISON."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..runtime.kernels import kernel
from .bounded_merging import merge_within_reach
from .graph import region_graph, uniform_weights
from .partition import connected_regions, merge_small_regions, merged, region_means
from .slic import slic

# A row of the search window is read at this fixed length, which the compiler turns into vector operations.
_SPAN = 16
LARGEST_SPATIAL_RADIUS = _SPAN // 2 - 1
_MOST_STEPS = 10
_FAR_AWAY = 1e6
_ROWS_BETWEEN_CHECKS = 128


def mean_shift_filter(
    image: np.ndarray, spatial_radius: int, colour_radius: float, check: Callable[[], None] = lambda: None
) -> np.ndarray:
    """Each pixel's colour at its mode in the joint space of position and up to three channels, with flat kernels."""
    channels, height, width = image.shape
    padded = np.full((3, height + 2 * _SPAN, width + 2 * _SPAN), _FAR_AWAY, np.float32)
    padded[:, _SPAN:-_SPAN, _SPAN:-_SPAN] = 0
    padded[:channels, _SPAN:-_SPAN, _SPAN:-_SPAN] = image
    modes = np.empty((3, height, width), np.float32)
    for top in range(0, height, _ROWS_BETWEEN_CHECKS):
        check()
        bottom = min(top + _ROWS_BETWEEN_CHECKS, height)
        _seek_modes(*padded, min(spatial_radius, LARGEST_SPATIAL_RADIUS), float(colour_radius), top, bottom, modes)
    return modes[:channels]


def mean_shift_regions(
    image: np.ndarray,
    origin: tuple[int, int],
    spatial_radius: int,
    colour_radius: float,
    least_size: int,
    reach: int,
    check: Callable[[], None] = lambda: None,
    keeps_reach: bool = True,
) -> np.ndarray:
    """A partition: neighbours with close modes join, then regions with close means, then small regions.

    A region without bound would differ from tile to tile, so the first two steps stay inside superpixels half of
    `reach` across. The last stops at `reach`, unless `keeps_reach` is off.
    """
    modes = mean_shift_filter(image, spatial_radius, colour_radius, check)
    # Each further iteration would carry the effect of the tile's border a superpixel further in.
    bounds = slic(modes, origin, reach // 2, 4 * colour_radius, iterations=1)
    close = np.float32(colour_radius / 2) ** 2
    joins = [
        (np.square(np.diff(modes, axis=axis + 1)).sum(axis=0) < close) & (np.diff(bounds, axis=axis) == 0)
        for axis in (1, 0)
    ]
    regions = connected_regions(*joins)
    first, second, _ = region_graph(regions, uniform_weights(np.ones(regions.shape, bool), 2))
    means, bound_of = region_means(regions, modes), np.empty(regions.max() + 1, np.int32)
    bound_of[regions] = bounds
    alike = (np.square(means[first] - means[second]).sum(axis=1) < close) & (bound_of[first] == bound_of[second])
    regions = merged(regions, first[alike], second[alike])
    if keeps_reach:
        return merge_within_reach(regions, modes, least_size, reach)
    return merge_small_regions(regions, modes, least_size)


@kernel
def _seek_modes(
    first: np.ndarray,
    second: np.ndarray,
    third: np.ndarray,
    radius: int,
    colour_radius: float,
    top: int,
    bottom: int,
    modes: np.ndarray,
) -> None:
    colour_limit, spatial_limit = np.float32(colour_radius**2), np.float32(radius * radius)
    zero, one = np.float32(0), np.float32(1)
    for row in range(top, bottom):
        for column in range(modes.shape[2]):
            y, x = row + _SPAN, column + _SPAN
            a, b, c = first[y, x], second[y, x], third[y, x]
            for _ in range(_MOST_STEPS):
                count = sum_a = sum_b = sum_c = sum_down = sum_across = zero
                for down in range(-radius, radius + 1):
                    line, left = np.uint64(y + down), np.uint64(x - _SPAN // 2)
                    room = spatial_limit - np.float32(down * down)
                    for index in range(_SPAN):
                        at, across = left + np.uint64(index), np.float32(index - _SPAN // 2)
                        da, db, dc = first[line, at] - a, second[line, at] - b, third[line, at] - c
                        inside = (da * da + db * db + dc * dc <= colour_limit) & (across * across <= room)
                        weight = one if inside else zero
                        count += weight
                        sum_a += weight * da
                        sum_b += weight * db
                        sum_c += weight * dc
                        sum_down += weight * np.float32(down)
                        sum_across += weight * across
                if count == 0:
                    break
                a, b, c = a + sum_a / count, b + sum_b / count, c + sum_c / count
                move_down, move_across = int(np.rint(sum_down / count)), int(np.rint(sum_across / count))
                y, x = y + move_down, x + move_across
                shift = (sum_a * sum_a + sum_b * sum_b + sum_c * sum_c) / (count * count)
                outside = min(y, x) < _SPAN or y >= len(first) - _SPAN or x >= first.shape[1] - _SPAN
                if outside or (move_down == 0 and move_across == 0 and shift < 0.01 * colour_limit):
                    break
            modes[0, row, column], modes[1, row, column], modes[2, row, column] = a, b, c
