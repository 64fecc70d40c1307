"""Coordinate reference systems, given as WKT."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from osgeo import osr

from ..data.image import Grid
from ..data.sources import DatumChoices
from ..runtime.messages import UserError, phrase
from .gdal_errors import failures_as, failures_ignored, opened

NO_CRS = phrase("The raster or the layer “{layer}” has no CRS, so coordinates are taken as they are.")
CANNOT_REPROJECT = phrase("Cannot reproject {path}: {reason}. Check the CRS of both inputs.")
SENSOR_VIEW = phrase(
    "“{layer}” cannot be lined up with the other input, because a raster is placed by a sensor model (RPC) only. "
    "Warp it to a regular grid first."
)
LONGITUDE_LATITUDE = 4326
_SAME_BUT_FOR_AXES = ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES", "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS"]


def spatial_reference(wkt: str) -> Any:
    """None for a missing or merely local CRS."""
    reference = osr.SpatialReference()
    with failures_ignored():
        if wkt and reference.ImportFromWkt(wkt) == 0 and (reference.IsProjected() or reference.IsGeographic()):
            reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
            return reference
    return None


class Transformation:
    """One or more of GDAL's, in turn."""

    def __init__(self, *steps: Any) -> None:
        self._steps = steps

    def move(self, geometry: Any) -> bool:
        """In place. False if it fails."""
        return all(geometry.Transform(step) == 0 for step in self._steps)

    def of_points(self, points: np.ndarray) -> np.ndarray:
        """Rows of x and y; not finite where they cannot be reprojected."""
        moved, listed = np.full(points.shape, np.inf), points.tolist()
        with failures_ignored():
            for step in self._steps if listed else ():
                listed = step.TransformPoints(listed)
            moved[:] = np.reshape(listed, (-1, 3))[:, :2]
        return moved


def transformation_between(
    source: str, target: str, title: str, datums: DatumChoices | None = None
) -> Transformation | None:
    """None where coordinates are taken as they are."""
    first, second = spatial_reference(source), spatial_reference(target)
    if first is None or second is None or first.IsSame(second):
        return None
    operations, project_crs = datums or DatumChoices()
    legs, shown = [(first, second)], spatial_reference(project_crs) if operations else None
    if shown is not None and not _chosen(first, second, operations):
        # QGIS brings both into the project's CRS, and that is where the user has lined them up.
        detour = [(first, shown), (shown, second)]
        legs = detour if any(_chosen(*leg, operations) for leg in detour) else legs
    with failures_as(CANNOT_REPROJECT, title):
        return Transformation(*(_step(*leg, _chosen(*leg, operations)) for leg in legs))


def reprojected(
    points: np.ndarray, source: str, target: str, title: str, datums: DatumChoices | None = None
) -> np.ndarray:
    """Rows of x and y."""
    transformation = transformation_between(source, target, title, datums)
    return transformation.of_points(points) if transformation else points


def _chosen(first: Any, second: Any, operations: Sequence[tuple[str, str, str]]) -> str:
    def same(wkt: str, reference: Any) -> bool:
        known = spatial_reference(wkt)
        return known is not None and bool(known.IsSame(reference, _SAME_BUT_FOR_AXES))

    forward = (text for source, target, text in operations if same(source, first) and same(target, second))
    backward = (_inverse(text) for source, target, text in operations if same(source, second) and same(target, first))
    return next(forward, "") or next(backward, "")


def _inverse(operation: str) -> str:
    head, *steps = operation.split("+step") if "+step" in operation else ("+proj=pipeline", operation)
    turned = (step.replace("+inv ", "") if "+inv " in step else f" +inv {step} " for step in reversed(steps))
    return " +step ".join([head, *turned])


def _step(first: Any, second: Any, operation: str) -> Any:
    if not operation:
        return opened(osr.CreateCoordinateTransformation(first, second))
    options, ends = osr.CoordinateTransformationOptions(), (first.Clone(), second.Clone())
    options.SetOperation(operation)
    for reference in ends:  # The operation takes x first as it is, so GDAL must not exchange the axes.
        reference.SetDataAxisToSRSAxisMapping([1, 2])
    return opened(osr.CreateCoordinateTransformation(*ends, options))


def refuse_sensor_view(grid: Grid, crs: str, title: str) -> None:
    """What has a CRS cannot be placed on a raster that has no grid."""
    if grid.is_sensor_view and spatial_reference(crs) is not None:
        raise UserError(SENSOR_VIEW, layer=title)


def wkt_of_code(code: int) -> str:
    """Empty for an unknown EPSG code."""
    reference = osr.SpatialReference()
    with failures_ignored():
        if code and reference.ImportFromEPSG(code) == 0:
            return reference.ExportToWkt()
    return ""


def epsg_code(wkt: str) -> int:
    """0 if it has none."""
    reference = spatial_reference(wkt)
    has_code = reference is not None and reference.GetAuthorityName(None) == "EPSG"
    return int(reference.GetAuthorityCode(None)) if has_code else 0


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
