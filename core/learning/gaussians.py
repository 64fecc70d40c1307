"""Sets of full-covariance Gaussians, and k-means to start them from."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..runtime.checks import require, require_array
from ..runtime.kernels import kernel

_BLOCK = 512  # points that stay in the processor's cache


@dataclass(frozen=True)
class Gaussians:
    means: np.ndarray  # float64 (components, dimensions)
    covariances: np.ndarray  # float64 (components, dimensions, dimensions)

    @staticmethod
    def from_moments(moments: np.ndarray, dimensions: int, ridge: float) -> Gaussians:
        """From weighted sums of `quadratic_terms`, one row a component. An empty component becomes the pooled one."""
        moments = moments.astype(np.float64)
        pooled = moments.sum(axis=0)
        moments = moments + 1e-3 * pooled / pooled[0]
        moments /= moments[:, :1]
        means = moments[:, 1 : 1 + dimensions]
        products = np.empty((len(moments), dimensions, dimensions))
        first, second = np.triu_indices(dimensions)
        products[:, first, second] = products[:, second, first] = moments[:, 1 + dimensions :]
        spreads, axes = np.linalg.eigh(products - means[:, :, None] * means[:, None, :])
        return Gaussians(means.copy(), (axes * (np.maximum(spreads, 0) + ridge)[:, None]) @ axes.transpose(0, 2, 1))

    def coefficients(self) -> np.ndarray:
        """`quadratic_terms(x) @ coefficients()` is the log density of each row under each component."""
        dimensions = self.means.shape[1]
        precisions = np.linalg.inv(self.covariances)
        linear = np.einsum("kij,kj->ki", precisions, self.means)
        constant = (linear * self.means).sum(axis=1) + np.linalg.slogdet(2 * np.pi * self.covariances)[1]
        first, second = np.triu_indices(dimensions)
        quadratic = precisions[:, first, second] * np.where(first == second, -0.5, -1.0)
        return np.column_stack([-0.5 * constant, linear, quadratic]).T.astype(np.float32, order="C")

    def check(self, components: int, dimensions: int) -> None:
        require_array("means", self.means, np.float64, components, dimensions)
        require_array("covariances", self.covariances, np.float64, components, dimensions, dimensions)
        require(np.allclose(self.covariances, self.covariances.transpose(0, 2, 1)), "covariances: symmetry")
        require(np.linalg.eigvalsh(self.covariances).min() > 1e-9, "covariances: not positive")


def quadratic_terms(rows: np.ndarray) -> np.ndarray:
    """1, each value, and each product of two values."""
    first, second = np.triu_indices(rows.shape[1])
    columns = np.ascontiguousarray(rows.T)
    return np.concatenate([np.ones_like(columns[:1]), columns, columns[first] * columns[second]]).T


def k_means(rows: np.ndarray, count: int, generator: np.random.Generator, rounds: int = 10) -> tuple[np.ndarray, ...]:
    """`count` centres, some repeated if the rows are too few, and each row's centre, by Lloyd's algorithm.

    Importing scikit-learn for this would take longer than mapping a small image.
    """
    distinct = np.unique(rows[generator.permutation(len(rows))[: 20 * count]], axis=0)
    centres, planes = distinct[generator.permutation(len(distinct))[:count]], np.ascontiguousarray(rows.T)
    owners = nearest_centres(planes, centres)
    for _ in range(rounds):
        sizes = np.bincount(owners, minlength=len(centres))
        sums = np.column_stack([np.bincount(owners, plane, len(centres)) for plane in planes])
        centres[sizes > 0] = sums[sizes > 0] / sizes[sizes > 0, None]
        owners = nearest_centres(planes, centres)
    return centres[np.arange(count) % len(centres)], owners


def nearest_centres(planes: np.ndarray, centres: np.ndarray) -> np.ndarray:
    """int32: for each point of `planes` (dimensions, ...), the nearest row of `centres`."""
    flat = np.ascontiguousarray(planes, np.float32).reshape(len(planes), -1)
    owners = np.zeros(flat.shape[1], np.int32)
    _find_nearest(flat, np.ascontiguousarray(centres, np.float32), owners)
    return owners.reshape(planes.shape[1:])


@kernel
def _find_nearest(planes: np.ndarray, centres: np.ndarray, owners: np.ndarray) -> None:
    least, distance = np.empty(_BLOCK, np.float32), np.empty(_BLOCK, np.float32)
    for start in range(0, len(owners), _BLOCK):
        chosen = owners[start : start + _BLOCK]
        least[:] = np.inf
        for centre in range(len(centres)):
            distance[:] = 0
            for dimension in range(len(planes)):
                values, middle = planes[dimension][start:], centres[centre, dimension]
                for point in range(len(chosen)):
                    distance[point] += (values[point] - middle) * (values[point] - middle)
            for point in range(len(chosen)):
                chosen[point] += np.int32(distance[point] < least[point]) * np.int32(centre - chosen[point])
                least[point] = min(least[point], distance[point])
