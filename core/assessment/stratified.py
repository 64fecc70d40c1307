"""Accuracy and areas from a stratified random sample whose strata need not be the map's classes (Stehman 2014).

The margins are the paper's, 1.96 standard errors. They vanish where a stratum happens to show no error, so each
estimate also has bounds that are built from Wilson's interval of each stratum (Zou and Donner's MOVER).
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .area_estimates import Z_95, AdjustedFigures, Estimate
from .confusion import ratio


@dataclass(frozen=True)
class StratifiedSample:
    """The labelled points that lie on the map."""

    strata: np.ndarray  # each point's, as an index
    mapped: np.ndarray  # each point's class, as an index
    true: np.ndarray
    classes: int
    areas: np.ndarray  # by stratum, as far as the map covers it
    pixels: np.ndarray  # by stratum

    @cached_property
    def _sizes(self) -> np.ndarray:
        return np.bincount(self.strata, minlength=len(self.areas))

    @property
    def unsampled_share(self) -> float:
        """Of the area, in strata without a labelled point. The estimates are of the rest; the bounds allow anything."""
        return float(self.areas[self._sizes == 0].sum() / self.areas.sum())

    @cached_property
    def _weights(self) -> np.ndarray:
        return self.areas * (self._sizes > 0) / self.areas[self._sizes > 0].sum()

    def shares(self) -> np.ndarray:
        """The confusion matrix as shares of the area (equation 2)."""
        weights = self._weights[self.strata] / self._sizes[self.strata]
        return np.bincount(self.mapped * self.classes + self.true, weights, self.classes**2).reshape(self.classes, -1)

    def overall_accuracy(self) -> Estimate:
        return self._proportion(self.mapped == self.true)

    def figures(self, total_area: float) -> AdjustedFigures:
        right, labels = self.mapped == self.true, range(self.classes)

        def by_class(estimates: list[Estimate], factor: float = 1) -> Estimate:
            return Estimate(*(factor * np.array(estimates).T))

        return AdjustedFigures(
            self.overall_accuracy(),
            by_class([self._ratio(right & (self.mapped == label), self.mapped == label) for label in labels]),
            by_class([self._producers_accuracy(right & (self.true == label), self.true == label) for label in labels]),
            by_class([self._proportion(self.true == label) for label in labels], total_area),
        )

    def _means(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self.strata, values, len(self.areas)) / np.maximum(self._sizes, 1)

    def _variance(self, values: np.ndarray) -> float:
        """Of the estimated mean (equations 25 and 26)."""
        spread = np.maximum(self._means(values**2.0) - self._means(values) ** 2, 0) / np.maximum(self._sizes - 1, 1)
        return float(self._weights**2 * np.maximum(1 - self._sizes / self.pixels, 0) @ spread)

    def _proportion(self, hits: np.ndarray) -> Estimate:
        means, known = self._means(hits), 1 - self.unsampled_share
        value, (lows, highs) = float(self._weights @ means), wilson(means, np.maximum(self._sizes, 1))
        low = known * max(value - float(np.linalg.norm(self._weights * (means - lows))), 0)
        high = known * min(value + float(np.linalg.norm(self._weights * (highs - means))), 1) + 1 - known
        return _estimate(value, self._variance(hits), low, high)

    def _ratio(self, hits: np.ndarray, among: np.ndarray) -> Estimate:
        """Equations 27 and 28. The bounds are Wilson's, for as many points as would give that variance."""
        whole = float(self._weights @ self._means(among))
        if not whole:
            return Estimate(np.nan, np.nan)
        value = float(self._weights @ self._means(hits)) / whole
        variance = self._variance(hits - value * among) / whole**2
        weights = (self._weights / np.maximum(self._sizes, 1))[self.strata[among]]
        count = min(
            weights.sum() ** 2 / (weights @ weights), value * (1 - value) / variance if variance > 1e-15 else np.inf
        )
        return _estimate(value, variance, *map(float, wilson(np.array(value), count)))

    def _producers_accuracy(self, hits: np.ndarray, among: np.ndarray) -> Estimate:
        """Part of a class may hide in a large stratum where no point has met it."""
        plain, found, missed = self._ratio(hits, among), self._proportion(hits), self._proportion(among & ~hits)
        return plain._replace(low=np.fmin(plain.low, ratio(found.value, found.value + missed.high)))


def wilson(shares: np.ndarray, counts: np.ndarray | float) -> tuple[np.ndarray, np.ndarray]:
    centre, scale = shares + Z_95**2 / (2 * counts), 1 + Z_95**2 / counts
    reach = Z_95 * np.sqrt(np.maximum(shares * (1 - shares), 0) / counts + (Z_95 / (2 * counts)) ** 2)
    return np.clip((centre - reach) / scale, 0, 1), np.clip((centre + reach) / scale, 0, 1)


def _estimate(value: float, variance: float, low: float, high: float) -> Estimate:
    margin = Z_95 * variance**0.5 if variance > 1e-15 else max(value - low, high - value)
    return Estimate(value, margin, low, high)


def allocate(pixels: np.ndarray, count: int, least: int) -> np.ndarray:
    """Points for each stratum: in proportion to its size, but at least `least` and at most all its pixels."""
    floors = np.minimum(pixels, min(least, count // len(pixels)))
    count, low, high = min(count, int(pixels.sum())), 0.0, 1.0
    for _ in range(60):
        rate = (low + high) / 2
        low, high = (rate, high) if np.maximum(rate * pixels, floors).sum() <= count else (low, rate)
    exact = np.maximum(low * pixels, floors)
    points = exact.astype(np.int64)
    points[np.argsort(points - exact, kind="stable")[: count - points.sum()]] += 1
    return points


def expected_margin(areas: np.ndarray, points: np.ndarray, accuracy: float) -> float:
    """Of the overall accuracy, if every class is that accurate."""
    return Z_95 * float(np.sqrt(accuracy * (1 - accuracy) * ((areas / areas.sum()) ** 2 / points).sum()))
