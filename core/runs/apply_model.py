"""Map an image with a saved model."""

from __future__ import annotations

import os
from dataclasses import replace
from typing import Any

from ..engine.cluster import cluster_tiles
from ..engine.compatibility import open_for_model, plan_model
from ..engine.inputs import PathLike, RasterInput, files_of, open_mask, place_overrides
from ..engine.map_outputs import MapOutputs
from ..engine.planning import running
from ..engine.reading import TileReader
from ..io.model_file import load_model
from ..io.staging import Staging
from ..io.vectors.overrides import read_overrides
from ..methods.model import Model
from ..runtime.job import Feedback
from ..settings.options import Finishing, Reading, Resources
from .public import public


@public(Reading, Finishing, Resources)
def apply_model(
    image: RasterInput,
    model: Model | PathLike,
    output: PathLike,
    *,
    output_confidence: PathLike | None = None,
    output_probabilities: PathLike | None = None,
    scheduler: str | None = None,
    feedback: Feedback | None = None,
    **options: Any,
) -> Model:
    """Map an image with a trained model. On the training image this repeats that run's map exactly.

    Parameters
    ----------
    model : Model or path
        From `classify`, or a .vhrmodel file.
    tile_size : int
        The side of a tile in pixels; 0 takes the training run's.
    scheduler : str, optional
        The address of a Dask scheduler that you trust, whose workers then compute the tiles.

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
    reading, finishing, resources = Reading.taken_from(options), Finishing.taken_from(options), Resources(**options)
    with running(feedback, resources) as job:
        survey = open_for_model(image, loaded, reading, job)
        area = open_mask(finishing.mask, survey, job)
        fixes = read_overrides(finishing.overrides)
        with Staging([*files_of(survey, area, fixes), *model_files]) as staging:
            outputs = MapOutputs(staging, output, output_confidence, output_probabilities)
            outputs.crop_to(area if finishing.crop else None, job)
            outputs.fix_with(place_overrides(fixes, loaded.legend, survey, job))
            plan = plan_model(loaded, survey, resources, job)
            tiled = replace(loaded, tile_size=plan.tile_size)
            if scheduler:
                windows = outputs.windows(survey.grid, plan.tile_size)
                with cluster_tiles(scheduler, tiled, survey, windows, area, outputs.kinds, job) as tiles:
                    outputs.write(survey.grid, plan.tile_size, loaded.legend, loaded.fingerprints, tiles, job)
            else:
                read = TileReader(survey, loaded.scaling, loaded.seed, job.check)
                outputs.predict(tiled, read, area, job.with_threads(plan.threads))
    return loaded
