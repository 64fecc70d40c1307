"""Reading the values of a class field as people type them. Standard library only."""

from __future__ import annotations

import math
import numbers
import re
import unicodedata
from typing import Any

_NUMBER = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|\.[0-9]+)")
UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufeff\ufffe\uffff]")
# Lost characters; UTF-8 read as Latin-1; another script read as Latin-1.
_MISREAD = re.compile("\ufffd|\\?{2}|[\xc2\xc3\xd0\xd1][\x80-\xbf]|[\xc0-\xff]{4}")
_ID_FIELDS = ("fid", "ogc_fid", "objectid")


def looks_misread(text: object) -> bool:
    return isinstance(text, str) and _MISREAD.search(text) is not None


def is_id_field(name: str) -> bool:
    return name.lower() in _ID_FIELDS


def stroke_number(value: Any) -> int:
    """0 for all but a positive whole number: GeoJSON's styles keep a colour in a field of the same name."""
    key = class_key(value)
    return key if isinstance(key, int) and 0 < key < 2**62 else 0


def tidy_name(text: object) -> str:
    return " ".join(UNPRINTABLE.sub(" ", unicodedata.normalize("NFC", str(text))).split())


def class_key(value: Any) -> int | float | str | None:
    """What identifies a class: a number, however it is stored, or text without regard to case. None if empty."""
    if value is None:
        return None
    if not isinstance(value, numbers.Real):
        text = tidy_name(value)
        if not _NUMBER.fullmatch(text):
            return text.casefold() or None
        value = text.replace(",", ".")
    number = float(value)
    if math.isnan(number):
        return None
    return int(number) if number.is_integer() else number
