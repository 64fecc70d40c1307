"""How far doubtful votes lean to each class."""

from __future__ import annotations

import numpy as np

from ...data.samples import Samples

_RAREST = 0.04  # No class's frequency counts as less than this share of the average, or it might vanish.
_GENEROSITY_POWER = 0.8  # of a class's shapes' size against the typical class's, when each has one shape


def frequency_weights(first_map: np.ndarray, prior_weight: float) -> np.ndarray:
    """Users draw about as much of a rare class as of a common one, so frequencies come from a first map's votes.

    A rare class wins doubtful ground beyond its own, so clear wins count for more.
    """
    winners, ranked = first_map.argmax(axis=1), np.sort(first_map, axis=1)
    wins, leads = (
        np.bincount(winners, weights, first_map.shape[1]) + 1 for weights in (None, ranked[:, -1] - ranked[:, -2])
    )
    frequencies = np.sqrt(wins * leads)
    return np.maximum(frequencies / frequencies.mean(), _RAREST) ** prior_weight


def generosity(samples: Samples) -> np.ndarray:
    """A class drawn in larger shapes has shown more of its variety, and wins too much, the more so the fewer shapes."""
    shapes = samples.shape_counts()
    sizes = np.bincount(samples.labels) / shapes
    return np.maximum(sizes / np.median(sizes), 1) ** (_GENEROSITY_POWER / np.sqrt(np.median(shapes)))
