"""The file behind a layer that the panel edits. Each edit is saved at once, so it must be this project's, and last."""

from __future__ import annotations

from collections.abc import Callable

from qgis.core import QgsMapLayer, QgsVectorLayer

from ...core.runtime.messages import Message
from ...host.project import file_of
from .ownership import Ownership
from .places import can_write_in, is_temporary, path_beside, unused_path
from .training_file import copy_file, point_at, save_style


class OwnFile:
    def __init__(
        self,
        layer: QgsVectorLayer,
        is_panels: bool,
        ownership: Ownership,
        raster: Callable[[], QgsMapLayer | None],
        ending: str,
        tell: Callable[[Message], None],
    ) -> None:
        """A copy is named after `raster()`, with `ending`. A layer that the user brought is edited where it is."""
        self._layer, self.is_panels, self._ownership = layer, is_panels, ownership
        self._raster, self._ending, self.tell = raster, ending, tell
        self._has_warned = False
        if is_panels and (file := file_of(layer)) and not (ownership.owns(file) or ownership.is_anothers(file)):
            ownership.claim(file)

    def return_to_copy(self) -> None:
        """The project may have gone on in a copy after it was last saved."""
        file, raster = file_of(self._layer), self._raster()
        if self.is_panels and file and raster and (copy := self._ownership.copy_of(file, raster, self._ending)):
            point_at(self._layer, copy)

    def prepare_for_edit(self) -> None:
        file, raster = file_of(self._layer), self._raster()
        if not self.is_panels or file is None:
            if not self._has_warned and (self._layer.providerType() == "memory" or (file and is_temporary(file))):
                self._has_warned = True
                self.tell(
                    Message(
                        "“{layer}” is lost when QGIS quits. Save it to a file to keep it.", layer=self._layer.name()
                    )
                )
            return
        if not self._ownership.is_anothers(file) and can_write_in(file.parent):
            if not self._ownership.owns(file):
                self._ownership.claim(file)
        elif raster is not None:
            copy = unused_path(path_beside(raster, self._ending))
            copy_file(file, copy)
            self._ownership.claim(copy, raster, original=file)
            point_at(self._layer, copy)
            self.save_style()
            self.tell(
                Message(
                    "{old} is another project's, or read-only, and stays as it is. Your work goes on in {new}.",
                    old=file.name,
                    new=copy.name,
                )
            )

    def save_style(self) -> None:
        if self.is_panels and (file := file_of(self._layer)) and not self._ownership.is_anothers(file):
            save_style(self._layer)
