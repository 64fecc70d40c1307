"""The two images between which the check of a change map flips."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtWidgets import QFormLayout, QWidget

from ...host.project import is_change_map, layers_from_top
from ...host.translation import tr
from ..widgets import combo, fill
from .view import is_photo

_PROPERTY = "vhr_landcover/dates"  # of the change map's layer: the ids of the two images


def photos() -> list[QgsRasterLayer]:
    return [layer for layer in layers_from_top() if is_photo(layer)]


def keep_dates(change_map: QgsRasterLayer, image_ids: Sequence[str]) -> None:
    change_map.setCustomProperty(_PROPERTY, "\n".join(image_ids))


class DateChoice(QWidget):
    """Shown only for a change map."""

    def __init__(self) -> None:
        super().__init__()
        self._map_id, self._boxes = "", [combo(name, self._keep) for name in ("earlierDate", "laterDate")]
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        for title, box in zip((tr("Earlier image"), tr("Later image")), self._boxes):
            form.addRow(title, box)

    @property
    def images(self) -> list[str]:
        """Their ids, or nothing unless both are chosen."""
        ids = [box.currentData() for box in self._boxes]
        return ids if self._map_id and all(ids) and ids[0] != ids[1] else []

    def refresh(self, map_id: str) -> None:
        class_map = QgsProject.instance().mapLayer(map_id)
        self._map_id = map_id if is_change_map(class_map) else ""
        self.setVisible(bool(self._map_id))
        if self._map_id:
            for box, chosen in zip(self._boxes, str(class_map.customProperty(_PROPERTY, "")).partition("\n")[::2]):
                fill(box, [(layer.name(), layer.id()) for layer in photos()], chosen)

    def _keep(self, _: str) -> None:
        keep_dates(QgsProject.instance().mapLayer(self._map_id), [box.currentData() or "" for box in self._boxes])
