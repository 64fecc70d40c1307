"""Coordinate reference systems, given as WKT."""

from __future__ import annotations

from typing import Any

from osgeo import osr

from ..runtime.messages import phrase
from .gdal_errors import failures_as, failures_ignored, opened

NO_CRS = phrase("The raster or the layer “{layer}” has no CRS, so coordinates are taken as they are.")
CANNOT_REPROJECT = phrase("Cannot reproject {path}: {reason}. Check the CRS of both inputs.")


def spatial_reference(wkt: str) -> Any:
    """None for a missing or merely local CRS."""
    reference = osr.SpatialReference()
    with failures_ignored():
        if wkt and reference.ImportFromWkt(wkt) == 0 and (reference.IsProjected() or reference.IsGeographic()):
            reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
            return reference
    return None


def transformation_between(source: str, target: str, title: str) -> Any:
    """None where coordinates are taken as they are."""
    first, second = spatial_reference(source), spatial_reference(target)
    if first is None or second is None or first.IsSame(second):
        return None
    with failures_as(CANNOT_REPROJECT, title):
        return opened(osr.CreateCoordinateTransformation(first, second))


def metres_per_local_unit(wkt: str) -> float:
    """For a local CRS that declares its unit, such as a site's grid; otherwise 0."""
    reference = osr.SpatialReference()
    with failures_ignored():
        is_local = wkt and reference.ImportFromWkt(wkt) == 0 and reference.IsLocal()
        # GDAL and GeoPackage make up a local CRS for a file that has none.
        if is_local and reference.GetLinearUnitsName() != "unknown" and "undefined" not in reference.GetName().lower():
            return reference.GetLinearUnits()
    return 0.0


def crs_title(wkt: str) -> str:
    """Such as "WGS 84 / UTM zone 31N (EPSG:32631)"; empty without a CRS."""
    reference = osr.SpatialReference()
    with failures_ignored():
        if wkt and reference.ImportFromWkt(wkt) == 0:
            code = reference.GetAuthorityCode(None)
            return reference.GetName() + (f" ({reference.GetAuthorityName(None)}:{code})" if code else "")
    return ""
