"""The recommended classifier.

Superpixels -> colour, texture, context and shape -> samples grown into their objects -> extremely randomised trees
-> votes averaged within objects, weighed by class frequency and pulled to drawn pixels -> edge-aware graph cut.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...data.samples import Samples
from ...data.tiles import Tile, Window
from ...learning.forest import Forest
from ...runtime.checks import require, require_array, require_range
from ...runtime.job import Job
from ..base import FitContext, Method, Prediction
from ..shared_smoothing import SMOOTHING_MARGIN, smoothed, smoothing_bytes_per_pixel
from .features import FeatureExtractor, Superpixels
from .pins import Pins
from .rows import Rows, collect_rows
from .settings import ClassifySettings

_USUAL_SPACING, _WIDEST_METRES, _LEAST_SUPERPIXELS = 5, 25, 10_000
_WIDEST_SPACING, _FINEST_METRES, _MANY_SUPERPIXELS = 8, 0.8, 200_000
_LEAST_AGREEMENT = 0.7  # a grown superpixel's votes for its class, against those for the favourite
_SCREENING_TREES = 20
_LEAST_SPLIT = 0.01  # of a class's weight
_RAREST = 0.04  # No class's frequency counts as less than this share of the average, or it might vanish.
_GENEROSITY_POWER = 0.8
_FEW_SHAPES = 6  # of the typical class
_VOTE_STEPS = 2
_PIN_STEPS, _PIN_PULL = 24, 3.0  # how far, and how hard, drawn pixels draw the rest of their object to their class
_CORRECTION_PULL = 20.0  # times as hard, where the forest contradicts them
_DOUBT = 0.1  # added to each probability before the cut: a forest's zero is no certainty


@dataclass(frozen=True)
class Fitted:
    describer: FeatureExtractor
    forest: Forest
    class_weights: np.ndarray  # float32 (classes,)
    pins: Pins

    def check(self, settings: ClassifySettings, channels: int, classes: int) -> None:
        self.describer.check(channels)
        require(channels > self.describer.has_height, "height")
        self.forest.check(self.describer.layout(settings).features.shape[1], classes, settings.trees)
        require_array("class weights", self.class_weights, np.float32, classes)
        require_range("class weights", self.class_weights, 1e-3, 1e3)
        self.pins.check(classes)


def settle(settings: ClassifySettings, extent: Window, pixel_size: float) -> ClassifySettings:
    """Small or coarse images show objects of few pixels. In large, fine ones wider superpixels save time at no loss.

    The samples have no say, or each would change the features.
    """
    at_most = min(np.sqrt(extent.area / _LEAST_SUPERPIXELS), _WIDEST_METRES / pixel_size if pixel_size else np.inf)
    at_least = min(np.sqrt(extent.area / _MANY_SUPERPIXELS), _FINEST_METRES / pixel_size if pixel_size else 0)
    automatic = int(np.clip(round(np.clip(_USUAL_SPACING, at_least, at_most)), 1, _WIDEST_SPACING))
    return replace(settings, superpixel_spacing=settings.superpixel_spacing or automatic)


def fit(context: FitContext, settings: ClassifySettings) -> Fitted:
    describer = context.cache.fetch(
        "extractor", lambda: FeatureExtractor.fit(context.excerpt, settings.superpixel_spacing, context.generator())
    )
    classes, job = context.class_count, context.job.part(0.7, 1)
    rows, grown, on_grid, pins = collect_rows(context, describer, settings)
    if settings.grow_samples:
        votes = _grow_forest(rows, _SCREENING_TREES, context.seed + 1, job.part(0, 0.1)).vote_shares(
            grown.features, classes
        )
        plausible = votes[np.arange(len(votes)), grown.labels] >= _LEAST_AGREEMENT * votes.max(axis=1)
        rows = Rows.joined(rows, grown.where(plausible))
    surroundings = context.cache.fetch("layout", lambda: describer.layout(settings)).surroundings
    if surroundings and np.median(_shape_counts(context.samples)) <= _FEW_SHAPES:
        rows = Rows.joined(rows, _in_other_surroundings(rows, surroundings, context.generator(1)))
    forest = _grow_forest(rows, settings.trees, context.seed, job.part(0.1, 1))
    first_map = np.concatenate(
        list(job.part(1, 1).map(lambda part: forest.vote_shares(part, classes), np.array_split(on_grid, 4)))
    )
    return Fitted(describer, forest, _class_weights(first_map, context.samples, settings.prior_weight), pins)


def predict(fitted: Fitted, settings: ClassifySettings, classes: int, tile: Tile) -> Prediction:
    superpixels = fitted.describer.describe(tile, settings)
    tile.check()
    inner = tile.trimmed(SMOOTHING_MARGIN)
    regions = np.ascontiguousarray(superpixels.regions[inner.window.within(tile.window)])
    # The outer margin and nodata only lend context, so the forest is spared them.
    needed = np.zeros(len(superpixels.features), bool)
    needed[regions[inner.valid]] = True
    seeds = _drawn_shares(fitted.pins, tile, superpixels, classes)
    if seeds is not None:
        needed |= superpixels.diffusion.from_seeds(seeds, _VOTE_STEPS).any(axis=1)
    votes = np.full((len(superpixels.features), classes), 1 / classes, np.float32)
    votes[needed] = fitted.forest.vote_shares(superpixels.features, classes, needed)
    shares = superpixels.diffusion(votes, _VOTE_STEPS if settings.smoothing else 0) * fitted.class_weights
    shares /= shares.sum(axis=1, keepdims=True)
    if seeds is not None:
        pulls = seeds + _CORRECTION_PULL * (seeds * (1 - shares)) ** 2
        shares += _PIN_PULL * superpixels.diffusion.from_seeds(pulls, _PIN_STEPS)
        shares /= shares.sum(axis=1, keepdims=True)
    labels, probabilities = smoothed(
        shares.take(regions, axis=0), inner, fitted.describer.guide, settings.smoothing, regions=regions, doubt=_DOUBT
    )
    rows, columns, drawn = fitted.pins.within(inner.trimmed(0))
    labels[rows, columns], probabilities[rows, columns] = drawn, np.eye(classes, dtype=np.float32)[drawn]
    return Prediction(labels, probabilities)


def margin(settings: ClassifySettings) -> int:
    return settings.margin


def bytes_per_pixel(settings: ClassifySettings, channels: int, classes: int) -> int:
    return (
        60 + 4 * channels + 2400 // min(settings.superpixel_spacing or 4, 4) ** 2 + smoothing_bytes_per_pixel(classes)
    )


def _in_other_surroundings(rows: Rows, surroundings: Sequence[slice], generator: np.random.Generator) -> Rows:
    """A copy in which each kind of surroundings comes from another row of the class.

    Together they single out the few places that were drawn, and the trees would learn those in place of the class.
    With many shapes there is no such danger, and the copy would only blur the boundaries.
    """
    features, by_class = rows.features.copy(), np.argsort(rows.labels, kind="stable")
    for columns in surroundings:
        features[by_class, columns] = rows.features[np.lexsort((generator.random(len(features)), rows.labels)), columns]
    return rows._replace(features=features)


def _drawn_shares(pins: Pins, tile: Tile, superpixels: Superpixels, classes: int) -> np.ndarray | None:
    """How fully each class is drawn on each superpixel: a stroke that only grazes one says little of it."""
    (rows, columns, labels), count = pins.within(tile), len(superpixels.features)
    if not len(rows):
        return None
    drawn = np.bincount(superpixels.regions[rows, columns] * np.int64(classes) + labels, minlength=count * classes)
    return np.minimum(drawn.reshape(count, classes) * (2 * count / superpixels.regions.size), 1).astype(np.float32)


def _class_weights(first_map: np.ndarray, samples: Samples, prior_weight: float) -> np.ndarray:
    """Users draw about as much of a rare class as of a common one, so frequencies come from a first map's votes.

    A rare class wins doubtful ground beyond its own, so clear wins count for more. A class that is drawn in larger
    shapes than the rest has shown more of its variety, and wins too much as well, the more so the fewer they have.
    """
    winners, ranked = first_map.argmax(axis=1), np.sort(first_map, axis=1)
    wins, leads = (
        np.bincount(winners, weights, first_map.shape[1]) + 1 for weights in (None, ranked[:, -1] - ranked[:, -2])
    )
    frequencies = np.sqrt(wins * leads)
    shapes = _shape_counts(samples)
    sizes = np.bincount(samples.labels) / shapes
    generosity = np.maximum(sizes / np.median(sizes), 1) ** (_GENEROSITY_POWER / np.sqrt(np.median(shapes)))
    return (np.maximum(frequencies / frequencies.mean(), _RAREST) ** prior_weight / generosity).astype(np.float32)


def _shape_counts(samples: Samples) -> np.ndarray:
    return np.bincount(samples.labels[np.unique(samples.groups, return_index=True)[1]])


def _grow_forest(rows: Rows, trees: int, seed: int, job: Job) -> Forest:
    """Every class weighs the same, however much of it was drawn."""
    weights = rows.weights / np.bincount(rows.labels, rows.weights)[rows.labels]
    return Forest.fit(rows.features, rows.labels, weights, trees, seed, job.map, _LEAST_SPLIT)


METHOD = Method(ClassifySettings, Fitted, fit, predict, margin, bytes_per_pixel, settle)
