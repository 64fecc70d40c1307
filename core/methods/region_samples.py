"""From labelled pixels to labelled superpixels."""

from __future__ import annotations

import numpy as np

from ..data.samples import Samples
from ..data.tiles import Window

# A superpixel that a polygon merely grazes mostly shows something else.
_LEAST_COVER = 0.3


def cover_of_regions(regions: np.ndarray, window: Window, samples: Samples) -> tuple[np.ndarray, np.ndarray]:
    """Each sample's region, and a count: one sample stands for all of its class in that region, the others get 0.

    Regions that hold far fewer of a shape's samples than its fullest region count 0 as well.
    """
    owners = regions[samples.positions_in(window)]
    order = np.argsort(samples.priorities, kind="stable")
    pairs = owners.astype(np.int64) * (samples.labels.max() + 1) + samples.labels
    _, first, counts = np.unique(pairs[order], return_index=True, return_counts=True)
    cover = np.zeros(len(samples), np.int64)
    cover[order[first]] = counts
    _, shape_of = np.unique(samples.groups, return_inverse=True)
    fullest = np.zeros(shape_of.max() + 1, np.int64)
    np.maximum.at(fullest, shape_of, cover)
    return owners, np.where(cover >= _LEAST_COVER * fullest[shape_of], cover, 0)
