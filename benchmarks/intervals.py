"""How often the 95% intervals hold the truth, when 300 points are labelled from a scene's reference.

scripts/python benchmarks/intervals.py SCENES [REPEATS]
"""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from drawing import draw
from osgeo import gdal, ogr
from scenes import in_parallel, print_table, read, vhr_scenes

import vhr_landcover
from vhr_landcover.core.runtime.job import Silent

POINTS = 300


def write_map(scene, style, path):
    """Only where there is a reference, since only there is the truth known."""
    labels = read(scene / "labels.tif")
    classes = vhr_landcover.classify_array(read(scene / "image.tif"), draw(labels, style, 1)[0], threads=1).classes
    dataset = gdal.Translate(str(path), str(scene / "labels.tif"), noData=0)
    dataset.GetRasterBand(1).WriteArray(classes * (labels > 0))
    return np.mean((classes == labels)[labels > 0])


def trials(scene, repeats):
    """For the sampled map and for a better one: the hits of each kind of interval, and the width of the first."""
    labels, results = read(scene / "labels.tif"), []
    to_pixel = gdal.InvGeoTransform(gdal.Open(str(scene / "labels.tif")).GetGeoTransform())
    shares = np.bincount(labels.ravel(), minlength=256) / np.count_nonzero(labels)

    def with_label(point):
        column, row = gdal.ApplyGeoTransform(to_pixel, *ogr.CreateGeometryFromWkb(point.wkb).GetPoint_2D())
        return point._replace(value=int(labels[int(row), int(column)]))

    def hits(path, truth, layer):
        found = vhr_landcover.assess(path, layer, feedback=Silent())
        (overall, _, _, areas), true_areas = found.adjusted, shares[list(found.codes)] * found.areas.sum()
        return [
            overall.low <= truth <= overall.high,
            np.mean((areas.low <= true_areas) & (true_areas <= areas.high)),
            abs(overall.value - truth) <= overall.margin,
            np.mean(abs(areas.value - true_areas) <= areas.margin),
            overall.high - overall.low,
        ]

    with tempfile.TemporaryDirectory() as scratch:
        maps = {
            path: write_map(scene, path.stem, path) for path in (Path(scratch, "few.tif"), Path(scratch, "squares.tif"))
        }
        for seed in range(repeats):
            vhr_landcover.sample(
                next(iter(maps)), Path(scratch, "points.gpkg"), count=POINTS, seed=seed, feedback=Silent()
            )
            layer = vhr_landcover.read_layer(Path(scratch, "points.gpkg"))
            layer = replace(layer, features=[*map(with_label, layer.features)])
            results.append([hits(path, truth, layer) for path, truth in maps.items()])
    return np.mean(results, axis=0)


if __name__ == "__main__":
    count = int(sys.argv[2]) if sys.argv[2:] else 100
    means = 100 * np.mean(in_parallel(lambda scene: trials(scene, count), vhr_scenes(sys.argv[1])), axis=0)
    header = [
        "Truth held, %",
        "Overall accuracy",
        "Areas",
        "Accuracy ± ci95",
        "Areas ± ci95",
        "Width for accuracy, points",
    ]
    print_table(header, [["The sampled map", *means[0]], ["Another map", *means[1]]])
