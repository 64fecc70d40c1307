"""Compiling the recommended classifier's loops before they are needed."""

from __future__ import annotations

import numpy as np

from ..engine.planning import COMPILING
from ..learning.forest import Leaves
from ..runtime.job import Feedback, Silent
from .arrays import classify_array


class _OnlyCompiling(Silent):
    """Passes on that something is compiled, and how far that has come, but nothing of the made-up image."""

    def __init__(self, feedback: Feedback) -> None:
        self._feedback, self._furthest, self._has_told = feedback, 0.0, False

    def info(self, text: str) -> None:
        if text == COMPILING and not self._has_told:
            self._has_told = True
            self._feedback.info(self._feedback.translate(text))

    def progress(self, fraction: float) -> None:
        if fraction > self._furthest:
            self._furthest = fraction
            # A run leaves most of its bar for mapping, which here takes no time.
            self._feedback.progress(1 - (1 - fraction) ** 3)

    def is_cancelled(self) -> bool:
        return self._feedback.is_cancelled()


def compile_ahead(feedback: Feedback) -> None:
    """Map a small made-up image, and one band of it, which reaches every loop with every layout of array."""
    image = np.random.default_rng(0).normal(size=(3, 32, 160))
    image[:, :, 80:] += 1
    image[:, -2:, :2] = np.nan
    labels = np.zeros(image.shape[1:], int)
    labels[4:12, 4:12], labels[4:12, -12:-4] = 1, 2
    relay = _OnlyCompiling(feedback)
    classify_array(image, labels, superpixel_spacing=4, trees=2, tile_size=96, feedback=relay)
    forest = classify_array(image[0], labels, superpixel_spacing=4, trees=2, feedback=relay).model.fitted.forest
    leaves = Leaves(np.zeros((2, forest.features.max() + 1), np.float32), 2, np.ones(2, bool))
    for _ in range(2):  # as after a live map's second stroke
        leaves.vote_shares(forest, 2)
