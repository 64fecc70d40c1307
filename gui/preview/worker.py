"""The thread behind the live preview. It works only on the latest request, and touches no QGIS object."""

from __future__ import annotations

import threading
import traceback
from typing import TYPE_CHECKING, Any

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.remote.process import EngineStopped
from ...core.runtime.job import Job
from ...core.runtime.messages import Cancelled, UserError, phrase
from ...core.runtime.redaction import without_secrets
from ...core.setup.dependencies import FOR_MAPPING
from ...core.setup.engine_choice import certain_engine
from ...core.setup.readiness import try_numba_if_new
from ...core.setup.remedies import NotInstalled
from ...host.resources import this_host
from ...host.seam import Core, start_engine_early
from ...host.translation import tr
from .request import DONE, FAILED, NOT_INSTALLED, Relay, Request

if TYPE_CHECKING:
    from .mapper import Mapper

_SECONDS_TO_STOP = 5


class PreviewWorker(QObject):
    told = pyqtSignal(object, str, object)  # the request, what happened, and its value

    def __init__(self) -> None:
        super().__init__()
        self._latest: Request | None = Request()  # None ends the thread.
        self._current = Request()
        self._wake, self._relay = threading.Event(), Relay(self._tell)
        self._mapper: Mapper | None = None
        self._core: Core | None = None
        self._is_prepared, self._host = False, this_host()
        self._thread = threading.Thread(target=self._serve, name="vhr-preview", daemon=True)
        self._thread.start()

    def ask(self, request: Request) -> None:
        self._latest = request
        self._wake.set()

    def stop(self) -> None:
        self._latest = None
        self._wake.set()
        if process := self._core and self._core.process:
            process.stop()
        self._thread.join(_SECONDS_TO_STOP)

    def _tell(self, what: str, value: Any) -> None:
        if self._latest is not None:
            self.told.emit(self._current, what, value)

    def _serve(self) -> None:
        while self._wake.wait():
            self._wake.clear()
            if (request := self._latest) is None:
                self._let_go()
                return
            self._current = request
            try:
                self._answer(request)
            except Cancelled:
                pass
            except UserError as error:
                if isinstance(error, EngineStopped):
                    self._let_go()
                self._tell(NOT_INSTALLED if isinstance(error, NotInstalled) else FAILED, error.message.render(tr))
            except Exception:  # The thread must outlive a fault, or the panel would wait for ever.
                self._tell(FAILED, without_secrets(traceback.format_exc(limit=-3)))

    def _answer(self, request: Request) -> None:
        core = self._core
        if core is None or not self._is_prepared or (core.process and not core.process.is_alive):
            if core and core.process and not core.process.was_stopped:
                self._relay.news.append(tr("The engine had been stopped, so another was started. Nothing is lost."))
            core = self._prepare()
        from .mapper import Mapper

        image = request.image
        if image is None:
            self._mapper = None
            core.begin()
            self._tell(DONE, [])
            return
        if self._mapper is None or self._mapper.image != image:
            self._mapper = None
            core.begin()
            self._mapper = Mapper(image, self._relay, lambda: self._latest is None or self._latest.image != image)
        self._relay.is_outdated = lambda: self._latest is not request
        self._mapper.answer(request, core)

    def _prepare(self) -> Core:
        """Imports and compiles while the user is still naming classes."""
        self._relay.begin(phrase("Getting ready. The first time, this takes up to half a minute…"))
        self._relay.is_outdated = lambda: self._latest is None
        self._let_go()
        if certain_engine() is None:
            try_numba_if_new(self._host, Job(self._relay))
        self._core = core = Core(self._relay, FOR_MAPPING, is_patient=True)
        core.runs("compiling").compile_ahead(self._relay)
        self._is_prepared = True
        start_engine_early(may_import=True)  # for mapping the whole image
        return core

    def _let_go(self) -> None:
        if self._core is not None:
            self._core.close()
        self._core, self._is_prepared = None, False
