"""The GeoPackages that the panel makes and draws in."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Optional

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsFeature,
    QgsFillSymbol,
    QgsGeometry,
    QgsMapLayer,
    QgsProject,
    QgsSimpleFillSymbolLayer,
    QgsSingleSymbolRenderer,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ...core.data.sources import ORDER_OF_STROKES
from ...core.io.file_errors import CANNOT_WRITE
from ...core.runtime.messages import UserError
from ...host.layers import plain_value
from ...host.project import BOUNDARY_ROLE, ROLE_PROPERTY, file_of, layers_of_file

CLASS_FIELD = "code"
TRAINING, FIXES = "training", "fixes"  # the roles of the layers
_FIELDS = f"field={CLASS_FIELD}:integer&field=name:string(0)&field={ORDER_OF_STROKES}:integer"

Stroke = tuple[QgsGeometry, int, str, Optional[int]]  # with its class's code and name, and its number


def ending_of(role: str) -> str:
    return f"_{role}.gpkg"


def is_panels_own(layer: QgsMapLayer) -> bool:
    return layer.customProperty(ROLE_PROPERTY) in (TRAINING, FIXES, BOUNDARY_ROLE) and file_of(layer) is not None


def open_training_file(path: Path | None) -> QgsVectorLayer | None:
    """Its layer in the project, or else a new one that is not added yet."""
    if path is None:
        return None
    loaded = [layer for layer in layers_of_file(path, QgsProject.instance()) if isinstance(layer, QgsVectorLayer)]
    if loaded or not path.exists():
        return next(iter(loaded), None)
    options = QgsVectorLayer.LayerOptions()
    options.skipCrsValidation = True
    layer = QgsVectorLayer(str(path), path.stem, "ogr", options)
    return layer if layer.isValid() and layer.isSpatial() else None


def fixes_made_with(classes: set[tuple[int, str]], paths: Iterable[Path]) -> QgsVectorLayer | None:
    """The first file that has fixes, all of which have one of these codes and names."""
    for layer in map(open_training_file, paths):
        if layer is not None and {CLASS_FIELD, "name"} <= set(layer.fields().names()):
            used = {(plain_value(each[CLASS_FIELD]), plain_value(each["name"])) for each in layer.getFeatures()}
            if used and used <= classes:
                return layer
    return None


def create_training_file(
    path: Path, role: str, crs: QgsCoordinateReferenceSystem, strokes: Iterable[Stroke] = ()
) -> QgsVectorLayer:
    start = _empty_layer("" if role == BOUNDARY_ROLE else _FIELDS)
    start.setCrs(crs)
    for shape, *values in strokes:
        for part in shape.coerceToType(start.wkbType()):
            feature = QgsFeature(start.fields())
            feature.setGeometry(part)
            feature.setAttributes(values)
            start.dataProvider().addFeature(feature)
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName = "GPKG", role
    context = QgsProject.instance().transformContext()
    reason = QgsVectorFileWriter.writeAsVectorFormatV3(start, str(path), context, options)[1]
    layer = open_training_file(path)
    if layer is None:
        raise UserError(CANNOT_WRITE, path=path, reason=reason)
    layer.setCrs(crs)
    layer.setCustomProperty(ROLE_PROPERTY, role)
    return layer


def add_order_field(layer: QgsVectorLayer) -> None:
    """While the layer has unsaved edits, its fields are left alone."""
    if not layer.isModified():
        layer.dataProvider().addAttributes([_empty_layer().fields().field(ORDER_OF_STROKES)])
        layer.updateFields()


def style_as_fixes(layer: QgsVectorLayer) -> None:
    """Only dashed outlines, since the map shows their classes."""
    symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": "black", "outline_width": "0.3"})
    dashes = {"style": "no", "outline_color": "white", "outline_width": "0.3", "outline_style": "dash"}
    symbol.appendSymbolLayer(QgsSimpleFillSymbolLayer.create(dashes))
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def copy_file(source: Path, target: Path) -> None:
    """Through GDAL, because the latest edits may still lie in SQLite's log beside the file."""
    from osgeo import gdal

    from ...core.io.gdal_errors import failures_as, opened

    with failures_as(CANNOT_WRITE, target):
        opened(gdal.VectorTranslate(str(target), str(source), options=["-f", "GPKG", "-preserve_fid"]))


def last_change(path: Path) -> str:
    from osgeo import gdal

    from ...core.io.gdal_errors import failures_ignored

    with failures_ignored():
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        if dataset and (rows := dataset.ExecuteSQL("SELECT max(last_change) || '' FROM gpkg_contents")):
            latest = rows.GetNextFeature().GetFieldAsString(0)
            dataset.ReleaseResultSet(rows)
            return latest
    return ""


def point_at(layer: QgsVectorLayer, path: Path) -> None:
    """Have the layer show a copy of its file. Its id, style and filter stay."""
    old, crs = file_of(layer), layer.crs()
    _, bar, options = layer.source().partition("|")
    name = path.stem if old and layer.name() == old.stem else layer.name()
    layer.setDataSource(f"{path}{bar}{options}", name, "ogr", QgsDataProvider.ProviderOptions())
    layer.setCrs(crs)
    QgsProject.instance().setDirty()


def save_style(layer: QgsVectorLayer) -> None:
    """Beside the file, so that classes and colours outlive a project that was never saved."""
    if file := file_of(layer):
        categories = QgsMapLayer.StyleCategory.Symbology | QgsMapLayer.StyleCategory.CustomProperties
        layer.saveNamedStyle(str(file.with_suffix(".qml")), categories)


def _empty_layer(fields: str = _FIELDS) -> QgsVectorLayer:
    return QgsVectorLayer(f"MultiPolygon?crs=EPSG:4326&{fields}", "", "memory")
