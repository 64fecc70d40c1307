"""Upright SIFT descriptors (Lowe 2004) at given points: 4 x 4 cells of 8 gradient orientations."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from .multiscale import blurred

DESCRIPTOR_SIZE = 128
_ORIENTATIONS = 8
_CELL_CENTRES = np.array([-1.5, -0.5, 0.5, 1.5])
_LARGEST_ENTRY = 0.2
# Below about this gradient, in standard deviations a pixel, a descriptor fades instead of magnifying noise.
_FAINT_GRADIENT = 0.003


def dense_sift(grey: np.ndarray, rows: np.ndarray, columns: np.ndarray, radius: int) -> np.ndarray:
    """float32 (points, 128) for patches that reach `radius` pixels from each point. The image is mirrored."""
    cell = max(radius / 2, 1)
    offsets = np.rint(_CELL_CENTRES * cell).astype(np.int64)
    padded = blurred(np.pad(grey, radius + 1, "symmetric"), cell / 6)
    pool_rows, row_index = _tents(rows[:, None] + offsets + radius + 1, cell, padded.shape[0])
    pool_columns, column_index = _tents(columns[:, None] + offsets + radius + 1, cell, padded.shape[1])
    descriptors = np.empty((len(rows), 4, 4, _ORIENTATIONS), np.float32)
    down, across = np.gradient(padded)
    length, turn = np.hypot(down, across), np.arctan2(down, across) * np.float32(_ORIENTATIONS / (2 * np.pi))
    for orientation in range(_ORIENTATIONS):
        away = np.abs(turn - np.float32(orientation))
        share = np.maximum(1 - np.minimum(away, np.abs(_ORIENTATIONS - away)), 0)
        pooled = pool_columns @ (pool_rows @ (length * share)).T
        descriptors[..., orientation] = pooled[column_index[:, None, :], row_index[:, :, None]]
    # A Gaussian whose deviation is the patch's radius makes the patch round.
    falloff = np.exp(-(_CELL_CENTRES**2) / 8).astype(np.float32)
    descriptors *= (falloff[:, None] * falloff)[:, :, None]
    return _normalised(descriptors.reshape(len(rows), DESCRIPTOR_SIZE))


def _tents(centres: np.ndarray, cell: float, length: int) -> tuple[sparse.csr_matrix, np.ndarray]:
    """A row of bilinear weights for each distinct centre, and the row of each centre."""
    distinct, index = np.unique(centres, return_inverse=True)
    steps = np.arange(1 - np.ceil(cell), np.ceil(cell), dtype=np.int64)
    tent = 1 - np.abs(steps) / cell
    weights, places = np.tile(tent / tent.sum(), len(distinct)), np.clip(distinct[:, None] + steps, 0, length - 1)
    starts = len(steps) * np.arange(len(distinct) + 1)
    matrix = sparse.csr_matrix((weights.astype(np.float32), places.ravel(), starts), (len(distinct), length))
    return matrix, index.reshape(centres.shape)


def _normalised(descriptors: np.ndarray) -> np.ndarray:
    lengths = np.linalg.norm(descriptors, axis=1, keepdims=True) + np.float32(1e-20)
    clipped = np.minimum(descriptors / lengths, np.float32(_LARGEST_ENTRY))
    strength = np.minimum(lengths / np.float32(_FAINT_GRADIENT), 1)
    return clipped * (strength / (np.linalg.norm(clipped, axis=1, keepdims=True) + np.float32(1e-20)))
