import csv

import numpy as np
import pytest
from osgeo import ogr
from synthetic import CHECKOUT, HEIGHT, TRUTH, WIDTH, coordinates, polygon, ring, stripes

import vhr_landcover
from vhr_landcover.core.io.vectors import plots as reading
from vhr_landcover.core.results.cover import measuring

NAMES = ("Weeds", "Crop", "Bare soil")


def rows_of(path):
    dataset = ogr.Open(path)
    return [each.items() for each in dataset.GetLayer(0)]


def star(random, transform):
    angles, centre = np.sort(random.uniform(0, 2 * np.pi, 9)), random.uniform(-1, 21, 2)
    points = centre + random.uniform(0.3, 7, (9, 1)) * np.column_stack([np.sin(angles), np.cos(angles)])
    return ogr.CreateGeometryFromWkt(f"POLYGON(({coordinates(*points, points[0], transform=transform)}))").MakeValid()


@pytest.mark.parametrize("reproject_to", [None, 4326])
@pytest.mark.parametrize("transform", [(500000, 0.5, 0, 4600000, 0, -0.5), (500000, 0.4, 0.1, 4600000, 0.2, 0.7)])
def test_areas_are_those_of_exact_geometry(scene, monkeypatch, transform, reproject_to):
    monkeypatch.setattr(measuring, "BLOCK", 8)
    random = np.random.default_rng(0)
    codes = random.integers(0, 4, (20, 20))
    shapes = [star(random, transform).SymDifference(star(random, transform)) for _ in range(8)]
    holed = f"POLYGON({ring((-3, 2, 30, 17.5), transform)}, {ring((4.2, 4.2, 9.1, 12), transform)})"
    shapes += map(ogr.CreateGeometryFromWkt, (holed, polygon((3.1, 3.2, 3.3, 4.4), transform)))
    zones = scene.vector("plots.gpkg", [(shape.ExportToWkt(), 1) for shape in shapes], reproject_to=reproject_to)
    found = vhr_landcover.cover(
        scene.class_map("map.tif", codes, NAMES, transform=transform), zones, scene.path("o.gpkg")
    )
    expected = np.zeros((len(shapes), 4))
    for (row, column), code in np.ndenumerate(codes):
        pixel = ogr.CreateGeometryFromWkt(polygon((row, column, row + 1, column + 1), transform))
        expected[:, code] += [shape.Intersection(pixel).GetArea() for shape in shapes]
    mapped = expected[:, 1:].sum(axis=1)
    assert found.areas == pytest.approx(expected[:, 1:], abs=1e-6, rel=1e-6)
    assert found.percent == pytest.approx(100 * expected[:, 1:] / mapped[:, None], abs=1e-4)
    assert found.nodata_percent == pytest.approx(100 - 100 * mapped / [shape.GetArea() for shape in shapes], abs=1e-4)


@pytest.mark.parametrize("name", ["cover.gpkg", "cover.geojson"])
def test_every_plot_keeps_its_row_and_the_layer_is_styled(scene, name):
    from qgis.core import QgsVectorLayer

    overlapping = f"MULTIPOLYGON(({ring((0, 0, 4, 4))}), ({ring((2, 0, 6, 4))}))"
    bow_tie = f"POLYGON(({coordinates((0, 40), (4, 44), (0, 44), (4, 40), (0, 40))}))"
    plots = [polygon((-10, 24, 10, 34)), polygon((500, 0, 510, 10)), None, overlapping, bow_tie]
    zones = scene.vector("plots.gpkg", [(wkt, number, f"é{number}") for number, wkt in enumerate(plots)])
    for _ in range(2):
        scene.run("cover", INPUT=scene.class_map("map.tif", TRUTH, NAMES), ZONES=zones, OUTPUT=scene.path(name))
    first, outside, empty, merged, repaired = rows_of(scene.path(name))
    assert {key: value for key, value in first.items() if key != "fid"} == {
        "code": 0, "name": "é0", "Weeds_m2": 20, "Weeds_pct": 80, "Crop_m2": 5, "Crop_pct": 20, "Bare soil_m2": 0,
        "Bare soil_pct": 0, "mapped_m2": 25, "nodata_pct": 50, "commonest": "Weeds",
    }  # fmt: skip
    assert [outside[key] for key in ("Crop_m2", "Crop_pct", "nodata_pct", "commonest")] == [0, None, 100, None]
    assert (empty["name"], empty["Crop_m2"], merged["Weeds_m2"], repaired["Crop_m2"]) == ("é2", None, 6, 2)
    assert "left empty: 1." in scene.warnings
    layer = QgsVectorLayer(scene.path(name))
    assert layer.renderer().classAttribute() == "commonest"
    assert [each.value() for each in layer.renderer().categories()][:3] == list(NAMES)


def test_names_stay_distinct_in_a_shapefile_and_text_in_a_spreadsheet(scene):
    class_map = scene.class_map("map.tif", TRUTH, ("Végétation haute", "Végétation basse", '=HYPERLINK("x")'))
    zones = scene.vector("plots.gpkg", [(polygon((0, 30, 2, 80)), -1, "@sum" * 70)])
    scene.run("cover", INPUT=class_map, ZONES=zones, OUTPUT=scene.path("a.shp"), OUTPUT_TABLE=scene.path("a.csv"))
    (row,) = rows_of(scene.path("a.shp"))
    assert [row[key] for key in ("Végé_m2", "Vég2_m2", "HYPERL_m2", "HYPERL_pct")] == [1, 16, 8, 32]
    assert "Vég2_m2 (Végétation basse)" in scene.log
    assert "cuts text at 254 bytes" in scene.warnings
    header, cells = csv.reader((scene.folder / "a.csv").read_text("utf-8-sig").splitlines())
    assert "Végétation basse_pct" in header
    assert [cell for cell in header + cells if cell.startswith(("=", "@", "-"))] == ["-1"]
    scene.run("cover", INPUT=class_map, ZONES=scene.path("a.shp"), OUTPUT=scene.path("b.shp"))
    assert list(rows_of(scene.path("b.shp"))[0].values())[-9:] == list(row.values())[-9:]


def test_own_fields_keep_their_types_and_ids_may_repeat(scene):
    from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer
    from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, QTime

    kinds = {"fid": "long", "geom": "string", "sown": "date", "seen": "datetime", "wet": "boolean", "raw": "binary"}
    layer = QgsVectorLayer(
        "Polygon?crs=EPSG:32631&" + "&".join(map("field={0[0]}:{0[1]}".format, kinds.items())), "", "memory"
    )
    day, feature = QDate(2024, 3, 9), QgsFeature(layer.fields())
    values = [7, "x", day, QDateTime(day, QTime(8, 30)), True, QByteArray(b"\0\1")]
    feature.setAttributes(values)
    feature.setGeometry(QgsGeometry.fromWkt(polygon((0, 0, 2, 2))))
    layer.dataProvider().addFeatures([feature, feature])
    class_map = scene.raster("map.tif", TRUTH.astype(np.int16))
    scene.run("cover", INPUT=class_map, ZONES=layer, OUTPUT=scene.path("a.gpkg"))
    vhr_landcover.cover(class_map, scene.path("a.gpkg"), scene.path("b.gpkg"))
    for name in ("a.gpkg", "b.gpkg"):
        rows = list(QgsVectorLayer(scene.path(name)).getFeatures())
        assert [[row[key] for key in (*kinds, "class_1_m2")] for row in rows] == [[*values, 1]] * 2


def test_areas_are_square_metres_in_degrees_too(scene):
    transform = (10, 1e-5, 0, 60, 0, -1e-5)
    class_map = scene.raster("map.tif", TRUTH.astype(np.uint8), transform=transform, crs=4326)
    zones = scene.vector("plots.gpkg", [(polygon((0, 0, HEIGHT, WIDTH), transform), 1)], crs=4326, reproject_to=3035)
    found = vhr_landcover.cover(class_map, zones, scene.path("out.gpkg"))
    dataset = ogr.Open(scene.path("out.gpkg"))
    (plot,) = dataset.GetLayer(0)
    assert found.areas.sum() == pytest.approx(plot.geometry().GetArea(), rel=1e-4)


def test_refusals(scene, monkeypatch):
    class_map = scene.class_map("map.tif", TRUTH, NAMES)

    def refusal(**parameters):
        given = {"INPUT": class_map, "ZONES": scene.training, "OUTPUT": scene.path("out.gpkg"), **parameters}
        return scene.refusal("cover", **given)

    assert "a class map has one" in refusal(INPUT=scene.image)
    assert "looks like a photo" in refusal(INPUT=scene.raster("grey.tif", stripes(1).astype(np.uint8)))
    assert "must be polygons" in refusal(ZONES=scene.vector("points.gpkg", [(f"POINT({coordinates((3, 3))})", 1)]))
    assert "No plot of" in refusal(ZONES=scene.vector("far.gpkg", [(polygon((900, 0, 910, 9)), 1)]))
    assert "CRSs is wrong" in refusal(ZONES=scene.vector("wrong.gpkg", [(polygon((0, 0, 9, 9)), 1)], crs=32630))
    assert "no data under any plot" in refusal(INPUT=scene.class_map("empty.tif", 0 * TRUTH, NAMES))
    assert "also an input" in refusal(OUTPUT=scene.training)
    monkeypatch.setattr(reading, "MAX_PLOTS", 3)
    assert "more than 3 plots" in refusal()


def test_the_example_model_goes_from_an_image_to_a_table(scene):
    import processing
    from qgis.core import QgsProcessingModelAlgorithm

    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(CHECKOUT / "resources" / "cover_per_plot.model3"))
    given = {"image": scene.image, "training": scene.training, "class_field": "code", "plots": scene.training}
    outputs = [each.name() for each in model.destinationParameterDefinitions()]
    files = {"map": "map.tif", "cover": "cover.gpkg", "table": "cover.csv"}
    processing.run(model, {**given, **{name: scene.path(files[name.split(":")[-1].lower()]) for name in outputs}})
    rows = list(csv.DictReader((scene.folder / "cover.csv").read_text("utf-8-sig").splitlines()))
    assert [float(row[f"class_{row['code']}_pct"]) for row in rows] == [100] * 9


def test_codes_that_share_a_name_are_one_class(scene):
    class_map = scene.class_map("map.tif", np.array([[1, 1, 2, 2, 2, 3, 3]]), ("Trees", "Built", "trees"))
    zones = scene.vector("plots.gpkg", [(polygon((0, 0, 1, 7)), 1)])
    scene.run("cover", INPUT=class_map, ZONES=zones, OUTPUT=scene.path("a.gpkg"))
    (row,) = rows_of(scene.path("a.gpkg"))
    assert (row["Trees_m2"], row["Built_m2"], row["commonest"]) == (1, 0.75, "Trees")
    assert "count as one" in scene.warnings


@pytest.mark.parametrize(("suffix", "field"), [(".gpkg", "class_1_2_m2"), (".shp", "c1_2_m2")])
def test_new_figures_beside_old_ones_are_told_and_read_as_no_other_class(scene, suffix, field):
    zones = scene.vector("plots.gpkg", [(polygon((0, 0, 1, 4)), 1)])
    for date, codes in enumerate(([1, 1, 1, 12], [1, 1, 12, 12])):
        class_map, output = scene.raster(f"{date}.tif", np.array([codes], np.uint8)), scene.path(f"{date}{suffix}")
        scene.run("cover", INPUT=class_map, ZONES=zones, OUTPUT=output)
        assert (field in scene.warnings) == bool(date)
        zones = output
    (row,) = rows_of(zones)
    assert (row[field.replace("_2", "")], row[field]) == (0.75, 0.5)
