"""Opening what a caller names, by path or as plain data."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import NamedTuple, Union

import numpy as np

from ..data.samples import draw_samples
from ..data.sources import NO_CLASS_FIELD, Layer, RasterSource
from ..io.areas import PixelAreas
from ..io.burning import ShapeBurner
from ..io.legend_files import ClassStyles, read_class_styles
from ..io.mask import Mask, MaskSource
from ..io.raster import Raster, open_raster
from ..io.vector import labelled_shapes, read_layer
from ..runtime.caches import Cache
from ..runtime.job import Job
from ..runtime.messages import UserError
from .training import PreparedImage, TrainingSet, build_training_set

PathLike = Union[str, os.PathLike]
RasterInput = Union[RasterSource, str, os.PathLike]
VectorInput = Union[Layer, str, os.PathLike]


class LayerTraining(NamedTuple):
    """A training set, and the features of the layer that it came from."""

    training_set: TrainingSet
    burner: ShapeBurner
    feature_ids: np.ndarray  # by sample


def as_layer(source: VectorInput, class_field: str | None, name_field: str | None = None) -> Layer:
    if isinstance(source, Layer):
        return source
    if not class_field:
        raise UserError(NO_CLASS_FIELD)
    return read_layer(source, class_field, name_field)


def open_mask(source: MaskSource | None, image: Raster, job: Job) -> Mask | None:
    if source is None:
        return None
    mask = Mask(source, image.grid, job)
    mask.refuse_if_empty(image.grid, job)
    return mask


def open_class_map(source: RasterInput, job: Job) -> tuple[Raster, ClassStyles]:
    """The raster, and its classes' names and colours; those that QGIS shows come before those in the file."""
    raster = open_raster(source, job)
    if len(raster.bands) > 1:
        raise UserError(
            "{path} has {count} bands, but a class map has one. Choose the map, not the image or the probabilities.",
            path=raster.source.path,
            count=len(raster.bands),
        )
    styles = read_class_styles(raster.source.path)
    for code, (name, colour) in raster.source.class_styles.items():
        styles[code] = (name if name != str(code) else styles.get(code, (name, ""))[0], colour)
    return raster, styles


def files_of(*inputs: object) -> list[str]:
    """What must not be overwritten."""
    return [path for opened in inputs for path in getattr(opened, "files", ())]


def prepare_raster(image: Raster, seed: int, job: Job) -> PreparedImage:
    return PreparedImage.of(image, PixelAreas(image.grid).pixel_size(), seed, job)


def training_from_layer(image: Raster, layer: Layer, seed: int, job: Job, cache: Cache | None = None) -> LayerTraining:
    """`cache` spares later calls from reading the image under the same shapes again."""
    legend, shapes = labelled_shapes(layer, image.grid, job)
    burner, known = ShapeBurner(shapes, image.grid), cache or Cache()
    samples = draw_samples(burner, lambda window: known.fetch(window, lambda: image.read(window)[1]), seed, job)
    training_set = build_training_set(legend, samples, job)
    return LayerTraining(
        training_set, burner, np.array([shape.feature_id for shape in shapes])[training_set.samples.groups]
    )


def training_parameters(
    image: Raster, layer: Layer, class_field: str | None, bands: Sequence[int] | None
) -> dict[str, object]:
    """For a report's list of settings."""
    return {"INPUT": image.source.path, "TRAINING": layer.title, "CLASS_FIELD": class_field, "BANDS": bands or None}
