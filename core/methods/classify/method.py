"""The recommended classifier.

Superpixels -> colour, texture, context and shape -> samples grown into their objects -> extremely randomised trees
-> votes averaged within objects and weighed by class frequency -> edge-aware graph cut.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...data.samples import Samples
from ...data.tiles import Tile, Window
from ...learning.forest import Forest
from ...runtime.checks import require_array, require_range
from ...runtime.job import Job
from ..base import FitContext, Method, Prediction
from ..shared_smoothing import smoothed, smoothing_bytes_per_pixel
from .features import REACH, FeatureExtractor
from .rows import Rows, collect_rows
from .settings import ClassifySettings

_WIDEST_SPACING, _WIDEST_METRES, _LEAST_SUPERPIXELS = 5, 25, 10_000
_LEAST_AGREEMENT = 0.7  # a grown patch's votes for its class, against those for the favourite
_SCREENING_TREES = 30
_RAREST = 0.3  # No class's frequency counts as less than this share of the average, or it might vanish.
_ENOUGH_SHAPES, _LIFT_POWER = 12, 0.35
_VOTE_STEPS = 2
_DOUBT = 0.1  # added to each probability before the cut: a forest's zero is no certainty


@dataclass(frozen=True)
class Fitted:
    describer: FeatureExtractor
    forest: Forest
    class_weights: np.ndarray  # float32 (classes,)

    def check(self, settings: ClassifySettings, channels: int, classes: int) -> None:
        self.describer.check(channels)
        self.forest.check(self.describer.feature_count(settings), classes, settings.trees)
        require_array("class weights", self.class_weights, np.float32, classes)
        require_range("class weights", self.class_weights, 1e-3, 1e3)


def settle(settings: ClassifySettings, extent: Window, pixel_size: float) -> ClassifySettings:
    """Small or coarse images show objects of few pixels. The samples have no say, or each would change the features."""
    widest = min(np.sqrt(extent.area / _LEAST_SUPERPIXELS), _WIDEST_METRES / pixel_size if pixel_size else np.inf)
    automatic = int(np.clip(round(widest), 1, _WIDEST_SPACING))
    return replace(settings, superpixel_spacing=settings.superpixel_spacing or automatic)


def fit(context: FitContext, settings: ClassifySettings) -> Fitted:
    describer = context.cache.fetch(
        "extractor", lambda: FeatureExtractor.fit(context.excerpt, settings.superpixel_spacing, context.generator())
    )
    samples, classes, job = context.samples, context.class_count, context.job.part(0.7, 1)
    rows, grown, on_grid = collect_rows(context, describer, settings)
    if settings.grow_samples:
        votes = _grow_forest(rows, _SCREENING_TREES, context.seed + 1, job.part(0, 0.1)).vote_shares(
            grown.features, classes
        )
        plausible = votes[np.arange(len(votes)), grown.labels] >= _LEAST_AGREEMENT * votes.max(axis=1)
        rows = Rows.joined(rows, grown.where(plausible))
    forest = _grow_forest(rows, settings.trees, context.seed, job.part(0.1, 1))
    first_map = forest.vote_shares(on_grid, classes)
    return Fitted(describer, forest, _class_weights(first_map, samples, settings.prior_weight))


def predict(fitted: Fitted, settings: ClassifySettings, classes: int, tile: Tile) -> Prediction:
    superpixels = fitted.describer.describe(tile, settings)
    tile.check()
    inner = tile.trimmed(REACH // 3)
    regions = superpixels.regions[inner.window.within(tile.window)]
    # The outer margin only lends context, so the forest is spared it.
    needed = np.flatnonzero(np.bincount(regions.ravel()))
    votes = np.full((len(superpixels.features), classes), 1 / classes, np.float32)
    votes[needed] = fitted.forest.vote_shares(superpixels.features[needed], classes)
    shares = (
        fitted.describer.diffusion(superpixels)(votes, _VOTE_STEPS if settings.smoothing else 0) * fitted.class_weights
    )
    shares /= shares.sum(axis=1, keepdims=True)
    guide = fitted.describer.guide
    return smoothed(shares.take(regions, axis=0), inner, guide, settings.smoothing, regions=regions, doubt=_DOUBT)


def margin(settings: ClassifySettings) -> int:
    return REACH


def bytes_per_pixel(settings: ClassifySettings, channels: int, classes: int) -> int:
    return (
        60 + 4 * channels + 2400 // min(settings.superpixel_spacing or 4, 4) ** 2 + smoothing_bytes_per_pixel(classes)
    )


def _class_weights(first_map: np.ndarray, samples: Samples, prior_weight: float) -> np.ndarray:
    """Users draw about as much of a rare class as of a common one, so frequencies come from a first map's votes.

    A class of few shapes gets a lift, because the forest has seen little of its variety and votes for it too seldom.
    """
    shapes = np.bincount(samples.labels[np.unique(samples.groups, return_index=True)[1]])
    lift = (_ENOUGH_SHAPES / np.minimum(shapes, _ENOUGH_SHAPES)) ** _LIFT_POWER
    counts = np.bincount((first_map * lift).argmax(axis=1), minlength=len(lift)) + 1
    return (lift * np.maximum(counts / counts.mean(), _RAREST) ** prior_weight).astype(np.float32)


def _grow_forest(rows: Rows, trees: int, seed: int, job: Job) -> Forest:
    """Every class weighs the same, however much of it was drawn."""
    weights = rows.weights / np.bincount(rows.labels, rows.weights)[rows.labels]
    return Forest.fit(rows.features, rows.labels, weights, trees, seed, job.map)


METHOD = Method(ClassifySettings, Fitted, fit, predict, margin, bytes_per_pixel, settle)
