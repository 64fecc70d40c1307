"""Finding the features that look mislabelled."""

from __future__ import annotations

from typing import Any

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from ...host.translation import tr
from ..preview.live_preview import LivePreview
from ..state.session import Session
from ..widgets import button

_CONTEXT = 6  # times a feature's size, when zooming to it


class SuspectsSection(QWidget):
    def __init__(self, session: Session, preview: LivePreview, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._session, self._preview, self._canvas = session, preview, canvas
        self._find = button("findSuspects", tr("Find mislabelled features"), preview.find_suspects)
        self._suspects = QListWidget(objectName="suspects", maximumHeight=100, visible=False)
        self._suspects.itemClicked.connect(self._zoom_to)
        self._suspects.currentItemChanged.connect(self._zoom_to)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._find)
        layout.addWidget(self._suspects)
        preview.found_suspects.connect(self._list_suspects)
        self._listed_for: Any = None

    def refresh(self) -> None:
        self._find.setEnabled(self._preview.can_learn and not self._preview.lacks_packages)
        if self._listed_for is not self._session.training:
            self._suspects.hide()

    def _list_suspects(self, suspects: list[tuple[int, str, str]]) -> None:
        self._listed_for = self._session.training
        self._suspects.clear()
        for feature_id, name, likelier in suspects:
            item = QListWidgetItem(
                tr("“{name}” looks like “{likelier}”").format(name=name, likelier=likelier), self._suspects
            )
            item.setData(Qt.ItemDataRole.UserRole, feature_id)
        if not suspects:
            self._suspects.addItem(tr("None, among the classes with two features or more."))
        self._suspects.show()

    def _zoom_to(self, item: QListWidgetItem | None) -> None:
        training, feature_id = self._session.training, item and item.data(Qt.ItemDataRole.UserRole)
        if (
            training is None
            or feature_id is None
            or not (feature := training.layer.getFeature(feature_id)).hasGeometry()
        ):
            return
        box = self._canvas.mapSettings().layerExtentToOutputExtent(training.layer, feature.geometry().boundingBox())
        box.scale(_CONTEXT)
        if box.isEmpty():
            self._canvas.setCenter(box.center())
        else:
            self._canvas.setExtent(box)
        self._canvas.refresh()
        self._canvas.flashFeatureIds(training.layer, [feature_id])
