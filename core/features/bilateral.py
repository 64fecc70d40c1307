"""Bilateral weights, exp(-distance^2 / spatial^2 - colour difference^2 / spectral^2), normalised over a window."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..runtime.kernels import kernel

_ROWS_BETWEEN_CHECKS = 64


class Bilateral(NamedTuple):
    window: int  # odd
    spatial: float  # pixels
    spectral: float

    def weights_at(self, image: np.ndarray, valid: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """float32 (pixels, window, window); 0 beyond the image and on nodata."""
        exponents = np.broadcast_to(self._spatial_exponents(), (len(rows), self.window, self.window)).copy()
        for channel in image:
            difference = self.windows_at(channel, rows, columns) - channel[rows, columns][:, None, None]
            exponents += np.square(difference / np.float32(self.spectral))
        weights = np.exp(-np.minimum(exponents, 60)) * self.windows_at(valid, rows, columns)
        return weights / weights.sum(axis=(1, 2), keepdims=True)

    def windows_at(self, plane: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        padded = np.pad(plane, self.window // 2)
        return np.lib.stride_tricks.sliding_window_view(padded, (self.window, self.window))[rows, columns]

    def average(
        self, values: np.ndarray, image: np.ndarray, valid: np.ndarray, check: Callable[[], None] = lambda: None
    ) -> np.ndarray:
        """Every pixel's weighted mean of `values` (layers, rows, columns), with the weights of `weights_at`."""
        border = ((0, 0), *[(self.window // 2,) * 2] * 2)
        guide = np.pad(image / np.float32(self.spectral), border)
        # The last layer sums the weights themselves.
        layers = np.pad(np.concatenate([values * valid, valid[None]]), border)
        sums = np.zeros((len(layers), *valid.shape), np.float32)
        for top in range(0, len(valid), _ROWS_BETWEEN_CHECKS):
            check()
            _weighted_sums(
                guide, layers, self._spatial_exponents(), top, min(top + _ROWS_BETWEEN_CHECKS, len(valid)), sums
            )
        return sums[:-1] / np.maximum(sums[-1], np.float32(1e-20))

    def _spatial_exponents(self) -> np.ndarray:
        squares = np.square((np.arange(self.window) - self.window // 2) / self.spatial)
        return (squares[:, None] + squares).astype(np.float32)


@kernel
def _weighted_sums(
    guide: np.ndarray, layers: np.ndarray, spatial: np.ndarray, top: int, bottom: int, sums: np.ndarray
) -> None:
    window, width = len(spatial), sums.shape[2]
    half, weights = window // 2, np.empty(width, np.float32)
    for row in range(top, bottom):
        for down in range(window):
            for across in range(window):
                for column in range(width):
                    weights[column] = spatial[down, across]
                for channel in range(len(guide)):
                    centres, around = guide[channel, row + half, half:], guide[channel, row + down, across:]
                    for column in range(width):
                        weights[column] += (around[column] - centres[column]) * (around[column] - centres[column])
                for column in range(width):
                    # exp(-x) as a cubic in x / 64, squared six times: unlike the library's, it vectorises.
                    small = min(weights[column], np.float32(40)) * np.float32(1 / 64)
                    weight = np.float32(1) - small * (
                        np.float32(1) - small * (np.float32(0.5) - small * np.float32(1 / 6))
                    )
                    for _ in range(6):
                        weight *= weight
                    weights[column] = weight
                for layer in range(len(layers)):
                    around, total = layers[layer, row + down, across:], sums[layer, row]
                    for column in range(width):
                        total[column] += weights[column] * around[column]
