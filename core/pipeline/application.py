"""Map an image with a saved model."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace

from ..io.areas import PixelAreas
from ..io.mask import MaskSource
from ..io.model_file import load_model
from ..io.raster import Raster, open_raster
from ..io.staging import Staging
from ..job import Feedback, Job
from ..model import Model
from .cluster import cluster_tiles
from .compatibility import check_compatible, plan_model
from .inputs import PathLike, RasterInput, files_of, open_mask
from .map_outputs import MapOutputs
from .planning import Options, running
from .reading import TileReader


def apply_model(
    image: RasterInput,
    model: Model | PathLike,
    output: PathLike,
    *,
    bands: Sequence[int] | None = None,
    mask: MaskSource | None = None,
    output_confidence: PathLike | None = None,
    output_probabilities: PathLike | None = None,
    threads: int = 0,
    tile_size: int = 0,
    scheduler: str | None = None,
    feedback: Feedback | None = None,
) -> Model:
    """With the address of a Dask `scheduler`, its workers compute the tiles. Returns the model."""
    model_files = [] if isinstance(model, Model) else [os.fspath(model)]
    loaded = model if isinstance(model, Model) else load_model(model)
    options = Options(loaded.seed, threads, tile_size)
    with running(feedback) as job:
        raster = _open_like_training(image, loaded, bands, job)
        area = open_mask(mask, raster, job)
        with Staging([*files_of(raster, area), *model_files]) as staging:
            outputs = MapOutputs(staging, output, output_confidence, output_probabilities)
            check_compatible(loaded, raster, PixelAreas(raster.grid).pixel_size(), job)
            plan = plan_model(loaded, raster, options, job)
            tiled = replace(loaded, tile_size=plan.tile_size)
            if scheduler:
                with cluster_tiles(scheduler, tiled, raster, area, outputs.products, job) as tiles:
                    outputs.write(raster.grid, plan.tile_size, loaded.legend, tiles)
            else:
                read = TileReader(raster, loaded.scaling, loaded.seed, job.check)
                outputs.predict(tiled, read, area, job.with_threads(plan.threads))
    return loaded


def _open_like_training(image: RasterInput, model: Model, bands: Sequence[int] | None, job: Job) -> Raster:
    """An image with as many bands as the training image is read through the same ones."""
    if not bands and open_raster(image, job.without_info()).band_count == model.sensor.band_count:
        bands = model.sensor.bands
    return open_raster(image, job, bands)
