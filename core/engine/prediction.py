"""The tile function: what one thread, or one Dask worker, does with one window."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ..data.legend import Legend
from ..data.sources import CLASSES, CONFIDENCE, PROBABILITIES
from ..data.tiles import Window
from ..methods.base import Prediction
from ..methods.model import Model
from .reading import TileReader

FLOAT_NODATA = -1.0

TileOutputs = dict[str, np.ndarray]  # kind -> (bands, rows, columns), ready to be written


def predict_window(
    model: Model,
    read: TileReader,
    window: Window,
    kinds: Collection[str],
    mask: np.ndarray | None = None,
    cell: Window | None = None,
) -> TileOutputs:
    """A mask only blanks the result, so the map inside it is the same as without it.

    `window` may be just a part of the tile `cell`, whose features are then used.
    """
    wanted = np.ones(window.shape, bool) if mask is None else mask
    prediction = None
    if wanted.any():
        tile = replace(read(cell or window, model.margin), core=window, cell=cell)
        wanted = wanted & tile.valid[tile.core_slices]
        if wanted.any():
            # A stranger's model may overflow; that ends in a poor map, not in warnings on a missing stderr.
            with np.errstate(all="ignore"):
                prediction = model.predict(tile)
    return as_outputs(prediction, wanted, model.legend, kinds)


def as_outputs(
    prediction: Prediction | None, wanted: np.ndarray, legend: Legend, kinds: Collection[str]
) -> TileOutputs:
    if prediction is None:
        empty = np.broadcast_to(np.float32(0), (*wanted.shape, len(legend)))
        prediction = Prediction(np.zeros(wanted.shape, np.uint8), empty)
    labels, probabilities = prediction
    dtype, nodata = legend.storage()
    rasters = {CLASSES: np.where(wanted, np.array(legend.codes, dtype).take(labels), dtype.type(nodata))[None]}
    shares = {}
    if CONFIDENCE in kinds:
        shares[CONFIDENCE] = _of_labels(probabilities, labels)
    if PROBABILITIES in kinds:
        shares[PROBABILITIES] = probabilities
    for kind, values in shares.items():
        bounded = np.minimum(np.moveaxis(values, 2, 0), np.float32(1), order="C")
        rasters[kind] = np.maximum(bounded, np.float32(0), out=bounded)
        if not wanted.all():
            bounded[:, ~wanted] = FLOAT_NODATA
    return rasters


def _of_labels(probabilities: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """(rows, columns, 1). Quicker than `take_along_axis`."""
    places = np.arange(0, probabilities.size, probabilities.shape[2]).reshape(labels.shape) + labels
    return np.ravel(probabilities).take(places)[..., None]
