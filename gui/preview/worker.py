"""The thread behind the live preview. It works only on the latest request, and touches no QGIS object."""

from __future__ import annotations

import threading
import time
import traceback
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.data.sources import Layer
from ...core.runtime.job import Feedback, Job
from ...core.runtime.messages import Cancelled, UserError, phrase
from ...core.runtime.redaction import without_secrets
from ...core.setup.dependencies import FOR_MAPPING
from ...core.setup.readiness import require_ready, try_numba_if_new
from ...core.setup.remedies import NotInstalled
from ...host.resources import this_host
from ...host.translation import tr

if TYPE_CHECKING:
    from ...core.runs.live_map import LiveMap, Preview
    from .picture import Picture

# What the worker tells of, with the value that comes with it.
BUSY = "busy"  # a text
PROGRESS = "progress"  # from 0 to 1
PICTURE = "picture"  # a Picture
SUSPECTS = "suspects"  # (feature id, class name, likelier class name) for each
DONE = "done"  # the warnings
FAILED = "failed"  # a text
NOT_INSTALLED = "not installed"  # a text

_SECONDS_BETWEEN_PARTS = 0.8
_SECONDS_TO_STOP = 5


class Request(NamedTuple):
    image: dict[str, Any] | None = None  # LiveMap's arguments
    training: Layer | None = None  # None until two classes are drawn
    smoothing: float = 0.0
    view: tuple[float, float, float, float] | None = None  # west, east, south, north in the image's CRS
    wants_suspects: bool = False


class _Relay(Feedback):
    def __init__(self, tell: Callable[[str, Any], None]) -> None:
        self.is_outdated: Callable[[], bool] = bool
        self.warnings: list[str] = []
        self._tell = tell

    def translate(self, template: str) -> str:
        return tr(template)

    def info(self, text: str) -> None:
        pass

    def warning(self, text: str) -> None:
        self.warnings.append(text)

    def progress(self, fraction: float) -> None:
        self._tell(PROGRESS, fraction)

    def is_cancelled(self) -> bool:
        return self.is_outdated()


class PreviewWorker(QObject):
    told = pyqtSignal(object, str, object)  # the request, what happened, and its value

    def __init__(self) -> None:
        super().__init__()
        self._latest: Request | None = Request()  # None ends the thread.
        self._current = Request()
        self._wake, self._relay = threading.Event(), _Relay(self._tell)
        self._forget_image()
        self._is_prepared, self._host = False, this_host()
        self._thread = threading.Thread(target=self._serve, name="vhr-preview", daemon=True)
        self._thread.start()

    def ask(self, request: Request) -> None:
        self._latest = request
        self._wake.set()

    def stop(self) -> None:
        self._latest = None
        self._wake.set()
        self._thread.join(_SECONDS_TO_STOP)

    def _forget_image(self) -> None:
        self._live: LiveMap | None = None
        self._opened: dict[str, Any] | None = None
        self._trained: tuple[Layer | None, float] | None = None
        self._picture: Picture | None = None

    def _tell(self, what: str, value: Any) -> None:
        if self._latest is self._current or (self._latest is not None and what in (BUSY, PROGRESS)):
            self.told.emit(self._current, what, value)

    def _serve(self) -> None:
        while self._wake.wait():
            self._wake.clear()
            if (request := self._latest) is None:
                return
            self._current = request
            try:
                self._answer(request)
            except Cancelled:
                pass
            except UserError as error:
                self._tell(NOT_INSTALLED if isinstance(error, NotInstalled) else FAILED, error.message.render(tr))
            except Exception:  # The thread must outlive a fault, or the panel would wait for ever.
                self._tell(FAILED, without_secrets(traceback.format_exc(limit=-3)))

    def _answer(self, request: Request) -> None:
        if not self._is_prepared:
            self._prepare()
        if request.image != self._opened:
            self._open(request.image)
        live, warnings = self._live, []
        self._relay.is_outdated = lambda: self._latest is not request
        if live is not None and request.training is not None:
            if (request.training, request.smoothing) != self._trained:
                self._begin(phrase("Learning…"))
                self._model = live.train(request.training, smoothing=request.smoothing)
                self._trained, self._training_warnings = (request.training, request.smoothing), self._relay.warnings
            warnings = self._training_warnings
            if request.view is not None:
                self._show(live, request.view)
            if request.wants_suspects:
                self._begin(phrase("Checking each feature against the others…"))
                names = self._model.legend.names
                self._tell(
                    SUSPECTS,
                    [(each.feature_id, names[each.label], names[each.likelier_label]) for each in live.suspects()],
                )
        self._tell(DONE, list(dict.fromkeys([*(self._opening_warnings if live else ()), *warnings])))

    def _begin(self, step: str) -> None:
        self._relay.warnings = []
        self._tell(BUSY, tr(step))

    def _prepare(self) -> None:
        """Imports and compiles while the user is still naming classes."""
        self._begin(phrase("Getting ready. The first time, this takes up to half a minute…"))
        self._relay.is_outdated = lambda: self._latest is None
        try_numba_if_new(self._host, Job(self._relay))
        require_ready(FOR_MAPPING, self._host)
        from ...core.runs.compiling import compile_ahead

        compile_ahead(self._relay)
        self._is_prepared = True

    def _open(self, image: dict[str, Any] | None) -> None:
        from ...core.runs.live_map import LiveMap

        self._forget_image()
        if image is not None:
            self._begin(phrase("Opening the image…"))
            self._relay.is_outdated = lambda: self._latest is None or self._latest.image != image
            self._live, self._opened = LiveMap(**image, feedback=self._relay), image
            self._opening_warnings = self._relay.warnings

    def _show(self, live: LiveMap, view: tuple[float, float, float, float]) -> None:
        from .picture import Picture, window_to_show

        window, is_whole = window_to_show(live.grid, view, self._model.tile_size)
        earlier, shown_at = self._picture, time.monotonic()
        if not window.area:
            return
        if earlier is not None and earlier.covers(window, self._model):
            self._tell(PICTURE, earlier._replace(is_whole_view=is_whole))
            return

        def show_part(part: Preview) -> None:
            nonlocal shown_at
            if time.monotonic() - shown_at > _SECONDS_BETWEEN_PARTS:
                self._tell(PICTURE, Picture.of(part, window, live.grid, self._model, is_whole).over(earlier))
                shown_at = time.monotonic()

        self._begin(phrase("Mapping the view…"))
        preview = live.preview(window.top, window.left, *window.shape, on_part=show_part)
        self._picture = Picture.of(preview, window, live.grid, self._model, is_whole)
        self._tell(PICTURE, self._picture)
