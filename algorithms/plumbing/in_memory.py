"""Outputs in QGIS's memory. The core writes files, perhaps in another process, and they are moved here afterwards."""

from __future__ import annotations

import os
import shutil
import tempfile
from pathlib import Path
from typing import Any

from qgis.core import QgsFeatureRequest, QgsProcessingAlgorithm, QgsProcessingContext, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument

from ...core.data.sources import rasters_in
from ...core.io.staging import ALSO_AN_INPUT, RASTER_SIDECARS
from ...core.runtime.messages import UserError

_LAYER, _FILE = "memory:", "/vsimem/"


class InMemory:
    """A context manager. `paths` are those that the core is to write, by the outputs' names."""

    def __init__(self, algorithm: QgsProcessingAlgorithm, outputs: dict[str, str], inputs: Any) -> None:
        self._outputs, self.paths = outputs, dict(outputs)
        self._kinds = {name: algorithm.parameterDefinition(name).type() for name in outputs}
        self._wanted = [name for name, path in outputs.items() if _can_be_received(path, self._kinds[name])]
        if same := {outputs[name] for name in self._wanted} & {source.path for source in rasters_in(inputs)}:
            raise UserError(ALSO_AN_INPUT, path=same.pop())

    def __enter__(self) -> InMemory:
        # One for each path, so that the core sees if two outputs share one.
        self._folders = {path: tempfile.mkdtemp(prefix="vhr-") for path in {*map(self._outputs.get, self._wanted)}}
        for name, output in ((name, self._outputs[name]) for name in self._wanted):
            file = "output.gpkg" if output.startswith(_LAYER) else Path(output).name
            self.paths[name] = os.path.join(self._folders[output], file)
        return self

    def __exit__(self, *_: object) -> None:
        for folder in self._folders.values():
            shutil.rmtree(folder, ignore_errors=True)

    def received(self, context: QgsProcessingContext) -> dict[str, str]:
        """The outputs as Processing knows them: by their paths, and a memory layer by its id."""
        found = dict(self._outputs)
        for name in self._wanted:
            if found[name].startswith(_LAYER):
                found[name] = _as_memory_layer(self.paths[name], found[name], context)
            else:
                _move_into_memory(Path(self.paths[name]).parent, found[name])
                if self._kinds[name] == "rasterDestination" and context.willLoadLayerOnCompletion(found[name]):
                    # QGIS 3.22 would look for it on disk.
                    context.temporaryLayerStore().addMapLayer(QgsRasterLayer(found[name], name, "gdal"))
        return found


def _can_be_received(path: str, kind: str) -> bool:
    """A virtual raster names its tiles from where it is written, so it cannot be moved."""
    if path.startswith(_LAYER):
        return kind in ("vectorDestination", "sink")
    return path.startswith(_FILE) and not path.lower().endswith(".vrt")


def _as_memory_layer(path: str, output: str, context: QgsProcessingContext) -> str:
    written, style = QgsVectorLayer(path, output[len(_LAYER) :] or "output"), QDomDocument()
    layer = written.materialize(QgsFeatureRequest())
    written.exportNamedStyle(style)
    layer.importNamedStyle(style)
    context.temporaryLayerStore().addMapLayer(layer)
    waiting = context.layersToLoadOnCompletion()
    context.setLayersToLoadOnCompletion({layer.id() if key == output else key: each for key, each in waiting.items()})
    return layer.id()


def _move_into_memory(folder: Path, output: str) -> None:
    from osgeo import gdal

    for stale in (f"{output}{ending}" for ending in RASTER_SIDECARS):
        if gdal.VSIStatL(stale):
            gdal.Unlink(stale)
    for file in folder.iterdir():
        gdal.FileFromMemBuffer(f"{output.rpartition('/')[0]}/{file.name}", file.read_bytes())
