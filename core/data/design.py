"""The design of a stratified sample, as its points carry it in their fields. Standard library only."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ..runtime.messages import UserError

# No name is longer than a shapefile allows.
REFERENCE_FIELD, UNSURE_FIELD, ORDER_FIELD = "reference", "unsure", "sequence"
STRATUM_FIELDS = "stratum", "str_name", "str_pixels", "str_area", "str_points"


class Stratum(NamedTuple):
    """One class of the map that was sampled."""

    code: int
    name: str
    pixels: int
    area: float  # square metres, or pixels without a CRS
    points: int


def has_design(fields: Iterable[str]) -> bool:
    return {REFERENCE_FIELD, *STRATUM_FIELDS} <= {name.lower() for name in fields}


def class_field_of(fields: Sequence[str], asked: str | None) -> str:
    """A sample's classes are in its own field, whatever the training layer's is called."""
    is_present = (asked or "").lower() in {name.lower() for name in fields}
    return REFERENCE_FIELD if has_design(fields) and not is_present else asked or ""


def stratum_from(values: Sequence[Any], layer: str) -> Stratum:
    code, name, pixels, area, points = values
    try:
        stratum = Stratum(int(code), str(name or code), int(float(pixels)), float(area), int(points))
    except (TypeError, ValueError, OverflowError):
        stratum = None
    if stratum is None or not (0 < stratum.points <= stratum.pixels and 0 < stratum.area < float("inf")):
        raise UserError(
            "A point of “{layer}” lacks its design: it was added or changed after the sample was drawn. Remove it.",
            layer=layer,
        )
    return stratum
