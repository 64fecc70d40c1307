"""The panel's page for answers from a finished map."""

from __future__ import annotations

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QFormLayout, QVBoxLayout, QWidget

from ...host.project import is_change_map
from ...host.translation import tr
from ..background_run import BackgroundRun
from ..state.session import Session
from ..widgets import combo, offer_layers
from .change_section import ChangeSection
from .cover_section import CoverSection
from .polygons_section import PolygonsSection
from .section import likely_maps


class ResultsPage(QWidget):
    def __init__(self, session: Session, run: BackgroundRun) -> None:
        super().__init__()
        self._run, self._map = run, combo("resultMap", lambda _: session.changed.emit())
        self._session, self._latest = session, ""
        self.change = ChangeSection(session, run)
        self._sections = CoverSection(session, run), self.change, PolygonsSection(session, run)
        layout, form = QVBoxLayout(self), QFormLayout()
        layout.setContentsMargins(2, 6, 2, 0)
        layout.setSpacing(4)
        form.addRow(tr("Map"), self._map)
        layout.addLayout(form)
        for section in self._sections:
            layout.addWidget(section)
        layout.addStretch(1)

    def advice(self) -> str:
        if (class_map := QgsProject.instance().mapLayer(self._map.currentData() or "")) is None:
            return tr("Map the whole image first, or add a class map to the project.")
        if self._session.boundary.has_outdated(class_map):
            return tr("The boundary has changed since this map was made. Map again on the Draw page, to keep to it.")
        return tr("Choose a map, and then what you want from it. For change, choose the later map.")

    def refresh(self) -> None:
        maps = likely_maps()
        offer_layers(self._map, maps, sorted(maps, key=is_change_map))
        if self._latest != (latest := self._session.state.result):  # A map that was just made is the one meant.
            self._latest = latest
            if (index := self._map.findData(latest)) >= 0:
                self._map.setCurrentIndex(index)
        class_map = QgsProject.instance().mapLayer(self._map.currentData() or "")
        for section in self._sections:
            section.refresh(class_map)
            section.setEnabled(class_map is not None and not self._run.is_running)
