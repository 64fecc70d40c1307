"""Topographic map + SVM, after the paper on geometrical features of VHR multispectral images.

Tree of shapes -> each pixel's most contrasted shape (section 2.1, equation 1) -> the most contrasted band
(section 2.2, equation 2) -> the bands with log area and log perimeter (equation 3) -> Gaussian SVM (section 3).
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np

from ...data.samples import Samples
from ...data.tiles import Tile
from ...features.spectra import Projection, affine, fit_grey_levels, grey_levels, leading_bands, spread_of
from ...features.tree_of_shapes import shape_features, total_variation
from ...learning.folds import tuning_folds
from ...learning.svm import Svm, SvmParameters, Trial, cross_validate, fit_svm
from ...runtime.checks import require, require_array, require_range
from ..base import Excerpt, FitContext, Method, Prediction
from ..shared_smoothing import Guide, smoothed, smoothing_bytes_per_pixel
from .settings import TopographicSvmSettings

_FOLDS = 5
_GAMMAS = (0.3, 1.5, 8.0)  # over the number of bands
_PENALTIES = (3.0, 50.0)
_TUNING_SAMPLES = 1200
_MOST_SAMPLES = 6000  # Their kernel matrix is held in memory.
_CUT_MARGIN = 64  # The SVM is unsure over wide areas, across which a cut carries labels far.
_SADDLE_MARGIN = 32  # How shapes join at a saddle point depends on what encloses them.
# A wide shape's outline may lie beyond the tile, so it is given a contrast that noise and ripples seldom reach.
_LARGE_IN_GRADIENTS, _LARGE_IN_DEVIATIONS = 1.5, 0.4


@dataclass(frozen=True)
class ShapeBands:
    stretch: Projection
    variations: np.ndarray  # float32 (bands,)
    large_contrasts: tuple[float, ...]  # in grey levels, for each band's shapes that are too wide to measure

    @staticmethod
    def fit(excerpt: Excerpt, most_bands: int) -> ShapeBands:
        stretch = fit_grey_levels(excerpt.pixels, leading_bands(excerpt.pixels, most_bands))
        bands = [(grey_levels(stretch, tile.pixels), tile.valid) for tile in excerpt.tiles]
        variations, spreads = total_variation(bands), stretch.of_rows(excerpt.pixels).std(axis=0)
        large_contrasts = np.maximum(_LARGE_IN_GRADIENTS * variations, _LARGE_IN_DEVIATIONS * spreads)
        return ShapeBands(stretch, variations, tuple(large_contrasts.tolist()))

    def features(self, tile: Tile, blur: float, reach: int, least_contrast: float) -> np.ndarray:
        bands = grey_levels(self.stretch, tile.pixels)
        # A tile no wider than the reach is a whole image, all of whose shapes can be measured.
        is_wider = max(tile.window.shape) > reach
        large_contrasts = np.array(self.large_contrasts if is_wider and self.large_contrasts else 0, np.float32)
        least_contrasts = np.maximum(least_contrast * self.variations, large_contrasts)
        return shape_features(bands, self.variations, blur, reach, least_contrasts, tile.check)

    def check(self, channels: int, most_bands: int) -> None:
        self.stretch.check(channels, most_bands)
        require_array("variations", self.variations, np.float32, self.stretch.size)
        require_range("variations", self.variations, 1e-3)
        require(len(self.large_contrasts) in (0, self.stretch.size), "large contrasts")  # Format 1 has none.
        require(all(0 <= contrast < 1e6 for contrast in self.large_contrasts), "large contrasts")


@dataclass(frozen=True)
class Fitted:
    shapes: ShapeBands
    weighting: Projection  # of equation 3's vector: the bands, log area, log perimeter
    svm: Svm
    guide: Guide

    def check(self, settings: TopographicSvmSettings, channels: int, classes: int) -> None:
        self.shapes.check(channels, settings.shape_bands)
        self.weighting.check(channels + 2, channels + 2)
        self.svm.check(self.weighting.size, classes)
        self.guide.check(channels)


def fit(context: FitContext, settings: TopographicSvmSettings) -> Fitted:
    shapes = ShapeBands.fit(context.excerpt, settings.shape_bands)

    def features_at(tile: Tile, samples: Samples) -> tuple[np.ndarray]:
        return (_describe(tile, shapes, settings)[(slice(None), *samples.positions_in(tile.window))].T,)

    samples = context.samples.thinned(min(settings.samples, _MOST_SAMPLES // context.class_count))
    (features,) = context.gather(samples, margin(settings), features_at)
    weighting, parameters, trial = _tune(features, samples, context, settings)
    svm = fit_svm(weighting.of_rows(features), samples.labels, parameters, trial.sharpness)
    return Fitted(shapes, weighting, svm, Guide.fit(context.excerpt))


def predict(fitted: Fitted, settings: TopographicSvmSettings, classes: int, tile: Tile) -> Prediction:
    inner = tile.trimmed(_CUT_MARGIN if settings.smoothing else 0)
    features = _describe(tile, fitted.shapes, settings)[(slice(None), *inner.window.within(tile.window))]
    rows = fitted.weighting.of_rows(features.reshape(len(features), -1).T)
    probabilities = fitted.svm.probabilities(rows, tile.check).reshape(*inner.window.shape, classes)
    return smoothed(probabilities, inner, fitted.guide, settings.smoothing)


def margin(settings: TopographicSvmSettings) -> int:
    return max(settings.reach + _SADDLE_MARGIN, _CUT_MARGIN)


def bytes_per_pixel(settings: TopographicSvmSettings, channels: int, classes: int) -> int:
    return 60 + 20 * channels + smoothing_bytes_per_pixel(classes)


def _describe(tile: Tile, shapes: ShapeBands, settings: TopographicSvmSettings) -> np.ndarray:
    def compute() -> tuple[np.ndarray]:
        return (shapes.features(tile, settings.blur, settings.reach, settings.least_contrast),)

    return np.concatenate([tile.pixels, *tile.cached("shapes", compute)])


def _tune(
    features: np.ndarray, samples: Samples, context: FitContext, settings: TopographicSvmSettings
) -> tuple[Projection, SvmParameters, Trial]:
    """Five-fold cross-validation, by polygon, of the kernel's scale, the penalty and the shape features' weight."""
    bands = features.shape[1] - 2
    chosen = samples.thinning(max(_TUNING_SAMPLES // context.class_count, _FOLDS))
    tuning = samples[chosen]
    folds = tuning_folds(tuning.labels, tuning.groups, tuning.priorities, _FOLDS)

    def attempt(candidate: tuple[float, float, float]) -> tuple[Projection, SvmParameters, Trial]:
        weight, gamma, penalty = candidate
        gains = np.append(np.ones(bands), weight * np.sqrt(bands / 3) / spread_of(features[:, -2:]))
        weighting = affine(features.mean(axis=0), np.diag(gains))
        parameters = SvmParameters(gamma / bands, penalty)
        return (
            weighting,
            parameters,
            cross_validate(weighting.of_rows(features[chosen]), tuning.labels, folds, parameters),
        )

    candidates = list(product(settings.shape_weights or (1.0,), _GAMMAS, _PENALTIES))
    attempts = list(context.job.part(0.7, 1).map(attempt, candidates))
    best = int(np.argmin([trial.loss for _, _, trial in attempts]))
    context.job.info("Cross-validation gave the shape features a weight of {weight}.", weight=candidates[best][0])
    return attempts[best]


METHOD = Method(TopographicSvmSettings, Fitted, fit, predict, margin, bytes_per_pixel)
