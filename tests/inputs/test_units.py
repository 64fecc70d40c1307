"""Heights and bands that are stored otherwise than those that a model learnt from."""

import json
import zipfile

import numpy as np
import pytest
from osgeo import gdal
from synthetic import HEIGHT, TRUTH, WIDTH, Scene, accuracy, read, stripes

import vhr_landcover
from vhr_landcover.core.engine.compatibility import open_for_model
from vhr_landcover.core.engine.training_surveys import Surveys
from vhr_landcover.core.runtime.job import Job, Silent
from vhr_landcover.core.settings.options import Reading, TrainingReading

NOISE = np.random.default_rng(0).normal(0, 1, (HEIGHT, WIDTH))
CANOPY = np.array([0.2, 2, 9])[TRUTH - 1] + 0.05 * NOISE
TERRAIN = 300 + 0.01 * np.arange(WIDTH) + 0 * NOISE


@pytest.fixture
def scene(tmp_path):
    return Scene(tmp_path)


def stored(scene, name, values, scale=1, offset=0, unit="", **given):
    dataset = gdal.Open(scene.raster(name, values, **given), gdal.GA_Update)
    for band in map(dataset.GetRasterBand, range(1, dataset.RasterCount + 1)):
        band.SetScale(scale), band.SetOffset(offset)
        if unit:
            band.SetUnitType(unit)
    return scene.path(name)


def train(scene, image=None, **given):
    inputs = image or scene.image, scene.training, "code", scene.path("map.tif")
    return vhr_landcover.classify(*inputs, trees=10, threads=1, feedback=Silent(), **given).model


def as_format_2(scene, model):
    vhr_landcover.save_model(model, scene.path("new.vhrmodel"))
    with zipfile.ZipFile(scene.path("new.vhrmodel")) as new, zipfile.ZipFile(scene.path("old.vhrmodel"), "w") as old:
        header = json.loads(new.read("model.json"))
        names = list(header["sensor"])
        header["sensor"] = {name: header["sensor"][name] for name in names[: names.index("scales")]}
        old.writestr("model.json", json.dumps({**header, "format_version": 2}))
        for name in set(new.namelist()) - {"model.json"}:
            old.writestr(name, new.read(name))
    return vhr_landcover.load_model(scene.path("old.vhrmodel"))


def seen_by(model, image, **given):
    """The values that the model is given, and the warnings."""
    job = Job(Silent())
    survey = open_for_model(image, model, Reading(**given), job)
    return survey.read(survey.grid.window)[0], "\n".join(map(str, job.warnings))


def seen_in_training(image, **given):
    job = Job(Silent())
    surveys = Surveys.open(image, TrainingReading(**given), job)
    surveys.prepare(0, job)
    return surveys.members[-1].read(surveys.members[-1].grid.window)[0], "\n".join(map(str, job.warnings))


def test_heights_are_read_in_metres_as_their_files_declare(scene):
    ground, surface = scene.raster("ground.tif", TERRAIN), TERRAIN + CANOPY
    model = train(scene, height=scene.raster("metres.tif", surface), ground=ground)
    for height in (
        stored(scene, "scaled.tif", np.round(100 * CANOPY + 100 * TERRAIN - 25000).astype(np.int16), 0.01, 250),
        stored(scene, "feet.tif", surface / 0.3048, unit="ft"),
        stored(scene, "tenths.tif", surface * 1000, 0.1, unit="Centimetres"),
        scene.raster("vertical.tif", surface * 3937 / 1200, crs="EPSG:32631+6360"),
    ):
        for values, warnings in (
            seen_by(model, scene.image, height=height, ground=ground),
            seen_in_training(scene.image, height=height, ground=ground),
        ):
            np.testing.assert_allclose(values[-1], CANOPY, atol=0.006)
            assert not warnings
    values, warnings = seen_by(model, scene.image, height=height, ground=stored(scene, "g.tif", TERRAIN * 10, 0.1))
    np.testing.assert_allclose(values[-1], CANOPY, atol=0.006)
    other = scene.raster("geoid.tif", TERRAIN, crs="EPSG:32631+5773")
    assert "vertical datum “North American" in seen_by(model, scene.image, height=height, ground=other)[1]


def test_undeclared_units_and_datums_of_heights_are_told(scene):
    def heights(surface, terrain=None):
        ground = {} if terrain is None else {"ground": scene.raster("ground.tif", terrain)}
        return {"height": scene.raster("height.tif", surface), **ground}

    model = train(scene, **heights(TERRAIN + CANOPY, TERRAIN))
    for surface in (TERRAIN + CANOPY + 45, TERRAIN + CANOPY - 30, CANOPY):
        assert "same vertical datum" in seen_by(model, scene.image, **heights(surface, TERRAIN))[1]
        assert "same vertical datum" in seen_in_training(scene.image, **heights(surface, TERRAIN))[1]
    assert "same vertical datum" in seen_by(model, scene.image, **heights(TERRAIN + CANOPY + 2, TERRAIN))[1]
    assert not seen_by(model, scene.image, **heights(TERRAIN + 1.3 * CANOPY + 500, TERRAIN + 500))[1]
    model = train(scene, **heights(CANOPY))
    assert not seen_by(model, scene.image, **heights(TERRAIN + CANOPY))[1]
    for surface in (CANOPY / 0.3048, CANOPY * 100, TERRAIN):
        assert "heights are unlike the model's" in seen_by(model, scene.image, **heights(surface))[1]
    assert "feet or centimetres" in seen_in_training(scene.image, **heights(CANOPY * 100))[1]


@pytest.mark.parametrize("fill", [-9999, -32768, 0, 65535, -500])
def test_untagged_fill_in_heights_is_read_as_if_tagged(scene, fill):
    for name, clean, others in (
        ("height", TERRAIN + CANOPY, {}),
        ("ground", TERRAIN, {"height": scene.raster("surface.tif", TERRAIN + CANOPY)}),
    ):
        values = clean.copy()
        values[:, :4] = values[40:43, 50:53] = fill
        tagged, untagged = scene.raster("tagged.tif", values, fill), scene.raster("untagged.tif", values)
        found, warnings = seen_in_training(scene.image, **{name: untagged}, **others)
        np.testing.assert_array_equal(found, seen_in_training(scene.image, **{name: tagged}, **others)[0])
        assert f"holds {fill}," in warnings
        assert np.isfinite(seen_in_training(scene.image, **{name: untagged}, **others, detect_fill=False)[0]).all()


def test_the_bare_ground_of_a_canopy_model_is_no_fill(scene):
    height = scene.raster("canopy.tif", (TRUTH == 3) * (25 + NOISE))
    for ground in (None, scene.raster("sea-level.tif", 0 * NOISE)):
        assert not seen_in_training(scene.image, height=height, ground=ground)[1]


def test_a_0_in_low_lying_terrain_is_fill_and_is_not_read_from_overviews(scene):
    terrain = TERRAIN - 280
    surface = terrain + CANOPY
    surface[:, :5] = 0
    given = {"height": scene.raster("low.tif", surface), "ground": scene.raster("terrain.tif", terrain)}
    gdal.Open(given["height"]).BuildOverviews("AVERAGE", [2])
    values, warnings = seen_in_training(scene.image, pixel_size=1, **given)
    assert np.nanmin(values[-1]) > 0
    assert "low.tif holds 0," in warnings


def test_bands_are_brought_to_the_training_images_units(scene):
    counts = np.round(10 * stripes())
    first = stored(scene, "first.tif", counts.astype(np.uint16), 1e-4)
    shifted = stored(scene, "shifted.tif", (counts + 1000).astype(np.uint16), 1e-4, -0.1)
    plain, physical = scene.raster("plain.tif", counts), scene.raster("physical.tif", counts / 1e4)
    model = train(scene, first)
    for image in (first, shifted, plain, physical):
        for values, warnings in (seen_by(model, image), seen_in_training(first, training_images=[image])):
            np.testing.assert_allclose(values, counts, atol=0.01)
            assert not warnings
    wrong = [stored(scene, "wrong.tif", counts + 1000, 1e-4)]
    assert "check their scales and offsets" in seen_in_training(first, training_images=wrong)[1]
    np.testing.assert_allclose(seen_by(train(scene, physical), shifted)[0], counts / 1e4, atol=1e-6)
    values, warnings = seen_by(train(scene, plain), shifted)
    np.testing.assert_allclose(values, counts, atol=0.01)
    assert "so it is not applied" in warnings


def test_one_channel_that_is_stored_otherwise_is_named(scene):
    band = 400 + 100 * TRUTH + 10 * NOISE
    model = train(scene, more_bands=[scene.raster("first.tif", band)])
    values, warnings = seen_by(model, scene.image, more_bands=[stored(scene, "told.tif", band * 4 - 80, 0.25, 20)])
    np.testing.assert_allclose(values[3], band, atol=0.01)
    assert not warnings
    for values in (band * 2, band / 100, band + 1000, band - 500):
        assert (
            "values of next.tif are unlike"
            in seen_by(model, scene.image, more_bands=[scene.raster("next.tif", values)])[1]
        )
    for fill in (-9999, 0, 65535):
        band[30:40, 20:30] = fill
        holed = [scene.raster("holed.tif", band)]
        assert f"holed.tif holds {fill}," in seen_by(model, scene.image, more_bands=holed)[1]
        assert f"holed.tif holds {fill}," in seen_in_training(scene.image, more_bands=holed)[1]
    other = scene.raster("other.tif", stripes() * [[[1]], [[1]], [[20]]])
    assert "other.tif [3] are unlike" in seen_in_training(scene.image, training_images=[other])[1]


def test_an_earlier_model_reads_its_own_scaled_files_as_stored(scene):
    counts, centimetres = np.round(10 * stripes()), np.round(100 * CANOPY)
    centimetres[:, :4] = -9999
    given = {"height": scene.raster("bare.tif", centimetres), "ground": scene.raster("flat.tif", 0 * CANOPY)}
    model = as_format_2(scene, train(scene, scene.raster("plain.tif", counts), **given, detect_fill=False))
    given["height"] = stored(scene, "height.tif", centimetres, 0.01)
    values, warnings = seen_by(model, stored(scene, "own.tif", counts, 1e-4, -0.1), **given)
    np.testing.assert_array_equal(values, [*counts, centimetres])
    assert "reads heights as they are stored" in warnings
    assert "height.tif holds -9999," in warnings
    np.testing.assert_allclose(seen_by(model, stored(scene, "next.tif", counts * 20, 0.05), **given)[0][:3], counts)


def test_band_files_are_ordered_by_their_names_or_told_by_their_values(scene):
    bands = 50 + 20 * TRUTH + NOISE, 250 - 20 * TRUTH + NOISE

    def files(*names):
        return [scene.raster(f"{name}.tif", band) for name, band in zip(names, bands)]

    model = train(scene, more_bands=files("may_1012_B05", "may_1013_B08"))
    values, warnings = seen_by(model, scene.image, more_bands=files("juneB5", "juneB8")[::-1])
    np.testing.assert_allclose(values[3:], bands, rtol=1e-6)
    assert warnings.endswith("read as: juneB5.tif, juneB8.tif.")
    assert not seen_by(model, scene.image, more_bands=files("one", "two"))[1]
    assert (
        "two.tif, one.tif fit the training image's much better in another order"
        in seen_by(model, scene.image, more_bands=files("one", "two")[::-1])[1]
    )


def test_exposure_leaves_calibrated_values_alone_and_tells_of_other_ground(scene):
    later = np.where(np.arange(HEIGHT)[:, None] < 12, TRUTH, np.minimum(TRUTH, 2))
    may, june = (np.array([40, 90, 220])[truth - 1] + [2 * NOISE] * 3 for truth in (TRUTH, later))
    model = train(scene, scene.raster("may_reflectance.tif", may / 255), match_exposure=True)
    values, warnings = seen_by(model, scene.raster("june.tif", june / 255), match_exposure=True)
    np.testing.assert_allclose(values, june / 255, rtol=1e-6)
    assert "MATCH_EXPOSURE is not applied" in warnings
    assert "switch on" not in warnings
    model = train(scene, scene.raster("may.tif", may / 255), match_exposure=True)
    assert "seems to hold reflectance" in seen_by(model, scene.path("june.tif"))[1]
    first, second = scene.raster("may.tif", may), scene.raster("june.tif", june)
    assert (
        "in its ground, not in its light" in seen_in_training(first, training_images=[second], match_exposure=True)[1]
    )
    index = [scene.raster("ndvi.tif", TRUTH - 2.5 + 0.01 * NOISE)]
    model = train(scene, first, more_bands=index, match_exposure=True)
    assert "in its ground, not in its light" in seen_by(model, second, more_bands=index)[1]
    dark = scene.raster("dark.tif", may / 2)
    values, warnings = seen_by(model, dark, more_bands=index)
    np.testing.assert_allclose(values, [*may, read(index[0])], rtol=1e-5)
    assert not warnings
    vhr_landcover.apply_model(dark, model, scene.path("again.tif"), more_bands=index)
    assert accuracy(read(scene.path("again.tif"))) > 0.98
