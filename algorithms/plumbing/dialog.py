"""Processing's own dialog, starting on the image, the training layer and the field that are likely to be meant."""

from __future__ import annotations

from typing import Any

from qgis import utils
from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProject, QgsVectorLayer, QgsWkbTypes

from ...core.data.design import has_design
from ...host.class_fields import likely_class_field, likely_name_field
from ...host.layers import layer_behind
from ...host.project import BOUNDARY_ROLE, ROLE_PROPERTY, is_image, is_raster_file, layers_from_top

_POLYGONIZED = ["code", "name", "area_m2"]


def dialog_with_likely_inputs(algorithm: QgsProcessingAlgorithm, parent: Any, takes_image: bool) -> Any:
    """None from QGIS 4.2, which leaves the form to Processing: its docked widget is not a stable interface."""
    try:
        from processing.gui.AlgorithmDialog import AlgorithmDialog
    except ImportError:
        return None
    dialog = AlgorithmDialog(algorithm, parent=parent)
    widgets, context = dialog.mainWidget().wrappers, QgsProcessingContext()
    context.setProject(QgsProject.instance())
    layers = [utils.iface.activeLayer(), *layers_from_top()]
    # QGIS would take the active layer, which after a run is the new map.
    rasters = [layer for layer in layers if is_raster_file(layer)]
    if raster := next((layer for layer in rasters if is_image(layer) == takes_image), next(iter(rasters), None)):
        widgets["INPUT"].setParameterValue(raster.id(), context)
    vectors = [layer for layer in layers if isinstance(layer, QgsVectorLayer) and layer.isSpatial()]
    samples = [layer for layer in vectors if has_design(layer.fields().names())]
    drawn = [layer for layer in vectors if layer not in samples and layer.fields().names()[-3:] != _POLYGONIZED]
    drawn = [layer for layer in drawn if layer.customProperty(ROLE_PROPERTY) != BOUNDARY_ROLE]
    if drawn and "TRAINING" in widgets:
        polygons = [layer for layer in drawn if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry]
        widgets["TRAINING"].setParameterValue((drawn if drawn[0] is layers[0] else polygons or drawn)[0].id(), context)
    if samples and "REFERENCE" in widgets:
        widgets["REFERENCE"].setParameterValue(samples[0].id(), context)
    source = widgets.get("TRAINING") or widgets.get("REFERENCE")

    shown = ""

    def choose_fields() -> None:
        nonlocal shown
        layer = layer_behind(source.parameterValue(), context)
        if layer is not None and layer.source() != shown:
            shown, class_field = layer.source(), likely_class_field(layer)
            widgets["CLASS_FIELD"].setParameterValue(class_field, context)
            if "NAME_FIELD" in widgets:
                widgets["NAME_FIELD"].setParameterValue(likely_name_field(layer, class_field) or None, context)

    if source is not None:
        choose_fields()
        source.widgetValueHasChanged.connect(choose_fields)
    return dialog
