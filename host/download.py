"""Downloading through QGIS, which knows the user's proxy and certificates where its Python may not."""

from __future__ import annotations

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QEventLoop, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from ..core.runtime.job import POLL_SECONDS, Job


def download(address: str, most_bytes: int, job: Job) -> bytes:
    """Raises ConnectionError with the reason."""
    request, attributes = QNetworkRequest(QUrl(address)), QNetworkRequest.Attribute
    request.setAttribute(attributes.RedirectPolicyAttribute, QNetworkRequest.RedirectPolicy.NoLessSafeRedirectPolicy)
    request.setAttribute(attributes.CacheLoadControlAttribute, QNetworkRequest.CacheLoadControl.AlwaysNetwork)
    request.setAttribute(attributes.CacheSaveControlAttribute, False)
    reply, loop, timer = QgsNetworkAccessManager.instance().get(request), QEventLoop(), QTimer()
    timer.timeout.connect(loop.quit)
    timer.start(round(1000 * POLL_SECONDS))
    try:
        while not reply.isFinished():
            loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            arrived, whole = reply.bytesAvailable(), reply.header(QNetworkRequest.KnownHeaders.ContentLengthHeader)
            if arrived > most_bytes:
                raise ConnectionError(f"> {most_bytes} B")
            job.progress(min(1, arrived / whole) if whole else 0)
        if reply.error() != QNetworkReply.NetworkError.NoError:
            raise ConnectionError(reply.errorString())
        return bytes(reply.readAll())
    finally:
        timer.stop()
        reply.abort()
        reply.deleteLater()
