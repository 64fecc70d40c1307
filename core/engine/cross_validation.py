"""Cross-validation by polygon of a whole method, tuning and smoothing included."""

from __future__ import annotations

import numpy as np

from ..assessment.held_out import HeldOut
from ..data.samples import Samples
from ..data.tiles import Window
from ..learning.folds import grouped_folds, held_out_parts
from ..runtime.job import Job
from .training import Trainer

FOLDS = 5


def polygon_folds(samples: Samples, count: int = FOLDS) -> np.ndarray:
    return grouped_folds(samples.labels, samples.groups, samples.priorities, count)


def cross_validate(trainer: Trainer, folds: np.ndarray, job: Job) -> HeldOut:
    """All the folds' models are fitted first, so that each tile's features are computed once for predicting."""
    samples, classes = trainer.training_set.samples, len(trainer.training_set.legend)
    mapped, probabilities = np.zeros(len(samples), np.int64), np.zeros((len(samples), classes), np.float32)
    parts, fitting = list(held_out_parts(folds)), job.part(0, 0.6).without_info()
    models = [
        trainer.fit(fitting.part(index / len(parts), (index + 1) / len(parts)), ~held)
        for index, held in enumerate(parts)
    ]

    def fill(cell: tuple[Window, np.ndarray]) -> None:
        window, inside = cell
        tile = trainer.read(window.clipped(trainer.read.image.grid.window), models[0].margin).with_own_cache()
        for model, held in zip(models, parts):
            if len(own := inside[held[inside]]):
                prediction, at = model.predict(tile), samples[own].positions_in(window)
                mapped[own], probabilities[own] = prediction.labels[at], prediction.probabilities[at]

    if models:
        list(job.part(0.6, 1).with_threads(trainer.plan.threads).map(fill, samples.by_cell(trainer.plan.tile_size)))
    return HeldOut(samples.labels, folds, mapped, probabilities, samples.groups)
