"""Orthogonal matching pursuit, and sparse-representation classification (Wright et al. 2009)."""

from __future__ import annotations

import numpy as np

from ..runtime.kernels import kernel
from ..runtime.matmul import matmul

_BLOCK = 128  # signals whose correlations stay in the processor's cache
_RUN, _MAGNITUDE = 128, 0x7FFFFFFF


def matching_pursuit(
    signals: np.ndarray, atoms: np.ndarray, gram: np.ndarray, sparsity: int
) -> tuple[np.ndarray, np.ndarray]:
    """Approximate each row of `signals` by up to `sparsity` of the unit-length rows of `atoms`.

    `gram` is `atoms @ atoms.T`. Returns the atoms chosen and their coefficients, 0 in the places not used.
    """
    chosen = np.zeros((len(signals), sparsity), np.int32)
    coefficients = np.zeros((len(signals), sparsity), np.float32)
    for start in range(0, len(signals), _BLOCK):
        block = slice(start, start + _BLOCK)
        _pursue(matmul(signals[block], atoms.T), gram, chosen[block], coefficients[block])
    return chosen, coefficients


def class_residuals(
    signals: np.ndarray, atoms: np.ndarray, gram: np.ndarray, atom_labels: np.ndarray, classes: int, sparsity: int
) -> np.ndarray:
    """For each class, the length of what is left of a signal when only that class's coefficients are kept."""
    chosen, coefficients = matching_pursuit(signals, atoms, gram, sparsity)
    residuals = np.repeat(np.sqrt(np.einsum("ij,ij->i", signals, signals))[:, None], classes, axis=1)
    _residuals_of_used_classes(signals, atoms, atom_labels, chosen, coefficients, residuals)
    return residuals


@kernel
def _largest_in_magnitude(values: np.ndarray) -> int:
    """The bits of a float's magnitude order as integers, and maxima of integers vectorise, unlike their places."""
    bits, largest, first = values.view(np.int32), np.int32(-1), 0
    for start in range(0, len(bits), _RUN):
        run, own = bits[start : start + _RUN], np.int32(0)
        for place in range(len(run)):
            own = max(own, np.int32(run[place] & _MAGNITUDE))
        first, largest = start if own > largest else first, max(own, largest)
    while np.int32(bits[first] & _MAGNITUDE) != largest:
        first += 1
    return first


@kernel
def _pursue(correlations: np.ndarray, gram: np.ndarray, chosen: np.ndarray, coefficients: np.ndarray) -> None:
    """Batch OMP: the chosen atoms are orthogonalised through the Gram matrix, and no residual is ever formed."""
    sparsity, atom_count = chosen.shape[1], correlations.shape[1]
    overlaps = np.empty((sparsity, atom_count), np.float32)  # of every atom with each orthonormal direction
    cholesky, along = np.empty((sparsity, sparsity), np.float32), np.empty(sparsity, np.float32)
    for signal in range(len(correlations)):
        used, left = 0, correlations[signal]
        for step in range(sparsity):
            best = _largest_in_magnitude(left)
            remaining = gram[best, best]
            for earlier in range(step):
                cholesky[step, earlier] = overlaps[earlier, best]
                remaining -= overlaps[earlier, best] ** 2
            if not (remaining > 1e-5 and abs(correlations[signal, best]) > 1e-6):
                break
            length = np.float32(np.sqrt(remaining))
            chosen[signal, step], cholesky[step, step] = best, length
            along[step] = correlations[signal, best] / length
            used += 1
            if used == sparsity:
                break
            own, products, scale = overlaps[step], gram[best], np.float32(1) / length
            for atom in range(atom_count):
                own[atom] = products[atom] * scale
            for earlier in range(step):
                other, shared = overlaps[earlier], cholesky[step, earlier] * scale
                for atom in range(atom_count):
                    own[atom] -= shared * other[atom]
            taken = along[step]
            for atom in range(atom_count):
                left[atom] -= taken * own[atom]
        for step in range(used - 1, -1, -1):
            value = along[step]
            for later in range(step + 1, used):
                value -= cholesky[later, step] * coefficients[signal, later]
            coefficients[signal, step] = value / cholesky[step, step]


@kernel
def _residuals_of_used_classes(
    signals: np.ndarray,
    atoms: np.ndarray,
    atom_labels: np.ndarray,
    chosen: np.ndarray,
    coefficients: np.ndarray,
    residuals: np.ndarray,
) -> None:
    length = signals.shape[1]
    left = np.empty(length, np.float32)
    for signal in range(len(signals)):
        for place in range(chosen.shape[1]):
            label = atom_labels[chosen[signal, place]]
            for index in range(length):
                left[index] = signals[signal, index]
            for other in range(chosen.shape[1]):
                atom, coefficient = chosen[signal, other], coefficients[signal, other]
                if atom_labels[atom] == label:
                    for index in range(length):
                        left[index] -= coefficient * atoms[atom, index]
            total = np.float32(0)
            for index in range(length):
                total += left[index] * left[index]
            residuals[signal, label] = np.sqrt(total)
