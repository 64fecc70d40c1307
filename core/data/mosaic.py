"""Several images as one, so that training reads them like any other."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .image import Grid, Image
from .tiles import Window

# A multiple of every usual tile size. The gap below an image is wider than any margin.
_ALIGNMENT, _LEAST_GAP = 3072, 1200


class Mosaic:
    """The images lie one below another, with nodata between them. The first keeps its own rows and columns."""

    def __init__(self, images: Sequence[Image]) -> None:
        self.images, self.places, top = images, [], 0
        for image in images:
            self.places.append(Window(top, 0, top + image.grid.height, image.grid.width))
            top = -(-(top + image.grid.height + _LEAST_GAP) // _ALIGNMENT) * _ALIGNMENT
        self.grid = Grid(self.places[-1].bottom, max(place.right for place in self.places))
        first = images[0]
        self.bands, self.band_count = first.bands, first.band_count
        self.channel_count, self.has_height = first.channel_count, first.has_height

    def bounds_of(self, window: Window) -> Window:
        """The place of the one image that the window touches, so that its tiles end where they would alone."""
        touched = [place for place in self.places if window.clipped(place).area]
        return touched[0] if len(touched) == 1 else self.grid.window

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        values, valid = np.zeros((self.channel_count, *window.shape), np.float32), np.zeros(window.shape, bool)
        for image, place in zip(self.images, self.places):
            if (part := window.clipped(place)).area:
                rows, columns = part.within(window)
                values[:, rows, columns], valid[rows, columns] = image.read(part.lowered(-place.top))
        return values, valid
