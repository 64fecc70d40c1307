"""An imitated second date of a scene, and a map of each date from its own draw of squares."""

import zlib

import numpy as np
from drawing import SMALLEST_CLASS, clearance_in, draw, square
from osgeo import gdal, gdal_array
from scenes import read

import vhr_landcover as vhr

SHIFT = 2  # pixels, both down and right
CHANGED_SHARE = 0.03
HALF_SIDES = 6, 30  # of a patch, in pixels
NOISE = 0.015  # of the range of values


def pasted(image, labels, random):
    """With discs and squares of one class laid over others."""
    new_image, new_labels = image.copy(), labels.copy()
    sizes = np.bincount(labels.ravel())
    room = {code: clearance_in(labels == code) - 1 for code in np.flatnonzero(sizes >= SMALLEST_CLASS) if code}
    room = {code: clearance for code, clearance in room.items() if clearance.max() >= HALF_SIDES[0]}
    while np.mean((new_labels != labels) & (labels > 0)) < CHANGED_SHARE:
        code = random.choice(list(room))
        half = min(random.integers(*HALF_SIDES), room[code].max())
        source = square(np.unravel_index(random.choice(np.flatnonzero(room[code] >= half)), labels.shape), half)
        target = square([random.integers(half, side - half) for side in labels.shape], half)
        if np.mean(np.isin(labels[target], (0, code))) > 0.1 or (new_labels[target] != labels[target]).any():
            continue
        shape = np.hypot(*np.ogrid[-half : half + 1, -half : half + 1]) <= half * random.choice([1, 2])
        new_image[(slice(None), *target)][:, shape] = image[(slice(None), *source)][:, shape]
        new_labels[target][shape] = code
    return new_image, new_labels


def exposed(image, random):
    top = image.max()
    gain, gamma = random.uniform(0.8, 1.1) * random.uniform(0.93, 1.07, (len(image), 1, 1)), random.uniform(0.75, 1.3)
    values = gain * (image / top) ** gamma + random.normal(0, NOISE, image.shape)
    return np.rint(top * values.clip(0, 1)).astype(image.dtype)


def shifted(array):
    return np.pad(array, [(0, 0)] * (array.ndim - 2) + [(SHIFT, 0)] * 2, "reflect")[..., :-SHIFT, :-SHIFT]


def save(path, array, like, nodata=None):
    dataset = gdal.GetDriverByName("GTiff").CreateCopy(str(path), gdal_array.OpenArray(np.ascontiguousarray(array)))
    dataset.SetGeoTransform(like.GetGeoTransform())
    dataset.SetProjection(like.GetProjection())
    if nodata is not None:
        dataset.GetRasterBand(1).SetNoDataValue(nodata)


def make_dates(scene, folder):
    """truth.tif is 1 where nothing has changed, 2 where the class has, and 0 where that is unknown."""
    folder.mkdir(parents=True, exist_ok=True)
    random, like = np.random.default_rng(zlib.crc32(scene.name.encode())), gdal.Open(str(scene / "image.tif"))
    image, labels = like.ReadAsArray(), read(scene / "labels.tif")
    new_image, new_labels = pasted(image, labels, random)
    dates = {"before": (image, labels), "after": (shifted(exposed(new_image, random)), shifted(new_labels))}
    for seed, (date, (pixels, reference)) in enumerate(dates.items()):
        mapped = vhr.classify_array(pixels, draw(reference, "squares", seed)[0], threads=1)
        save(folder / f"{date}-image.tif", pixels, like)
        save(folder / f"{date}.tif", mapped.classes, like, mapped.nodata)
    truth = np.where((new_labels != labels) & (labels > 0), 2, (new_image == image).all(axis=0))
    save(folder / "truth.tif", truth.astype(np.uint8), like)
