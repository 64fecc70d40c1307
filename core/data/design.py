"""The design of a stratified sample, as its points carry it in their fields. Standard library only."""

from __future__ import annotations

import base64
import math
import struct
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ..runtime.limits import MAX_SAMPLE_POINTS
from ..runtime.messages import UserError, listing
from .cells import Cells, column_key, find_column, is_blank, read_numbers
from .class_values import class_key, tidy_name

# No name is longer than a shapefile allows.
REFERENCE_FIELD, UNSURE_FIELD, ORDER_FIELD, SEAL_FIELD = "reference", "unsure", "sequence", "design"
STRATUM_FIELDS = "stratum", "str_name", "str_pixels", "str_area", "str_points"
DESIGN_FIELDS = *STRATUM_FIELDS, UNSURE_FIELD, ORDER_FIELD, SEAL_FIELD

_CODE, _NAME, _PIXELS, _AREA, _POINTS = STRATUM_FIELDS
_SEAL = struct.Struct(">qQdI III IIII6dI")  # the stratum, the point, the frame
_NOT_UNSURE = (None, 0, "false", "falso", "faux", "f", "no", "non", "n", "na", "n/a", "nan", "null", "none", "-")


class Stratum(NamedTuple):
    """One class of the map that was sampled."""

    code: int
    name: str
    pixels: int
    area: float  # square metres, or pixels without a CRS
    points: int


class Frame(NamedTuple):
    """The grid that was sampled."""

    points: int  # in all
    height: int
    width: int
    epsg: int  # 0 if its CRS has no code
    transform: tuple[float, ...]
    fixes: int = 0  # the digest of those that its map had


class Draw(NamedTuple):
    """How one point was drawn. Points from release 1.1 know their place in the order only."""

    sequence: int  # from 1; 0 if unknown
    pixel: tuple[int, int] = (-1, -1)
    frame: Frame | None = None


def has_design(fields: Iterable[str]) -> bool:
    return {REFERENCE_FIELD, *STRATUM_FIELDS} <= set(map(column_key, fields))


def lost_fields(fields: Iterable[str]) -> list[str]:
    """Those that a layer lacks if it plainly was a sample."""
    keys = set(map(column_key, fields))
    lost = [name for name in (REFERENCE_FIELD, *STRATUM_FIELDS) if name not in keys]
    return lost if len(lost) <= 3 else []


def class_field_of(fields: Sequence[str], asked: str | None) -> str:
    """A sample's classes are in its own field, whatever the training layer's is called."""
    if not asked and lost_fields(fields):
        raise UserError(
            "The check points have lost these fields, or their names: {fields}. Restore them.",
            fields=listing(lost_fields(fields)),
        )
    return REFERENCE_FIELD if has_design(fields) and find_column(fields, asked) < 0 else asked or ""


def is_marked_unsure(cell: Any) -> bool:
    return class_key(cell) not in _NOT_UNSURE


def seal(stratum: Stratum, sequence: int, pixel: tuple[int, int], frame: Frame) -> str:
    """A point's whole design as one word of letters and digits, which no spreadsheet rounds or reformats."""
    packed = _SEAL.pack(stratum.code, *stratum[2:], sequence, *pixel, *frame[:-2], *frame.transform, frame.fixes)
    return base64.b32encode(struct.pack(">I", zlib.crc32(packed)) + packed).decode().rstrip("=")


def read_design(cells: Cells, layer: str) -> tuple[list[Stratum], list[Draw]]:
    """By row. A seal outranks the other fields, which may have been rounded or renumbered."""
    blank = [None] * len(cells[_CODE])
    wanted = {key: cells.get(key, blank) for key in (_CODE, _PIXELS, _AREA, _POINTS, ORDER_FIELD)}
    found = read_numbers(wanted, (_CODE, _PIXELS, _POINTS, ORDER_FIELD))
    seals = [*map(_unsealed, cells.get(SEAL_FIELD, blank))]
    strata, draws, is_sealed = [], [], any(seals)
    for row, sealed in enumerate(seals):
        code, pixels, area, points, sequence = (column[row] for column in found.values())
        checks = {
            _CODE: code.is_integer(),
            _PIXELS: pixels.is_integer() and 0 < pixels < 2**62,
            _AREA: 0 < area < math.inf or (is_sealed and area == 0),
            _POINTS: points.is_integer() and 0 < points <= min(pixels, MAX_SAMPLE_POINTS),
            SEAL_FIELD: bool(sealed) == is_sealed,
        }
        if field := next((key for key, holds in checks.items() if not holds), ""):
            raise UserError(
                "Point {row} of “{layer}” lacks its design: its field “{field}” holds “{value}”. "
                "Restore the value, or remove the point if it was added after the sample was drawn.",
                row=row + 1,
                layer=layer,
                field=field,
                value="" if is_blank(cells[field][row]) else tidy_name(cells[field][row])[:40],
            )
        order = int(sequence) if sequence.is_integer() and 0 < sequence <= MAX_SAMPLE_POINTS else 0
        stratum, draw = sealed or (Stratum(int(code), "", int(pixels), area, int(points)), Draw(order))
        strata.append(stratum)
        draws.append(draw)
    return _named(strata, cells[_NAME]), draws


def _named(strata: list[Stratum], names: Sequence[Any]) -> list[Stratum]:
    """A name that was retyped in a few rows makes no new stratum."""
    votes: dict[Stratum, Counter[str]] = defaultdict(Counter)
    for stratum, name in zip(strata, names):
        votes[stratum][str(stratum.code) if is_blank(name) else tidy_name(name)] += 1
    named = {stratum: stratum._replace(name=own.most_common(1)[0][0]) for stratum, own in votes.items()}
    return [named[stratum] for stratum in strata]


def _unsealed(cell: Any) -> tuple[Stratum, Draw] | None:
    text = "".join(str(cell).split())
    try:
        whole = base64.b32decode(text + "=" * (-len(text) % 8), casefold=True)
        code, pixels, area, points, sequence, row, column, *frame = _SEAL.unpack(whole[4:])
    except (ValueError, struct.error):
        return None
    count, height, width, epsg, *transform, fixes = frame
    if whole[:4] != struct.pack(">I", zlib.crc32(whole[4:])) or not 0 < sequence <= count <= MAX_SAMPLE_POINTS:
        return None
    draw = Draw(sequence, (row, column), Frame(count, height, width, epsg, tuple(transform), fixes))
    return Stratum(code, "", pixels, area, points), draw
