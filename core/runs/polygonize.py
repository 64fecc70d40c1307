"""A class map as polygons."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from ..assessment.counting.class_counts import BLOCK, count_classes, legend_of
from ..data.class_values import class_key
from ..data.image import Grid
from ..data.legend import Legend
from ..data.tiles import Window
from ..engine.inputs import PathLike, RasterInput, files_of, open_class_map
from ..engine.planning import running
from ..io.file_errors import CANNOT_WRITE
from ..io.gdal_errors import cancellable, failures_as, opened
from ..io.rasters.areas import PixelAreas
from ..io.rasters.legend_files import ClassStyles
from ..io.rasters.raster import Raster
from ..io.rasters.result_tags import unchanged_code_in
from ..io.staging import Staging
from ..io.vectors.writing import VectorWriter, polygon_style
from ..results.maps import glimpse, named_classes
from ..results.polygons.coverage import Patch
from ..results.polygons.simplifying import Simplifier, simplified
from ..runtime.job import Feedback, Job
from ..runtime.limits import MAX_MINIMUM_AREA, MAX_SIMPLIFY
from ..runtime.messages import UserError, listing
from ..settings.base import checked_number
from .public import public

_GROWTH = 8  # of the least size from one pass of the sieve to the next
_MOST_REPEATS = 10


@public()
def polygonize(
    class_map: RasterInput,
    output: PathLike,
    *,
    minimum_area: float = 0,
    classes: str | Sequence[int | str] = (),
    simplify: float = 0,
    coverage_simplifier: Simplifier | None = None,
    feedback: Feedback | None = None,
) -> int:
    """Write each patch of a class map as a styled polygon, with the fields `code`, `name` and `area_m2`.

    Parameters
    ----------
    output : path
        The .gpkg, .shp or .geojson file to write.
    minimum_area : float
        In square metres. A smaller patch joins its largest neighbour, so that no gap is left.
    classes : str or sequence, optional
        Write only these classes: codes or names, in a list or separated by commas.
    simplify : float
        A tolerance in metres, such as 1.5 pixels. Shared edges are simplified once, so that no gap or overlap opens,
        and each class keeps its area within 1%. 0 follows the pixels.
    coverage_simplifier : callable, optional
        GEOS's coverage simplifier, as a function of a collection's WKB and a tolerance that returns WKB.
        It proposes the vertices to keep. The same guarantees hold without it.

    Returns
    -------
    int
        The number of polygons.

    Raises
    ------
    UserError
        If the raster is no class map or lacks one of `classes`, or the output cannot be used. Nothing is written then.
    Cancelled
        If `feedback` asks to stop.
    """
    minimum_area = checked_number("minimum_area", minimum_area, 0, MAX_MINIMUM_AREA)
    simplify = checked_number("simplify", simplify, 0, MAX_SIMPLIFY)
    with running(feedback) as job:
        raster, styles = open_class_map(class_map, job)
        if glimpse(raster, styles)[1]:  # So may a speckled map of many clusters, which earlier releases took.
            job.warn("{path} looks like a photo. If it is one, classify it first.", path=raster.source.path)
        areas, grid = PixelAreas(raster.grid), raster.grid.as_shown()
        if minimum_area and not areas.in_metres:
            raise UserError(
                "{path} has no CRS, so its square metres are unknown. Assign one, or set MINIMUM_AREA to 0.",
                path=raster.source.path,
            )
        if simplify and not areas.in_metres:
            raise UserError(
                "{path} has no CRS, so its metres are unknown. Assign one, or set SIMPLIFY to 0.",
                path=raster.source.path,
            )
        if not areas.in_metres:
            job.warn("{path} has no CRS, so area_m2 is left empty.", path=raster.source.path)
        with Staging(files_of(raster)) as staging, VectorWriter(staging, output) as writer:
            legend = legend_of(sorted(count_classes(raster, job.part(0, 0.05))[0]), styles, job)
            wanted = _codes_of(classes, legend, styles)
            least = math.ceil(minimum_area / areas.pixel_size() ** 2 - 1e-6) if minimum_area else 0
            patches = _trace(
                raster, legend, min(least, grid.window.area, 2**31 - 1), writer.scratch, job.part(0.05, 0.6)
            )
            writer.create(raster, ogr.wkbPolygon, {"code": int, "name": str, "area_m2": float}, job)
            total, count, small = patches.GetLayer(0).GetFeatureCount(), 0, 0
            shapes = _shapes_of(patches.GetLayer(0), grid)
            if simplify and total:
                shapes = simplified(shapes, grid, simplify, coverage_simplifier, job.part(0.6, 0.8))
            for done, (shape, label, pixels) in enumerate(shapes):
                job.part(0.8, 1).progress(done / total)
                if wanted and legend.codes[label] not in wanted:
                    continue
                count += 1
                size = shape.GetArea() / grid.pixel_area if simplify else pixels
                row, column = map(int, grid.to_pixel(*shape.Centroid().GetPoint_2D()))
                area = size * float(areas.of_window(Window(row, column, row + 1, column + 1))[0, 0])
                writer.add(shape, legend.codes[label], legend.names[label], area if areas.in_metres else None)
                small += pixels < least
            del patches
            listed = [label for label, code in enumerate(legend.codes) if code in wanted or not wanted]
            writer.write_style(polygon_style(legend.subset(listed), "code", unchanged_code_in(raster.source.path)))
        if small:
            job.warn("Polygons under the minimum area, kept because no larger one touches them: {count}.", count=small)
    return count


def _shapes_of(layer: Any, grid: Grid) -> Iterator[Patch]:
    for feature in layer:
        shape = feature.GetGeometryRef().Clone()
        yield Patch(shape, feature.GetField(0) - 1, round(shape.GetArea() / grid.pixel_area))


def _codes_of(classes: str | Sequence[int | str], legend: Legend, styles: ClassStyles) -> set[int]:
    """A class with a name is known even where no pixel has it. A name may hold a comma."""
    known = {**dict.fromkeys(legend.codes, ""), **named_classes(styles)}
    names = {class_key(name) for name in known.values() if name}
    if isinstance(classes, str):
        classes = _split(classes, names)
    given = classes if isinstance(classes, Iterable) else [classes]
    keys = [key for key in map(class_key, given) if key is not None]
    if unknown := [key for key in keys if key not in known and key not in names]:
        raise UserError(
            "The map has no class {names}. Its classes are: {known}.",
            names=listing(unknown),
            known=listing(f"{code} {name}".strip() for code, name in sorted(known.items())),
        )
    return {code for code, name in known.items() if code in keys or class_key(name) in set(keys) - set(known)}


def _split(text: str, names: set[Any]) -> list[str]:
    """At each comma that is not part of a name."""
    pieces, found = text.split(","), []
    longest = 1 + max((str(name).count(",") for name in names), default=0)
    while pieces:
        length = next((n for n in range(longest, 1, -1) if class_key(",".join(pieces[:n])) in names), 1)
        found.append(",".join(pieces[:length]))
        del pieces[:length]
    return found


def _trace(raster: Raster, legend: Legend, least: int, scratch: Path, job: Job) -> Any:
    """A temporary layer of the patches, with their labels from 1. GDAL goes line by line, so there are no seams."""
    grid = raster.grid.as_shown()
    with failures_as(CANNOT_WRITE, scratch.parent):
        labels = opened(
            gdal.GetDriverByName("GTiff").Create(
                str(scratch / ".labels.tif"), grid.width, grid.height, 1, gdal.GDT_Byte, ["BIGTIFF=IF_SAFER"]
            )
        )
        labels.SetGeoTransform(grid.transform)
        band = labels.GetRasterBand(1)
        band.SetNoDataValue(0)
        for window in grid.window.split(BLOCK):
            job.check()
            codes, valid = raster.read_codes(window)
            band.WriteArray(
                np.where(valid, np.searchsorted(legend.codes, codes) + 1, 0).astype(np.uint8), window.left, window.top
            )
            band.FlushCache()
    # GDAL merges a patch only into one that is large enough already, so the smallest go first.
    sizes = [_GROWTH**power for power in range(1, 11) if _GROWTH**power < least] + [least] * _MOST_REPEATS * (least > 1)
    before = None
    for done, size in enumerate(sizes):
        with (
            cancellable(job.part(0.7 * done / len(sizes), 0.7 * (done + 1) / len(sizes)).progress) as callback,
            failures_as(CANNOT_WRITE, scratch.parent),
        ):
            gdal.SieveFilter(band, band.GetMaskBand(), band, size, 4, callback=callback)
            after = size, band.GetHistogram(approx_ok=False)
        if after == before:
            break
        before = after
    with cancellable(job.part(0.7, 1).progress) as callback, failures_as(CANNOT_WRITE, scratch.parent):
        patches = opened(gdal.GetDriverByName("GPKG").Create(str(scratch / ".patches.gpkg"), 0, 0, 0, gdal.GDT_Unknown))
        layer = opened(patches.CreateLayer("patches", None, ogr.wkbPolygon, ["SPATIAL_INDEX=NO"]))
        layer.CreateField(ogr.FieldDefn("label", ogr.OFTInteger))
        patches.StartTransaction()
        gdal.Polygonize(band, band.GetMaskBand(), layer, 0, callback=callback)
        patches.CommitTransaction()
    return patches
