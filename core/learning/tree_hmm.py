"""Hidden Markov models on random dependency trees over a disc of pixels (Boudaren and Belaïd's EDT-HMM)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..runtime.checks import require_array, require_range
from ..runtime.kernels import kernel
from ..runtime.matmul import matmul
from .gaussians import Gaussians, k_means, quadratic_terms

# Together these floors keep a node's scaled message within float32.
_LEAST_TRANSITION = 1e-4
_LEAST_LOG_EMISSION = -40.0
_LANES = 128  # windows evaluated side by side
_BLOCK = 16384  # pixels


@dataclass(frozen=True)
class TreeHmm:
    initial: np.ndarray  # float64 (states,), at the root
    transitions: np.ndarray  # float64 (parent's state, child's state)
    emissions: Gaussians

    def check(self, states: int, dimensions: int) -> None:
        require_array("initial", self.initial, np.float64, states)
        require_array("transitions", self.transitions, np.float64, states, states)
        for values in (self.initial, self.transitions):
            require_range("probabilities", values, _LEAST_TRANSITION / 2, 1)
        self.emissions.check(states, dimensions)


def disc_offsets(radius: int) -> np.ndarray:
    """(pixels, 2), nearest the centre first, so that every smaller disc is a prefix."""
    offsets = np.mgrid[-radius : radius + 1, -radius : radius + 1].reshape(2, -1).T
    squared = (offsets**2).sum(axis=1)
    return offsets[np.argsort(squared, kind="stable")[: np.count_nonzero(squared <= radius**2)]]


def nearer_neighbours(offsets: np.ndarray) -> np.ndarray:
    """(pixels, 2): the indices of the one or two 4-neighbours that lie nearer the centre. The centre has itself."""
    index_of = {(row, column): index for index, (row, column) in enumerate(offsets.tolist())}
    vertical, horizontal = (
        np.array([index_of[row, column] for row, column in (offsets - np.sign(offsets) * axis).tolist()])
        for axis in ((1, 0), (0, 1))
    )
    return np.column_stack(
        [np.where(offsets[:, 0] != 0, vertical, horizontal), np.where(offsets[:, 1] != 0, horizontal, vertical)]
    ).astype(np.int32)


def random_tree(offsets: np.ndarray, generator: np.random.Generator) -> np.ndarray:
    """Each pixel's parent."""
    return nearer_neighbours(offsets)[np.arange(len(offsets)), generator.integers(2, size=len(offsets))]


def fit_tree_hmm(
    windows: np.ndarray,
    sizes: np.ndarray,
    offsets: np.ndarray,
    states: int,
    rounds: int,
    ridge: float,
    generator: np.random.Generator,
) -> TreeHmm:
    """k-means, then EM with a new random tree each round.

    `windows` is (windows, pixels of the disc, dimensions), of which each window uses its first `sizes`.
    """
    dimensions = windows.shape[2]
    present = np.arange(len(offsets))[:, None] < sizes
    pixels = windows.transpose(1, 0, 2)[present].astype(np.float64)
    terms = quadratic_terms(pixels)
    clusters = k_means(pixels, states, generator)[1]
    emissions = Gaussians.from_moments(matmul(np.eye(states)[clusters].T, terms), dimensions, ridge)
    shares = _normalised(np.bincount(clusters, minlength=states).astype(np.float64))
    model = TreeHmm(shares, (np.eye(states) + shares) / 2, emissions)
    for _ in range(rounds):
        log_densities = matmul(terms, model.emissions.coefficients())
        evidence = np.ones((*present.shape, states))
        evidence[present] = np.exp(log_densities - log_densities.max(axis=1, keepdims=True))
        posteriors, pair_counts = expected_states(model, evidence, present, random_tree(offsets, generator))
        emissions = Gaussians.from_moments(matmul(posteriors[present].T, terms), dimensions, ridge)
        model = TreeHmm(_normalised(posteriors[0].sum(axis=0)), _normalised(pair_counts), emissions)
    return model


def expected_states(
    model: TreeHmm, evidence: np.ndarray, present: np.ndarray, parents: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The upward-downward pass: state posteriors like `evidence` (pixels, windows, states), and transition counts."""
    upward, messages = evidence.copy(), np.empty_like(evidence)
    for node in range(len(parents) - 1, 0, -1):
        upward[node] /= upward[node].sum(axis=1, keepdims=True)
        messages[node] = upward[node] @ model.transitions.T
        upward[parents[node]] *= messages[node]
    posteriors, pair_counts = np.empty_like(evidence), np.zeros_like(model.transitions)
    posteriors[0] = upward[0] * model.initial / (upward[0] @ model.initial)[:, None]
    for node in range(1, len(parents)):
        from_above = posteriors[parents[node]] / messages[node]
        posteriors[node] = (from_above @ model.transitions) * upward[node]
        pair_counts += (from_above * present[node][:, None]).T @ upward[node]
    return posteriors, pair_counts * model.transitions


def disc_log_likelihoods(
    model: TreeHmm, image: np.ndarray, sizes: np.ndarray, offsets: np.ndarray, trees: np.ndarray
) -> np.ndarray:
    """For each pixel, the log of the likelihood of its disc of `sizes` pixels, averaged over `trees`.

    The image is mirrored at its edges. Pixels of size 0 are skipped, and get 0.
    """
    radius = int(offsets.max())
    padded = np.pad(image, ((0, 0), (radius, radius), (radius, radius)), "symmetric")
    width = padded.shape[2]
    evidence = _scaled_evidence(model.emissions, padded.reshape(len(image), -1).T)
    # Equal discs run side by side.
    order = np.flatnonzero(sizes)
    order = order[np.argsort(sizes.take(order).astype(np.uint16), kind="stable")]
    rows, columns = np.divmod(order, sizes.shape[1])
    centres, steps = (rows + radius) * width + columns + radius, offsets[:, 0] * width + offsets[:, 1]
    per_tree = np.zeros((len(trees), len(order)), np.float32)
    initial = model.initial.astype(np.float32)
    transitions = np.pad(model.transitions.astype(np.float32), ((0, 0), (0, -len(initial) % 4)))
    _upward(evidence, centres, sizes.reshape(-1)[order], steps, trees, initial, transitions, per_tree)
    best = per_tree.max(axis=0)
    result = np.zeros(sizes.size, np.float32)
    result[order] = best + np.log(np.exp(per_tree - best).mean(axis=0))
    return result.reshape(sizes.shape)


def _normalised(counts: np.ndarray) -> np.ndarray:
    counts = counts + 1e-9
    shares = np.maximum(counts / counts.sum(axis=-1, keepdims=True), _LEAST_TRANSITION)
    return shares / shares.sum(axis=-1, keepdims=True)


def _scaled_evidence(emissions: Gaussians, pixels: np.ndarray) -> np.ndarray:
    """(states + 1, pixels): each state's density over the greatest, then the log of the greatest."""
    coefficients = emissions.coefficients().T
    evidence = np.empty((len(coefficients) + 1, len(pixels)), np.float32)
    for start in range(0, len(pixels), _BLOCK):
        log_densities = matmul(coefficients, quadratic_terms(pixels[start : start + _BLOCK]).T)
        greatest = log_densities.max(axis=0)
        evidence[:-1, start : start + _BLOCK] = np.exp(np.maximum(log_densities - greatest, _LEAST_LOG_EMISSION))
        evidence[-1, start : start + _BLOCK] = greatest
    return evidence


@kernel
def _upward(
    evidence: np.ndarray,
    centres: np.ndarray,
    sizes: np.ndarray,
    steps: np.ndarray,
    trees: np.ndarray,
    initial: np.ndarray,
    transitions: np.ndarray,
    out: np.ndarray,
) -> None:
    """Equations 7 and 8, with the sum over the child's state and with every message scaled. `sizes` is sorted."""
    states, padded_states = transitions.shape
    gathered = np.empty((len(steps), states + 1, _LANES), np.float32)
    beta = np.zeros((len(steps), padded_states, _LANES), np.float32)
    total, message = np.empty(_LANES, np.float32), np.empty(_LANES, np.float32)
    scale, log_scale, pixels = np.empty(_LANES), np.empty(_LANES), np.empty(_LANES, np.uint32)
    start = 0
    while start < len(centres):
        size, lanes = sizes[start], 1
        while lanes < _LANES and start + lanes < len(centres) and sizes[start + lanes] == size:
            lanes += 1
        for node in range(size):
            for lane in range(lanes):
                pixels[lane] = centres[start + lane] + steps[node]
            for state in range(states + 1):
                for lane in range(lanes):
                    gathered[node, state, lane] = evidence[state, pixels[lane]]
        for tree in range(len(trees)):
            for lane in range(lanes):
                scale[lane], log_scale[lane] = 1.0, 0.0
            for node in range(size):
                for lane in range(lanes):
                    log_scale[lane] += gathered[node, states, lane]
                for state in range(states):
                    for lane in range(lanes):
                        beta[node, state, lane] = gathered[node, state, lane]
            for node in range(size - 1, -1, -1):
                for lane in range(lanes):
                    total[lane] = 0
                for state in range(states):
                    weight = initial[state] if node == 0 else np.float32(1)
                    for lane in range(lanes):
                        total[lane] += weight * beta[node, state, lane]
                for lane in range(lanes):
                    scale[lane] *= total[lane]
                    total[lane] = np.float32(1) / total[lane]
                if node % 16 == 0:
                    for lane in range(lanes):
                        log_scale[lane] += np.log(scale[lane])
                        scale[lane] = 1.0
                parent = trees[tree, node]
                for state in range(states if node else 0):
                    for lane in range(lanes):
                        message[lane] = 0
                    # Four terms a pass, because loading and storing the sum costs more than the arithmetic.
                    for at in range(0, padded_states, 4):
                        a, b = transitions[state, at], transitions[state, at + 1]
                        c, d = transitions[state, at + 2], transitions[state, at + 3]
                        for lane in range(lanes):
                            message[lane] += (a * beta[node, at, lane] + b * beta[node, at + 1, lane]) + (
                                c * beta[node, at + 2, lane] + d * beta[node, at + 3, lane]
                            )
                    for lane in range(lanes):
                        message[lane] *= total[lane]
                    for lane in range(lanes):
                        beta[parent, state, lane] *= message[lane]
            for lane in range(lanes):
                out[tree, start + lane] = log_scale[lane]
        start += lanes
