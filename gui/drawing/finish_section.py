"""Mapping the whole image, and finding the features that look mislabelled."""

from __future__ import annotations

import html
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFileDialog, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from ...host.project import add_above, converted, file_of, layers_of_file, set_visible
from ...host.styling import apply_legend
from ...host.translation import tr
from ..background_run import BackgroundRun
from ..preview.live_preview import LivePreview
from ..state.places import path_beside, unused_path
from ..state.session import Session
from ..widgets import button, icon_button, row, text_label

_CONTEXT = 6  # times a feature's size, when zooming to it


class FinishSection(QWidget):
    def __init__(self, session: Session, preview: LivePreview, run: BackgroundRun, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._session, self._preview, self._run, self._canvas = session, preview, run, canvas
        self._is_paused_for_map = False
        self._finish = button("finish", tr("Map the whole image"), self._map_image)
        self._choose = icon_button("output", "mActionFileSaveAs.svg", self._choose_output, tr("Choose the map's file"))
        self._find = button("findSuspects", tr("Find mislabelled features"), preview.find_suspects)
        self._result = text_label("result")
        self._suspects = QListWidget(objectName="suspects", maximumHeight=100, visible=False)
        self._suspects.itemClicked.connect(self._zoom_to)
        self._suspects.currentItemChanged.connect(self._zoom_to)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._find)
        layout.addWidget(self._suspects)
        layout.addLayout(row(self._finish, self._choose))
        layout.addWidget(self._result)
        preview.found_suspects.connect(self._list_suspects)
        session.edited.connect(self._resume_preview)
        self._listed_for: Any = None

    def refresh(self) -> None:
        is_ready = self._preview.can_learn and not self._preview.lacks_packages
        self._finish.setEnabled(is_ready and not self._run.is_running)
        self._find.setEnabled(is_ready)
        self._choose.setEnabled(self._session.image is not None)
        if self._listed_for is not self._session.training:
            self._suspects.hide()
        if self._session.state.shows_preview and self._is_paused_for_map:
            self._is_paused_for_map = False
            set_visible(self._map_layer(), False)
            self._result.clear()
        self._result.setVisible(bool(self._result.text()) and self._session.image is not None)

    def _output(self) -> Path:
        session = self._session
        return session.ownership.output_path(session.state.output, path_beside(session.image, "_map.tif"))

    def _map_layer(self) -> QgsRasterLayer | None:
        output = self._session.state.output
        return next(iter(layers_of_file(output, QgsProject.instance())), None) if output else None

    def _choose_output(self) -> None:
        chosen = QFileDialog.getSaveFileName(self, tr("Choose the map's file"), str(self._output()), "GeoTIFF (*.tif)")[
            0
        ]
        if chosen:
            # The dialog has asked before replacing only the very name that was typed.
            path = Path(chosen) if Path(chosen).suffix else unused_path(Path(f"{chosen}.tif"))
            self._session.ownership.claim(path)
            self._session.update(output=str(path))

    def _map_image(self) -> None:
        state, training = self._session.state, self._session.training
        if training is not None:
            parameters = {
                "INPUT": state.image,
                "TRAINING": state.training,
                "CLASS_FIELD": state.class_field,
                "NAME_FIELD": training.name_field or None,
                "SMOOTHING": state.smoothing,
                **{name: converted(value, QgsMapLayer.id) for name, value in self._session.survey().items()},
                "OUTPUT": str(self._output()),
            }
            self._mapped = state.image, training.features
            self._run.start("vhr:classify", parameters, self._show_map)

    def _show_map(self, results: dict[str, Any]) -> None:
        path, (image_id, features) = results["OUTPUT"], self._mapped
        self._session.ownership.claim(Path(path))
        if not layers_of_file(path, QgsProject.instance()):
            layer = QgsRasterLayer(path, Path(path).stem)
            add_above(layer, QgsProject.instance().mapLayer(image_id))
            apply_legend(layer)
        if image_id != self._session.state.image:
            return
        set_visible(self._map_layer(), False)  # It may be an earlier map, which would hide this one.
        image_file = self._session.image and file_of(self._session.image)
        is_beside = image_file and image_file.parent == Path(path).parent
        self._result.setText(tr("The map is saved as {path}.").format(path=Path(path).name if is_beside else path))
        self._result.setToolTip(html.escape(path))
        # Strokes drawn during the run are not in the map, so the preview goes on showing them.
        is_current = self._session.training is not None and self._session.training.features == features
        self._session.update(
            output=path,
            shows_preview=self._session.state.shows_preview and not is_current,
        )
        set_visible(self._map_layer(), not self._session.state.shows_preview)
        self._is_paused_for_map = is_current

    def _resume_preview(self) -> None:
        if self._is_paused_for_map:
            self._session.update(shows_preview=True)

    def _list_suspects(self, suspects: list[tuple[int, str, str]]) -> None:
        self._listed_for = self._session.training
        self._suspects.clear()
        for feature_id, name, likelier in suspects:
            item = QListWidgetItem(
                tr("“{name}” looks like “{likelier}”").format(name=name, likelier=likelier), self._suspects
            )
            item.setData(Qt.ItemDataRole.UserRole, feature_id)
        if not suspects:
            self._suspects.addItem(tr("None, among the classes with two features or more."))
        self._suspects.show()

    def _zoom_to(self, item: QListWidgetItem | None) -> None:
        training, feature_id = self._session.training, item and item.data(Qt.ItemDataRole.UserRole)
        if (
            training is None
            or feature_id is None
            or not (feature := training.layer.getFeature(feature_id)).hasGeometry()
        ):
            return
        box = self._canvas.mapSettings().layerExtentToOutputExtent(training.layer, feature.geometry().boundingBox())
        box.scale(_CONTEXT)
        if box.isEmpty():
            self._canvas.setCenter(box.center())
        else:
            self._canvas.setExtent(box)
        self._canvas.refresh()
        self._canvas.flashFeatureIds(training.layer, [feature_id])
