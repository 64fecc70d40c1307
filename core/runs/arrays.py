"""Arrays in, arrays out. Needs no GDAL."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..data.image import ArrayImage
from ..data.legend import build_legend
from ..data.samples import cells_of_array, patches_of
from ..data.sources import CLASSES, CONFIDENCE, PROBABILITIES
from ..engine.compatibility import check_compatible, plan_model
from ..engine.planning import running
from ..engine.prediction import predict_window
from ..engine.reading import TileReader
from ..engine.sampling import build_training_set, draw_samples
from ..engine.training import PreparedImage, Trainer
from ..methods import load_method
from ..methods.model import Model, Sensor
from ..runtime.job import Feedback, Job
from ..runtime.messages import UserError
from ..settings.options import Resources, Running
from .public import public


class ArrayMap(NamedTuple):
    classes: np.ndarray  # (rows, columns) of class codes
    confidence: np.ndarray  # (rows, columns), 0 to 1; -1 where there is no data
    probabilities: np.ndarray  # (classes, rows, columns), in the order of `model.legend.codes`
    nodata: int  # in `classes`
    model: Model


@public(Running)
def classify_array(
    image: np.ndarray,
    labels: np.ndarray,
    *,
    method: str = "classify",
    unlabelled: int = 0,
    order: np.ndarray | None = None,
    feedback: Feedback | None = None,
    **settings: Any,
) -> ArrayMap:
    """Train a classifier on an array of labels, and map an array. It needs no GDAL.

    Parameters
    ----------
    image : ndarray (bands, rows, columns) or (rows, columns)
        Real numbers. NaN, infinity and masked values are nodata.
    labels : ndarray (rows, columns)
        Class codes. Each connected patch of one code counts as one polygon.
    unlabelled : int
        The value in `labels` of pixels whose class is unknown.
    order : ndarray (rows, columns), optional
        Whole numbers that say when each labelled pixel was drawn. The recommended classifier then learns later
        strokes as corrections, which leave the rest of the map as it was.

    Returns
    -------
    ArrayMap
        `classes`, `confidence`, `probabilities`, the `nodata` value of `classes`, and the `model`.

    Raises
    ------
    UserError
        If the shapes disagree, fewer than two classes are labelled, or a setting cannot be used.
    Cancelled
        If `feedback` asks to stop.
    """
    source, labels = ArrayImage(image), np.asarray(labels)
    options, chosen = Running.taken_from(settings), load_method(method).settings.from_values(settings)
    if labels.shape != source.grid.window.shape:
        raise UserError(
            "The labels have the shape {labels} but the image has {image}. Pass the image as (bands, rows, columns).",
            labels=labels.shape,
            image=np.shape(image),
        )
    order = np.zeros(labels.shape, np.uint8) if order is None else np.asarray(order)
    if order.shape != labels.shape or order.dtype.kind not in "uif" or (order[labels != unlabelled] % 1 != 0).any():
        raise UserError("ORDER must be an array of whole numbers with the labels' shape, {shape}.", shape=labels.shape)
    with running(feedback) as job:
        labelled = labels != unlabelled
        values, which = np.unique(labels[labelled], return_inverse=True)
        legend, indices = build_legend(values.tolist(), job)
        indexed = np.full(labels.shape, -1, np.int32)
        indexed[labelled] = indices[which]
        groups, orders = patches_of(indexed, order)
        samples = draw_samples(cells_of_array(indexed, groups), source, options.seed, job).in_order(orders)
        training_set = build_training_set(legend, samples, job)
        trainer = Trainer(
            PreparedImage.of(
                source, Sensor(source.band_count, source.bands, source.channel_count, 0.0), options.seed, job
            ),
            training_set,
            method,
            chosen,
            options,
            job,
        )
        model = trainer.fit(job.part(0, 0.4))
        return _map_array(model, trainer.read, job.part(0.4, 1).with_threads(trainer.plan.threads))


@public(Resources)
def apply_model_to_array(
    image: np.ndarray, model: Model, *, feedback: Feedback | None = None, **options: Any
) -> ArrayMap:
    """Map an array with a trained model. It needs no GDAL.

    Parameters
    ----------
    image : ndarray (bands, rows, columns) or (rows, columns)
        The training image's bands, or just those that the model uses. NaN, infinity and masked values are nodata.
    model : Model
        From `classify`, `classify_array` or `load_model`.
    tile_size : int
        The side of a tile in pixels; 0 takes the training run's.

    Returns
    -------
    ArrayMap
        `classes`, `confidence`, `probabilities`, the `nodata` value of `classes`, and the `model`.

    Raises
    ------
    UserError
        If the array is no image, has another number of bands than the model needs, or the model needs a height.
    Cancelled
        If `feedback` asks to stop.
    """
    if (
        np.ndim(image) == 3
        and len(image) == model.sensor.band_count != len(model.sensor.bands)
        and not model.sensor.more_bands
    ):
        image = image[[band - 1 for band in model.sensor.bands]]
    if model.sensor.height:
        raise UserError("The model was trained with a height model. Give this image's as HEIGHT.")
    source = ArrayImage(image)
    with running(feedback) as job:
        check_compatible(model, source, 0.0, job)
        if model.sensor.exposure:
            job.warn("The model was trained with MATCH_EXPOSURE, which only apply_model repeats.")
        plan = plan_model(model, source, Resources(**options), job)
        read = TileReader(source, model.scaling, model.seed, job.check)
        return _map_array(replace(model, tile_size=plan.tile_size), read, job.with_threads(plan.threads))


def _map_array(model: Model, read: TileReader, job: Job) -> ArrayMap:
    extent = read.image.grid.window
    windows = extent.split(model.tile_size)
    whole: dict[str, np.ndarray] = {}
    tiles = job.map(lambda window: predict_window(model, read, window, (CONFIDENCE, PROBABILITIES)), windows)
    for rasters, window in zip(tiles, windows):
        for kind, values in rasters.items():
            if kind not in whole:
                whole[kind] = np.empty((len(values), *extent.shape), values.dtype)
            whole[kind][(slice(None), *window.within(extent))] = values
    return ArrayMap(whole[CLASSES][0], whole[CONFIDENCE][0], whole[PROBABILITIES], model.legend.storage()[1], model)
