"""Matrix products that are fast inside QGIS too."""

from __future__ import annotations

import numpy as np

from .kernels import kernel


def matmul(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """`left @ right` for matrices of floats.

    On Linux QGIS links GSL, whose reference CBLAS then takes the place of numpy's and is twenty times slower.
    numba reaches the real BLAS through SciPy's Fortran interface, which GSL does not replace.
    """
    dtype = np.result_type(left, right, np.float32)
    left, right = (
        matrix.astype(dtype, "F" if matrix.flags.f_contiguous else "C", copy=False) for matrix in (left, right)
    )
    return _multiply(left, right)


@kernel
def _multiply(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    return np.dot(left, right)
