"""The benchmark scenes, and the scores.

A scene is a folder with image.tif, labels.tif, training.gpkg (fields code and name) and test.tif (0 = not scored).
"""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr
from scipy import ndimage

gdal.UseExceptions()

SPEED_SCENE = "dubai-t8p1"
BOUNDARY_DISTANCE = 3
HYPERSPECTRAL_SCENES = ("indian-pines", "paviau-crop-103band")


def in_parallel(function, items):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(function, items))


def vhr_scenes(folder):
    scenes = sorted(path.parent for path in Path(folder).glob("*/image.tif"))
    return [scene for scene in scenes if scene.name not in (SPEED_SCENE, *HYPERSPECTRAL_SCENES)]


def peer_scenes(folder):
    """The eight on which the peers were measured."""
    return [scene for scene in vhr_scenes(folder) if scene.name.startswith(("flair", "dubai"))]


def read(path):
    return gdal.Open(str(path)).ReadAsArray()


def load_draw(scene, _=0):
    """The scene's own training labels and test labels, 0 where there are none."""
    return burn_training(scene), read(scene / "test.tif")


def near_reference_boundaries(scene):
    labels = read(scene / "labels.tif")
    edges = ndimage.minimum_filter(labels, footprint=ndimage.generate_binary_structure(2, 1)) != labels
    edges |= ndimage.maximum_filter(labels, footprint=ndimage.generate_binary_structure(2, 1)) != labels
    return ndimage.distance_transform_edt(~edges) <= BOUNDARY_DISTANCE - 1


def score(mapped, test):
    """Mean F1 over the classes in the test pixels, and overall accuracy, in percent."""
    mapped, truth = mapped[test > 0], test[test > 0]
    f1 = [
        2 * np.sum((mapped == code) & (truth == code)) / (np.sum(mapped == code) + np.sum(truth == code))
        for code in np.unique(truth)
    ]
    return 100 * np.mean(f1), 100 * np.mean(mapped == truth)


def print_table(header, rows):
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(f"{cell:.1f}" if isinstance(cell, float) else str(cell) for cell in row) + " |")
    print(flush=True)


def burn_training(scene):
    canvas = gdal.GetDriverByName("MEM").CreateCopy("", gdal.Open(str(scene / "labels.tif")))
    canvas.GetRasterBand(1).Fill(0)
    shapes = ogr.Open(str(scene / "training.gpkg"))
    gdal.RasterizeLayer(canvas, [1], shapes.GetLayer(0), options=["ATTRIBUTE=code"])
    return canvas.ReadAsArray()
