"""Each class's area in each plot, with a cut pixel counted by the part that is inside."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...assessment.counting.class_counts import BLOCK, distinct_codes
from ...io.rasters.areas import PixelAreas
from ...io.rasters.raster import Raster
from ...runtime.job import Job
from ...runtime.kernels import kernel
from .outlines import Outlines

_ROUNDING = 1e-9  # of a pixel
_PIXELS_BETWEEN_CHECKS = 1 << 25


class Measured(NamedTuple):
    areas: dict[int, np.ndarray]  # by code, and then by plot
    mapped_pixels: np.ndarray  # by plot


def measure(outlines: Outlines, class_map: Raster, whole_map: bool, job: Job) -> Measured:
    """Blocks without a plot are read only for the `whole_map`, to learn its codes."""
    boxes, pixel_areas, known = outlines.boxes, PixelAreas(class_map.grid), set[int]()
    found = Measured({}, np.zeros(len(boxes)))
    windows = class_map.grid.window.split(BLOCK)
    for done, window in enumerate(windows):
        job.progress(done / len(windows))
        here = np.flatnonzero(((boxes[:, :2] < window[2:]) & (boxes[:, 2:] > window[:2])).all(axis=1))
        if not (len(here) or whole_map):
            continue
        values, valid = class_map.read_codes(window)
        codes, index = distinct_codes(values[valid], known, class_map.source.path)
        found.areas.update({code: np.zeros(len(boxes)) for code in codes if code not in found.areas})
        labels, weights = np.full(window.shape, -1, np.int16), pixel_areas.of_window(window)
        labels[valid] = index
        parts = boxes[here].clip(window[:2] * 2, window[2:] * 2)
        work = np.cumsum((parts[:, 2:] - parts[:, :2]).prod(axis=1)) // _PIXELS_BETWEEN_CHECKS
        for batch in np.split(np.arange(len(here)), np.flatnonzero(np.diff(work)) + 1):
            job.check()
            plots, sums = here[batch], np.zeros((len(batch), len(codes) + 1))
            _sum_plots(*outlines[:4], plots, parts[batch], labels, weights, window.top, window.left, sums)
            for code, column in zip(codes, sums.T):
                found.areas[code][plots] += column
            found.mapped_pixels[plots] += sums[:, -1]
    return found


@kernel
def _sum_plots(
    points: np.ndarray,
    ring_starts: np.ndarray,
    signs: np.ndarray,
    first_rings: np.ndarray,
    plots: np.ndarray,
    boxes: np.ndarray,
    labels: np.ndarray,
    weights: np.ndarray,
    block_top: int,
    block_left: int,
    sums: np.ndarray,
) -> None:
    """A row of `sums` gets the plot's area by label, and last its pixels with data."""
    for at in range(len(plots)):
        top, left, bottom, right = boxes[at]
        steps = np.zeros((bottom - top, right - left + 2))
        for ring in range(first_rings[plots[at]], first_rings[plots[at] + 1]):
            for end in range(ring_starts[ring] + 1, ring_starts[ring + 1]):
                x0, y0, x1, y1 = points[end - 1, 0], points[end - 1, 1], points[end, 0], points[end, 1]
                _add_edge(steps, x0 - left, y0 - top, x1 - left, y1 - top, signs[ring])
        for row in range(top - block_top, bottom - block_top):
            inside = 0.0
            for column in range(left - block_left, right - block_left):
                inside += steps[row + block_top - top, column + block_left - left]
                if inside > _ROUNDING and labels[row, column] >= 0:
                    sums[at, labels[row, column]] += inside * weights[row, column]
                    sums[at, -1] += inside


@kernel
def _add_edge(steps: np.ndarray, x0: float, y0: float, x1: float, y1: float, sign: float) -> None:
    """An edge covers or uncovers all that lies to its right. Summed along a row, `steps` gives each pixel's share."""
    height, width = steps.shape[0], steps.shape[1] - 2
    if y0 < y1:
        sign = -sign
    else:
        x0, y0, x1, y1 = x1, y1, x0, y0
    if y0 == y1 or y1 <= 0 or y0 >= height:
        return
    for row in range(int(max(y0, 0.0)), math.ceil(min(y1, height))):
        upper, lower = max(y0, row), min(y1, row + 1)
        first, second = x0 + (x1 - x0) * (upper - y0) / (y1 - y0), x0 + (x1 - x0) * (lower - y0) / (y1 - y0)
        west, east, rise = min(first, second), max(first, second), sign * (lower - upper)
        if east <= 0 or west >= width or east - west < _ROUNDING:
            x = min(max(west, 0.0), width)
            steps[row, int(x)] += rise * (int(x) + 1 - x)
            steps[row, int(x) + 1] += rise * (x - int(x))
            continue
        steps[row, 0] += rise * max(-west, 0.0) / (east - west)
        for column in range(int(max(west, 0.0)), math.ceil(min(east, width))):
            start, end = max(west, column), min(east, column + 1)
            part, middle = rise * (end - start) / (east - west), (start + end) / 2 - column
            steps[row, column] += part * (1 - middle)
            steps[row, column + 1] += part * middle
