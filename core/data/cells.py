"""A table's column names and numbers, however a spreadsheet has spelled them. Standard library only."""

from __future__ import annotations

import math
import numbers
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .class_values import class_key, tidy_name

Cells = Mapping[str, Sequence[Any]]  # by `column_key`, one value a row

_EITHER_MARK = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_OTHER_MARK = {".": ",", ",": "."}


def column_key(name: str) -> str:
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", name).casefold()).strip("_")


def find_column(header: Sequence[str], name: str | None) -> int:
    """-1 if there is none."""
    for spelling in (str, column_key):
        if name and spelling(name) in (spelled := [*map(spelling, header)]):
            return spelled.index(spelling(name))
    return -1


def is_blank(cell: Any) -> bool:
    return cell is None or not tidy_name(cell)


def read_numbers(cells: Cells, counts: Iterable[str] = ()) -> dict[str, list[float]]:
    """NaN for what is no number. `counts` are the columns of whole numbers.

    Whether “1,234” has a decimal or a thousands mark is told by the other numbers of its column, or else of the table.
    """
    texts = {key: [*map(_compact, column)] for key, column in cells.items()}
    marks = {key: next(filter(None, map(_decimal_mark, column)), "") for key, column in texts.items()}
    for key in counts:
        grouped = (text for text in texts[key] if _EITHER_MARK.fullmatch(text) and not text.endswith("000"))
        marks[key] = marks[key] or next((_OTHER_MARK[text[-4]] for text in grouped), "")
    usual = next(filter(None, marks.values()), "")
    return {
        key: [
            float(cell) if isinstance(cell, numbers.Real) else _number(text, _decimal_mark(text) or marks[key] or usual)
            for cell, text in zip(column, texts[key])
        ]
        for key, column in cells.items()
    }


def _compact(cell: Any) -> str:
    if not isinstance(cell, str):
        return ""
    text = unicodedata.normalize("NFKC", tidy_name(cell)).replace("\u2212", "-").strip("'°")
    return re.sub(r"(?<=\d)[ '’](?=\d{3}(?!\d))", "", text)


def _decimal_mark(text: str) -> str:
    """Empty where the number does not show it."""
    marks = re.findall("[.,]", text)
    if not marks or _EITHER_MARK.fullmatch(text):
        return ""
    return _OTHER_MARK[marks[0]] if len(marks) > 1 and len(set(marks)) == 1 else marks[-1]


def _number(text: str, decimal_mark: str) -> float:
    if decimal_mark:
        text = re.sub(rf"(?<=\d)[{_OTHER_MARK[decimal_mark]}](?=\d{{3}}(?!\d))", "", text)
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return math.nan


def as_spreadsheet_text(text: str) -> str:
    """A spreadsheet would run a cell that starts with a sign, unless it is a plain number."""
    is_formula = text.lstrip().startswith(("=", "+", "-", "@")) and isinstance(class_key(text), str)
    return "'" + text if is_formula else text
