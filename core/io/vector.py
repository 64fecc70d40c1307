"""Labelled features, and their repaired parts in an image's CRS."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal, ogr, osr

from ..data.image import IDENTITY, Grid
from ..data.legend import Legend, build_legend
from ..data.sources import NO_SUCH_FIELD, Feature, Layer
from ..data.tiles import Window
from ..runtime.job import Job
from ..runtime.messages import UserError, listing, phrase
from .file_errors import CANNOT_READ
from .gdal_errors import failures_as, failures_ignored, opened

NO_CRS = phrase("The raster or the layer “{layer}” has no CRS, so coordinates are taken as they are.")
CANNOT_REPROJECT = phrase("Cannot reproject {path}: {reason}. Check the CRS of both inputs.")


class Shape(NamedTuple):
    """One polygon, line or point. The parts of a multipart feature are separate shapes."""

    feature_id: int
    label: int  # index into the legend
    geometry: Any  # ogr.Geometry
    window: Window


def read_layer(
    path: str | os.PathLike, class_field: str | None = None, name_field: str | None = None, layer: str | None = None
) -> Layer:
    """Read labelled features from a vector file, to pass as `training`, `validation`, `reference` or `mask`.

    Parameters
    ----------
    path : path
        A vector file that GDAL reads.
    class_field : str, optional
        The field of class codes or names.
    name_field : str, optional
        The field of names for the legend, if `class_field` holds codes.
    layer : str, optional
        The layer's name. By default the first.

    Returns
    -------
    Layer
        Its `features` each have an `id`, a geometry as `wkb`, a class `value` and a `name`.

    Raises
    ------
    UserError
        If the file is unreadable, or lacks the layer or a field.
    """
    path = os.fspath(path)
    with failures_as(CANNOT_READ, path):
        dataset = opened(gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR))
        titles = [dataset.GetLayer(index).GetName() for index in range(dataset.GetLayerCount())]
        if not titles or (layer and layer not in titles):
            raise UserError(
                "{path} has no layer “{name}”. Its layers are: {layers}.",
                path=path,
                name=layer or "",
                layers=listing(titles),
            )
        source = dataset.GetLayer(titles.index(layer) if layer else 0)
        for name in filter(None, (class_field, name_field)):
            if source.GetLayerDefn().GetFieldIndex(name) < 0:
                known = listing(declared.name for declared in source.schema)
                raise UserError(NO_SUCH_FIELD, layer=source.GetName(), name=name, fields=known)
        features = [
            Feature(
                feature.GetFID(),
                bytes(feature.geometry().ExportToIsoWkb()) if feature.geometry() else b"",
                _attribute(feature, class_field),
                _attribute(feature, name_field),
            )
            for feature in source
        ]
        crs = source.GetSpatialRef()
        return Layer(source.GetName(), features, crs.ExportToWkt() if crs else "", {}, dataset.GetFileList() or ())


def labelled_shapes(layer: Layer, grid: Grid, job: Job) -> tuple[Legend, list[Shape]]:
    """The layer's classes, and its shapes in an order that does not depend on the features' order."""
    if not layer.features:
        raise UserError(
            "The layer “{layer}” has no features. Draw some, or clear its filter or selection.", layer=layer.title
        )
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
    return legend, place_shapes(layer, labels, grid, job)


def place_shapes(layer: Layer, labels: np.ndarray, grid: Grid, job: Job) -> list[Shape]:
    """The simple, valid parts of the features whose label is not negative, where they reach the grid."""
    transformation = _transformation(layer, grid, job)
    parts: list[tuple[int, int, Any]] = []
    counts: Counter[str] = Counter()
    for feature, label in zip(layer.features, labels):
        job.check()
        if label >= 0:
            parts += [(feature.id, int(label), part) for part in _usable_parts(feature.wkb, transformation, counts)]
    # QGIS shows an image without georeferencing below the x axis, where GDAL counts rows upwards from it.
    if grid.transform == IDENTITY and 2 * sum(part.GetEnvelope()[3] <= 0 for _, _, part in parts) > len(parts):
        for _, _, part in parts:
            _mirror(part)
    placed = [Shape(number, label, part, grid.window_around(*part.GetEnvelope())) for number, label, part in parts]
    shapes = [shape for shape in placed if shape.window.area]
    if counts["empty"]:
        job.warn(
            "Features of “{layer}” skipped because their geometry is empty or unusable: {count}.",
            layer=layer.title,
            count=counts["empty"],
        )
    if counts["repaired"]:
        job.info("Invalid geometries of “{layer}” repaired: {count}.", layer=layer.title, count=counts["repaired"])
    return sorted(shapes, key=lambda shape: (shape.label, *_centre(shape, grid)))


def spatial_reference(wkt: str) -> Any:
    """None for a missing or merely local CRS."""
    reference = osr.SpatialReference()
    with failures_ignored():
        if wkt and reference.ImportFromWkt(wkt) == 0 and (reference.IsProjected() or reference.IsGeographic()):
            reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
            return reference
    return None


def _attribute(feature: Any, name: str | None) -> Any:
    value = feature.GetField(name) if name else None
    if isinstance(value, str):
        # Text that is not UTF-8 comes from an old shapefile or table that declares no encoding.
        value = value.encode("utf-8", "surrogateescape")
    if not isinstance(value, bytes):
        return value
    try:
        return value.decode("utf-8")
    except UnicodeDecodeError:
        return value.decode("latin-1")


def _mirror(geometry: Any) -> None:
    for ring in range(geometry.GetGeometryCount()):
        _mirror(geometry.GetGeometryRef(ring))
    for index in range(0 if geometry.GetGeometryCount() else geometry.GetPointCount()):
        geometry.SetPoint_2D(index, geometry.GetX(index), -geometry.GetY(index))


def _centre(shape: Shape, grid: Grid) -> tuple[float, ...]:
    """Rounded, so that reprojection's noise cannot reorder shapes."""
    return tuple(round(part, 2) for part in grid.to_pixel(*shape.geometry.Centroid().GetPoint_2D()))


def _transformation(layer: Layer, grid: Grid, job: Job) -> Any:
    source, target = spatial_reference(layer.crs), spatial_reference(grid.crs)
    if source is None or target is None:
        job.warn(NO_CRS, layer=layer.title)
        return None
    if source.IsSame(target):
        return None
    with failures_as(CANNOT_REPROJECT, layer.title):
        return opened(osr.CreateCoordinateTransformation(source, target))


def _usable_parts(wkb: bytes, transformation: Any, counts: Counter[str]) -> list[Any]:
    parts: list[Any] = []
    with failures_ignored():
        geometry = opened(ogr.CreateGeometryFromWkb(wkb)).GetLinearGeometry()
        geometry.FlattenTo2D()
        if transformation is None or geometry.Transform(transformation) == 0:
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
