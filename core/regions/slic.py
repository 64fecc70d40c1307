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
    rows, columns = origin[0] % spacing + np.arange(height), origin[1] % spacing + np.arange(width)
    cell_rows, cell_columns = (rows // spacing).astype(np.int32), (columns // spacing).astype(np.int32)
    # Positions relative to a pixel's own cell round alike in every tile.
    offsets = (rows % spacing).astype(np.float32), (columns % spacing).astype(np.float32)
    choices = np.full((height, width), 4, np.int32)  # which of the 3 x 3 cells around its own a pixel joins
    cells = (cell_rows[-1] + 3, cell_columns[-1] + 3)
    image = np.ascontiguousarray(image)
    for _ in range(iterations):
        sums = np.zeros((*cells, channels + 3), np.float32)
        _accumulate(image, cell_rows, cell_columns, *offsets, spacing, choices, sums)
        centres = np.where(sums[..., -1:] > 0, sums[..., :-1] / np.maximum(sums[..., -1:], 1), np.float32(1e9))
        _assign(image, cell_rows, cell_columns, *offsets, spacing, (compactness / spacing) ** 2, centres, choices)
    steps = np.array([down * cells[1] + right for down in range(3) for right in range(3)], np.int32)
    clusters = steps.take(choices) + (cell_rows * cells[1])[:, None] + cell_columns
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
    for row in range(height):
        for column in range(width):
            down = np.uint32(choices[row, column]) // np.uint32(3)
            right = choices[row, column] - 3 * down
            y, x = np.uint32(cell_rows[row] + down), np.uint32(cell_columns[column] + right)
            for channel in range(channels):
                sums[y, x, channel] += image[channel, row, column]
            sums[y, x, channels] += row_offsets[row] + np.float32(spacing - down * spacing)
            sums[y, x, channels + 1] += column_offsets[column] + np.float32(spacing - right * spacing)
            sums[y, x, channels + 2] += np.float32(1)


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
    weight = np.float32(spatial_weight)
    # The nine candidates are spread out to full rows once per row of cells, so that the inner loops vectorise.
    spread = np.empty((9, channels + 2, width), np.float32)
    nearest, distance = np.empty(width, np.float32), np.empty(width, np.float32)
    for row in range(height):
        if row == 0 or cell_rows[row] != cell_rows[row - 1]:
            for choice in range(9):
                for column in range(width):
                    y, x = cell_rows[row] + choice // 3, cell_columns[column] + choice % 3
                    for index in range(channels + 2):
                        spread[choice, index, column] = centres[y, x, index]
        for column in range(width):
            nearest[column] = np.inf
        for choice in range(9):
            own_row = row_offsets[row] + np.float32((1 - choice // 3) * spacing)
            shift = np.float32((1 - choice % 3) * spacing)
            for column in range(width):
                down = spread[choice, channels, column] - own_row
                across = spread[choice, channels + 1, column] - (column_offsets[column] + shift)
                distance[column] = weight * (down * down + across * across)
            for channel in range(channels):
                for column in range(width):
                    difference = spread[choice, channel, column] - image[channel, row, column]
                    distance[column] += difference * difference
            for column in range(width):
                closer = distance[column] < nearest[column]
                choices[row, column] = np.int32(choice) if closer else choices[row, column]
                nearest[column] = distance[column] if closer else nearest[column]
