"""In an engine: the copies that are read in place of rasters that only QGIS's GDAL can read."""

from __future__ import annotations

# By a raster's own path, which every message and report goes on naming: the copy's path, the raster's own files,
# and its format.
STAND_INS: dict[str, tuple[str, list[str], str]] = {}
