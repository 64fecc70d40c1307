"""Each conditional of ssMedLDA's sampler against the joint density, written out here term by term."""

import numpy as np
import pytest
from scipy import integrate, special, stats
from sklearn.svm import LinearSVC

from vhr_landcover.core.features.bilateral import Bilateral
from vhr_landcover.core.learning.gaussians import Gaussians
from vhr_landcover.core.learning.topic_model import (
    Supervision,
    likeliest_weights,
    sample_auxiliaries,
    sample_topics,
    sample_weights,
    weight_posterior,
)

COST, MARGIN, ALPHA = 1.7, 0.8, 0.6
MEANS = np.array([-0.6, 0.1, 0.7])
TOPICS = Gaussians(MEANS[:, None], np.full((3, 1, 1), 0.8**2))


def log_margin_factor(auxiliaries, signs, scores):
    return -((auxiliaries + COST * (MARGIN - signs * scores)) ** 2) / (2 * auxiliaries) - np.log(auxiliaries) / 2


@pytest.mark.parametrize("labelled", [False, True])
def test_topic_conditional(labelled):
    random = np.random.default_rng(0)
    image, start = random.normal(0, 0.5, (1, 5, 6)).astype(np.float32), random.integers(3, size=(5, 6)).astype(np.uint8)
    closeness = Bilateral(3, 1.5, 1).weights_at(image, np.ones((5, 6), bool), np.array([2]), np.array([3]))
    signs, auxiliaries, weights = np.array([[1.0, -1.0]]), np.array([[0.7, 1.9]]), random.normal(0, 2, (2, 3))
    document_of = np.full((5, 6), -1, np.int32)
    document_of[2, 3] = 0 if labelled else -1
    supervision, noise = (
        Supervision(document_of, closeness, signs, auxiliaries, weights, COST, MARGIN),
        random.random((5, 6)),
    )

    def swept(uniform):
        topics, noise[2, 3] = start.copy(), uniform
        sample_topics(image, topics, TOPICS, 3, ALPHA, noise, supervision)
        return topics

    # When the sweep reaches the pixel, those before it have been redrawn and those after it have not.
    window = np.where(np.arange(30).reshape(5, 6) < 15, swept(0.5), start)[1:4, 2:5]
    log_joint = []
    for topic in range(3):
        window[1, 1] = topic
        density = special.gammaln(np.bincount(window.ravel(), minlength=3) + ALPHA).sum()
        density += stats.norm.logpdf(image[0, 1:4, 2:5], MEANS[window], 0.8).sum()
        histogram = np.bincount(window.ravel(), closeness.ravel(), 3)
        log_joint.append(density + labelled * log_margin_factor(auxiliaries, signs, weights @ histogram).sum())
    drawn = np.bincount([swept(uniform)[2, 3] for uniform in (np.arange(1000) + 0.5) / 1000], minlength=3) / 1000
    np.testing.assert_allclose(drawn, special.softmax(log_joint), atol=2e-3)


@pytest.mark.parametrize("score", [-0.5, 1.1])
def test_auxiliary_conditional(score):
    drawn = sample_auxiliaries(np.full(20000, MARGIN - score), COST, np.random.default_rng(0))
    grid = np.geomspace(1e-5, 80, 5000)
    cumulative = integrate.cumulative_trapezoid(np.exp(log_margin_factor(grid, 1, score)), grid, initial=0)
    assert stats.kstest(drawn, lambda x: np.interp(x, grid, cumulative / cumulative[-1])).statistic < 0.012


def test_weight_conditional():
    random = np.random.default_rng(0)
    features, signs, auxiliaries = (
        random.dirichlet(np.ones(3), 20),
        random.choice([-1.0, 1.0], 20),
        random.random(20) + 0.2,
    )
    mean, precision = weight_posterior(features, signs, auxiliaries, COST, MARGIN, 4)
    posterior = stats.multivariate_normal(mean, np.linalg.inv(precision))
    gaps = [
        log_margin_factor(auxiliaries, signs, features @ weights).sum()
        - weights @ weights / 8
        - posterior.logpdf(weights)
        for weights in random.normal(size=(10, 3))
    ]
    assert np.ptp(gaps) < 1e-8
    draws = sample_weights(
        features, *(np.tile(v[:, None], 5000) for v in (signs, auxiliaries)), COST, MARGIN, 4, random
    )
    np.testing.assert_allclose(draws.mean(axis=0), mean, atol=0.02)
    np.testing.assert_allclose(np.cov(draws.T), np.linalg.inv(precision), atol=0.015)


def test_weights_on_fixed_features_are_a_linear_svms():
    random = np.random.default_rng(0)
    signs = random.choice([-1.0, 1.0], (600, 1))
    features = np.array([random.dirichlet([3, 1, 2, 1] if sign > 0 else [1, 3, 2, 1]) for sign in signs[:, 0]])
    # The pseudo-likelihood is exp(-2 c hinge), so C is 2 c times the prior variance.
    svm = LinearSVC(C=2 * 5, loss="hinge", fit_intercept=False, dual=True, tol=1e-7, max_iter=10**6).fit(
        features, signs[:, 0]
    )
    np.testing.assert_allclose(likeliest_weights(features, signs, 1, 1, 5, rounds=300), svm.coef_, atol=0.03)
    weights, draws = np.zeros((1, 4)), []
    for _ in range(600):
        weights = sample_weights(
            features, signs, sample_auxiliaries(1 - signs * (features @ weights.T), 1, random), 1, 1, 5, random
        )
        draws.append(weights)
    np.testing.assert_allclose(np.mean(draws[100:], axis=0), svm.coef_, atol=0.2)


def test_bilateral_weights_follow_equation_2_in_training_and_in_mapping():
    random = np.random.default_rng(0)
    image, values = random.normal(size=(2, 2, 9, 40)).astype(np.float32)
    valid, bilateral, (rows, columns) = random.random((9, 40)) > 0.1, Bilateral(5, 2, 1.5), np.indices((9, 40))
    averaged = bilateral.average(values, image, valid)
    for row, column in np.argwhere(valid)[::17]:
        colour = ((image - image[:, row, column, None, None]) ** 2).sum(axis=0)
        weights = np.exp(-((rows - row) ** 2 + (columns - column) ** 2) / 2**2 - colour / 1.5**2)
        weights *= valid & (np.abs(rows - row) <= 2) & (np.abs(columns - column) <= 2)
        weights /= weights.sum()
        found = bilateral.weights_at(image, valid, np.array([row]), np.array([column]))[0]
        np.testing.assert_allclose(found, np.pad(weights, 2)[row : row + 5, column : column + 5], atol=1e-6)
        np.testing.assert_allclose(averaged[:, row, column], (values * weights).sum(axis=(1, 2)), atol=1e-4)
