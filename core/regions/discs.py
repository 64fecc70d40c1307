"""The largest disc around each pixel that stays inside its region."""

from __future__ import annotations

import numpy as np

from ..runtime.kernels import kernel


def adaptive_disc_sizes(
    regions: np.ndarray,
    offsets: np.ndarray,
    wanted: np.ndarray,
    colours: np.ndarray | None = None,
    weakest_edge: float = 0,
) -> np.ndarray:
    """How many of `offsets`, which run outwards, make that disc; 0 where not `wanted`. The image is mirrored.

    With `colours` (regions, channels), a disc also covers the regions within `weakest_edge` of its own in colour.
    """
    radius = int(offsets.max())
    squared = (offsets**2).sum(axis=1)
    # When a pixel falls outside, so does its whole ring.
    size_before = np.append(np.searchsorted(squared, squared), len(offsets)).astype(np.int32)
    padded = np.pad(regions, radius, "symmetric")
    steps = offsets[:, 0] * padded.shape[1] + offsets[:, 1]
    colours = np.empty((0, 0), np.float32) if colours is None else colours
    first_outside = np.zeros(regions.shape, np.int32)
    _find_first_outside(padded.ravel(), steps, radius, wanted, colours, float(weakest_edge) ** 2, first_outside)
    return size_before.take(first_outside)


@kernel
def _find_first_outside(
    padded: np.ndarray,
    steps: np.ndarray,
    radius: int,
    wanted: np.ndarray,
    colours: np.ndarray,
    limit: float,
    out: np.ndarray,
) -> None:
    height, width = out.shape
    for row in range(height):
        for column in range(width):
            if not wanted[row, column]:
                continue
            centre = (row + radius) * (width + 2 * radius) + column + radius
            own, count = padded[centre], 1
            while count < len(steps):
                other = padded[centre + steps[count]]
                if other != own:
                    distance = 0.0 if len(colours) else np.inf
                    for channel in range(colours.shape[1]):
                        distance += (colours[own, channel] - colours[other, channel]) ** 2
                    if distance >= limit:
                        break
                count += 1
            out[row, column] = count
