"""The ground beneath a surface model, estimated from the surface alone."""

from __future__ import annotations

import numpy as np

from ..runtime.late import ndimage

# In cells. Objects up to the opening's width stand out from the ground.
_TREND_SIGMA, _OPENING, _SMOOTHING_SIGMA = 12, 25, 3
RELIEF_REACH = 3 * _TREND_SIGMA + _OPENING + 3 * _SMOOTHING_SIGMA


def estimate_ground(surface: np.ndarray, valid: np.ndarray) -> np.ndarray:
    """An opening alone cuts into objects on a slope, so the slope is taken out first and put back after."""
    if not valid.any():
        return np.full(surface.shape, np.nan)
    trend = _local_planes(np.where(valid, surface, 0).astype(np.float64), valid)
    lowest = ndimage.minimum_filter(np.where(valid, surface - trend, np.inf), _OPENING, mode="nearest")
    opened = ndimage.maximum_filter(np.where(np.isfinite(lowest), lowest, -np.inf), _OPENING, mode="nearest")
    known = np.isfinite(opened)
    sums, weights = (
        ndimage.gaussian_filter(plane, _SMOOTHING_SIGMA, truncate=3)
        for plane in (np.where(known, opened, 0), known * 1.0)
    )
    return np.where(weights > 0, trend + sums / np.maximum(weights, 1e-12), np.nan)


def _local_planes(surface: np.ndarray, valid: np.ndarray) -> np.ndarray:
    """At each cell, the plane that best fits its surroundings. Unlike a blur, it is right at edges and gaps."""

    def blurred(plane: np.ndarray) -> np.ndarray:
        return ndimage.gaussian_filter(plane * valid, _TREND_SIGMA, mode="constant", truncate=3)

    weights = np.maximum(blurred(np.ones(valid.shape)), 1e-12)
    y, x = np.asarray(np.indices(valid.shape, np.float64))  # Some numpy stubs type the bare rows as scalars.
    mean_y, mean_x, mean = (blurred(plane) / weights for plane in (y, x, surface))
    yy, xx = (blurred(axis * axis) / weights - centre**2 + 1e-3 for axis, centre in ((y, mean_y), (x, mean_x)))
    xy = blurred(x * y) / weights - mean_x * mean_y
    rise_y, rise_x = (blurred(axis * surface) / weights - centre * mean for axis, centre in ((y, mean_y), (x, mean_x)))
    determinant = np.maximum(yy * xx - xy * xy, 1e-9)
    return (
        mean + ((rise_y * xx - rise_x * xy) * (y - mean_y) + (rise_x * yy - rise_y * xy) * (x - mean_x)) / determinant
    )
