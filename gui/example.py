"""The bundled example, as layers of the project."""

from __future__ import annotations

import shutil
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer, QgsVectorLayer

from ..core.io.file_errors import CANNOT_WRITE, os_failures_as
from ..host.project import layers_of_file, set_visible
from ..host.resources import PLUGIN_FOLDER
from ..host.translation import tr
from .state.places import own_folder
from .state.session import Session
from .state.training_file import Stroke

_BUNDLED = PLUGIN_FOLDER / "resources" / "example"


def open_example(session: Session, iface: Any) -> None:
    """It is copied into the profile, so that the user's strokes are kept and an upgrade finds no file in use."""
    path = own_folder() / "example" / "example.tif"
    with os_failures_as(CANNOT_WRITE, path):
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(_BUNDLED / "image.tif", path.with_suffix(".partial"))
            path.with_suffix(".partial").replace(path)
    image = next(iter(layers_of_file(path, QgsProject.instance())), None)
    if image is None:
        image = QgsProject.instance().addMapLayer(QgsRasterLayer(str(path), tr("Example image")))
    set_visible(image, True)
    session.choose_image(image)
    training = session.earlier_training()
    if training is None:
        drawn = QgsVectorLayer(str(_BUNDLED / "training.geojson"))
        strokes: list[Stroke] = [(each.geometry(), each["code"], each["name"], None) for each in drawn.getFeatures()]
        session.start_training(drawn.crs(), (), strokes)
    elif training.id() != session.state.training:
        session.choose_training(training)
    if session.training is not None:
        session.training.layer.setName(tr("Example training"))
    session.update(shows_preview=True)
    iface.setActiveLayer(image)
    iface.zoomToActiveLayer()
