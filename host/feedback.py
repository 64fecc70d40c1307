"""The core's messages and progress, passed on to Processing."""

from __future__ import annotations

from qgis.core import QgsProcessingFeedback

from ..core.runtime.job import Feedback
from .translation import tr


class QgisFeedback(Feedback):
    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self._feedback = feedback

    def translate(self, template: str) -> str:
        return tr(template)

    def info(self, text: str) -> None:
        self._feedback.pushInfo(text)

    def warning(self, text: str) -> None:
        self._feedback.pushWarning(text)

    def progress(self, fraction: float) -> None:
        self._feedback.setProgress(100 * fraction)

    def is_cancelled(self) -> bool:
        return self._feedback.isCanceled()
