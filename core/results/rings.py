"""Flat polygons as arrays of x and y, and back."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from typing import Any

import numpy as np
from osgeo import ogr

_LITTLE_ENDIAN = 1


def rings_of(polygon: Any) -> list[np.ndarray]:
    """The outer ring first. Each ends on its first point."""
    wkb, rings, offset = bytes(polygon.ExportToWkb(ogr.wkbNDR)), [], 9
    while offset < len(wkb):
        (count,) = struct.unpack_from("<I", wkb, offset)
        rings.append(np.frombuffer(wkb, "<f8", 2 * count, offset + 4).reshape(count, 2))
        offset += 4 + 16 * count
    return rings


def polygon_wkb(rings: Sequence[np.ndarray]) -> bytes:
    parts = (struct.pack("<I", len(ring)) + ring.astype("<f8").tobytes() for ring in rings)
    return struct.pack("<BII", _LITTLE_ENDIAN, ogr.wkbPolygon, len(rings)) + b"".join(parts)


def collection_wkb(members: Sequence[bytes]) -> bytes:
    return struct.pack("<BII", _LITTLE_ENDIAN, ogr.wkbGeometryCollection, len(members)) + b"".join(members)


def signed_areas(points: np.ndarray, starts: np.ndarray) -> np.ndarray:
    """Of closed rings that lie end to end in `points`. `starts` ends with the number of points."""
    x, y = (points - np.repeat(points[starts[:-1]], np.diff(starts), axis=0)).astype(np.float64).T
    # Measured from its own first point, a ring ends at the origin, so the step to the next ring adds nothing.
    return np.add.reduceat(np.append(x[:-1] * y[1:] - x[1:] * y[:-1], 0), starts[:-1]) / 2
