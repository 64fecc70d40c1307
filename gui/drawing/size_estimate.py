"""What a capture would give, found out on a thread, since only the service knows its finest pixels in an area."""

from __future__ import annotations

import threading
from typing import Any

from qgis.core import QgsRasterLayer, QgsRectangle
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.runtime.job import Job, Silent
from ...core.runtime.messages import Cancelled, UserError
from ...host.translation import tr

_SECONDS_TO_STOP = 5


class SizeEstimate(QObject):
    """It tells only of the latest question."""

    found = pyqtSignal(str)  # the size, or why the area cannot be captured
    _answered = pyqtSignal(object, str)

    def __init__(self) -> None:
        super().__init__()
        self._outdated, self._threads = threading.Event(), list[threading.Thread]()
        self._answered.connect(self._pass_on)

    def ask(self, layer: QgsRasterLayer, extent: QgsRectangle, pixel_size: float) -> None:
        from ...host.capture.source import Source

        self.drop()
        arguments = Source(layer), extent, pixel_size, self._outdated
        thread = threading.Thread(target=self._find, args=arguments, name="vhr-estimate", daemon=True)
        self._threads = [*filter(threading.Thread.is_alive, self._threads), thread]
        thread.start()

    def drop(self) -> None:
        self._outdated.set()
        self._outdated = threading.Event()

    def release(self) -> None:
        self.drop()
        for thread in self._threads:
            thread.join(_SECONDS_TO_STOP)

    def _find(self, source: Any, extent: QgsRectangle, pixel_size: float, outdated: threading.Event) -> None:
        from ...host.capture.planning import plan_capture
        from ...host.capture.reading import Reader

        feedback = Silent()
        feedback.is_cancelled = outdated.is_set  # type: ignore[method-assign]
        try:
            with Reader(source, Job(feedback)) as reader:
                plan = plan_capture(source, extent, pixel_size, reader)
        except Cancelled:
            return
        except UserError as error:
            text = error.message.render(tr)
        else:
            (height, width), size = plan.grid.window.shape, plan.pixel_size
            text = tr("{width} × {height} pixels of {size} m: {area} ha, and about {bytes} MB.").format(
                width=width,
                height=height,
                size=f"{size:.3g}",
                area=_rounded(height * width * size**2 / 1e4),
                bytes=_rounded(max(2.5 * height * width / 1e6, 0.1)),  # as a photo compresses, with its overviews
            )
        if not outdated.is_set():
            self._answered.emit(outdated, text)

    def _pass_on(self, outdated: threading.Event, text: str) -> None:
        if not outdated.is_set():
            self.found.emit(text)


def _rounded(value: float) -> str:
    return f"{float(f'{value:.2g}'):.12g}"
