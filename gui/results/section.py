"""What the sections of the Results page share."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsPalettedRasterRenderer, QgsRasterLayer
from qgis.PyQt.QtWidgets import QFormLayout, QGroupBox

from ...host.project import is_class_map, keep_in_sight, layers_from_top, set_visible
from ...host.translation import tr
from ..background_run import BackgroundRun
from ..state.outputs import loaded_output
from ..state.places import own_folder, path_beside
from ..state.session import Session

_LONGEST_NAME = 40


class Section(QGroupBox):
    """Runs one algorithm on the page's map. Its files go beside that map."""

    def __init__(self, title: str, session: Session, run: BackgroundRun) -> None:
        super().__init__(title)
        self.session, self.run, self.form = session, run, QFormLayout(self)
        self.form.setContentsMargins(4, 2, 4, 4)
        self.form.setVerticalSpacing(3)
        self.map_id = ""

    def refresh(self, class_map: QgsRasterLayer | None) -> None:
        self.map_id = class_map.id() if class_map else ""

    def output(self, class_map: QgsRasterLayer, ending: str, subject: str = "") -> str:
        """A result for other plots or another date gets another file."""
        named = "_" + re.sub(r"\W+", "_", subject)[:_LONGEST_NAME] if subject else ""
        return str(self.session.ownership.replaceable(path_beside(class_map, named + ending)))

    def start(
        self, algorithm_id: str, parameters: dict[str, Any], then: Callable[[Any, dict[str, Any]], Any] | None = None
    ) -> None:
        def take(results: dict[str, Any]) -> None:
            for name in filter(lambda name: name.startswith("OUTPUT_"), parameters):
                self.session.ownership.claim(Path(results[name]))
            layer: QgsMapLayer = loaded_output(results["OUTPUT"], self.session.ownership)
            set_visible(layer, True)
            keep_in_sight([layer])
            self.session.failed.emit("\n".join(self.run.warnings))
            self.session.informed.emit(tr("The result is saved as {path}.").format(path=self._told(results["OUTPUT"])))
            if then:
                then(layer, results)

        self.session.acting.emit()
        self.run.start(algorithm_id, parameters, take)

    @staticmethod
    def _told(path: str) -> str:
        """The folder goes without saying if it is the map's."""
        return path if own_folder() in Path(path).parents else Path(path).name


def likely_maps() -> list[QgsRasterLayer]:
    """From the top, with those that are shown by classes before what may be a grey photo or heights."""
    maps = filter(is_class_map, layers_from_top())
    return sorted(maps, key=lambda layer: not isinstance(layer.renderer(), QgsPalettedRasterRenderer))
