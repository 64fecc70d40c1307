"""Averaging values of superpixels over their surroundings."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..features.multiscale import blurred
from ..runtime.kernels import kernel
from .graph import Graph
from .partition import region_centres

_GRID_STEP = 4
_STAYING_WEIGHT = 2.0
_LEAST_LIKENESS = 1e-3
_FAINTEST = 1e-5


class Diffusion:
    """A random walk over touching regions that seldom steps between unlike colours, so it averages within objects."""

    def __init__(self, boundaries: Graph, colours: np.ndarray, contrast: float) -> None:
        first, second, lengths = boundaries
        likeness = np.exp(-np.minimum(colour_differences(boundaries, colours) / np.float32(contrast), 30))
        weights, count = lengths * (likeness + np.float32(_LEAST_LIKENESS)), len(colours)
        own = np.arange(count, dtype=np.int32)
        rows, columns = np.concatenate([first, second, own]), np.concatenate([second, first, own])
        values = np.concatenate([weights, weights, np.full(count, _STAYING_WEIGHT)])
        shares = (values / np.bincount(rows, values)[rows]).astype(np.float32)
        self._step = sparse.csc_matrix((shares, (rows, columns)), shape=(count, count))

    @property
    def nbytes(self) -> int:
        return self._step.data.nbytes + self._step.indices.nbytes + self._step.indptr.nbytes

    def __call__(self, values: np.ndarray, steps: int) -> np.ndarray:
        for _ in range(steps):
            values = self._step @ values
        return values

    def from_seeds(self, seeds: np.ndarray, steps: int) -> np.ndarray:
        """The same for values that are mostly 0 and never negative. It is quicker, as faint ones go no further."""
        columns, step = np.array(seeds.T, np.float32, order="C"), self._step
        _spread(step.indptr, step.indices, step.data, steps, columns)
        return np.ascontiguousarray(columns.T)


@kernel
def _spread(starts: np.ndarray, targets: np.ndarray, shares: np.ndarray, steps: int, columns: np.ndarray) -> None:
    reached = np.zeros(columns.shape[1], np.float32)
    for index in range(len(columns)):
        values = columns[index]
        # Regions are numbered row by row, so those that a walk has reached lie close together.
        low, high = 0, len(values)
        for _ in range(steps):
            lowest, highest = len(values), 0
            for region in range(low, high):
                if values[region] > _FAINTEST:
                    for link in range(np.uint32(starts[region]), np.uint32(starts[region + 1])):
                        target = targets[link]
                        reached[np.uint32(target)] += shares[link] * values[region]
                        lowest, highest = min(lowest, target), max(highest, target + 1)
            for region in range(min(low, lowest), max(high, highest)):
                values[region], reached[region] = reached[region], 0
            low, high = lowest, highest


def colour_differences(boundaries: Graph, colours: np.ndarray) -> np.ndarray:
    return np.square(colours[boundaries.first] - colours[boundaries.second]).sum(axis=1)


class Surroundings:
    """Gaussian averages that ignore edges, taken on a coarse grid that is fixed to the whole image."""

    def __init__(self, regions: np.ndarray, origin: tuple[int, int]) -> None:
        starts = [min(-corner % _GRID_STEP, length - 1) for corner, length in zip(origin, regions.shape)]
        self._grid = regions[starts[0] :: _GRID_STEP, starts[1] :: _GRID_STEP]
        centres = region_centres(regions)
        # The odd offset keeps centres off the ties, which rounding would break differently in different tiles.
        nearest = ((centres - starts) / _GRID_STEP + 0.5013).astype(np.int64)
        self._rows, self._columns = np.clip(nearest, 0, np.array(self._grid.shape) - 1).T

    def __call__(self, values: np.ndarray, sigma: float) -> np.ndarray:
        return blurred(values.take(self._grid, axis=0), sigma / _GRID_STEP)[self._rows, self._columns]
