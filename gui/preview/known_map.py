"""All that has been mapped of an image so far, in bounded memory. Nothing goes until something newer replaces it."""

from __future__ import annotations

import threading
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ...core.data.image import Grid
from ...core.data.tiles import Window
from .picture import CURRENT, Picture, reduced

_BUDGET = 48 << 20  # bytes, at two or so a pixel
_NOT_CURRENT = np.uint8(255 - CURRENT)


class _Tile(NamedTuple):
    classes: np.ndarray
    marks: np.ndarray
    step: int  # It holds every `step`th pixel.

    @property
    def size(self) -> int:
        return self.classes.nbytes + self.marks.nbytes

    def at(self, rows: np.ndarray, columns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        classes, marks = (_taken(each, rows // self.step, columns // self.step) for each in self[:2])
        return classes, marks


class KnownMap:
    """The worker writes to it, and the main thread takes pictures of it."""

    def __init__(self) -> None:
        self.grid: Grid | None = None  # as QGIS places it
        self.revision = 0  # It grows with each change.
        self._tiles: dict[Window, _Tile] = {}  # the oldest first
        self._tile_size = 1
        self._backdrop: Picture | None = None  # of the whole image, for where there is no tile
        self._lock = threading.Lock()

    @property
    def is_empty(self) -> bool:
        return not self._tiles and self._backdrop is None

    def clear(self) -> None:
        with self._lock:
            self._tiles, self._backdrop = {}, None
            self.revision += 1

    def set_backdrop(self, picture: Picture) -> None:
        """It replaces all but the tiles that are up to date."""
        with self._lock:
            self._tiles = {cell: tile for cell, tile in self._tiles.items() if (tile.marks & CURRENT).any()}
            self._backdrop, self.grid = picture, self.grid or picture.grid
            self.revision += 1

    def outdate(self, windows: Iterable[Window] | None = None) -> None:
        """Those parts, or all."""
        with self._lock:
            for window in [None] if windows is None else windows:
                for cell, tile in self._tiles.items():
                    if (part := cell.clipped(window or cell)).area:
                        tile.marks[_slices(part, cell, tile.step)] &= _NOT_CURRENT
            self.revision += 1

    def lacking(self, window: Window, step: int, tile_size: int) -> list[Window]:
        """The parts of a window, one a tile, that are not up to date at that resolution."""
        if tile_size != self._tile_size:
            self.outdate()
            self._tile_size = tile_size

        def is_lacking(cell: Window) -> bool:
            tile = self._tiles.get(cell)
            if tile is None or tile.step > step:
                return True
            return not (tile.marks[_slices(cell.clipped(window), cell, tile.step)] & CURRENT).all()

        return [cell.clipped(window) for cell in filter(is_lacking, window.cells(tile_size))]

    def put(self, part: Window, classes: np.ndarray, marks: np.ndarray, view: Window, step: int) -> None:
        """One of the parts that were lacking for this view."""
        cell, size = part.cells(self._tile_size)[0], self._tile_size
        with self._lock:
            tile = self._tiles.pop(cell, None) or _Tile(
                np.zeros(cell.shape, np.uint8), np.zeros(cell.shape, np.uint8), 1
            )
            if tile.step > 1:
                tile = _Tile(*tile.at(np.arange(size), np.arange(size)), 1)
                tile.marks[:] &= _NOT_CURRENT
            tile = tile._replace(classes=tile.classes.astype(np.result_type(tile.classes, classes), copy=False))
            tile.classes[part.within(cell)], tile.marks[part.within(cell)] = classes, marks | CURRENT
            self._tiles[cell] = tile
            self._thin_out(view, step)
            self.revision += 1

    def picture(self, grid: Grid, window: Window, step: int) -> Picture:
        """Of every `step`th pixel in a window of `grid`, which is the map's."""
        rows, columns = (np.arange(start, end, step) for start, end in (window[::2], window[1::2]))
        shape = len(rows), len(columns)
        classes, marks = np.zeros(shape, np.int32), np.zeros(shape, np.uint8)
        with self._lock:
            if (backdrop := self._backdrop) is not None:
                scales = np.divide(grid.pixel_sides, backdrop.grid.pixel_sides)
                starts = backdrop.grid.to_pixel(*grid.transform[::3])  # A map within a boundary is cropped.
                places = [
                    np.floor(start + (axis + 0.5) * scale).astype(np.intp)
                    for start, axis, scale in zip(starts, (rows, columns), scales)
                ]
                classes[:], marks[:] = _taken(backdrop.classes, *places), _taken(backdrop.marks, *places)
                marks[~backdrop.grid.window.holds(places[0][:, None], places[1])] = 0
            for cell, tile in self._tiles.items():
                if cell.clipped(window).area:
                    down, across = (
                        slice(*np.searchsorted(*pair)) for pair in ((rows, cell[::2]), (columns, cell[1::2]))
                    )
                    own_classes, own_marks = tile.at(rows[down] - cell.top, columns[across] - cell.left)
                    np.copyto(classes[down, across], own_classes, where=own_marks > 0)
                    own_marks = own_marks & _NOT_CURRENT if tile.step > step else own_marks
                    np.copyto(marks[down, across], own_marks, where=own_marks > 0)
        return Picture(classes, marks, reduced(grid, window, step))

    def _thin_out(self, view: Window, step: int) -> None:
        """The oldest tiles lose half their resolution, but none in view loses what can be seen."""
        excess = sum(tile.size for tile in self._tiles.values()) - _BUDGET
        while excess > 0:
            before = excess
            for cell, tile in self._tiles.items():
                if excess > 0 and 2 * tile.step <= (step if cell.clipped(view).area else self._tile_size):
                    self._tiles[cell] = _Tile(tile.classes[::2, ::2].copy(), tile.marks[::2, ::2].copy(), 2 * tile.step)
                    excess -= tile.size - self._tiles[cell].size
            if excess == before:
                return


def _taken(values: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    return values.take(rows, 0, mode="clip").take(columns, 1, mode="clip")


def _slices(part: Window, cell: Window, step: int) -> tuple[slice, ...]:
    return tuple(slice(-(-span.start // step), -(-span.stop // step)) for span in part.within(cell))
