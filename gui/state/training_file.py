"""The GeoPackages that the panel makes and draws in."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsFeature,
    QgsGeometry,
    QgsMapLayer,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ...core.io.file_errors import CANNOT_WRITE
from ...core.runtime.messages import UserError
from ...host.project import ROLE_PROPERTY, file_of, layers_of_file

CLASS_FIELD = "code"
TRAINING_ENDING = "_training.gpkg"
_TRAINING_ROLE = "training"

Stroke = tuple[QgsGeometry, int, str]  # with its class's code and name


def is_panels_own(layer: QgsMapLayer) -> bool:
    return layer.customProperty(ROLE_PROPERTY) == _TRAINING_ROLE and file_of(layer) is not None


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


def create_training_file(
    path: Path, crs: QgsCoordinateReferenceSystem, strokes: Iterable[Stroke] = ()
) -> QgsVectorLayer:
    start = QgsVectorLayer(f"MultiPolygon?crs=EPSG:4326&field={CLASS_FIELD}:integer&field=name:string(0)", "", "memory")
    start.setCrs(crs)
    for shape, *values in strokes:
        for part in shape.coerceToType(start.wkbType()):
            feature = QgsFeature(start.fields())
            feature.setGeometry(part)
            feature.setAttributes(values)
            start.dataProvider().addFeature(feature)
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName = "GPKG", "training"
    context = QgsProject.instance().transformContext()
    reason = QgsVectorFileWriter.writeAsVectorFormatV3(start, str(path), context, options)[1]
    layer = open_training_file(path)
    if layer is None:
        raise UserError(CANNOT_WRITE, path=path, reason=reason)
    layer.setCrs(crs)
    layer.setCustomProperty(ROLE_PROPERTY, _TRAINING_ROLE)
    return layer


def copy_file(source: Path, target: Path) -> None:
    """Through GDAL, because the latest edits may still lie in SQLite's log beside the file."""
    from osgeo import gdal

    from ...core.io.gdal_errors import failures_as, opened

    with failures_as(CANNOT_WRITE, target):
        opened(gdal.VectorTranslate(str(target), str(source), options=["-f", "GPKG", "-preserve_fid"]))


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
