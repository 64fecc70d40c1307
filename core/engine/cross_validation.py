"""Cross-validation by polygon of a whole method, tuning and smoothing included."""

from __future__ import annotations

import numpy as np

from ..assessment.held_out import HeldOut
from ..data.samples import Samples
from ..data.tiles import Window
from ..learning.folds import grouped_folds, held_out_parts
from ..methods.model import Model
from ..runtime.job import Job
from .training import Trainer

FOLDS = 5


def polygon_folds(samples: Samples, count: int = FOLDS) -> np.ndarray:
    return grouped_folds(samples.labels, samples.groups, samples.priorities, count)


def cross_validate(trainer: Trainer, folds: np.ndarray, job: Job) -> HeldOut:
    samples, classes = trainer.training_set.samples, len(trainer.training_set.legend)
    mapped, probabilities = np.zeros(len(samples), np.int64), np.zeros((len(samples), classes), np.float32)
    parts = list(held_out_parts(folds))
    for index, held in enumerate(parts):
        step = job.part(index / len(parts), (index + 1) / len(parts)).without_info()
        model = trainer.fit(step.part(0, 0.5), ~held)
        mapped[held], probabilities[held] = _predict_at(model, trainer, samples[held], step.part(0.5, 1))
    return HeldOut(samples.labels, folds, mapped, probabilities)


def _predict_at(model: Model, trainer: Trainer, samples: Samples, job: Job) -> tuple[np.ndarray, np.ndarray]:
    labels, probabilities = np.empty(len(samples), np.int64), np.empty((len(samples), len(model.legend)), np.float32)

    def fill(cell: tuple[Window, np.ndarray]) -> None:
        window, own = cell
        prediction = model.predict(trainer.read(window.clipped(trainer.read.image.grid.window), model.margin))
        at = samples[own].positions_in(window)
        labels[own], probabilities[own] = prediction.labels[at], prediction.probabilities[at]

    list(job.with_threads(trainer.plan.threads).map(fill, samples.by_cell(model.tile_size)))
    return labels, probabilities
