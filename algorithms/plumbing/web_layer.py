"""A raster parameter whose layer may have a key in its address."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayer, QgsProcessingContext, QgsProcessingParameterRasterLayer

from ...core.runtime.redaction import holds_secret, without_secrets


class WebLayerParameter(QgsProcessingParameterRasterLayer):
    """Processing's log and history spell out a layer's source. They get its id, which works in that project."""

    def valueAsPythonString(self, value: Any, context: QgsProcessingContext) -> str:
        told = _stand_in(value, context)
        return repr(told) if told else super().valueAsPythonString(value, context)

    def valueAsJsonObject(self, value: Any, context: QgsProcessingContext) -> Any:  # from QGIS 3.24, as is the next
        return _stand_in(value, context) or super().valueAsJsonObject(value, context)

    def valueAsString(self, value: Any, context: QgsProcessingContext) -> tuple[str, bool]:
        told = _stand_in(value, context)
        return (told, True) if told else super().valueAsString(value, context)


def _stand_in(value: Any, context: QgsProcessingContext) -> str:
    """Empty if there is nothing to hide."""
    if isinstance(value, str) and (project := context.project()):
        value = project.mapLayer(value) or next(iter(project.mapLayersByName(value)), value)
    source = value.source() if isinstance(value, QgsMapLayer) else value
    if not (isinstance(source, str) and holds_secret(source)):
        return ""
    # An id begins with the layer's name, which may be its address.
    return value.id() if isinstance(value, QgsMapLayer) and "/" not in value.name() else without_secrets(source)
