"""Running one of the plugin's algorithms as a task, with an entry in Processing's history."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
)
from qgis.gui import QgsGui
from qgis.PyQt.QtCore import QCoreApplication, QEventLoop, QObject, pyqtSignal

from ..core.runtime.redaction import holds_secret

_SECONDS_TO_STOP = 10


class _Recorder(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__()
        self.errors: list[str] = []
        self.warnings: list[str] = []
        self.news = ""

    def pushInfo(self, info: str) -> None:
        self.news = info

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.errors.append(error)

    def pushWarning(self, warning: str) -> None:
        self.warnings.append(warning)


class BackgroundRun(QObject):
    """One algorithm at a time. Give layers by their ids, which stay safe if a layer is removed meanwhile."""

    changed = pyqtSignal()
    failed = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.is_running = False
        self._feedback = _Recorder()

    @property
    def progress(self) -> float:
        return self._feedback.progress() / 100

    @property
    def warnings(self) -> list[str]:
        return self._feedback.warnings

    @property
    def news(self) -> str:
        return self._feedback.news

    def start(
        self, algorithm_id: str, parameters: dict[str, Any], on_success: Callable[[dict[str, Any]], None]
    ) -> None:
        if self.is_running:
            return
        algorithm = QgsApplication.processingRegistry().algorithmById(algorithm_id)
        self._context, self._feedback, self._on_success = QgsProcessingContext(), _Recorder(), on_success
        self._context.setProject(QgsProject.instance())
        _add_to_history(algorithm, parameters, self._context)
        self._task = QgsProcessingAlgRunnerTask(algorithm, parameters, self._context, self._feedback)
        self._task.executed.connect(self._on_executed)
        self._task.progressChanged.connect(self.changed)
        self.is_running = True
        QgsApplication.taskManager().addTask(self._task)
        self.changed.emit()

    def cancel(self) -> None:
        self._feedback.cancel()

    def release(self) -> None:
        """The algorithm must not outlive its provider."""
        self.cancel()
        deadline = time.monotonic() + _SECONDS_TO_STOP
        while self.is_running and time.monotonic() < deadline:
            QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            time.sleep(0.01)

    def _on_executed(self, succeeded: bool, results: dict[str, Any]) -> None:
        self.is_running = False
        if succeeded and not self._feedback.isCanceled():
            self._on_success(results)
        elif not self._feedback.isCanceled():
            self.failed.emit("\n".join(self._feedback.errors))
        self.changed.emit()


def _add_to_history(algorithm: Any, parameters: dict[str, Any], context: QgsProcessingContext) -> None:
    command = algorithm.asPythonCommand(parameters, context)
    if holds_secret(command):  # It names each layer by its source.
        return
    if hasattr(QgsGui, "historyProviderRegistry"):  # from QGIS 3.24
        entry = {
            "python_command": command,
            "algorithm_id": algorithm.id(),
            "parameters": algorithm.asMap(parameters, context),
        }
        QgsGui.historyProviderRegistry().addEntry("processing", entry)
    else:
        from processing.core.ProcessingLog import ProcessingLog

        ProcessingLog.addToLog(command)
