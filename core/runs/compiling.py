"""Compiling the recommended classifier's loops before they are needed."""

from __future__ import annotations

import numpy as np

from ..runtime.job import Feedback, Silent
from .arrays import classify_array


class _OnlyProgress(Silent):
    def __init__(self, feedback: Feedback) -> None:
        self._feedback = feedback

    def progress(self, fraction: float) -> None:
        self._feedback.progress(fraction)

    def is_cancelled(self) -> bool:
        return self._feedback.is_cancelled()


def compile_ahead(feedback: Feedback) -> None:
    """Map a small made-up image, and one band of it, which reaches every loop with every layout of array."""
    image = np.random.default_rng(0).normal(size=(3, 32, 160))
    image[:, :, 80:] += 1
    image[:, -2:, :2] = np.nan
    labels = np.zeros(image.shape[1:], int)
    labels[4:12, 4:12], labels[4:12, -12:-4] = 1, 2
    classify_array(image, labels, superpixel_spacing=4, trees=2, tile_size=96, feedback=_OnlyProgress(feedback))
    classify_array(image[0], labels, superpixel_spacing=4, trees=2, feedback=Silent())
