"""Reading tiles through QGIS's providers, and so through its proxy, logins and cache, a few at a time."""

from __future__ import annotations

import queue
import threading
import time
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import Any, NamedTuple

import numpy as np
from qgis.core import Qgis, QgsApplication, QgsNetworkAccessManager, QgsRasterBlockFeedback, QgsRectangle
from qgis.PyQt.QtCore import QCoreApplication, QEventLoop, QThread

from ...core.data.image import as_measurements
from ...core.data.tiles import Window
from ...core.runtime.job import POLL_SECONDS, Job
from ...core.runtime.messages import UserError
from .source import Level, Source

_INSET = 1e-3  # pixels; QGIS also fetches the tiles that a request merely touches
_MOST_UNANSWERED = 8  # tiles in a row
_TYPES = {"Byte": "u1", "Int8": "i1", "UInt16": "u2", "Int16": "i2", "UInt32": "u4", "Int32": "i4"}
_TYPES.update(Float32="f4", Float64="f8")
_PALETTE = 2  # one of QGIS's colour interpretations, whose enum has moved

_log_lock, _log_silencers = threading.Lock(), [0]


class Pixels(NamedTuple):
    values: np.ndarray  # (bands, rows, columns) of bytes or floats
    valid: np.ndarray


class Reader:
    """A context manager, whose threads end with it."""

    def __init__(self, source: Source, job: Job) -> None:
        self._job, self._is_remote = job, source.is_remote
        self._asked: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._answers: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._threads = [_Thread(source, provider, self._asked, self._answers) for provider in source.providers]
        self._unanswered = 0

    def __enter__(self) -> Reader:
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_: Any) -> None:
        for thread in self._threads:
            thread.feedback.cancel()
            self._asked.put(None)
        while not all(thread.wait(5) for thread in self._threads):
            _serve_qgis()

    def read(self, level: Level, tiles: Sequence[Window], attempt: int) -> Iterator[tuple[Window, Pixels | None]]:
        """In any order, with None for a tile that has no data at all. Use them all, or leave the context."""
        waiting, pending = deque(tiles), 0
        while waiting or pending:
            while waiting and pending < 2 * len(self._threads):
                self._asked.put((level, waiting.popleft(), attempt))
                pending += 1
            tile, pixels, seconds = self._next_answer()
            pending -= 1
            if isinstance(pixels, Exception):
                raise pixels
            self._note_silence(pixels is None and 1000 * seconds > 0.9 * QgsNetworkAccessManager.timeout() > 0)
            yield tile, pixels

    def pause(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            self._job.check()
            time.sleep(POLL_SECONDS)

    def _next_answer(self) -> Any:
        while True:
            self._job.check()
            try:
                return self._answers.get(timeout=POLL_SECONDS)
            except queue.Empty:
                _serve_qgis()

    def _note_silence(self, has_timed_out: bool) -> None:
        """Waiting in vain for each of thousands of tiles would take days."""
        self._unanswered = self._unanswered + 1 if has_timed_out and self._is_remote else 0
        if self._unanswered >= _MOST_UNANSWERED:
            raise UserError("The service does not answer. Check the network and QGIS's proxy, and try again.")


class _Thread(QThread):
    """Qt's own kind, since a request needs an event loop."""

    def __init__(self, source: Source, provider: Any, asked: queue.SimpleQueue, answers: queue.SimpleQueue) -> None:
        super().__init__()
        self.feedback, self._provider, self._asked, self._answers = QgsRasterBlockFeedback(), provider, asked, answers
        self._alpha_band, self._hushed = source.alpha_band, _log_silenced if source.is_remote else nullcontext

    def run(self) -> None:
        for level, tile, attempt in iter(self._asked.get, None):
            start = time.monotonic()
            try:
                pixels: Any = None if self.feedback.isCanceled() else self._read(level, tile, attempt)
            except Exception as error:  # PyQt would end the process.
                pixels = error
            self._answers.put((tile, pixels, time.monotonic() - start))

    def _read(self, level: Level, tile: Window, attempt: int) -> Pixels | None:
        # Another box each time, so that no cache answers with the last failure.
        inset = _INSET if level.is_tiled else attempt * 1e-9
        west, north = level.grid.to_world(np.array(tile.top + inset), np.array(tile.left + inset))
        east, south = level.grid.to_world(np.array(tile.bottom - inset), np.array(tile.right - inset))
        provider, box, (height, width) = self._provider, QgsRectangle(west, south, east, north), tile.shape
        layers, valid = [], np.ones(tile.shape, bool)
        for band in range(1, provider.bandCount() + 1):
            with self._hushed():
                block = provider.block(band, box, width, height, self.feedback)
            if not block or not block.isValid() or block.isEmpty():
                return None
            values, has_data = _decoded(block)
            if int(provider.colorInterpretation(band)) == _PALETTE and (table := provider.colorTable(band)):
                values, has_data = _in_colours(values[0], has_data, table)
            if band == self._alpha_band:
                has_data = values[0] > 0
            else:
                layers += list(values)
            valid &= has_data
        stacked = np.array(layers)
        if stacked.dtype != np.uint8:
            stacked = stacked.astype(np.result_type(stacked.dtype, np.float32))
        return Pixels(stacked, valid) if valid.any() else None


def _decoded(block: Any) -> Pixels:
    shape, content = (block.height(), block.width()), bytes(block.data())
    if block.dataType() in (Qgis.DataType.ARGB32, Qgis.DataType.ARGB32_Premultiplied):
        packed = np.frombuffer(content, np.uint32).reshape(shape)
        return Pixels(np.array([packed >> shift for shift in (16, 8, 0)]).astype(np.uint8), packed >> 24 > 0)
    dtype = next((code for name, code in _TYPES.items() if getattr(Qgis.DataType, name, 0) == block.dataType()), "")
    if not dtype:
        raise UserError("The layer holds complex values. Convert it to amplitude or intensity first.")
    values = np.frombuffer(content, dtype).reshape(1, *shape)
    valid = as_measurements(values)[1]  # The raster calculator does not declare its nodata, which is -3.4e38.
    if block.hasNoDataValue():
        valid &= values[0] != block.noDataValue()
    elif block.hasNoData():
        valid &= ~np.fromiter(map(block.isNoData, range(valid.size)), bool).reshape(shape)
    return Pixels(values, valid)


def _in_colours(indices: np.ndarray, valid: np.ndarray, table: list[Any]) -> Pixels:
    colours = np.zeros((max(int(entry.value) for entry in table) + 2, 4), np.uint8)
    for entry in table:
        colours[int(entry.value)] = entry.color.getRgb()
    *rgb, alpha = np.moveaxis(colours.take(indices.astype(np.intp), axis=0, mode="clip"), 2, 0)
    return Pixels(np.array(rgb), valid & (alpha > 0))


def _serve_qgis() -> None:
    """A request that needs a login or meets a doubtful certificate waits for the main thread."""
    if QThread.currentThread() == QCoreApplication.instance().thread():
        QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)


@contextmanager
def _log_silenced() -> Iterator[None]:
    """QGIS logs the whole address of each request that fails, key and all, and offers no filter."""

    def count(change: int) -> None:
        with _log_lock:
            _log_silencers[0] += change
            QgsApplication.messageLog().blockSignals(_log_silencers[0] > 0)

    count(1)
    try:
        yield
    finally:
        count(-1)
