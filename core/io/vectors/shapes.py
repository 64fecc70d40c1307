"""The classes of a layer, and the repaired parts of its features in an image's CRS."""

from __future__ import annotations

import math
import unicodedata
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from osgeo import ogr

from ...data.class_values import class_key, is_id_field, looks_misread
from ...data.image import IDENTITY, Grid
from ...data.legend import Legend, build_legend
from ...data.sources import GUESSED_ENCODING, UNREADABLE_TEXT, Layer
from ...data.tiles import Window
from ...runtime.job import Job
from ...runtime.messages import UserError, listing
from ..crs import NO_CRS, metres_per_local_unit, refuse_sensor_view, spatial_reference, transformation_between
from ..gdal_errors import failures_ignored, opened
from .misplacement import refuse_bare_table

_FEWEST_TO_LOOK_LIKE_IDS = 8


class Shape(NamedTuple):
    """One polygon, line or point. The parts of a multipart feature are separate shapes."""

    feature_id: int
    label: int  # index into the legend
    geometry: Any  # ogr.Geometry
    window: Window
    order: int = 0  # of its stroke


def classes_of(layer: Layer, job: Job) -> tuple[Legend, np.ndarray]:
    """The classes, and each feature's label."""
    if not layer.features:
        raise UserError(
            "The layer “{layer}” has no features. Draw some, or clear its filter or selection.", layer=layer.title
        )
    refuse_bare_table(layer)
    _check_class_field(layer, job)
    values, names = [feature.value for feature in layer.features], [feature.name for feature in layer.features]
    legend, labels = build_legend(values, job, names, layer.colours, layer.codes)
    if not len(legend):
        raise UserError(
            "The class field is empty in every feature of “{layer}”. Fill it in, or choose another field.",
            layer=layer.title,
        )
    if (labels < 0).any():
        job.warn(
            "Features of “{layer}” skipped because their class is empty: {count}.",
            layer=layer.title,
            count=int((labels < 0).sum()),
        )
    return legend, labels


def _check_class_field(layer: Layer, job: Job) -> None:
    values = [feature.value for feature in layer.features if feature.value is not None]
    if is_id_field(layer.class_field) and not all(isinstance(class_key(value), int) for value in values):
        raise UserError(
            "The class field, “{name}”, only numbers the features, and the unsaved ones have no number yet. "
            "Choose the field that holds the class.",
            name=layer.class_field,
        )
    if is_id_field(layer.class_field) or _FEWEST_TO_LOOK_LIKE_IDS <= len(values) == len(set(map(class_key, values))):
        job.warn(
            "Every feature of “{layer}” is a class of its own, so the class field looks like an id. "
            "Choose the field that holds the class.",
            layer=layer.title,
        )
    if any("\ufffd" in value for value in values if isinstance(value, str)):
        raise UserError(UNREADABLE_TEXT, layer=layer.title)
    texts = {key: value for value in values if isinstance(key := class_key(value), str)}
    plain = {key: unicodedata.normalize("NFKC", key).rstrip(".,;: ") for key in texts}
    counts = Counter(plain.values())
    if alike := sorted(str(texts[key]) for key in texts if counts[plain[key]] > 1):
        job.warn("These classes look like one, typed in two ways, but are kept apart: {names}.", names=listing(alike))
    misread = sorted({text for feature in layer.features for text in feature[2:] if looks_misread(text)})
    if misread and not any(note.template == GUESSED_ENCODING for note in layer.notes):
        job.warn(GUESSED_ENCODING, layer=layer.title, names=listing(misread))


def place_shapes(layer: Layer, labels: np.ndarray, grid: Grid, job: Job) -> list[Shape]:
    """The simple, valid parts of the features whose label is not negative, where they reach the grid.

    Their order does not depend on the features'.
    """
    for note in layer.notes:
        job.warn(note.template, **note.values)
    refuse_sensor_view(grid, layer.crs, layer.title)
    transformation = transformation_between(layer.crs, grid.crs, layer.title, layer.datums)
    if any(spatial_reference(crs) is None for crs in (layer.crs, grid.crs)) and not metres_per_local_unit(grid.crs):
        job.warn(NO_CRS, layer=layer.title)
    parts: list[tuple[int, int, Any]] = []
    counts: Counter[str] = Counter()
    for feature, label in zip(layer.features, labels):
        job.check()
        if label >= 0:
            parts += [(feature.id, int(label), part) for part in usable_parts(feature.wkb, transformation, counts)]
    if grid.transform == IDENTITY and _are_true_degrees(layer, [part for _, _, part in parts]):
        return []
    # QGIS shows an image without georeferencing below the x axis, where GDAL counts rows upwards from it.
    if grid.transform == IDENTITY and 2 * sum(part.GetEnvelope()[3] <= 0 for _, _, part in parts) > len(parts):
        for _, _, part in parts:
            _mirror(part)
    placed = [
        Shape(number, label, part, grid.window_around(*part.GetEnvelope()), layer.order.get(number, 0))
        for number, label, part in parts
    ]
    shapes = [shape for shape in placed if shape.window.area]
    if counts["empty"]:
        job.warn(
            "Features of “{layer}” skipped because their geometry is empty or unusable: {count}.",
            layer=layer.title,
            count=counts["empty"],
        )
    if counts["repaired"]:
        job.info("Invalid geometries of “{layer}” repaired: {count}.", layer=layer.title, count=counts["repaired"])
    return sorted(shapes, key=lambda shape: (shape.order, shape.label, *_centre(shape, grid)))


def fingerprints_of(shapes: Sequence[Shape], grid: Grid) -> list[int]:
    """A number for each shape, by which a map knows its training features again in any CRS or format."""
    # The odd offset keeps centres off the pixels' edges, where reprojection's noise would tip them over.
    keys = (
        ([math.floor(part + 0.137) for part in _centre(shape, grid)], shape.geometry.GetDimension()) for shape in shapes
    )
    origin = [f"{part:.9g}" for part in grid.transform]
    return [zlib.crc32(repr((origin, key)).encode()) for key in keys]


def _are_true_degrees(layer: Layer, parts: Sequence[Any]) -> bool:
    """A layer drawn on a plain picture may claim to be in degrees, as any GeoJSON does, but it spans many of them."""
    reference = spatial_reference(layer.crs)
    if not parts or reference is None or not reference.IsGeographic():
        return False
    corners = np.reshape([part.GetEnvelope() for part in parts], (-1, 2, 2))
    return bool(0 < np.ptp(corners, axis=(0, 2)).max() < 1)


def _mirror(geometry: Any) -> None:
    for ring in range(geometry.GetGeometryCount()):
        _mirror(geometry.GetGeometryRef(ring))
    for index in range(0 if geometry.GetGeometryCount() else geometry.GetPointCount()):
        geometry.SetPoint_2D(index, geometry.GetX(index), -geometry.GetY(index))


def _centre(shape: Shape, grid: Grid) -> tuple[float, ...]:
    """Rounded, so that reprojection's noise cannot reorder shapes."""
    return tuple(round(part, 2) for part in grid.to_pixel(*shape.geometry.Centroid().GetPoint_2D()))


def usable_parts(wkb: bytes, transformation: Any, counts: Counter[str]) -> list[Any]:
    parts: list[Any] = []
    with failures_ignored():
        geometry = opened(ogr.CreateGeometryFromWkb(wkb)).GetLinearGeometry()
        geometry.FlattenTo2D()
        if transformation is None or transformation.move(geometry):
            for part in _simple_parts(geometry):
                if not part.IsValid():
                    counts["repaired"] += 1
                    part = opened(part.MakeValid())
                pieces = list(_simple_parts(part))
                # A repair may leave stray lines beside the polygons.
                dimension = max((piece.GetDimension() for piece in pieces), default=0)
                parts += [piece for piece in pieces if piece.GetDimension() == dimension]
    counts["empty"] += not parts
    return parts


def _simple_parts(geometry: Any) -> Iterator[Any]:
    if geometry.IsEmpty():
        return
    kind = ogr.GT_Flatten(geometry.GetGeometryType())
    if kind in (ogr.wkbPoint, ogr.wkbLineString, ogr.wkbPolygon):
        yield geometry.Clone()
    elif kind == ogr.wkbTriangle:
        yield ogr.ForceToPolygon(geometry.Clone())
    else:
        for index in range(geometry.GetGeometryCount()):
            yield from _simple_parts(geometry.GetGeometryRef(index))
