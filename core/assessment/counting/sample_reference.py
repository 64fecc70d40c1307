"""The labelled points of a stratified sample, set against a map."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...data.class_values import class_key, tidy_name
from ...data.design import STRATUM_FIELDS
from ...data.legend import LARGEST_CODE
from ...data.sources import Layer
from ...data.tiles import Window
from ...io.rasters.legend_files import ClassStyles
from ...io.rasters.raster import Raster
from ...io.vectors.misplacement import refuse_if_misplaced
from ...io.vectors.shapes import place_shapes
from ...runtime.job import Job
from ...runtime.limits import MAX_CLASSES
from ...runtime.messages import UserError, listing
from ..stratified import StratifiedSample
from .class_counts import distinct_codes
from .matching import ReferenceClass, match_classes
from .references import NO_OVERLAP

_CELL = 256


class PointPairs(NamedTuple):
    """By labelled point on the map."""

    strata: np.ndarray
    mapped: np.ndarray  # codes
    true: np.ndarray
    areas: np.ndarray  # by stratum, as far as the map covers it
    on_nodata: int


class SampleReference:
    def __init__(self, layer: Layer, raster: Raster, job: Job) -> None:
        """`raster` is the map, or the image that it will be made of. `label` must follow."""
        self.title, self.files, self._layer = layer.title, tuple(layer.files), layer
        self.strata = sorted(set(layer.strata.values()))
        present = Counter(layer.strata.values())
        if len({stratum.code for stratum in self.strata}) < len(self.strata) or any(
            present[each] > each.points for each in present
        ):
            raise UserError(
                "“{layer}” holds points of several samples, or copies of points. Assess one sample at a time.",
                layer=layer.title,
            )
        if layer.class_field.lower() in STRATUM_FIELDS:
            raise UserError("“{name}” holds the map's own class. Choose the field “reference”.", name=layer.class_field)
        shapes = place_shapes(layer, np.zeros(len(layer.features), int), raster.grid, job)
        if not shapes:
            refuse_if_misplaced(layer, raster)
            raise UserError(NO_OVERLAP)
        corners = {shape.feature_id: shape.window[:2] for shape in shapes}
        self._positions = np.array([corners.get(feature.id, (-1, -1)) for feature in layer.features])
        index_of = {stratum: index for index, stratum in enumerate(self.strata)}
        self._strata = np.array([index_of[layer.strata[feature.id]] for feature in layer.features])
        self.merged: dict[int, int] = {}
        self.styles: ClassStyles = {}

    def label(
        self, values: Sequence[Any], map_names: Mapping[int, str], job: Job, map_values: Mapping[Any, int] | None = None
    ) -> SampleReference:
        """Take each point's true class: a code of the sampled map, or a name."""
        keys = [class_key(value) for value in values]
        spelled = {key: tidy_name(value) for key, value in zip(keys, values) if key is not None}
        if not spelled:
            raise UserError(
                "No point of “{layer}” is labelled yet. Check them in the panel, or fill in “reference”.",
                layer=self.title,
            )
        if len(spelled) > MAX_CLASSES or any(
            isinstance(key, float) or (isinstance(key, int) and abs(key) > LARGEST_CODE) for key in spelled
        ):
            raise UserError(
                "The labels of “{layer}” must be class codes or names, not {values}.",
                layer=self.title,
                values=listing(spelled.values()),
            )
        names = {stratum.code: stratum.name for stratum in self.strata}
        codes = {class_key(name): code for code, name in names.items()}
        classes = [
            ReferenceClass(key, names.get(key, str(key)), key)
            if isinstance(key, int)
            else ReferenceClass(codes.get(key), text, text)
            for key, text in spelled.items()
        ]
        matched, self.merged = match_classes(classes, map_names, job, map_values)
        self.styles = {code: (each.name, "") for code, each in zip(matched, classes)}
        code_of: dict[Any, int] = dict(zip(spelled, matched))
        self._true, self._is_labelled = (
            np.array([code_of.get(key, 0) for key in keys]),
            np.array([key is not None for key in keys]),
        )
        return self

    @property
    def unlabelled(self) -> int:
        """Points that were removed or filtered out count too."""
        return sum(stratum.points for stratum in self.strata) - int(self._is_labelled.sum())

    def read_map(self, class_map: Raster, job: Job) -> tuple[np.ndarray, np.ndarray]:
        """The map's code at each point, and whether it has one."""
        codes, valid = np.zeros(len(self._positions), np.int64), np.zeros(len(self._positions), bool)
        inside = np.flatnonzero(self._positions[:, 0] >= 0)
        cells = self._positions[inside] // _CELL @ [1 << 32, 1]
        for cell in np.unique(cells):
            job.check()
            own = inside[cells == cell]
            corner = self._positions[own].min(axis=0)
            values, has_data = class_map.read_codes(
                Window(*corner.tolist(), *(self._positions[own].max(axis=0) + 1).tolist())
            )
            at = tuple((self._positions[own] - corner).T)
            valid[own] = has_data[at]
            found, index = distinct_codes(values[at][valid[own]], set(), class_map.source.path)
            codes[own[valid[own]]] = np.array(found, np.int64)[index]
        return codes, valid

    def compare(self, codes: np.ndarray, valid: np.ndarray) -> PointPairs:
        used = valid & self._is_labelled
        if not used.any():
            raise UserError(NO_OVERLAP)
        # A later map may cover less; the points tell how much of each stratum.
        covered = np.bincount(self._strata, valid) / np.bincount(self._strata)
        mapped = np.array([self.merged.get(code, code) for code in codes[used].tolist()])
        areas = covered * [stratum.area for stratum in self.strata]
        return PointPairs(self._strata[used], mapped, self._true[used], areas, int((self._is_labelled & ~valid).sum()))

    def as_sample(self, pairs: PointPairs, codes: Sequence[int]) -> StratifiedSample:
        """`codes` are sorted, and hold those of the pairs."""
        mapped, true = np.searchsorted(codes, pairs.mapped), np.searchsorted(codes, pairs.true)
        pixels = np.array([stratum.pixels for stratum in self.strata])
        return StratifiedSample(pairs.strata, mapped, true, len(codes), pairs.areas, pixels)
