import numpy as np
import pytest
from osgeo import gdal, ogr
from scipy import ndimage
from synthetic import TRUTH, polygons, stripes

import vhr_landcover
from vhr_landcover.core.runs import polygonize as polygonize_module


def speckled():
    random = np.random.default_rng(0)
    codes = np.where(random.random(TRUTH.shape) < 0.3, random.choice([-1, 70000], TRUTH.shape), TRUTH).astype(np.int32)
    codes[:8] = -9
    return codes


def burned(scene, path):
    canvas, shapes = gdal.GetDriverByName("MEM").CreateCopy("", gdal.Open(scene.path("map.tif"))), ogr.Open(path)
    canvas.GetRasterBand(1).Fill(-9)
    gdal.RasterizeLayer(canvas, [1], shapes.GetLayer(0), options=["ATTRIBUTE=code"])
    return canvas.ReadAsArray(), [
        (each["area_m2"], each.geometry().GetArea(), each.geometry().IsValid()) for each in shapes.GetLayer(0)
    ]


@pytest.mark.parametrize("name", ["out.gpkg", "out.shp", "out.geojson"])
def test_polygons_are_the_patches_without_seams(scene, name, monkeypatch):
    monkeypatch.setattr(polygonize_module, "BLOCK", 32)
    codes = speckled()
    for _ in range(2):
        results = scene.run("polygonize", INPUT=scene.raster("map.tif", codes, nodata=-9), OUTPUT=scene.path(name))
    values, shapes = burned(scene, results["OUTPUT"])
    assert np.array_equal(values, codes)
    assert (
        len(shapes) == results["POLYGON_COUNT"] == sum(ndimage.label(codes == code)[1] for code in (-1, 1, 2, 3, 70000))
    )
    assert all(told == pytest.approx(area) and is_valid for told, area, is_valid in shapes)
    assert not list(scene.folder.glob(".vhr-*"))


def test_small_patches_join_a_neighbour_and_leave_no_gap(scene):
    codes = speckled()
    codes[2, 2] = 1
    path = scene.run(
        "polygonize", INPUT=scene.raster("map.tif", codes, nodata=-9), MINIMUM_AREA=30, OUTPUT="TEMPORARY_OUTPUT"
    )["OUTPUT"]
    values, shapes = burned(scene, path)
    assert np.array_equal(values == -9, codes == -9)
    assert [area for area, _, _ in shapes if area < 30] == [0.25]
    assert "no larger one touches them: 1." in scene.warnings
    assert np.mean(values[8:] == TRUTH[8:]) > 0.93


@pytest.mark.parametrize("name", ["map.gpkg", "other.shp"])
def test_the_polygons_open_in_the_maps_colours_and_leave_its_style_alone(scene, name):
    from qgis.core import QgsRasterLayer, QgsVectorLayer

    class_map = scene.classify(
        TRAINING=scene.vector("named.gpkg", polygons(('<a "b">', "forêt", "water"))), OUTPUT=scene.path("map.tif")
    )["OUTPUT"]
    layer = QgsVectorLayer(scene.run("polygonize", INPUT=class_map, OUTPUT=scene.path(name))["OUTPUT"])
    raster, categories = QgsRasterLayer(class_map), layer.renderer().categories()
    assert [(each.label(), each.symbol().color().name()) for each in categories] == [
        (each.label, each.color.name()) for each in raster.renderer().classes()
    ]
    assert {each["name"] for each in layer.getFeatures()} == {'<a "b">', "forêt", "water"}


def test_areas_are_square_metres_in_degrees_too(scene):
    class_map = scene.raster("map.tif", TRUTH.astype(np.uint8), transform=(10, 1e-5, 0, 60, 0, -1e-5), crs=4326)
    vhr_landcover.polygonize(class_map, scene.path("out.gpkg"))
    expected = vhr_landcover.assess(class_map, reference_raster=class_map).mapped_areas
    assert [area for area, _, _ in burned(scene, scene.path("out.gpkg"))[1]] == pytest.approx(expected, rel=1e-5)


def test_refusals_lose_nothing(scene):
    class_map = scene.raster("map.tif", TRUTH.astype(np.uint8), crs=None)
    assert "square metres are unknown" in scene.refusal(
        "polygonize", INPUT=class_map, MINIMUM_AREA=1, OUTPUT=scene.path("out.gpkg")
    )
    scene.vector("training.gpkg", polygons(), layer_name="more")
    assert "would be lost" in scene.refusal("polygonize", INPUT=class_map, OUTPUT=scene.training)

    class CancelWhileTracing(vhr_landcover.Feedback):
        done = 0

        def progress(self, fraction):
            self.done = fraction

        def is_cancelled(self):
            return self.done > 0.6

    with pytest.raises(vhr_landcover.Cancelled):
        vhr_landcover.polygonize(class_map, scene.path("out.gpkg"), feedback=CancelWhileTracing())
    assert not [*scene.folder.glob("out*"), *scene.folder.glob(".vhr-*")]


def test_a_large_map_has_overviews_of_its_own_codes(scene):
    image = scene.raster("wide.tif", np.tile(stripes().astype(np.uint8)[:, :24], 28))
    dataset = gdal.Open(
        scene.classify(INPUT=image, TRAINING=scene.vector("t.gpkg", polygons((1, 9, 5))), SMOOTHING=0)["OUTPUT"]
    )
    assert set(dataset.GetRasterBand(1).GetOverview(0).ReadAsArray().ravel()) == {1, 5, 9}


def test_only_the_chosen_classes_are_written(scene):
    mapped = scene.classify(TRAINING=scene.vector("named.gpkg", polygons(("bare", "roof, flat", "water"))))["OUTPUT"]
    for classes, codes in (("2", {2}), ("Roof, flat", {2}), (" water,1,", {1, 3}), ("", {1, 2, 3})):
        results = scene.run("polygonize", INPUT=mapped, CLASSES=classes, OUTPUT=scene.path("out.gpkg"))
        dataset = ogr.Open(results["OUTPUT"])
        found = [each["code"] for each in dataset.GetLayer(0)]
        assert (set(found), len(found)) == (codes, results["POLYGON_COUNT"])
        del dataset
    assert vhr_landcover.polygonize(mapped, scene.path("out.gpkg"), classes=[3, "bare"], minimum_area=50) == 2
    refusal = scene.refusal("polygonize", INPUT=mapped, CLASSES="water, sand", OUTPUT=scene.path("no.gpkg"))
    assert "no class sand. Its classes are: 1 bare" in refusal


def test_chosen_names_may_hold_commas_and_stand_for_several_codes(scene):
    class_map = scene.class_map("map.tif", np.array([[1, 2, 3, 4]]), ("Trees, tall", "Water", "Trees", "water"))
    for classes, codes in (("Trees, tall,Water", [1, 2, 4]), ("Trees,2", [2, 3]), (np.array([1, 4]), [1, 4])):
        vhr_landcover.polygonize(class_map, scene.path("out.gpkg"), classes=classes)
        dataset = ogr.Open(scene.path("out.gpkg"))
        assert sorted(each["code"] for each in dataset.GetLayer(0)) == codes
        del dataset


def test_a_speckled_map_of_many_clusters_is_not_refused_as_a_photo(scene):
    class_map = scene.raster("clusters.tif", np.arange(60, dtype=np.uint8).reshape(6, 10))
    scene.run("polygonize", INPUT=class_map, OUTPUT=scene.path("out.gpkg"))
    dataset = ogr.Open(scene.path("out.gpkg"))
    assert dataset.GetLayer(0).GetFeatureCount() == 60
    assert "looks like a photo" in scene.warnings


@pytest.mark.parametrize("other", ["raster", "table"])
def test_a_geopackage_that_also_holds_a_raster_or_a_table_is_not_replaced(scene, other):
    path = scene.vector("survey.gpkg", polygons())
    if other == "raster":
        gdal.Translate(path, scene.image, creationOptions=["APPEND_SUBDATASET=YES", "RASTER_TABLE=photo"])
    else:
        dataset = ogr.Open(path, 1)
        dataset.CreateLayer("yields", None, ogr.wkbNone).CreateField(ogr.FieldDefn("kg"))
        del dataset
    assert "would be lost" in scene.refusal("polygonize", INPUT=scene.class_map("map.tif", TRUTH, "ABC"), OUTPUT=path)


def test_a_map_that_declares_a_scale_is_read_as_stored_with_a_warning(scene):
    path = scene.raster("scaled.tif", TRUTH.astype(np.uint8))
    for scale, warns in ((1, False), (10, True)):
        dataset = gdal.Open(path, gdal.GA_Update)
        dataset.GetRasterBand(1).SetScale(scale)
        del dataset
        output = scene.run("polygonize", INPUT=path, OUTPUT=scene.path(f"{scale}.gpkg"))["OUTPUT"]
        assert {each.value for each in vhr_landcover.read_layer(output, "code").features} == {1, 2, 3}
        assert ("declares a scale" in scene.warnings) == warns
