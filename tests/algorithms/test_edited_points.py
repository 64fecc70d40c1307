"""Check points that come back changed: the same figures, estimates for named ground, or none and the reason."""

import json
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from synthetic import TRANSFORM

import vhr_landcover
from vhr_landcover.core.data.design import Draw
from vhr_landcover.core.data.unknown_labels import cleaned_labels
from vhr_landcover.core.runtime.job import Silent
from vhr_landcover.core.runtime.messages import UserError

ROWS, COLUMNS = np.mgrid[:100, :150]
MAPPED = np.where((COLUMNS < 52) | (COLUMNS >= 100), 1, 2).astype(np.uint8)
TRUE = np.where(ROWS < 8, 3, MAPPED)  # All the errors are in the north.
PIXEL_HECTARES = 0.25 / 10_000


class Heard(Silent):
    def __init__(self):
        self.text = ""

    def warning(self, text):
        self.text += text + "\n"


def pixel(feature):
    x, y = ogr.CreateGeometryFromWkb(feature.wkb).GetPoint_2D()
    return int((TRANSFORM[3] - y) * 2), int((x - TRANSFORM[0]) * 2)


def map_of(scene, left, right, values=MAPPED, **options):
    transform = (TRANSFORM[0] + left / 2, *TRANSFORM[1:])
    return scene.raster(f"{left}-{right}.tif", values[:, left:right], transform=transform, **options)


def checked(scene, class_map, seed=0, count=200):
    path = scene.path(f"points{seed}.gpkg")
    vhr_landcover.sample(class_map, path, count=count, seed=seed, feedback=Silent())
    return changed(vhr_landcover.read_layer(path), lambda each: each._replace(value=int(TRUE[pixel(each)])))


def changed(layer, change):
    features = [new for each in layer.features if (new := change(each))]
    return replace(layer, features=features, strata={each.id: layer.strata[each.id] for each in features})


def unsealed(layer):
    """As release 1.1 wrote them."""
    return replace(layer, draws={number: Draw(draw.sequence) for number, draw in layer.draws.items()})


def reshaped(feature, change):
    return feature._replace(wkb=bytes(change(ogr.CreateGeometryFromWkb(feature.wkb)).ExportToWkb()))


def shifted(feature, metres):
    return reshaped(feature, lambda at: ogr.CreateGeometryFromWkt(f"POINT ({at.GetX() + metres} {at.GetY()})"))


def assessed(class_map, layer, **outputs):
    heard = Heard()
    return json.loads(vhr_landcover.assess(class_map, layer, feedback=heard, **outputs).to_json()), heard.text


@pytest.fixture(params=[lambda layer: layer, unsealed], ids=["sealed", "release 1.1"])
def points(request, scene):
    return request.param(checked(scene, map_of(scene, 0, 100)))


def test_harmless_changes_give_the_same_figures(scene, points):
    class_map = map_of(scene, 0, 100)
    clean, warnings = assessed(class_map, points)
    assert (clean["estimates_for"], clean["assessed_share"], clean["caveats"]) == ("the whole map", 1, [])
    assert "oints" not in warnings
    for features, warning in (
        (points.features[::-1], ""),
        ([*points.features, *points.features[:50]], "Copies of points in “points0”: 50"),
        ([reshaped(each, ogr.ForceToMultiPoint) for each in points.features], ""),
        ([reshaped(each, lambda point: point.Buffer(3)) for each in points.features], "no longer points: 200"),
    ):
        found, warnings = assessed(class_map, replace(points, features=features))
        assert warning in warnings
        assert (found["classes"], found["caveats"]) == ([pytest.approx(each) for each in clean["classes"]], [])


def test_points_that_are_no_sample_any_more_give_no_interval(scene, points):
    for change, reason in (
        (lambda each: pixel(each)[0] < 20 and each, "gone from the layer"),
        (lambda each: shifted(each, 3), "moved"),
        (lambda each: shifted(each, 3.2), "moved"),
        (lambda each: each if pixel(each)[0] < 20 else each._replace(value="no sé"), "cannot tell"),
    ):
        found, warnings = assessed(map_of(scene, 0, 100), changed(points, change), output_report=scene.path("r.html"))
        assert reason in warnings
        assert "no interval" in found["caveats"][-1]
        assert found["evidence"] == "altered sample"
        assert found["area_adjusted_accuracy_low"] is found["classes"][0]["adjusted_area"] is None
        assert not re.search(r"95%|Adjusted|\d – \d", Path(scene.path("r.html")).read_text())


@pytest.mark.parametrize(
    "hide",
    [lambda each: None, lambda each: each._replace(value="NA"), lambda each: shifted(each, 0.7)],
    ids=["deleted", "cannot tell", "moved"],
)
def test_hiding_the_errors_does_not_raise_the_lower_bound(scene, points, hide):
    clean, _ = assessed(map_of(scene, 0, 100), points)
    found, _ = assessed(map_of(scene, 0, 100), changed(points, lambda each: hide(each) if each.value == 3 else each))
    assert found["overall_accuracy"] == pytest.approx(1)
    assert found["area_adjusted_accuracy_low"] == pytest.approx(clean["area_adjusted_accuracy_low"], abs=0.006)
    assert found["area_adjusted_accuracy_low"] < 0.92


def test_the_first_points_in_their_order_are_a_sample(scene, points):
    stopped, _ = assessed(
        map_of(scene, 0, 100), changed(points, lambda each: each if each.id <= 80 else each._replace(value=None))
    )
    filtered, _ = assessed(map_of(scene, 0, 100), changed(points, lambda each: each.id <= 80 and each))
    assert (filtered["classes"], filtered["removed_points"]) == (stopped["classes"], 120)
    assert stopped["area_adjusted_accuracy_high"] - stopped["area_adjusted_accuracy_low"] < 0.15


def test_estimates_name_their_ground(scene):
    points = checked(scene, map_of(scene, 0, 100))
    outputs = {"output_report": scene.path("r.html"), "output_table": scene.path("t.csv")}
    found, warnings = assessed(map_of(scene, 50, 150), points, **outputs)
    assert (found["estimates_for"], found["assessed_share"]) == ("the sampled part of the map", 0.5)
    assert sum(each["adjusted_area"] for each in found["classes"]) == pytest.approx(5000 * PIXEL_HECTARES)
    assert "sampled part, 50% of the map" in warnings
    assert all("the sampled part" in Path(path).read_text() for path in outputs.values())
    found, warnings = assessed(map_of(scene, 50, 150), unsealed(points))
    assert found["assessed_share"] == pytest.approx(0.5, abs=0.03)
    assert "different ground" in warnings
    with pytest.raises(UserError, match="does not overlap"):
        assessed(map_of(scene, 100, 150), points)
    whole, _ = assessed(map_of(scene, 20, 70), points)
    clipped, warnings = assessed(
        map_of(scene, 20, 70), changed(points, lambda each: 20 <= pixel(each)[1] < 70 and each)
    )
    assert (clipped["classes"], clipped["estimates_for"]) == (whole["classes"], "the whole map")
    assert "clipped with the map" in warnings


def test_intervals_hold_the_truth_on_another_footprint(scene):
    """Each stratum is nearly one class, so the luck of which points fall on the map is most of the error."""
    first, later, held = map_of(scene, 0, 100), map_of(scene, 30, 130), []
    for seed in range(30):
        points = checked(scene, first, seed, 100)
        for layer in (points, unsealed(points)):
            for entry in assessed(later, layer)[0]["classes"][:2]:
                truth = np.sum(TRUE[:, 30:100] == entry["code"]) * PIXEL_HECTARES
                held.append(entry["adjusted_area_low"] <= truth <= entry["adjusted_area_high"])
    assert np.mean(held) >= 0.9


@pytest.mark.parametrize("name", ["p.shp", "p.geojson"])
def test_untouched_points_stand_for_their_whole_map_on_any_grid(scene, name):
    site = scene.raster("site.tif", MAPPED)
    gdal.Open(site, gdal.GA_Update).SetProjection(
        "+proj=tmerc +lon_0=14.2 +x_0=500000 +ellps=intl +towgs84=-87,-98,-121"
    )
    for class_map in (
        site,
        scene.raster("collar.tif", MAPPED * (ROWS < COLUMNS), nodata=0),
        scene.raster("degrees.tif", MAPPED, transform=(15, 1e-6, 0, 45, 0, -1e-6), crs=4326),
        scene.raster("turned.tif", MAPPED, transform=(500000, 0.4, 0.3, 4600000, 0.3, -0.4)),
        scene.raster("plain.tif", MAPPED, transform=None, crs=None),
    ):
        vhr_landcover.sample(class_map, scene.path(name), count=40, feedback=Silent())
        layer = vhr_landcover.read_layer(scene.path(name))
        layer = replace(layer, features=[each._replace(value=layer.strata[each.id].code) for each in layer.features])
        for points in (layer, unsealed(layer)):
            found, _ = assessed(class_map, points)
            assert (found["kappa"], found["assessed_share"], found["caveats"]) == (pytest.approx(1), 1, []), class_map


def test_labels_that_name_no_class():
    classes = [(1, "Forêt"), (2, "Grass"), (7, "Unknown")]
    nothing = ["NA", "n/a", "#N/A", "-", "?", "Can’t tell", "cannot tell", "not sure", "No sé", "no se sabe", "S/D"]
    nothing += [
        "dudoso",
        "Je ne sais pas",
        "indéterminé",
        "NSP",
        "Indécidable",
        "Grass?",
        "Grass / Forêt",
        -9999,
        0,
        "99",
        1.5,
        1e12,
    ]
    assert cleaned_labels(nothing, classes) == [None] * len(nothing)
    real = ["Wetland", "unknown", "Non forêt", "No vegetado", 3, "2", "水"]
    assert cleaned_labels([*real, "foret."], classes) == [*real, "Forêt"]


@pytest.mark.parametrize("fields", ["*", "sequence, reference, stratum, str_name, str_pixels, str_area, str_points"])
def test_other_formats_and_rounding_give_the_same_figures(scene, fields):
    class_map = map_of(scene, 0, 100)
    points, source = checked(scene, class_map), scene.path("points0.gpkg")
    dataset = ogr.Open(source, 1)
    cases = " ".join(f"WHEN {each.id} THEN {each.value}" for each in points.features)
    dataset.ExecuteSQL(f"UPDATE points0 SET reference = CASE fid {cases} END, str_area = round(str_area)")
    del dataset
    clean = [pytest.approx(each) for each in assessed(class_map, points)[0]["classes"]]
    query = f"SELECT {fields if fields == '*' else 'geom, ' + fields} FROM points0 ORDER BY stratum"
    for name, crs, options in (
        ("p.shp", 3857, []),
        ("p.geojson", 4326, ["COORDINATE_PRECISION=6"]),
        ("q.csv", 32631, ["GEOMETRY=AS_XY", "SEPARATOR=SEMICOLON"]),
    ):
        path = scene.path(name)
        gdal.VectorTranslate(path, source, SQLStatement=query, dstSRS=f"EPSG:{crs}", layerCreationOptions=options)
        if name == "q.csv":
            Path(path).write_text(re.sub(r"\d+\.\d+", lambda x: f"{float(x[0]):.0f},00", Path(path).read_text()))
        found = assessed(class_map, path)[0]
        assert (found["classes"], found["caveats"]) == (clean, []), name
    dataset = ogr.Open(source, 1)
    dataset.ExecuteSQL("UPDATE points0 SET unsure = 1 WHERE fid = 9")
    del dataset
    assert assessed(class_map, source)[0]["unlabelled_points"] == 1
