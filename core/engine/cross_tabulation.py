"""Counting a class map's areas, and its confusion matrix against a reference, block by block."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ..assessment.confusion import Confusion
from ..assessment.summary import Assessment
from ..data.class_values import class_key
from ..data.colours import default_colour
from ..data.image import Grid
from ..data.legend import LARGEST_CODE
from ..data.samples import warn_of_contested_pixels
from ..data.sources import Layer
from ..data.tiles import Window
from ..io.aligned import AlignedRaster
from ..io.areas import PixelAreas
from ..io.burning import ShapeBurner
from ..io.legend_files import ClassStyles
from ..io.raster import Raster
from ..io.vector import labelled_shapes
from ..runtime.job import Job
from ..runtime.limits import MAX_CLASSES
from ..runtime.messages import UserError, listing, phrase

BLOCK = 1024
# Stands in for the code of a named class that the map does not have.
_FIRST_UNKNOWN_CODE = LARGEST_CODE + 2
_NO_OVERLAP = phrase(
    "The reference does not overlap the map's data. Check that both cover the same place, and their CRSs."
)

Blocks = Iterator[tuple[Window, np.ndarray, np.ndarray]]  # (window, codes, where they are valid)


class VectorReference:
    def __init__(self, layer: Layer, grid: Grid, map_names: dict[int, str], job: Job) -> None:
        """Text classes are matched to `map_names`."""
        self.title, self.files, self._job = layer.title, tuple(layer.files), job
        legend, shapes = labelled_shapes(layer, grid, job)
        if not shapes:
            raise UserError(_NO_OVERLAP)
        self.burner = ShapeBurner(shapes, grid)
        is_text = any(isinstance(class_key(feature.value), str) for feature in layer.features)
        self._codes = _codes_by_name(legend.names, map_names, job) if is_text else list(legend.codes)
        self.styles: ClassStyles = dict(zip(self._codes, zip(legend.names, legend.colours)))

    def blocks(self) -> Blocks:
        contested = 0
        for cell in self.burner:
            contested += cell.contested
            yield cell.window, np.array(self._codes)[cell.labels], cell.labels >= 0
        warn_of_contested_pixels(contested, self._job)


class RasterReference:
    def __init__(self, raster: Raster, styles: ClassStyles, grid: Grid, job: Job) -> None:
        self.title, self.files, self.styles = raster.source.path, raster.files, styles
        self._aligned = AlignedRaster(raster, grid, job)

    def blocks(self) -> Blocks:
        return ((window, *self._aligned.read_codes(window)) for window in self._aligned.grid.window.split(BLOCK))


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


def assess_map(
    class_map: Raster, styles: ClassStyles, reference: VectorReference | RasterReference, job: Job
) -> Assessment:
    pixels, areas = count_classes(class_map, job.part(0, 0.5))
    pairs, on_nodata = _count_pairs(class_map, reference, job)
    if on_nodata:
        job.info("Reference pixels left out because the map has no data there: {count}.", count=on_nodata)
    codes = sorted({*pixels, *(code for _, code in pairs)})
    if 0 in codes and 0 not in pixels and 0 not in styles and isinstance(reference, RasterReference):
        job.warn("The reference has a class 0 that the map lacks. If 0 means unlabelled, set it as nodata.")
    described = [(*styles.get(code, ("", "")), *reference.styles.get(code, ("", ""))) for code in codes]
    return Assessment(
        codes=[code if code < _FIRST_UNKNOWN_CODE else None for code in codes],
        names=[
            own if own not in ("", str(code)) else other or str(code)
            for code, (own, _, other, _) in zip(codes, described)
        ],
        colours=[
            colour or default_colour(own or other, code) for code, (own, colour, other, _) in zip(codes, described)
        ],
        confusion=Confusion(np.array([[pairs[mapped, true] for true in codes] for mapped in codes], np.int64)),
        mapped_pixels=np.array([pixels[code] for code in codes]),
        mapped_areas=np.array([areas.get(code, 0.0) for code in codes]),
        in_metres=PixelAreas(class_map.grid).in_metres,
        nodata_pixels=class_map.grid.window.area - sum(pixels.values()),
        reference_on_nodata=on_nodata,
    )


def _count_pairs(
    class_map: Raster, reference: VectorReference | RasterReference, job: Job
) -> tuple[Counter[tuple[int, int]], int]:
    pairs: Counter[tuple[int, int]] = Counter()
    on_nodata, known = 0, set[int]()
    for window, truth, labelled in reference.blocks():
        job.check()
        if not labelled.any():
            continue
        values, valid = class_map.read_codes(window)
        on_nodata += int((labelled & ~valid).sum())
        mapped_codes, mapped = distinct_codes(values[labelled & valid], set(), class_map.source.path)
        true_codes, true = distinct_codes(truth[labelled & valid], known, reference.title)
        counts = np.bincount(mapped * len(true_codes) + true)
        for pair in map(int, np.flatnonzero(counts)):
            pairs[mapped_codes[pair // len(true_codes)], true_codes[pair % len(true_codes)]] += int(counts[pair])
    if not pairs:
        raise UserError(_NO_OVERLAP)
    return pairs, on_nodata


def _codes_by_name(names: tuple[str, ...], map_names: dict[int, str], job: Job) -> list[int]:
    code_of = {class_key(name): code for code, name in map_names.items() if name}
    unknown = [name for name in names if class_key(name) not in code_of]
    if len(unknown) == len(names):
        raise UserError(
            "None of the reference's class names ({names}) is a class name of the map. "
            "Choose a field that holds the map's codes, or name the classes in the map's style.",
            names=listing(names),
        )
    if unknown:
        job.warn(
            "The map has no class with these reference names, so they count as errors: {names}.", names=listing(unknown)
        )
    return [code_of.get(class_key(name), _FIRST_UNKNOWN_CODE + index) for index, name in enumerate(names)]
