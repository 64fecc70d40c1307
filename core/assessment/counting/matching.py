"""Which class of a map each class of a reference stands for."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ...data.class_values import class_key
from ...data.legend import LARGEST_CODE
from ...runtime.job import Job
from ...runtime.messages import UserError, listing

# From here up, codes stand in for reference classes that the map does not have.
FIRST_UNKNOWN_CODE = LARGEST_CODE + 2


class ReferenceClass(NamedTuple):
    code: int | None  # None for a class that is given by its name alone
    name: str
    value: Any = None  # what the class field holds, where that is text


class Match(NamedTuple):
    codes: list[int]  # in the map, for each reference class
    merged: dict[int, int]  # map codes that count as another of the same name


def match_classes(
    reference: Sequence[ReferenceClass],
    map_names: Mapping[int, str],
    job: Job,
    map_values: Mapping[Any, int] | None = None,
) -> Match:
    """By name where both have one, otherwise by code. `map_values` gives the code of each text that was trained on."""
    named = {code: name for code, name in map_names.items() if _is_name(name, code)}
    codes_of: dict[Any, list[int]] = defaultdict(list)
    for number, name in sorted(named.items()):
        codes_of[class_key(name)].append(number)
    found: list[int | None] = []
    merged: dict[int, int] = {}
    for code, name, value in reference:
        same = codes_of.get(class_key(name)) if _is_name(name, code) else None
        same = same or (codes_of.get(class_key(value)) if code is None else None)
        if code is None and class_key(value) in (map_values or {}):
            same = [(map_values or {})[class_key(value)]]
        found.append(None if not same else code if code in same else same[0])
        if same and len(same) > 1 and not set(same) <= {other.code for other in reference}:
            merged.update(dict.fromkeys(same, same[0]))
            job.warn(
                "The map's classes {codes} are all called “{name}”, and are assessed as one.",
                codes=listing(same),
                name=name,
            )
    if all(each.code is None for each in reference) and not any(code is not None for code in found):
        raise UserError(
            "None of the reference's class names ({names}) is a class name of the map. "
            "Choose a field that holds the map's codes, or name the classes in the map's style.",
            names=listing(each.name for each in reference),
        )
    renumbered = [
        f"{each.name} ({each.code} → {code})"
        for each, code in zip(reference, found)
        if None not in (code, each.code) and code != each.code
    ]
    if renumbered:
        job.warn(
            "The reference gives these classes other codes than the map, so they are matched by name: {names}.",
            names=listing(renumbered, 50),
        )
    codes, taken, renamed, unknown = [], set(found), list[str](), list[str]()
    for index, (each, code) in enumerate(zip(reference, found)):
        # Codes are a guide only while the two legends agree on those of the names that they share.
        differs = each.code in named and _is_name(each.name, each.code)
        if code is None and each.code is not None and not (renumbered and (differs or each.code in taken)):
            code = each.code
            renamed += [f"{each.name} = {named[code]}"] if differs else []
        if code is None:
            unknown.append(each.name)
        codes.append(FIRST_UNKNOWN_CODE + index if code is None else merged.get(code, code))
    if renamed:
        job.warn(
            "These classes have another name in the reference than in the map, and are matched by code: {names}.",
            names=listing(renamed, 50),
        )
    if unknown:
        job.warn(
            "The map has no class with these reference names, so they count as errors: {names}.",
            names=listing(unknown, 50),
        )
    return Match(codes, merged)


def _is_name(name: str, code: int | None) -> bool:
    return class_key(name) not in (None, code)
