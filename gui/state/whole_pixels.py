"""Areas that follow the edges of the map's pixels, so that a fix shows exactly what it changes and leaves no sliver."""

from __future__ import annotations

import numpy as np
from osgeo import gdal, gdal_array, ogr
from qgis.core import QgsGeometry

from ...core.data.image import Grid
from ...core.io.gdal_errors import failures_ignored

_MOST_SNAPPED = 2048**2  # pixels; the steps of a larger outline would be too many


def snapped(area: QgsGeometry, grid: Grid) -> QgsGeometry:
    """The pixels whose centres lie in the area or, if there are none, those that it touches."""
    box = area.boundingBox()
    window = grid.window_around(box.xMinimum(), box.xMaximum(), box.yMinimum(), box.yMaximum())
    if not 0 < window.area <= _MOST_SNAPPED:
        return area
    shapes, layer = _scratch_layer()
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes(area.asWkb())))
    layer.CreateFeature(feature)
    covered = np.zeros(window.shape, np.uint8)
    for options in ([], ["ALL_TOUCHED=TRUE"]):
        if not covered.any():
            canvas = _raster(covered, grid.cropped(window))
            with failures_ignored():  # It warns that the layer has no CRS.
                gdal.RasterizeLayer(canvas, [1], layer, burn_values=[1], options=options)
            covered = canvas.ReadAsArray()
    del shapes
    return outline(covered, grid.cropped(window))


def outline(covered: np.ndarray, grid: Grid) -> QgsGeometry:
    canvas, (shapes, layer) = _raster(covered.astype(np.uint8), grid), _scratch_layer()
    gdal.Polygonize(canvas.GetRasterBand(1), canvas.GetRasterBand(1), layer, -1)
    parts = []
    for feature in layer:
        parts.append(QgsGeometry())
        parts[-1].fromWkb(bytes(feature.GetGeometryRef().ExportToWkb()))
    del shapes
    whole = QgsGeometry.collectGeometry(parts)
    return whole if not parts or whole.isGeosValid() else whole.makeValid()


def _raster(values: np.ndarray, grid: Grid) -> gdal.Dataset:
    dataset = gdal.GetDriverByName("MEM").CreateCopy("", gdal_array.OpenArray(values))
    dataset.SetGeoTransform(grid.transform)
    return dataset


def _scratch_layer() -> tuple[gdal.Dataset, ogr.Layer]:
    """The dataset must outlive its layer."""
    dataset = (ogr.GetDriverByName("MEM") or ogr.GetDriverByName("Memory")).CreateDataSource("")
    return dataset, dataset.CreateLayer("shapes")
