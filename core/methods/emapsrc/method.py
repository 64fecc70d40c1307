"""EMAP + SRC + MAP, after the letter in IEEE Geoscience and Remote Sensing Letters 11(8), 2014.

Attribute profiles (section II-A, equations 1 and 2) -> sparse coding (II-B, equation 4) -> posteriors from class
residuals (equation 5) -> the multilevel logistic prior, by alpha-expansion (II-C, equations 7 to 9).
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import linalg

from ...data.samples import Samples
from ...data.tiles import Tile
from ...features.attribute_profiles import Criterion, attribute_profile
from ...features.spectra import (
    Projection,
    fit_grey_levels,
    grey_levels,
    leading_bands,
    principal_components,
    spread_of,
)
from ...learning.folds import balanced_mean, held_out_parts, tuning_folds
from ...learning.sparse_coding import class_residuals
from ...runtime.checks import require, require_array, require_range
from ...runtime.matmul import matmul
from ..base import FitContext, Method, Prediction
from ..shared_smoothing import Guide, smoothed, smoothing_bytes_per_pixel
from .settings import EmapSrcSettings
from .sharing import find_donors

_MOST_ATOMS = 4000  # Their Gram matrix is held in memory.
_SAMPLES_PER_CLASS = 1000
_SPARSITIES = (1, 2, 3, 5, 8)
_FOLDS = 10
_WHITENING = 0.5
_CONSTANT = 1.0
_BLOCK = 16384  # pixels
_PRIOR_MARGIN = 64  # The prior ignores edges, so it carries further than other smoothing; less leaves seams.


@dataclass(frozen=True)
class Profiles:
    stretch: Projection
    band_deviations: np.ndarray  # float32 (bands,), in grey levels

    def of_tile(self, tile: Tile, settings: EmapSrcSettings) -> tuple[np.ndarray, ...]:
        """Each band's profile, over the core and the margin that smoothing needs."""

        def compute() -> tuple[np.ndarray, ...]:
            inner = tile.trimmed(_PRIOR_MARGIN).window.within(tile.window)
            profiles = []
            for band, deviation in zip(grey_levels(self.stretch, tile.pixels), self.band_deviations):
                tile.check()
                profiles.append(
                    attribute_profile(band, profile_criteria(settings, deviation), settings.reach)[inner].copy()
                )
            return tuple(profiles)

        return tile.cached(("emap", tile.core), compute)


@dataclass(frozen=True)
class Fitted:
    profiles: Profiles
    embedding: Projection
    atoms: np.ndarray  # float32 (atoms, embedding size), of unit length
    atom_labels: np.ndarray  # int32 (atoms,)
    sparsity: int
    guide: Guide

    def check(self, settings: EmapSrcSettings, channels: int, classes: int) -> None:
        self.profiles.stretch.check(channels, settings.shape_bands)
        bands = self.profiles.stretch.size
        require_array("band deviations", self.profiles.band_deviations, np.float32, bands)
        features = channels + 2 * bands * len(profile_criteria(settings, 1))
        self.embedding.check(features, features + 1)
        require_array("atoms", self.atoms, np.float32, None, self.embedding.size, largest=1.001)
        require(len(self.atoms) <= _MOST_ATOMS, "atoms: count")
        require_array("atom labels", self.atom_labels, np.int32, len(self.atoms))
        require_range("atom labels", self.atom_labels, 0, classes - 1)
        require_range("sparsity", self.sparsity, 1, max(settings.sparsity, *_SPARSITIES))
        self.guide.check(channels)


def fit(context: FitContext, settings: EmapSrcSettings) -> Fitted:
    pixels = context.excerpt.pixels
    stretch = fit_grey_levels(pixels, leading_bands(pixels, settings.shape_bands))
    profiles = Profiles(stretch, stretch.of_rows(pixels).std(axis=0).astype(np.float32))

    def features_at(tile: Tile, samples: Samples) -> tuple[np.ndarray]:
        inner = tile.trimmed(_PRIOR_MARGIN)
        return (_stack(inner, profiles.of_tile(tile, settings), samples.positions_in(inner.window)),)

    atoms_per_class = min(settings.atoms, _MOST_ATOMS // context.class_count)
    samples = context.samples.thinned(max(_SAMPLES_PER_CLASS, atoms_per_class))
    (features,) = context.gather(samples, margin(settings), features_at)
    embedding = _fit_embedding(features, settings.components) if settings.components else _unreduced(stretch, features)
    chosen = samples.thinning(atoms_per_class)
    atoms = _unit_rows(embedding.of_rows(features[chosen]))
    sparsity = settings.sparsity or _choose_sparsity(atoms, samples[chosen], context)
    labels = samples.labels[chosen].astype(np.int32)
    return Fitted(profiles, embedding, atoms, labels, sparsity, Guide.fit(context.excerpt))


def predict(fitted: Fitted, settings: EmapSrcSettings, classes: int, tile: Tile) -> Prediction:
    profiles = fitted.profiles.of_tile(tile, settings)
    tile = tile.trimmed(_PRIOR_MARGIN)
    probabilities = _class_probabilities(fitted, settings, classes, tile, profiles)
    regions = fitted.guide.superpixels(tile, settings.superpixel_spacing) if settings.smoothing else None
    steps = 4 if settings.diagonal_neighbours else 2
    return smoothed(probabilities, tile, fitted.guide, settings.smoothing, False, regions, steps=steps)


def posteriors(residuals: np.ndarray) -> np.ndarray:
    """Equation 5, normalised to sum to 1: inversely proportional to the residual."""
    inverse = 1 / np.maximum(residuals, np.float32(1e-6))
    return inverse / inverse.sum(axis=1, keepdims=True)


def margin(settings: EmapSrcSettings) -> int:
    return max(settings.reach, _PRIOR_MARGIN)


def bytes_per_pixel(settings: EmapSrcSettings, channels: int, classes: int) -> int:
    profiles = 2 * (min(channels, settings.shape_bands) + 1) * len(profile_criteria(settings, 1))
    full_grid_cut = 300 if settings.superpixel_spacing < 3 else 0
    return profiles + 8 * channels + smoothing_bytes_per_pixel(classes) + full_grid_cut


def profile_criteria(settings: EmapSrcSettings, band_deviation: float) -> list[Criterion]:
    return [
        *(("area", least) for least in settings.areas),
        *(("diagonal", least) for least in settings.diagonals),
        *(("deviation", share * band_deviation) for share in settings.deviations),
        *(("inertia", least) for least in settings.inertias),
    ]


def _class_probabilities(
    fitted: Fitted, settings: EmapSrcSettings, classes: int, tile: Tile, profiles: tuple[np.ndarray, ...]
) -> np.ndarray:
    height, width = tile.window.shape
    gram = matmul(fitted.atoms, fitted.atoms.T)
    probabilities, donors = np.empty((height * width, classes), np.float32), np.empty((height, width), np.int32)
    step = max(1, _BLOCK // width)
    for top in range(0, height, step):
        tile.check()
        first = max(top - 1, 0)  # A donor may lie a row outside the block.
        rows, origin = slice(first, top + step + 1), (tile.origin[0] + first, tile.origin[1])
        signals = _unit_rows(fitted.embedding.of_rows(_stack(tile, profiles, (rows, slice(None)))))
        found = find_donors(signals.reshape(-1, width, signals.shape[1]), origin, settings.sharing)
        own = found[top - first :][:step]
        donors[top : top + step] = own + first * width
        coded = own[own == (top - first) * width + np.arange(own.size).reshape(own.shape)]
        residuals = class_residuals(signals[coded], fitted.atoms, gram, fitted.atom_labels, classes, fitted.sparsity)
        probabilities[coded + first * width] = posteriors(residuals)
    return probabilities.take(donors, axis=0)


def _stack(tile: Tile, profiles: tuple[np.ndarray, ...], where: tuple) -> np.ndarray:
    """The EMAP vectors of some pixels, one a row."""
    stacked = np.concatenate([layer[where] for layer in (np.moveaxis(tile.pixels, 0, 2), *profiles)], axis=-1)
    return stacked.reshape(-1, stacked.shape[-1])


def _fit_embedding(features: np.ndarray, components: int) -> Projection:
    """Standardise, reduce, and append a constant through which unit-length atoms keep their brightness."""
    spread = spread_of(features)
    reduced = principal_components(features / spread, components, _WHITENING)
    axes = np.pad(reduced.axes / spread[:, None], ((0, 0), (0, 1))).astype(np.float32)
    return Projection(axes, np.append(reduced.offset, _CONSTANT * np.sqrt(reduced.size)).astype(np.float32))


def _unreduced(stretch: Projection, features: np.ndarray) -> Projection:
    """Equation 2 as it stands: each band in the same grey levels as its filtered versions."""
    filtered = features.shape[1] - len(stretch.axes)
    axes = linalg.block_diag(stretch.axes, np.eye(filtered, dtype=np.float32))
    return Projection(axes, np.pad(stretch.offset, (0, filtered)))


def _choose_sparsity(atoms: np.ndarray, samples: Samples, context: FitContext) -> int:
    """Tenfold cross-validation by polygon, in which the other folds' atoms explain each fold's."""
    labels = samples.labels.astype(np.int32)
    folds = tuning_folds(labels, samples.groups, samples.priorities, _FOLDS)
    correct = np.zeros((len(_SPARSITIES), len(atoms)), bool)
    for held in held_out_parts(folds):
        context.job.check()
        others = atoms[~held]
        gram = matmul(others, others.T)
        for hits, sparsity in zip(correct, _SPARSITIES):
            residuals = class_residuals(atoms[held], others, gram, labels[~held], context.class_count, sparsity)
            hits[held] = residuals.argmin(axis=1) == labels[held]
    best = _SPARSITIES[int(np.argmax([balanced_mean(hits, labels) for hits in correct]))]
    context.job.info("Cross-validation chose this many atoms per pixel: {count}.", count=best)
    return best


def _unit_rows(rows: np.ndarray) -> np.ndarray:
    return rows / np.maximum(np.sqrt(np.einsum("ij,ij->i", rows, rows)), np.float32(1e-12))[:, None]


METHOD = Method(EmapSrcSettings, Fitted, fit, predict, margin, bytes_per_pixel)
