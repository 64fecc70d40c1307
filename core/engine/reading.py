"""From an image to the scaled tiles that methods see."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ..data.image import Image
from ..data.mosaic import Mosaic
from ..data.samples import CELL_SIZE
from ..data.tiles import Tile, WholeImage, Window
from ..features.spectra import Scaling
from ..methods.base import Excerpt
from ..runtime.caches import Cache
from ..runtime.job import Job
from ..runtime.messages import UserError
from ..runtime.randomness import lowest_first, position_noise

_TOLERATED_HEIGHT_GAPS = 0.05
_SHARED_BYTES = 30 << 20
_EXCERPT_CELLS = 24
_EXCERPT_PIXELS = 50_000
_EXCERPT_VALUES = 5_000_000

Sampled = tuple[list[Window], np.ndarray]


class NoData(UserError):
    pass


@dataclass(frozen=True)
class TileReader:
    image: Image
    scaling: Scaling
    seed: int = 0
    check: Callable[[], None] = lambda: None
    cache: Cache = field(default_factory=Cache)  # of features
    view_cache: Cache = field(default_factory=Cache)  # of pixels, and all else that only a live map reuses
    shared_cache: Cache = field(default_factory=lambda: Cache(_SHARED_BYTES, keep_latest=True))

    def __call__(self, core: Window, margin: int) -> Tile:
        self.check()
        bounds = self.image.bounds_of(core) if isinstance(self.image, Mosaic) else self.image.grid.window
        core, window = core.clipped(bounds), core.grown(margin).clipped(bounds)
        pixels, valid = self.view_cache.fetch(window, lambda: self._scaled(window))
        whole = WholeImage(bounds, self._scaled, self.shared_cache)
        return Tile(pixels, valid, window, core, self.seed, self.check, self.cache, self.view_cache, cut_from=whole)

    def _scaled(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        values, valid = self.image.read(window)
        return self.scaling.apply(values, valid), valid


def reading_bytes_per_pixel(image: Image) -> int:
    return 4 * image.channel_count + 16


def take_excerpt(image: Image, job: Job, sampled: Sampled | None = None) -> tuple[Scaling, Excerpt]:
    """Read a bounded number of cells from all over the image, and fit the scaling on them. Samples play no part."""
    cells, values = sampled or sample_values(image, job)
    warn_of_height_gaps(image, values, job)
    scaling = Scaling.fit(values, image.has_height)
    read = TileReader(image, scaling)
    if image.has_height:  # These pixels are scattered, so a gap has no neighbour to take its height from.
        values = np.column_stack([values[:, :-1], np.nan_to_num(values[:, -1])])
    pixels = scaling.apply(np.ascontiguousarray(values.T[:, None]), np.ones((1, len(values)), bool))[:, 0].T
    return scaling, Excerpt(np.ascontiguousarray(pixels), [read(cell, 0) for cell in cells], image.has_height)


def warn_of_height_gaps(image: Image, values: np.ndarray, job: Job) -> None:
    missing = float(np.isnan(values[:, -1]).mean()) if image.has_height else 0
    if missing > _TOLERATED_HEIGHT_GAPS:
        job.warn(
            "About {share}% of the image has no height. "
            "Small gaps are bridged, but wide ones are taken as level with the ground.",
            share=round(100 * missing),
        )


def sample_values(image: Image, job: Job) -> Sampled:
    """A scattered choice of the cells that hold data, and a sample (pixels, bands) of their values as stored."""
    cells = image.grid.window.cells(CELL_SIZE)
    corners = np.array(cells)
    per_cell = min(_EXCERPT_PIXELS, _EXCERPT_VALUES // image.channel_count) // min(len(cells), _EXCERPT_CELLS)
    chosen, samples = [], []
    shuffled = [cells[index] for index in np.argsort(position_noise(0, corners[:, 0], corners[:, 1]))]
    for (values, valid), whole in zip(
        job.part(0, 0).map(lambda cell: image.read(cell.clipped(image.grid.window)), shuffled), shuffled
    ):
        cell = whole.clipped(image.grid.window)
        rows, columns = np.nonzero(valid)
        if len(rows):
            kept = lowest_first(position_noise(0, rows + cell.top, columns + cell.left), per_cell)
            chosen.append(cell)
            samples.append(values[:, rows[kept], columns[kept]].T)
        if len(chosen) == _EXCERPT_CELLS:
            break
    if not chosen:
        raise NoData("The image has no data: every pixel is nodata in at least one band. Check its nodata values.")
    return chosen, np.concatenate(samples)
