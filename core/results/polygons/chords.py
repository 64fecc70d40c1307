"""The straight lines between kept vertices, each set against the stretch of pixel edges that it replaces."""

from __future__ import annotations

import math

import numpy as np

from ...runtime.kernels import kernel
from .coverage import Coverage

_REACH = 12  # vertices from either of two, among which one is sought to replace both
_SLIDE, _BALANCING_ROUNDS = 2, 2


class Chords:
    """A shared one is listed once for each of its two rings."""

    def __init__(self, coverage: Coverage, kept: np.ndarray, sides: tuple[float, float]) -> None:
        """`sides` are a pixel's width and height."""
        places = np.flatnonzero(kept[coverage.path])
        is_chord = coverage.ring_of[places[:-1]] == coverage.ring_of[places[1:]]
        self._coverage, self._kept, self._first, self._last = (
            coverage,
            kept,
            places[:-1][is_chord],
            places[1:][is_chord],
        )
        self.farthest = np.full(len(self._first), -1)  # the dropped vertex that lies farthest off; -1 if there is none
        self.distances, lost = np.zeros((2, len(self._first)))
        _measure(coverage.points, coverage.path, self._first, self._last, *sides, self.farthest, self.distances, lost)
        rings = coverage.ring_of[self._first]
        self.polygons, self.gains = coverage.polygon_of[rings], -lost * coverage.signs[rings]  # in pixels

    def collapsed(self) -> np.ndarray:
        """Those that shrink a ring to a point, or fall on the chord of another stretch which fits better."""
        ends = np.sort([self._coverage.path[self._first], self._coverage.path[self._last]], axis=0)
        pairs = ends[0] * len(self._kept) + ends[1]
        order = np.lexsort((self.farthest, self.distances, pairs))
        best = order[np.searchsorted(pairs[order], pairs)]
        return (ends[0] == ends[1]) | (self.farthest != self.farthest[best])

    def trespassing(self) -> np.ndarray:
        """Those that touch another kept vertex or put it on the wrong side. Without any, no two chords cross."""
        found, coverage = np.zeros(len(self._first), bool), self._coverage
        others = coverage.points[self._kept]
        rows = np.searchsorted(others[:, 1], np.arange(coverage.points[-1, 1] + 2))
        _find_trespass(coverage.points, coverage.path, self._first, self._last, others[:, 0].copy(), rows, found)
        return found


def thin(coverage: Coverage, kept: np.ndarray, sides: tuple[float, float], tolerance: float) -> None:
    """Drop the vertices that the tolerance does not need, and put one in place of two, as at a blunted corner."""
    _thin(coverage.points, coverage.path, coverage.fixed, kept, *sides, tolerance)


def balance(
    coverage: Coverage, kept: np.ndarray, sides: tuple[float, float], tolerance: float, allowed: np.ndarray
) -> None:
    """Slide vertices along their edges until each class's area is off by no more than `allowed`, if that can do it."""
    chords, own = Chords(coverage, kept, sides), coverage.labels[coverage.polygon_of][coverage.ring_of]
    errors = np.bincount(coverage.labels[chords.polygons], chords.gains, len(allowed))
    # A vertex that may move is in two rings, or in one beside nodata: the class -1, whose area is free.
    other = np.bincount(coverage.path, own + 1).astype(np.int64)[coverage.path] - own - 2
    errors, allowed, signs = np.append(errors, 0), np.append(allowed, 1e30), coverage.signs[coverage.ring_of]
    for _ in range(_BALANCING_ROUNDS):
        _slide(
            coverage.points, coverage.path, coverage.fixed, kept, *sides, tolerance, own, other, signs, errors, allowed
        )


@kernel
def _measure(
    points: np.ndarray,
    path: np.ndarray,
    firsts: np.ndarray,
    lasts: np.ndarray,
    width: float,
    height: float,
    farthest: np.ndarray,
    distances: np.ndarray,
    areas: np.ndarray,
) -> None:
    for chord in range(len(firsts)):
        stretch = path[firsts[chord] : lasts[chord] + 1]
        distances[chord], farthest[chord] = _farthest(points, stretch, width, height)
        x0, y0, x, y = points[stretch[0], 0], points[stretch[0], 1], 0, 0
        for vertex in stretch:
            areas[chord] += (x * (points[vertex, 1] - y0) - y * (points[vertex, 0] - x0)) / 2
            x, y = points[vertex, 0] - x0, points[vertex, 1] - y0


@kernel
def _farthest(points: np.ndarray, stretch: np.ndarray, width: float, height: float) -> tuple[float, int]:
    # From the same end in both of its rings, so that they agree to the last digit.
    start, end = min(stretch[0], stretch[-1]), max(stretch[0], stretch[-1])
    dx, dy = (points[end, 0] - points[start, 0]) * width, (points[end, 1] - points[start, 1]) * height
    greatest, found = 0.0, -1
    for vertex in stretch[1:-1]:
        x, y = (points[vertex, 0] - points[start, 0]) * width, (points[vertex, 1] - points[start, 1]) * height
        along = min(max((x * dx + y * dy) / max(dx * dx + dy * dy, 1e-300), 0.0), 1.0)
        square = (x - along * dx) ** 2 + (y - along * dy) ** 2
        if square > greatest or (square == greatest and vertex > found):
            greatest, found = square, vertex
    return math.sqrt(greatest), found


@kernel
def _thin(
    points: np.ndarray, path: np.ndarray, fixed: np.ndarray, kept: np.ndarray, width: float, height: float, most: float
) -> None:
    """Rings start and end on fixed vertices, so no search leaves its ring."""
    before = 0
    for first in range(len(path)):
        if kept[path[first]] and not fixed[path[first]]:
            second = _next_kept(path, kept, first)
            if _farthest(points, path[before : second + 1], width, height)[0] <= most:
                kept[path[first]] = False
            elif not fixed[path[second]]:
                after, least, best = _next_kept(path, kept, second), most, -1
                for place in range(max(before + 1, first - _REACH), min(after, second + _REACH + 1)):
                    if min(abs(place - first), abs(place - second)) <= _REACH:
                        error = _farthest(points, path[before : place + 1], width, height)[0]
                        if error <= least:
                            error = max(error, _farthest(points, path[place : after + 1], width, height)[0])
                        if error <= least:
                            least, best = error, place
                if best >= 0:
                    kept[path[first]] = kept[path[second]] = False
                    kept[path[best]] = True
                    before = best if best < first else before
        if kept[path[first]]:
            before = first


@kernel
def _slide(
    points: np.ndarray,
    path: np.ndarray,
    fixed: np.ndarray,
    kept: np.ndarray,
    width: float,
    height: float,
    most: float,
    owners: np.ndarray,
    others: np.ndarray,
    signs: np.ndarray,
    errors: np.ndarray,
    allowed: np.ndarray,
) -> None:
    before = 0
    for at in range(len(path)):
        own, other = owners[at], others[at]
        if (
            kept[path[at]]
            and not fixed[path[at]]
            and max(abs(errors[own]) / allowed[own], abs(errors[other]) / allowed[other]) > 1
        ):
            after, least, best, gained = _next_kept(path, kept, at), np.inf, at, 0.0
            dx, dy = points[path[after], 0] - points[path[before], 0], points[path[after], 1] - points[path[before], 1]
            for place in range(max(before + 1, at - _SLIDE), min(after, at + _SLIDE + 1)):
                x, y = points[path[place], 0] - points[path[at], 0], points[path[place], 1] - points[path[at], 1]
                gain = signs[at] * (x * dy - y * dx) / 2
                cost = ((errors[own] + gain) / allowed[own]) ** 2 + ((errors[other] - gain) / allowed[other]) ** 2
                first, second = path[before : place + 1], path[place : after + 1]
                if (
                    cost < least
                    and max(_farthest(points, first, width, height)[0], _farthest(points, second, width, height)[0])
                    <= most
                ):
                    least, best, gained = cost, place, gain
            kept[path[at]] = False
            kept[path[best]] = True
            errors[own] += gained
            errors[other] -= gained
            before = best if best < at else before
        if kept[path[at]]:
            before = at


@kernel
def _next_kept(path: np.ndarray, kept: np.ndarray, place: int) -> int:
    place += 1
    while not kept[path[place]]:
        place += 1
    return place


@kernel
def _find_trespass(
    points: np.ndarray,
    path: np.ndarray,
    firsts: np.ndarray,
    lasts: np.ndarray,
    columns: np.ndarray,
    rows: np.ndarray,
    found: np.ndarray,
) -> None:
    """The kept vertices of a row have the columns `columns[rows[row] : rows[row + 1]]`, in order."""
    for chord in range(len(firsts)):
        if lasts[chord] - firsts[chord] < 2:
            continue
        stretch = path[firsts[chord] : lasts[chord] + 1]
        left, right = points[stretch[0], 0], points[stretch[0], 0]
        for vertex in stretch:
            left, right = min(left, points[vertex, 0]), max(right, points[vertex, 0])
        for y in range(points[stretch.min(), 1], points[stretch.max(), 1] + 1):
            at = rows[y] + np.searchsorted(columns[rows[y] : rows[y + 1]], left)
            while at < rows[y + 1] and columns[at] <= right and not found[chord]:
                found[chord] = _is_swept(points, stretch, columns[at], y)
                at += 1


@kernel
def _is_swept(points: np.ndarray, stretch: np.ndarray, x: int, y: int) -> bool:
    """On the chord short of its ends, or between it and the stretch. Whole numbers keep this exact."""
    ax, ay = points[stretch[0], 0] - x, points[stretch[0], 1] - y
    bx, by = points[stretch[-1], 0] - x, points[stretch[-1], 1] - y
    if ax * by == ay * bx and ax * bx + ay * by <= 0:
        return ax * bx + ay * by < 0
    is_inside = False
    for vertex in stretch:
        ax, ay, bx, by = bx, by, points[vertex, 0] - x, points[vertex, 1] - y
        if (ay > 0) != (by > 0) and (ax * by - ay * bx > 0) == (by > ay):
            is_inside = not is_inside
    return is_inside
