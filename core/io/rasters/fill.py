"""Fill round an image that is not tagged as nodata, such as an orthomosaic's black collar.

Fill is a solid area of one value that reaches the border and ends in a step. Real ground, even a dark lake or a
saturated snowfield, is speckled or fades into its surroundings.
"""

from __future__ import annotations

import zlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...data.tiles import Window
from ...runtime.late import ndimage

# (window, step) -> every step-th value (channels, rows, columns), nodata included
ReadValues = Callable[[Window, int], np.ndarray]

_COARSE_PIXELS = 2_000_000
_FRINGE = 16  # pixels; lossy compression disturbs a whole block round an edge
# Differences from the fill's value, as shares of the image's range.
_SAME, _STEP, _RINGING = 0.01, 0.04, 0.1
_LEAST_AREA, _LEAST_HOLE = 64, 1024  # pixels
_MOST_AREAS, _PROBES, _PROBE_RADIUS = 200, 5, 48
_NATURAL, _SHARP, _BLURRED = 0, 1, 2  # kinds of edge
_SQUARE = np.ones((3, 3), bool)


@dataclass(frozen=True)
class Fill:
    value: tuple[float, ...]  # by channel
    span: float  # the image's range of values if the edge is blurred, otherwise 0
    step: int  # pixels a cell of the zone
    zone_shape: tuple[int, ...]
    packed_zone: bytes  # the cells in or beside the fill; packed, because it travels to a cluster with each tile
    share: float  # of the image

    @cached_property
    def _zone(self) -> np.ndarray:
        bits = np.unpackbits(np.frombuffer(zlib.decompress(self.packed_zone), np.uint8))
        return bits[: self.zone_shape[0] * self.zone_shape[1]].reshape(self.zone_shape).view(bool)

    def context_of(self, window: Window, extent: Window) -> Window | None:
        """What must be read to find the fill in a window; None if there can be none."""
        wider = window.grown(_FRINGE + 5 if self.span else 0).clipped(extent)
        return wider if self._zone_in(wider).any() else None

    def probes(self, extent: Window) -> list[Window]:
        """Windows spread along the fill's edge, or over all of an image that has none."""
        inner = ndimage.binary_erosion(self._zone, _SQUARE, iterations=2, border_value=1)
        inner = inner if inner.any() else self._zone
        whole = slice(0, len(inner)), slice(0, inner.shape[1])
        return _probes_of(inner, 1, whole, self.step, extent, 20) or [Window(0, 0, 64, 64).clipped(extent)]

    def covers(self, values: np.ndarray, window: Window) -> np.ndarray:
        distance = _distance(values, self.value)
        same = self._zone_in(window) & (distance <= _SAME * self.span)
        return _with_fringe(same, distance, self.span) if self.span else same

    def _zone_in(self, window: Window) -> np.ndarray:
        rows, columns = (np.arange(start, end) // self.step for start, end in (window[::2], window[1::2]))
        return self._zone.take(rows, axis=0, mode="clip").take(columns, axis=1, mode="clip")


def find_fill(read: ReadValues, extent: Window, is_8_bit: bool, is_lossy: bool) -> Fill | None:
    """The whole image is read, coarsely, only if its border shows a flat value."""
    value = _flat_value_on_border(read, extent)
    if value is None:
        return None
    step = max(1, int(np.ceil(np.sqrt(extent.area * max(1, len(value) / 4) / _COARSE_PIXELS))))
    coarse = read(extent, step)
    distance = _distance(coarse, value)
    differs = (distance > 0) & np.isfinite(distance)
    is_black, is_white = (
        max(map(abs, value)) <= 2 * is_lossy,
        min(value) >= 255 - 2 * is_lossy and max(value) in (253, 254, 255, 65535),
    )
    if not differs.any():
        return _as_fill(value, 0, step, np.ones(distance.shape, bool)) if is_black or is_white else None
    span = 255.0 if is_8_bit else _span_of(coarse[:, differs])
    areas, count = ndimage.label(distance <= _SAME * span * is_lossy, _SQUARE)
    sizes, outer = np.bincount(areas.ravel())[1:] * step**2, np.unique(_border_of(areas))
    is_outer = np.isin(np.arange(1, count + 1), outer)
    # A white hole may be a roof in the sun, so only those of other values count.
    wanted = np.flatnonzero(np.where(is_outer, sizes >= _LEAST_AREA, (sizes >= _LEAST_HOLE) & (not is_white)))
    kinds, boxes = np.zeros(count + 1, np.uint8), ndimage.find_objects(areas)
    for index in wanted[np.argsort(-sizes[wanted], kind="stable")][:_MOST_AREAS]:
        probes = _probes_of(areas, index + 1, boxes[index], step, extent)
        found = [_edge_kind(read(probe, 1), value, span, is_lossy, is_black) for probe in probes]
        if 2 * found.count(_NATURAL) < len(found):
            kinds[index + 1] = _SHARP if found.count(_SHARP) >= found.count(_BLURRED) else _BLURRED
    if not kinds[outer].any():
        return None
    return _as_fill(value, span * (is_lossy or _BLURRED in kinds), step, kinds[areas] != _NATURAL)


def _as_fill(value: tuple[float, ...], span: float, step: int, cells: np.ndarray) -> Fill:
    zone = cells.copy()
    if step > 1:  # Slivers of fill slip between the coarse pixels, mostly along the border.
        zone = ndimage.binary_dilation(cells, _SQUARE, iterations=2)
        zone[[0, -1]] = zone[:, [0, -1]] = True
    return Fill(value, span, step, zone.shape, zlib.compress(np.packbits(zone).tobytes()), float(cells.mean()))


def _span_of(values: np.ndarray) -> float:
    return float(np.ptp(np.percentile(values[:, :: 1 + values.shape[1] // 50_000], [0.5, 99.5])))


def _distance(values: np.ndarray, value: tuple[float, ...]) -> np.ndarray:
    distance = np.zeros(values.shape[1:], np.float32)
    with np.errstate(invalid="ignore", over="ignore"):
        for channel, level in zip(values, value):
            np.maximum(distance, np.abs(channel - np.float32(level)), out=distance)
    return distance


def _border_of(plane: np.ndarray) -> np.ndarray:
    return np.concatenate([plane[0], plane[-1], plane[:, 0], plane[:, -1]])


def _flat_value_on_border(read: ReadValues, extent: Window) -> tuple[float, ...] | None:
    """The commonest value in runs along the border. A colour, unlike black, white or grey, must hold two corners."""
    height, width = extent.shape
    pieces, corners = [], []
    for top, left in {(top, left) for top in _starts(height) for left in (0, width - 1)}:
        pieces.append(read(Window(top, left, top + 128, left + 1).clipped(extent), 1)[:, :, 0].T)
    for top, left in {(top, left) for top in (0, height - 1) for left in _starts(width)}:
        pieces.append(read(Window(top, left, top + 1, left + 128).clipped(extent), 1)[:, 0].T)
        corners += [pieces[-1][place] for place, column in ((0, 0), (-1, width - len(pieces[-1]))) if left == column]
    runs = np.concatenate([_ends_of_runs(piece) for piece in pieces])
    runs = runs[(np.abs(runs) < 1e37).all(axis=1)]
    if not len(runs):
        return None
    values, counts = np.unique(runs, axis=0, return_counts=True)
    for value in values[np.argsort(-counts, kind="stable")][:8]:
        if np.ptp(value) == 0 or sum(np.array_equal(value, corner) for corner in corners) >= 2:
            return tuple(value.tolist())
    return None


def _ends_of_runs(line: np.ndarray, length: int = 8) -> np.ndarray:
    """The pixels of a line (pixels, channels) that end a run of equal ones."""
    changes = np.cumsum(np.append(0, (line[1:] != line[:-1]).any(axis=1)))
    return line[length - 1 :][changes[length - 1 :] == changes[: max(len(line) - length + 1, 0)]]


def _starts(length: int) -> list[int]:
    return [*map(int, np.linspace(0, max(length - 128, 0), min(8, -(-length // 128))))]


def _probes_of(
    areas: np.ndarray, number: int, box: tuple[slice, slice], step: int, extent: Window, count: int = _PROBES
) -> list[Window]:
    """Windows spread along an area's edge."""
    around = tuple(slice(max(part.start - 1, 0), part.stop + 1) for part in box)
    inside = areas[around] == number
    edge = np.argwhere(inside & ~ndimage.binary_erosion(inside, border_value=1)) + [part.start for part in around]
    centres = edge[((np.arange(count) + 0.5) * len(edge) / count).astype(int)] * step if len(edge) else edge
    return [
        Window(row, column, row, column).grown(_PROBE_RADIUS + step).clipped(extent) for row, column in centres.tolist()
    ]


def _with_fringe(same: np.ndarray, distance: np.ndarray, span: float) -> np.ndarray:
    if same.all() or not same.any():
        return same
    grown, is_near = ~_widened(~same), distance <= _RINGING * span
    for _ in range(_FRINGE):
        grown |= _widened(grown) & is_near
    # This takes in the odd pixels that rang further, and the rim in which fill and ground are mixed.
    return ~_widened(~_widened(_widened(grown)))


def _widened(area: np.ndarray) -> np.ndarray:
    """A dilation by 3 x 3 pixels. SciPy's takes many times as long."""
    taller = area.copy()
    taller[1:] |= area[:-1]
    taller[:-1] |= area[1:]
    wider = taller.copy()
    wider[:, 1:] |= taller[:, :-1]
    wider[:, :-1] |= taller[:, 1:]
    return wider


def _edge_kind(values: np.ndarray, value: tuple[float, ...], span: float, is_lossy: bool, is_black: bool) -> int:
    distance = _distance(values, value)

    def beyond(area: np.ndarray) -> float:
        ring = distance[ndimage.binary_dilation(area, _SQUARE, iterations=2) & ~area]
        return float(np.median(ring)) if len(ring) else 0.0

    # In a drawing or a class map every area is flat.
    is_varied = ((values[:, :, 1:] != values[:, :, :-1]).any(axis=0) & (distance[:, 1:] > 0)).sum() > 0.2 * (
        distance > 0
    ).sum()
    if not (is_varied or is_black):
        return _NATURAL
    solid = ndimage.binary_opening(distance == 0, _SQUARE)
    if not is_lossy and beyond(solid) > _STEP * span:
        return _SHARP
    grown = _with_fringe(distance <= _SAME * span, distance, span)
    deep = ndimage.minimum_filter(grown, 2 * _FRINGE + 3, mode="constant")
    is_flat = (distance[deep] <= _SAME * span).mean() > 0.98 if deep.any() else is_lossy
    return _BLURRED if is_flat and beyond(grown) > (1.1 if is_lossy else 1.6) * _RINGING * span else _NATURAL
