"""The drawn pixels, which the training image's map must keep as they were drawn.

They are no feature of the forest. A model knows them again by place and value together, so on another image they
have no effect.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...data.tiles import Tile
from ...runtime.checks import require, require_range

_TOLERANCE = 1e-3
_LEAST_RECOGNISED = 0.9


@dataclass(frozen=True)
class Pins:
    table: np.ndarray  # int32 (pins, 3): row, column and label, sorted by row
    checksums: np.ndarray  # float32 (pins,)

    @staticmethod
    def of(tile: Tile, rows: np.ndarray, columns: np.ndarray, labels: np.ndarray) -> Pins:
        table = np.column_stack([rows, columns, labels]).astype(np.int32)
        return Pins(table, _checksums(tile, rows - tile.origin[0], columns - tile.origin[1]))

    @staticmethod
    def none() -> Pins:
        return Pins(np.empty((0, 3), np.int32), np.empty(0, np.float32))

    @staticmethod
    def joined(*parts: Pins) -> Pins:
        table = np.concatenate([part.table for part in parts])
        order = np.argsort((table[:, 0].astype(np.int64) << 32) + table[:, 1], kind="stable")
        return Pins(table[order], np.concatenate([part.checksums for part in parts])[order])

    def within(self, tile: Tile) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Rows and columns in the tile's window, and labels; none if the tile is not of the training image."""
        span = slice(*np.searchsorted(self.table[:, 0], tile.window[::2]))
        inside = tile.window.holds(*self.table[span, :2].T)
        rows, columns, labels = (self.table[span][inside] - (*tile.origin, 0)).T
        same = np.abs(_checksums(tile, rows, columns) - self.checksums[span][inside]) < _TOLERANCE
        same &= same.sum() >= _LEAST_RECOGNISED * len(same)
        return rows[same], columns[same], labels[same]

    def check(self, classes: int) -> None:
        require((self.table.dtype, self.checksums.dtype) == (np.int32, np.float32), "pins: type")
        require(self.checksums.ndim == 1 and self.table.shape == (len(self.checksums), 3), "pins: shape")
        require_range("pins", self.table[:, 2], 0, classes - 1)
        require_range("pins", self.checksums, -1e12)


def _checksums(tile: Tile, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    factors = np.sqrt(np.arange(2, 2 + len(tile.pixels), dtype=np.float32))
    return (tile.pixels[:, rows, columns] * factors[:, None]).sum(axis=0)
