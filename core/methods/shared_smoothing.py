"""The SMOOTHING step of the methods that have none of their own, and of vhr:smooth."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..data.tiles import Tile
from ..features.spectra import Projection
from ..regions.graph import uniform_weights
from ..regions.slic import slic
from ..regions.smoothing import costs_of, edge_aware_weights, smooth_labels, typical_contrast
from ..runtime.checks import require_range
from .base import Excerpt, Prediction

SMOOTHING_MARGIN = 32
SUPERPIXEL_SPACING = 4
_GUIDE_CHANNELS = 3
_COMPACTNESS = 0.5


@dataclass(frozen=True)
class Guide:
    """The colours whose edges superpixels and class boundaries follow."""

    colours: Projection
    contrast: float

    @staticmethod
    def fit(excerpt: Excerpt) -> Guide:
        colours = excerpt.colour_components(_GUIDE_CHANNELS)
        return Guide(colours, typical_contrast([(colours.of_image(tile.pixels), tile.valid) for tile in excerpt.tiles]))

    def superpixels(self, tile: Tile, spacing: int = SUPERPIXEL_SPACING) -> np.ndarray:
        return slic(self.colours.of_image(tile.pixels), tile.origin, spacing, _COMPACTNESS)

    def weights(self, tile: Tile) -> np.ndarray:
        return edge_aware_weights(self.colours.of_image(tile.pixels), tile.valid, self.contrast)

    def check(self, channels: int) -> None:
        self.colours.check(channels, _GUIDE_CHANNELS)
        require_range("contrast", self.contrast, 1e-6)


def smoothed(
    probabilities: np.ndarray,
    tile: Tile,
    guide: Guide,
    strength: float,
    edge_aware: bool = True,
    regions: np.ndarray | None = None,
    doubt: float = 0.0,
    steps: int = 4,
) -> Prediction:
    """Label the tile's core from `probabilities` that cover its whole window. `doubt` is added to each for the cut.

    Two `steps` join a pixel to four neighbours, and four to eight.
    """
    core = tile.core_slices
    if strength == 0:
        return Prediction(probabilities[core].argmax(axis=2).astype(np.uint8), probabilities[core])
    costs = costs_of(probabilities + np.float32(doubt))
    costs[~tile.valid] = 0
    weights = (guide.weights(tile) if edge_aware else uniform_weights(tile.valid))[:steps]
    weights *= np.float32(strength)
    labels = smooth_labels(costs, weights, guide.superpixels(tile) if regions is None else regions, tile.check)
    return Prediction(labels[core], probabilities[core])


def smoothing_bytes_per_pixel(classes: int) -> int:
    return 120 + 14 * classes
