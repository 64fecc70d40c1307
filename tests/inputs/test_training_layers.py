import xml.etree.ElementTree as ElementTree
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)
from synthetic import BOXES, TRUTH, accuracy, coordinates, nodata_of, polygon, polygons, reference_system, ring, stripes

import vhr_landcover

WRONG = (polygon((20, 10, 26, 22)), 3)
OFF_IMAGE = polygon((500, 500, 510, 510))


def legend_of(scene, **parameters):
    results = scene.classify(OUTPUT_MODEL=scene.path("model.vhrmodel"), **parameters)
    return vhr_landcover.load_model(results["OUTPUT_MODEL"]).legend, results


def loaded(source, provider="ogr"):
    return QgsProject.instance().addMapLayer(QgsVectorLayer(source, "layer", provider))


def add_feature(layer, wkt, value):
    feature = QgsFeature(layer.fields())
    feature.setGeometry(QgsGeometry.fromWkt(wkt))
    feature["code"] = value
    assert layer.addFeature(feature)


def second_layer(scene):
    scene.vector("two.gpkg", [WRONG], layer_name="first")
    return scene.vector("two.gpkg", polygons(), layer_name="second") + "|layername=second"


def memory_layer(scene):
    layer = loaded("Polygon?crs=EPSG:32631&field=code:integer", "memory")
    layer.startEditing()
    for feature in polygons():
        add_feature(layer, *feature)
    layer.commitChanges()
    return layer


def filtered(scene):
    layer = loaded(scene.vector("more.gpkg", [*polygons(), WRONG]))
    layer.setSubsetString("fid <= 9")
    return layer


def selected(scene):
    layer = loaded(scene.vector("more.gpkg", [*polygons(), WRONG]))
    layer.selectByIds(list(range(1, 10)))
    return QgsProcessingFeatureSourceDefinition(
        layer.id(), True, -1, geometryCheck=QgsFeatureRequest.InvalidGeometryCheck.GeometryAbortOnInvalid
    )


def unsaved_edits(scene):
    layer = loaded(scene.vector("edited.gpkg", [WRONG, *polygons()[1:]]))
    layer.startEditing()
    layer.deleteFeature(1)
    add_feature(layer, *polygons()[0])
    return layer


def esri_prj(scene):
    path, reference = scene.vector("esri.shp", polygons(), reproject_to=2154), reference_system(2154)
    Path(path).with_suffix(".prj").write_text(reference.ExportToWkt(["FORMAT=WKT1_ESRI"]))
    return path


def multipart(scene):
    parts = [", ".join(f"({ring(box)})" for box, own in BOXES if own == code) for code in (1, 2, 3)]
    return scene.vector("multi.gpkg", [(f"MULTIPOLYGON({part})", code) for code, part in enumerate(parts, 1)])


def with_z_and_m(scene):
    lifted = [
        (wkt.replace("POLYGON", "POLYGON ZM").replace(",", " 5 7,").replace("))", " 5 7))"), code)
        for wkt, code in polygons()
    ]
    return scene.vector("zm.gpkg", lifted)


SAME_AS_CLEAN = {
    "degrees": lambda scene: scene.vector("degrees.geojson", polygons(), reproject_to=4326),
    "CRS without a code": lambda scene: scene.vector(
        "own.gpkg", polygons(), reproject_to="+proj=laea +lat_0=41 +lon_0=3.2 +datum=WGS84"
    ),
    "shapefile": lambda scene: scene.vector("plain.shp", polygons()),
    "another order": lambda scene: scene.vector("reversed.gpkg", polygons()[::-1]),
    "whole floats": lambda scene: scene.vector("floats.gpkg", polygons((1.0, 2.0, 3.0))),
    "numbers as text": lambda scene: scene.vector("text.gpkg", polygons(("1", " 2", "3.0"))),
    "a repeated polygon": lambda scene: scene.vector("twice.gpkg", [*polygons(), polygons()[0]]),
    **{
        make.__name__: make
        for make in (second_layer, memory_layer, filtered, selected, unsaved_edits, esri_prj, multipart, with_z_and_m)
    },
}


@pytest.mark.parametrize("variant", SAME_AS_CLEAN)
def test_gives_the_same_as_the_clean_layer(scene, variant):
    assert np.array_equal(scene.fingerprint(TRAINING=SAME_AS_CLEAN[variant](scene)), scene.fingerprint())


def test_the_fingerprint_notices_one_more_polygon(scene):
    assert not np.array_equal(
        scene.fingerprint(TRAINING=scene.vector("more.gpkg", [*polygons(), WRONG])), scene.fingerprint()
    )


def test_the_order_of_features_changes_no_method(scene, method):
    layers = scene.training, scene.vector("reversed.gpkg", polygons()[::-1])
    files = [
        scene.classify(method, TRAINING=layer, OUTPUT_MODEL=f"{layer}.vhrmodel")["OUTPUT_MODEL"] for layer in layers
    ]
    assert Path(files[0]).read_bytes() == Path(files[1]).read_bytes()


@pytest.mark.parametrize(("raster_crs", "layer_crs"), [(None, None), (None, 32631), (32631, None)])
def test_without_a_crs_coordinates_are_taken_as_they_are(scene, raster_crs, layer_crs):
    image = scene.raster("bare.tif", stripes().astype(np.uint8), crs=raster_crs)
    found = scene.fingerprint(INPUT=image, TRAINING=scene.vector("bare.shp", polygons(), crs=layer_crs))
    assert "no CRS" in scene.warnings
    assert np.array_equal(found, scene.fingerprint())


def test_awkward_geometries_are_used_repaired_or_counted(scene):
    features = [
        (f"POLYGON({ring((5, 5, 25, 25))}, {ring((10, 10, 20, 20))})", 1),
        (f"POLYGON(({coordinates((10, 40), (30, 60), (10, 60), (30, 40), (10, 40))}))", 2),
        (f"CURVEPOLYGON(CIRCULARSTRING({coordinates((40, 70), (40, 90), (40, 70))}))", 3),
        ("POLYGON EMPTY", 1),
        (None, 2),
    ]
    assert accuracy(scene.classify(TRAINING=scene.vector("awkward.gpkg", features))["map"]) > 0.97
    assert "1 300, 2 200, 3 316" in scene.log
    assert "repaired: 1" in scene.log
    assert "empty or unusable: 2" in scene.warnings


def test_points_lines_and_tiny_polygons_take_the_pixels_they_touch(scene):
    features = [
        (f"MULTIPOINT({coordinates((10.2, 10.9), (40.5, 20.5))})", 1),
        (f"LINESTRING({coordinates((10.5, 48.5), (16.5, 48.5))})", 2),
        (polygon((10.1, 80.1, 10.2, 80.2)), 3),
        (polygon((30.9, 80.9, 31.1, 81.1)), 3),
    ]
    scene.classify(TRAINING=scene.vector("small.gpkg", features))
    assert "1 2, 2 7, 3 5" in scene.log


def test_points_train_every_method(scene, method):
    points = [
        (f"POINT({coordinates((row + 0.5, column + 0.5))})", column // 32 + 1)
        for row in range(8, 70, 14)
        for column in range(8, 96, 16)
    ]
    assert accuracy(scene.classify(method, TRAINING=scene.vector("points.gpkg", points))["map"]) > 0.93
    assert ("each is grown" in scene.log) == (method == "edthmm")


@pytest.mark.parametrize(
    ("codes", "kind"),
    [
        ((0, 1, 2), "Byte"),
        ((0, 7, 255), "UInt16"),
        ((0, 1, 311), "UInt16"),
        ((-1, 0, 5), "Int16"),
        ((-1, 311, 70000), "Int32"),
    ],
)
def test_codes_are_kept(scene, codes, kind):
    results = scene.classify(TRAINING=scene.vector("codes.gpkg", polygons(codes)))
    assert accuracy(results["map"], np.array(codes)[TRUTH - 1]) > 0.97
    assert gdal.Info(results["OUTPUT"], format="json")["bands"][0]["type"] == kind
    assert nodata_of(results["OUTPUT"]) not in codes


@pytest.mark.parametrize(
    ("file", "names", "options"),
    [
        ("names.gpkg", ("forêt", "вода", "水田"), ()),
        ("latin.shp", ("forêt", "prado húmedo", "église"), ("ENCODING=ISO-8859-1",)),
        ("undeclared.shp", ("forêt", "prado húmedo", "église"), ("ENCODING=ISO-8859-1",)),
    ],
)
def test_text_classes_keep_their_names(scene, file, names, options):
    gdal.SetConfigOption("SHAPE_ENCODING", None)  # QGIS switches GDAL's recoding off.
    training = scene.vector(file, polygons(names), options=options)
    assert not options or "forêt".encode("latin-1") in Path(training).with_suffix(".dbf").read_bytes()
    if file == "undeclared.shp":
        Path(training).with_suffix(".cpg").unlink()
    legend, results = legend_of(scene, TRAINING=training, OUTPUT_REPORT=scene.path("report.html"))
    assert (legend.codes, legend.names) == ((1, 2, 3), names)
    assert accuracy(results["map"]) > 0.97
    for path in (results["OUTPUT_REPORT"], Path(results["OUTPUT"]).with_suffix(".qml")):
        assert all(name in Path(path).read_text(encoding="utf-8") for name in names)
    assert {feature.value for feature in vhr_landcover.read_layer(training, "code").features} == set(names)


def test_spellings_of_one_class_are_merged(scene):
    features = polygons(("Field", "Road", "Water"))
    features[-1] = (features[-1][0], "water ")
    assert legend_of(scene, TRAINING=scene.vector("spelt.gpkg", features))[0].names == ("Field", "Road", "Water")
    assert "“Water”, “water ”" in scene.warnings


def test_empty_classes_overlaps_and_absent_classes_are_reported(scene):
    extra = [(WRONG[0], None), (polygon((6, 10, 8, 22)), 2), (OFF_IMAGE, 9, "lava")]
    legend, _ = legend_of(scene, TRAINING=scene.vector("untidy.gpkg", [*polygons(), *extra]), NAME_FIELD="name")
    assert legend.codes == (1, 2, 3)
    assert all(
        part in scene.warnings for part in ("class is empty: 1", "overlap there: 24", "left out of the map: lava")
    )
    assert "1 336, 2 360, 3 360" in scene.log


def test_a_class_wholly_on_nodata_is_named(scene):
    image = stripes().astype(np.uint8)
    image[:, :, 64:] = 0
    scene.classify(
        INPUT=scene.raster("cut.tif", image, nodata=0), TRAINING=scene.vector("t.gpkg", polygons(("a", "b", "ice")))
    )
    assert "left out of the map: ice" in scene.warnings


def test_one_tiny_polygon_of_identical_pixels_for_a_class(scene, method):
    image = stripes().astype(np.uint8)
    image[:, :, 64:] = 200
    features = [*polygons()[:6], (polygon((30, 78, 31, 83)), 3)]
    mapped = scene.classify(
        method, INPUT=scene.raster("flat.tif", image), TRAINING=scene.vector("t.gpkg", features), SMOOTHING=0
    )["map"]
    assert accuracy(mapped[:, :56], TRUTH[:, :56]) > 0.9
    assert mapped[30, 80] == 3


def test_five_pixels_against_five_million_are_sampled_within_bounds(scene):
    from vhr_landcover.core.engine.layer_training import training_from_layer
    from vhr_landcover.core.engine.training_surveys import Surveys
    from vhr_landcover.core.runtime.job import Job
    from vhr_landcover.core.settings.options import TrainingReading

    image = Surveys.open(scene.raster("large.tif", np.ones((2400, 2400), np.uint8)), TrainingReading(), Job())
    boxes = [((0, 0, 2300, 2300), 1), ((2350, 0, 2360, 10), 1), ((2390, 0, 2391, 5), 2)]
    layer = vhr_landcover.read_layer(scene.vector("t.gpkg", [(polygon(box), code) for box, code in boxes]), "code")
    samples = training_from_layer(image, layer, 0, Job()).training_set.samples
    assert np.bincount(samples.groups).tolist() == [2000, 100, 5]
    assert np.histogram2d(samples.rows, samples.columns, 4, [[0, 2300]] * 2)[0].min() > 80


@pytest.mark.parametrize(
    ("features", "cause"),
    [
        ([(OFF_IMAGE, 1), (OFF_IMAGE, 2)], "No training feature lies on the image"),
        (polygons((1, 1, 1)), "Only one class"),
        ([], "has no features"),
        (polygons((1.5, 2.0, 3.0)), "fractional values such as 1.5"),
        ([(WRONG[0], number) for number in range(300)], "300 different values"),
        (polygons((None, None, None)), "empty in every feature"),
        (polygons((1, 2, 2**40)), "does not fit in a raster"),
    ],
)
def test_unusable_layers_are_refused(scene, features, cause):
    assert cause in scene.refusal(TRAINING=scene.vector("bad.gpkg", features))


def test_a_missing_field_is_refused_with_the_fields_there_are(scene):
    assert "no field “kind”. Its fields are: fid, code, name" in scene.refusal(CLASS_FIELD="kind")


def test_hostile_names_stay_text(scene):
    names = ('<script>alert("x")</script>', "=1+1", "a&amp;b {0} $title")
    training = scene.vector("hostile.gpkg", polygons(names))
    results = scene.classify(TRAINING=training, OUTPUT_REPORT=scene.path("report.html"))
    style = ElementTree.parse(Path(results["OUTPUT"]).with_suffix(".qml"))
    assert tuple(entry.get("label") for entry in style.iter("paletteEntry")) == names
    assert tuple(name.text for name in ElementTree.parse(results["OUTPUT"] + ".aux.xml").iter("Category"))[1:] == names
    outputs = {"OUTPUT_REPORT": scene.path("assessed.html"), "OUTPUT_TABLE": scene.path("table.csv")}
    assert scene.run("assess", INPUT=results["OUTPUT"], REFERENCE=training, CLASS_FIELD="code", **outputs)["KAPPA"] == 1
    for report in (results["OUTPUT_REPORT"], outputs["OUTPUT_REPORT"]):
        assert "<script" not in Path(report).read_text()
        assert "a&amp;amp;b {0} $title" in Path(report).read_text()
    assert "\n2,'=1+1," in Path(outputs["OUTPUT_TABLE"]).read_text()
