"""What simplifying by 1.5 pixels does to the polygons of the maps that benchmarks/change.py has kept.

scripts/python benchmarks/polygons.py FOLDER

Where Shapely has GEOS's coverage simplifier, it is measured too: as the first step, and alone.
"""

import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np
from osgeo import ogr
from scenes import print_table

import vhr_landcover as vhr
from vhr_landcover.core.io.rasters.areas import PixelAreas
from vhr_landcover.core.io.rasters.opening import open_raster
from vhr_landcover.core.results.rings import collection_wkb, rings_of
from vhr_landcover.core.runtime.job import Job, Silent

try:
    from shapely import coverage_simplify, from_wkb
except ImportError:
    coverage_simplify = None

PIXELS = 1.5


def polygons_of(class_map, **options):
    with tempfile.TemporaryDirectory() as scratch:
        vhr.polygonize(class_map, f"{scratch}/out.gpkg", feedback=Silent(), **options)
        dataset = ogr.Open(f"{scratch}/out.gpkg")
        return [(feature["code"], feature.geometry().Clone()) for feature in dataset.GetLayer(0)]


def summed(polygons):
    areas = Counter()
    for code, shape in polygons:
        areas[code] += shape.GetArea()
    return sum(len(ring) for _, shape in polygons for ring in rings_of(shape)), areas


def figures(plain, simple):
    """Percentages of the vertices that are left and of the worst class's error, and invalid polygons."""
    (vertices, areas), (left, new_areas) = summed(plain), summed(simple)
    error = max(abs(new_areas[code] / areas[code] - 1) for code in areas)
    return 100 * left / vertices, 100 * error, sum(not shape.IsValid() for _, shape in simple)


def measure(class_map):
    side, plain, noded = PixelAreas(open_raster(class_map, Job()).grid).pixel_size(), polygons_of(class_map), []
    row = [*figures(plain, polygons_of(class_map, simplify=PIXELS * side))]

    def geos(collection, tolerance):
        noded[:] = from_wkb(collection).geoms
        return collection_wkb([shape.wkb for shape in coverage_simplify(noded, tolerance)])

    if coverage_simplify:
        row += figures(plain, polygons_of(class_map, simplify=PIXELS * side, coverage_simplifier=geos))
        before, after = (
            [(code, ogr.CreateGeometryFromWkb(shape.wkb)) for (code, _), shape in zip(plain, shapes)]
            for shapes in (noded, coverage_simplify(noded, PIXELS))
        )
        row += figures(before, after)
    return row


def main(folder):
    rows = {path.parent.name: measure(path) for path in sorted(Path(folder).glob("*/before.tif"))}
    table, ways = np.array(list(rows.values())), ("own", "GEOS first", "GEOS alone")
    rows.update(Mean=table.mean(axis=0), Worst=table.max(axis=0))
    header = [f"{kind}, {way}" for way in ways for kind in ("Vertices %", "Area error %", "Invalid")]
    print_table(["", *header[: table.shape[1]]], [[name, *(f"{x:.3g}" for x in row)] for name, row in rows.items()])


if __name__ == "__main__":
    main(*sys.argv[1:])
