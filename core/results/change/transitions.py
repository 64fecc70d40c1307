"""The figures of a change map, and its legend."""

from __future__ import annotations

import colorsys
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...data.colours import distinct_colour, rgb_of
from ...data.legend import Legend
from ...data.sources import UNCHANGED
from ...runtime.job import Job
from ...runtime.limits import MAX_CLASSES
from ...runtime.messages import phrase

_CLEAR_COLOUR = "#f2f2f2"  # where it cannot be clear


class Steps(NamedTuple):
    """The area where the maps differ, and what each step took away from it."""

    subtraction: float
    shift: float
    same_look: float
    slivers: float
    small_patches: float


@dataclass(frozen=True)
class Change:
    """Areas are square metres, or pixels if not `in_metres`."""

    classes: Legend  # of both maps
    transitions: np.ndarray  # from the class of the row to that of the column; unchanged ground is on the diagonal
    legend: Legend  # of the change map
    shift: tuple[int, int]  # pixels down and right by which the later date lay off
    steps: Steps
    in_metres: bool

    @property
    def gains(self) -> np.ndarray:
        return self._changed.sum(axis=0)

    @property
    def losses(self) -> np.ndarray:
        return self._changed.sum(axis=1)

    @property
    def changed_area(self) -> float:
        return float(self._changed.sum())

    @property
    def _changed(self) -> np.ndarray:
        return self.transitions - np.diag(np.diag(self.transitions))


def legend_of_transitions(classes: Legend, areas: np.ndarray, job: Job) -> tuple[Legend, np.ndarray]:
    """The largest first, and the code of each pair of classes."""
    pairs = [(int(old), int(new)) for old, new in np.argwhere(areas > 0) if old != new]
    pairs.sort(key=lambda pair: -areas[pair])
    listed = pairs if len(pairs) < MAX_CLASSES else pairs[: MAX_CLASSES - 2]
    codes = np.full(areas.shape, len(listed) + 1, np.uint8)
    np.fill_diagonal(codes, UNCHANGED)
    names, colours = [job.translate(phrase("Unchanged"))], [_CLEAR_COLOUR]
    for old, new in listed:
        codes[old, new] = len(names)
        names.append(f"{classes.names[old]} → {classes.names[new]}")
        colours.append(distinct_colour(_vivid(classes.colours[new]), colours))
    if len(listed) < len(pairs):
        job.warn("A map holds {limit} classes, so the rarest transitions share one.", limit=MAX_CLASSES)
        names.append(job.translate(phrase("Other change")))
        colours.append("#000000")
    return Legend(tuple(range(len(names))), tuple(names), tuple(colours)), codes


def _vivid(colour: str) -> str:
    """The new class's colour, made to stand out on a photo, in which greys would be lost."""
    hue, saturation, value = colorsys.rgb_to_hsv(*(part / 255 for part in rgb_of(colour)))
    rgb = colorsys.hsv_to_rgb(hue if saturation > 0.12 else 0.72, max(saturation, 0.7), max(value, 0.8))
    return "#" + bytes(round(255 * part) for part in rgb).hex()
