"""Fill that is not tagged as nodata, and real ground that resembles it."""

import numpy as np
import pytest
from scipy import ndimage
from synthetic import HEIGHT, WIDTH, nodata_of, polygon, polygons, read, stripes

from vhr_landcover.core.io.rasters import fill
from vhr_landcover.core.io.rasters.legend_files import read_class_styles
from vhr_landcover.core.io.rasters.opening import open_raster
from vhr_landcover.core.runtime.job import Job

ROWS, COLUMNS = np.mgrid[:HEIGHT, :WIDTH]
COLLAR = (abs(ROWS - 36) + abs(COLUMNS - 48) > 66) | (COLUMNS > 91)
JPEG = ["COMPRESS=JPEG", "PHOTOMETRIC=YCBCR", "TILED=YES"]


def with_collar(value=0, dtype=np.uint8):
    return np.where(COLLAR, np.reshape(value, (-1, 1, 1)), stripes()).astype(dtype)


def left_out(scene, values, **options):
    raster = open_raster(scene.raster("probe.tif", values, **options), Job()).with_fill_found(Job())
    parts = [
        [raster.read(cell)[1] for cell in strip.split(64)]
        for strip in (
            raster.grid.window._replace(top=top, bottom=min(top + 64, raster.grid.height))
            for top in range(0, raster.grid.height, 64)
        )
    ]
    whole = raster.read(raster.grid.window)[1]
    assert np.array_equal(np.block(parts), whole)
    return ~whole


def landscape(size=400):
    return np.clip(np.tile(stripes(), (1, 6, 5))[:, :size, :size], 30, 225)


@pytest.mark.parametrize(
    ("value", "dtype"),
    [
        (0, np.uint8),
        (255, np.uint8),
        (128, np.uint8),
        ((255, 0, 255), np.uint8),
        (65535, np.uint16),
        (-9999, np.float32),
    ],
)
def test_a_collar_of_any_value_gives_the_map_of_a_tagged_one(scene, value, dtype):
    tagged = scene.raster("tagged.tif", np.where(COLLAR, np.nan, with_collar(value, dtype)).astype(np.float32))
    expected = scene.fingerprint(INPUT=tagged)
    assert np.array_equal(scene.fingerprint(INPUT=scene.raster("collar.tif", with_collar(value, dtype))), expected)
    assert "flat border" in scene.log + scene.warnings


def test_every_algorithm_leaves_it_out_unless_switched_off(scene):
    image, model = scene.raster("collar.tif", with_collar()), scene.path("model.vhrmodel")
    assert np.array_equal(scene.classify(INPUT=image, OUTPUT_MODEL=model)["map"] == 0, COLLAR)
    training = {"TRAINING": scene.training, "CLASS_FIELD": "code", "METHODS": [0], "FOLDS": 2}
    for algorithm, more in (
        ("applymodel", {"MODEL": model}),
        ("segment", {}),
        ("features", {"FAMILIES": [2]}),
        ("compare", training),
    ):
        for switch in (True, False):
            path = scene.run(algorithm, INPUT=image, DETECT_FILL=switch, OUTPUT="TEMPORARY_OUTPUT", **more)["OUTPUT"]
            values = read(path).reshape(-1, HEIGHT, WIDTH)[0]
            assert np.array_equal((values == nodata_of(path)) | np.isnan(values), COLLAR & switch), algorithm


def test_a_tagged_collar_is_not_spoken_of(scene):
    scene.classify(INPUT=scene.raster("tagged.tif", with_collar(), nodata=0))
    assert "flat border" not in scene.log


def test_fill_with_a_class_drawn_on_it_is_ground_and_the_model_knows(scene):
    image, model = scene.raster("collar.tif", with_collar()), scene.path("model.vhrmodel")
    training = scene.vector("more.gpkg", [*polygons(), (polygon((0, 0, 5, 5)), 4), (polygon((66, 0, 72, 5)), 4)])
    mapped = scene.classify(INPUT=image, TRAINING=training, OUTPUT_MODEL=model)["map"]
    assert "“4” is drawn on what looks like fill" in scene.warnings
    assert (mapped[0, 0], mapped.min()) == (4, 1)
    assert np.array_equal(
        read(scene.run("applymodel", INPUT=image, MODEL=model, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]), mapped
    )


@pytest.mark.parametrize("coarse_pixels", [10**6, 12_000])
@pytest.mark.parametrize("kind", ["jpeg", "jpeg with nodata", "jpeg saved as tiff", "white jpeg", "lossless"])
def test_blurred_edges_and_holes_go_and_inner_shadows_stay(scene, kind, coarse_pixels, monkeypatch):
    monkeypatch.setattr(fill, "_COARSE_PIXELS", coarse_pixels)
    rows, columns = np.mgrid[:400, :400]
    collar = abs(rows - 200) + abs(columns - 200) > 250
    collar[100:150, 170:230] = kind != "white jpeg"
    values = np.where(collar, 255 * (kind == "white jpeg"), landscape()).astype(np.uint8)
    values[:, 250:262, 200:212] = 255 if kind == "white jpeg" else 40 * ("nodata" in kind)
    options = {"options": JPEG * ("jpeg" in kind), "nodata": 0 if "nodata" in kind else None}
    if "tiff" in kind:
        values, options = read(scene.raster("first.tif", values, **options)), {}
    found = left_out(scene, values, **options)
    assert found[collar].mean() > (0.995 if "jpeg" in kind else 0.99999)
    assert found[~ndimage.binary_dilation(collar, iterations=3)].mean() < 0.001
    assert not found[253:259, 203:209].any()


@pytest.mark.parametrize("options", [[], JPEG], ids=["lossless", "jpeg"])
@pytest.mark.parametrize("ground", ["dark lake", "speckled snow", "snow that fades", "water that fades to black"])
def test_real_ground_on_the_border_stays(scene, ground, options):
    values, noise = landscape(), np.random.default_rng(0).normal(size=(400, 400))
    depth = np.broadcast_to(150 - np.arange(400), (400, 400))
    surface = {
        "dark lake": np.array([8, 14, 22])[:, None, None] + 3 * noise + 4 * np.sin(np.arange(400) / 20),
        "speckled snow": 252 + 9 * noise + 60 * ndimage.gaussian_filter(noise, 3),
        "snow that fades": 200 + 0.8 * depth + 3 * noise,
        "water that fades to black": 50 - 0.7 * depth + 3 * noise,
    }[ground]
    assert not left_out(
        scene, np.clip(np.where(depth > 0, surface, values), 0, 255).astype(np.uint8), options=options
    ).any()


@pytest.mark.parametrize("nodata", [0, None])
def test_an_empty_tile_gives_an_empty_map_and_a_batch_goes_on(scene, nodata):
    scene.classify(OUTPUT_MODEL=scene.path("model.vhrmodel"))
    empty = scene.raster("empty.tif", np.zeros((3, 40, 40), np.uint8), nodata=nodata)
    path = scene.run("applymodel", INPUT=empty, MODEL=scene.path("model.vhrmodel"), OUTPUT=scene.path("corner.tif"))[
        "OUTPUT"
    ]
    assert "only nodata" in scene.warnings
    smoothed = scene.run("smooth", INPUT=path, IMAGE=empty, OUTPUT=scene.path("smooth.tif"))["OUTPUT"]
    for each in (path, smoothed):
        assert (read(each) == nodata_of(each)).all()
        assert list(read_class_styles(each)) == [1, 2, 3]
