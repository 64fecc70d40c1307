"""Counting the pixels and areas of a class map, block by block."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ...data.class_values import tidy_name
from ...data.legend import LARGEST_CODE, Legend, build_legend
from ...io.rasters.areas import PixelAreas
from ...io.rasters.legend_files import ClassStyles
from ...io.rasters.raster import Raster
from ...runtime.job import Job
from ...runtime.limits import MAX_CLASSES
from ...runtime.messages import UserError

BLOCK = 1024


def distinct_codes(values: np.ndarray, known: set[int], path: str) -> tuple[list[int], np.ndarray]:
    """The codes among `values`, which are added to `known`, and each value's index among them."""
    if values.dtype.kind == "u" and values.dtype.itemsize <= 2:  # Counting is much faster than sorting.
        present = np.bincount(values, minlength=1) > 0
        found, index = np.flatnonzero(present), (np.cumsum(present) - 1).take(values)
    else:
        found, index = np.unique(values, return_inverse=True)
    if (found != np.rint(found)).any() or (np.abs(found.astype(np.float64)) > 2 * LARGEST_CODE).any():
        raise UserError("{path} is not a class map: its values are not whole-number class codes.", path=path)
    codes = [int(code) for code in found]
    known.update(codes)
    if len(known) > MAX_CLASSES:
        raise UserError(
            "{path} is not a class map: it has more than {limit} different values.", path=path, limit=MAX_CLASSES
        )
    return codes, index


def count_classes(class_map: Raster, job: Job) -> tuple[Counter[int], dict[int, float]]:
    """Pixels and area by code."""
    areas, known = PixelAreas(class_map.grid), set[int]()
    pixels: Counter[int] = Counter()
    area: dict[int, float] = {}
    windows = class_map.grid.window.split(BLOCK)
    for (values, valid), window in zip(job.map(class_map.read_codes, windows), windows):
        codes, index = distinct_codes(values[valid], known, class_map.source.path)
        sums = np.bincount(index, areas.of_window(window)[valid]) if codes else ()
        for code, count, summed in zip(codes, map(int, np.bincount(index)), sums):
            pixels[code] += count
            area[code] = area.get(code, 0.0) + summed
    return pixels, area


def legend_of(codes: Sequence[int], styles: ClassStyles, job: Job) -> Legend:
    names = [tidy_name(styles.get(code, ("", ""))[0]) for code in codes]
    legend, order = build_legend(codes, job, names, {code: colour for code, (_, colour) in styles.items()})
    return legend.subset(order.tolist())
