"""What cross-validation says of the training features."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..learning.folds import NEVER_HELD_OUT
from .confusion import Confusion


class Suspect(NamedTuple):
    feature_id: int
    label: int
    likelier_label: int
    share_mapped_so: float  # of its pixels
    doubt: float  # the likelier class's probability less that of its own


@dataclass(frozen=True)
class HeldOut:
    """For each sample, the verdict of a model that never saw its polygon."""

    labels: np.ndarray
    folds: np.ndarray
    mapped: np.ndarray
    probabilities: np.ndarray

    @property
    def untested(self) -> tuple[int, ...]:
        return tuple(np.unique(self.labels[self.folds == NEVER_HELD_OUT]).tolist())

    def confusion(self, fold: int | None = None) -> Confusion:
        chosen = self.folds != NEVER_HELD_OUT if fold is None else self.folds == fold
        return Confusion.of(self.mapped[chosen], self.labels[chosen], self.probabilities.shape[1], self.untested)

    def fold_confusions(self) -> list[Confusion]:
        return [self.confusion(fold) for fold in np.unique(self.folds[self.folds != NEVER_HELD_OUT])]

    def suspects(self, feature_ids: np.ndarray) -> list[Suspect]:
        """Features that are mostly mapped as another class, the most doubtful first. `feature_ids` is by sample."""
        tested = np.flatnonzero(self.folds != NEVER_HELD_OUT)
        tested = tested[np.argsort(feature_ids[tested], kind="stable")]
        ids, starts = np.unique(feature_ids[tested], return_index=True)
        found = []
        for feature_id, own in zip(ids.tolist(), np.split(tested, starts[1:])):
            label, mean = int(self.labels[own[0]]), self.probabilities[own].mean(axis=0)
            likelier = int(np.bincount(self.mapped[own]).argmax())
            if likelier != label and mean[likelier] > mean[label]:
                share = float(np.mean(self.mapped[own] == likelier))
                found.append(Suspect(feature_id, label, likelier, share, float(mean[likelier] - mean[label])))
        return sorted(found, key=lambda suspect: -suspect.doubt)
