"""Regions as a raster, numbered across tiles."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..data.tiles import Tile, Window
from ..engine.inputs import PathLike, RasterInput, files_of
from ..engine.planning import plan_tiles, running
from ..engine.reading import TileReader, reading_bytes_per_pixel, take_excerpt
from ..engine.surveys import announce_fill, open_survey
from ..io.rasters.geotiff import GeoTiffWriter
from ..io.staging import Staging
from ..methods.shared_smoothing import Guide
from ..regions.mean_shift import mean_shift_regions
from ..regions.partition import connected_parts, first_pixels
from ..regions.slic import slic
from ..runtime.job import Feedback
from ..runtime.messages import UserError
from ..settings.blocks import SLIC, SegmentSettings
from ..settings.options import BandChoice, Reading, Resources
from .public import public

_BYTES_PER_PIXEL = 150
_LARGEST_NUMBER = 2**32 - 1


@public(BandChoice, Resources)
def segment(
    image: RasterInput,
    output: PathLike,
    *,
    feedback: Feedback | None = None,
    **settings: Any,
) -> int:
    """Divide an image into regions of similar colour, and write their numbers as a raster.

    Parameters
    ----------
    output : path
        The GeoTIFF to write. Regions are numbered from 1, and 0 is nodata.
    **settings
        `method`, 0 for SLIC or 1 for mean shift, and the other parameters of vhr:segment in lower case.

    Returns
    -------
    int
        The number of regions.

    Raises
    ------
    UserError
        If an input, a setting or an output path cannot be used. Nothing is written then.
    Cancelled
        If `feedback` asks to stop.
    """
    reading, options = Reading(**vars(BandChoice.taken_from(settings))), Resources.taken_from(settings)
    chosen = SegmentSettings.from_values(settings)
    margin = 8 * chosen.superpixel_spacing if chosen.method == SLIC else chosen.reach
    with running(feedback) as job:
        raster = open_survey(image, reading, job)
        announce_fill(raster, job)
        with Staging(files_of(raster)) as staging, GeoTiffWriter(staging, output) as writer:
            scaling, excerpt = take_excerpt(raster, job)
            guide, read = Guide.fit(excerpt), TileReader(raster, scaling, check=job.check)
            plan = plan_tiles(raster.grid.window, margin, reading_bytes_per_pixel(raster) + _BYTES_PER_PIXEL, options)
            writer.create(raster.grid, plan.tile_size, np.uint32, 0, ["region"])
            windows, numbering = raster.grid.window.split(plan.tile_size), _Numbering()
            tiles = job.with_threads(plan.threads).map(
                lambda core: _regions_of(read(core, margin), guide, chosen), windows
            )
            for (regions, anchors, shared), window in zip(tiles, windows):
                writer.write(window, numbering.numbers(anchors, shared, window).take(regions)[None])
    return numbering.count


def _regions_of(tile: Tile, guide: Guide, settings: SegmentSettings) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The core's regions from 1 (0 is nodata), and for each its first pixel and whether it reaches beyond the core."""
    colours = guide.colours.of_image(tile.pixels)
    if settings.method == SLIC:
        regions = slic(colours, tile.origin, settings.superpixel_spacing, settings.compactness)
    else:
        radii = settings.spatial_radius, settings.colour_radius
        regions = mean_shift_regions(colours, tile.origin, *radii, settings.least_region, settings.reach, tile.check)
    regions = connected_parts(np.where(tile.valid, regions, -1))
    anchors = np.column_stack(first_pixels(regions)) + tile.origin
    inside = np.bincount(regions[tile.core_slices][tile.valid[tile.core_slices]], minlength=len(anchors))
    present = inside > 0
    numbers = np.cumsum(present) * present
    return numbers.take(regions[tile.core_slices]), anchors[present], (inside < np.bincount(regions.ravel()))[present]


class _Numbering:
    """Tiles that share a region find the same first pixel for it."""

    def __init__(self) -> None:
        self.count = 0
        self._top = 0
        self._above: dict[tuple[int, int], int] = {}
        self._current: dict[tuple[int, int], int] = {}

    def numbers(self, anchors: np.ndarray, shared: np.ndarray, window: Window) -> np.ndarray:
        """A look-up table from a tile's regions. Tiles come row by row, so two rows of them are remembered."""
        if window.top != self._top:
            self._top, self._above, self._current = window.top, self._current, {}
        keys = [(row, column) for row, column in anchors[shared].tolist()]
        numbers = np.zeros(len(anchors), np.int64)
        numbers[shared] = [self._current.get(key) or self._above.get(key, 0) for key in keys]
        new = np.flatnonzero(numbers == 0)
        numbers[new] = self.count + 1 + np.arange(len(new))
        self.count += len(new)
        if self.count > _LARGEST_NUMBER:
            raise UserError("There are more regions than a raster can number. Make the regions larger.")
        self._current.update(zip(keys, numbers[shared].tolist()))
        return np.append(0, numbers).astype(np.uint32)
