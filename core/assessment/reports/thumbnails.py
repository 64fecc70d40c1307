"""Small RGBA pictures of images and class maps, read in blocks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ...data.colours import rgb_of
from ...data.tiles import Window
from ...io.rasters.areas import PixelAreas
from ...io.rasters.raster import Raster
from ...io.rasters.survey import Survey
from ...runtime.job import Job
from ...runtime.messages import phrase
from ..summary import Assessment

_LONGEST_SIDE = 800
_BLOCK = 1024

Read = Callable[[Window], tuple[np.ndarray, np.ndarray]]


def image_thumbnail(image: Survey, area: Window, job: Job) -> np.ndarray:
    bands = image.bands
    # Among many narrow bands the first three are all blue.
    shown = bands[:3] if len(bands) <= 16 else tuple(bands[len(bands) * tenths // 10] for tenths in (3, 2, 1))
    values, valid = _decimated(Survey(replace(image.photo, bands=shown), image.grid).read, area, job)
    rgb = np.where(valid, values, 0)[[0, 1, 2] if len(values) == 3 else [0, 0, 0]].astype(np.float64)
    low, high = np.percentile(rgb[:, valid], [1, 99], axis=1)[..., None, None] if valid.any() else np.zeros((2, 1))
    if len(bands) <= 4 and np.ptp(high) < 0.3 * np.ptp([low, high]):  # A photo keeps its colour balance.
        low, high = low.min(), high.max()
    stretched = 255 * np.clip((rgb - low) / np.maximum(high - low, 1e-30), 0, 1)
    return np.dstack([*stretched, 255 * valid]).astype(np.uint8)


def map_thumbnail(
    read: Read, area: Window, codes: Sequence[int | None], colours: Sequence[str], job: Job
) -> np.ndarray:
    values, valid = _decimated(read, area, job)
    rgba = np.zeros((*valid.shape, 4), np.uint8)
    for code, colour in zip(codes, colours):
        if code is not None:
            rgba[valid & (values == code)] = (*rgb_of(colour), 255)
    return rgba


def _decimated(read: Read, area: Window, job: Job) -> tuple[np.ndarray, np.ndarray]:
    step = -(-max(area.shape) // _LONGEST_SIDE)
    block = -(-_BLOCK // step) * step
    strips = []
    for top in range(area.top, area.bottom, block):
        strip = []
        for left in range(area.left, area.right, block):
            job.check()
            parts = read(Window(top, left, top + block, left + block).clipped(area))
            strip.append([part[..., ::step, ::step].copy() for part in parts])
        strips.append([np.concatenate(parts, axis=-1) for parts in zip(*strip)])
    values, valid = (np.concatenate(parts, axis=-2) for parts in zip(*strips))
    return values, valid


def image_and_map(
    image: Survey | None, class_map: Raster, assessment: Assessment, job: Job
) -> dict[str, tuple[np.ndarray, float]]:
    """By caption, with their widths on the ground."""
    mapped = map_thumbnail(class_map.read_codes, class_map.grid.window, assessment.codes, assessment.colours, job)
    found = [(phrase("Image"), image.grid, image_thumbnail(image, image.grid.window, job))] if image else []
    return {
        job.translate(caption): (rgba, PixelAreas(grid).width_of(grid.width))
        for caption, grid, rgba in (*found, (phrase("Map"), class_map.grid, mapped))
    }
