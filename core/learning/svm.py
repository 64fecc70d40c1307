"""One-against-one kernel SVMs: fitted by scikit-learn, kept as arrays and evaluated as matrix products."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..runtime.checks import require, require_array, require_range
from ..runtime.kernels import kernel
from ..runtime.matmul import matmul
from .folds import NEVER_HELD_OUT, balanced_mean, best_sharpness, held_out_parts, log_loss

_KERNEL_BLOCK = 1 << 18  # entries that stay in the processor's cache
_DECISION_BLOCK = 1 << 20


class SvmParameters(NamedTuple):
    gamma: float
    penalty: float  # C
    balanced: bool = False  # every class weighs the same, however few samples it has
    chi_squared: bool = False  # exp(-gamma * chi-squared distance) in place of the Gaussian kernel


@dataclass(frozen=True)
class Svm:
    vectors: np.ndarray  # float32 (support vectors, features), class by class
    class_starts: np.ndarray  # int32 (classes + 1,)
    coefficients: np.ndarray  # float32 (support vectors, classes): the pull for a vector's class against each other
    intercepts: np.ndarray  # float32 (classes, classes)
    gamma: float
    chi_squared: bool
    sharpness: float

    def decisions(self, rows: np.ndarray) -> np.ndarray:
        """(classes, classes, rows): positive where the first class beats the second."""
        classes = len(self.intercepts)
        pulls = np.empty((classes, classes, len(rows)), np.float32)
        kernel_with = _kernel_function(self.vectors, self.gamma, self.chi_squared)
        step = max(256, _KERNEL_BLOCK // len(self.vectors))
        for start in range(0, len(rows), step):
            similarities = kernel_with(rows[start : start + step])
            for label in range(classes):
                own = slice(*self.class_starts[label : label + 2])
                pulls[label, :, start : start + step] = matmul(self.coefficients[own].T, similarities[own])
        return pulls - pulls.transpose(1, 0, 2) + self.intercepts[..., None]

    def probabilities(self, rows: np.ndarray, check: Callable[[], None] = lambda: None) -> np.ndarray:
        classes = len(self.intercepts)
        result = np.empty((len(rows), classes), np.float32)
        step = max(256, _DECISION_BLOCK // classes**2)
        for start in range(0, len(rows), step):
            check()
            result[start : start + step] = _couple(self.decisions(rows[start : start + step]), self.sharpness)
        return result

    def check(self, features: int, classes: int) -> None:
        require_array("support vectors", self.vectors, np.float32, None, features)
        require_array("class starts", self.class_starts, np.int32, classes + 1)
        starts = self.class_starts.astype(np.int64)
        require(starts[0] == 0 and starts[-1] == len(self.vectors) and (np.diff(starts) >= 0).all(), "class starts")
        require_array("coefficients", self.coefficients, np.float32, len(self.vectors), classes)
        require_array("intercepts", self.intercepts, np.float32, classes, classes)
        require_range("gamma", self.gamma, 0)
        require_range("sharpness", self.sharpness, 0, 100)


class Trial(NamedTuple):
    """What cross-validation says of one choice of parameters."""

    accuracy: float
    loss: float
    sharpness: float
    probabilities: np.ndarray  # out of fold; uniform for a sample that is never held out


def fit_svm(rows: np.ndarray, labels: np.ndarray, parameters: SvmParameters, sharpness: float = 2.0) -> Svm:
    """`labels` holds every class from 0 up."""
    from sklearn.svm import SVC

    rows = np.ascontiguousarray(rows, np.float32)
    gram = kernel_matrix(rows, rows, parameters.gamma, parameters.chi_squared)
    class_weight = "balanced" if parameters.balanced else None
    fitted = SVC(C=parameters.penalty, kernel="precomputed", class_weight=class_weight, random_state=0).fit(
        gram, labels
    )
    classes = len(fitted.classes_)
    owners = labels[fitted.support_]
    coefficients = np.zeros((len(owners), classes), np.float32)
    coefficients[np.arange(classes) != owners[:, None]] = np.abs(fitted.dual_coef_).T.ravel()
    intercepts = np.zeros((classes, classes), np.float32)
    # With two classes scikit-learn turns the sign round.
    intercepts[np.triu_indices(classes, 1)] = fitted.intercept_ * (-1 if classes == 2 else 1)
    starts = np.searchsorted(owners, np.arange(classes + 1)).astype(np.int32)
    gamma, chi_squared = float(parameters.gamma), parameters.chi_squared
    return Svm(rows[fitted.support_], starts, coefficients, intercepts - intercepts.T, gamma, chi_squared, sharpness)


def cross_validate(rows: np.ndarray, labels: np.ndarray, folds: np.ndarray, parameters: SvmParameters) -> Trial:
    classes = labels.max() + 1
    machines = [(held, fit_svm(rows[~held], labels[~held], parameters)) for held in held_out_parts(folds)]
    tested = folds != NEVER_HELD_OUT
    probabilities = np.full((len(rows), classes), 1 / classes, np.float32)
    # With very many classes the pairwise decisions are too large to keep.
    kept = [svm.decisions(rows[held]) for held, svm in machines] if len(rows) * classes**2 < 1 << 24 else []

    def probabilities_at(sharpness: float) -> np.ndarray:
        for index, (held, svm) in enumerate(machines):
            probabilities[held] = (
                _couple(kept[index], sharpness) if kept else replace(svm, sharpness=sharpness).probabilities(rows[held])
            )
        return probabilities[tested]

    sharpness = best_sharpness(probabilities_at, labels[tested]) if kept else 2.0
    calibrated, truth = probabilities_at(sharpness), labels[tested]
    accuracy = balanced_mean(calibrated.argmax(axis=1) == truth, truth)
    return Trial(accuracy, log_loss(calibrated, truth), sharpness, probabilities)


def kernel_matrix(vectors: np.ndarray, rows: np.ndarray, gamma: float, chi_squared: bool) -> np.ndarray:
    return _kernel_function(vectors, gamma, chi_squared)(rows)


def _kernel_function(vectors: np.ndarray, gamma: float, chi_squared: bool) -> Callable[[np.ndarray], np.ndarray]:
    """Returns a function from rows to (vectors, rows)."""
    lengths = np.einsum("ij,ij->i", vectors, vectors)
    # -gamma * |v - x|^2 as a single product with (x, |x|^2, 1)
    lifted = np.float32(gamma) * np.column_stack([2 * vectors, -np.ones_like(lengths), -lengths])

    def with_rows(rows: np.ndarray) -> np.ndarray:
        if chi_squared:
            exponents = np.zeros((len(vectors), len(rows)), np.float32)
            _add_chi_squared(vectors, np.ascontiguousarray(rows.T, np.float32), exponents)
            exponents *= np.float32(-gamma)
        else:
            squares = np.einsum("ij,ij->i", rows, rows)
            exponents = matmul(lifted, np.column_stack([rows, squares, np.ones_like(squares)]).astype(np.float32).T)
        _bound_exponents(exponents.ravel())
        return np.exp(exponents, out=exponents)

    return with_rows


def _couple(decisions: np.ndarray, sharpness: float) -> np.ndarray:
    """Class probabilities from pairwise odds (Price et al. 1995)."""
    odds_against = np.exp(np.clip(decisions * np.float32(-sharpness), -30, 30))
    shares = 1 / odds_against.sum(axis=1)
    return (shares / shares.sum(axis=0)).T


@kernel
def _bound_exponents(exponents: np.ndarray) -> None:
    """Keeps results clear of subnormal numbers, which are many times slower; np.clip costs more than the exp."""
    for index in range(len(exponents)):
        exponents[index] = min(max(exponents[index], np.float32(-50)), np.float32(0))


@kernel
def _add_chi_squared(vectors: np.ndarray, columns: np.ndarray, distances: np.ndarray) -> None:
    for vector in range(len(vectors)):
        for feature in range(len(columns)):
            own = vectors[vector, feature]
            for index in range(columns.shape[1]):
                other = columns[feature, index]
                distances[vector, index] += (own - other) * (own - other) / (own + other + np.float32(1e-12))
