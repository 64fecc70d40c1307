"""Mapping the whole image, from its strokes or with a model, and tracing the polygons of a class that is sought."""

from __future__ import annotations

import html
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProject
from qgis.PyQt.QtWidgets import QFileDialog, QGridLayout, QWidget

from ...algorithms.plumbing.parameters import MODEL_FILTER
from ...core.runtime.messages import Message
from ...host.project import converted, file_of, keep_in_sight, set_visible
from ...host.translation import tr
from ..background_run import BackgroundRun
from ..preview.live_preview import LivePreview
from ..state.boundary import STAMP_PROPERTY
from ..state.kept_model import keep_model, kept_model
from ..state.outputs import loaded_output
from ..state.places import path_beside, unused_path
from ..state.session import Session
from ..widgets import button, icon_button, menu_button


class FinishSection(QWidget):
    def __init__(self, session: Session, preview: LivePreview, run: BackgroundRun) -> None:
        super().__init__()
        self._session, self._preview, self._run, self._project = session, preview, run, QgsProject.instance()
        self._has_picture = False
        self._finish = button("finish", tr("Map the whole image"), self._map_image)
        self._choose = icon_button("output", "mActionFileSaveAs.svg", self._choose_output, tr("Choose the map's file"))
        self._reuse = button("useModel", tr("Map with the kept model"), self._use_kept_model)
        entries = {
            "keepModel": (
                tr("Keep the model with the map"),
                lambda: session.update(keeps_model=not session.state.keeps_model),
            ),
            "openModel": (tr("Map with a model's file…"), self._choose_model),
        }
        self._models = menu_button("models", "processingModel.svg", tr("Models, for mapping other images"), entries)
        self._keep, self._open = self._models.menu().actions()
        self._keep.setCheckable(True)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(4)
        for column, widget in (*enumerate((self._finish, self._choose, self._models)), (0, self._reuse)):
            self._grid.addWidget(widget, 0, column)
        session.edited.connect(self._resume_preview)
        preview.changed.connect(self._give_way)

    def refresh(self) -> None:
        session, state, can_learn = self._session, self._session.state, self._preview.can_learn
        can_run = session.image is not None and not self._preview.lacks_packages and not self._run.is_running
        self._finish.setText(
            tr("Map the whole image") if session.boundary.layer is None else tr("Map within the boundary")
        )
        self._finish.setEnabled(can_run and can_learn)
        self._choose.setEnabled(session.image is not None)
        self._keep.setChecked(state.keeps_model)
        for each in (self._reuse, self._open):
            each.setEnabled(can_run)
        # Until there are strokes to learn from, the kept model takes the place of the button that needs them.
        offers_model = session.has_model_of_another
        if offers_model:
            self._grid.addWidget(self._reuse, int(can_learn), 0)
        self._finish.setVisible(can_learn or not offers_model)
        self._reuse.setVisible(offers_model)
        self._reuse.setToolTip(html.escape(Path(state.model).name))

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
                "PRETRAINED": state.pretrained,
                **self._reading(),
                "OVERRIDES": state.fixes if training.fixed_features else None,
                "OUTPUT": str(output := self._output()),
            }
            if state.keeps_model:
                parameters["OUTPUT_MODEL"] = str(self._session.ownership.replaceable(output.with_suffix(".vhrmodel")))
            self._run.start(
                "vhr:classify",
                parameters,
                partial(self._take_map, state.image, self._work(), self._session.boundary.stamp),
            )

    def _reading(self) -> dict[str, Any]:
        survey = {name: converted(value, QgsMapLayer.id) for name, value in self._session.survey().items()}
        return {**survey, **self._session.boundary.parameters()}

    def _use_kept_model(self) -> None:
        with self._session.reporting():
            self._map_with(*kept_model(self._session))

    def _choose_model(self) -> None:
        start = str(Path(self._session.state.model).parent)
        path = QFileDialog.getOpenFileName(self, tr("Map with a saved model"), start, tr(MODEL_FILTER))[0]
        if path and self._session.image is not None:
            self._session.acting.emit()
            self._map_with(Path(path), None)

    def _map_with(self, model: Path, warning: Message | None) -> None:
        """Into a file of its own, so that it replaces no map that was drawn."""
        session, image_id, work = self._session, self._session.state.image, self._work()
        stamp = session.boundary.stamp

        def take(results: dict[str, Any]) -> None:
            layer = self._loaded_map(results, stamp)
            if Path(session.state.model) != model:
                keep_model(session, model, "")
            if image_id == session.state.image:
                self._show(work, layer)
                self._tell_of(tr("The map is saved as {path}."), Path(results["OUTPUT"]))
            session.failed.emit("\n".join([*([warning.render(tr)] if warning else []), *self._run.warnings]))

        output = session.ownership.replaceable(path_beside(session.image, f"_by_{model.stem}.tif"))
        parameters = {"INPUT": image_id, "MODEL": str(model), **self._reading(), "OUTPUT": str(output)}
        self._run.start("vhr:applymodel", parameters, take)

    def _loaded_map(self, results: dict[str, Any], stamp: str) -> QgsMapLayer:
        layer = loaded_output(results["OUTPUT"], self._session.ownership)
        layer.setCustomProperty(STAMP_PROPERTY, stamp)
        return layer

    def _tell_of(self, text: str, path: Path) -> None:
        is_beside = (image := file_of(self._session.image)) and image.parent == path.parent
        self._session.informed.emit(text.format(path=path.name if is_beside else path))

    def _work(self) -> Any:
        """All that the map depends on."""
        session, training = self._session, self._session.training
        settings = session.state.smoothing, session.state.pretrained, session.survey(), session.boundary.features
        return training and (training.features, training.fixed_features, *settings)

    def _take_map(self, image_id: str, work: Any, stamp: str, results: dict[str, Any]) -> None:
        session, path, layer = self._session, Path(results["OUTPUT"]), self._loaded_map(results, stamp)
        if model := results.get("OUTPUT_MODEL"):
            session.ownership.claim(Path(model))
            keep_model(session, Path(model), image_id)
        if image_id != session.state.image:
            return
        session.update(output=str(path))
        self._show(work, layer)
        if model:
            self._tell_of(tr("The map is saved as {path}. Its model is kept for other images."), path)
        else:
            self._tell_of(tr("The map is saved as {path}."), path)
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
