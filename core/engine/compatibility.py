"""Whether, and how, a saved model can be used on an image."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..data.image import Image
from ..methods.model import Model
from ..runtime.job import Job
from ..runtime.messages import UserError, phrase
from .planning import Options, Plan
from .reading import NoData, sample_values
from .training import plan_method

ONLY_NODATA = phrase("The input holds only nodata, so the map is empty.")
_PIXEL_SIZE_RATIO = 1.5
_SPREAD_RATIO = 4.0
_CENTRE_SHIFT = 3.0  # standard deviations


def check_compatible(model: Model, image: Image, pixel_size: float, job: Job) -> None:
    """Refuse another number of bands; warn of another pixel size or range of values."""
    if image.channel_count != model.sensor.channel_count:
        raise UserError(
            "The model was trained on {expected} bands, but this image gives {found}. "
            "Use an image with the same bands, or choose them with BANDS.",
            expected=model.sensor.channel_count,
            found=image.channel_count,
        )
    sizes = model.sensor.pixel_size, pixel_size
    if min(sizes) > 0 and max(sizes) / min(sizes) > _PIXEL_SIZE_RATIO:
        job.warn(
            "The model was trained at a pixel size of {trained} m, and this image's is {found} m. "
            "Textures will look different: resample the image, or train on it.",
            trained=f"{sizes[0]:.3g}",
            found=f"{sizes[1]:.3g}",
        )
    try:
        values = sample_values(image, job)[1].astype(np.float64)
    except NoData:
        job.warn(ONLY_NODATA)
        return
    shift = np.abs(np.median(values, axis=0) - model.scaling.centre) / model.scaling.spread
    ratio = np.median(values.std(axis=0) / model.scaling.spread)
    if np.median(shift) > _CENTRE_SHIFT or not 1 / _SPREAD_RATIO < ratio < _SPREAD_RATIO:
        job.warn(
            "This image's value range differs much from the training image's (mean {found} against {trained}). "
            "Expect a poor map: rescale the image, or train on it.",
            found=f"{values.mean():.4g}",
            trained=f"{model.scaling.centre.mean():.4g}",
        )


def plan_model(model: Model, image: Image, options: Options, job: Job) -> Plan:
    """The training run's tile size, which repeats its map exactly, unless another is given or it cannot fit."""

    def plan(tile_size: int) -> Plan:
        sizes = model.scaling.channel_count, len(model.legend)
        return plan_method(image, model.method_id, model.settings, *sizes, replace(options, tile_size=tile_size))

    if options.tile_size:
        return plan(options.tile_size)
    try:
        return plan(model.tile_size)
    except UserError:
        job.warn("The model's tile size does not fit in memory. With smaller tiles, a few pixels may differ.")
        return plan(0)
