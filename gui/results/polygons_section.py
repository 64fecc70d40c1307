"""Polygons to hand over."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache

from qgis.core import QgsPalettedRasterRenderer, QgsProject, QgsRasterLayer
from qgis.PyQt.QtWidgets import QDoubleSpinBox

from ...core.runtime.job import Job, Silent
from ...core.runtime.messages import UserError
from ...host.layers import raster_source
from ...host.project import file_of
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
        codes = {str(code): name for code, name in classes_of(class_map).items()} if class_map else {}
        items = [(tr("All"), ""), *((name or code, code) for code, name in codes.items())]
        fill(self._class, items, chosen if chosen in codes else "")
        # The algorithm takes metres, which a map without a CRS does not have.
        self._pixels.setEnabled(class_map is None or class_map.crs().isValid())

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


def classes_of(class_map: QgsRasterLayer) -> dict[int, str]:
    """Names by code: those of its style, or else what the file tells at a glance."""
    if isinstance(renderer := class_map.renderer(), QgsPalettedRasterRenderer):
        return {int(entry.value): entry.label for entry in renderer.classes()}
    file = file_of(class_map)
    return _classes_in_file(class_map.id(), class_map.source(), file.stat().st_mtime_ns if file else 0)


@lru_cache(maxsize=32)
def _classes_in_file(layer_id: str, source: str, version: int) -> dict[int, str]:
    """Asked at each refresh, so a file is read again only once it has changed."""
    from ...core.data.image import IDENTITY, Grid
    from ...core.io.rasters.legend_files import read_class_styles
    from ...core.io.rasters.raster import Raster
    from ...core.results.maps import glimpse, named_classes

    with suppress(UserError):  # A run will say what is wrong with it.
        layer = QgsProject.instance().mapLayer(layer_id)
        # `open_raster` would first decode the whole of a slow file, while the panel waits.
        raster = Raster(raster_source(layer), Grid(layer.height(), layer.width(), IDENTITY), 1, (1,), 0, False, ())
        styles = read_class_styles(raster.source.path)
        codes, is_photo = glimpse(raster, styles)
        if not is_photo:
            return dict(sorted({**dict.fromkeys(codes, ""), **named_classes(styles)}.items()))
    return {}
