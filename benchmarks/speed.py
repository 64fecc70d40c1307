"""Time and memory of whole qgis_process runs, on the speed scene and mosaics of it. Run nothing else meanwhile.

scripts/python benchmarks/speed.py SCENES [MEASUREMENT ...]
"""

import os
import sys
import tempfile
from functools import cache
from pathlib import Path

import numpy as np
from commands import METHODS, algorithm_command, classifier_command, installed_peers, measure
from osgeo import gdal, ogr
from scenes import SPEED_SCENE, print_table, read

EXAMPLE = Path(__file__).resolve().parents[1] / "resources" / "example"


class Bench:
    def __init__(self, folder, scratch):
        self.folder, self.scratch, self.output = folder, scratch, scratch / "map.tif"
        self.image, self.training = folder / SPEED_SCENE / "image.tif", folder / SPEED_SCENE / "training.gpkg"
        self.on_scene = cache(lambda name: self.run(name, self.image, self.training))

    def run(self, name, image, training, environment=None, **parameters):
        self.output.unlink(missing_ok=True)
        return measure(classifier_command(name, image, training, self.output, **parameters), environment)

    def on_example(self, name, environment=None):
        return self.run(name, EXAMPLE / "image.tif", EXAMPLE / "training.geojson", environment)[0]

    def mosaic(self, down, across, source=None):
        """Copies of an image side by side, in one tiled GeoTIFF."""
        path, original = self.scratch / "mosaic.tif", gdal.Open(str(source or self.image))
        pixels, options = original.ReadAsArray(), ["TILED=YES", "BIGTIFF=IF_SAFER"]
        bands, height, width = pixels.shape
        mosaic = gdal.GetDriverByName("GTiff").Create(
            str(path), width * across, height * down, bands, original.GetRasterBand(1).DataType, options
        )
        mosaic.SetGeoTransform(original.GetGeoTransform())
        mosaic.SetProjection(original.GetProjection())
        for row in range(down):
            mosaic.WriteArray(np.tile(pixels, across), 0, row * height)
        return path

    def altered_training(self, change):
        path = self.scratch / "training.gpkg"
        path.unlink(missing_ok=True)
        copy = gdal.VectorTranslate(str(path), str(self.training), layerName="training")
        layer = copy.GetLayer(0)
        for feature in list(layer):
            change(feature)
            layer.SetFeature(feature)
        return path


def peers(bench):
    for name in METHODS:  # Warms the compile cache.
        bench.on_example(name)
    costs = {name: bench.on_scene(name) for name in (*installed_peers(), *METHODS)}
    chain = costs.get("otb", [np.nan])[0]
    rows = [[name, seconds, f"{seconds / chain:.2f}", megabytes] for name, (seconds, megabytes) in costs.items()]
    print_table([SPEED_SCENE, "Seconds", "Against the OTB chain", "Peak MB"], rows)


def threads(bench):
    model, image, rows, maps = bench.scratch / "model.vhrmodel", bench.mosaic(5, 2), [], []
    bench.run("classify", bench.image, bench.training, OUTPUT_MODEL=model)
    for count in (1, 2):
        rows.append(
            [
                count,
                *measure(algorithm_command("applymodel", INPUT=image, MODEL=model, OUTPUT=bench.output, THREADS=count)),
            ]
        )
        maps.append(read(bench.output))
    print_table(["Threads, 32 megapixels", "Seconds", "Peak MB"], rows)
    print(f"Speed-up {rows[0][1] / rows[1][1]:.2f}; same map: {np.array_equal(*maps)}\n", flush=True)


def tenfold(bench):
    image, rows = bench.mosaic(5, 2), []
    for name in METHODS:
        seconds, megabytes = bench.run(name, image, bench.training)
        rows.append([name, seconds, seconds / bench.on_scene(name)[0], megabytes])
        print(*rows[-1], file=sys.stderr, flush=True)
    print_table(["Ten times the pixels", "Seconds", "Times as long", "Peak MB"], rows)


def huge(bench, down=14, across=9):
    scene = gdal.Open(str(bench.image))
    size = scene.GetGeoTransform()[1]

    def to_far_corner(feature):
        if feature.GetFID() % 2:
            moved = ogr.CreateGeometryFromWkb(feature.geometry().ExportToWkb())
            ring = moved.GetGeometryRef(0)
            for index, (x, y, *_) in enumerate(ring.GetPoints()):
                ring.SetPoint_2D(
                    index, x + (across - 1) * scene.RasterXSize * size, y - (down - 1) * scene.RasterYSize * size
                )
            feature.SetGeometry(moved)

    cost = bench.run("classify", bench.mosaic(down, across), bench.altered_training(to_far_corner))
    megapixels = down * across * scene.RasterXSize * scene.RasterYSize // 10**6
    print_table(["classify, polygons in opposite corners", "Seconds", "Peak MB"], [[f"{megapixels} megapixels", *cost]])


def demanding(bench):
    def to_thirty_classes(feature):
        feature["code"] = feature.GetFID() % 30

    pines = bench.folder / "indian-pines"
    rows = [
        [
            "200 bands, 2.1 megapixels",
            *bench.run("classify", bench.mosaic(10, 10, pines / "image.tif"), pines / "training.gpkg"),
        ],
        ["30 classes", *bench.run("classify", bench.image, bench.altered_training(to_thirty_classes))],
        ["THREADS=64", *bench.run("classify", bench.image, bench.training, THREADS=64)],
    ]
    print_table(["classify", "Seconds", "Peak MB"], rows)


def compiling(bench):
    rows = []
    for name in METHODS:
        environment = {**os.environ, "NUMBA_CACHE_DIR": str(bench.scratch / f"cache-{name}")}
        rows.append([name, bench.on_example(name, environment) - bench.on_example(name, environment)])
    print_table(["", "Extra seconds of the first run"], rows)


MEASUREMENTS = {function.__name__: function for function in (peers, threads, tenfold, huge, demanding, compiling)}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        bench = Bench(Path(sys.argv[1]).resolve(), Path(temporary))
        for name in sys.argv[2:] or MEASUREMENTS:
            MEASUREMENTS[name](bench)
