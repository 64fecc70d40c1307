"""Change since an earlier map."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QUrl, pyqtSignal
from qgis.PyQt.QtGui import QDesktopServices

from ...host.project import file_of, is_change_map, layers_from_top, set_visible
from ...host.translation import tr
from ..background_run import BackgroundRun
from ..checking.dates import keep_dates, photos
from ..state.session import Session
from ..widgets import button, combo, fill, offer_layers, row
from .section import Section, likely_maps


class ChangeSection(Section):
    check_wanted = pyqtSignal()

    def __init__(self, session: Session, run: BackgroundRun) -> None:
        super().__init__(tr("Change since an earlier map"), session, run)
        self._before = combo("earlierMap", lambda _: session.changed.emit())
        self._images = [
            combo(name, partial(self._choose_image, at)) for at, name in enumerate(("earlierImage", "laterImage"))
        ]
        self._image_of: dict[str, str] = {}  # the user's choice, by the id of the map
        self._compare = button("change", tr("Map the change"), self._start)
        self._check = button("checkChange", tr("Check it"), self._go_checking, tr("Estimate the true changed area."))
        for title, box in zip(
            (tr("Earlier map"), tr("Earlier image"), tr("Later image")), (self._before, *self._images)
        ):
            self.form.addRow(title, box)
        self.form.addRow(row(self._compare, self._check))

    def refresh(self, class_map: QgsRasterLayer | None) -> None:
        super().refresh(class_map)
        others = [layer for layer in likely_maps() if layer is not class_map and not is_change_map(layer)]
        offer_layers(self._before, others, others)
        images = photos()
        for box, map_id in zip(self._images, self._map_ids()):
            chosen = self._image_of.get(map_id, _source_of(QgsProject.instance().mapLayer(map_id), images))
            items = [(tr("None"), ""), *((layer.name(), layer.id()) for layer in images)]
            fill(box, items, chosen if QgsProject.instance().mapLayer(chosen) else "")
        self._compare.setEnabled(bool(others) and not is_change_map(class_map))
        self._check.setEnabled(any(map(is_change_map, layers_from_top())))

    def _map_ids(self) -> list[str]:
        return [self._before.currentData() or "", self.map_id]

    def _choose_image(self, date: int, image_id: str) -> None:
        self._image_of[self._map_ids()[date]] = image_id

    def _start(self) -> None:
        before, after = map(QgsProject.instance().mapLayer, self._map_ids())
        images = [box.currentData() for box in self._images]
        parameters = {
            "BEFORE": before.id(),
            "AFTER": after.id(),
            "BEFORE_IMAGE": images[0] or None,
            "AFTER_IMAGE": images[1] or None,
            "OUTPUT": self.output(after, "_change.tif", f"since_{before.name()}"),
            "OUTPUT_REPORT": self.output(after, "_change.html", f"since_{before.name()}"),
        }
        self.start("vhr:change", parameters, partial(self._take, self._map_ids(), images))

    def _take(self, maps: list[str], images: list[str], layer: QgsRasterLayer, results: dict[str, Any]) -> None:
        """The maps would show through where nothing has changed."""
        for class_map in map(QgsProject.instance().mapLayer, maps):
            set_visible(class_map, False)
        keep_dates(layer, images)
        self.session.update(checked_map=layer.id(), points="", shows_preview=False)
        QDesktopServices.openUrl(QUrl.fromLocalFile(results["OUTPUT_REPORT"]))

    def _go_checking(self) -> None:
        if not is_change_map(QgsProject.instance().mapLayer(self.session.state.checked_map)):
            self.session.update(checked_map=next(filter(is_change_map, layers_from_top())).id(), points="")
        self.check_wanted.emit()


def _source_of(class_map: QgsRasterLayer | None, images: list[QgsRasterLayer]) -> str:
    """The panel names a map after its image."""
    stem = file.stem.rpartition("_map")[0] if class_map and (file := file_of(class_map)) else ""
    return next((layer.id() for layer in images if (file := file_of(layer)) and file.stem == stem), "")
