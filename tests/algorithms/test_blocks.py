from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer
from scipy.ndimage import find_objects
from skimage.measure import label
from synthetic import EXAMPLE, TRUTH, accuracy, polygons, read, stripes


def speckled(seed=0):
    random = np.random.default_rng(seed)
    return np.where(random.random(TRUTH.shape) < 0.25, random.integers(1, 4, TRUTH.shape), TRUTH)


def test_features_are_named_masked_and_the_same_in_tiles(scene):
    image = np.tile(stripes(), (1, 2, 2))
    image[:, :3] = np.nan
    given = {"INPUT": scene.raster("holed.tif", image), "REACH": 24}
    whole, tiled = (
        scene.run("features", OUTPUT="TEMPORARY_OUTPUT", TILE_SIZE=size, **given)["OUTPUT"] for size in (0, 64)
    )
    names = [band["description"] for band in gdal.Info(whole, format="json")["bands"]]
    assert len(set(names)) == len(names) == 96 + 2 + 8 + 45
    assert {"band1_thinning_area_100", "shape_log_area", "glcm_entropy", "band3_gradient_16"} <= set(names)
    assert (np.isnan(read(whole)) == np.isnan(image[0])).all()
    assert np.isclose(read(tiled), read(whole), atol=1e-3, equal_nan=True).mean(axis=(1, 2)).min() > 0.99
    assert len(read(scene.run("features", FAMILIES=[1, 2], OUTPUT="TEMPORARY_OUTPUT", **given)["OUTPUT"])) == 10


@pytest.mark.parametrize("kind", [0, 1])
def test_regions_are_unique_across_tiles_and_not_cut_by_them(scene, kind):
    given = {"INPUT": str(EXAMPLE / "image.tif"), "METHOD": kind, "OUTPUT": "TEMPORARY_OUTPUT"}
    whole, tiled = (scene.run("segment", TILE_SIZE=size, **given) for size in (1024, 256))
    regions = read(tiled["OUTPUT"])
    assert np.array_equal(np.unique(regions), np.arange(tiled["REGION_COUNT"]) + 1)
    # Where two tiles disagree on a mean-shift region's outline, it may come in two nearby pieces.
    assert label(regions, connectivity=1).max() == pytest.approx(tiled["REGION_COUNT"], rel=0.005 * kind)
    assert max(side.stop - side.start for box in find_objects(regions) for side in box) < 2 * 192
    assert tiled["REGION_COUNT"] == pytest.approx(whole["REGION_COUNT"], rel=0.01)
    assert np.mean(regions[:, 255] == regions[:, 256]) > 0.7


@pytest.mark.parametrize("guided", [False, True])
def test_another_tools_class_map_is_smoothed_with_its_codes_and_nodata(scene, guided):
    codes = np.array([0, 70000, -5], np.int32)
    noisy = codes[speckled() - 1]
    noisy[:4] = -99
    given = {
        "INPUT": scene.raster("noisy.tif", noisy, nodata=-99),
        "IMAGE": scene.image if guided else None,
        "TILE_SIZE": 48,
    }
    output = scene.run("smooth", OUTPUT=scene.path("smooth.tif"), **given)["OUTPUT"]
    assert accuracy(read(output)[4:], codes[TRUTH - 1][4:]) > 0.99
    assert (read(output)[:4] == np.iinfo(np.int32).min).all()
    assert np.array_equal(
        read(scene.run("smooth", OUTPUT="TEMPORARY_OUTPUT", SMOOTHING=0, **given)["OUTPUT"])[4:], noisy[4:]
    )


def test_the_guide_keeps_a_thin_road_that_plain_smoothing_erases(scene):
    classes = np.ones(TRUTH.shape, np.uint8)
    classes[:, 40:42] = 2
    given = {"INPUT": scene.raster("road.tif", classes), "OUTPUT": "TEMPORARY_OUTPUT", "SMOOTHING": 3}
    assert np.array_equal(
        read(scene.run("smooth", IMAGE=scene.raster("guide.tif", classes * 100), **given)["OUTPUT"]), classes
    )
    assert read(scene.run("smooth", **given)["OUTPUT"]).max() == 1


def test_probabilities_on_any_scale(scene):
    percent = np.moveaxis(np.eye(3)[speckled() - 1] * 100, 2, 0).astype(np.uint8)
    output = scene.run("smooth", INPUT=scene.raster("percent.tif", percent, nodata=0), OUTPUT="TEMPORARY_OUTPUT")[
        "OUTPUT"
    ]
    assert accuracy(read(output)) > 0.95
    assert "negative" in scene.refusal(
        "smooth", INPUT=scene.raster("signed.tif", stripes() - 100), OUTPUT=scene.path("x.tif")
    )


@pytest.mark.parametrize("source", ["OUTPUT", "OUTPUT_PROBABILITIES"])
def test_our_own_legend_survives_smoothing(scene, source):
    named = [(wkt, code, f"kind {code}") for wkt, code in polygons((4, 8, 15))]
    results = scene.classify(
        TRAINING=scene.vector("t.gpkg", named), NAME_FIELD="name", OUTPUT_PROBABILITIES=scene.path("p.tif")
    )
    output = scene.run("smooth", INPUT=results[source], IMAGE=scene.image, OUTPUT=scene.path("smooth.tif"))["OUTPUT"]
    assert QgsRasterLayer(output).renderer().type() == "paletted"
    assert Path(output).with_suffix(".qml").read_text() == Path(results["OUTPUT"]).with_suffix(".qml").read_text()
    assert accuracy(read(output), results["map"]) > 0.98
