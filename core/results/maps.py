"""A quick look at a raster that is given as a class map."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from ..assessment.counting.class_counts import distinct_codes
from ..data.class_values import class_key
from ..data.tiles import Window
from ..io.rasters.legend_files import ClassStyles
from ..io.rasters.raster import Raster
from ..runtime.job import Job
from ..runtime.messages import UserError, listing

_PROBE = 256
_MOST_VALUES_OF_A_NOISY_MAP = 40


def named_classes(styles: ClassStyles) -> dict[int, str]:
    return {code: name for code, (name, _) in styles.items() if class_key(name) not in (None, code)}


def codes_by_name(codes: Iterable[int], styles: ClassStyles, job: Job) -> dict[int, list[int]]:
    """Each class's lowest code, and all the codes that share its name."""
    names, groups = named_classes(styles), defaultdict(list)
    for code in sorted(codes):
        groups[class_key(names[code]) if code in names else (code,)].append(code)
    for same in groups.values():
        if len(same) > 1:
            job.warn(
                "The classes {codes} are all called “{name}”, and count as one.",
                codes=listing(same),
                name=names[same[0]],
            )
    return {same[0]: same for same in groups.values()}


def probes_of(area: Window, across: int) -> list[Window]:
    """Up to `across` by `across` windows that do not overlap, evenly spread."""

    def spans(start: int, end: int) -> list[tuple[int, int]]:
        edges = [int(edge) for edge in np.linspace(start, end, min(across, -(-(end - start) // _PROBE)) + 1)]
        margins = [max(0, high - low - _PROBE) // 2 for low, high in zip(edges, edges[1:])]
        return [(low + margin, high - margin) for low, high, margin in zip(edges, edges[1:], margins)]

    return [Window(top, left, bottom, right) for top, bottom in spans(*area[::2]) for left, right in spans(*area[1::2])]


def glimpse(raster: Raster, styles: ClassStyles) -> tuple[set[int], bool]:
    """The codes in a few windows, and whether it looks like a photo.

    A grey or paletted photo has few enough values to pass for a map, but most of them differ from the next.
    """
    known, pairs, unlike = set[int](), 0, 0
    for window in probes_of(raster.grid.window, 3):
        values, valid = raster.read_codes(window)
        distinct_codes(values[valid], known, raster.source.path)
        both = valid[:, 1:] & valid[:, :-1]
        pairs, unlike = pairs + both.sum(), unlike + (both & (values[:, 1:] != values[:, :-1])).sum()
    return known, bool(len(known - set(named_classes(styles))) > _MOST_VALUES_OF_A_NOISY_MAP and 2 * unlike > pairs)


def refuse_photo(raster: Raster, styles: ClassStyles) -> None:
    if glimpse(raster, styles)[1]:
        raise UserError(
            "{path} looks like a photo, not a class map. Classify it first or, if it is a map, name its classes in "
            "its style.",
            path=raster.source.path,
        )
