"""A second opinion for the forest: a logistic model, on the pretrained network's tokens if there are any.

It has no random part and sees all its features at once, so it steadies the trees and errs elsewhere than they do.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...features.spectra import Projection, affine, principal_components, spread_of
from ...learning.logistic import fit_logistic, softmax
from ...runtime.checks import require_array, require_range
from ...runtime.matmul import matmul
from .rows import Rows

_COMPONENTS, _ROWS_FOR_COMPONENTS = 48, 1500
_FOREST_YIELDS, _LEAST_VOTE = 0.33, 0.06  # each times the head's say
_FIRST_SHRINKAGE, _SHRINKAGE = 0.03, 0.01
_MOST_TAUGHT, _MOST_GUESSED = 2400, 2000  # rows
_EVENNESS_OF_GUESSES = 0.7  # A rare class's guesses are the most often wrong, so they do not get a full share.


@dataclass(frozen=True)
class Head:
    inputs: Projection  # from a superpixel's features
    weights: np.ndarray  # float32 (classes, inputs + 1)
    say: float  # the power to which its probabilities are raised; 0 if there is no head

    @staticmethod
    def none() -> Head:
        return Head(Projection(np.empty((0, 0), np.float32), np.empty(0, np.float32)), np.empty(0, np.float32), 0.0)

    @staticmethod
    def fit(taught: Rows, others: np.ndarray, tokens: int, classes: int, say: float) -> Head:
        """`others` are the features of typical superpixels. Their last `tokens` are the network's."""
        if tokens:
            inputs = affine(np.zeros(others.shape[1]), np.eye(others.shape[1])[:, -tokens:])
        else:
            features = np.concatenate([others[:: len(others) // _ROWS_FOR_COMPONENTS + 1], taught.features[::8]])
            centre, spread = features.mean(axis=0), spread_of(features)
            found = principal_components((features - centre) / spread, _COMPONENTS, whitening=0.5)
            inputs = affine(centre, found.axes / spread[:, None])
        untaught = Head(inputs, np.zeros((classes, inputs.size + 1), np.float32), say)
        return untaught._moved(_evened(taught, 1, 1), _FIRST_SHRINKAGE, 0)

    def blend(self, votes: np.ndarray, features: np.ndarray) -> np.ndarray:
        if not self.say:
            return votes
        say, slopes = np.float32(self.say), self.weights[:, :-1]
        logits = matmul(matmul(say * slopes, self.inputs.axes.T), features.T)
        logits += say * ((slopes * self.inputs.offset).sum(axis=1) + self.weights[:, -1])[:, None]
        logits += np.float32(1 - _FOREST_YIELDS * say) * np.log(votes.T + np.float32(_LEAST_VOTE * say))
        return np.ascontiguousarray(softmax(logits).T)

    def again(
        self, taught: Rows, others: np.ndarray, mapped: np.ndarray, share: float, inertia: float = 0, alike: int = 0
    ) -> Head:
        """For that share it learns from `others` where their map is sure, and so of the classes far from strokes.

        Each one's map is first averaged with that of the few that are most `alike`.
        """
        step = len(others) // _MOST_GUESSED + 1
        others, mapped = others[::step], mapped[::step] / mapped[::step].sum(axis=1, keepdims=True)
        if 0 < 4 * alike < len(others):
            inputs = self.inputs.of_rows(others)
            distances = (inputs * inputs).sum(axis=1) - 2 * matmul(inputs, inputs.T)
            mapped = mapped[np.argpartition(distances, alike, axis=1)[:, :alike]].mean(axis=1)
        ranked = np.sort(mapped, axis=1)
        leads = (ranked[:, -1] - ranked[:, -2]) ** 2 + 1e-6
        guessed = _evened(Rows(others, mapped.argmax(axis=1), leads, leads), _EVENNESS_OF_GUESSES, share)
        return self._moved(Rows.joined(_evened(taught, 1, 1 - share), guessed), _SHRINKAGE, inertia)

    def check(self, features: int, classes: int) -> None:
        require_range("head", self.say, 0, 1)
        if self.say:
            self.inputs.check(features, features)
            require_array("head", self.weights, np.float32, classes, self.inputs.size + 1)

    def _moved(self, rows: Rows, shrinkage: float, inertia: float) -> Head:
        inputs = self.inputs.of_rows(rows.features)
        return replace(self, weights=fit_logistic(inputs, *rows[1:3], self.weights, shrinkage, inertia))


def rows_for_head(drawn: Rows, grown: Rows, classes: int) -> Rows:
    return Rows.joined(drawn, grown._replace(weights=np.sqrt(grown.weights))).thinned(_MOST_TAUGHT // classes)


def _evened(rows: Rows, evenness: float, total: float) -> Rows:
    """With an `evenness` of 1, every class weighs the same."""
    weights = rows.weights / np.bincount(rows.labels, rows.weights)[rows.labels] ** evenness
    return rows._replace(weights=weights * total / max(weights.sum(), 1e-12))
