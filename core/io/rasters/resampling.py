"""A raster's measurements on another grid: averaged where that is coarser, interpolated where it is not.

Every result depends on the pixel alone, never on the window, so that tiles agree.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...data.image import Grid
from ...data.sources import RasterSource
from ...data.tiles import Window
from ...runtime.late import sparse
from ..crs import reprojected
from .raster import Raster

_LARGEST_READ = 1 << 22  # values
_KNOT_STEP = 32  # pixels between the points that are reprojected exactly
_SNAP = 1e-4  # pixels


@dataclass(frozen=True)
class Scaled:
    """On a grid with the raster's own origin and directions."""

    raster: Raster
    grid: Grid

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        down, across = np.round(np.divide(self.grid.pixel_sides, self.raster.grid.pixel_sides), 9)
        if down == across == 1:
            return self.raster.read(window)
        values, valid = np.zeros((self.raster.channel_count, *window.shape), np.float32), np.zeros(window.shape, bool)
        side = max(1, int(math.sqrt(_LARGEST_READ / len(values) / (down * across))))
        for part in [window] if max(window.shape) <= side else window.split(side):
            rows, top, bottom = _weights(part.top, part.bottom, down, self.raster.grid.height)
            columns, left, right = _weights(part.left, part.right, across, self.raster.grid.width)
            found, has_data = self.raster.read(Window(top, left, bottom, right))
            found = np.where(has_data, found, np.float32(0))
            cover, *sums = ((columns @ (rows @ plane).T).T for plane in (has_data.astype(np.float32), *found))
            values[(slice(None), *part.within(window))] = sums / np.maximum(cover, np.float32(1e-6))
            valid[part.within(window)] = cover >= 0.5
        return values, valid


def _weights(start: int, end: int, factor: float, length: int) -> tuple[sparse.csr_matrix, int, int]:
    """Each new pixel's shares of the old ones along an axis, and the span of those."""
    half = max(factor, 1) / 2
    centres = (np.arange(start, end)[:, None] + 0.5) * factor
    old = np.floor(centres - half).astype(np.int64) + np.arange(math.ceil(2 * half) + 1)
    shares = np.clip(np.minimum(old + 1, centres + half) - np.maximum(old, centres - half), 0, 1) / (2 * half)
    new, old = np.nonzero(shares)[0], old[shares > 0].clip(0, length - 1)
    first, last = int(old.min()), int(old.max()) + 1
    return (
        sparse.csr_matrix((shares[shares > 0].astype(np.float32), (new, old - first)), (end - start, last - first)),
        first,
        last,
    )


@dataclass(frozen=True)
class Warped:
    """On any grid, in any CRS."""

    raster: Raster
    grid: Grid

    @cached_property
    def reduction(self) -> float:
        """How many of the raster's pixels span one of the grid's."""
        rows, columns = np.meshgrid(*(np.linspace(0, length, 5) for length in self.grid.window.shape))
        here, below, beside = (
            np.array(self._exact(self.raster.grid, rows + down, columns + right))
            for down, right in ((0, 0), (1, 0), (0, 1))
        )
        with np.errstate(invalid="ignore"):
            areas = np.abs((below - here)[0] * (beside - here)[1] - (below - here)[1] * (beside - here)[0])
        return float(np.sqrt(np.median(areas[np.isfinite(areas)]))) if np.isfinite(areas).any() else 1.0

    def overlaps(self) -> bool:
        """Points of each are sought in the other, since either may be much the smaller."""

        def reaches(source: Grid, target: Grid) -> bool:
            rows, columns = np.meshgrid(*((np.arange(32) + 0.5) * length / 32 for length in source.window.shape))
            return bool(target.window.holds(*_positions(source, target, rows, columns, self.raster.source)).any())

        return reaches(self.grid, self.raster.grid) or reaches(self.raster.grid, self.grid)

    def footprint(self) -> Window:
        """The raster's pixels round the grid, or all of them if that cannot be told."""
        whole = self.raster.grid.window
        lattice = np.meshgrid(*(np.linspace(0, length, 5) for length in self.grid.window.shape))
        rows, columns = self._exact(self.raster.grid, *lattice)
        if not np.isfinite([rows, columns]).all():
            return whole
        edges = math.floor(rows.min()), math.floor(columns.min()), math.ceil(rows.max()), math.ceil(columns.max())
        return Window(*edges).clipped(whole)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        factor = max(1, round(self.reduction))
        source = Scaled(self.raster, self.raster.grid.scaled(factor, factor))
        rows, columns = self._interpolated_positions(source.grid, window)
        inside = source.grid.window.holds(rows, columns)
        values, valid = np.zeros((self.raster.channel_count, *window.shape), np.float32), np.zeros(window.shape, bool)
        if not inside.any():
            return values, valid
        rows, columns = (np.round((axis[inside] - 0.5) / _SNAP) * _SNAP for axis in (rows, columns))
        tops, lefts = (np.floor(axis + _SNAP / 2).astype(np.int64) for axis in (rows, columns))
        needed = Window(int(tops.min()), int(lefts.min()), int(tops.max()) + 2, int(lefts.max()) + 2).clipped(
            source.grid.window
        )
        found, has_data = source.read(needed)
        found[:, ~has_data] = 0
        sums, cover = np.zeros((len(values), len(rows)), np.float32), np.zeros(len(rows), np.float32)
        for down, right in ((0, 0), (0, 1), (1, 0), (1, 1)):
            at = (
                (tops + down - needed.top).clip(0, needed.shape[0] - 1),
                (lefts + right - needed.left).clip(0, needed.shape[1] - 1),
            )
            share = (np.abs(1 - down - (rows - tops)) * np.abs(1 - right - (columns - lefts))).astype(np.float32)
            share *= has_data[at] & (share > _SNAP**2)
            sums, cover = sums + share * found[:, at[0], at[1]], cover + share
        values[:, inside], valid[inside] = sums / np.maximum(cover, np.float32(1e-6)), cover >= 0.5
        return values, valid

    def _exact(self, target: Grid, rows: np.ndarray, columns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return _positions(self.grid, target, rows, columns, self.raster.source)

    def _interpolated_positions(self, target: Grid, window: Window) -> list[np.ndarray]:
        centres = [np.arange(start, end) + 0.5 for start, end in (window[::2], window[1::2])]
        knots = [_KNOT_STEP * np.arange(axis[0] // _KNOT_STEP, axis[-1] // _KNOT_STEP + 2) for axis in centres]
        (tops, downs), (lefts, rights) = (
            np.divmod((axis - own[0]) / _KNOT_STEP, 1) for axis, own in zip(centres, knots)
        )
        tops, lefts, positions = tops.astype(np.int64), lefts.astype(np.int64), []
        with np.errstate(invalid="ignore"):
            for exact in self._exact(target, *np.meshgrid(*knots, indexing="ij")):
                lines = exact[tops] + downs[:, None] * (exact[tops + 1] - exact[tops])
                positions.append(lines[:, lefts] + rights * (lines[:, lefts + 1] - lines[:, lefts]))
        return positions


def _positions(
    source: Grid, target: Grid, rows: np.ndarray, columns: np.ndarray, file: RasterSource
) -> tuple[np.ndarray, np.ndarray]:
    """Where these points of one grid lie on the other; not finite where they cannot be reprojected."""
    x, y = source.to_world(rows, columns)
    if source.crs != target.crs:
        moved = reprojected(np.column_stack([x.ravel(), y.ravel()]), source.crs, target.crs, file.path, file.datums)
        x, y = moved.T.reshape(2, *x.shape)
    with np.errstate(invalid="ignore"):
        return target.to_pixel(x, y)
