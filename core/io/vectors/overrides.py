"""Fixes: features that give their pixels a class on the finished map, and teach nothing."""

from __future__ import annotations

import os
import threading
import zlib

import numpy as np

from ...data.class_values import class_key, tidy_name
from ...data.legend import Legend
from ...data.sources import (
    CLASSES,
    CONFIDENCE,
    FIELDS_OF_FIXES,
    NO_FIELD_OF_FIXES,
    NO_SUCH_FIELD,
    PROBABILITIES,
    Feature,
    Layer,
)
from ...data.tiles import Window
from ...runtime.job import Job
from ...runtime.limits import MAX_OVERRIDES
from ...runtime.messages import UserError, listing
from ..rasters.raster import Raster
from .burning import ShapeBurner
from .misplacement import refuse_if_misplaced
from .reading import read_layer
from .shapes import fingerprints_of, place_shapes


def read_overrides(source: Layer | str | os.PathLike | None, class_field: str | None = None) -> Layer | None:
    """`class_field` is the training layer's, which the fixes need not have."""
    if source is None:
        return None
    if not isinstance(source, Layer):
        source = _read(source, list(dict.fromkeys(filter(None, (class_field, *FIELDS_OF_FIXES)))))
    if len(source.features) > MAX_OVERRIDES:
        raise UserError(
            "OVERRIDES has {count} features, and the limit is {limit}. Dissolve them by class.",
            count=len(source.features),
            limit=MAX_OVERRIDES,
        )
    return source


class Overrides:
    """Where fixes overlap, the later stroke wins, and else the smaller shape."""

    def __init__(self, layer: Layer, legend: Legend, image: Raster, job: Job) -> None:
        """`image` has the map's grid."""
        self.title, self._legend = layer.title, legend
        self.pixels_set = self.pixels_changed = 0
        shapes = place_shapes(layer, _labels_of(layer, legend, job), image.grid, job) if layer.features else []
        if layer.features and not shapes:
            refuse_if_misplaced(layer, image)
            job.warn("No feature of “{layer}” lies on the image, so nothing is fixed.", layer=layer.title)
        areas = [shape.geometry.GetArea() if shape.geometry.GetDimension() == 2 else 0.0 for shape in shapes]
        ranked = sorted(zip(shapes, areas), key=lambda pair: (pair[0].order, -pair[1]))
        self.burner = ShapeBurner([shape for shape, _ in ranked], image.grid)
        self._lock = threading.Lock()  # Geometries must not be shared between threads.
        marks = zip(fingerprints_of(shapes, image.grid), (legend.codes[shape.label] for shape in shapes), shapes)
        listed = sorted((mark, code, *shape.window) for mark, code, shape in marks)
        # By this, check points know whether the map that they were drawn from had the same fixes.
        self.digest = zlib.crc32(repr(listed).encode()) if shapes else 0

    def apply(self, window: Window, rasters: dict[str, np.ndarray]) -> None:
        """To a window's rasters (bands, rows, columns), in place. Nodata stays nodata."""
        with self._lock:
            labels = self.burner.topmost(window)
            fixed = (labels >= 0) & (rasters[CLASSES][0] != self._legend.storage()[1])
            codes = np.take(self._legend.codes, labels[fixed])
            self.pixels_set += len(codes)
            self.pixels_changed += int((rasters[CLASSES][0][fixed] != codes).sum())
        rasters[CLASSES][0][fixed] = codes
        if CONFIDENCE in rasters:
            rasters[CONFIDENCE][0][fixed] = 1
        if PROBABILITIES in rasters:
            rasters[PROBABILITIES][:, fixed] = np.arange(len(self._legend))[:, None] == labels[fixed]


def _read(path: str | os.PathLike, class_fields: list[str]) -> Layer:
    for name in class_fields:
        try:
            return read_layer(path, name)
        except UserError as error:
            if error.message.template != NO_SUCH_FIELD:
                raise
    raise UserError(NO_FIELD_OF_FIXES, layer=os.fspath(path), names=listing(class_fields))


def _labels_of(layer: Layer, legend: Legend, job: Job) -> np.ndarray:
    """A name comes before a code, since another training layer may have numbered the classes otherwise."""
    by_code = {code: label for label, code in enumerate(legend.codes)}
    by_name = {class_key(name): label for label, name in enumerate(legend.names)}
    kept = {class_key(value): code for value, code in layer.codes.items()}

    def label_of(feature: Feature) -> int | None:
        key, name = class_key(feature.value), class_key(feature.name)
        if key is None:
            return -1
        coded = by_code.get(kept.get(key, key))  # type: ignore[arg-type]
        if coded is not None and class_key(legend.names[coded]) == name:
            return coded
        return next((by_name[text] for text in (name, key) if isinstance(text, str) and text in by_name), coded)

    labels = [label_of(feature) for feature in layer.features]
    if unknown := {tidy_name(each.name or each.value) for each, label in zip(layer.features, labels) if label is None}:
        raise UserError(
            "The fixes in “{layer}” have classes that the map lacks: {names}. Its classes are: {known}. "
            "Correct them, or draw a training feature of each.",
            layer=layer.title,
            names=listing(sorted(unknown)),
            known=listing(f"{code} {name}" for code, name in zip(legend.codes, legend.names)),
        )
    if empty := labels.count(-1):
        job.warn("Features of “{layer}” skipped because their class is empty: {count}.", layer=layer.title, count=empty)
    return np.array(labels, np.int32)
