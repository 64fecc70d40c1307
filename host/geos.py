"""What only some builds of QGIS have of GEOS."""

from __future__ import annotations

from collections.abc import Callable

from qgis.core import Qgis, QgsGeometry


def coverage_simplifier() -> Callable[[bytes, float], bytes] | None:
    """From QGIS 3.36, if it was built with GEOS 3.12."""
    if not hasattr(QgsGeometry, "simplifyCoverageVW") or Qgis.geosVersionInt() < 31200:
        return None

    def simplify(collection: bytes, tolerance: float) -> bytes:
        geometry = QgsGeometry()
        geometry.fromWkb(collection)
        return bytes(geometry.simplifyCoverageVW(tolerance, False).asWkb())

    return simplify
