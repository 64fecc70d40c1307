"""Two maps on the earlier one's grid, with one legend."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...assessment.counting.class_counts import BLOCK, count_classes, legend_of
from ...data.class_values import class_key
from ...data.legend import Legend
from ...data.tiles import Window
from ...io.rasters.aligned import AlignedRaster
from ...io.rasters.legend_files import ClassStyles
from ...io.rasters.raster import Raster
from ...io.rasters.resampling import Warped
from ...runtime.job import Job
from ...runtime.limits import MAX_CLASSES
from ...runtime.messages import UserError, listing, phrase
from ..maps import codes_by_name, named_classes, probes_of

NO_DATA = 255  # among labels
_MOST_PROBES = 12
_LONGEST_STEP = 16  # It bounds the margins of a block.
NO_COMMON_GROUND = phrase("{before} and {after} do not overlap. Check that both cover the same place, and their CRSs.")


class ClassMap(NamedTuple):
    raster: Raster
    styles: ClassStyles


class Dates:
    """`before` and `after` read labels, which are places in `legend`, from any window, even one past the edge."""

    def __init__(self, before: ClassMap, after: ClassMap, job: Job) -> None:
        self.grid = before.raster.grid
        later, warped = AlignedRaster(after.raster, self.grid, job), Warped(after.raster, self.grid)
        if not warped.overlaps():
            raise UserError(NO_COMMON_GROUND, before=before.raster.source.path, after=after.raster.source.path)
        self.shared = Warped(before.raster, after.raster.grid).footprint()
        self.coarseness = max(1, round(1 / warped.reduction))  # of the later map's pixels, in the earlier one's
        self.step = min(self.coarseness, _LONGEST_STEP)  # what a pixel of a shift or a sliver stands for
        present = [
            sorted(count_classes(date.raster, job.part(at / 2, (at + 1) / 2))[0])
            for at, date in enumerate((before, after))
        ]
        for date, codes in zip((before, after), present):
            if not codes:
                raise UserError("{path} holds only nodata.", path=date.raster.source.path)
        self.legend, labels = _matched(before, after, present, job)
        self.before = self._reader(before.raster.read_codes, present[0], labels[0])
        self.after = self._reader(later.read_codes, present[1], labels[1])

    def _reader(self, read: Callable, codes: list[int], labels: list[int]) -> Callable[[Window], np.ndarray]:
        table = np.array([*labels, NO_DATA], np.uint8)

        def read_labels(window: Window) -> np.ndarray:
            found, inside = np.full(window.shape, NO_DATA, np.uint8), window.clipped(self.grid.window)
            if inside.area:
                values, valid = read(inside)
                found[inside.within(window)] = table[np.where(valid, np.searchsorted(codes, values), -1)]
            return found

        return read_labels


def shared_probes(dates: Dates, job: Job) -> list[Window]:
    """A few windows with data on both dates. A narrow survey, such as of a river, needs a closer search."""
    found: list[Window] = []
    for across in (4, 16, 1 << 20):
        found = []
        for probe in probes_of(dates.shared, across) if dates.shared.area else ():
            job.check()
            if (valid := dates.before(probe) != NO_DATA).any() and (valid & (dates.after(probe) != NO_DATA)).any():
                found.append(probe)
        if len(found) >= min(_MOST_PROBES // 2, dates.shared.area / BLOCK**2):
            break
    return [found[at] for at in np.linspace(0, len(found) - 1, min(len(found), _MOST_PROBES)).astype(int)]


def with_validity(read: Callable[[Window], np.ndarray]) -> Callable[[Window], tuple[np.ndarray, np.ndarray]]:
    return lambda window: ((labels := read(window)), labels != NO_DATA)


def moved(window: Window, shift: tuple[int, int]) -> Window:
    return Window(window.top + shift[0], window.left + shift[1], window.bottom + shift[0], window.right + shift[1])


def _matched(before: ClassMap, after: ClassMap, present: list[list[int]], job: Job) -> tuple[Legend, list[list[int]]]:
    """By name. A class without one is the other map's class of the same code, unless a name has claimed that."""
    names = [named_classes(date.styles) for date in (before, after)]
    keys = [{class_key(name) for name in own.values()} for own in names]
    titles = [
        {code: own.get(code) or (other[code] if code in other and class_key(other[code]) not in taken else str(code))
         for code in codes}
        for codes, own, other, taken in zip(present, names, names[::-1], keys)
    ]  # fmt: skip
    known = [declared | {*map(class_key, own.values())} for declared, own in zip(keys, titles)]
    if not known[0] & known[1]:
        raise UserError(
            "The maps have no class in common. The earlier has {before}, and the later {after}. "
            "Give the same classes the same names in their styles.",
            before=listing(titles[0].values()),
            after=listing(titles[1].values()),
        )
    if any(code not in own for codes, own in zip(present, names) for code in codes):
        job.warn("Classes without a name are matched by code. Check that a code means the same on both maps.")
    if lone := [
        name for own, other in zip(titles, known[::-1]) for name in own.values() if class_key(name) not in other
    ]:
        job.warn(
            "Only one of the maps has these classes, so they count as change wherever they are: {names}.",
            names=listing(lone, 50),
        )
    styles: dict[object, tuple[str, str]] = {}
    for date, own in zip((before, after), titles):
        codes = list(codes_by_name(own, date.styles, job))
        for code, colour in zip(codes, legend_of(codes, date.styles, job).colours):
            styles.setdefault(class_key(own[code]), (own[code], colour))
    if len(styles) > MAX_CLASSES:
        raise UserError("The maps have more than {limit} classes between them.", limit=MAX_CLASSES)
    legend = Legend(tuple(range(len(styles))), *map(tuple, zip(*styles.values())))
    return legend, [[list(styles).index(class_key(name)) for name in own.values()] for own in titles]
