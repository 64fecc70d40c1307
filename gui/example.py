"""The menu action that loads the bundled example and opens the dialog filled in."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingUtils, QgsProject, QgsRasterLayer, QgsVectorLayer

from ..host.resources import PLUGIN_FOLDER
from ..host.translation import tr


def open_example(iface: Any) -> Any:
    """Returns the dialog, which lives only as long as a reference to it."""
    import processing

    # A copy, so that the user can edit the polygons and an upgrade finds no file in use.
    folder = Path(tempfile.mkdtemp(prefix="example-", dir=QgsProcessingUtils.tempFolder()))
    for bundled in (PLUGIN_FOLDER / "resources" / "example").iterdir():
        shutil.copyfile(bundled, folder / bundled.name)
    image = QgsRasterLayer(str(folder / "image.tif"), tr("Example image"))
    validation = QgsVectorLayer(str(folder / "validation.geojson"), tr("Example validation"))
    training = QgsVectorLayer(str(folder / "training.geojson"), tr("Example training"))
    validation.loadNamedStyle(str(folder / "training.qml"))
    validation.setOpacity(0.5)
    for layer in (image, validation, training):
        QgsProject.instance().addMapLayer(layer)
    iface.setActiveLayer(image)
    iface.zoomToActiveLayer()
    parameters = {
        "INPUT": image,
        "TRAINING": training,
        "CLASS_FIELD": "code",
        "NAME_FIELD": "name",
        "VALIDATION": validation,
        "OUTPUT_REPORT": "TEMPORARY_OUTPUT",
    }
    dialog = processing.createAlgorithmDialog("vhr:classify", parameters)
    dialog.show()
    return dialog
