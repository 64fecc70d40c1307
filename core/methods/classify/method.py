"""The recommended classifier.

Superpixels -> colour, texture, context and shape -> samples grown into their objects -> extremely randomised trees
-> votes averaged within objects and weighed by class frequency -> edge-aware graph cut.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...data.samples import Samples
from ...data.tiles import Tile
from ...learning.forest import Forest
from ...regions.partition import first_pixels, region_means
from ...runtime.checks import require_array, require_range
from ...runtime.job import Job
from ...runtime.randomness import position_noise, ranks_within
from ..base import FitContext, Method, Prediction
from ..region_samples import cover_of_regions
from ..shared_smoothing import smoothed, smoothing_bytes_per_pixel
from .features import REACH, FeatureExtractor, Superpixels
from .settings import ClassifySettings

_WIDEST_SPACING = 5
_SAMPLE_CELL = 32
_GROWTH_STEPS = 16
_GROWTH_REACH = 48  # pixels
_LEAST_GROWTH = 0.01  # the chance that a walk from a patch ends on a sample
_LEAST_PURITY = 0.8
_LEAST_AGREEMENT = 0.7  # a grown patch's votes for its class, against those for the favourite
_SCREENING_TREES = 30
_DRAWN_PER_CLASS, _GROWN_PER_CLASS, _MOST_ROWS = 1500, 1500, 40_000
_GRID_STEP = 12  # pixels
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


class _Rows(NamedTuple):
    """Training rows for the forest, one a superpixel."""

    features: np.ndarray
    labels: np.ndarray
    weights: np.ndarray
    priorities: np.ndarray  # fixed by position, so that order and choice do not depend on the tiles

    def where(self, chosen: np.ndarray) -> _Rows:
        return _Rows(*(column[chosen] for column in self))

    def thinned(self, per_class: int) -> _Rows:
        order = np.lexsort((self.labels, self.priorities))
        return self.where(order[ranks_within(self.labels, self.priorities)[order] < per_class])

    @staticmethod
    def joined(*parts: _Rows) -> _Rows:
        return _Rows(*map(np.concatenate, zip(*parts)))


def settle(settings: ClassifySettings, class_spacing: float) -> ClassifySettings:
    automatic = int(np.clip(round(class_spacing / 4), 1, _WIDEST_SPACING))
    return replace(settings, superpixel_spacing=settings.superpixel_spacing or automatic)


def fit(context: FitContext, settings: ClassifySettings) -> Fitted:
    describer = FeatureExtractor.fit(context.excerpt, settings.superpixel_spacing, context.generator())
    samples, classes, job = context.samples, context.class_count, context.job.part(0.7, 1)
    areas = [samples[own].bounds().grown(_GROWTH_REACH) for _, own in samples.by_cell(_SAMPLE_CELL)]
    most = _MOST_ROWS // 2 // classes

    def rows_in(tile: Tile) -> tuple[_Rows, _Rows, np.ndarray]:
        superpixels = describer.describe(tile, settings)
        drawn, grown = _labelled_rows(
            tile, superpixels, describer, samples[tile.window.holds(samples.rows, samples.columns)]
        )
        return drawn, grown.thinned(min(_GROWN_PER_CLASS, most)), _grid_features(tile, superpixels, context)

    found = context.visit_areas([*areas, *(tile.core for tile in context.excerpt.tiles)], REACH, rows_in)
    drawn_parts, grown_parts, on_grid = zip(*found)
    rows = _Rows.joined(*drawn_parts).thinned(min(_DRAWN_PER_CLASS, most))
    if settings.grow_samples:
        grown = _Rows.joined(*grown_parts).thinned(min(_GROWN_PER_CLASS, most))
        votes = _grow_forest(rows, _SCREENING_TREES, context.seed + 1, job.part(0, 0.1)).vote_shares(
            grown.features, classes
        )
        plausible = votes[np.arange(len(votes)), grown.labels] >= _LEAST_AGREEMENT * votes.max(axis=1)
        rows = _Rows.joined(rows, grown.where(plausible))
    forest = _grow_forest(rows, settings.trees, context.seed, job.part(0.1, 1))
    first_map = forest.vote_shares(np.concatenate(on_grid), classes)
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


def _labelled_rows(
    tile: Tile, superpixels: Superpixels, describer: FeatureExtractor, samples: Samples
) -> tuple[_Rows, _Rows]:
    """The superpixels under samples, and those to which a walk among like colours carries the samples' class.

    A superpixel belongs to the tile that holds its first pixel.
    """
    anchors = np.array(first_pixels(superpixels.regions)) + np.array(tile.origin)[:, None]
    owned = tile.core.holds(*anchors)

    def rows_of(regions: np.ndarray, labels: np.ndarray, weights: np.ndarray) -> _Rows:
        rows = _Rows(superpixels.features[regions], labels, weights, position_noise(tile.seed, *anchors[:, regions]))
        return rows.where(owned[regions])

    if not len(samples):
        nothing = rows_of(*np.empty((3, 0), np.int64))
        return nothing, nothing
    owners, cover = cover_of_regions(superpixels.regions, tile.window, samples)
    owners, labels, cover = owners[cover > 0], samples.labels[cover > 0], cover[cover > 0]
    seeds = np.zeros((len(owned), labels.max() + 1), np.float32)
    seeds[owners, labels] = 1
    reached = describer.diffusion(superpixels)(seeds, _GROWTH_STEPS)
    strength = reached.max(axis=1)
    has_data = region_means(superpixels.regions, tile.valid[None])[:, 0] == 1
    grown = np.flatnonzero(
        (strength > _LEAST_GROWTH) & (strength > _LEAST_PURITY * reached.sum(axis=1)) & ~seeds.any(axis=1) & has_data
    )
    drawn_weights = np.sqrt(np.minimum(cover / describer.spacing**2, 1))
    return rows_of(owners, labels, drawn_weights), rows_of(
        grown, reached[grown].argmax(axis=1), np.sqrt(strength[grown])
    )


def _grid_features(tile: Tile, superpixels: Superpixels, context: FitContext) -> np.ndarray:
    """The features on a regular grid over the excerpt's part of the core."""
    points = np.zeros(tile.window.shape, bool)
    for cell in (part.core.clipped(tile.core) for part in context.excerpt.tiles):
        if cell.area:
            points[cell.within(tile.window)][
                -cell.top % _GRID_STEP :: _GRID_STEP, -cell.left % _GRID_STEP :: _GRID_STEP
            ] = True
    return superpixels.features[superpixels.regions[points & tile.valid]]


def _class_weights(first_map: np.ndarray, samples: Samples, prior_weight: float) -> np.ndarray:
    """Users draw about as much of a rare class as of a common one, so frequencies come from a first map's votes.

    A class of few shapes gets a lift, because the forest has seen little of its variety and votes for it too seldom.
    """
    shapes = np.bincount(samples.labels[np.unique(samples.groups, return_index=True)[1]])
    lift = (_ENOUGH_SHAPES / np.minimum(shapes, _ENOUGH_SHAPES)) ** _LIFT_POWER
    counts = np.bincount((first_map * lift).argmax(axis=1), minlength=len(lift)) + 1
    return (lift * np.maximum(counts / counts.mean(), _RAREST) ** prior_weight).astype(np.float32)


def _grow_forest(rows: _Rows, trees: int, seed: int, job: Job) -> Forest:
    """Every class weighs the same, however much of it was drawn."""
    weights = rows.weights / np.bincount(rows.labels, rows.weights)[rows.labels]
    return Forest.fit(rows.features, rows.labels, weights, trees, seed, job.map)


METHOD = Method(ClassifySettings, Fitted, fit, predict, margin, bytes_per_pixel, settle)
