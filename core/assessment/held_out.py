"""The predictions of cross-validation, and the training features that they show as likely mislabelled."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..learning.folds import NEVER_HELD_OUT
from .confusion import Confusion

_RESAMPLINGS = 400
_NOISE = 0.02  # Probabilities below this tell nothing more.
_UNKNOWN_CLASSMATE = 0.1  # Its probability for every class steadies the mean of a class with few features.
_ODDS_OF_A_RIGHT_LABEL = 50


class Suspect(NamedTuple):
    feature_id: int
    label: int
    likelier_label: int
    share_mapped_so: float  # of its pixels
    doubt: float  # from 0 to 1, for ranking


@dataclass(frozen=True)
class HeldOut:
    """For each sample, the prediction of a model that never saw its polygon."""

    labels: np.ndarray
    folds: np.ndarray
    mapped: np.ndarray
    probabilities: np.ndarray
    groups: np.ndarray

    @property
    def untested(self) -> tuple[int, ...]:
        return tuple(np.unique(self.labels[self.folds == NEVER_HELD_OUT]).tolist())

    def confusion(self, fold: int | None = None) -> Confusion:
        chosen = self.folds != NEVER_HELD_OUT if fold is None else self.folds == fold
        return Confusion.of(self.mapped[chosen], self.labels[chosen], self.probabilities.shape[1], self.untested)

    def fold_confusions(self) -> list[Confusion]:
        return [self.confusion(fold) for fold in np.unique(self.folds[self.folds != NEVER_HELD_OUT])]

    def leads(self, other: HeldOut) -> bool:
        """Whether the mean F1 is higher in 97.5% of resamplings of the polygons, each within its class."""
        tested, classes, generator = self.folds != NEVER_HELD_OUT, self.probabilities.shape[1], np.random.default_rng(0)
        _, first, group_of = np.unique(self.groups[tested], return_index=True, return_inverse=True)
        labels = self.labels[tested][first]
        tables = [
            np.bincount(group_of * classes + each.mapped[tested], minlength=len(first) * classes).reshape(-1, classes)
            for each in (self, other)
        ]
        members, wins = [np.flatnonzero(labels == label) for label in range(classes)], 0
        for _ in range(_RESAMPLINGS):
            drawn = [generator.choice(own, len(own)) for own in members]
            ours, theirs = (
                Confusion(np.array([table[own].sum(axis=0) for own in drawn]).T, self.untested).mean_f1
                for table in tables
            )
            wins += ours > theirs
        return wins >= 0.975 * _RESAMPLINGS

    def suspects(self, feature_ids: np.ndarray) -> list[Suspect]:
        """Features that are mostly mapped as another class, the most doubtful first. `feature_ids` is by sample.

        A confusion that the rest of the class shares is the classifier's fault rather than the label's, so each
        feature's odds for the other class are divided by the odds among its classmates.
        """
        tested = np.flatnonzero(self.folds != NEVER_HELD_OUT)
        if not len(tested):
            return []
        tested = tested[np.argsort(feature_ids[tested], kind="stable")]
        ids, starts = np.unique(feature_ids[tested], return_index=True)
        members, labels = np.split(tested, starts[1:]), self.labels[tested[starts]]
        means = np.array([self.probabilities[own].mean(axis=0) for own in members])
        class_sums = np.eye(means.shape[1])[labels].T @ means
        classmates = (class_sums[labels] - means + _UNKNOWN_CLASSMATE) / np.bincount(labels)[labels, None]
        surprises = (means + _NOISE) / (classmates + _NOISE)
        found = []
        for feature_id, own, label, mean, surprise in zip(ids, members, labels, means, surprises):
            likelier = int(np.bincount(self.mapped[own]).argmax())
            if likelier != label and mean[likelier] > mean[label]:
                share, odds = float(np.mean(self.mapped[own] == likelier)), surprise[likelier] / surprise[label]
                doubt = float(odds / (odds + _ODDS_OF_A_RIGHT_LABEL))
                found.append(Suspect(int(feature_id), int(label), likelier, share, doubt))
        return sorted(found, key=lambda suspect: -suspect.doubt)
