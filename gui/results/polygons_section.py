"""Polygons to hand over."""

from __future__ import annotations

from qgis.core import QgsPalettedRasterRenderer, QgsProject, QgsRasterLayer
from qgis.PyQt.QtWidgets import QDoubleSpinBox

from ...core.runtime.job import Job, Silent
from ...host.layers import raster_source
from ...host.translation import tr
from ..background_run import BackgroundRun
from ..state.session import Session
from ..widgets import button, combo, fill
from .section import Section


class PolygonsSection(Section):
    def __init__(self, session: Session, run: BackgroundRun) -> None:
        super().__init__(tr("Polygons"), session, run)
        self._class = combo("polygonClass", lambda _: None)
        self._least = QDoubleSpinBox(objectName="minimumArea", maximum=1e6, suffix=" m²")
        self._pixels = QDoubleSpinBox(objectName="simplify", decimals=1, singleStep=0.5, value=1.5, suffix=" px")
        for title, box in ((tr("Class"), self._class), (tr("Smallest"), self._least), (tr("Simplify"), self._pixels)):
            self.form.addRow(title, box)
        self.form.addRow(button("polygonize", tr("Make the polygons"), self._start))

    def refresh(self, class_map: QgsRasterLayer | None) -> None:
        chosen = self._class.currentData() if class_map and class_map.id() == self.map_id else ""
        super().refresh(class_map)
        renderer = class_map.renderer() if class_map else None
        entries = renderer.classes() if isinstance(renderer, QgsPalettedRasterRenderer) else []
        codes = {str(int(entry.value)): entry.label for entry in entries}
        items = [(tr("All"), ""), *((name or code, code) for code, name in codes.items())]
        fill(self._class, items, chosen if chosen in codes else "")

    def _start(self) -> None:
        from ...core.io.rasters.areas import PixelAreas
        from ...core.io.rasters.opening import open_raster

        class_map, code = QgsProject.instance().mapLayer(self.map_id), self._class.currentData()
        with self.session.reporting():
            pixel_size = PixelAreas(open_raster(raster_source(class_map), Job(Silent())).grid).pixel_size()
            parameters = {
                "INPUT": class_map.id(),
                "CLASSES": code,
                "MINIMUM_AREA": self._least.value(),
                "SIMPLIFY": self._pixels.value() * pixel_size,
                "OUTPUT": self.output(class_map, "_polygons.gpkg", code and self._class.currentText()),
            }
            self.start("vhr:polygonize", parameters)
