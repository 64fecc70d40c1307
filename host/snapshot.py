"""A layer's features as they are now, to be read on another thread."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsFeatureRequest, QgsProcessingFeatureSource, QgsVectorLayer, QgsVectorLayerFeatureSource

# The core repairs invalid geometries, which Processing would otherwise refuse.
UNCHECKED = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks


class Snapshot(QgsVectorLayerFeatureSource):
    """It outlives the layer. Processing's own source only points to the layer, which the user may remove meanwhile."""

    def __init__(self, layer: QgsVectorLayer, part: QgsProcessingFeatureSource | None = None) -> None:
        """`part` keeps only the features that a run was given, such as the selected ones."""
        if layer.providerType() == "virtual":  # Its query reads other layers, which may be removed too.
            layer = layer.materialize(QgsFeatureRequest(_ids_of(part)) if part is not None else QgsFeatureRequest())
            part = None
        super().__init__(layer)
        self._ids = None if part is None else _ids_of(part)

    def getFeatures(self, request: Any = None) -> Any:
        request = QgsFeatureRequest(request) if request else QgsFeatureRequest()
        return super().getFeatures(request if self._ids is None else request.setFilterFids(self._ids))


def _ids_of(source: QgsProcessingFeatureSource) -> list[int]:
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setNoAttributes()
    return [feature.id() for feature in source.getFeatures(request, UNCHECKED)]
