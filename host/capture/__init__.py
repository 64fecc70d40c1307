"""Saving what only QGIS can read, such as web imagery, as a GeoTIFF. It needs only QGIS, GDAL and numpy."""

from ...core.runtime.messages import phrase

TERMS = phrase("A provider's terms may forbid saving or tracing its imagery.")
