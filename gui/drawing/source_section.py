"""Choosing the image and the training layer."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProject, QgsProviderRegistry, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtWidgets import QFileDialog, QFormLayout, QLabel, QWidget

from ...host.class_fields import is_key_field
from ...host.project import is_image, layers_from_top, layers_of_file
from ...host.translation import tr
from ..state.session import Session
from ..widgets import button, combo, fill, icon_button, row


class SourceSection(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, project = session, QgsProject.instance()
        self._image = combo("image", lambda chosen: session.choose_image(project.mapLayer(chosen)))
        self._training = combo("training", lambda chosen: session.choose_training(project.mapLayer(chosen)))
        self._field = combo(
            "classField", lambda name: session.choose_training(project.mapLayer(session.state.training), name)
        )
        self._field_label = QLabel(tr("Class field"))
        browse = icon_button("openImage", "mActionFileOpen.svg", self._browse, tr("Open an image file"))
        self._copy = button("copyStrokes", tr("Start from a copy of the last strokes"), self._accept_offer)
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(tr("Image"), row(self._image, browse))
        form.addRow(tr("Training"), self._training)
        form.addRow(self._field_label, self._field)
        form.addRow(self._copy)

    def refresh(self) -> None:
        state, layers = self._session.state, layers_from_top()
        fill(self._image, [(layer.name(), layer.id()) for layer in layers if is_image(layer)], state.image)
        vectors = [
            (layer.name(), layer.id()) for layer in layers if isinstance(layer, QgsVectorLayer) and layer.isSpatial()
        ]
        fill(self._training, [(tr("New layer"), ""), *vectors], state.training)
        layer = QgsProject.instance().mapLayer(state.training)
        names = [name for name in layer.fields().names() if not is_key_field(layer, name)] if layer else []
        fill(self._field, zip(names, names), state.class_field)
        for widget in (self._field, self._field_label):
            widget.setVisible(len(names) > 1 and names != ["code", "name"])
        self._copy.setVisible(self._session.offer is not None)

    def _accept_offer(self) -> None:
        with self._session.reporting():
            self._session.accept_offer()

    def _browse(self) -> None:
        path = QFileDialog.getOpenFileName(
            self, tr("Open an image file"), "", QgsProviderRegistry.instance().fileRasterFilters()
        )[0]
        if not path:
            return
        layer = next(iter(layers_of_file(path, QgsProject.instance())), None) or QgsRasterLayer(path, Path(path).stem)
        if is_image(layer):
            QgsProject.instance().addMapLayer(layer)
            self._session.choose_image(layer)
        else:
            self._session.failed.emit(tr("{path} is not an image that can be classified.").format(path=path))
