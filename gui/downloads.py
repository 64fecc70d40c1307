"""The dialog that asks before a download, and then shows its progress. QGIS stays usable meanwhile."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QFileDialog, QProgressBar, QVBoxLayout, QWidget

from ..core.setup import weights
from ..core.setup.checkup import what_installing_takes
from ..host.resources import PLUGIN_NAME
from ..host.translation import tr
from .background_run import BackgroundRun
from .widgets import button, text_label

_ROLES = QDialogButtonBox.ButtonRole
_WIDTH_IN_LETTERS = 70


def ask_to_install(parent: QWidget, then: Callable[[], Any]) -> None:
    """`then` is called when the dialog closes, whatever came of it."""
    if dialog := _new_dialog(parent, "READY", then):
        dialog.offer(tr("Install"), lambda: {"INSTALL": True})
        assurance = tr("It needs no administrator, and changes none of QGIS's own packages.")
        dialog.ask(f"{what_installing_takes().render(tr)}\n\n{assurance}")


def ask_for_weights(parent: QWidget, then: Callable[[bool], Any]) -> None:
    """`then` is told whether the weights are there: at once if they are, and otherwise when the dialog closes."""
    if weights.has_weights():
        then(True)
    elif dialog := _new_dialog(parent, "HAS_WEIGHTS", lambda: then(weights.has_weights())):
        question = tr(
            "Pretrained features need the network {name}, by Meta (Apache 2.0 licence). Download it from Hugging Face? "
            "It has {megabytes} MB, and then works offline. Nothing of yours is sent."
        )
        dialog.offer(tr("Download"), lambda: {"WEIGHTS": True})
        dialog.offer(tr("I have them in a folder…"), lambda: _folder_of_weights(dialog))
        dialog.ask(question.format(name=weights.NAME, megabytes=weights.MEGABYTES))


def release_downloads(parent: QWidget) -> None:
    """Ends those of `parent` and its children, and calls nobody back."""
    for dialog in parent.findChildren(DownloadDialog):
        dialog.release()


class DownloadDialog(QDialog):
    """Runs Check setup. It closes when that succeeds, and otherwise says why not and offers to try again."""

    def __init__(self, parent: QWidget, goal: str, on_close: Callable[[], Any]) -> None:
        """`goal` is the output that must come true."""
        super().__init__(parent, objectName=goal, windowTitle=PLUGIN_NAME)
        self.run, self._goal, self._on_close, self._is_closing = BackgroundRun(), goal, on_close, False
        self._question, self._status = text_label("question"), text_label("downloadStatus")
        self._status.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._progress, self._buttons = QProgressBar(objectName="downloaded"), QDialogButtonBox()
        self._buttons.addButton(button("stopDownload", tr("Cancel"), self.reject), _ROLES.RejectRole)
        layout = QVBoxLayout(self)
        layout.setSizeConstraint(QVBoxLayout.SizeConstraint.SetFixedSize)
        for widget in (self._question, self._progress, self._status, self._buttons):
            layout.addWidget(widget)
        for label in (self._question, self._status):
            label.setFixedWidth(_WIDTH_IN_LETTERS * self.fontMetrics().averageCharWidth())
        self._failure, self._offers = "", list[QWidget]()
        self.run.changed.connect(self._refresh)
        self.run.failed.connect(self._fail)

    def offer(self, text: str, parameters: Callable[[], dict[str, Any] | None]) -> None:
        self._offers.append(button(f"offer{len(self._offers)}", text, lambda: self._start(parameters())))
        self._buttons.addButton(self._offers[-1], _ROLES.ActionRole)
        self._offers[0].setDefault(True)

    def ask(self, question: str) -> None:
        self._question.setText(question)
        self._refresh()
        self.show()

    def reject(self) -> None:
        """A run is given time to clear up."""
        self._is_closing = True
        self.run.cancel()
        self._refresh()

    def release(self) -> None:
        self._on_close = lambda: None
        self.reject()
        self.run.release()

    def _start(self, parameters: dict[str, Any] | None) -> None:
        if parameters:
            self._failure = ""
            self.run.start("vhr:checksetup", parameters, lambda results: self._end(results[self._goal]))

    def _end(self, has_succeeded: bool) -> None:
        self._is_closing = has_succeeded
        self._fail("\n".join(self.run.warnings[-1:]))

    def _fail(self, reason: str) -> None:
        self._failure = reason

    def _refresh(self) -> None:
        is_running = self.run.is_running
        for offer in self._offers:
            offer.setEnabled(not is_running)
        self._progress.setVisible(is_running)
        self._progress.setValue(round(100 * self.run.progress))
        self._status.setText(self.run.news if is_running else self._failure)
        self._status.setVisible(bool(self._status.text()))
        if self._is_closing and not is_running and self.objectName():
            self.setObjectName("")
            self.hide()
            self.deleteLater()
            self._on_close()


def _new_dialog(parent: QWidget, goal: str, on_close: Callable[[], Any]) -> DownloadDialog | None:
    """None if it is open already."""
    if (opened := parent.findChild(DownloadDialog, goal)) is None:
        return DownloadDialog(parent, goal, on_close)
    opened.raise_()
    return None


def _folder_of_weights(parent: QWidget) -> dict[str, Any] | None:
    folder = QFileDialog.getExistingDirectory(parent, tr("The folder that holds {file}").format(file=weights.FILE))
    return {"WEIGHTS_FOLDER": folder} if folder else None
