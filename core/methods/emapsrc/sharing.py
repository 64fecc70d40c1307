"""Which pixels need no sparse code of their own, because a neighbour's profile is nearly the same."""

from __future__ import annotations

import numpy as np

from ...runtime.kernels import kernel


def find_donors(signals: np.ndarray, origin: tuple[int, int], tolerance: float) -> np.ndarray:
    """For each pixel, the flat index of the one whose code it takes, which may be its own.

    `signals` is (rows, columns, features), of unit length. Donors lie on every second row and column of the whole
    image. A pixel takes the most alike of those that touch it, if that is nearer than `tolerance`.
    """
    donors = np.arange(signals.shape[0] * signals.shape[1], dtype=np.int32).reshape(signals.shape[:2])
    if tolerance:
        _choose_donors(signals, int(origin[0]), int(origin[1]), float(tolerance) ** 2, donors)
    return donors


@kernel
def _choose_donors(signals: np.ndarray, top: int, left: int, limit: float, donors: np.ndarray) -> None:
    height, width, features = signals.shape
    for row in range(height):
        for column in range(width):
            down, across, least = (top + row) % 2, (left + column) % 2, limit
            for y in range(row - down, row + down + 1, 2):
                for x in range(column - across, column + across + 1, 2):
                    if 0 <= y < height and 0 <= x < width:
                        distance = np.float32(0)
                        for feature in range(features):
                            difference = signals[row, column, feature] - signals[y, x, feature]
                            distance += difference * difference
                        if distance < least:
                            donors[row, column], least = y * width + x, float(distance)
