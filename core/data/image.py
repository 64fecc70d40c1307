"""What the engine needs of an image, and the simplest one: an array in memory."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

import numpy as np

from ..runtime.limits import MAX_BANDS
from ..runtime.messages import UserError
from .tiles import Window

IDENTITY = (0.0, 1.0, 0.0, 0.0, 0.0, 1.0)
# Values this large are undeclared fill, such as -3.4e38, never measurements.
_FILL_MAGNITUDE = 1e37


@dataclass(frozen=True)
class Grid:
    height: int
    width: int
    transform: tuple[float, ...] = IDENTITY  # GDAL's geotransform
    crs: str = ""  # WKT
    is_sensor_view: bool = field(default=False, compare=False)  # placed by a sensor model only, not by `transform`

    @property
    def window(self) -> Window:
        return Window(0, 0, self.height, self.width)

    @property
    def pixel_area(self) -> float:
        """In the CRS's units."""
        _, a, b, _, c, d = self.transform
        return abs(a * d - b * c)

    @property
    def pixel_sides(self) -> tuple[float, float]:
        """Down and across, in the CRS's units."""
        _, a, b, _, c, d = self.transform
        return math.hypot(b, d), math.hypot(a, c)

    def scaled(self, down: float, across: float) -> Grid:
        """The same place, in pixels that many times as large."""
        x, a, b, y, c, d = self.transform
        height, width = max(1, round(self.height / down)), max(1, round(self.width / across))
        return replace(self, height=height, width=width, transform=(x, a * across, b * down, y, c * across, d * down))

    def to_world(self, rows: np.ndarray, columns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        x, a, b, y, c, d = self.transform
        return x + a * columns + b * rows, y + c * columns + d * rows

    def to_pixel(self, x: Any, y: Any) -> tuple[Any, Any]:
        """Fractional (row, column), for numbers or arrays."""
        left, a, b, top, c, d = self.transform
        determinant = a * d - b * c
        return (a * (y - top) - c * (x - left)) / determinant, (d * (x - left) - b * (y - top)) / determinant

    def as_shown(self) -> Grid:
        """QGIS shows an image without georeferencing below the x axis."""
        if tuple(self.transform) != IDENTITY:
            return self
        return Grid(self.height, self.width, (0, 1, 0, 0, 0, -1), "" if self.is_sensor_view else self.crs)

    def cropped(self, window: Window) -> Grid:
        _, a, b, _, c, d = self.transform
        x, y = self.to_world(np.array(window.top), np.array(window.left))
        return Grid(*window.shape, (float(x), a, b, float(y), c, d), self.crs, self.is_sensor_view)

    def window_around(self, west: float, east: float, south: float, north: float) -> Window:
        """The pixels that a box of world coordinates may touch."""
        rows, columns = zip(*(self.to_pixel(x, y) for x in (west, east) for y in (south, north)))
        if not all(map(math.isfinite, rows + columns)):
            return Window(0, 0, 0, 0)
        top, left, bottom, right = map(math.floor, (min(rows), min(columns), max(rows), max(columns)))
        return Window(top, left, bottom + 1, right + 1).clipped(self.window)


class Image(Protocol):
    @property
    def grid(self) -> Grid: ...

    @property
    def bands(self) -> tuple[int, ...]:
        """The bands in use, from 1."""

    @property
    def band_count(self) -> int:
        """The bands that the source has."""

    @property
    def channel_count(self) -> int:
        """The layers that `read` returns: one a band, or three for a palette, and any that other files add."""

    @property
    def has_height(self) -> bool:
        """Whether the last channel is height, which is NaN in its gaps."""

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        """Float32 values (channels, rows, columns), and where all of them hold data."""


def as_measurements(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Values as float32, and where every channel is a real number."""
    valid = np.ones(values.shape[1:], bool)
    if values.dtype.kind == "f":
        for channel in values:
            valid &= np.abs(channel) < _FILL_MAGNITUDE
    with np.errstate(over="ignore"):
        return values.astype(np.float32), valid


def refuse_too_many_bands(count: int) -> None:
    if count > MAX_BANDS:
        raise UserError(
            "The image has {count} bands, and the limit is {limit}. Choose fewer with the BANDS parameter.",
            count=count,
            limit=MAX_BANDS,
        )


class ArrayImage:
    """An array (bands, rows, columns) or (rows, columns). NaN, infinity and masked entries are nodata."""

    has_height = False

    def __init__(self, array: np.ndarray) -> None:
        array = np.asanyarray(array)
        if array.ndim not in (2, 3) or array.size == 0 or array.dtype.kind not in "buif":
            raise UserError("The image must be an array of real numbers with the shape (bands, rows, columns).")
        self._array = array if array.ndim == 3 else array[None]
        self.band_count = self.channel_count = len(self._array)
        refuse_too_many_bands(self.band_count)
        self.bands = tuple(range(1, self.band_count + 1))
        self.grid = Grid(self._array.shape[1], self._array.shape[2])

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        part = self._array[:, window.top : window.bottom, window.left : window.right]
        values, valid = as_measurements(np.ma.getdata(part))
        return values, valid & ~np.ma.getmaskarray(part).any(axis=0)
