"""Opening what a caller names, by path or as plain data."""

from __future__ import annotations

import os
from dataclasses import replace
from typing import Union

from ..data.class_values import class_key
from ..data.image import Image
from ..data.legend import Legend
from ..data.sources import NO_CLASS_FIELD, Layer, RasterSource
from ..io.rasters.declared import declared_by
from ..io.rasters.legend_files import ClassStyles, read_class_styles
from ..io.rasters.opening import open_raster
from ..io.rasters.raster import Raster
from ..io.rasters.result_tags import kind_of_result
from ..io.rasters.survey import Survey
from ..io.vectors.mask import Mask, MaskSource
from ..io.vectors.overrides import Overrides
from ..io.vectors.reading import read_layer
from ..runtime.job import Job
from ..runtime.messages import UserError

PathLike = Union[str, os.PathLike]
RasterInput = Union[RasterSource, str, os.PathLike]
VectorInput = Union[Layer, str, os.PathLike]


def as_layer(source: VectorInput, class_field: str | None, name_field: str | None = None) -> Layer:
    if isinstance(source, Layer):
        return source
    layer = read_layer(source, class_field, name_field)
    if not layer.class_field:
        raise UserError(NO_CLASS_FIELD)
    return layer


def open_mask(source: MaskSource | None, image: Image, job: Job) -> Mask | None:
    if source is None:
        return None
    mask = Mask(source, image.grid, job)
    mask.refuse_if_empty(job)
    return mask


def place_overrides(fixes: Layer | None, legend: Legend, image: Survey, job: Job) -> Overrides | None:
    return None if fixes is None else Overrides(fixes, legend, replace(image.photo, grid=image.grid), job)


def open_class_map(source: RasterInput, job: Job) -> tuple[Raster, ClassStyles]:
    """The raster, and its classes' names and colours; those that QGIS shows come before those in the file."""
    raster = open_raster(source, job)
    if len(raster.bands) > 1:
        raise UserError(
            "{path} has {count} bands, but a class map has one. Choose the map, not the image or the probabilities.",
            path=raster.source.path,
            count=len(raster.bands),
        )
    if declared_by(raster)[0][:2] != (1, 0):
        job.warn(
            "{path} declares a scale or an offset. Its class codes are read as stored, and may differ from those that "
            "QGIS shows.",
            path=raster.source.path,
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
