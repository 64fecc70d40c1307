import csv
import json
import re
from pathlib import Path

import numpy as np
import pytest
from osgeo import ogr, osr
from synthetic import TRUTH, accuracy, coordinates, polygon, polygons, read, reference_system


def assessed(scene, **given):
    results = scene.run("assess", OUTPUT_JSON=scene.path("figures.json"), **given)
    return {**results, **json.loads(Path(results["OUTPUT_JSON"]).read_text())}


def report_of(scene, method="classify", **given):
    results = scene.classify(method, OUTPUT_REPORT=scene.path("report.html"), **given)
    return results, Path(results["OUTPUT_REPORT"]).read_text()


def test_olofssons_example_from_files(scene):
    counts, sizes = (
        [[66, 0, 5, 4], [0, 55, 8, 12], [1, 0, 153, 11], [2, 1, 9, 313]],
        [200_000, 150_000, 3_200_000, 6_450_000],
    )
    grid, points = (500000, 30, 0, 4600000, 0, -30), []
    for row, start in zip(counts, np.cumsum([0, *sizes])):
        for offset, truth in enumerate(np.repeat([1, 2, 3, 4], row).tolist()):
            position = np.add(divmod(start + 300 * offset, 4000), 0.5)
            points.append((f"POINT({coordinates(position, transform=grid)})", truth))
    class_map = scene.raster("map.tif", np.repeat(np.uint8([1, 2, 3, 4]), sizes).reshape(2500, 4000), transform=grid)
    outputs = {"OUTPUT_TABLE": scene.path("table.csv"), "OUTPUT_REPORT": scene.path("report.html")}
    found = assessed(
        scene, INPUT=class_map, REFERENCE=scene.vector("points.gpkg", points), CLASS_FIELD="code", **outputs
    )
    assert found["confusion_matrix"]["counts"] == counts
    assert found["AREA_ADJUSTED_ACCURACY"] == pytest.approx(0.9465, abs=5e-5)
    with open(outputs["OUTPUT_TABLE"], encoding="utf-8-sig", newline="") as table:
        first = next(csv.DictReader(table))
    assert [round(float(first[key])) for key in ("mapped_area", "adjusted_area", "adjusted_area_ci95")] == [
        18000,
        21158,
        6158,
    ]
    report = Path(outputs["OUTPUT_REPORT"]).read_text()
    assert "21\u202f158 ± 6\u202f158" in report
    assert "probability sample" in report


def test_nodata_is_counted_apart_and_undefined_figures_say_so(scene):
    mapped, truth = TRUTH.astype(np.int16), np.where(TRUTH == 3, 7, TRUTH).astype(np.uint8)
    mapped[:2], truth[-1] = -9, 255
    given = {
        "INPUT": scene.raster("map.tif", mapped, nodata=-9),
        "REFERENCE_RASTER": scene.raster("truth.tif", truth, nodata=255),
    }
    found = assessed(scene, OUTPUT_REPORT=scene.path("report.html"), **given)
    assert [entry["code"] for entry in found["classes"]] == [1, 2, 3, 7]
    assert (found["nodata_pixels"], found["reference_pixels_on_nodata"], found["compared_pixels"]) == (
        192,
        192,
        69 * 96,
    )
    assert (found["classes"][2]["producers_accuracy"], found["classes"][3]["users_accuracy"]) == (None, None)
    assert (found["OVERALL_ACCURACY"], found["MEAN_F1"]) == pytest.approx((2 / 3, 0.5))
    assert "undefined<" in Path(found["OUTPUT_REPORT"]).read_text()


def test_a_reference_raster_in_another_crs(scene):
    from osgeo import gdal

    class_map = scene.raster("map.tif", TRUTH.astype(np.uint8), nodata=0)
    gdal.Warp(scene.path("truth.tif"), class_map, dstSRS="EPSG:4326", width=400, height=300)
    found = assessed(scene, INPUT=class_map, REFERENCE_RASTER=scene.path("truth.tif"))
    assert (found["OVERALL_ACCURACY"], found["compared_pixels"]) == (1, TRUTH.size)


@pytest.mark.parametrize(
    ("crs", "transform"), [(4326, (10, 0.05, 0, 62, 0, -0.05)), (3857, (1e6, 3000, 0, 8.5e6, 0, -3000))]
)
def test_areas_are_true_in_degrees_and_in_web_mercator(scene, crs, transform):
    class_map = scene.raster(
        "map.tif", np.repeat(np.uint8([1, 2]), 36 * 96).reshape(72, 96), transform=transform, crs=crs
    )
    equal_area = osr.CoordinateTransformation(reference_system(crs), reference_system(6933))
    for entry, top in zip(assessed(scene, INPUT=class_map, REFERENCE_RASTER=class_map)["classes"], (0, 36)):
        outline = ogr.CreateGeometryFromWkt(polygon((top, 0, top + 36, 96), transform))
        outline.Transform(equal_area)
        assert entry["mapped_area"] == pytest.approx(outline.GetArea() / 1e4, rel=1e-5)


def test_text_classes_match_by_name_not_by_order(scene):
    class_map = scene.classify(TRAINING=scene.vector("t.gpkg", polygons(("field", "road", "water"))))["OUTPUT"]
    reference = scene.vector("r.gpkg", polygons(("barn", "Water ", "WATER"))[::3])
    found = assessed(scene, INPUT=class_map, REFERENCE=reference, CLASS_FIELD="code")
    assert found["confusion_matrix"]["names"] == ["field", "road", "water", "barn"]
    assert found["confusion_matrix"]["counts"] == [[0, 0, 0, 120], [0, 0, 120, 0], [0, 0, 120, 0], [0] * 4]
    assert "count as errors: barn" in scene.warnings


def test_refusals(scene):
    class_map = scene.raster("map.tif", TRUTH.astype(np.uint8))
    by_code = {"REFERENCE": scene.training, "CLASS_FIELD": "code"}
    for given, cause in (
        ({}, "exactly one reference"),
        ({**by_code, "REFERENCE_RASTER": class_map}, "exactly one reference"),
        ({"REFERENCE": scene.training}, "No class field"),
        ({**by_code, "INPUT": scene.image}, "a class map has one"),
        ({**by_code, "INPUT": scene.raster("float.tif", TRUTH / 7)}, "not whole-number"),
        ({**by_code, "REFERENCE": scene.vector("text.gpkg", polygons("abc"))}, "None of the reference's class names"),
        ({**by_code, "REFERENCE": scene.vector("off.gpkg", [(polygon((900, 0, 910, 9)), 1)])}, "does not overlap"),
    ):
        assert cause in scene.refusal("assess", **{"INPUT": class_map, **given})


def test_every_classifiers_report_is_cross_validated_and_points_at_a_wrong_label(scene, method):
    training = scene.vector("t.gpkg", [*polygons(), (polygon((20, 12, 25, 18)), 3)])
    results, report = report_of(scene, method, TRAINING=training)
    assert "cross-validation by polygon" in report
    # Held out, the wrong polygon cannot be learned by heart.
    assert 0.7 < results["OVERALL_ACCURACY"] <= 1080 / 1110
    assert re.search(r'id="suspects".*?<tbody><tr><th scope="row">(\d+)', report)[1] == "10"
    assert report.count("data:image/png") == 2
    assert not re.search("https?://|<script|<link", report)
    assert all(word in report for word in ("SEED", "SMOOTHING", "numba"))


def test_validation_is_used_and_its_overlap_and_lone_polygons_are_named(scene):
    training = scene.vector("t.gpkg", polygons(("a", "b", "lone"))[:7])
    validation = scene.vector("v.gpkg", [(polygon((14, 10, 20, 20)), "a"), (polygon((60, 70, 64, 80)), "b")])
    results, report = report_of(scene, TRAINING=training, VALIDATION=validation)
    assert results["OVERALL_ACCURACY"] == pytest.approx(0.6)
    assert all(
        part in report
        for part in ("against the validation layer", "overlaps training on 20 pixels", "cross-validation: lone")
    )


def test_without_a_report_nothing_is_cross_validated(scene, monkeypatch):
    from vhr_landcover.core.engine import validation

    monkeypatch.delattr(validation, "cross_validate")
    assert "KAPPA" not in scene.classify()
    assert scene.classify(VALIDATION=scene.training)["KAPPA"] == 1


def test_compare_ranks_the_methods_and_saves_the_winner(scene):
    given = {"INPUT": scene.image, "TRAINING": scene.training, "CLASS_FIELD": "code"}
    outputs = {
        "OUTPUT": scene.path("best.tif"),
        "OUTPUT_MODEL": scene.path("best.vhrmodel"),
        "OUTPUT_REPORT": scene.path("r.html"),
    }
    results = scene.run("compare", METHODS=[1, 2], FOLDS=3, **given, **outputs)
    assert results["BEST_METHOD"] in ("vhr:emapsrc", "vhr:edthmm")
    assert results["MEAN_F1"] > 0.95
    assert Path(outputs["OUTPUT_REPORT"]).read_text().count("data:image/png") == 3
    direct = scene.run(results["BEST_METHOD"][4:], OUTPUT="TEMPORARY_OUTPUT", OUTPUT_MODEL="TEMPORARY_OUTPUT", **given)
    assert Path(direct["OUTPUT_MODEL"]).read_bytes() == Path(outputs["OUTPUT_MODEL"]).read_bytes()
    assert accuracy(read(outputs["OUTPUT"]), read(direct["OUTPUT"])) == 1
    assert "only one polygon" in scene.refusal(
        "compare", **{**given, "TRAINING": scene.vector("few.gpkg", polygons()[::3])}
    )
