"""Classes: their codes in the map, names and colours."""

from __future__ import annotations

import colorsys
import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..runtime.checks import require
from ..runtime.job import Job
from ..runtime.limits import MAX_CLASSES
from ..runtime.messages import UserError, listing
from .class_values import UNPRINTABLE, class_key, tidy_name

LARGEST_CODE = 2**31 - 2
_PALETTE = (
    "#e6a532", "#3a76c4", "#3c9a4c", "#d0453e", "#8d6bb8", "#8c5a44", "#e58cc0", "#7f7f7f", "#c3cc3a", "#30bfcf",
    "#1c3f6e", "#f7dca0", "#a5dc8e", "#6b1f2a", "#b9d3ee", "#20594a",
)  # fmt: skip


@dataclass(frozen=True)
class Legend:
    """Inside the engine a class is its index in these tuples."""

    codes: tuple[int, ...]
    names: tuple[str, ...]
    colours: tuple[str, ...]  # "#rrggbb"

    def __len__(self) -> int:
        return len(self.codes)

    def subset(self, indices: Sequence[int]) -> Legend:
        return Legend(
            tuple(self.codes[index] for index in indices),
            tuple(self.names[index] for index in indices),
            tuple(self.colours[index] for index in indices),
        )

    def storage(self) -> tuple[np.dtype, int]:
        """The smallest raster type that holds every code, and a nodata value that is none of them."""
        for dtype in (np.uint8, np.uint16, np.int16, np.int32):
            span = np.iinfo(dtype)
            free = [value for value in (span.min, span.max) if value not in self.codes]
            if span.min <= min(self.codes) and max(self.codes) <= span.max and free:
                break
        return np.dtype(dtype), int(free[0])

    def check(self) -> None:
        require(2 <= len(self) <= MAX_CLASSES and len(set(self.codes)) == len(self), "legend: codes")
        require(all(abs(code) <= LARGEST_CODE for code in self.codes), "legend: codes")
        require(len(self.names) == len(self) and not any(map(UNPRINTABLE.search, self.names)), "legend: names")
        require(len(self.colours) == len(self) and all(map(is_colour, self.colours)), "legend: colours")


def is_colour(text: str) -> bool:
    return re.fullmatch("#[0-9a-fA-F]{6}", text) is not None


def palette_colour(index: int) -> str:
    if index < len(_PALETTE):
        return _PALETTE[index]
    # Steps of the golden ratio keep neighbouring classes far apart in hue.
    rgb = colorsys.hsv_to_rgb(index * 0.618034 % 1, (0.85, 0.5)[index % 2], (0.95, 0.75, 0.55)[index % 3])
    return "#" + "".join(f"{round(255 * part):02x}" for part in rgb)


def build_legend(
    values: Sequence[Any], job: Job, names: Sequence[Any] | None = None, colours: Mapping[Any, str] | None = None
) -> tuple[Legend, np.ndarray]:
    """The legend of a class field, and each value's index in it (-1 where empty).

    `names` runs beside `values`; `colours` is keyed by value.
    """
    keys = [class_key(value) for value in values]
    distinct: set[Any] = set(keys) - {None}
    is_text = any(isinstance(key, str) for key in distinct)
    _refuse_unusable(distinct, is_text)
    ordered = sorted(distinct, key=str) if is_text else sorted(distinct)
    titles = _titles(keys, values, job) if is_text else {key: str(key) for key in ordered}
    if names is not None:
        titles.update({key: _commonest(found) for key, found in _spellings(keys, map(_name_or_empty, names)).items()})
    chosen = {class_key(value): colour for value, colour in (colours or {}).items() if is_colour(colour)}
    legend = Legend(
        tuple(range(1, len(ordered) + 1)) if is_text else tuple(ordered),
        tuple(titles[key] for key in ordered),
        tuple(chosen.get(key, palette_colour(index)) for index, key in enumerate(ordered)),
    )
    index_of = {key: index for index, key in enumerate(ordered)}
    return legend, np.array([index_of.get(key, -1) for key in keys], np.int32)


def _refuse_unusable(keys: set[Any], is_text: bool) -> None:
    numeric = [] if is_text else sorted(keys)
    fractional = [key for key in numeric if isinstance(key, float)]
    if fractional:
        raise UserError(
            "The class field holds fractional values such as {value}. "
            "Choose a field of whole-number codes or of class names.",
            value=fractional[0],
        )
    if len(keys) > MAX_CLASSES:
        raise UserError(
            "The class field has {count} different values, and the limit is {limit} classes. "
            "It looks like an id field: choose the field that holds the class.",
            count=len(keys),
            limit=MAX_CLASSES,
        )
    if any(abs(key) > LARGEST_CODE for key in numeric):
        raise UserError(
            "The class code {value} does not fit in a raster. Use codes between -{limit} and {limit}.",
            value=max(numeric, key=abs),
            limit=LARGEST_CODE,
        )


def _name_or_empty(name: Any) -> str:
    return "" if name is None else tidy_name(name)


def _spellings(keys: Sequence[Any], texts: Any) -> dict[Any, Counter[str]]:
    found: dict[Any, Counter[str]] = defaultdict(Counter)
    for key, text in zip(keys, texts):
        if key is not None and text:
            found[key][text] += 1
    return found


def _commonest(spellings: Counter[str]) -> str:
    return min(spellings, key=lambda text: (-spellings[text], text))


def _titles(keys: Sequence[Any], values: Sequence[Any], job: Job) -> dict[Any, str]:
    titles = {}
    for key, spellings in _spellings(keys, map(str, values)).items():
        titles[key] = tidy_name(_commonest(spellings))
        if len(spellings) > 1:
            job.warn(
                "The values {spellings} differ only in case or spaces, and are read as one class, “{name}”.",
                spellings=listing(f"“{text}”" for text in sorted(spellings)),
                name=titles[key],
            )
    return titles
