"""The one translucent layer in which previews are shown."""

from __future__ import annotations

import secrets
from typing import TYPE_CHECKING, Any

from qgis.core import QgsCoordinateReferenceSystem, QgsDataProvider, QgsMapLayer, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.data.colours import DOUBT_COLOUR
from ...host.project import PREVIEW_ROLE, ROLE_PROPERTY, add_above, layer_with_role
from ...host.styling import paletted_renderer
from ...host.translation import tr

if TYPE_CHECKING:
    import numpy as np

    from ..state.class_list import Classes
    from .picture import Picture

# A preview lives in memory. A saved project holds this empty raster in its place, which opens anywhere.
_PLACE = "<GeoTransform>0, 1, 0, 0, 0, -1</GeoTransform>"
_EMPTY_BAND = '<VRTRasterBand dataType="Byte"><NoDataValue>0</NoDataValue></VRTRasterBand>'
_EMPTY = f'<VRTDataset rasterXSize="1" rasterYSize="1">{_PLACE}{_EMPTY_BAND}</VRTDataset>'


class PreviewLayer(QObject):
    removed = pyqtSignal()  # by the user
    changed = pyqtSignal(object)  # its layer, which is to be drawn again

    def __init__(self) -> None:
        super().__init__()
        self.picture: Picture | None = None
        self._files: list[str] = []
        self._look: Any = None
        self._project = QgsProject.instance()
        self._project.writeMapLayer.connect(_save_as_empty)
        self._project.layersRemoved.connect(self._notice_removal)

    @property
    def layer(self) -> QgsRasterLayer | None:
        return layer_with_role(PREVIEW_ROLE)

    def release(self) -> None:
        self.clear()
        self._project.writeMapLayer.disconnect(_save_as_empty)
        self._project.layersRemoved.disconnect(self._notice_removal)

    def show(self, picture: Picture, values: np.ndarray, crs: QgsCoordinateReferenceSystem) -> None:
        """Each picture is a new file, because QGIS may still be drawing the last one."""
        from .picture import write_raster

        if self.picture is None:
            self.clear()  # of what a saved project holds in a preview's place
        layer, self.picture = self.layer, picture
        path = f"/vsimem/vhr-preview-{secrets.token_hex(6)}.tif"
        write_raster(values, picture.grid, path)
        self._files.append(path)
        if layer is None:
            options = QgsRasterLayer.LayerOptions(False)
            options.skipCrsValidation = True
            layer, self._look = QgsRasterLayer(path, tr("Live preview"), "gdal", options), None
            layer.setCustomProperty(ROLE_PROPERTY, PREVIEW_ROLE)
            layer.setCrs(crs)
            add_above(layer, None)
            self._project.layerTreeRoot().findLayer(layer.id()).setExpanded(False)
        else:
            layer.setDataSource(path, layer.name(), "gdal", QgsDataProvider.ProviderOptions())
            layer.setCrs(crs)
        layer.triggerRepaint()
        self.changed.emit(layer)
        self._delete_files(keep=2)

    def style(self, classes: Classes, shades_doubt: bool, opacity: float) -> None:
        """Any other class is not drawn."""
        layer = self.layer
        if layer is None or self.picture is None or self._look == (classes, shades_doubt, opacity):
            return
        from .picture import DOUBT_VALUE, OUTDATED_VALUE

        styles = {each.code: (each.name, each.colour) for each in classes}
        styles[OUTDATED_VALUE] = tr("Out of date"), "#ffffff"
        if shades_doubt:
            styles[DOUBT_VALUE] = tr("Doubtful"), DOUBT_COLOUR
        layer.setRenderer(paletted_renderer(layer, styles))
        layer.setOpacity(opacity)
        layer.triggerRepaint()
        self.changed.emit(layer)
        self._look = classes, shades_doubt, opacity

    def clear(self) -> None:
        self.picture = self._look = None
        if (layer := self.layer) is not None:
            was_dirty = self._project.isDirty()
            self._project.removeMapLayer(layer.id())
            self._project.setDirty(was_dirty)
        self._delete_files(keep=0)

    def _notice_removal(self) -> None:
        if self.picture is not None and self.layer is None:
            self.clear()
            self.removed.emit()

    def _delete_files(self, keep: int) -> None:
        while len(self._files) > keep:
            from osgeo import gdal

            gdal.Unlink(self._files.pop(0))


def _save_as_empty(layer: QgsMapLayer, element: Any, document: Any) -> None:
    if layer.customProperty(ROLE_PROPERTY) == PREVIEW_ROLE:
        element.firstChildElement("datasource").firstChild().setNodeValue(_EMPTY)
