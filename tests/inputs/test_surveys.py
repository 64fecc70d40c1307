"""Bands in several files, height models, several training images, exposure and pixel size."""

import numpy as np
import pytest
from osgeo import gdal
from scipy import ndimage
from synthetic import HEIGHT, TRUTH, WIDTH, accuracy, polygons, read, stripes

import vhr_landcover
from vhr_landcover.core.data.tiles import Window
from vhr_landcover.core.engine.surveys import open_survey
from vhr_landcover.core.io.rasters import resampling
from vhr_landcover.core.runtime.job import Job
from vhr_landcover.core.settings.options import Reading

FAR = (520000.0, 0.5, 0.0, 4650000.0, 0.0, -0.5)
ROWS, COLUMNS = np.mgrid[:HEIGHT, :WIDTH]


def apply(scene, model, **given):
    return read(
        scene.run("applymodel", **{"INPUT": scene.image, "MODEL": model, "OUTPUT": "TEMPORARY_OUTPUT", **given})[
            "OUTPUT"
        ]
    )


def refusal_of(scene, model, **given):
    return scene.refusal(
        "applymodel", **{"INPUT": scene.image, "MODEL": model, "OUTPUT": scene.path("none.tif"), **given}
    )


def elsewhere(scene, name, values, nodata=None):
    """At half the resolution, in degrees."""
    padded = scene.raster(
        f"own-{name}", np.pad(values, 8, "edge").astype(np.float32), nodata, (499996, 0.5, 0, 4600004, 0, -0.5)
    )
    gdal.Warp(scene.path(name), padded, dstSRS="EPSG:4326", width=56, height=44, resampleAlg="average", dstNodata=-9999)
    return scene.path(name)


def whole(survey):
    values, valid = survey.read(survey.grid.window)
    return np.where(valid, values, np.nan)


@pytest.mark.parametrize("given", [{}, {"PIXEL_SIZE": 0.8, "MATCH_EXPOSURE": True}])
def test_bands_in_several_files_give_the_map_of_one_file(scene, given):
    values = stripes().astype(np.uint8)
    first, *more = (scene.raster(f"{name}.tif", band) for name, band in zip(("red", "green", "blue"), values))
    model = scene.path("model.vhrmodel")
    assert np.array_equal(
        scene.fingerprint(INPUT=first, MORE_BANDS=more, OUTPUT_MODEL=model, **given), scene.fingerprint(**given)
    )
    expected = apply(scene, model, INPUT=first, MORE_BANDS=more)
    assert np.array_equal(apply(scene, model, INPUT=first, MORE_BANDS=more[::-1]), expected)
    assert "MORE_BANDS are in another order" in scene.warnings
    assert np.array_equal(apply(scene, model), expected)
    assert "Give their files as MORE_BANDS" in refusal_of(scene, model, INPUT=first, MORE_BANDS=more[:1])


def test_a_band_on_a_shifted_grid_is_exact_and_one_in_another_crs_is_gdals(scene):
    band = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=(HEIGHT, WIDTH)), 6).astype(np.float32)
    shifted = scene.raster(
        "shifted.tif", np.pad(band, ((3, 0), (5, 9)))[:-10], transform=(499997.5, 0.5, 0, 4600001.5, 0, -0.5)
    )
    other = elsewhere(scene, "other.tif", band)
    found = whole(open_survey(scene.image, Reading(more_bands=[shifted, other]), Job()))
    assert np.array_equal(found[3, :-10], band[:-10])
    assert np.isnan(found[:, -10:]).all()
    expected = gdal.Warp(
        "",
        other,
        format="MEM",
        dstSRS="EPSG:32631",
        outputBounds=(500000, 4599964, 500048, 4600000),
        width=WIDTH,
        height=HEIGHT,
        resampleAlg="bilinear",
        errorThreshold=0,
    )
    np.testing.assert_allclose(found[4, :-10], expected.ReadAsArray()[:-10], atol=1e-4)


@pytest.mark.parametrize("size", [1.0, 1.2])
def test_a_coarser_pixel_is_the_mean_of_those_under_it_in_any_window(scene, size, monkeypatch):
    survey = open_survey(scene.image, Reading(pixel_size=size), Job())
    expected = gdal.Translate(
        "",
        gdal.Translate("", scene.image, format="MEM", outputType=gdal.GDT_Float32),
        format="MEM",
        xRes=size,
        yRes=size,
        resampleAlg="average",
    )
    np.testing.assert_allclose(whole(survey), expected.ReadAsArray(), atol=1e-3)
    assert survey.grid.transform == pytest.approx(expected.GetGeoTransform())
    monkeypatch.setattr(resampling, "_LARGEST_READ", 1000)
    assert np.array_equal(
        resampling.Scaled(survey.photo, survey.grid).read(Window(3, 5, 25, 31))[0], whole(survey)[:, 3:25, 5:31]
    )


def test_overviews_are_read_and_a_model_keeps_its_pixel_size(scene):
    model = scene.path("model.vhrmodel")
    results = scene.classify(
        "classify", PIXEL_SIZE=1, OUTPUT_MODEL=model, VALIDATION=scene.training, OUTPUT_REPORT="TEMPORARY_OUTPUT"
    )
    assert accuracy(results["map"], TRUTH[::2, ::2]) > 0.98 < results["OVERALL_ACCURACY"]
    assert np.array_equal(apply(scene, model), results["map"])
    gdal.Translate(scene.path("coarse.tif"), scene.image, xRes=2, yRes=2, resampleAlg="average")
    assert apply(scene, model, INPUT=scene.path("coarse.tif")).shape == (36, 48)
    dataset = gdal.Open(scene.image, gdal.GA_Update)
    dataset.BuildOverviews("AVERAGE", [2, 8])
    dataset.GetRasterBand(1).GetOverview(0).Fill(7)
    del dataset
    assert whole(open_survey(scene.image, Reading(pixel_size=2), Job()))[0] == pytest.approx(7)


def test_height_alone_tells_like_colours_apart_on_a_slope(scene, method):
    image = scene.raster("alike.tif", stripes()[:, :, np.r_[:32, :32, 64:96]].astype(np.uint8))
    slope, model = 900 + 0.25 * ROWS + 0.2 * COLUMNS, scene.path("model.vhrmodel")
    surface = slope + 6 * (TRUTH == 2)
    surface[44:48, 44:50] = -9999
    heights = {
        "HEIGHT": elsewhere(scene, "surface.tif", surface, -9999),
        "GROUND": elsewhere(scene, "terrain.tif", slope),
    }
    mapped = scene.classify(method, INPUT=image, OUTPUT_MODEL=model, **heights)["map"]
    assert accuracy(mapped) > 0.88
    assert mapped[46, 47] == 2
    assert np.array_equal(apply(scene, model, INPUT=image, **heights), mapped)
    fitted = vhr_landcover.load_model(model).fitted
    assert not getattr(fitted, "describer", fitted).guide.colours.axes[-1].any()  # Height is no colour.
    assert "as HEIGHT" in refusal_of(scene, model)
    assert "as GROUND" in refusal_of(scene, model, HEIGHT=heights["HEIGHT"])


def test_local_relief_is_the_same_on_any_slope_and_at_any_altitude(scene):
    rows, columns = np.mgrid[:600, :700]
    houses = 8.0 * ((rows % 150 // 30 == 2) & (columns % 140 // 35 == 1))
    image = scene.raster("wide.tif", np.tile(stripes().astype(np.uint8), (1, 9, 8))[:, :600, :700])
    for ground in (0, 2500 + 0.25 * rows - 0.1 * columns + 10 * np.sin(columns / 400)):
        survey = open_survey(
            image, Reading(height=scene.raster("surface.tif", (houses + ground).astype(np.float32))), Job()
        )
        assert np.percentile(np.abs(whole(survey)[-1] - houses), 99) < 1


def test_wide_gaps_in_the_height_are_told_and_leave_no_hole(scene):
    mapped = scene.classify("classify", HEIGHT=scene.raster("half.tif", np.zeros((HEIGHT, 24), np.float32)))["map"]
    assert accuracy(mapped) > 0.98
    assert "About 75% of the image has no height" in scene.warnings


def test_one_model_learns_from_images_far_apart_in_other_crss_and_sizes(scene, method):
    far = scene.raster("far.tif", stripes(seed=1).astype(np.uint8), transform=FAR)
    gdal.Warp(
        scene.path("degrees.tif"),
        scene.raster("near.tif", stripes(seed=2).astype(np.uint8)),
        dstSRS="EPSG:4326",
        width=150,
        height=110,
        dstNodata=0,
    )
    features = [*polygons()[:3], *polygons(transform=FAR)[3:]]
    target = scene.raster("target.tif", stripes(seed=3)[:, :, ::-1].astype(np.uint8), transform=(0, 0.5, 0, 0, 0, -0.5))
    results = scene.classify(
        method,
        INPUT=target,
        TRAINING=scene.vector("all.gpkg", features),
        TRAINING_IMAGES=[far, scene.path("degrees.tif")],
    )
    assert accuracy(results["map"], TRUTH[:, ::-1]) > 0.93
    assert "is resampled to the image's pixel size" in scene.log


def test_matching_exposure_mends_a_dark_frame_and_the_warning_suggests_it(scene):
    greys = np.array([60, 110, 200])[TRUTH - 1] + np.random.default_rng(0).normal(0, 4, (3, HEIGHT, WIDTH))
    bright, dark = scene.raster("bright.tif", greys), scene.raster("dark.tif", greys * 0.55, transform=FAR)
    model = scene.classify("classify", INPUT=bright, OUTPUT_MODEL=scene.path("model.vhrmodel"))["OUTPUT_MODEL"]
    assert accuracy(apply(scene, model, INPUT=dark)) < 0.7
    assert "switch on MATCH_EXPOSURE" in scene.warnings
    assert accuracy(apply(scene, model, INPUT=dark, MATCH_EXPOSURE=True)) > 0.98
    assert accuracy(scene.classify("classify", INPUT=dark, TRAINING_IMAGES=[bright])["map"]) < 0.7
    assert "switch on MATCH_EXPOSURE" in scene.warnings
    mapped = scene.classify("classify", INPUT=dark, TRAINING_IMAGES=[bright], MATCH_EXPOSURE=True, OUTPUT_MODEL=model)[
        "map"
    ]
    assert accuracy(mapped) > 0.98
    assert np.array_equal(apply(scene, model, INPUT=dark), mapped)


def test_compare_and_the_live_map_take_the_same_inputs(scene):
    far, height = (
        scene.raster("far.tif", stripes(seed=1), transform=FAR),
        scene.raster("height.tif", (TRUTH == 2) * 5.0),
    )
    given = {
        "INPUT": far,
        "TRAINING": scene.training,
        "CLASS_FIELD": "code",
        "METHODS": [0],
        "FOLDS": 2,
        "PIXEL_SIZE": 1,
    }
    results = scene.run(
        "compare", **given, TRAINING_IMAGES=[scene.image], OUTPUT="TEMPORARY_OUTPUT", OUTPUT_REPORT="TEMPORARY_OUTPUT"
    )
    assert accuracy(read(results["OUTPUT"]), TRUTH[::2, ::2]) > 0.95
    options = {"height": height, "more_bands": [height], "pixel_size": 1}
    vhr_landcover.classify(scene.image, scene.training, "code", scene.path("map.tif"), **options)
    live = vhr_landcover.LiveMap(scene.image, **options)
    live.train(scene.training, "code")
    assert np.array_equal(live.preview(0, 0, live.grid.height, live.grid.width).classes, read(scene.path("map.tif")))


def test_what_does_not_belong_together_is_refused(scene):
    far, grey = scene.raster("far.tif", stripes(1), transform=FAR), scene.raster("grey.tif", stripes(1))
    for given, cause in (
        ({"MORE_BANDS": [far]}, "does not overlap"),
        ({"HEIGHT": far}, "does not overlap"),
        ({"HEIGHT": scene.image}, "one band of heights"),
        ({"GROUND": grey}, "HEIGHT, which is missing"),
        ({"TRAINING_IMAGES": [grey]}, "has 1 bands, but the image has 3"),
        ({"MORE_BANDS": [grey, scene.path("absent.tif")]}, "MORE_BANDS"),
        ({"PIXEL_SIZE": 50}, "Give it in metres"),
        ({"PIXEL_SIZE": 1, "INPUT": scene.raster("plain.tif", stripes(), crs=None)}, "has no CRS"),
        ({"MATCH_EXPOSURE": True, "INPUT": scene.raster("below.tif", -stripes())}, "not positive"),
        ({"HEIGHT": grey, "OUTPUT": grey}, "also an input"),
    ):
        assert cause in scene.refusal(**given), given
