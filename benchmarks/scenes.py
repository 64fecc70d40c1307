"""The benchmark scenes, further draws of training squares, and the scores.

A scene is a folder with image.tif, labels.tif, training.gpkg (fields code and name) and test.tif (0 = not scored).
"""

import os
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr
from scipy import ndimage

gdal.UseExceptions()

SPEED_SCENE = "dubai-t8p1"
HYPERSPECTRAL_SCENES = ("indian-pines", "paviau-crop-103band")
UNSCORED_RIM = 8


def in_parallel(function, items):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(function, items))


def vhr_scenes(folder):
    scenes = sorted(path.parent for path in Path(folder).glob("*/image.tif"))
    return [scene for scene in scenes if scene.name not in (SPEED_SCENE, *HYPERSPECTRAL_SCENES)]


def read(path):
    return gdal.Open(str(path)).ReadAsArray()


def load_draw(scene, draw):
    """Training labels and test labels, 0 where there are none.

    Draw 0 is the scene's own. The others put squares of the same classes and sizes elsewhere in the reference.
    """
    if draw == 0:
        return burn_training(scene), read(scene / "test.tif")
    reference = read(scene / "labels.tif")
    random = np.random.default_rng([draw, zlib.crc32(scene.name.encode())])
    training = np.zeros_like(reference)
    for code, halves in _square_halves(scene).items():
        room = ndimage.distance_transform_cdt(np.pad(reference == code, 1))[1:-1, 1:-1]
        for half in sorted(halves, reverse=True):
            half = min(half, room.max() - 1)
            if half < 1:
                break
            row, column = random.choice(np.argwhere(room > half))
            training[row - half : row + half + 1, column - half : column + half + 1] = code
            apart = 2 * half + 1
            room[max(row - apart, 0) : row + apart + 1, max(column - apart, 0) : column + apart + 1] = 0
    near = ndimage.maximum_filter(training > 0, 2 * UNSCORED_RIM + 1)
    return training, np.where(near | ~np.isin(reference, read(scene / "test.tif")), 0, reference)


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


def _square_halves(scene):
    pixel_size = gdal.Open(str(scene / "labels.tif")).GetGeoTransform()[1]
    shapes, halves = ogr.Open(str(scene / "training.gpkg")), {}
    for square in shapes.GetLayer(0):
        halves.setdefault(square["code"], []).append(round(square.geometry().GetArea() ** 0.5 / pixel_size) // 2)
    return halves
