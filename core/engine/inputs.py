"""Opening what a caller names, by path or as plain data."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, Union

import numpy as np

from ..data.class_values import class_key
from ..data.samples import Samples, draw_samples
from ..data.sources import NO_CLASS_FIELD, Layer, RasterSource
from ..data.tiles import Window
from ..io.areas import PixelAreas
from ..io.burning import ShapeBurner
from ..io.legend_files import ClassStyles, read_class_styles
from ..io.mask import Mask, MaskSource
from ..io.misplacement import refuse_if_misplaced
from ..io.opening import describe_bands, open_raster
from ..io.raster import Raster
from ..io.result_tags import kind_of_result
from ..io.vector import fingerprints_of, labelled_shapes
from ..io.vector_file import read_layer
from ..methods.model import Sensor
from ..runtime.caches import Cache
from ..runtime.job import Job
from ..runtime.limits import MAX_FINGERPRINTS
from ..runtime.messages import UserError, listing
from .training import PreparedImage, TrainingSet, build_training_set

PathLike = Union[str, os.PathLike]
RasterInput = Union[RasterSource, str, os.PathLike]
VectorInput = Union[Layer, str, os.PathLike]


class LayerTraining(NamedTuple):
    """A training set, and the features of the layer that it came from."""

    training_set: TrainingSet
    burner: ShapeBurner
    feature_ids: np.ndarray  # by sample
    image: Raster  # with its fill, unless `maps_fill`
    maps_fill: bool  # A class is drawn on the fill, which is therefore ground.


def as_layer(source: VectorInput, class_field: str | None, name_field: str | None = None) -> Layer:
    if isinstance(source, Layer):
        return source
    layer = read_layer(source, class_field, name_field)
    if not layer.class_field:
        raise UserError(NO_CLASS_FIELD)
    return layer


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
    shown, code_of = raster.source.class_styles, {class_key(name): code for code, (name, _) in styles.items()}
    # A layer keeps its style when its file is written again, by which time the names may have other codes.
    if kind_of_result(raster.source.path) and any(
        code_of.get(class_key(name), code) != code for code, (name, _) in shown.items()
    ):
        job.warn("The project's legend for {path} is out of date, so the file's own is used.", path=raster.source.path)
        return raster, styles
    for code, (name, colour) in shown.items():
        styles[code] = (name if name != str(code) else styles.get(code, (name, ""))[0], colour)
    return raster, styles


def files_of(*inputs: object) -> list[str]:
    """What must not be overwritten."""
    return [path for opened in inputs for path in getattr(opened, "files", ())]


def open_image(source: RasterInput, job: Job, bands: Sequence[int] | None, detect_fill: bool) -> Raster:
    """A raster to be classified or described."""
    raster = open_raster(source, job, bands)
    if kind_of_result(raster.source.path):
        job.warn(
            "The image, {path}, is a map or another result of this plugin. Choose the photo as the image.",
            path=raster.source.path,
        )
    return raster.with_fill_found(job) if detect_fill else raster


def announce_fill(image: Raster, job: Job) -> None:
    if image.fill is not None:
        say = job.warn if any(image.fill.value) else job.info
        say(
            "A flat border of the value {value} covers {share}% of the image, and is read as nodata. "
            "If it is real ground, switch off DETECT_FILL.",
            value=listing((f"{level:g}" for level in image.fill.value), 4),
            share=f"{100 * image.fill.share:.3g}",
        )


def prepare_raster(image: Raster, maps_fill: bool, seed: int, job: Job) -> PreparedImage:
    names, roles = (tuple(labels[band - 1] for band in image.bands) for labels in describe_bands(image))
    sizes = image.band_count, image.bands, image.channel_count, PixelAreas(image.grid).pixel_size()
    return PreparedImage.of(image, Sensor(*sizes, names, roles, maps_fill), seed, job)


def training_from_layer(image: Raster, layer: Layer, seed: int, job: Job, cache: Cache | None = None) -> LayerTraining:
    """`cache` spares later calls from reading the image under the same shapes again."""
    legend, _, shapes = labelled_shapes(layer, image.grid, job)
    if not shapes:
        refuse_if_misplaced(layer, image)
        raise UserError("No training feature lies on the image. Check that both cover the same place, and their CRSs.")
    burner, known = ShapeBurner(shapes, image.grid), cache or Cache()

    def samples_on(raster: Raster, job: Job) -> Samples:
        def has_data(window: Window) -> np.ndarray:
            return known.fetch((window, raster.fill is None), lambda: raster.read(window)[1])

        return draw_samples(burner, has_data, seed, job)

    samples, maps_fill = samples_on(image, job.without_info() if image.fill else job), False
    if image.fill is not None:
        everywhere = samples_on(replace(image, fill=None), job)
        kept, drawn = (np.bincount(each.labels, minlength=len(legend)) for each in (samples, everywhere))
        if maps_fill := bool((2 * kept < drawn).any()):
            job.warn(
                "“{name}” is drawn on what looks like fill round the image, so that is mapped as ground.",
                name=legend.names[int(np.argmax(2 * kept < drawn))],
            )
            image, samples = replace(image, fill=None), everywhere
    announce_fill(image, job)
    fingerprints = tuple(sorted(set(fingerprints_of(shapes, image.grid)))[:MAX_FINGERPRINTS])
    training_set = replace(build_training_set(legend, samples, job), fingerprints=fingerprints)
    feature_ids = np.array([shape.feature_id for shape in shapes])[training_set.samples.groups]
    return LayerTraining(training_set, burner, feature_ids, image, maps_fill)


def training_parameters(
    image: Raster, layer: Layer, class_field: str | None, bands: Sequence[int] | None
) -> dict[str, object]:
    """For a report's list of settings."""
    return {"INPUT": image.source.path, "TRAINING": layer.title, "CLASS_FIELD": class_field, "BANDS": bands or None}
