"""Codes and names that do not match one to one, text in old encodings, and default colours."""

import colorsys
import json
import math
from itertools import combinations

import numpy as np
import pytest
from osgeo import gdal, ogr
from synthetic import BOXES, TRUTH, coordinates, polygon, polygons

import vhr_landcover
from vhr_landcover.core.data.colours import rgb_of
from vhr_landcover.core.data.legend import build_legend
from vhr_landcover.core.runtime.job import Job


def legend_of(results):
    return {code: name for code, name, _ in json.loads(gdal.Open(results["OUTPUT"]).GetMetadataItem("VHR_CLASSES"))}


def class_map(scene, name, codes, names):
    dataset = gdal.Open(scene.raster(name, np.array([0, *codes], np.uint8)[TRUTH]), gdal.GA_Update)
    by_code = dict(zip(codes, names))
    dataset.GetRasterBand(1).SetCategoryNames([by_code.get(code, "") for code in range(max(codes) + 1)])
    return scene.path(name)


@pytest.mark.parametrize(
    ("codes", "names", "thirds_right", "warning"),
    [
        ((1, 2, 3), ("", "", ""), 3, ""),
        ((3, 1, 20), ("Water", "FOREST", "sand"), 3, "matched by name: FOREST (1 → 2), Water (3 → 1), sand (20 → 3)"),
        ((1, 2, 3), ("eau", "forêt", "sable"), 3, "matched by code: eau = water"),
        ((1, 2, 3), ("water", "woods", "sand"), 3, "woods = forest"),
        ((2, 1, 3), ("water", "forest", "rock"), 2, "count as errors: rock"),
        ((1, 2, 7), ("", "", ""), 2, "nowhere on the map, so they count as errors: 7"),
    ],
)
def test_a_reference_raster_is_matched_by_name_where_both_have_names(scene, codes, names, thirds_right, warning):
    mapped = class_map(scene, "map.tif", (1, 2, 3), ("water", "forest", "sand"))
    results = scene.run("assess", INPUT=mapped, REFERENCE_RASTER=class_map(scene, "truth.tif", codes, names))
    assert results["OVERALL_ACCURACY"] == pytest.approx(thirds_right / 3)
    assert warning in scene.warnings if warning else not scene.warnings


def test_map_classes_of_one_name_are_assessed_as_one(scene):
    mapped = class_map(scene, "map.tif", (1, 2, 3), ("tree", "tree", "sand"))
    reference = scene.vector("truth.gpkg", polygons(("tree", "tree", "sand")))
    assert scene.run("assess", INPUT=mapped, REFERENCE=reference, CLASS_FIELD="code")["OVERALL_ACCURACY"] == 1
    assert "1, 2 are all called “tree”" in scene.warnings


def test_validation_under_other_codes_is_matched_by_its_names(scene):
    def layer(name, codes):
        return scene.vector(name, [(polygon(box), codes[code - 1], "abc"[code - 1]) for box, code in BOXES])

    given = {"TRAINING": layer("one.gpkg", (1, 2, 3)), "VALIDATION": layer("two.gpkg", (3, 1, 2)), "NAME_FIELD": "name"}
    assert scene.classify(**given)["OVERALL_ACCURACY"] == 1
    assert "matched by name" in scene.warnings


def test_a_stale_legend_in_the_project_gives_way_and_a_renaming_does_not(scene):
    from qgis.core import QgsRasterLayer

    path, reference = scene.path("map.tif"), scene.vector("truth.gpkg", polygons(("b", "c", "a")))
    scene.classify(TRAINING=scene.vector("two.gpkg", polygons(("b", "c", None))), OUTPUT=path)
    layer = QgsRasterLayer(path)
    scene.classify(TRAINING=reference, OUTPUT=path)
    assert scene.run("assess", INPUT=layer, REFERENCE=reference, CLASS_FIELD="code")["OVERALL_ACCURACY"] == 1
    assert "out of date" in scene.warnings
    layer = QgsRasterLayer(path)
    layer.renderer().setLabel(1, "z")
    renamed = scene.vector("renamed.gpkg", polygons(("b", "c", "z")))
    assert scene.run("assess", INPUT=layer, REFERENCE=renamed, CLASS_FIELD="code")["OVERALL_ACCURACY"] == 1


@pytest.mark.parametrize(
    ("values", "legend", "warning"),
    [
        (("10", "2", "NA"), {2: "2", 10: "10"}, "read as empty: NA"),
        (("10", "2", "road"), {2: "2", 10: "10", 11: "road"}, "road = 11"),
    ],
)
def test_stray_text_leaves_the_codes_as_they_are(scene, values, legend, warning):
    training = scene.vector("stray.gpkg", polygons(values))
    results = scene.classify(TRAINING=training)
    assert legend_of(results) == legend
    assert (results["map"][36, 5], results["map"][36, 48]) == (10, 2)
    assert warning in scene.warnings
    assert scene.run("assess", INPUT=results["OUTPUT"], REFERENCE=training, CLASS_FIELD="code")["OVERALL_ACCURACY"] == 1


def test_dropped_and_shared_names_are_told(scene):
    names = ("oak", "pine", "oak", *["road"] * 6)
    training = scene.vector("names.gpkg", [(polygon(box), code, name) for (box, code), name in zip(BOXES, names)])
    assert legend_of(scene.classify(TRAINING=training, NAME_FIELD="name")) == {1: "oak", 2: "road", 3: "road"}
    assert "several names (oak, pine)" in scene.warnings
    assert "2, 3 are all called “road”" in scene.warnings


def test_a_domain_or_a_value_map_names_the_classes(scene):
    from qgis.core import QgsEditorWidgetSetup, QgsVectorLayer

    store = gdal.VectorTranslate(scene.path("coded.gpkg"), scene.training)
    store.AddFieldDomain(ogr.CreateCodedFieldDomain("cover", "", ogr.OFTInteger, 0, {1: "forest", 2: "urban"}))
    field = ogr.FieldDefn("cover", ogr.OFTInteger)
    field.SetDomainName("cover")
    store.GetLayer(0).CreateField(field)
    store.ExecuteSQL("UPDATE features SET cover = code")
    del store
    expected = {1: "forest", 2: "urban", 3: "3"}
    assert legend_of(scene.classify(TRAINING=scene.path("coded.gpkg"), CLASS_FIELD="cover")) == expected
    vhr_landcover.classify(scene.image, scene.path("coded.gpkg"), "cover", scene.path("api.tif"), trees=2)
    assert legend_of({"OUTPUT": scene.path("api.tif")}) == expected
    layer = QgsVectorLayer(scene.vector("letters.gpkg", polygons("FUW")))
    names = [{"forest": "F"}, {"urban": "U"}, {"water": "W"}]
    layer.setEditorWidgetSetup(layer.fields().lookupField("code"), QgsEditorWidgetSetup("ValueMap", {"map": names}))
    results = scene.classify(TRAINING=layer, VALIDATION=layer.source())
    assert (legend_of(results), results["OVERALL_ACCURACY"]) == ({1: "forest", 2: "urban", 3: "water"}, 1)


def points_csv(scene, names, encoding):
    lines = [
        f"POINT ({coordinates((row + 0.5, 32 * place + 16.5))}),{name}"
        for place, name in enumerate(names)
        for row in (9, 30, 60)
    ]
    (scene.folder / "points.csv").write_bytes("\r\n".join(["WKT,code", *lines]).encode(encoding))
    return scene.path("points.csv")


@pytest.mark.parametrize(
    ("names", "encoding"),
    [(("Вода", "Поле", "Лес"), "cp1251"), (("forêt", "forât", "cœur"), "cp1252"), (("水域", "森林", "道路"), "gbk")],
)
def test_classes_in_an_old_encoding_stay_apart(scene, names, encoding):
    results = scene.classify("classify", TRAINING=points_csv(scene, names, encoding))
    assert len(set(results["map"][36, [16, 48, 80]])) == 3
    assert "set the encoding" in scene.warnings
    assert encoding != "cp1252" or set(legend_of(results).values()) == set(names)


def test_classes_that_cannot_be_told_apart_are_refused_until_the_encoding_is_set(scene):
    from qgis.core import QgsVectorLayer

    assert "Set the encoding" in scene.refusal(TRAINING=points_csv(scene, ("水", "脑", "湓"), "gbk"))
    path = points_csv(scene, ("Вода", "Поле", "Лес"), "cp1251")
    uri = f"file://{path}?type=csv&wktField=WKT&crs=EPSG:32631"
    assert "Set the encoding" in scene.refusal(TRAINING=QgsVectorLayer(uri, "points", "delimitedtext"))
    layer = QgsVectorLayer(f"{uri}&encoding=windows-1251", "points", "delimitedtext")
    assert (legend_of(scene.classify(TRAINING=layer)), scene.warnings) == ({1: "Вода", 2: "Лес", 3: "Поле"}, "")


def test_an_id_as_the_class_field_is_told(scene):
    from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

    scene.classify(CLASS_FIELD="fid")
    assert "looks like an id" in scene.warnings
    layer = QgsVectorLayer(scene.training)
    layer.startEditing()
    feature = QgsFeature(layer.fields())
    feature.setAttributes(["Autogenerate", 1, None])
    feature.setGeometry(QgsGeometry.fromWkt(polygon((20, 2, 25, 8))))
    layer.addFeature(feature)
    assert "only numbers the features" in scene.refusal(TRAINING=layer, CLASS_FIELD="fid")
    layer.rollBack()


def colours_of(*values):
    legend = build_legend(values, Job())[0]
    return dict(zip(legend.names, legend.colours))


@pytest.mark.parametrize(
    ("names", "hues"),
    [
        (("Trees", "árboles", "Forêt", "dry grass", "césped", "Pelouse"), (65, 160)),
        (("water", "Agua", "eaux", "Rivière", "deep_water"), (195, 235)),
        (("Buildings", "edificios", "Bâtiments", "bare soil", "sol nu"), (-20, 50)),
    ],
)
def test_common_names_get_the_colours_that_people_expect(names, hues):
    for colour in colours_of(*names).values():
        assert (360 * colorsys.rgb_to_hsv(*rgb_of(colour))[0] - hues[0]) % 360 <= hues[1] - hues[0]


@pytest.mark.parametrize(
    "values",
    [
        ("water", "forest", "tree", "road", "track", "quarry", "solar farm", "Лес", "grass", "dry grass"),
        (1, 2, 3, 5, 8, 17, 311, 0, -1),
    ],
)
def test_a_class_keeps_its_colour_when_others_come_and_go(values):
    together = colours_of(*values)
    for pair in combinations(values, 2):
        assert colours_of(*pair).items() <= together.items()
        assert math.dist(*map(rgb_of, colours_of(*pair).values())) >= 24
