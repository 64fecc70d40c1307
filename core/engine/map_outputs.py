"""The rasters that make up a map: classes, confidence and probabilities."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from typing import Optional, Union

import numpy as np

from ..data.image import Grid
from ..data.legend import Legend
from ..data.sources import CLASSES, CONFIDENCE, PROBABILITIES
from ..data.tiles import Window
from ..io.rasters.geotiff import LARGEST_BLOCK, GeoTiffWriter, padded
from ..io.rasters.legend_files import confidence_style
from ..io.rasters.result_tags import FIXES_TAG, KIND_TAG, TRAINING_TAG, UNCROPPED_TAG
from ..io.staging import Staging
from ..io.vectors.mask import Mask
from ..io.vectors.overrides import Overrides
from ..methods.model import Model
from ..runtime.job import Job
from ..runtime.machine import return_freed_memory
from .prediction import FLOAT_NODATA, TileOutputs, predict_window
from .reading import TileReader

OptionalPath = Optional[Union[str, os.PathLike]]


class MapOutputs:
    def __init__(
        self,
        staging: Staging,
        classes: OptionalPath,
        confidence: OptionalPath = None,
        probabilities: OptionalPath = None,
    ) -> None:
        paths = {CLASSES: classes, CONFIDENCE: confidence, PROBABILITIES: probabilities}
        self._writers = {kind: GeoTiffWriter(staging, path) for kind, path in paths.items() if path}
        self.overrides: Overrides | None = None
        self.fixes = 0  # their digest
        self.uncropped: tuple[float, ...] = ()  # the image's geotransform, if the map's is another
        self._crop: Window | None = None

    @property
    def kinds(self) -> tuple[str, ...]:
        return tuple(self._writers)

    def unpublished_map(self, grid: Grid) -> str:
        """On the whole of the image's grid, even if it is cropped."""
        path = str(self._writers[CLASSES].temporary)
        return path if self._crop is None else padded(path, self._crop, grid)

    def crop_to(self, mask: Mask | None, job: Job) -> None:
        """From a corner of the files' blocks, since a block that two tiles shared would be stored twice."""
        if mask is not None:
            top, left, bottom, right = mask.bounds(job)
            self._crop = Window(top - top % LARGEST_BLOCK, left - left % LARGEST_BLOCK, bottom, right)

    def fix_with(self, overrides: Overrides | None) -> None:
        self.overrides, self.fixes = overrides, overrides.digest if overrides else 0

    def windows(self, grid: Grid, tile_size: int) -> list[Window]:
        """The tiles to map, which lie where they would on the whole image."""
        return [cell.clipped(grid.window) for cell in (self._crop or grid.window).cells(tile_size)]

    def predict(self, model: Model, read: TileReader, mask: Mask | None, job: Job) -> None:
        return_freed_memory()  # of training
        grid = read.image.grid
        windows = self.windows(grid, model.tile_size)

        def predict_one(window: Window) -> tuple[Window, TileOutputs]:
            return window, predict_window(model, read, window, self.kinds, mask.read(window) if mask else None)

        job.info(
            "Mapping in tiles of {size} pixels. Tiles: {count}. Threads: {threads}.",
            size=model.tile_size,
            count=len(windows),
            threads=job.threads,
        )
        self.write(grid, model.tile_size, model.legend, model.fingerprints, job.map(predict_one, windows), job)

    def write(
        self,
        grid: Grid,
        tile_size: int,
        legend: Legend,
        fingerprints: Sequence[int],
        tiles: Iterable[tuple[Window, TileOutputs]],
        job: Job,
    ) -> None:
        mapped, area = 0, self._crop or grid.window
        uncropped = grid.transform if any(area[:2]) else self.uncropped
        # An image without georeferencing has a place all the same, from which a part of it is set off.
        grid = grid.as_shown().cropped(area) if any(area[:2]) else grid.cropped(area)
        with ExitStack() as stack:
            for kind, writer in self._writers.items():
                stack.enter_context(writer)
                if kind == CLASSES:
                    writer.create_class_map(grid, tile_size, legend)
                elif kind == CONFIDENCE:
                    writer.create(grid, tile_size, np.float32, FLOAT_NODATA, [CONFIDENCE])
                    writer.write_style(confidence_style())
                else:
                    writer.create(grid, tile_size, np.float32, FLOAT_NODATA, legend.names)
                    writer.describe_classes(legend, is_map=False)
                writer.tag(KIND_TAG, kind)
                writer.tag(TRAINING_TAG, " ".join(map(str, fingerprints)))
                if uncropped:
                    writer.tag(UNCROPPED_TAG, " ".join(repr(float(each)) for each in uncropped))
                if self.fixes:
                    writer.tag(FIXES_TAG, str(self.fixes))
            for window, rasters in tiles:
                if self.overrides:
                    self.overrides.apply(window, rasters)
                    mapped += int((rasters[CLASSES] != legend.storage()[1]).sum())
                part = window.clipped(area)
                (rows, columns), in_file = part.within(window), part.moved(-area.top, -area.left)
                for kind, writer in self._writers.items() if part.area else ():
                    writer.write(in_file, rasters[kind][:, rows, columns])
            for kind in {CLASSES, CONFIDENCE} & set(self._writers):
                self._writers[kind].add_overviews(job.check)
        if self.overrides:
            job.info(
                "Fixes set {count} pixels, {share}% of the map, and changed the class of {changed}.",
                count=self.overrides.pixels_set,
                share=f"{100 * self.overrides.pixels_set / max(mapped, 1):.2g}",
                changed=self.overrides.pixels_changed,
            )
