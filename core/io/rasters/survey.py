"""A survey: a photo, further bands and a height model, read as one image on one grid."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import accumulate

import numpy as np

from ...data.image import Grid
from ...data.tiles import Window
from ...features.relief import RELIEF_REACH, estimate_ground
from ...runtime.caches import Cache
from ...runtime.late import ndimage
from .areas import PixelAreas
from .raster import Raster
from .resampling import Scaled, Warped

Reading = tuple[np.ndarray, np.ndarray]

_BLOCK, _GROUND_BLOCK = 256, 128
_CACHE_BYTES = 100 << 20
_GROUND_CELL, _ASSUMED_PIXEL = 2.0, 0.3  # metres


@dataclass(frozen=True)
class Survey:
    photo: Raster
    grid: Grid  # the photo's, perhaps at another pixel size
    more: tuple[Raster, ...] = ()
    height: Raster | None = None
    ground: Raster | None = None
    gain: float = 1.0  # on all but the height and the calibrated channels
    calibrated: tuple[int, ...] = ()

    @property
    def rasters(self) -> list[Raster]:
        return [raster for raster in (self.photo, *self.more, self.height, self.ground) if raster is not None]

    @property
    def files(self) -> list[str]:
        return [path for raster in self.rasters for path in raster.files]

    @property
    def bands(self) -> tuple[int, ...]:
        return self.photo.bands

    @property
    def band_count(self) -> int:
        return self.photo.band_count

    @property
    def has_height(self) -> bool:
        return self.height is not None

    @property
    def channel_count(self) -> int:
        return self.colour_count + self.has_height

    @property
    def colour_count(self) -> int:
        """The channels but the height."""
        return sum(raster.channel_count for raster in (self.photo, *self.more))

    @property
    def colour_rasters(self) -> list[tuple[Raster, slice]]:
        """The photo and the further bands, each with its channels."""
        rasters = self.photo, *self.more
        ends = accumulate(raster.channel_count for raster in rasters)
        return [(raster, slice(end - raster.channel_count, end)) for raster, end in zip(rasters, ends)]

    @property
    def exposed(self) -> list[int]:
        """The channels that take the gain."""
        return sorted(set(range(self.colour_count)) - set(self.calibrated))

    @property
    def has_fill(self) -> bool:
        return any(raster.fill for raster in self.rasters)

    def without_fill(self) -> Survey:
        """With its fill read as ground."""
        return replace(
            self, photo=replace(self.photo, fill=None), more=tuple(replace(each, fill=None) for each in self.more)
        )

    def read(self, window: Window) -> Reading:
        if not self.more and self.height is None and self.grid == self.photo.grid:
            values, valid = self.photo.read(window)
        else:
            # Resampling costs more than reading, and the margins of tiles overlap.
            values, valid = self._in_blocks("all", self.grid, _BLOCK, window, self._resampled)
        if self.gain != 1:
            with np.errstate(over="ignore"):
                values[self.exposed] *= np.float32(self.gain)
        return values, valid

    @cached_property
    def _cache(self) -> Cache:
        return Cache(_CACHE_BYTES, keep_latest=True)

    @cached_property
    def _readers(self) -> list[Scaled | Warped]:
        def shares_origin(raster: Raster) -> bool:
            return raster is self.photo or raster.grid == self.photo.grid

        return [(Scaled if shares_origin(raster) else Warped)(raster, self.grid) for raster in self.rasters]

    def _in_blocks(
        self, name: Hashable, grid: Grid, size: int, window: Window, compute: Callable[[Window], Reading]
    ) -> Reading:
        values, valid = None, np.empty(window.shape, bool)
        for block in (cell.clipped(grid.window) for cell in window.cells(size)):
            found, has_data = self._cache.fetch((name, block), partial(compute, block))
            values = np.empty((len(found), *window.shape), np.float32) if values is None else values
            here, there = (block.clipped(window).within(outer) for outer in (window, block))
            values[:, here[0], here[1]], valid[here] = found[:, there[0], there[1]], has_data[there]
        return np.asarray(values), valid

    def _resampled(self, window: Window) -> Reading:
        values, valid = map(list, zip(*(reader.read(window) for reader in self._readers[: 1 + len(self.more)])))
        if self.height is not None:
            surface, *terrain = (
                np.where(*reader.read(window)[::-1], np.nan) for reader in self._readers[1 + len(self.more) :]
            )
            values.append(surface - (terrain[0] if terrain else self._estimated_ground(window)))
        return np.concatenate(values, dtype=np.float32), np.all(valid, axis=0)

    @cached_property
    def _coarse_surface(self) -> tuple[Warped, int]:
        cell = max(2, round(_GROUND_CELL / (PixelAreas(self.grid).pixel_size() or _ASSUMED_PIXEL)))
        return Warped(self.height or self.photo, self.grid.scaled(cell, cell)), cell

    def _estimated_ground(self, window: Window) -> np.ndarray:
        surface, cell = self._coarse_surface

        def estimate(block: Window) -> Reading:
            wider = block.grown(RELIEF_REACH).clipped(surface.grid.window)
            values, valid = surface.read(wider)
            return estimate_ground(values[0], valid)[block.within(wider)][None].astype(np.float32), valid[
                block.within(wider)
            ]

        needed = Window(*(edge // cell for edge in window)).grown(2).clipped(surface.grid.window)
        ground = self._in_blocks("ground", surface.grid, _GROUND_BLOCK, needed, estimate)[0][0]
        # The slope goes on beyond the centres of the outermost cells.
        padded = np.pad(ground, 2, "reflect", reflect_type="odd")
        rows, columns = np.mgrid[window.top : window.bottom, window.left : window.right]
        places = [(axis + 0.5) / cell + 1.5 - start for axis, start in ((rows, needed.top), (columns, needed.left))]
        return ndimage.map_coordinates(padded, places, order=1, mode="nearest")
