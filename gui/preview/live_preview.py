"""Keeps the preview in step with the session and the view, and knows what to tell the user."""

from __future__ import annotations

import os
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsGeometry, QgsPointXY, QgsProject, QgsRasterLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...core.runtime.messages import Message, UserError
from ...host.layers import raster_source
from ...host.project import converted, keep_in_sight, set_visible
from ...host.translation import tr
from ..state.session import Session
from . import request as told
from .layer import PreviewLayer
from .request import Request, View
from .worker import PreviewWorker

if TYPE_CHECKING:
    from .known_map import KnownMap

# In milliseconds.
_PAUSE_AFTER_PAN = 80  # A turn of the wheel is many changes of view.
_BETWEEN_PARTS = 700  # Work that ends sooner is shown only when it is whole, so that nothing flickers.
_PATCH_REACH = 1500  # pixels each way from a click


class LivePreview(QObject):
    changed = pyqtSignal()
    found_suspects = pyqtSignal(list)

    def __init__(self, session: Session, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._session, self._canvas = session, canvas
        self.activity, self.progress = "", 0.0  # of the work in hand
        self.notes: list[str] = []
        self.lacks_packages = self.has_failed = self.is_finding_suspects = self._is_peeking = False
        self._was_removed = self._is_hatched = False
        self.shown, self._worker = PreviewLayer(), PreviewWorker()
        self._request: Request | None = None
        self._known: KnownMap | None = None
        self._drawn: Any = None  # what the shown picture was made from
        self._timer = QTimer(self, singleShot=True, timeout=self._ask)
        self._parts_timer = QTimer(self, interval=_BETWEEN_PARTS, timeout=self._show_progress)
        self._worker.told.connect(self._on_told)
        self.shown.removed.connect(self._on_removed)
        for signal, slot in self._connections():
            signal.connect(slot)

    def release(self) -> None:
        self._timer.stop()
        self._parts_timer.stop()
        self._request = None
        for signal, slot in self._connections():
            signal.disconnect(slot)
        self._worker.stop()
        self.shown.release()

    @property
    def is_idle(self) -> bool:
        return not (self.activity or self._timer.isActive())

    @property
    def is_behind(self) -> bool:
        return bool(self.activity) and self.shown.picture is not None and self._is_hatched

    @property
    def can_learn(self) -> bool:
        training = self._session.training
        return (
            self._session.image is not None and training is not None and sum(map(bool, training.counts().values())) >= 2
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

    def patch_at(self, point: QgsPointXY) -> QgsGeometry:
        """The outline of the map's patch under a point of the canvas, as far as it is in view. In the image's CRS."""
        image, view = self._session.image, self._request and self._request.view
        if image is None or not view or self._known is None or (grid := self._session.grid) is None:
            raise UserError("There is no map to click on yet.")
        from ...core.data.tiles import Window
        from ..state.whole_pixels import outline

        point = self._canvas.mapSettings().mapToLayerCoordinates(image, point)
        row, column = (int(each // 1) for each in grid.to_pixel(point.x(), point.y()))
        window = Window(row, column, row + 1, column + 1).grown(_PATCH_REACH).clipped(view.on(grid)[0])
        if not window.holds(row, column):  # type: ignore[arg-type]
            raise UserError("The stroke lies outside the image.")
        picture = self._known.picture(grid, window, 1)
        patch = picture.patch_at(row - window.top, column - window.left)
        if not patch.any():
            raise UserError("The map is not ready there. Zoom in, and wait until it is no longer hatched.")
        edges = patch[0], patch[:, 0], patch[-1], patch[:, -1]
        if any(edge.any() and own != whole for edge, own, whole in zip(edges, window, grid.window)):
            self._session.tell(Message("The patch may go on further than it was fixed. Pan there, and click again."))
        return outline(patch, picture.grid)

    def _connections(self) -> list[tuple[Any, Any]]:
        return [
            (self._session.edited, self._on_edited),
            (self._session.changed, self._on_session_changed),
            (self._canvas.extentsChanged, self._on_view_changed),
        ]

    def _on_edited(self) -> None:
        """The worker starts before the panel and the canvas are drawn again."""
        self._ask()
        self._keep_in_sight()

    def _keep_in_sight(self) -> None:
        if (layer := self.shown.layer) is not None:
            keep_in_sight([*self._session.drawn_layers(), layer])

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
        last, request = self._request, self._wanted()
        self.is_finding_suspects = request.wants_suspects
        if last is None or request.subject != last.subject:
            self._known = self._session.grid = None
        if request.view is None or self._known is None:
            self.shown.clear()
        if request != last:
            self._request, self.activity = request, self.activity or tr("Learning…")
            self._worker.ask(request)
            if not self._parts_timer.isActive() or (last and last.view == request.view):
                self._parts_timer.start()
        if self._drawn is None or self._drawn[1:] != self._way_of_showing() or self.shown.picture is None:
            self._show()
        self._style()
        self.changed.emit()

    def _wanted(self) -> Request:
        session, state, training = self._session, self._session.state, self._session.training
        if not state.is_open or (image := session.image) is None:
            return Request()
        given = {"IMAGE": image, **session.survey()}
        opening = {name.lower(): converted(value, raster_source) for name, value in given.items()}
        request = Request(opening if (mask := session.boundary.features) is None else {**opening, "mask": mask})
        if training is None or not self.can_learn:
            return request
        request = request._replace(strokes_from=f"{state.training} {state.class_field}")
        with suppress(OSError):
            request = request._replace(finished=(state.output, os.stat(state.output).st_mtime_ns))
        if session.is_checking or not (state.shows_preview or self.is_finding_suspects):
            return request
        return request._replace(
            training=training.features,
            fixes=training.fixed_features,
            smoothing=state.smoothing,
            pretrained=state.pretrained,
            view=self._view_on(image) if state.shows_preview else None,
            wants_suspects=self.is_finding_suspects,
        )

    def _view_on(self, image: QgsRasterLayer) -> View:
        settings, extent, project = self._canvas.mapSettings(), image.extent(), QgsProject.instance()
        with suppress(QgsCsException):
            # Only the part over the image is projected back, since a whole view may reach beyond the image's CRS.
            whole = QgsCoordinateTransform(image.crs(), settings.destinationCrs(), project).transformBoundingBox(extent)
            seen, bounds = (
                settings.visibleExtent().intersect(whole),
                self._session.boundary.box(settings.destinationCrs()),
            )
            if bounds is not None:
                seen = seen.intersect(bounds.buffered(2 * whole.width() / image.width()))
            if not seen.isEmpty():
                box = QgsCoordinateTransform(settings.destinationCrs(), image.crs(), project).transformBoundingBox(seen)
                return View(
                    (box.xMinimum(), box.xMaximum(), box.yMinimum(), box.yMaximum()),
                    image.width() * image.height() * seen.area() / whole.area(),
                    seen.area() * (settings.devicePixelRatio() / settings.mapUnitsPerPixel()) ** 2,
                )
        return View((float("inf"),) * 4, 0, 0)

    def _way_of_showing(self) -> tuple[View | None, bool]:
        return self._request.view if self._request else None, self._session.state.shades_doubt

    def _show_progress(self) -> None:
        self._show()
        self.changed.emit()

    def _show(self) -> None:
        """Whatever is known of the view, be it up to date or not."""
        known, image, (view, shades_doubt) = self._known, self._session.image, self._way_of_showing()
        if known is None or (grid := known.grid) is None or known.is_empty or image is None or view is None:
            return
        (window, step), is_new = view.on(grid), self.shown.picture is None
        drawn = (known.revision, grid), view, shades_doubt
        if window.area and (is_new or drawn != self._drawn) and not self._session.is_checking:
            picture, self._drawn = known.picture(grid, window, step), drawn
            zoom = (view.screen_area / picture.classes.size) ** 0.5
            self.shown.show(picture, picture.shown(shades_doubt, zoom), image.crs())
            self._style()
            self._is_hatched = not picture.is_current
            if is_new:
                self._keep_in_sight()

    def _style(self) -> None:
        state, training = self._session.state, self._session.training
        if training is not None:
            classes = (training.sought,) if training.sought and len(training.classes) == 2 else training.classes
            self.shown.style(classes, state.shades_doubt, state.opacity / 100)

    def _on_told(self, request: Request, what: str, value: Any) -> None:
        if self._request is None:
            return
        is_latest = request is self._request
        if what == told.BUSY and self.activity:
            self.activity, self.progress = value, 0.0
            if self.shown.picture is None or self.is_finding_suspects:
                self.changed.emit()
        elif what == told.PROGRESS:
            self.progress = value
        elif what == told.KNOWN and request.subject == self._request.subject:
            self._known = value
        elif what == told.OPENED and request.image == self._request.image:
            self._session.grid = value
        elif (what == told.PART and self.shown.picture is None) or (what == told.MAPPED and is_latest):
            self._show_progress()
        elif what == told.SUSPECTS and is_latest:
            self.is_finding_suspects = False
            self.found_suspects.emit(value)
        elif what in (told.DONE, told.FAILED, told.NOT_INSTALLED) and is_latest:
            self.lacks_packages, self.has_failed = what == told.NOT_INSTALLED, what != told.DONE
            self.activity, self.notes = "", [value] if self.has_failed else value
            self.is_finding_suspects = False
            self._parts_timer.stop()
            self._show_progress()
