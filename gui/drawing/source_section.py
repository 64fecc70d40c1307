"""Choosing the image, its boundary and the training layer."""

from __future__ import annotations

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QFormLayout, QLabel, QWidget

from ...host.class_fields import is_key_field
from ...host.project import BOUNDARY_ROLE, ROLE_PROPERTY, is_image, layers_from_top, needs_capture
from ...host.translation import tr
from ..background_run import BackgroundRun
from ..state.session import Session
from ..state.training_file import CLASS_FIELD, FIXES, is_panels_own
from ..widgets import combo, fill, row
from .boundary_row import BoundaryRow
from .opening import Opening


class SourceSection(QWidget):
    def __init__(self, session: Session, run: BackgroundRun, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._session, project = session, QgsProject.instance()
        self._opening, self.boundary, self._run = Opening(session, run, canvas, self), BoundaryRow(session, canvas), run
        self._image = combo("image", lambda chosen: self._opening.choose(project.mapLayer(chosen)))
        self._training = combo("training", lambda chosen: session.choose_training(project.mapLayer(chosen)))
        self._field = combo(
            "classField", lambda name: session.choose_training(project.mapLayer(session.state.training), name)
        )
        self._field_label = QLabel(tr("Class field"))
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(4)
        form.addRow(tr("Image"), row(self._image, self._opening.button))
        form.addRow(tr("Area"), self.boundary)
        form.addRow(tr("Training"), self._training)
        form.addRow(self._field_label, self._field)

    def refresh(self) -> None:
        state, layers = self._session.state, layers_from_top()
        images = [(layer.name(), layer.id()) for layer in layers if is_image(layer) or needs_capture(layer)]
        to_capture = self._session.to_capture
        fill(self._image, images, to_capture.id() if to_capture else state.image)
        self._opening.button.setEnabled(not self._run.is_running)
        self.boundary.refresh()
        for widget in (self.boundary, self._training):
            widget.setVisible(to_capture is None)
            self.layout().labelForField(widget).setVisible(to_capture is None)
        vectors = [
            (layer.name(), layer.id())
            for layer in layers
            if isinstance(layer, QgsVectorLayer) and layer.isSpatial()
            if layer.customProperty(ROLE_PROPERTY) not in (FIXES, BOUNDARY_ROLE)
        ]
        fill(self._training, [(tr("New layer"), ""), *vectors], state.training)
        layer = QgsProject.instance().mapLayer(state.training)
        names = [name for name in layer.fields().names() if not is_key_field(layer, name)] if layer else []
        fill(self._field, zip(names, names), state.class_field)
        has_choice = len(names) > 1 and not (is_panels_own(layer) and state.class_field == CLASS_FIELD)
        for widget in (self._field, self._field_label):
            widget.setVisible(has_choice and to_capture is None)
