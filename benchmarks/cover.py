"""vhr:cover against QGIS's Zonal histogram, in turns: 10,000 plots on a map of 100 megapixels.

scripts/python benchmarks/cover.py MAP [ROUNDS]

MAP is any small class map, which is repeated to that size.
"""

import os
import sys
import tempfile
import time

import numpy as np
from osgeo import gdal, ogr, osr
from qgis.core import QgsApplication
from scenes import print_table, read

import vhr_landcover

SIDE, ACROSS, CORNERS = 10_000, 100, 12  # pixels, plots, and vertices a plot
WEST, NORTH = 500_000, 4_600_000


def make_inputs(small, folder):
    codes, crs = read(small).astype(np.uint8), osr.SpatialReference()
    crs.ImportFromEPSG(32631)
    options = ["TILED=YES", "COMPRESS=DEFLATE"]
    raster = gdal.GetDriverByName("GTiff").Create(f"{folder}/map.tif", SIDE, SIDE, 1, gdal.GDT_Byte, options)
    raster.SetGeoTransform((WEST, 1, 0, NORTH, 0, -1))
    raster.SetSpatialRef(crs)
    raster.GetRasterBand(1).WriteArray(np.tile(codes, [-(-SIDE // side) for side in codes.shape])[:SIDE, :SIDE])
    vector = ogr.GetDriverByName("GPKG").CreateDataSource(f"{folder}/plots.gpkg")
    layer, random, step = vector.CreateLayer("plots", crs, ogr.wkbPolygon), np.random.default_rng(0), SIDE / ACROSS
    layer.StartTransaction()
    for row, column in np.ndindex(ACROSS, ACROSS):
        ring = random.uniform(0.35, 0.5, CORNERS) * np.exp(2j * np.pi * np.arange(CORNERS) / CORNERS)
        points = complex(WEST, NORTH) + step * (complex(column + 0.5, -row - 0.5) + np.append(ring, ring[0]))
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POLYGON(({','.join(f'{z.real} {z.imag}' for z in points)}))"))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return f"{folder}/map.tif", f"{folder}/plots.gpkg"


def main(small, rounds=2):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QgsApplication([], False)
    application.initQgis()
    sys.path.append(f"{QgsApplication.pkgDataPath()}/python/plugins")
    import processing
    from processing.core.Processing import Processing

    Processing.initialize()
    plugin, rows = vhr_landcover.classFactory(None), []
    plugin.initProcessing()
    with tempfile.TemporaryDirectory() as folder:
        class_map, plots = make_inputs(small, folder)
        runs = {
            "vhr:cover": {"INPUT": class_map, "ZONES": plots},
            "native:zonalhistogram": {"INPUT_RASTER": class_map, "RASTER_BAND": 1, "INPUT_VECTOR": plots},
        }
        for name, parameters in [*runs.items()] * int(rounds):
            cpu, wall = time.process_time(), time.perf_counter()
            processing.run(name, {**parameters, "OUTPUT": f"{folder}/{len(rows)}.gpkg"})
            rows.append([name, time.process_time() - cpu, time.perf_counter() - wall])
    print_table(["", "CPU seconds", "Wall seconds"], rows)
    plugin.unload()


if __name__ == "__main__":
    main(*sys.argv[1:])
