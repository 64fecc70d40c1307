"""Folders of 400 tiles, and boundaries on small and large images.

scripts/python benchmarks/imagery.py SCENE [opening|equality|boundary ...]

The large images repeat the scene's first 1,000 by 1,000 pixels.
"""

import os
import shutil
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsApplication, QgsRasterLayer
from scenes import print_table, read

import vhr_landcover as vhr
from vhr_landcover.core.runtime.job import Silent

ACROSS, SIDE = 20, 1000  # tiles, and pixels a tile
FORMATS = {
    "GeoTIFF": ("tif", {"creationOptions": ["TILED=YES", "COMPRESS=DEFLATE"]}),
    "16-bit GeoTIFF in strips": ("tif", {"creationOptions": ["COMPRESS=DEFLATE"], "outputType": gdal.GDT_UInt16}),
    "JPEG": ("jpg", {}),
}
TIMES = ["CPU seconds", "Wall seconds"]


@contextmanager
def timed(rows, *labels):
    cpu, wall = time.process_time(), time.perf_counter()
    yield
    rows.append([*labels, time.process_time() - cpu, time.perf_counter() - wall])


def repeated_tiles(scene, folder, across, kind="GeoTIFF"):
    (ending, options), first = FORMATS[kind], folder.with_suffix("." + FORMATS[kind][0])
    source = gdal.Translate(str(first), str(scene / "image.tif"), srcWin=[0, 0, SIDE, SIDE], **options)
    transform, crs, source = source.GetGeoTransform(), source.GetProjection(), None
    folder.mkdir()
    for row, column in np.ndindex(across, across):
        path = shutil.copy(first, folder / f"{row}_{column}.{ending}")
        x, y = gdal.ApplyGeoTransform(transform, column * SIDE, row * SIDE)
        tile = gdal.Open(str(path), gdal.GA_Update if ending == "tif" else gdal.GA_ReadOnly)
        tile.SetGeoTransform((x, *transform[1:3], y, *transform[4:]))
        tile.SetProjection(crs)
    return folder


def opening(scene, scratch):
    """What the panel does: the mosaic, its layer, and then, on a thread, the live map."""
    rows = []
    for place, kind in enumerate(FORMATS):
        tiles = repeated_tiles(scene, scratch / f"opening{place}", ACROSS, kind)
        with timed(rows, kind, "mosaic and layer"):
            vhr.mosaic(tiles, tiles / "all.vrt", feedback=Silent())
            assert QgsRasterLayer(str(tiles / "all.vrt")).width() == ACROSS * SIDE
        with timed(rows, kind, "live map"):
            vhr.LiveMap(tiles / "all.vrt", feedback=Silent())
        shutil.rmtree(tiles)
    print_table(["400 tiles of a megapixel", "", *TIMES], rows)


def equality(scene, scratch):
    """The scene itself, cut into 400."""
    image, rows = gdal.Open(str(scene / "image.tif")), []
    (scratch / "cut").mkdir()
    tops, lefts = (np.linspace(0, side, ACROSS + 1).astype(int) for side in (image.RasterYSize, image.RasterXSize))
    for row, column in np.ndindex(ACROSS, ACROSS):
        window = [lefts[column], tops[row], lefts[column + 1] - lefts[column], tops[row + 1] - tops[row]]
        gdal.Translate(str(scratch / f"cut/{row}_{column}.tif"), image, srcWin=window)
    vhr.mosaic(scratch / "cut", scratch / "cut.vrt", feedback=Silent())
    for name, path in (("first", scene / "image.tif"), ("file", scene / "image.tif"), ("tiles", scratch / "cut.vrt")):
        with timed(rows, name):
            vhr.classify(path, scene / "training.gpkg", "code", scratch / f"{name}.tif", feedback=Silent())
    print_table(["", *TIMES], rows[1:])
    print("Pixels that differ:", np.count_nonzero(read(scratch / "file.tif") != read(scratch / "tiles.tif")), "\n")


def boundary(scene, scratch):
    rows = []
    for across, side in ((2, 2), (2, 2), (ACROSS, 2), (ACROSS, 1), (ACROSS, 4)):
        image = scratch / f"{across}.vrt"
        if not image.exists():
            vhr.mosaic(repeated_tiles(scene, scratch / f"boundary{across}", across), image, feedback=Silent())
        mask = square(gdal.Open(str(image)), side * SIDE, scratch / f"mask{len(rows)}.gpkg")
        with timed(rows, across**2, side**2):
            options = {"mask": mask, "crop": True, "feedback": Silent()}
            vhr.classify(image, scene / "training.gpkg", "code", scratch / "map.tif", **options)
    print_table(["Image, megapixels", "Boundary, megapixels", *TIMES], rows[1:])


def square(image, side, path):
    corners = ((1, 1), (side - 1, 1), (side - 1, side - 1), (1, side - 1), (1, 1))
    ring = ",".join("{} {}".format(*gdal.ApplyGeoTransform(image.GetGeoTransform(), *each)) for each in corners)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = file.CreateLayer("boundary", image.GetSpatialRef())
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POLYGON(({ring}))"))
    layer.CreateFeature(feature)
    return path


def main(scene, *names):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QgsApplication([], False)
    application.initQgis()
    with tempfile.TemporaryDirectory() as scratch:
        for measure in (opening, equality, boundary):
            if measure.__name__ in names or not names:
                measure(Path(scene), Path(scratch))


if __name__ == "__main__":
    main(*sys.argv[1:])
