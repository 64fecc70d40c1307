"""The files that the panel makes for an image."""

from __future__ import annotations

import os
import re
import zlib
from itertools import count
from pathlib import Path

from qgis.core import QgsApplication, QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorFileWriter, QgsVectorLayer

from ...core.io.file_errors import CANNOT_WRITE
from ...core.runtime.messages import UserError
from ...host.project import ROLE_PROPERTY, file_of, layers_of_file

CLASS_FIELD = "code"
_TRAINING_ROLE = "training"


def own_folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath()) / "vhr_landcover"


def path_beside(image: QgsRasterLayer, ending: str) -> Path:
    """Beside the image or, where nothing can be written there, in the user's profile."""
    file = file_of(image)
    if file and os.access(file.parent, os.W_OK):
        return file.with_name(file.stem + ending)
    name = re.sub(r"\W+", "_", file.stem if file else "image")
    return own_folder() / f"{name}_{zlib.crc32(image.source().encode()):08x}{ending}"


def unused_path(path: Path) -> Path:
    numbered = (path.with_name(f"{path.stem}{number}{path.suffix}") for number in count(2))
    return next(each for each in numbered if not each.exists()) if path.exists() else path


def training_path(image: QgsRasterLayer) -> Path:
    return path_beside(image, "_training.gpkg")


def open_training_file(path: Path) -> QgsVectorLayer | None:
    """Its layer in the project, or else a new one that is not added yet."""
    loaded = [layer for layer in layers_of_file(path, QgsProject.instance()) if isinstance(layer, QgsVectorLayer)]
    if loaded or not path.exists():
        return next(iter(loaded), None)
    options = QgsVectorLayer.LayerOptions()
    options.skipCrsValidation = True
    layer = QgsVectorLayer(str(path), path.stem, "ogr", options)
    return layer if layer.isValid() and layer.isSpatial() else None


def create_training_file(path: Path, image: QgsRasterLayer, start: QgsVectorLayer | None = None) -> QgsVectorLayer:
    """A GeoPackage of polygons in the image's CRS, empty or with the features of `start`."""
    if start is None:
        start = QgsVectorLayer(
            f"MultiPolygon?crs=EPSG:4326&field={CLASS_FIELD}:integer&field=name:string(0)", "", "memory"
        )
        start.setCrs(image.crs())
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName, options.forceMulti = "GPKG", "training", True
    options.overrideGeometryType = start.wkbType()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        reason = QgsVectorFileWriter.writeAsVectorFormatV3(
            start, str(path), QgsProject.instance().transformContext(), options
        )[1]
    except OSError as error:
        reason = str(error)
    layer = open_training_file(path)
    if layer is None:
        raise UserError(CANNOT_WRITE, path=path, reason=reason)
    layer.setCrs(start.crs())
    layer.setCustomProperty(ROLE_PROPERTY, _TRAINING_ROLE)
    return layer


def save_style(layer: QgsVectorLayer) -> None:
    """Beside the panel's own file, so that classes and colours outlive a project that was never saved."""
    if layer.customProperty(ROLE_PROPERTY) == _TRAINING_ROLE and (file := file_of(layer)):
        categories = QgsMapLayer.StyleCategory.Symbology | QgsMapLayer.StyleCategory.CustomProperties
        layer.saveNamedStyle(str(file.with_suffix(".qml")), categories)
