"""What a sample still supports once some of its points are gone, have no answer, or miss the map.

A point without an answer may be left out if that has nothing to do with its place, which only the random order can
show: checking stopped early, or a stretch was skipped. Any other such point may hide an error, and stays in the
sample as an unknown.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..stratified import Coverage, Ground

# Two measures of the same ground differ by less than this share.
SAME_GRID, OTHER_GRID = 0.002, 0.02
_BY_CHANCE = 0.001


class MapSize(NamedTuple):
    pixels: Mapping[int, int]  # by code
    area: float
    within: float  # the area inside the grid that was sampled; all of it if that is unknown


def skipped_in_order(is_open: np.ndarray) -> np.ndarray:
    """Of points in their random order, the open ones at either end or in a run too long to be chance."""
    answered, skipped = np.flatnonzero(~is_open), is_open.copy()
    if len(answered) > 1:
        span = answered[-1] - answered[0] + 1
        runs = np.diff(answered) - 1
        is_long = span * (1 - len(answered) / span) ** runs < _BY_CHANCE
        skipped[answered[0] : answered[-1]] &= np.repeat(is_long, runs + 1)
    return skipped


def fills_map(areas: np.ndarray, drawn: np.ndarray, on_map: np.ndarray, size: MapSize, tolerance: float) -> bool:
    """Whether a smaller map holds as many points as it should, so that those that are gone can all lie off it.

    The arrays are by stratum.
    """
    shares = on_map / drawn
    error = np.sqrt(areas**2 @ (shares * (1 - shares) / drawn))
    return bool(size.within < (1 - tolerance) * areas.sum() and size.within <= areas @ shares + 2.5 * error)


def ground_of(coverage: Coverage, size: MapSize, fills_frame: bool, tolerance: float) -> Ground:
    """`fills_frame` says that the strata made up the whole grid that was sampled, so that its outline is theirs."""
    sampled, is_measured = float(coverage.areas.sum()), True
    if fills_frame:
        area = size.within
    elif (coverage.shares == 1).all() and size.within >= (1 - tolerance) * sampled:
        area = size.within if size.within <= (1 + tolerance) * sampled else sampled
    else:
        area, is_measured = min(float(coverage.areas @ coverage.shares), size.within), False
    share = area / size.area
    return Ground(1.0 if share > 1 - SAME_GRID else share, is_measured)
