"""Finding layers in the project, and placing new ones in its tree."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsRectangle,
    QgsRenderContext,
    QgsSimpleFillSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt

from ..core.data.sources import WEB_DRIVERS
from ..core.runtime.limits import MAX_MOSAIC_TILES

# Marks a layer that the plugin has added, with what it is.
ROLE_PROPERTY = "vhr_landcover/role"
PREVIEW_ROLE, BOUNDARY_ROLE = "preview", "boundary"
_REMEMBERED = 2 * MAX_MOSAIC_TILES  # layers, each of which may be a tile
_LOCAL_PROVIDERS = ("virtualraster", "postgresraster", "grassraster")
_ADDITIONS = re.compile(r"\|credential:[^|]*| authcfg='?\w+'?")


def file_of(layer: QgsMapLayer) -> Path | None:
    path = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    return Path(os.path.realpath(path)) if path and os.path.isfile(path) else None


def gdal_path(layer: QgsMapLayer, with_password: bool = True) -> str:
    """A raster layer's source with its open options only. QGIS has already given any “|credential:” to GDAL."""
    source = layer.source()
    if with_password and "authcfg=" in source:
        source = layer.dataProvider().dataSourceUri(True)
    return _ADDITIONS.sub("", source)


def layers_of_file(path: str | os.PathLike, project: QgsProject) -> list[QgsMapLayer]:
    return [layer for layer in project.mapLayers().values() if file_of(layer) == Path(os.path.realpath(path))]


def layer_with_role(role: str) -> QgsMapLayer | None:
    layers = QgsProject.instance().mapLayers().values()
    return next((layer for layer in layers if layer.customProperty(ROLE_PROPERTY) == role), None)


def layers_from_top() -> list[QgsMapLayer]:
    return [node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers() if node.layer()]


def is_raster_file(layer: QgsMapLayer | None) -> bool:
    if not isinstance(layer, QgsRasterLayer) or layer.customProperty(ROLE_PROPERTY) == PREVIEW_ROLE:
        return False
    return layer.isValid() and _is_file(layer)


def needs_capture(layer: QgsMapLayer | None) -> bool:
    """A raster that is not a file."""
    return isinstance(layer, QgsRasterLayer) and layer.isValid() and not _is_file(layer)


def is_web_layer(layer: QgsRasterLayer) -> bool:
    return not _is_file(layer) and layer.providerType() not in _LOCAL_PROVIDERS


def _is_file(layer: QgsRasterLayer) -> bool:
    return layer.providerType() == "gdal" and not _is_gdal_service(layer.source())


@lru_cache(maxsize=_REMEMBERED)
def _is_gdal_service(source: str) -> bool:
    """Told without opening it, which would ask the service."""
    from osgeo import gdal

    if source.startswith("/vsi"):
        return False
    return gdal.IdentifyDriverEx(source.partition("|")[0], gdal.OF_RASTER, list(WEB_DRIVERS)) is not None


def is_image(layer: QgsMapLayer | None) -> bool:
    """A raster that could be classified, and is not one of the plugin's results."""
    return layer is not None and is_raster_file(layer) and not _is_own_result(layer.id(), gdal_path(layer))


@lru_cache(maxsize=_REMEMBERED)
def _is_own_result(layer_id: str, source: str) -> bool:
    """Asked after every stroke, so each layer's file is opened only once."""
    from ..core.io.rasters.result_tags import kind_of_result

    return bool(kind_of_result(source))


def is_change_map(layer: QgsMapLayer | None) -> bool:
    return layer is not None and is_raster_file(layer) and _is_change(layer.id(), gdal_path(layer))


@lru_cache(maxsize=_REMEMBERED)
def _is_change(layer_id: str, source: str) -> bool:
    from ..core.io.rasters.result_tags import unchanged_code_in

    return unchanged_code_in(source) is not None


def is_class_map(layer: QgsMapLayer | None) -> bool:
    """As far as can be told without reading it: one band of whole numbers, or one that is shown by classes."""
    if layer is None or not is_raster_file(layer) or layer.bandCount() != 1:
        return False
    is_whole = layer.dataProvider().dataType(1) not in (Qgis.DataType.Float32, Qgis.DataType.Float64)
    return is_whole or (layer.renderer() is not None and layer.renderer().type() == "paletted")


def converted(value: Any, convert: Callable[[QgsMapLayer], Any]) -> Any:
    """A parameter's value, with each layer in it converted."""
    if isinstance(value, list):
        return [converted(item, convert) for item in value]
    return convert(value) if isinstance(value, QgsMapLayer) else value


def moved(area: QgsGeometry, crs: QgsCoordinateReferenceSystem, to: QgsCoordinateReferenceSystem) -> QgsGeometry | None:
    """None if it has no place in that CRS."""
    area = QgsGeometry(area)
    with suppress(QgsCsException):
        area.transform(QgsCoordinateTransform(crs, to, QgsProject.instance()))
        return area
    return None


def box_in(
    box: QgsRectangle, crs: QgsCoordinateReferenceSystem, to: QgsCoordinateReferenceSystem
) -> QgsRectangle | None:
    """The box round it in another CRS; None if it has no place there."""
    with suppress(QgsCsException):
        return QgsCoordinateTransform(crs, to, QgsProject.instance()).transformBoundingBox(box)
    return None


def add_above(layer: QgsMapLayer, below: QgsMapLayer | None) -> None:
    """Just above `below`, or at the top. The active layer stays as it is."""
    root = QgsProject.instance().layerTreeRoot()
    node = root.findLayer(below.id()) if below else None
    group = node.parent() if node else root
    QgsProject.instance().addMapLayer(layer, False)
    group.insertLayer(group.children().index(node) if node else 0, layer)


def keep_in_sight(layers: Sequence[QgsMapLayer]) -> None:
    """Move these to the top, the first uppermost, if they are out of that order or another layer would hide them."""
    root = QgsProject.instance().layerTreeRoot()
    order = root.layerOrder()
    layers = [layer for layer in layers if layer in order]
    above = order[: max(map(order.index, layers), default=-1) + 1]
    if [layer for layer in above if layer in layers or (is_visible(layer) and _is_opaque(layer))] == layers:
        return
    if root.hasCustomLayerOrder():
        root.setCustomLayerOrder([*layers, *(layer for layer in order if layer not in layers)])
        return
    for layer in reversed(layers):
        node = root.findLayer(layer.id())
        root.insertChildNode(0, node.clone())
        node.parent().removeChildNode(node)


def _is_opaque(layer: QgsMapLayer) -> bool:
    """Points, lines and outlines hide little."""
    if not isinstance(layer, QgsVectorLayer):
        return True
    symbols = layer.renderer().symbols(QgsRenderContext()) if layer.renderer() else []
    return any(
        isinstance(part, QgsSimpleFillSymbolLayer)
        and part.brushStyle() == Qt.BrushStyle.SolidPattern
        and part.color().alpha()
        for symbol in symbols
        for part in symbol.symbolLayers()
    )


def set_visible(layer: QgsMapLayer | None, visible: bool) -> None:
    node = QgsProject.instance().layerTreeRoot().findLayer(layer.id()) if layer else None
    if node is not None:
        if visible:
            node.setItemVisibilityCheckedParentRecursive(True)
        else:
            node.setItemVisibilityChecked(False)


def is_visible(layer: QgsMapLayer) -> bool:
    node = QgsProject.instance().layerTreeRoot().findLayer(layer.id())
    return node is not None and node.isVisible()
