"""A stratified random sample of a class map."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from osgeo import ogr

from ..assessment.counting.class_counts import BLOCK, count_classes, legend_of
from ..assessment.stratified import allocate, expected_margin
from ..data.design import ORDER_FIELD, REFERENCE_FIELD, SEAL_FIELD, STRATUM_FIELDS, UNSURE_FIELD, Frame, Stratum, seal
from ..engine.inputs import PathLike, RasterInput, files_of, open_class_map
from ..engine.planning import running
from ..io.crs import epsg_code
from ..io.rasters.raster import Raster
from ..io.rasters.result_tags import fixes_in, unchanged_code_in
from ..io.staging import Staging
from ..io.vectors.reading import holds_labelled_points
from ..io.vectors.writing import VectorWriter, point_style
from ..runtime.job import Feedback, Job
from ..runtime.limits import MAX_SAMPLE_POINTS, MAX_SEED
from ..runtime.messages import UserError, listing
from ..settings.base import checked_number
from .public import public

_TYPICAL_ACCURACY = 0.85
_FIELDS = {
    ORDER_FIELD: int,
    REFERENCE_FIELD: str,
    UNSURE_FIELD: int,
    **dict(zip(STRATUM_FIELDS, (int, str, int, float, int))),
    SEAL_FIELD: str,
}


class Design(NamedTuple):
    strata: list[Stratum]
    expected_margin: float


@public()
def sample(
    class_map: RasterInput,
    output: PathLike,
    *,
    count: int = 300,
    least_per_class: int = 20,
    seed: int = 0,
    feedback: Feedback | None = None,
) -> Design:
    """Draw random points in each class of a map. Once their field `reference` is filled in, `assess` uses them.

    Parameters
    ----------
    output : path
        The points to write, in random order: a .gpkg, .shp or .geojson file.
    count : int
        How many points in all. They are shared among the classes by area.
    least_per_class : int
        How many even a rare class gets, as far as `count` allows.
    seed : int
        The same seed gives the same points.

    Returns
    -------
    Design
        The `strata`, each with its `code`, `name`, `pixels`, `area` and `points`, and the `expected_margin` of the
        overall accuracy's 95% interval if that is 0.85.

    Raises
    ------
    UserError
        If the raster is no class map, `count` is too small for its classes, or `output` holds labelled points.
    Cancelled
        If `feedback` asks to stop.
    """
    count = checked_number("count", count, 2, MAX_SAMPLE_POINTS, whole=True)
    least = checked_number("least_per_class", least_per_class, 2, MAX_SAMPLE_POINTS, whole=True)
    generator = np.random.default_rng(checked_number("seed", seed, 0, MAX_SEED, whole=True))
    with running(feedback) as job:
        raster, styles = open_class_map(class_map, job)
        _refuse_to_lose_labels(output)
        with Staging(files_of(raster)) as staging, VectorWriter(staging, output) as writer:
            pixels, areas = count_classes(raster, job.part(0, 0.5))
            if not pixels:
                raise UserError("{path} holds only nodata.", path=raster.source.path)
            if count < 2 * len(pixels):
                raise UserError(
                    "The map has {classes} classes, so COUNT must be at least {least}.",
                    classes=len(pixels),
                    least=2 * len(pixels),
                )
            legend = legend_of(sorted(pixels), styles, job)
            if unchanged_code_in(raster.source.path) in pixels:
                # The interval of the changed area rests mostly on the points that could reveal missed change.
                least = min(least, max(2, count // (2 * len(pixels))))
            sizes = allocate(np.array([pixels[code] for code in legend.codes]), count, least)
            strata = [
                Stratum(code, name, pixels[code], float(areas[code]), size)
                for code, name, size in zip(legend.codes, legend.names, sizes.tolist())
            ]
            points, grid = list(_draw(raster, strata, generator, job.part(0.5, 1))), raster.grid.as_shown()
            writer.create(raster, ogr.wkbPoint, _FIELDS, job)
            fixes = fixes_in(raster.source.path)
            frame = Frame(len(points), grid.height, grid.width, epsg_code(grid.crs), tuple(grid.transform), fixes)
            for number, index in enumerate(map(int, generator.permutation(len(points))), 1):
                job.check()
                row, column, stratum = points[index]
                point = ogr.Geometry(ogr.wkbPoint)
                point.AddPoint_2D(*map(float, grid.to_world(np.array(row + 0.5), np.array(column + 0.5))))
                writer.add(point, number, None, None, *stratum, seal(stratum, number, (row, column), frame))
            writer.write_style(point_style())
        margin = expected_margin(np.array([stratum.area for stratum in strata]), sizes, _TYPICAL_ACCURACY)
        job.info("Points by class: {counts}.", counts=listing((f"{each.name} {each.points}" for each in strata), 30))
        job.info(
            "If the map is about 85% right, expect a margin of ± {margin} points at 95% confidence.",
            margin=f"{100 * margin:.1f}",
        )
    return Design(strata, margin)


def _refuse_to_lose_labels(path: PathLike) -> None:
    if holds_labelled_points(os.fspath(path)):
        raise UserError("{path} holds points that are labelled already. Choose another name.", path=path)


def _draw(
    raster: Raster, strata: list[Stratum], generator: np.random.Generator, job: Job
) -> Iterator[tuple[int, int, Stratum]]:
    """Each class's pixels are numbered block by block, and numbers are drawn, so no more than a block is held."""
    ranks = [np.sort(generator.choice(stratum.pixels, stratum.points, replace=False)) for stratum in strata]
    windows = raster.grid.window.split(BLOCK)
    for (codes, valid), window in zip(job.map(raster.read_codes, windows), windows):
        for index, stratum in enumerate(strata):
            places = np.flatnonzero(valid & (codes == stratum.code))
            here = np.searchsorted(ranks[index], len(places))
            for place in map(int, places[ranks[index][:here]]):
                yield window.top + place // window.shape[1], window.left + place % window.shape[1], stratum
            ranks[index] = ranks[index][here:] - len(places)
