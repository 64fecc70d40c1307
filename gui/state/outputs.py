"""Taking a file that the panel has written into the project."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer

from ...host.project import add_above, layers_of_file
from ...host.styling import apply_legend
from .ownership import Ownership


def loaded_output(path: str, ownership: Ownership) -> QgsMapLayer:
    """A file that is there already gets no second layer."""
    ownership.claim(Path(path))
    if found := layers_of_file(path, QgsProject.instance()):
        return found[0]
    layer = (QgsVectorLayer if path.endswith(".gpkg") else QgsRasterLayer)(path, Path(path).stem)
    add_above(layer, None)
    if isinstance(layer, QgsRasterLayer):
        apply_legend(layer)
    return layer
