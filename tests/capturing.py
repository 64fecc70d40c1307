"""Running vhr:capture, and reading what it saved."""

import numpy as np
from osgeo import gdal
from web_services import (
    NATIONAL,
    extent,
    ground,
    place,
    resolution,
)

NINE_TILES = extent(0, 0, 3, 3)
_, WEST, NORTH, *_ = NATIONAL
NATIONAL_AREA = f"{WEST + 100},{WEST + 300},{NORTH - 260},{NORTH - 100} [EPSG:32631]"


def capture(scene, layer, area=NINE_TILES, **parameters):
    """The results, with the pixels as (rows, columns, bands) and the dataset."""
    results = scene.run("capture", INPUT=layer, EXTENT=area, OUTPUT=scene.path("capture.tif"), **parameters)
    dataset = gdal.Open(results["OUTPUT"])
    return {**results, "pixels": np.dstack(np.array(dataset.ReadAsArray(), ndmin=3)), "file": dataset}


def refusal(scene, layer, area=NINE_TILES, **parameters):
    return scene.refusal("capture", INPUT=layer, EXTENT=area, OUTPUT=scene.path("capture.tif"), **parameters)


def shown(left=0, top=0, width=768, height=768):
    return ground(*place(left, top), resolution(), width, height)


def empty_tiles(pixels):
    """(column, row) of those without data. Each must be wholly with or without."""
    alpha = pixels[..., 3].reshape(3, 256, -1, 256).swapaxes(1, 2)
    assert (alpha == alpha[..., :1, :1]).all()
    return {(int(column), int(row)) for row, column in np.argwhere(alpha[..., 0, 0] == 0)}
