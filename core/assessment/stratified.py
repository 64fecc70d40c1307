"""Accuracy and areas from a stratified random sample whose strata need not be the map's classes (Stehman 2014).

The margins are the paper's, 1.96 standard errors. They vanish where a stratum happens to show no error, so each
estimate also has bounds that are built from Wilson's interval of each stratum (Zou and Donner's MOVER). The bounds
also allow for the worst at points without an answer (Manski), and for the luck of which points fall on a smaller map.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .area_estimates import Z_95, AdjustedFigures, Estimate
from .confusion import ratio

UNKNOWN = -1  # in place of a class


class Coverage(NamedTuple):
    """By stratum, how much of it a map covers."""

    areas: np.ndarray  # whole
    shares: np.ndarray  # of its points that lie on the map
    points: np.ndarray  # on the map or not


class Ground(NamedTuple):
    """What the estimates are for."""

    share: float  # of the map's area
    is_measured: bool  # rather than estimated from the points

    @property
    def is_whole(self) -> bool:
        return self.is_measured and self.share == 1


@dataclass(frozen=True)
class StratifiedSample:
    """The points that lie on the map."""

    strata: np.ndarray  # each point's, as an index
    mapped: np.ndarray  # each point's class, as an index
    true: np.ndarray
    classes: int
    areas: np.ndarray  # by stratum, as far as the map covers it
    pixels: np.ndarray  # by stratum
    coverage: Coverage | None = None  # if `areas` are themselves estimates

    @cached_property
    def _answered(self) -> StratifiedSample:
        known = self.true != UNKNOWN
        return replace(self, strata=self.strata[known], mapped=self.mapped[known], true=self.true[known])

    @cached_property
    def _sizes(self) -> np.ndarray:
        return np.bincount(self.strata, minlength=len(self.areas))

    @property
    def unsampled_share(self) -> float:
        """Of the area, in strata without a labelled point. The estimates are of the rest; the bounds allow anything."""
        return float(self.areas[self._answered._sizes == 0].sum() / self.areas.sum())

    @cached_property
    def _weights(self) -> np.ndarray:
        return self.areas * (self._sizes > 0) / self.areas[self._sizes > 0].sum()

    def shares(self) -> np.ndarray:
        """The confusion matrix as shares of the area (equation 2)."""
        own = self._answered
        weights = own._weights[own.strata] / own._sizes[own.strata]
        return np.bincount(own.mapped * self.classes + own.true, weights, self.classes**2).reshape(self.classes, -1)

    def overall_accuracy(self) -> Estimate:
        return self._share_of(self.mapped == self.true)

    def figures(self, total_area: float, is_measured: bool = True) -> AdjustedFigures:
        """Unless `total_area` is measured, it comes from the points, and the areas' bounds allow for that."""
        is_open, users, producers, areas = self.true == UNKNOWN, [], [], []
        for label in range(self.classes):
            mapped, true = self.mapped == label, self.true == label
            may_hit = is_open & (mapped | (self.mapped == UNKNOWN))
            users.append(self._bounded(StratifiedSample._ratio, mapped & true, mapped & ~is_open, may_hit, may_hit))
            producers.append(
                self._bounded(StratifiedSample._producers_accuracy, mapped & true, true, may_hit, is_open & ~mapped)
            )
            areas.append(self._share_of(true, is_measured))
        by_class = [np.array(estimates).T for estimates in (users, producers, total_area * np.array(areas))]
        return AdjustedFigures(self.overall_accuracy(), *(Estimate(*parts) for parts in by_class))

    def _share_of(self, hits: np.ndarray, is_measured: bool = True) -> Estimate:
        is_open = self.true == UNKNOWN
        return self._bounded(
            lambda sample, hits, _: sample._proportion(hits, is_measured), hits & ~is_open, ~is_open, is_open, is_open
        )

    def _bounded(
        self,
        estimator: Callable[[StratifiedSample, np.ndarray, np.ndarray], Estimate],
        hits: np.ndarray,
        among: np.ndarray,
        may_hit: np.ndarray,
        may_miss: np.ndarray,
    ) -> Estimate:
        """The value from the points with an answer, and the bounds from the worst and the best answers of the rest."""
        known = self.true != UNKNOWN
        plain = estimator(self._answered, hits[known], among[known])
        if (known.all() and self.coverage is None) or np.isnan(plain.value):
            return plain
        low = min(plain.value, estimator(self, hits, among | may_miss).low)
        high = max(plain.value, estimator(self, hits | may_hit, among | may_hit).high)
        return _estimate(plain.value, 0, low, high)

    def _means(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self.strata, values, len(self.areas)) / np.maximum(self._sizes, 1)

    def _variance(self, values: np.ndarray) -> float:
        """Of the estimated mean (equations 25 and 26)."""
        spread = np.maximum(self._means(values**2.0) - self._means(values) ** 2, 0) / np.maximum(self._sizes - 1, 1)
        return float(self._weights**2 * np.maximum(1 - self._sizes / self.pixels, 0) @ spread)

    def _proportion(self, hits: np.ndarray, is_measured: bool = True) -> Estimate:
        means, known = self._means(hits), float(self.areas[self._sizes > 0].sum() / self.areas.sum())
        value, (lows, highs) = float(self._weights @ means), wilson(means, np.maximum(self._sizes, 1))
        down, up = np.max([self._coverage_errors(means, each) for each in (value, value * is_measured)], axis=0)
        low = known * max(value - float(np.linalg.norm([self._weights * (means - lows), down])), 0)
        high = value + float(np.linalg.norm([self._weights * (highs - means), up]))
        return _estimate(value, self._variance(hits), low, known * (min(high, 1) if is_measured else high) + 1 - known)

    def _coverage_errors(self, means: np.ndarray, centre: float) -> np.ndarray:
        """How far down and up each stratum's true coverage may move a mean, or with a `centre` of 0 a total."""
        if self.coverage is None:
            return np.zeros((2, len(means)))
        areas, shares, points = self.coverage
        changes = areas * (np.array(wilson(shares, points)) - shares) / self.areas.sum()
        least, most = means, np.where(self._sizes > 0, means, 1)
        return np.array([(changes * (centre - least)).max(axis=0), (changes * (most - centre)).max(axis=0)])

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
