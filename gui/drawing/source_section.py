"""Choosing the image and the training layer."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProject, QgsProviderRegistry, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtWidgets import QFileDialog, QFormLayout, QLabel, QWidget

from ...host.class_fields import is_key_field
from ...host.project import ROLE_PROPERTY, is_image, layers_from_top, layers_of_file
from ...host.translation import tr
from ..state.session import Session
from ..state.training_file import CLASS_FIELD, FIXES, is_panels_own
from ..widgets import combo, fill, icon_button, row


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
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(4)
        form.addRow(tr("Image"), row(self._image, browse))
        form.addRow(tr("Training"), self._training)
        form.addRow(self._field_label, self._field)

    def refresh(self) -> None:
        state, layers = self._session.state, layers_from_top()
        fill(self._image, [(layer.name(), layer.id()) for layer in layers if is_image(layer)], state.image)
        vectors = [
            (layer.name(), layer.id())
            for layer in layers
            if isinstance(layer, QgsVectorLayer) and layer.isSpatial() and layer.customProperty(ROLE_PROPERTY) != FIXES
        ]
        fill(self._training, [(tr("New layer"), ""), *vectors], state.training)
        layer = QgsProject.instance().mapLayer(state.training)
        names = [name for name in layer.fields().names() if not is_key_field(layer, name)] if layer else []
        fill(self._field, zip(names, names), state.class_field)
        for widget in (self._field, self._field_label):
            widget.setVisible(len(names) > 1 and not (is_panels_own(layer) and state.class_field == CLASS_FIELD))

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
