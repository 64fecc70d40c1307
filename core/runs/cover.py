"""The cover of each class in each plot."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import ogr

from ..assessment.counting.class_counts import legend_of
from ..data.sources import Plots
from ..engine.inputs import PathLike, RasterInput, files_of, open_class_map
from ..engine.planning import running
from ..io.gdal_errors import failures_ignored
from ..io.rasters.areas import PixelAreas
from ..io.rasters.raster import Raster
from ..io.staging import Staging
from ..io.vectors.plots import read_plots
from ..io.vectors.writing import VectorWriter, plot_style
from ..results.cover.measuring import measure
from ..results.cover.outlines import outlines_of
from ..results.cover.table import Cover, CoverTable
from ..results.maps import codes_by_name, named_classes, refuse_photo
from ..runtime.job import Feedback, Job
from ..runtime.limits import MAX_CLASSES
from ..runtime.messages import UserError, listing
from .public import public

_LONGEST_IN_SHAPEFILE = 254


@public()
def cover(
    class_map: RasterInput,
    zones: Plots | PathLike,
    output: PathLike,
    *,
    output_table: PathLike | None = None,
    feedback: Feedback | None = None,
) -> Cover:
    """Measure each class in each plot. A pixel that a plot's edge cuts counts by the part inside.

    Parameters
    ----------
    zones : path
        Polygons in any CRS. They may overlap, have holes or lie off the map.
    output : path
        The .gpkg, .shp or .geojson file to write: the plots with their own fields, `NAME_m2` and `NAME_pct` for each
        class, and `mapped_m2`, `nodata_pct` and `commonest`.
    output_table : path, optional
        The same fields as a CSV table.

    Returns
    -------
    Cover
        The `legend`; `areas` and `percent`, with a row a plot and a column a class; `nodata_percent` and `commonest`.

    Raises
    ------
    UserError
        If the raster is no class map, no polygon lies on it, or an output cannot be used. Nothing is written then.
    Cancelled
        If `feedback` asks to stop.
    """
    with running(feedback) as job:
        raster, styles = open_class_map(class_map, job)
        refuse_photo(raster, styles)
        plots = zones if isinstance(zones, Plots) else read_plots(zones, job)
        with Staging(files_of(raster, plots)) as staging, VectorWriter(staging, output) as writer:
            staging.claim_all(output_table)
            outlines, named = outlines_of(plots, raster, job.part(0, 0.25)), set(named_classes(styles))
            measured = measure(outlines, raster, not named, job.part(0.25, 0.75))
            if not measured.mapped_pixels.any():
                raise UserError(
                    "{path} has no data under any plot of “{layer}”.", path=raster.source.path, layer=plots.title
                )
            # A class of the legend has its fields even where it is absent, so that tables of several maps match.
            codes = named.union(measured.areas)
            same = codes_by_name(codes if len(codes) <= MAX_CLASSES else measured.areas, styles, job)
            legend, absent = legend_of(list(same), styles, job), 0 * outlines.pixels
            areas = np.column_stack(
                [sum(measured.areas.get(each, absent) for each in same[code]) for code in legend.codes]
            )
            areas[outlines.pixels == 0] = np.nan
            with np.errstate(invalid="ignore"):
                nodata = (100 - 100 * measured.mapped_pixels / outlines.pixels).clip(0, 100).round(6)
            result = Cover(legend, areas, nodata, PixelAreas(raster.grid).in_metres)
            _tell_of_gaps(result, raster, job)
            table = CoverTable(plots, result, writer.is_shapefile)
            if writer.is_shapefile and any(
                len(str(cell).encode(errors="replace")) > _LONGEST_IN_SHAPEFILE for row in plots.rows for cell in row
            ):
                job.warn("A shapefile cuts text at {limit} bytes. Prefer a GeoPackage.", limit=_LONGEST_IN_SHAPEFILE)
            if table.renamed:
                names = listing((f"{new} ({old})" for new, old in table.renamed.items()), 50)
                job.info("These fields are named so that they fit the format and stay distinct: {names}.", names=names)
            if table.displaced:
                job.warn(
                    "The plots already have fields of these names, which keep their old values. The new figures are "
                    "in: {names}.",
                    names=listing((f"{new} ({old})" for new, old in table.displaced.items()), 50),
                )
            _write(plots, table, writer, job.part(0.75, 1))
            writer.write_style(plot_style(legend, table.commonest_field))
            if output_table:
                staging.write(output_table, CoverTable(plots, result).to_csv().encode("utf-8-sig", "replace"))
    return result


def _tell_of_gaps(result: Cover, class_map: Raster, job: Job) -> None:
    if not result.in_metres:
        job.warn("{path} has no CRS, so only the percentages are filled in.", path=class_map.source.path)
    if outside := int((result.nodata_percent == 100).sum()):
        job.warn("Plots off the map or on its nodata, whose percentages are left empty: {count}.", count=outside)
    if partly := int(((result.nodata_percent > 0) & (result.nodata_percent < 100)).sum()):
        job.info("Plots that are only partly mapped, whose percentages are of that part: {count}.", count=partly)


def _write(plots: Plots, table: CoverTable, writer: VectorWriter, job: Job) -> None:
    shapes = [*map(_geometry_of, plots.shapes)]
    kinds = {shape.GetGeometryType() for shape in shapes if shape is not None}
    if len(kinds) > 1:
        kinds = {ogr.GT_GetCollection(kind) or kind for kind in kinds}
    kind = kinds.pop() if len(kinds) == 1 else ogr.wkbUnknown
    writer.create_in(plots.crs, plots.title, plots.datums, kind, table.fields, job, _has_own_ids(plots))
    for done, (shape, row) in enumerate(zip(shapes, table.rows())):
        job.progress(done / len(shapes))
        writer.add(shape if shape is None or kind == ogr.wkbUnknown else ogr.ForceTo(shape, kind), *row)


def _geometry_of(wkb: bytes) -> Any:
    with failures_ignored():
        return ogr.CreateGeometryFromWkb(wkb) if wkb else None
    return None


def _has_own_ids(plots: Plots) -> bool:
    """Whether a field “fid” can number a GeoPackage's features, which it cannot after layers were merged."""
    for index, (name, kind) in enumerate(plots.fields):
        if name == "fid" and kind is int:
            return len({row[index] for row in plots.rows if (row[index] or 0) > 0}) == len(plots.rows)
    return False
