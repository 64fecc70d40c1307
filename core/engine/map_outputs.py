"""The rasters that make up a map: classes, confidence and probabilities."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterable
from contextlib import ExitStack
from typing import Optional, Union

import numpy as np

from ..data.image import Grid
from ..data.legend import Legend
from ..data.tiles import Window
from ..io.geotiff import GeoTiffWriter
from ..io.mask import Mask
from ..io.staging import Staging
from ..methods.model import Model
from ..runtime.job import Job
from .prediction import CLASSES, CONFIDENCE, FLOAT_NODATA, PROBABILITIES, TileOutputs, predict_window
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

    @property
    def kinds(self) -> tuple[str, ...]:
        return tuple(self._writers)

    @property
    def unpublished_map(self) -> str:
        return str(self._writers[CLASSES].temporary)

    def predict(self, model: Model, read: TileReader, mask: Mask | None, job: Job) -> None:
        grid = read.image.grid
        windows = grid.window.split(model.tile_size)
        # A mask's geometries must not be shared between threads.
        mask_lock = threading.Lock()

        def predict_one(window: Window) -> tuple[Window, TileOutputs]:
            with mask_lock:
                wanted = mask.read(window) if mask else None
            return window, predict_window(model, read, window, self.kinds, wanted)

        job.info(
            "Mapping in tiles of {size} pixels. Tiles: {count}. Threads: {threads}.",
            size=model.tile_size,
            count=len(windows),
            threads=job.threads,
        )
        self.write(grid, model.tile_size, model.legend, job.map(predict_one, windows))

    def write(self, grid: Grid, tile_size: int, legend: Legend, tiles: Iterable[tuple[Window, TileOutputs]]) -> None:
        with ExitStack() as stack:
            for kind, writer in self._writers.items():
                stack.enter_context(writer)
                if kind == CLASSES:
                    writer.create_class_map(grid, tile_size, legend)
                elif kind == CONFIDENCE:
                    writer.create(grid, tile_size, np.float32, FLOAT_NODATA, [CONFIDENCE])
                else:
                    writer.create(grid, tile_size, np.float32, FLOAT_NODATA, legend.names)
                    writer.describe_classes(legend, is_map=False)
            for window, rasters in tiles:
                for kind, writer in self._writers.items():
                    writer.write(window, rasters[kind])
