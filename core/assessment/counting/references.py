"""What a map is assessed against, read as the map's own codes on its grid."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...data.class_values import class_key, tidy_name
from ...data.samples import warn_of_contested_pixels
from ...data.sources import Layer
from ...data.tiles import Window
from ...data.unknown_labels import cleaned_labels
from ...io.rasters.aligned import AlignedRaster
from ...io.rasters.legend_files import ClassStyles
from ...io.rasters.raster import Raster
from ...io.rasters.result_tags import uncropped_in
from ...io.vectors.burning import ShapeBurner
from ...io.vectors.misplacement import refuse_if_misplaced
from ...io.vectors.shapes import classes_of, fingerprints_of, place_shapes
from ...runtime.job import Job
from ...runtime.messages import UserError, listing, phrase
from ..summary import DRAWN, POINTS, RASTER
from .class_counts import BLOCK, count_classes
from .matching import ReferenceClass, match_classes

NO_OVERLAP = phrase(
    "The reference does not overlap the map's data. Check that both cover the same place, and their CRSs."
)

Blocks = Iterator[tuple[Window, np.ndarray, np.ndarray]]  # (window, codes, where they are valid)


def warn_of_unknown_labels(given: Sequence[Any], cleaned: Sequence[Any], job: Job) -> None:
    dropped = [tidy_name(old) for old, new in zip(given, cleaned) if new is None and class_key(old) is not None]
    if dropped:
        job.warn(
            "Labels that mean “cannot tell”, or that no class of the map can have, are read as missing: {count} "
            "({labels}).",
            count=len(dropped),
            labels=listing(sorted(set(dropped)), 30),
        )


def _without_unknown_labels(
    layer: Layer, map_names: Mapping[int, str], map_values: Mapping[Any, int], job: Job
) -> Layer:
    """Only text without a name beside it is judged, since a map without a legend may hold any code."""
    given = [feature.value for feature in layer.features]
    cleaned = cleaned_labels(given, map_names.items(), map_values)
    cleaned = [
        new if isinstance(class_key(each.value), str) and not each.name else each.value
        for each, new in zip(layer.features, cleaned)
    ]
    warn_of_unknown_labels(given, cleaned, job)
    return replace(layer, features=[each._replace(value=value) for each, value in zip(layer.features, cleaned)])


class VectorReference:
    def __init__(
        self,
        layer: Layer,
        raster: Raster,
        map_names: Mapping[int, str],
        job: Job,
        map_values: Mapping[Any, int] | None = None,
    ) -> None:
        """`raster` is the map, or the image that it will be made of."""
        self.title, self.files, self._job = layer.title, tuple(layer.files), job
        layer = _without_unknown_labels(layer, map_names, map_values or {}, job)
        legend, labels = classes_of(layer, job)
        shapes = place_shapes(layer, labels, raster.grid, job)
        if not shapes:
            refuse_if_misplaced(layer, raster)
            raise UserError(NO_OVERLAP)
        self.burner = ShapeBurner(shapes, raster.grid)
        self.evidence = DRAWN if any(shape.geometry.GetDimension() for shape in shapes) else POINTS
        trained_on = replace(raster.grid, transform=uncropped_in(raster.source.path) or raster.grid.transform)
        self.fingerprints = fingerprints_of(shapes, trained_on)
        values = {label: feature.value for label, feature in zip(labels.tolist(), layer.features)}
        classes = [
            ReferenceClass(code if class_key(values[label]) == code else None, name, values[label])
            for label, (code, name) in enumerate(zip(legend.codes, legend.names))
        ]
        self._codes, self.merged = match_classes(classes, map_names, job, map_values)
        self.styles: ClassStyles = dict(zip(self._codes, zip(legend.names, legend.colours)))

    def blocks(self) -> Blocks:
        contested = 0
        for cell in self.burner:
            contested += cell.contested
            yield cell.window, np.array(self._codes)[cell.labels], cell.labels >= 0
        warn_of_contested_pixels(contested, self._job)


class RasterReference:
    evidence = RASTER

    def __init__(
        self, raster: Raster, styles: ClassStyles, class_map: Raster, map_names: Mapping[int, str], job: Job
    ) -> None:
        self.title, self.files = raster.source.path, raster.files
        self._aligned = AlignedRaster(raster, class_map.grid, job)
        self._renumbering: dict[int, int] = {}
        self.merged: dict[int, int] = {}
        if any(name for name, _ in styles.values()):
            present = sorted(count_classes(raster, job.part(0, 0))[0])
            classes = [ReferenceClass(code, styles.get(code, ("", ""))[0] or str(code)) for code in present]
            codes, self.merged = match_classes(classes, map_names, job) if classes else ([], {})
            self._renumbering = {old: new for old, new in zip(present, codes) if old != new}
            styles = {new: styles[old] for old, new in zip(present, codes) if old in styles}
        self.styles = styles

    def blocks(self) -> Blocks:
        for window in self._aligned.grid.window.split(BLOCK):
            stored, valid = self._aligned.read_codes(window)
            codes = stored.astype(np.float64) if self._renumbering else stored
            for old, new in self._renumbering.items():
                codes[stored == old] = new
            yield window, codes, valid
