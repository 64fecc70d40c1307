"""Saving an area of any raster layer as a GeoTIFF."""

from __future__ import annotations

import os
from typing import NamedTuple

import numpy as np
from qgis.core import QgsRectangle

from ...core.data.tiles import Window
from ...core.io.rasters.assembly import Assembly
from ...core.io.rasters.placeholders import Look, placeholders
from ...core.io.staging import Staging
from ...core.runtime.job import Feedback, Job
from ...core.runtime.limits import MAX_PIXEL_SIZE
from ...core.runtime.messages import UserError
from ...core.settings.base import checked_number
from .planning import NO_IMAGERY, Plan, plan_capture
from .reading import Reader
from .source import Source

PAUSES = (1.0, 3.0)  # seconds before the tiles that failed are tried again
_ENLARGED = 1.1


class Captured(NamedTuple):
    failed_tiles: int
    blank_tiles: int  # that held a picture for "no imagery here"


def save_capture(
    source: Source,
    output: str | os.PathLike,
    feedback: Feedback | None = None,
    extent: QgsRectangle | None = None,
    pixel_size: float = 0.0,
) -> Captured:
    """On any thread. By default the whole layer, at its own pixels. `extent` is in its CRS, `pixel_size` in metres."""
    job, pixel_size = Job(feedback), checked_number("PIXEL_SIZE", pixel_size, 0, MAX_PIXEL_SIZE, False)
    with Staging(filter(None, [source.file])) as staging, Assembly(staging, output) as assembly:
        with Reader(source, job) as reader:
            plan = plan_capture(source, extent, pixel_size, reader)
            _announce(plan, source, bool(pixel_size), job)
            tiles = _Tiles(plan, source.is_remote, assembly)
            tiles.fetch(reader, job.part(0, 0.85))
        captured = tiles.leave_out_placeholders(job)
        assembly.save(plan.pieces, plan.grid, job.part(0.85, 1))
        job.check()
    return captured


def _announce(plan: Plan, source: Source, is_given: bool, job: Job) -> None:
    height, width = plan.grid.window.shape
    job.info("Saving {width} × {height} pixels of {size} m.", width=width, height=height, size=f"{plan.pixel_size:.3g}")
    if plan.pixel_size * _ENLARGED < plan.own_pixel_size:
        job.warn(
            "The layer's finest pixels here are of {size} m, so they are enlarged.", size=f"{plan.own_pixel_size:.3g}"
        )
    if source.levels and plan.level != source.levels[0] and not is_given:
        job.info("The service's finer levels gave too little imagery here, or none.")
    if not source.levels and not is_given:
        job.info("The service has no pixel size of its own. If you know that of its imagery, give it as PIXEL_SIZE.")


class _Tiles:
    def __init__(self, plan: Plan, is_remote: bool, assembly: Assembly) -> None:
        self._plan, self._is_remote, self._assembly = plan, is_remote, assembly
        self._area = plan.window.clipped(plan.level.grid.window)
        self._all = self._area.cells(plan.level.tile_size)
        self._looks: dict[Window, Look] = {}
        self._gaps = {tile: tile.clipped(self._area).area for tile in self._all}  # pixels without data

    def fetch(self, reader: Reader, job: Job) -> None:
        """QGIS gives a tile that failed as a transparent one, so all with gaps are tried again."""
        for attempt, seconds in enumerate((0, *PAUSES) if self._is_remote else (0,)):
            if not (wanted := [tile for tile in self._all if self._gaps[tile]]):
                return
            reader.pause(seconds)
            # A service's tiles are read whole, so that a repeated picture is seen to be.
            asked = {tile if self._is_remote else tile.clipped(self._area): tile for tile in wanted}
            for done, (window, pixels) in enumerate(reader.read(self._plan.level, list(asked), attempt), 1):
                if pixels is not None:
                    self._put(asked[window], window, *pixels)
                job.progress(1 - (len(wanted) - done) / len(self._all))

    def leave_out_placeholders(self, job: Job) -> Captured:
        def read(part: Window) -> np.ndarray:
            job.check()
            return self._assembly.colours(self._in_file(part))

        blank = placeholders(self._looks, self._plan.placeholders, self._area, read)
        failed = {tile for tile in self._all if self._gaps[tile] == tile.clipped(self._area).area}
        if len(failed | blank) == len(self._all):
            raise UserError(NO_IMAGERY)
        if not self._is_remote:
            return Captured(0, 0)
        for tile in blank:
            self._assembly.clear(self._in_file(tile.clipped(self._area)))
        self._tell(failed, blank, job)
        return Captured(len(failed), len(blank))

    def _put(self, tile: Window, window: Window, values: np.ndarray, valid: np.ndarray) -> None:
        part = window.clipped(self._area)
        rows, columns = part.within(window)
        if (gaps := int((~valid[rows, columns]).sum())) < self._gaps[tile]:
            self._gaps[tile] = gaps
            self._assembly.put(self._plan.pieces, self._in_file(part), values[:, rows, columns], valid[rows, columns])
            if self._is_remote and values.dtype == np.uint8:
                self._looks[tile] = Look.of(values, valid)

    def _in_file(self, part: Window) -> Window:
        return part.moved(-self._plan.window.top, -self._plan.window.left)

    def _tell(self, failed: set[Window], blank: set[Window], job: Job) -> None:
        total, kept = len(self._all), set(self._all) - failed - blank
        if failed:
            job.warn(
                "Tiles that failed or are missing: {count} of {total}. They are nodata.", count=len(failed), total=total
            )
        if blank:
            job.warn(
                "Tiles that show only a picture for “no imagery here”: {count} of {total}. They are nodata.",
                count=len(blank),
                total=total,
            )
        if partial := sum(self._gaps[tile] > 0 for tile in kept):
            job.warn("Tiles that are partly nodata: {count} of {total}.", count=partial, total=total)
        if flat := sum(bool(look.colour) for tile, look in self._looks.items() if tile in kept):
            job.warn(
                "Tiles of one flat colour: {count} of {total}. They are kept as ground, such as water.",
                count=flat,
                total=total,
            )
