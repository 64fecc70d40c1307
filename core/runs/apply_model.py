"""Map an image with a saved model."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace

from ..engine.cluster import cluster_tiles
from ..engine.compatibility import open_for_model, plan_model
from ..engine.inputs import PathLike, RasterInput, files_of, open_mask
from ..engine.map_outputs import MapOutputs
from ..engine.planning import Options, running
from ..engine.reading import TileReader
from ..engine.surveys import Reading
from ..io.model_file import load_model
from ..io.staging import Staging
from ..io.vectors.mask import MaskSource
from ..methods.model import Model
from ..runtime.job import Feedback


def apply_model(
    image: RasterInput,
    model: Model | PathLike,
    output: PathLike,
    *,
    bands: Sequence[int] | None = None,
    detect_fill: bool = True,
    more_bands: Sequence[RasterInput] = (),
    height: RasterInput | None = None,
    ground: RasterInput | None = None,
    match_exposure: bool = False,
    pixel_size: float = 0,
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
    more_bands : sequence of paths
        Rasters of further bands, on any grid and in any CRS.
    height : path, optional
        A surface or canopy model, in metres.
    ground : path, optional
        A terrain model to subtract from `height`. Without it, local relief is used.
    match_exposure : bool
        Bring the image to the training images' brightness. A model that was trained with it always does.
    pixel_size : float
        In metres: work, and map, at this size. 0 keeps the image's own, or the model's if that was trained with one.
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
    reading = Reading(bands, detect_fill, more_bands, height, ground, pixel_size, match_exposure)
    with running(feedback, options) as job:
        survey = open_for_model(image, loaded, reading, job)
        area = open_mask(mask, survey, job)
        with Staging([*files_of(survey, area), *model_files]) as staging:
            outputs = MapOutputs(staging, output, output_confidence, output_probabilities)
            plan = plan_model(loaded, survey, options, job)
            tiled = replace(loaded, tile_size=plan.tile_size)
            if scheduler:
                with cluster_tiles(scheduler, tiled, survey, area, outputs.kinds, job) as tiles:
                    outputs.write(survey.grid, plan.tile_size, loaded.legend, loaded.fingerprints, tiles, job)
            else:
                read = TileReader(survey, loaded.scaling, loaded.seed, job.check)
                outputs.predict(tiled, read, area, job.with_threads(plan.threads))
    return loaded
