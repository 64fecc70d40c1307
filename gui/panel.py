"""The dock: its pages, its keys, and what it says is going on."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QProgressBar, QTabWidget, QVBoxLayout, QWidget

from ..host.project import is_image, is_visible, layers_from_top, needs_capture
from ..host.resources import PLUGIN_NAME
from ..host.translation import tr
from .background_run import BackgroundRun
from .checking.page import CheckPage
from .downloads import ask_to_install, release_downloads
from .drawing.page import DrawPage
from .keys import Keys
from .messages import Messages
from .preview.live_preview import LivePreview
from .repainting import Repainting
from .results.page import ResultsPage
from .state.project_entry import read_entry
from .state.session import Session
from .widgets import button, icon_button, scrolling


class Panel(QgsDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__(PLUGIN_NAME, iface.mainWindow())
        self.setObjectName("vhrLandCoverPanel")
        self._iface, canvas = iface, iface.mapCanvas()
        self.session, self.run = Session(), BackgroundRun()
        self.preview = LivePreview(self.session, canvas)
        self.draw_page = DrawPage(self.session, self.preview, self.run, canvas)
        self.check_page = CheckPage(self.session, self.run, canvas)
        self.results_page = ResultsPage(self.session, self.run)
        self._repainting = Repainting(canvas)
        self._build()
        self._keys = Keys(
            [canvas, self, self.draw_page.classes.list, self.check_page.list],
            self._action_of,
            self.preview.stop_peeking,
        )
        self._tree_changed = QTimer(self, singleShot=True, interval=0, timeout=self._on_tree_changed)
        for signal, slot in self._connections():
            signal.connect(slot)
        self.restore()

    def release(self) -> None:
        self._put_down()
        for signal, slot in self._connections():
            signal.disconnect(slot)
        self._tree_changed.stop()
        release_downloads(self)
        for part in (self._keys, self.draw_page, self.preview, self.run, self.session):
            part.release()

    def restore(self) -> None:
        self._is_project_loading = False
        self.session.restore(self.isVisible() or bool(read_entry().get("is_open")))

    def present(self) -> None:
        self.setUserVisible(True)
        self._tabs.setCurrentIndex(0)
        self.session.update(is_open=True)
        self._choose_likely_image()
        if self.session.to_capture is None:
            self.draw_page.go_on()

    def closeEvent(self, event: Any) -> None:
        self._put_down()
        self.session.update(is_open=False)
        super().closeEvent(event)

    def showEvent(self, event: Any) -> None:
        """QGIS's own list of panels can show it too."""
        if not self.session.state.is_open:
            self.session.update(is_open=True)
        super().showEvent(event)

    def _build(self) -> None:
        self._messages = Messages()
        self._install = button("install", tr("Install…"), lambda: ask_to_install(self, self.preview.try_again))
        self._progress = QProgressBar(objectName="progress", textVisible=False, maximumHeight=6)
        self._cancel = icon_button("cancel", "mTaskCancel.svg", self.run.cancel, tr("Cancel"))
        self._tabs = QTabWidget(objectName="pages", documentMode=True)
        self._tabs.addTab(self.draw_page, tr("Draw"))
        self._tabs.addTab(scrolling(self.check_page), tr("Check"))
        self._tabs.addTab(scrolling(self.results_page), tr("Results"))
        self.results_page.change.check_wanted.connect(lambda: self._tabs.setCurrentIndex(1))
        self._tabs.setCornerWidget(self._cancel)
        self._cancel.setMaximumHeight(self._tabs.tabBar().sizeHint().height())
        content = QWidget()
        layout = QVBoxLayout(content)
        layout.setContentsMargins(4, 2, 4, 4)
        layout.setSpacing(2)
        for widget in (self._messages, self._progress, self._install, self._tabs):
            layout.addWidget(widget)
        self.setWidget(content)

    def _connections(self) -> list[tuple[Any, Callable[..., Any]]]:
        project, root = QgsProject.instance(), QgsProject.instance().layerTreeRoot()
        return [
            (self.session.changed, self._refresh),
            (self.session.acting, self._messages.move_on),
            (self.session.failed, self._messages.warn),
            (self.session.informed, self._messages.inform),
            (self.run.failed, self._messages.warn),
            (self.run.changed, self._refresh),
            (self.preview.changed, self._refresh_status),
            (self.session.edited, self._note_edit),
            (self.preview.shown.changed, self._repainting.note),
            (self._iface.mapCanvas().mapCanvasRefreshed, self._repainting.catch_up),
            (project.layerLoaded, self._on_project_loading),
            (project.layersWillBeRemoved, self.check_page.forget_layers),
            (self._tabs.currentChanged, self._on_page_changed),
            (project.cleared, self._on_project_closed),
            *((signal, self._notice_tree) for signal in (root.addedChildren, root.removedChildren, root.nameChanged)),
        ]

    def _note_edit(self) -> None:
        for layer in (*self.session.drawn_layers(), self.session.boundary.layer):
            self._repainting.note(layer)

    def _page(self) -> Any:
        return (self.draw_page, self.check_page, self.results_page)[self._tabs.currentIndex()]

    def _refresh(self) -> None:
        self.draw_page.refresh()
        self.check_page.refresh()
        if self._page() is self.results_page:
            self.results_page.refresh()
        self._refresh_status()

    def _refresh_status(self) -> None:
        preview, run = self.preview, self.run
        if run.is_running:
            advice = tr("Working…")
        else:
            advice = tr("Some Python packages are needed first.") if preview.lacks_packages else self._page().advice()
        self._messages.show_state(advice, [] if preview.lacks_packages else preview.notes, preview.has_failed)
        self._progress.setValue(
            round(100 * (run.progress if run.is_running else preview.progress if preview.activity else 0))
        )
        self._progress.setToolTip(preview.activity)
        self._cancel.setVisible(run.is_running)
        self._install.setVisible(preview.lacks_packages and not run.is_running)

    def _action_of(self, key: str) -> Callable[[], Any] | None:
        """While another tool edits a layer, the keys are that tool's."""
        active = self._iface.activeLayer()
        edits_elsewhere = (
            isinstance(active, QgsVectorLayer) and active.isEditable() and not self.draw_page.drawing.is_drawing
        )
        if self.isUserVisible() and self._tabs.currentIndex():
            return self.check_page.keys.get(key) if self.session.is_checking else None
        if not self.isUserVisible() or edits_elsewhere or self.session.to_capture is not None:
            return None
        if self.session.training is None and not (key in ("undo", "redo") and getattr(self.session, f"can_{key}")):
            return None
        return self.draw_page.keys.get(key)

    def _put_down(self) -> None:
        self.draw_page.put_down()
        self.check_page.stop()

    def _on_page_changed(self) -> None:
        self._put_down()
        self._messages.move_on()
        self._refresh()

    def _notice_tree(self) -> None:
        self._tree_changed.start()

    def _on_tree_changed(self) -> None:
        if self.session.state.is_open and not self._is_project_loading:
            self._choose_likely_image()
        self._refresh()

    def _choose_likely_image(self) -> None:
        if self.session.image is None:
            layers = self._iface.activeLayer(), *layers_from_top()
            web = filter(
                needs_capture,
                (self.session.to_capture, *(each for each in layers if each and is_visible(each)), *layers),
            )
            if (layer := next(filter(is_image, layers), None) or next(web, None)) is not None:
                self.session.choose_source(layer)

    def _on_project_loading(self) -> None:
        """Choosing an image now would overwrite the state that is about to be restored."""
        self._is_project_loading = True

    def _on_project_closed(self) -> None:
        self.run.cancel()
        self._messages.start_afresh()
        self.restore()
        self._put_down()
