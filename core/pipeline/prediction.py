"""The tile function: what one thread, or one Dask worker, does with one window."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from ..legend import Legend
from ..methods.base import Prediction
from ..model import Model
from ..tiles import Window
from .reading import TileReader

FLOAT_NODATA = -1.0
CLASSES, CONFIDENCE, PROBABILITIES = "classes", "confidence", "probabilities"

Layers = dict[str, np.ndarray]  # product -> (bands, rows, columns), ready to be written


def predict_window(
    model: Model, read: TileReader, window: Window, products: Collection[str], mask: np.ndarray | None = None
) -> Layers:
    """A mask only blanks the result, so the map inside it is the same as without it."""
    wanted = np.ones(window.shape, bool) if mask is None else mask
    prediction = None
    if wanted.any():
        tile = read(window, model.margin)
        wanted = wanted & tile.valid[tile.core_slices]
        if wanted.any():
            # A stranger's model may overflow; that ends in a poor map, not in warnings on a missing stderr.
            with np.errstate(all="ignore"):
                prediction = model.predict(tile)
    return as_layers(prediction, wanted, model.legend, products)


def as_layers(prediction: Prediction | None, wanted: np.ndarray, legend: Legend, products: Collection[str]) -> Layers:
    if prediction is None:
        empty = np.broadcast_to(np.float32(0), (*wanted.shape, len(legend)))
        prediction = Prediction(np.zeros(wanted.shape, np.uint8), empty)
    labels, probabilities = prediction
    dtype, nodata = legend.storage()
    layers = {CLASSES: np.where(wanted, np.array(legend.codes, dtype).take(labels), dtype.type(nodata))[None]}
    shares = {}
    if CONFIDENCE in products:
        shares[CONFIDENCE] = np.take_along_axis(probabilities, labels[..., None], axis=2)
    if PROBABILITIES in products:
        shares[PROBABILITIES] = probabilities
    for product, values in shares.items():
        layers[product] = np.clip(np.moveaxis(values, 2, 0), 0, 1, order="C")
        layers[product][:, ~wanted] = FLOAT_NODATA
    return layers
