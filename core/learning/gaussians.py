"""Sets of full-covariance Gaussians, and k-means to start them from."""

from __future__ import annotations

import warnings
from dataclasses import dataclass

import numpy as np
from threadpoolctl import threadpool_limits

from ..runtime.checks import require, require_array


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
    """`count` centres, some repeated if the rows are too few, and each row's centre."""
    from sklearn.cluster import KMeans

    distinct = np.unique(rows[generator.permutation(len(rows))[: 20 * count]], axis=0)
    start = distinct[generator.permutation(len(distinct))[:count]]
    # One thread, because the order of OpenMP's sums would change the result.
    with threadpool_limits(1, "openmp"), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        fitted = KMeans(len(start), init=start, n_init=1, max_iter=rounds).fit(rows)
    return fitted.cluster_centers_[np.arange(count) % len(start)], fitted.labels_
