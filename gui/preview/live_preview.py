"""Keeps the preview in step with the session and the view, and knows what to tell the user."""

from __future__ import annotations

import math
from typing import Any

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsProject, QgsRasterLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...host.layers import raster_source
from ...host.project import converted, set_visible
from ...host.translation import tr
from ..state.session import Session
from . import worker
from .layer import PreviewLayer

_PAUSE_AFTER_PAN = 120  # milliseconds; a turn of the wheel is many changes of view


class LivePreview(QObject):
    changed = pyqtSignal()
    found_suspects = pyqtSignal(list)

    def __init__(self, session: Session, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._session, self._canvas = session, canvas
        self.activity, self.progress = "", 0.0  # of the work in hand
        self.notes: list[str] = []
        self.lacks_packages = self.has_failed = self.is_finding_suspects = self._is_peeking = False
        self._was_removed = False
        self.shown, self._worker = PreviewLayer(), worker.PreviewWorker()
        self._request: worker.Request | None = None
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._ask)
        self._worker.told.connect(self._on_told)
        self.shown.removed.connect(self._on_removed)
        session.changed.connect(self._on_session_changed)
        canvas.extentsChanged.connect(self._on_view_changed)

    def release(self) -> None:
        self._timer.stop()
        self._request = None
        self._session.changed.disconnect(self._on_session_changed)
        self._canvas.extentsChanged.disconnect(self._on_view_changed)
        self._worker.stop()
        self.shown.release()

    @property
    def is_idle(self) -> bool:
        return not (self.activity or self._timer.isActive())

    @property
    def can_learn(self) -> bool:
        training = self._session.training
        return (
            self._session.image is not None and training is not None and sum(map(bool, training.counts().values())) >= 2
        )

    def advice(self) -> str:
        """What to do next, or what the preview shows."""
        training, picture = self._session.training, self.shown.picture
        counts = training.counts() if training else {}
        if self._session.image is None:
            return tr("Choose an image, or add one to the project.")
        if offer := self._session.offer:
            return tr("Start from a copy of “{layer}”, or type the name of a class to start afresh.").format(
                layer=offer.title
            )
        if not training or not counts:
            return tr("Type the name of a class, such as water, and press Enter.")
        undrawn = [each.name for each in training.classes if not counts[each.code]]
        if not self.can_learn:
            if undrawn:
                return tr("Paint a stroke on some “{name}” in the image.").format(name=undrawn[0])
            return tr("Add a second class and paint it. The map then appears.")
        if picture is not None and not picture.is_whole_view:
            return tr("The view is large, so only its centre is mapped. Zoom in or pan to see the rest.")
        return (
            tr("Paint where the map is wrong. Hold V to look beneath it.") if self._session.state.shows_preview else ""
        )

    def peek(self) -> None:
        self._is_peeking = True
        set_visible(self.shown.layer, False)

    def stop_peeking(self) -> None:
        if self._is_peeking:
            self._is_peeking = False
            set_visible(self.shown.layer, True)

    def find_suspects(self) -> None:
        self.is_finding_suspects = True
        self._ask()

    def try_again(self) -> None:
        self._request = None
        self._ask()

    def _on_session_changed(self) -> None:
        self._timer.start(0)

    def _on_view_changed(self) -> None:
        if self._timer.interval() or not self._timer.isActive():
            self._timer.start(_PAUSE_AFTER_PAN)

    def _on_removed(self) -> None:
        self._request, self._was_removed = None, True
        self._timer.start(0)

    def _ask(self) -> None:
        # A project that is being closed loses its image too, which is not a choice to stop previewing.
        if self._was_removed and self._session.image is not None:
            self._session.update(shows_preview=False)
        self._was_removed = False
        session, state, request = self._session, self._session.state, worker.Request()
        if state.is_open and (image := session.image) is not None:
            request = worker.Request(
                {
                    name.lower(): converted(value, raster_source)
                    for name, value in {"IMAGE": image, **session.survey()}.items()
                }
            )
            if (
                session.training
                and self.can_learn
                and not session.is_checking
                and (state.shows_preview or self.is_finding_suspects)
            ):
                view = self._view_on(image) if state.shows_preview else None
                request = worker.Request(
                    request.image, session.training.features, state.smoothing, view, self.is_finding_suspects
                )
        self.is_finding_suspects = request.wants_suspects
        if request.view is None or self._request is None or request.image != self._request.image:
            self.shown.clear()
        self.shown.style(state.shades_doubt, state.opacity / 100)
        if request != self._request:
            self._request, self.activity = request, self.activity or tr("Learning…")
            self._worker.ask(request)
        self.changed.emit()

    def _view_on(self, image: QgsRasterLayer) -> tuple[float, float, float, float]:
        settings, extent = self._canvas.mapSettings(), image.extent()
        transform = QgsCoordinateTransform(image.crs(), settings.destinationCrs(), QgsProject.instance())
        try:
            # Only the part over the image is projected back, since a whole view may reach beyond the image's CRS.
            seen = settings.visibleExtent().intersect(transform.transformBoundingBox(extent))
            back = QgsCoordinateTransform(settings.destinationCrs(), image.crs(), QgsProject.instance())
            box = back.transformBoundingBox(seen) if not seen.isEmpty() else None
        except QgsCsException:
            box = None
        if box is None:
            return (math.inf,) * 4
        return box.xMinimum(), box.xMaximum(), box.yMinimum(), box.yMaximum()

    def _on_told(self, request: worker.Request, what: str, value: Any) -> None:
        if self._request is None or (
            request is not self._request and (what not in (worker.BUSY, worker.PROGRESS) or not self.activity)
        ):
            return
        if what == worker.BUSY:
            self.activity, self.progress = value, 0.0
        elif what == worker.PROGRESS:
            self.progress = value
        elif (
            what == worker.PICTURE and (image := self._session.image) is not None and self._session.state.shows_preview
        ):
            self.shown.show(value, image)
            self.shown.style(self._session.state.shades_doubt, self._session.state.opacity / 100)
        elif what == worker.SUSPECTS:
            self.is_finding_suspects = False
            self.found_suspects.emit(value)
        elif what in (worker.DONE, worker.FAILED, worker.NOT_INSTALLED):
            self.lacks_packages, self.has_failed = what == worker.NOT_INSTALLED, what != worker.DONE
            self.activity, self.notes = "", [value] if self.has_failed else value
            if self.has_failed:
                self.is_finding_suspects = False
                self.shown.clear()
        self.changed.emit()
