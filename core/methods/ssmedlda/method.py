"""ssMedLDA, after the paper that joins maximum entropy discrimination LDA with a bilateral filter for VHR images.

One Gibbs sampler (section 2.3) draws Gaussian topics (equations 3 and 4), auxiliaries (5) and max-margin weights (6)
on bilateral topic histograms (2). Equation 7 classifies.
"""

from __future__ import annotations

from dataclasses import dataclass
from statistics import median_high

import numpy as np

from ...data.samples import Samples
from ...data.tiles import Tile
from ...features.bilateral import Bilateral
from ...features.spectra import Projection, principal_components
from ...learning.folds import NEVER_HELD_OUT, balanced_mean, best_sharpness, held_out_parts, softmax, tuning_folds
from ...learning.gaussians import Gaussians, k_means, quadratic_terms
from ...learning.topic_model import (
    Supervision,
    likeliest_topics,
    likeliest_weights,
    sample_auxiliaries,
    sample_topics,
    sample_weights,
)
from ...runtime.checks import require_array, require_range
from ...runtime.job import Job
from ...runtime.matmul import matmul
from ...runtime.randomness import position_noise
from ..base import FitContext, Method, Prediction
from ..shared_smoothing import SMOOTHING_MARGIN, Guide, smoothed, smoothing_bytes_per_pixel
from .corpus import Corpus
from .settings import SsMedLdaSettings

_WHITENING = 0.5
_RIDGE = 0.002  # on channels of about unit variance
_FOLDS = 3
_MOST_SAMPLES = 8000
_K_MEANS_PIXELS = 20_000


@dataclass(frozen=True)
class Fitted:
    colours: Projection
    topics: Gaussians
    weights: np.ndarray  # float64 (classes, topics)
    sharpness: float
    guide: Guide

    def check(self, settings: SsMedLdaSettings, channels: int, classes: int) -> None:
        self.colours.check(channels, settings.components)
        self.topics.check(settings.topics, self.colours.size)
        require_array("weights", self.weights, np.float64, classes, settings.topics)
        require_range("sharpness", self.sharpness, 0, 1e4)
        self.guide.check(channels)


def fit(context: FitContext, settings: SsMedLdaSettings) -> Fitted:
    generator, job = context.generator(), context.job
    colours = principal_components(context.excerpt.pixels, settings.components, _WHITENING)
    samples = context.samples.thinned(min(settings.samples, _MOST_SAMPLES // context.class_count))
    corpus = Corpus(context, samples, colours, _bilateral(settings, colours), settings.topics)
    samples = corpus.samples
    signs = np.where(samples.labels[:, None] == np.arange(context.class_count), 1.0, -1.0)
    cost, margin = settings.cost, settings.margin

    topics = _start_topics(corpus, settings, generator)
    features = corpus.histograms()
    burn_in = settings.iterations // 2
    # Random topics say nothing of the prior, so the middle candidate serves until they have formed.
    tuned_at = burn_in if settings.random_start else 0
    prior_variance = median_high(_prior_variances(settings))
    weights, draws = np.zeros((context.class_count, settings.topics)), []
    for iteration in range(settings.iterations):
        if iteration == tuned_at:
            prior_variance, sharpness = _choose_prior(features, signs, samples, settings, job.part(0, 0))
            weights = likeliest_weights(features, signs, cost, margin, prior_variance)
        auxiliaries = sample_auxiliaries(margin - signs * (features @ weights.T), cost, generator)
        weights = sample_weights(features, signs, auxiliaries, cost, margin, prior_variance, generator)
        for sheet in corpus.sheets:
            job.check()
            own = sheet.documents
            supervision = Supervision(
                sheet.document_of, corpus.closeness[own], signs[own], auxiliaries[own], weights, cost, margin
            )
            noise = generator.random(sheet.topics.shape)
            sample_topics(
                sheet.image, sheet.topics, topics, settings.window, settings.concentration, noise, supervision
            )
        topics, features = corpus.estimate_topics(_RIDGE), corpus.histograms()
        draws.append(weights)
        job.progress(iteration / settings.iterations)
    return Fitted(colours, topics, np.mean(draws[burn_in:], axis=0), sharpness, Guide.fit(context.excerpt))


def predict(fitted: Fitted, settings: SsMedLdaSettings, classes: int, tile: Tile) -> Prediction:
    image = fitted.colours.of_image(tile.pixels)
    topics = likeliest_topics(image, fitted.topics)
    rows, columns = np.ogrid[tile.window.top : tile.window.bottom, tile.window.left : tile.window.right]
    # Equation 7 is linear in the histogram, so each pixel's class scores are averaged in place of its topics.
    scores = np.zeros((classes, *topics.shape), np.float32)
    for sweep in range(settings.sweeps):
        tile.check()
        noise = position_noise(tile.seed * settings.sweeps + sweep, rows, columns)
        sample_topics(image, topics, fitted.topics, settings.window, settings.concentration, noise)
        scores += (fitted.weights / settings.sweeps).astype(np.float32).take(topics, axis=1)
    scores = _bilateral(settings, fitted.colours).average(scores, image, tile.valid, tile.check)
    probabilities = softmax(np.moveaxis(scores, 0, 2) * np.float32(fitted.sharpness))
    return smoothed(np.ascontiguousarray(probabilities), tile, fitted.guide, settings.smoothing)


def margin(settings: SsMedLdaSettings) -> int:
    return settings.window + SMOOTHING_MARGIN // 2


def bytes_per_pixel(settings: SsMedLdaSettings, channels: int, classes: int) -> int:
    return 4 * channels + 12 * min(channels, settings.components) + 10 * classes + smoothing_bytes_per_pixel(classes)


def _bilateral(settings: SsMedLdaSettings, colours: Projection) -> Bilateral:
    # The channels' variances sum to their number.
    return Bilateral(settings.window, settings.spatial_sigma, settings.spectral_sigma * np.sqrt(colours.size))


def _start_topics(corpus: Corpus, settings: SsMedLdaSettings, generator: np.random.Generator) -> Gaussians:
    if settings.random_start:
        for sheet in corpus.sheets:
            sheet.topics[:] = generator.integers(settings.topics, size=sheet.topics.shape)
        return corpus.estimate_topics(_RIDGE)
    pixels = generator.permutation(corpus.pixels)[:_K_MEANS_PIXELS]
    clusters = k_means(pixels, settings.topics, generator)[1]
    topics = Gaussians.from_moments(
        matmul(np.eye(settings.topics)[clusters].T, quadratic_terms(pixels)), pixels.shape[1], _RIDGE
    )
    for sheet in corpus.sheets:
        sheet.topics[:] = likeliest_topics(sheet.image, topics)
        noise = generator.random(sheet.topics.shape)
        sample_topics(sheet.image, sheet.topics, topics, settings.window, settings.concentration, noise)
    return topics


def _prior_variances(settings: SsMedLdaSettings) -> tuple[float, ...]:
    return settings.prior_variances or (1.0,)


def _choose_prior(
    features: np.ndarray, signs: np.ndarray, samples: Samples, settings: SsMedLdaSettings, job: Job
) -> tuple[float, float]:
    """The prior variance that does best on held-out polygons, and the factor that calibrates its scores."""
    folds = tuning_folds(samples.labels, samples.groups, samples.priorities, _FOLDS)
    tested = folds != NEVER_HELD_OUT
    labels = samples.labels[tested]

    def held_out_scores(prior_variance: float) -> np.ndarray:
        scores = np.zeros(signs.shape)
        for held in held_out_parts(folds):
            job.check()
            weights = likeliest_weights(features[~held], signs[~held], settings.cost, settings.margin, prior_variance)
            scores[held] = features[held] @ weights.T
        return scores[tested] / settings.margin

    candidates = _prior_variances(settings)
    trials = list(job.map(held_out_scores, candidates))
    best = int(np.argmax([balanced_mean(scores.argmax(axis=1) == labels, labels) for scores in trials]))
    job.info("Cross-validation chose a prior variance of {variance}.", variance=candidates[best])
    sharpness = best_sharpness(lambda factor: softmax(trials[best] * factor), labels)
    return candidates[best], sharpness / settings.margin


METHOD = Method(SsMedLdaSettings, Fitted, fit, predict, margin, bytes_per_pixel)
