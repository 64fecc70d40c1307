"""A class map's confusion matrix against a reference, block by block."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Union

import numpy as np

from ...data.colours import default_colour
from ...data.sources import Layer
from ...io.rasters.areas import PixelAreas
from ...io.rasters.legend_files import ClassStyles
from ...io.rasters.raster import Raster
from ...io.rasters.result_tags import fixes_in, unchanged_code_in
from ...runtime.job import Job
from ...runtime.messages import UserError, listing
from ..confusion import Confusion
from ..stratified import StratifiedSample
from ..summary import ALTERED, SAMPLE, Assessment
from .class_counts import count_classes, distinct_codes
from .matching import FIRST_UNKNOWN_CODE
from .references import NO_OVERLAP, RasterReference, VectorReference
from .sample_caveats import caveats_of
from .sample_reference import PointPairs, SampleReference

Reference = Union[VectorReference, RasterReference, SampleReference]


def layer_reference(
    layer: Layer, raster: Raster, map_names: Mapping[int, str], job: Job, map_values: Mapping[Any, int] | None = None
) -> VectorReference | SampleReference:
    if not layer.strata:
        return VectorReference(layer, raster, map_names, job, map_values)
    return SampleReference(layer, raster, job).label(
        [each.value for each in layer.features], map_names, job, map_values
    )


def assess_map(class_map: Raster, styles: ClassStyles, reference: Reference, job: Job) -> Assessment:
    pixels, areas = count_classes(class_map, job.part(0, 0.5))
    if isinstance(reference, SampleReference):
        size = reference.size_of(class_map, pixels, sum(areas.values()), job.part(0.5, 1))
        points = reference.compare(*reference.read_map(class_map, job), size)
        pairs, on_nodata = Counter(zip(points.mapped.tolist(), points.true.tolist())), points.tally.off_map
    else:
        pairs, on_nodata = _count_pairs(class_map, reference, job)
    for old, new in reference.merged.items():
        if old != new and old in pixels:
            pixels[new], areas[new] = pixels[new] + pixels.pop(old), areas.get(new, 0.0) + areas.pop(old)
    if on_nodata:
        job.info("Reference pixels left out because the map has no data there: {count}.", count=on_nodata)
    codes = sorted({*pixels, *(code for _, code in pairs)})
    if 0 in codes and 0 not in pixels and 0 not in styles and isinstance(reference, RasterReference):
        job.warn("The reference has a class 0 that the map lacks. If 0 means unlabelled, set it as nodata.")
    described = [(*styles.get(code, ("", "")), *reference.styles.get(code, ("", ""))) for code in codes]
    names = [
        own if own not in ("", str(code)) else other or str(code) for code, (own, _, other, _) in zip(codes, described)
    ]
    _warn_of_unmatched(dict(zip(codes, names)), set(pixels), {code for _, code in pairs}, job)
    assessment = Assessment(
        codes=[code if code < FIRST_UNKNOWN_CODE else None for code in codes],
        names=names,
        colours=[
            colour or default_colour(own or other, code) for code, (own, colour, other, _) in zip(codes, described)
        ],
        confusion=Confusion(np.array([[pairs[mapped, true] for true in codes] for mapped in codes], np.int64)),
        mapped_pixels=np.array([pixels[code] for code in codes]),
        mapped_areas=np.array([areas.get(code, 0.0) for code in codes]),
        in_metres=PixelAreas(class_map.grid).in_metres,
        nodata_pixels=class_map.grid.window.area - sum(pixels.values()),
        reference_on_nodata=on_nodata,
        unchanged_code=unchanged_code_in(class_map.source.path),
    )
    if isinstance(reference, SampleReference):
        fixed_since = fixes_in(class_map.source.path) not in (0, reference.fixes)
        return _with_design(
            assessment, points, reference.as_sample(points, codes) if points.is_sample else None, fixed_since, job
        )
    return replace(assessment, evidence=reference.evidence)


def _with_design(
    plain: Assessment, points: PointPairs, sample: StratifiedSample | None, fixed_since: bool, job: Job
) -> Assessment:
    caveats = list(caveats_of(points, sample, fixed_since))
    for caveat in caveats:
        job.warn(caveat.template, **caveat.values)
    return replace(
        plain,
        confusion=replace(plain.confusion, shares=sample.shares() if sample else None),
        evidence=SAMPLE if sample else ALTERED,
        sample=sample,
        ground=points.ground,
        unlabelled_points=points.tally.unlabelled + points.tally.gone,
        removed_points=points.tally.gone,
        moved_points=points.tally.moved,
        caveats=caveats,
    )


def _warn_of_unmatched(names: dict[int, str], mapped: set[int], true: set[int], job: Job) -> None:
    if absent := [names[code] for code in sorted(true - mapped) if code < FIRST_UNKNOWN_CODE]:
        job.warn(
            "These classes of the reference are nowhere on the map, so they count as errors: {names}.",
            names=listing(absent, 50),
        )
    if untested := [names[code] for code in sorted(mapped - true)]:
        job.warn("These classes of the map are nowhere in the reference: {names}.", names=listing(untested, 50))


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
            code = mapped_codes[pair // len(true_codes)]
            pairs[reference.merged.get(code, code), true_codes[pair % len(true_codes)]] += int(counts[pair])
    if not pairs:
        raise UserError(NO_OVERLAP)
    return pairs, on_nodata
