"""Haralick's measures of the grey-level co-occurrence matrix in a sliding window."""

from __future__ import annotations

import numpy as np

from ..runtime.kernels import kernel

MEASURES = ("mean", "variance", "homogeneity", "contrast", "dissimilarity", "entropy", "second_moment", "correlation")
# Running sums are whole numbers, so a window's result does not depend on where its row began.
_FIXED_POINT = 1 << 24


def glcm_measures(image: np.ndarray, radius: int, levels: int, rows: np.ndarray | None = None) -> np.ndarray:
    """float32 (8, rows, columns) for an 8-bit image, requantised to `levels`; for the `rows` given, or for all.

    Each window's matrix is symmetric and pools the adjacent pairs in all four directions. The image is mirrored
    at its edges.
    """
    padded = np.pad((image.astype(np.int32) * levels) >> 8, radius, "symmetric")
    side = 2 * radius + 1
    pairs = 2 * side * (side - 1) + 2 * (side - 1) ** 2
    cell_counts = np.arange(2 * pairs + 3)
    n_log_n = np.rint(cell_counts * np.log(np.maximum(cell_counts, 1)) * _FIXED_POINT).astype(np.int64)
    closeness = np.rint(_FIXED_POINT / (1 + np.arange(levels) ** 2)).astype(np.int64)
    rows = np.arange(len(image)) if rows is None else rows.astype(np.int64)
    measures = np.empty((len(MEASURES), len(rows), image.shape[1]), np.float32)
    _slide(padded, rows, side, pairs, n_log_n, closeness, measures)
    return measures


@kernel
def _slide(
    padded: np.ndarray,
    tops: np.ndarray,
    side: int,
    pairs: int,
    n_log_n: np.ndarray,
    closeness: np.ndarray,
    out: np.ndarray,
) -> None:
    levels, total = len(closeness), 2 * pairs
    for row, top in enumerate(tops):
        counts = np.zeros(levels * levels, np.int64)  # the matrix's upper triangle
        values = squares = products = gaps = close = information = energy = 0
        for entering in range(padded.shape[1]):
            for sign in (-1, 1):
                column = entering if sign > 0 else entering - side
                if column < 0:
                    continue
                for down, across in ((1, 0), (0, 1), (1, 1), (-1, 1)):
                    beside = column - sign * across
                    if beside < 0:
                        continue
                    for y in range(top + max(0, -down), top + side - max(0, down)):
                        one, other = padded[y, column], padded[y + down, beside]
                        low, high = min(one, other), max(one, other)
                        # A pair adds 1 to two cells off the diagonal, or 2 to one cell on it.
                        step, cells = (2, 1) if low == high else (1, 2)
                        before = counts[low * levels + high]
                        after = before + sign * step
                        counts[low * levels + high] = after
                        information += cells * (n_log_n[after] - n_log_n[before])
                        energy += cells * (after * after - before * before)
                        values += sign * (low + high)
                        squares += sign * (low * low + high * high)
                        products += sign * low * high
                        gaps += sign * (high - low)
                        close += sign * closeness[high - low]
            if entering >= side - 1:
                x, spread = entering - side + 1, total * squares - values * values
                out[0, row, x] = values / total
                out[1, row, x] = spread / (total * total)
                out[2, row, x] = close / (pairs * _FIXED_POINT)
                out[3, row, x] = (squares - 2 * products) / pairs
                out[4, row, x] = gaps / pairs
                out[5, row, x] = (n_log_n[total] - information) / (total * _FIXED_POINT)
                out[6, row, x] = energy / (total * total)
                out[7, row, x] = (2 * total * products - values * values) / spread if spread else 1.0
