"""Time and memory of whole qgis_process runs, on the speed scene and mosaics of it. Run nothing else meanwhile.

scripts/python benchmarks/speed.py SCENES SURVEYS [MEASUREMENT ...]
"""

import sys
import tempfile
from functools import cached_property
from pathlib import Path

import numpy as np
from commands import (
    CHECKOUT,
    EARLIER_RELEASE,
    METHODS,
    algorithm_command,
    classifier_command,
    earlier_release,
    installed_peers,
    measure,
)
from osgeo import gdal, ogr
from scenes import SPEED_SCENE, print_table, read

EXAMPLE = CHECKOUT / "resources" / "example"
ROUNDS, ROUNDS_OF_SHORT_RUNS = 3, 15  # A run of a few seconds is the most easily disturbed.


class Bench:
    def __init__(self, scenes, surveys, scratch):
        self.scenes, self.surveys, self.scratch, self.output = scenes, surveys, scratch, scratch / "map.tif"
        self.image, self.training = files_of(scenes / SPEED_SCENE)

    def command(self, name, image=None, training=None, **parameters):
        return classifier_command(name, image or self.image, training or self.training, self.output, **parameters)

    def on_example(self, name, **parameters):
        return self.command(name, EXAMPLE / "image.tif", EXAMPLE / "training.geojson", **parameters)

    def run(self, command, **variables):
        self.output.unlink(missing_ok=True)
        return measure(command, **variables)

    def in_turns(self, commands, rounds=ROUNDS):
        """The median seconds and the greatest peak of each. Taking turns spreads the machine's noise over all."""
        costs = {title: [] for title in commands}
        for title in [*commands] * rounds:
            costs[title].append(self.run(commands[title]))
            print(title, *costs[title][-1], file=sys.stderr, flush=True)
        return {title: (np.median(own, axis=0)[0], int(np.max(own, axis=0)[1])) for title, own in costs.items()}

    def warm(self, names, **parameters):
        for name in names:
            self.run(self.on_example(name, **parameters))
            self.run(self.on_example(name, TILE_SIZE=128, **parameters))

    @cached_property
    def earlier(self):
        folder = earlier_release(self.scratch)
        self.warm(["classify"], checkout=folder)
        return folder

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


def files_of(scene):
    return scene / "image.tif", scene / "training.gpkg"


def peers(bench):
    bench.warm(METHODS)
    commands = {name: bench.command(name) for name in (*installed_peers(), *METHODS)}
    print_table([SPEED_SCENE, "Seconds", "Peak MB"], [[name, *cost] for name, cost in bench.in_turns(commands).items()])


def images(bench):
    bench.warm(["classify"])
    pines, points = files_of(bench.scenes / "indian-pines")
    cases = {
        "chesapeake-wv": (files_of(bench.scenes / "chesapeake-wv"), ROUNDS_OF_SHORT_RUNS),
        SPEED_SCENE: ((bench.image, bench.training), ROUNDS_OF_SHORT_RUNS),
        "building-site": (files_of(bench.surveys / "building-site"), ROUNDS),
        "200 bands, 2.1 megapixels": ((bench.mosaic(10, 10, pines), points), ROUNDS),
    }
    rows, checkouts = [], {"today": CHECKOUT, "earlier": bench.earlier}
    for title, (files, rounds) in cases.items():
        today, earlier = bench.in_turns(
            {name: bench.command("classify", *files, checkout=folder) for name, folder in checkouts.items()}, rounds
        ).values()
        rows.append([title, *today, *earlier, f"{today[0] / earlier[0]:.2f}"])
    print_table(["classify", "Seconds", "Peak MB", f"Seconds, {EARLIER_RELEASE}", "Peak MB", "Ratio"], rows)


def threads(bench):
    model, image = bench.scratch / "model.vhrmodel", bench.mosaic(5, 2)
    bench.run(bench.command("classify", OUTPUT_MODEL=model))
    maps = {count: bench.scratch / f"threads-{count}.tif" for count in (1, 2)}
    costs = bench.in_turns(
        {
            count: algorithm_command("applymodel", INPUT=image, MODEL=model, OUTPUT=path, THREADS=count)
            for count, path in maps.items()
        }
    )
    print_table(["Threads, 32 megapixels", "Seconds", "Peak MB"], [[count, *cost] for count, cost in costs.items()])
    print(f"Speed-up {costs[1][0] / costs[2][0]:.2f}; same map: {np.array_equal(*map(read, maps.values()))}\n")


def tenfold(bench):
    image, rows = bench.mosaic(5, 2), []
    for name in METHODS:
        one, ten = bench.in_turns({name: bench.command(name), "ten copies": bench.command(name, image)}, 1).values()
        rows.append([name, ten[0], ten[0] / one[0], ten[1]])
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

    cost = bench.run(bench.command("classify", bench.mosaic(down, across), bench.altered_training(to_far_corner)))
    megapixels = down * across * scene.RasterXSize * scene.RasterYSize // 10**6
    print_table(["classify, polygons in opposite corners", "Seconds", "Peak MB"], [[f"{megapixels} megapixels", *cost]])


def many_classes(bench):
    def to_thirty_classes(feature):
        feature["code"] = feature.GetFID() % 30

    cost = bench.run(bench.command("classify", training=bench.altered_training(to_thirty_classes)))
    print_table(["classify", "Seconds", "Peak MB"], [["30 classes", *cost]])


def compiling(bench):
    rows = []
    for name in METHODS:
        empty = str(bench.scratch / f"cache-{name}")
        first, second = (bench.run(bench.on_example(name), NUMBA_CACHE_DIR=empty)[0] for _ in range(2))
        rows.append([name, first - second])
    print_table(["", "Extra seconds of the first run"], rows)


MEASUREMENTS = {each.__name__: each for each in (peers, images, threads, tenfold, huge, many_classes, compiling)}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        bench = Bench(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve(), Path(temporary))
        for name in sys.argv[3:] or MEASUREMENTS:
            MEASUREMENTS[name](bench)
