"""Area-adjusted accuracy and areas, with the map's classes as strata (Olofsson et al. 2014, equations 1 to 11)."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .confusion import ratio

Z_95 = 1.96


class Estimate(NamedTuple):
    """Numbers or arrays; NaN where undefined."""

    value: Any
    margin: Any  # half of the symmetric 95% interval
    low: Any = np.nan  # with `high`, a sounder interval, where the sample's design is known
    high: Any = np.nan


class AdjustedFigures(NamedTuple):
    overall_accuracy: Estimate
    users_accuracy: Estimate
    producers_accuracy: Estimate
    areas: Estimate


def adjust_for_area(counts: np.ndarray, mapped_areas: np.ndarray) -> AdjustedFigures:
    """A mapped class with no sample leaves the estimates undefined; with only one, their intervals."""
    weights = ratio(mapped_areas, mapped_areas.sum())[:, None]
    sampled = counts.sum(axis=1, keepdims=True)
    within = ratio(counts, sampled)
    within_variances = ratio(within * (1 - within), sampled - 1)
    # A class that the map lacks is no stratum.
    shares = np.where(weights > 0, weights * within, 0)
    variances = np.where(weights > 0, weights**2 * within_variances, 0)
    true_shares, own_variances = shares.sum(axis=0), np.diag(variances)
    producers = ratio(np.diag(shares), true_shares)
    others_variances = np.maximum(variances.sum(axis=0) - own_variances, 0)
    producers_variances = ratio((1 - producers) ** 2 * own_variances + producers**2 * others_variances, true_shares**2)

    def estimate(value: Any, variance: Any) -> Estimate:
        return Estimate(value, Z_95 * np.sqrt(variance))

    return AdjustedFigures(
        estimate(float(np.trace(shares)), float(own_variances.sum())),
        estimate(np.diag(within), np.diag(within_variances)),
        estimate(producers, producers_variances),
        estimate(true_shares * mapped_areas.sum(), variances.sum(axis=0) * mapped_areas.sum() ** 2),
    )
