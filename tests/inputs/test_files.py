"""Files that hold more than is read, lie elsewhere than they seem, order their bands otherwise, or are slow."""

import gc
import json
import tempfile

import numpy as np
import pytest
from osgeo import gdal
from synthetic import TRUTH, polygons, read, stripes

import vhr_landcover
from vhr_landcover.core.io.rasters import raster as raster_module
from vhr_landcover.core.io.rasters.opening import open_raster
from vhr_landcover.core.runtime.job import Job

RED, GREEN, BLUE = gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand


def test_the_first_of_several_layers_is_not_read_without_a_word(scene, caplog):
    scene.vector("training.gpkg", polygons((4, 5, 6)), layer_name="more")
    for name in ("TRAINING", "VALIDATION", "MASK"):
        scene.classify(**{"TRAINING": f"{scene.training}|layername=features", name: scene.training})
        assert "several layers (features, more), and only “features” is read" in scene.warnings
    assert set(scene.classify(TRAINING=f"{scene.training}|layername=more")["map"].ravel()) == {4, 5, 6}
    assert not scene.warnings
    vhr_landcover.classify(scene.image, scene.training, "code", scene.path("api.tif"), trees=2)
    assert "several layers" in caplog.text
    assert {each.value for each in vhr_landcover.read_layer(f"{scene.training}|layername=more", "code").features} == {
        4,
        5,
        6,
    }


@pytest.mark.parametrize("name", ["mixed.geojson", "mixed.gpkg"])
def test_a_file_of_several_kinds_of_geometry_is_read_whole(scene, name):
    features = [*polygons()[:3], ("POINT (500024.2 4599980.2)", 2), ("LINESTRING (500040 4599990, 500040 4599980)", 3)]
    assert set(scene.classify(TRAINING=scene.vector(name, features))["map"].ravel()) == {1, 2, 3}


def test_the_first_of_several_pages_is_not_read_without_a_word(scene):
    gdal.Translate(
        scene.image,
        scene.raster("page.tif", stripes(seed=1).astype(np.uint8)),
        creationOptions=["APPEND_SUBDATASET=YES"],
    )
    scene.classify()
    assert "holds 2 images" in scene.warnings


def test_a_refusal_names_what_keeps_the_features_off_the_image(scene):
    (scene.folder / "table.csv").write_text("a,b,code\n500008,4599990,1\n500024,4599990,2\n")
    assert "table without geometry" in scene.refusal(TRAINING=scene.path("table.csv"))
    assert "one of the two CRSs is wrong" in scene.refusal(TRAINING=scene.vector("degrees.gpkg", polygons(), crs=4326))
    assert "x and y are exchanged" in scene.refusal(
        TRAINING=scene.vector("swapped.gpkg", [("POINT (4599990 500008)", 1)])
    )
    assert "has no CRS" in scene.refusal(TRAINING=scene.vector("far.shp", [("POINT (5 5)", 1)], crs=None))
    plain = scene.raster("plain.tif", stripes(), transform=None, crs=None)
    assert "no georeferencing" in scene.refusal(INPUT=plain)
    assert "no georeferencing" in scene.refusal(
        "assess",
        INPUT=scene.raster("map.tif", TRUTH.astype(np.uint8), transform=None, crs=None),
        REFERENCE=scene.training,
        CLASS_FIELD="code",
    )
    terms = {
        f"{axis}_{part}_COEFF": " ".join("1" if place == term else "0" for place in range(20))
        for axis, part, term in (("LINE", "NUM", 2), ("LINE", "DEN", 0), ("SAMP", "NUM", 1), ("SAMP", "DEN", 0))
    }
    scales = {f"{name}_{part}": "1" for name in ("LINE", "SAMP", "LAT", "LONG", "HEIGHT") for part in ("OFF", "SCALE")}
    gdal.Open(plain, gdal.GA_Update).SetMetadata({**terms, **scales}, "RPC")
    assert "sensor model" in scene.refusal(INPUT=plain)


def test_a_map_as_the_image_is_told(scene):
    scene.classify(INPUT=scene.classify()["OUTPUT"])
    assert "Choose the photo" in scene.warnings


@pytest.mark.parametrize(
    ("unit", "hectares"), [('UNIT["metre",1]', 0.0576), ('UNIT["foot",0.3048]', 0.0576 * 0.3048**2)]
)
def test_a_local_crs_gives_hectares(scene, unit, hectares):
    path = scene.raster("site.tif", TRUTH.astype(np.uint8), crs=f'LOCAL_CS["Site",{unit}]')
    scene.run("assess", INPUT=path, REFERENCE_RASTER=path, OUTPUT_JSON=scene.path("figures.json"))
    figures = json.loads((scene.folder / "figures.json").read_text())
    assert (figures["area_unit"], figures["classes"][0]["mapped_area"]) == ("ha", pytest.approx(hectares))


def labelled(scene, name, order, labels):
    dataset = gdal.Open(
        scene.raster(name, np.vstack([stripes(), stripes(1, seed=3)[:, ::-1, ::-1]])[order].astype(np.float32)),
        gdal.GA_Update,
    )
    for number, label in enumerate(labels, 1):
        band = dataset.GetRasterBand(number)
        if isinstance(label, str):
            band.SetDescription(label)
        else:
            band.SetColorInterpretation(label)
    return scene.path(name)


@pytest.mark.parametrize(
    ("trained", "order", "given"),
    [
        (("B4", "B3", "B2"), [2, 0, 1], ("b2", "b4", "b3")),
        ((RED, GREEN, BLUE), [2, 1, 0], (BLUE, GREEN, RED)),
        ((RED, GREEN, BLUE), [2, 1, 0], ("Azul", "Verde", "Rojo")),
        (("Red", "Green", "Blue"), [3, 2, 1, 0], ("NIR", "Blue", "Green", "Red")),
        (("Red", "", "Blue"), [2, 1, 0], ("Blue", "", "Red")),
    ],
)
def test_a_model_finds_its_bands_by_name_or_role(scene, trained, order, given):
    model = scene.path("model.vhrmodel")
    expected = scene.fingerprint(INPUT=labelled(scene, "one.tif", [0, 1, 2], trained), OUTPUT_MODEL=model)
    given = {"INPUT": labelled(scene, "two.tif", order, given), "MODEL": model, "OUTPUT": "TEMPORARY_OUTPUT"}
    assert np.array_equal(
        read(scene.run("applymodel", **given, OUTPUT_PROBABILITIES="TEMPORARY_OUTPUT")["OUTPUT_PROBABILITIES"]),
        expected,
    )
    assert "another order" in scene.warnings
    scene.run("applymodel", **given, BANDS=[1, 2, 3])
    assert "was trained on the bands" in scene.warnings


@pytest.mark.parametrize("name", ["slow.png", "slow.jpg", "slow.jp2"])
def test_a_slow_format_is_decoded_once_into_a_file_that_then_goes(scene, name, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(scene.folder))
    large = scene.raster("large.tif", np.tile(stripes().astype(np.uint8), (1, 9, 6)), nodata=100)
    gdal.Translate(scene.path(name), large)
    drivers, plain = set(), raster_module.read_bands
    monkeypatch.setattr(
        raster_module,
        "read_bands",
        lambda dataset, *where: drivers.add(dataset.GetDriver().ShortName) or plain(dataset, *where),
    )
    raster = open_raster(scene.path(name), Job())
    values, valid = raster.read(raster.grid.window)
    assert np.array_equal(values, read(scene.path(name)))
    assert np.array_equal(valid, (values != 100).all(axis=0))
    assert drivers == {"GTiff"}
    assert open_raster(scene.path(name), Job()).copy is raster.copy
    del raster
    gc.collect()
    assert not list(scene.folder.glob("vhr-decoded-*"))
