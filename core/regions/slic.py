"""SLIC superpixels (Achanta et al. 2012), seeded on the whole image's grid so that overlapping tiles agree.

scikit-image's seeds depend on the array's size, and it takes about twenty times as long.
"""

from __future__ import annotations

import numpy as np

from ..runtime.kernels import kernel
from .partition import connected_parts, merge_small_regions


def slic(
    image: np.ndarray, origin: tuple[int, int], spacing: int, compactness: float, iterations: int = 4
) -> np.ndarray:
    """A partition into connected regions of about `spacing` squared pixels.

    `origin` is the array's (row, column) in the whole image. `compactness` is the difference in colour that counts
    as much as a distance of `spacing`.
    """
    channels, height, width = image.shape
    if spacing == 1:
        return np.arange(height * width, dtype=np.int32).reshape(height, width)
    rows, columns = origin[0] % spacing + np.arange(height), origin[1] % spacing + np.arange(width + 2 * spacing)
    cell_rows, cell_columns = (rows // spacing).astype(np.int32), (columns // spacing).astype(np.uint32)
    # Positions relative to a pixel's own cell round alike in every tile.
    offsets = (rows % spacing).astype(np.float32), (columns % spacing).astype(np.float32)
    choices = np.full((height, width), 4, np.int32)  # which of the 3 x 3 cells around its own a pixel joins
    cells = (cell_rows[-1] + 3, int(cell_columns[-1]) + 1)
    image = np.ascontiguousarray(image)
    for _ in range(iterations):
        sums = np.zeros((*cells, channels + 3), np.float32)
        _accumulate(image, cell_rows, cell_columns, *offsets, spacing, choices, sums)
        centres = sums[..., :-1] / np.maximum(sums[..., -1:], 1)
        centres[sums[..., -1] == 0] = 1e9
        _assign(image, cell_rows, cell_columns, *offsets, spacing, (compactness / spacing) ** 2, centres, choices)
    steps = np.array([down * cells[1] + right for down in range(3) for right in range(3)], np.int32)
    clusters = steps.take(choices) + (cell_rows * cells[1])[:, None] + cell_columns[:width].astype(np.int32)
    return merge_small_regions(connected_parts(clusters), image, max(2, spacing * spacing // 4))


@kernel
def _accumulate(
    image: np.ndarray,
    cell_rows: np.ndarray,
    cell_columns: np.ndarray,
    row_offsets: np.ndarray,
    column_offsets: np.ndarray,
    spacing: int,
    choices: np.ndarray,
    sums: np.ndarray,
) -> None:
    channels, height, width = image.shape
    flat, depth, stride = sums.ravel(), channels + 3, sums.shape[1]
    places, ys, xs = np.empty(width, np.uint32), np.empty(width, np.float32), np.empty(width, np.float32)
    for row in range(height):
        chosen, first = choices[row], cell_rows[row] * stride
        for column in range(width):
            down = np.int32(chosen[column] >= 3) + np.int32(chosen[column] >= 6)
            right = chosen[column] - 3 * down
            places[column] = (first + down * stride + cell_columns[column] + right) * depth
            ys[column] = row_offsets[row] + np.float32(spacing - down * spacing)
            xs[column] = column_offsets[column] + np.float32(spacing - right * spacing)
        for channel in range(channels):
            totals, values = flat[channel:], image[channel, row]
            for column in range(width):
                totals[places[column]] += values[column]
        y_totals, x_totals, counts = flat[channels:], flat[channels + 1 :], flat[channels + 2 :]
        for column in range(width):
            y_totals[places[column]] += ys[column]
            x_totals[places[column]] += xs[column]
            counts[places[column]] += np.float32(1)


@kernel
def _assign(
    image: np.ndarray,
    cell_rows: np.ndarray,
    cell_columns: np.ndarray,
    row_offsets: np.ndarray,
    column_offsets: np.ndarray,
    spacing: int,
    spatial_weight: float,
    centres: np.ndarray,
    choices: np.ndarray,
) -> None:
    channels, height, width = image.shape
    weight, wider = np.float32(spatial_weight), width + 2 * spacing
    # Three rows of centres are spread out to rows of pixels, so that the inner loops vectorise.
    spread = np.empty((3, channels + 2, wider), np.float32)
    nearest, distance = np.empty(width, np.float32), np.empty(width, np.float32)
    spread_rows = 0
    for row in range(height):
        while spread_rows < cell_rows[row] + 3:
            for index in range(channels + 2):
                source, target = centres[spread_rows, :, index], spread[spread_rows % 3, index]
                for column in range(wider):
                    target[column] = source[cell_columns[column]]
            spread_rows += 1
        chosen = choices[row]
        for column in range(width):
            nearest[column] = np.inf
        for choice in range(9):
            candidates, start = spread[(cell_rows[row] + choice // 3) % 3], choice % 3 * spacing
            own_row = row_offsets[row] + np.float32((1 - choice // 3) * spacing)
            ys, xs, shift = candidates[channels][start:], candidates[channels + 1][start:], np.float32(spacing - start)
            for column in range(width):
                down, across = ys[column] - own_row, xs[column] - (column_offsets[column] + shift)
                distance[column] = weight * (down * down + across * across)
            for channel in range(channels):
                theirs, own = candidates[channel][start:], image[channel, row]
                for column in range(width):
                    difference = theirs[column] - own[column]
                    distance[column] += difference * difference
            for column in range(width):
                # Arithmetic, because a choice between two values would be compiled into a branch.
                chosen[column] += np.int32(distance[column] < nearest[column]) * np.int32(choice - chosen[column])
                nearest[column] = min(nearest[column], distance[column])
