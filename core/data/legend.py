"""Classes: their codes in the map, names and colours."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np

from ..runtime.checks import require
from ..runtime.job import Job
from ..runtime.limits import MAX_CLASSES
from ..runtime.messages import UserError, listing
from .class_values import UNPRINTABLE, class_key, tidy_name
from .colours import default_colour, is_colour

LARGEST_CODE = 2**31 - 2
_PLACEHOLDERS = {"na", "n/a", "#n/a", "n.a.", "nan", "null", "<null>", "none", "nodata", "-", "--", "?", "."}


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


def build_legend(
    values: Sequence[Any],
    job: Job,
    names: Sequence[Any] | None = None,
    colours: Mapping[Any, str] | None = None,
    codes: Mapping[Any, int] | None = None,
) -> tuple[Legend, np.ndarray]:
    """The legend of a class field, and each value's index in it (-1 where empty).

    `names` runs beside `values`; `colours` is keyed by value, and so is `codes`, which fixes those of named classes.
    """
    keys = _without_placeholders([class_key(value) for value in values], values, job)
    distinct: set[Any] = set(keys) - {None}
    _refuse_unusable(distinct, any(isinstance(key, str) for key in distinct))
    ordered = sorted(distinct, key=str)
    titles = {**{key: str(key) for key in ordered}, **_titles(keys, values, job)}
    numbers = _codes_of(ordered, codes or {}, titles, job)
    if names is not None:
        titles.update(_names_of(keys, names, titles, job))
    chosen = {class_key(value): colour for value, colour in (colours or {}).items() if is_colour(colour)}
    ordered.sort(key=numbers.__getitem__)
    # A name of one word has the first claim to its colour.
    for key in sorted((key for key in ordered if key not in chosen), key=lambda key: len(titles[key].split())):
        taken = [colour for other, colour in chosen.items() if other in distinct]
        chosen[key] = default_colour(titles[key], key if isinstance(key, int) else None, taken)
    legend = Legend(
        tuple(numbers[key] for key in ordered),
        tuple(titles[key] for key in ordered),
        tuple(chosen[key] for key in ordered),
    )
    index_of = {key: index for index, key in enumerate(ordered)}
    return legend, np.array([index_of.get(key, -1) for key in keys], np.int32)


def _without_placeholders(keys: list[Any], values: Sequence[Any], job: Job) -> list[Any]:
    """Among codes, "NA" and its like mean that there is no class."""
    texts = {key for key in keys if isinstance(key, str)}
    if not texts or not texts <= _PLACEHOLDERS or all(isinstance(key, str) or key is None for key in keys):
        return keys
    job.warn(
        "Among the class codes, these values are read as empty: {values}.",
        values=listing(sorted({tidy_name(value) for key, value in zip(keys, values) if key in texts})),
    )
    return [None if key in texts else key for key in keys]


def _codes_of(ordered: Sequence[Any], fixed: Mapping[Any, int], titles: Mapping[Any, str], job: Job) -> dict[Any, int]:
    """Whole numbers are their own codes. Names follow them in alphabetical order, unless their codes are `fixed`."""
    room = MAX_CLASSES if any(isinstance(key, str) for key in ordered) else 0
    own = {key: key for key in ordered if isinstance(key, int) and abs(key) <= LARGEST_CODE - room}
    kept = {class_key(value): code for value, code in fixed.items()}
    if all(key in kept for key in ordered):
        return {key: kept[key] for key in ordered}
    known: dict[Any, int] = {key: code for key, code in kept.items() if code not in own}
    known.update(own)
    unused = count(max([0, *known.values()]) + 1)
    codes = {key: known[key] if key in known else next(unused) for key in ordered}
    if 0 < len(own) < len(ordered):
        job.warn(
            "The class field mixes codes with text. The codes are kept, and the text is numbered after them: {names}.",
            names=listing(f"{titles[key]} = {codes[key]}" for key in ordered if key not in own),
        )
    return codes


def _names_of(keys: Sequence[Any], names: Sequence[Any], titles: Mapping[Any, str], job: Job) -> dict[Any, str]:
    chosen, owners = {}, defaultdict(list)
    for key, found in sorted(_spellings(keys, map(_name_or_empty, names)).items(), key=lambda item: str(item[0])):
        chosen[key] = _commonest(found)
        if len(set(map(class_key, found))) > 1:
            if 2 * found[chosen[key]] <= sum(found.values()):  # No one name speaks for the class.
                chosen[key] = listing(sorted(found), 4)
            job.warn(
                "The class {code} has several names ({names}). They are mapped as one class, called “{name}”.",
                code=titles[key],
                names=listing(sorted(found), 50),
                name=chosen[key],
            )
        owners[class_key(chosen[key])].append(key)
    for sharing in (sharing for sharing in owners.values() if len(sharing) > 1):
        job.warn(
            "The classes {codes} are all called “{name}”. They are kept apart.",
            codes=listing(titles[key] for key in sharing),
            name=chosen[sharing[0]],
        )
    return chosen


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
    texts = (str(value) if isinstance(key, str) else "" for key, value in zip(keys, values))
    for key, spellings in _spellings(keys, texts).items():
        titles[key] = tidy_name(_commonest(spellings))
        if len(spellings) > 1:
            job.warn(
                "The values {spellings} differ only in case or spaces, and are read as one class, “{name}”.",
                spellings=listing(f"“{text}”" for text in sorted(spellings)),
                name=titles[key],
            )
    return titles
