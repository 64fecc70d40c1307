"""Visual words as linear classifiers: the code of a descriptor x for word k is max(0, w_k . x + b_k)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..features.spectra import Projection, affine, principal_components, spread_of
from ..runtime.checks import require_array
from ..runtime.kernels import kernel
from ..runtime.matmul import matmul
from .gaussians import k_means

_ACTIVE_SHARE = 0.2  # of the descriptors, on which a word's code is above 0
_MOST_COMPONENTS = 48
_BLOCK = 512  # descriptors


@dataclass(frozen=True)
class Codebook:
    embedding: Projection  # to vectors whose mean squared length is 1
    weights: np.ndarray  # float32 (embedding size + 1, words)
    biases: np.ndarray  # float32 (words,)

    @staticmethod
    def fit(descriptors: np.ndarray, words: int, whitening: float, generator: np.random.Generator) -> Codebook:
        """Without `whitening`, words of correlated values such as red, green and blue tell little but brightness."""
        spread = spread_of(descriptors)
        components = principal_components(descriptors / spread, _MOST_COMPONENTS, whitening)
        embedding = affine(descriptors.mean(axis=0), components.axes / spread[:, None] / np.sqrt(components.size))
        normalised = _on_sphere(embedding.of_rows(descriptors))
        directions = k_means(normalised, words, generator, rounds=6)[0].T
        directions = directions / np.linalg.norm(directions, axis=0)
        thresholds = np.minimum(np.quantile(matmul(normalised[:2000], directions), 1 - _ACTIVE_SHARE, axis=0), 0.999)
        # A code runs from 0 at its threshold to 1 at the word itself.
        weights, biases = directions / (1 - thresholds), -thresholds / (1 - thresholds)
        return Codebook(embedding, np.ascontiguousarray(weights, np.float32), biases.astype(np.float32))

    def pool_into(self, pooled: np.ndarray, descriptors: np.ndarray, owners: np.ndarray) -> None:
        """Raise each row of `pooled` (regions, words), which starts at 0, to the greatest codes of its descriptors."""
        normalised = _on_sphere(self.embedding.of_rows(descriptors))
        for start in range(0, len(owners), _BLOCK):
            block = slice(start, start + _BLOCK)
            _pool(matmul(normalised[block], self.weights), self.biases, owners[block].astype(np.int64), pooled)

    def check(self, size: int, words: int) -> None:
        self.embedding.check(size, _MOST_COMPONENTS)
        require_array("codebook weights", self.weights, np.float32, self.embedding.size + 1, words)
        require_array("codebook biases", self.biases, np.float32, words)


def _on_sphere(rows: np.ndarray) -> np.ndarray:
    """Put on the unit sphere with a constant appended, where a plane can cut out a neighbourhood."""
    lifted = np.ones((len(rows), rows.shape[1] + 1), np.float32)
    lifted[:, :-1] = rows
    lifted /= np.sqrt(np.einsum("ij,ij->i", lifted, lifted))[:, None]
    return lifted


@kernel
def _pool(scores: np.ndarray, biases: np.ndarray, owners: np.ndarray, pooled: np.ndarray) -> None:
    for index in range(len(owners)):
        owner = owners[index]
        for word in range(len(biases)):
            pooled[owner, word] = max(pooled[owner, word], scores[index, word] + biases[word])
