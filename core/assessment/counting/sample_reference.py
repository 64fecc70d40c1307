"""The labelled points of a stratified sample, set against a map."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...data.cells import column_key
from ...data.class_values import class_key, tidy_name
from ...data.design import STRATUM_FIELDS, Draw
from ...data.sources import Layer
from ...data.tiles import Window
from ...data.unknown_labels import cleaned_labels
from ...io.crs import NO_CRS, metres_per_local_unit, refuse_sensor_view, spatial_reference
from ...io.rasters.legend_files import ClassStyles
from ...io.rasters.raster import Raster
from ...io.vectors.misplacement import refuse_bare_table, refuse_if_misplaced
from ...runtime.job import Job
from ...runtime.limits import MAX_CLASSES
from ...runtime.messages import UserError, listing
from ..stratified import UNKNOWN, Coverage, Ground, StratifiedSample
from .class_counts import distinct_codes
from .matching import ReferenceClass, match_classes
from .references import NO_OVERLAP, warn_of_unknown_labels
from .sample_losses import OTHER_GRID, SAME_GRID, MapSize, fills_map, ground_of, skipped_in_order
from .sample_places import area_beyond, locate

_CELL = 256
_MOST_UNKNOWN = 1 / 3  # of the area; past it, an estimate would be a guess


class Tally(NamedTuple):
    """Counts of points."""

    drawn: int
    gone: int
    moved: int
    unlabelled: int  # of those that are left
    off_map: int  # of the labelled ones


class PointPairs(NamedTuple):
    """By point that is compared with the map."""

    strata: np.ndarray
    mapped: np.ndarray  # codes
    true: np.ndarray
    unknown: list[tuple[int, int | None]]  # the stratum and the mapped code of each point that may hide an error
    coverage: Coverage
    tally: Tally
    is_sample: bool  # False if too little is left of it for any estimate
    is_cropped: bool  # whether the points that are gone are taken to lie off the map
    ground: Ground | None


class SampleReference:
    def __init__(self, layer: Layer, raster: Raster, job: Job) -> None:
        """`raster` is the map, or the image that it will be made of. `label` must follow."""
        self.title, self.files, self._layer = layer.title, tuple(layer.files), layer
        self.strata = sorted(set(layer.strata.values()))
        if column_key(layer.class_field) in STRATUM_FIELDS:
            raise UserError("“{name}” holds the map's own class. Choose the field “reference”.", name=layer.class_field)
        refuse_bare_table(layer)
        refuse_sensor_view(raster.grid, layer.crs, layer.title)
        for note in layer.notes:
            job.warn(note.template, **note.values)
        draws = [layer.draws.get(feature.id, Draw(0)) for feature in layer.features]
        index_of = {stratum: index for index, stratum in enumerate(self.strata)}
        self._strata = np.array([index_of[layer.strata[feature.id]] for feature in layer.features])
        self._order, self._places = (
            np.array([draw.sequence for draw in draws]),
            locate(layer, draws[0].frame, raster.grid),
        )
        self.fixes = draws[0].frame.fixes if draws[0].frame else 0
        self._copies = self._copies_of(draws)
        self._drawn = draws[0].frame.points if draws[0].frame else sum(stratum.points for stratum in self.strata)
        self._drawn = max(self._drawn, int(self._order.max()))
        self._check_places(raster, job)
        self.merged: dict[int, int] = {}
        self.styles: ClassStyles = {}

    def label(
        self, values: Sequence[Any], map_names: Mapping[int, str], job: Job, map_values: Mapping[Any, int] | None = None
    ) -> SampleReference:
        """Take each point's true class: a code of the sampled map, or a name."""
        names = {stratum.code: stratum.name for stratum in self.strata}
        cleaned = cleaned_labels(values, [*names.items(), *map_names.items()], map_values or ())
        keys = [class_key(value) for value in cleaned]
        spelled = {key: tidy_name(value) for key, value in zip(keys, cleaned) if key is not None}
        given = dict.fromkeys(tidy_name(value) for value in values if class_key(value) is not None)
        if not given:
            raise UserError(
                "No point of “{layer}” is labelled yet. Check them in the panel, or fill in “reference”.",
                layer=self.title,
            )
        if not 0 < len(spelled) <= MAX_CLASSES:
            raise UserError(
                "The labels of “{layer}” must be class codes or names, not {values}.",
                layer=self.title,
                values=listing(given),
            )
        warn_of_unknown_labels(values, cleaned, job)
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
        self._true, self._is_labelled = np.zeros(len(keys), np.int64), np.zeros(len(keys), bool)
        for copies in self._copies:
            alike = [each for each in copies if self._places.is_moved[each] == self._places.is_moved[copies[0]]]
            if len(answers := {code_of[keys[each]] for each in alike if keys[each] is not None}) == 1:
                self._true[copies[0]], self._is_labelled[copies[0]] = answers.pop(), True
        return self

    def read_map(self, class_map: Raster, job: Job) -> tuple[np.ndarray, np.ndarray]:
        """The map's codes, and whether it has one. One row is where the points were drawn, one where they are."""
        # The nudge settles a point that lies on the edge between two pixels of a finer map.
        places = np.concatenate([self._places.drawn, self._places.present]) + 1e-6
        codes, valid = np.zeros(len(places), np.int64), np.zeros(len(places), bool)
        inside = np.flatnonzero(class_map.grid.window.holds(*places.T))
        pixels = places[inside].astype(np.int64)
        cells = pixels // _CELL @ [1 << 32, 1]
        for cell in np.unique(cells):
            job.check()
            own, here = inside[cells == cell], pixels[cells == cell]
            corner = here.min(axis=0)
            values, has_data = class_map.read_codes(Window(*corner.tolist(), *(here.max(axis=0) + 1).tolist()))
            at = tuple((here - corner).T)
            valid[own] = has_data[at]
            found, index = distinct_codes(values[at][valid[own]], set(), class_map.source.path)
            codes[own[valid[own]]] = np.array(found, np.int64)[index]
        return codes.reshape(2, -1), valid.reshape(2, -1)

    def size_of(self, class_map: Raster, pixels: Mapping[int, int], area: float, job: Job) -> MapSize:
        frame = self._places.frame
        return MapSize(
            dict(pixels), area, area - (area_beyond(frame, class_map, self._layer.datums, job) if frame else 0)
        )

    def compare(self, codes: np.ndarray, valid: np.ndarray, size: MapSize | None = None) -> PointPairs:
        """Without `size` there is no `ground`, which only areas need."""
        is_moved, is_first = self._places.is_moved, np.zeros(len(self._strata), bool)
        is_first[[copies[0] for copies in self._copies]] = True
        if self._places.frame is None and size and size.pixels == {each.code: each.pixels for each in self.strata}:
            codes, valid, is_moved = self._on_their_own_map(codes, valid)
        is_lost = is_moved & (self._places.frame is None)  # Nobody knows where it was drawn.
        on_map = is_first & (valid[0] | is_lost)
        used = on_map & self._is_labelled & ~is_moved
        gone, off_map = self._drawn - int(is_first.sum()), is_first & ~on_map
        areas, tolerance = self._areas(size)
        drawn = np.array([stratum.points for stratum in self.strata])
        is_cropped = bool(
            size and 20 * off_map.sum() < gone and fills_map(areas, drawn, self._count(on_map), size, tolerance)
        )
        is_open, open_share = self._open_points(used, on_map, off_map, is_cropped)
        hidden = np.ceil(open_share * (drawn - self._count(is_first)) - 1e-9).astype(np.int64)
        seen = drawn if is_cropped else self._count(is_first) + hidden
        coverage = Coverage(areas, (self._count(on_map) + hidden) / seen, seen)
        unsure = self._count(is_open) + hidden
        weights = areas * coverage.shares
        unknown_area = weights @ (unsure / np.maximum(unsure + self._count(used), 1))
        is_sample = bool(used.any() and unknown_area <= _MOST_UNKNOWN * weights.sum())
        if not is_sample:
            used = is_first & valid[1] & self._is_labelled
        if not used.any():
            raise UserError(NO_OVERLAP)
        mapped = np.array([self.merged.get(code, code) for code in codes[0 if is_sample else 1].tolist()])
        # If each stratum is one class of this map, it is the sampled map, and a lost point's class is known too.
        pairs = {*zip(self._strata[on_map & ~is_lost].tolist(), mapped[on_map & ~is_lost].tolist())}
        class_of = dict(pairs) if len(dict(pairs)) == len(pairs) else {}
        lost = np.repeat(np.arange(len(areas)), hidden + self._count(is_open & is_lost)).tolist()
        unknown = [*zip(self._strata[is_open & ~is_lost].tolist(), mapped[is_open & ~is_lost].tolist())]
        frame = self._places.frame
        fills_frame = frame is not None and frame.window.area == sum(stratum.pixels for stratum in self.strata)
        counted = is_first & is_moved, is_first & ~self._is_labelled, off_map & self._is_labelled
        return PointPairs(
            self._strata[used],
            mapped[used],
            self._true[used],
            unknown + [(stratum, class_of.get(stratum)) for stratum in lost],
            coverage,
            Tally(self._drawn, gone, *(int(each.sum()) for each in counted)),
            is_sample,
            is_cropped,
            ground_of(coverage, size, fills_frame, tolerance) if size and is_sample else None,
        )

    def as_sample(self, pairs: PointPairs, codes: Sequence[int]) -> StratifiedSample:
        """`codes` are those of the pairs, and any others."""
        index: dict[int | None, int] = {code: place for place, code in enumerate(codes)}
        rows = [*zip(pairs.strata.tolist(), pairs.mapped.tolist(), pairs.true.tolist())]
        rows += [(stratum, code, None) for stratum, code in pairs.unknown]
        strata, mapped, true = np.array([(own, *(index.get(code, UNKNOWN) for code in both)) for own, *both in rows]).T
        coverage, pixels = pairs.coverage, np.array([stratum.pixels for stratum in self.strata])
        partial = coverage if (coverage.shares < 1).any() else None
        return StratifiedSample(strata, mapped, true, len(codes), coverage.areas * coverage.shares, pixels, partial)

    def _count(self, points: np.ndarray) -> np.ndarray:
        return np.bincount(self._strata[points], minlength=len(self.strata))

    def _copies_of(self, draws: Sequence[Draw]) -> list[list[int]]:
        """The features of each point that was drawn, beginning with one that has not moved."""
        groups: dict[Any, list[int]] = defaultdict(list)
        for index in map(int, np.argsort(self._places.is_moved, kind="stable")):
            groups[draws[index].sequence or self._layer.features[index].wkb].append(index)
        present = Counter(self.strata[self._strata[copies[0]]] for copies in groups.values())
        if (
            len({stratum.code for stratum in self.strata}) < len(self.strata)
            or len({draw.frame for draw in draws}) > 1
            or any(count > stratum.points for stratum, count in present.items())
            or any(len({(self._strata[each], draws[each]) for each in copies}) > 1 for copies in groups.values())
        ):
            raise UserError(
                "“{layer}” holds points of several samples, or copies of points. Assess one sample at a time.",
                layer=self.title,
            )
        for copies in groups.values() if self._places.frame is None else ():
            unmoved = [each for each in copies if not self._places.is_moved[each]]
            if len(unmoved) > 1 and np.ptp(self._places.present[unmoved], axis=0).max() > 0.5:
                self._places.is_moved[copies] = True  # Any of them may be the one that was drawn.
        return list(groups.values())

    def _check_places(self, raster: Raster, job: Job) -> None:
        places, layer, grid = self._places, self._layer, raster.grid
        if not grid.window.holds(*places.present.T).any():
            if places.is_single.any():
                refuse_if_misplaced(layer, raster)
            if places.is_moved.all():
                raise UserError(
                    "No feature of “{layer}” is a point where one was drawn. Use the points as they were, and check "
                    "their CRS.",
                    layer=self.title,
                )
            raise UserError(NO_OVERLAP)
        is_unplaced = spatial_reference(layer.crs) is None and places.frame is None
        if (is_unplaced or spatial_reference(grid.crs) is None) and not metres_per_local_unit(grid.crs):
            job.warn(NO_CRS, layer=self.title)
        if copies := len(layer.features) - len(self._copies):
            job.warn(
                "Copies of points in “{layer}”: {count}. Each point counts once, and as unlabelled if its copies "
                "disagree.",
                layer=self.title,
                count=copies,
            )
        if places.reshaped:
            job.warn(
                "Features of “{layer}” that are no longer points: {count}. Each counts as the point at its centre, so "
                "its label must be that point's.",
                layer=self.title,
                count=places.reshaped,
            )

    def _on_their_own_map(self, codes: np.ndarray, valid: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For points without a frame: each was drawn at the centre of a pixel of its stratum."""
        places, own = self._places, np.array([stratum.code for stratum in self.strata])[self._strata]
        is_blurred = (places.blur >= 0.5).any(axis=1)
        is_astray, is_off_centre = valid[0] & (codes[0] != own) & ~is_blurred, valid[0] & places.is_off_centre
        if valid[0].mean() > 0.9:  # Otherwise the map has the same classes, but lies elsewhere.
            codes, valid = np.where(is_blurred, own, codes), valid | is_blurred
        # A shift by whole pixels shows only in the few points that it takes out of their class.
        if (is_astray & ~is_off_centre).sum() > max(is_off_centre.sum(), 1):
            return codes, valid, np.ones(len(own), bool)
        return codes, valid, places.is_moved | is_astray | is_off_centre

    def _areas(self, size: MapSize | None) -> tuple[np.ndarray, float]:
        """Of the strata, without a spreadsheet's rounding, and how closely the map's can be expected to agree."""
        areas = np.array([stratum.area for stratum in self.strata])
        if size and size.area:
            exact = np.array([stratum.pixels for stratum in self.strata]) * (size.area / sum(size.pixels.values()))
            if self._places.frame is None and (np.abs(areas - exact) <= np.minimum(0.501, 0.2 * exact)).all():
                return exact, SAME_GRID
            if np.allclose(areas, exact, SAME_GRID / 2, 0):
                return areas, SAME_GRID
        return areas, OTHER_GRID

    def _open_points(
        self, used: np.ndarray, on_map: np.ndarray, off_map: np.ndarray, is_cropped: bool
    ) -> tuple[np.ndarray, float]:
        """The points that stay in the sample without an answer, and the share of those that are gone which do."""
        if not self._order.all():
            return on_map & ~used, float(not is_cropped)
        order, turns = self._order - 1, np.arange(self._drawn)
        is_gone = ~np.isin(turns, order)
        counts = ~np.isin(turns, order[off_map]) & ~(is_gone & is_cropped)
        is_open = counts & ~np.isin(turns, order[used])
        is_open[counts] &= ~skipped_in_order(is_open[counts])
        return on_map & is_open[order], float(is_open[is_gone].mean()) if is_gone.any() else 0.0
