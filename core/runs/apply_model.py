"""Map an image with a saved model."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace

from ..engine.band_matching import bands_for
from ..engine.cluster import cluster_tiles
from ..engine.compatibility import check_compatible, plan_model
from ..engine.inputs import PathLike, RasterInput, announce_fill, files_of, open_image, open_mask
from ..engine.map_outputs import MapOutputs
from ..engine.planning import Options, running
from ..engine.reading import TileReader
from ..io.areas import PixelAreas
from ..io.mask import MaskSource
from ..io.model_file import load_model
from ..io.opening import open_raster
from ..io.raster import Raster
from ..io.staging import Staging
from ..methods.model import Model
from ..runtime.job import Feedback, Job


def apply_model(
    image: RasterInput,
    model: Model | PathLike,
    output: PathLike,
    *,
    bands: Sequence[int] | None = None,
    detect_fill: bool = True,
    mask: MaskSource | None = None,
    output_confidence: PathLike | None = None,
    output_probabilities: PathLike | None = None,
    threads: int = 0,
    tile_size: int = 0,
    scheduler: str | None = None,
    feedback: Feedback | None = None,
) -> Model:
    """Map an image with a trained model. On the training image this repeats that run's map exactly.

    Parameters
    ----------
    image : path
        A raster that GDAL reads, with any number of bands of any real type.
    model : Model or path
        From `classify`, or a .vhrmodel file.
    output : path
        The map to write: a GeoTIFF of class codes, with its style beside it.
    bands : sequence of int, optional
        The bands to use, from 1. By default those that the model was trained on.
    detect_fill : bool
        Read a flat border that is not tagged as nodata, such as a mosaic's black collar, as nodata.
    mask : path, optional
        Polygons, or a raster that is not 0, inside which to map. The rest becomes nodata.
    output_confidence : path, optional
        A GeoTIFF of the mapped class's probability, from 0 to 1.
    output_probabilities : path, optional
        A GeoTIFF with one band of probabilities a class, before smoothing.
    threads : int
        How many tiles are worked on at once; 0 uses all cores.
    tile_size : int
        The side of a tile in pixels; 0 takes the training run's.
    scheduler : str, optional
        The address of a Dask scheduler that you trust, whose workers then compute the tiles.
    feedback : Feedback, optional
        Receives messages and progress, and can cancel.

    Returns
    -------
    Model
        The model, as loaded.

    Raises
    ------
    UserError
        If the model is damaged or needs other bands, or an input, an output path or the cluster cannot be used.
        Nothing is written then.
    Cancelled
        If `feedback` asks to stop.
    """
    model_files = [] if isinstance(model, Model) else [os.fspath(model)]
    loaded = model if isinstance(model, Model) else load_model(model)
    options = Options(loaded.seed, threads, tile_size)
    with running(feedback) as job:
        raster = _open_like_training(image, loaded, bands, detect_fill, job)
        area = open_mask(mask, raster, job)
        with Staging([*files_of(raster, area), *model_files]) as staging:
            outputs = MapOutputs(staging, output, output_confidence, output_probabilities)
            check_compatible(loaded, raster, PixelAreas(raster.grid).pixel_size(), job)
            plan = plan_model(loaded, raster, options, job)
            tiled = replace(loaded, tile_size=plan.tile_size)
            if scheduler:
                with cluster_tiles(scheduler, tiled, raster, area, outputs.kinds, job) as tiles:
                    outputs.write(raster.grid, plan.tile_size, loaded.legend, loaded.fingerprints, tiles, job)
            else:
                read = TileReader(raster, loaded.scaling, loaded.seed, job.check)
                outputs.predict(tiled, read, area, job.with_threads(plan.threads))
    return loaded


def _open_like_training(
    image: RasterInput, model: Model, bands: Sequence[int] | None, detect_fill: bool, job: Job
) -> Raster:
    plain = open_raster(image, job.without_info(), bands)
    raster = open_image(image, job, bands_for(model.sensor, plain, bands, job), detect_fill)
    if raster.fill is not None and model.sensor.maps_fill:
        job.warn(
            "The image has a flat border, which this model maps as ground. To leave it out, set its value as nodata, "
            "or train again."
        )
        return replace(raster, fill=None)
    announce_fill(raster, job)
    return raster
