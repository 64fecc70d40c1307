"""Mapping the whole image and, where one class is sought, tracing its polygons."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProject
from qgis.PyQt.QtWidgets import QFileDialog, QWidget

from ...host.project import converted, file_of, keep_in_sight, set_visible
from ...host.translation import tr
from ..background_run import BackgroundRun
from ..preview.live_preview import LivePreview
from ..state.outputs import loaded_output
from ..state.places import path_beside, unused_path
from ..state.session import Session
from ..widgets import button, icon_button, row


class FinishSection(QWidget):
    def __init__(self, session: Session, preview: LivePreview, run: BackgroundRun) -> None:
        super().__init__()
        self._session, self._preview, self._run, self._project = session, preview, run, QgsProject.instance()
        self._has_picture = False
        self._finish = button("finish", tr("Map the whole image"), self._map_image)
        self._choose = icon_button("output", "mActionFileSaveAs.svg", self._choose_output, tr("Choose the map's file"))
        self.setLayout(row(self._finish, self._choose))
        self.layout().setContentsMargins(0, 0, 0, 0)
        session.edited.connect(self._resume_preview)
        preview.changed.connect(self._give_way)

    def refresh(self) -> None:
        self._finish.setEnabled(
            self._preview.can_learn and not self._preview.lacks_packages and not self._run.is_running
        )
        self._choose.setEnabled(self._session.image is not None)

    def _output(self) -> Path:
        session = self._session
        return session.ownership.output_path(session.state.output, path_beside(session.image, "_map.tif"))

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
        self._session.acting.emit()
        if training is not None:
            parameters = {
                "INPUT": state.image,
                "TRAINING": state.training,
                "CLASS_FIELD": state.class_field,
                "NAME_FIELD": training.name_field or None,
                "SMOOTHING": state.smoothing,
                **{name: converted(value, QgsMapLayer.id) for name, value in self._session.survey().items()},
                "OVERRIDES": state.fixes if training.fixed_features else None,
                "OUTPUT": str(self._output()),
            }
            self._run.start("vhr:classify", parameters, partial(self._take_map, state.image, self._work()))

    def _work(self) -> Any:
        """All that the map depends on."""
        session, training = self._session, self._session.training
        return training and (training.features, training.fixed_features, session.state.smoothing, session.survey())

    def _take_map(self, image_id: str, work: Any, results: dict[str, Any]) -> None:
        session, path, layer = (
            self._session,
            Path(results["OUTPUT"]),
            loaded_output(results["OUTPUT"], self._session.ownership),
        )
        if image_id != session.state.image:
            return
        session.update(output=str(path))
        self._show(work, layer)
        is_beside = (image := file_of(session.image)) and image.parent == path.parent
        session.informed.emit(tr("The map is saved as {path}.").format(path=path.name if is_beside else path))
        if (training := session.training) and (sought := training.sought) and training.counts()[sought.code]:
            output = session.ownership.replaceable(path.with_name(f"{path.stem}_polygons.gpkg"))
            parameters = {"INPUT": str(path), "CLASSES": str(sought.code), "OUTPUT": str(output)}
            self._run.start("vhr:polygonize", parameters, partial(self._take_polygons, image_id, work))

    def _take_polygons(self, image_id: str, work: Any, results: dict[str, Any]) -> None:
        """They are shown in place of the map, which would hide the image."""
        layer = loaded_output(results["OUTPUT"], self._session.ownership)
        if image_id == self._session.state.image:
            self._show(work, layer)
            text = tr("Polygons found: {count}. They are saved as {path}, beside the map.")
            self._session.informed.emit(text.format(count=results["POLYGON_COUNT"], path=Path(results["OUTPUT"]).name))

    def _show(self, work: Any, layer: QgsMapLayer) -> None:
        """What was drawn during the run is not in the result, so the preview goes on showing that."""
        session = self._session
        shows_preview = session.state.shows_preview and work != self._work()
        set_visible(self._project.mapLayer(session.state.result), False)
        set_visible(layer, not shows_preview)
        keep_in_sight([*session.drawn_layers(), layer])
        is_paused = (session.state.shows_preview or session.state.is_paused) and not shows_preview
        session.update(result=layer.id(), shows_preview=shows_preview, is_paused=is_paused)

    def _resume_preview(self) -> None:
        if self._session.state.is_paused:
            self._session.update(shows_preview=True)

    def _give_way(self) -> None:
        """The result stays in sight until the preview, which starts from it, has taken its place."""
        had_picture, self._has_picture = self._has_picture, self._preview.shown.picture is not None
        if self._has_picture and not had_picture:
            set_visible(self._project.mapLayer(self._session.state.result), False)
            self._session.update(is_paused=False)
