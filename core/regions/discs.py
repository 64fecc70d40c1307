"""The largest disc around each pixel that stays inside its region."""

from __future__ import annotations

import numpy as np

from ..runtime.kernels import kernel


def adaptive_disc_sizes(regions: np.ndarray, offsets: np.ndarray) -> np.ndarray:
    """How many of `offsets`, which run outwards, make that disc. The image is mirrored at its edges."""
    radius = int(offsets.max())
    squared = (offsets**2).sum(axis=1)
    # When a pixel falls outside, so does its whole ring.
    size_before = np.append(np.searchsorted(squared, squared), len(offsets)).astype(np.int32)
    padded = np.pad(regions, radius, "symmetric")
    first_outside = np.empty(regions.shape, np.int32)
    _find_first_outside(padded.ravel(), offsets[:, 0] * padded.shape[1] + offsets[:, 1], radius, first_outside)
    return size_before.take(first_outside)


@kernel
def _find_first_outside(padded: np.ndarray, steps: np.ndarray, radius: int, out: np.ndarray) -> None:
    height, width = out.shape
    for row in range(height):
        for column in range(width):
            centre = (row + radius) * (width + 2 * radius) + column + radius
            count = 1
            while count < len(steps) and padded[centre + steps[count]] == padded[centre]:
                count += 1
            out[row, column] = count
