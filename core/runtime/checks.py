"""Checks on a model's arrays, made before any of them reaches a compiled loop."""

from __future__ import annotations

from typing import Any

import numpy as np

# Far above any fitted value, and low enough that float32 products stay finite.
_LARGEST = 1e12


class InvalidModel(ValueError):
    """Its text is a short technical tag, not a sentence."""


def require(condition: Any, tag: str) -> None:
    if not condition:
        raise InvalidModel(tag)


def require_array(tag: str, array: np.ndarray, dtype: Any, *shape: int | None, largest: float = _LARGEST) -> None:
    """An array of this type and shape (None: any length above 0) whose values are finite and not absurd."""
    require(array.dtype == dtype and array.ndim == len(shape), f"{tag}: type")
    fits = all(size > 0 if wanted is None else size == wanted for size, wanted in zip(array.shape, shape))
    require(fits, f"{tag}: shape")
    require(array.dtype.kind != "f" or (np.abs(array) <= largest).all(), f"{tag}: values")


def require_range(tag: str, values: Any, lowest: float, highest: float = _LARGEST) -> None:
    require(np.all((values >= lowest) & (values <= highest)), f"{tag}: range")
