"""The conditionals of ssMedLDA's Gibbs sampler.

A pixel's document is the window around it. For a labelled pixel with feature z, sign y and weights eta, each class
adds the factor exp(-(lambda + c * zeta)^2 / (2 * lambda)) / sqrt(lambda), where zeta = l - y * eta'z.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime.kernels import kernel
from ..runtime.matmul import matmul
from .gaussians import Gaussians, quadratic_terms

_BLOCK = 2048  # pixels


class Supervision(NamedTuple):
    """What equation 4 needs of the labelled pixels of one image."""

    document_of: np.ndarray  # int32 (rows, columns); -1 where unlabelled
    closeness: np.ndarray  # float32 (documents, window, window): equation 2
    signs: np.ndarray  # float64 (documents, classes): 1 for the pixel's class, -1 for the others
    auxiliaries: np.ndarray  # float64 (documents, classes): lambda
    weights: np.ndarray  # float64 (classes, topics): eta
    cost: float  # c
    margin: float  # l


_NONE = np.empty((0, 0))
_UNSUPERVISED = Supervision(_NONE.astype(np.int32), np.empty((0, 0, 0), np.float32), _NONE, _NONE, _NONE, 0.0, 0.0)


def likeliest_topics(image: np.ndarray, gaussians: Gaussians) -> np.ndarray:
    pixels, coefficients = image.reshape(len(image), -1).T, gaussians.coefficients()
    blocks = (pixels[start : start + _BLOCK] for start in range(0, len(pixels), _BLOCK))
    topics = np.concatenate([matmul(quadratic_terms(block), coefficients).argmax(axis=1) for block in blocks])
    return topics.astype(np.uint8).reshape(image.shape[1:])


def sample_topics(
    image: np.ndarray,
    topics: np.ndarray,
    gaussians: Gaussians,
    window: int,
    alpha: float,
    noise: np.ndarray,
    supervision: Supervision = _UNSUPERVISED,
) -> None:
    """One sweep of equations 3 and 4 over `topics`, in place. `noise` holds a uniform number for each pixel."""
    coefficients = gaussians.coefficients()
    step = max(1, _BLOCK // topics.shape[1])
    for top in range(0, len(topics), step):
        densities = matmul(quadratic_terms(image[:, top : top + step].reshape(len(image), -1).T), coefficients)
        _subtract_greatest(densities, densities.view(np.int32))
        _sweep(np.exp(densities, out=densities), top, topics, window // 2, float(alpha), noise, *supervision)


def sample_auxiliaries(slacks: np.ndarray, cost: float, generator: np.random.Generator) -> np.ndarray:
    """Equation 5: given zeta, 1 / lambda is inverse Gaussian with mean 1 / (c |zeta|) and shape 1."""
    return 1 / np.maximum(generator.wald(1 / np.maximum(cost * np.abs(slacks), 1e-6), 1.0), 1e-9)


def weight_posterior(
    features: np.ndarray, signs: np.ndarray, auxiliaries: np.ndarray, cost: float, margin: float, prior_variance: float
) -> tuple[np.ndarray, np.ndarray]:
    """Equation 6 for one class: the mean and the precision matrix of its weights."""
    scaled = features * (cost / np.sqrt(auxiliaries))[:, None]
    precision = matmul(scaled.T, scaled) + np.eye(features.shape[1]) / prior_variance
    pull = cost * features.T @ (signs * (cost * margin + auxiliaries) / auxiliaries)
    return np.linalg.solve(precision, pull), precision


def sample_weights(
    features: np.ndarray,
    signs: np.ndarray,
    auxiliaries: np.ndarray,
    cost: float,
    margin: float,
    prior_variance: float,
    generator: np.random.Generator,
) -> np.ndarray:
    """One draw (classes, topics) from equation 6."""
    draws = []
    for own_signs, own_auxiliaries in zip(signs.T, auxiliaries.T):
        mean, precision = weight_posterior(features, own_signs, own_auxiliaries, cost, margin, prior_variance)
        draws.append(mean + np.linalg.solve(np.linalg.cholesky(precision).T, generator.standard_normal(len(mean))))
    return np.array(draws)


def likeliest_weights(
    features: np.ndarray, signs: np.ndarray, cost: float, margin: float, prior_variance: float, rounds: int = 12
) -> np.ndarray:
    """The posterior's mode by EM on the same conditionals, which is a linear SVM for each class."""
    weights = np.zeros((signs.shape[1], features.shape[1]))
    for _ in range(rounds):
        auxiliaries = np.maximum(cost * np.abs(margin - signs * (features @ weights.T)), 1e-4)
        for label, (own_signs, own_auxiliaries) in enumerate(zip(signs.T, auxiliaries.T)):
            weights[label] = weight_posterior(features, own_signs, own_auxiliaries, cost, margin, prior_variance)[0]
    return weights


@kernel
def _subtract_greatest(log_densities: np.ndarray, bits: np.ndarray) -> None:
    for pixel in range(len(log_densities)):
        # Floats order as these integers do, and an integer maximum vectorises.
        key = np.int32(-(2**31))
        for topic in range(bits.shape[1]):
            own = bits[pixel, topic]
            key = max(key, np.int32(own ^ ((own >> 31) & 0x7FFFFFFF)))
        greatest = np.int32(key ^ ((key >> 31) & 0x7FFFFFFF)).view(np.float32)
        for topic in range(bits.shape[1]):
            log_densities[pixel, topic] = max(log_densities[pixel, topic] - greatest, np.float32(-60))


@kernel
def _sweep(
    densities: np.ndarray,
    top: int,
    topics: np.ndarray,
    half: int,
    alpha: float,
    noise: np.ndarray,
    document_of: np.ndarray,
    closeness: np.ndarray,
    signs: np.ndarray,
    auxiliaries: np.ndarray,
    weights: np.ndarray,
    cost: float,
    margin: float,
) -> None:
    (height, width), count = topics.shape, densities.shape[1]
    counts, odds = np.empty(count, np.float32), np.empty(count, np.float32)
    others, exponents = np.empty(count), np.empty(count)
    for row in range(top, top + len(densities) // width):
        first, last = max(row - half, 0), min(row + half + 1, height)
        counts[:] = 0
        for column in range(-half, width):
            # The window slides: one column of it enters and one leaves.
            if column + half < width:
                for y in range(first, last):
                    counts[topics[np.uint32(y), np.uint32(column + half)]] += np.float32(1)
            if column > half:
                for y in range(first, last):
                    counts[topics[np.uint32(y), np.uint32(column - half - 1)]] -= np.float32(1)
            if column < 0:
                continue
            counts[topics[row, column]] -= np.float32(1)
            pixel, total = (row - top) * width + column, np.float32(0)
            for topic in range(count):
                odds[topic] = densities[pixel, topic] * (counts[topic] + np.float32(alpha))
                total += odds[topic]
            document = document_of[row, column] if len(document_of) else -1
            if document >= 0:
                others[:] = 0
                for y in range(first, last):
                    for x in range(max(column - half, 0), min(column + half + 1, width)):
                        if y != row or x != column:
                            others[topics[y, x]] += closeness[document, y - row + half, x - column + half]
                own = closeness[document, half, half]
                _margin_exponents(others, own, signs[document], auxiliaries[document], weights, cost, margin, exponents)
                total = np.float32(0)
                for topic in range(count):
                    odds[topic] *= np.exp(exponents[topic])
                    total += odds[topic]
            chosen, left = 0, np.float32(noise[row, column]) * total - odds[0]
            while left > 0 and chosen < count - 1:
                chosen += 1
                left -= odds[chosen]
            topics[row, column] = chosen
            counts[chosen] += np.float32(1)


@kernel
def _margin_exponents(
    others: np.ndarray,
    own: float,
    signs: np.ndarray,
    auxiliaries: np.ndarray,
    weights: np.ndarray,
    cost: float,
    margin: float,
    out: np.ndarray,
) -> None:
    """The log of equation 4's max-margin factor for each topic that the centre might take, up to a constant.

    `others` is the bilateral histogram without the centre, and `own` the centre's weight in it.
    """
    out[:] = 0
    for label in range(len(signs)):
        rest = 0.0
        for topic in range(len(out)):
            rest += weights[label, topic] * others[topic]
        for topic in range(len(out)):
            slack = margin - signs[label] * (rest + own * weights[label, topic])
            out[topic] -= (auxiliaries[label] + cost * slack) ** 2 / (2 * auxiliaries[label])
    greatest = out[0]
    for topic in range(len(out)):
        greatest = max(greatest, out[topic])
    for topic in range(len(out)):
        out[topic] -= greatest
