"""The cover of each class in the user's plots."""

from __future__ import annotations

from qgis.core import QgsProject, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes

from ...host.project import BOUNDARY_ROLE, ROLE_PROPERTY, layers_from_top
from ...host.translation import tr
from ..background_run import BackgroundRun
from ..state.session import Session
from ..widgets import button, combo, offer_layers
from .section import Section

_OF_RESULTS = {"commonest", "area_m2"}


class CoverSection(Section):
    def __init__(self, session: Session, run: BackgroundRun) -> None:
        super().__init__(tr("Cover per plot"), session, run)
        self._plots = combo("plots", lambda _: session.changed.emit())
        self._measure = button("cover", tr("Measure the cover"), self._start)
        self.form.addRow(tr("Plots"), self._plots)
        self.form.addRow(self._measure)

    def refresh(self, class_map: QgsRasterLayer | None) -> None:
        super().refresh(class_map)
        polygons = [
            layer
            for layer in layers_from_top()
            if isinstance(layer, QgsVectorLayer)
            and layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
            and layer not in self.session.drawn_layers()
        ]
        likely = [layer for layer in polygons if not _OF_RESULTS & set(layer.fields().names())]
        likely.sort(key=lambda layer: layer.customProperty(ROLE_PROPERTY) == BOUNDARY_ROLE)
        offer_layers(self._plots, polygons, likely or polygons)
        self._measure.setEnabled(bool(polygons))

    def _start(self) -> None:
        class_map, plots = map(QgsProject.instance().mapLayer, (self.map_id, self._plots.currentData()))
        parameters = {
            "INPUT": class_map.id(),
            "ZONES": plots.id(),
            "OUTPUT": self.output(class_map, "_cover.gpkg", plots.name()),
            "OUTPUT_TABLE": self.output(class_map, "_cover.csv", plots.name()),
        }
        self.start("vhr:cover", parameters)
