"""Accuracy figures from a confusion matrix whose rows are the map and whose columns are the reference.

A figure that is undefined is NaN.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np


def ratio(numerator: np.ndarray | float, denominator: np.ndarray | float) -> np.ndarray:
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(np.equal(denominator, 0), np.nan, np.true_divide(numerator, denominator))


@dataclass(frozen=True)
class Confusion:
    counts: np.ndarray
    untested: tuple[int, ...] = ()  # classes that could not be held out, whose own figures would mislead
    shares: np.ndarray | None = None  # of the area, from a sample's design; the figures then come from these

    @staticmethod
    def of(mapped: np.ndarray, reference: np.ndarray, classes: int, untested: tuple[int, ...] = ()) -> Confusion:
        counts = np.bincount(mapped.astype(np.int64) * classes + reference, minlength=classes**2)
        return Confusion(counts.reshape(classes, classes), untested)

    @property
    def total(self) -> int:
        return int(self.counts.sum())

    @property
    def _amounts(self) -> np.ndarray:
        return self.counts if self.shares is None else self.shares

    @property
    def overall_accuracy(self) -> float:
        return float(ratio(np.trace(self._amounts), self._amounts.sum()))

    @property
    def users_accuracy(self) -> np.ndarray:
        return self._share_of(self._amounts.sum(axis=1))

    @property
    def producers_accuracy(self) -> np.ndarray:
        return self._share_of(self._amounts.sum(axis=0))

    @property
    def f1(self) -> np.ndarray:
        return self._share_of((self._amounts.sum(axis=0) + self._amounts.sum(axis=1)) / 2)

    @property
    def iou(self) -> np.ndarray:
        return self._share_of(self._amounts.sum(axis=0) + self._amounts.sum(axis=1) - np.diag(self._amounts))

    @property
    def mean_f1(self) -> float:
        """Over the classes that the compared pixels hold, in the map or in the reference."""
        return float(ratio(np.nansum(self.f1), int(np.count_nonzero(~np.isnan(self.f1)))))

    @property
    def kappa(self) -> float:
        chance = ratio(self._amounts.sum(axis=0), self._amounts.sum()) @ ratio(
            self._amounts.sum(axis=1), self._amounts.sum()
        )
        return float(ratio(self.overall_accuracy - chance, 1 - chance))

    def most_confused(self, count: int) -> list[tuple[int, int, float]]:
        """(reference class, mapped class, share of the reference class's pixels), worst first."""
        shares = np.nan_to_num(ratio(self._amounts, self._amounts.sum(axis=0)))
        np.fill_diagonal(shares, 0)
        mapped, reference = np.unravel_index(np.argsort(-shares, axis=None, kind="stable")[:count], shares.shape)
        return [(int(j), int(i), float(shares[i, j])) for i, j in zip(mapped, reference) if shares[i, j] > 0]

    def _share_of(self, totals: np.ndarray) -> np.ndarray:
        shares = ratio(np.diag(self._amounts), totals)
        shares[list(self.untested)] = np.nan
        return shares
