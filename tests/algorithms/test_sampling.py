"""vhr:sample, assessing by its points, and what reports may say."""

import json
import re
from collections import Counter
from datetime import date
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from synthetic import BOXES, TRANSFORM, TRUTH, polygon, polygons

import vhr_landcover
from vhr_landcover.core.runs import sample as sample_module

# Class 9 is rare, and really class 1. A quarter of class 2 is really class 3.
MAP = np.where(np.arange(96) < 2, 9, np.where((np.arange(96) >= 64) & (np.arange(96) < 74), 2, TRUTH)).astype(np.uint8)


def pixel_of(point):
    return int((TRANSFORM[3] - point.geometry().GetY()) * 2), int((point.geometry().GetX() - TRANSFORM[0]) * 2)


def edit(path, change):
    dataset = ogr.Open(path, 1)
    layer = dataset.GetLayer(0)
    layer.StartTransaction()
    for point in list(layer):
        change(point)
        layer.SetFeature(point)
    layer.CommitTransaction()
    return path


def labelled(scene, name="points.gpkg", label=lambda point: int(TRUTH[pixel_of(point)]), class_map=None, **given):
    path = scene.run("sample", INPUT=class_map or scene.raster("map.tif", MAP), OUTPUT=scene.path(name), **given)[
        "OUTPUT"
    ]
    return edit(path, lambda point: point.SetField("reference", label(point)) if label(point) else None)


def assessed(scene, **given):
    results = scene.run(
        "assess", OUTPUT_JSON=scene.path("figures.json"), OUTPUT_REPORT=scene.path("report.html"), **given
    )
    return {**results, **json.loads(Path(results["OUTPUT_JSON"]).read_text())}, Path(
        results["OUTPUT_REPORT"]
    ).read_text()


def test_points_are_distinct_shuffled_repeatable_and_in_their_strata(scene, monkeypatch):
    monkeypatch.setattr(sample_module, "BLOCK", 40)
    class_map = scene.raster("map.tif", np.where(np.arange(72)[:, None] < 6, 0, MAP).astype(np.uint8), nodata=0)

    def drawn(seed):
        results = scene.run("sample", INPUT=class_map, COUNT=200, SEED=seed, OUTPUT=scene.path("points.gpkg"))
        assert results["EXPECTED_MARGIN"] == pytest.approx(0.052, abs=0.002)
        dataset = ogr.Open(results["OUTPUT"])
        return [(pixel_of(point), point["stratum"], point["reference"]) for point in dataset.GetLayer(0)]

    points = drawn(1)
    assert "± 5.1" in scene.log
    assert points == drawn(1) != drawn(2)
    assert len({pixel for pixel, _, _ in points}) == 200
    assert all(MAP[pixel] == stratum and pixel[0] >= 6 and label is None for pixel, stratum, label in points)
    assert Counter(stratum for _, stratum, _ in points) == {1: 58, 2: 80, 3: 42, 9: 20}
    assert len({stratum for _, stratum, _ in points[:30]}) > 2
    assert abs(np.mean([pixel[0] for pixel, _, _ in points]) - 38.5) < 4


@pytest.mark.parametrize("name", ["points.gpkg", "points.shp", "points.geojson"])
def test_a_census_gives_the_truth_for_the_sampled_map_and_for_another(scene, name):
    small = MAP[:4]
    points = labelled(scene, name, class_map=scene.raster("map.tif", small), COUNT=400)
    for mapped in (small, np.roll(TRUTH[:4], 5, axis=1).astype(np.uint8)):
        found, _ = assessed(scene, INPUT=scene.raster("other.tif", mapped), REFERENCE=points)
        assert found["AREA_ADJUSTED_ACCURACY"] == pytest.approx(np.mean(mapped == TRUTH[:4]))
        assert [entry["adjusted_area"] for entry in found["classes"][:3]] == pytest.approx([0.0032] * 3)


def test_the_design_weighs_the_points_and_unlabelled_ones_are_no_errors(scene):
    points = labelled(
        scene, label=lambda point: point["sequence"] > 30 and int(TRUTH[pixel_of(point)]), LEAST_PER_CLASS=75
    )
    later = scene.raster("later.tif", np.where(MAP == 9, 2, TRUTH).astype(np.uint8))
    found, report = assessed(scene, INPUT=later, REFERENCE=points)
    assert (found["compared_pixels"], found["unlabelled_points"], found["evidence"]) == (270, 30, "stratified sample")
    # A quarter of the points are wrong, but they stand for two columns of 96.
    assert found["OVERALL_ACCURACY"] == pytest.approx(94 / 96) == found["AREA_ADJUSTED_ACCURACY"]
    assert 0.9 < found["area_adjusted_accuracy_low"] < 94 / 96 < found["area_adjusted_accuracy_high"]
    assert "no label: 30" in report
    assert re.search(r"97\.9% \(9\d\.\d – 9\d\.\d\)</b>Overall accuracy", report)
    assert vhr_landcover.assess(later, points).headline()["overall_accuracy"] == found["OVERALL_ACCURACY"]


def test_validation_uses_the_points_by_name_when_the_codes_have_changed(scene):
    first = scene.classify(TRAINING=scene.vector("first.gpkg", polygons(("b", "c", "d"))))["OUTPUT"]
    points = labelled(scene, class_map=first)
    results = scene.classify(
        TRAINING=scene.vector("second.gpkg", [*polygons(("b", "c", "d")), (polygon((900, 0, 909, 9)), "a")]),
        VALIDATION=points,
    )
    assert results["AREA_ADJUSTED_ACCURACY"] > 0.98
    assert "95% interval" in scene.log
    assert "overlaps training" not in scene.warnings


def test_a_smaller_or_larger_map_is_assessed_where_it_meets_the_sample(scene):
    points = labelled(scene)
    found, _ = assessed(scene, INPUT=scene.raster("left.tif", TRUTH[:, :64].astype(np.uint8)), REFERENCE=points)
    assert (found["OVERALL_ACCURACY"], found["reference_pixels_on_nodata"] > 50) == (pytest.approx(1), True)
    assert sum(entry["adjusted_area"] for entry in found["classes"]) == pytest.approx(72 * 64 / 40_000)
    found, _ = assessed(scene, INPUT=scene.raster("tall.tif", np.tile(MAP, (2, 1))), REFERENCE=points)
    assert "larger than the area that was sampled" in scene.warnings
    assert sum(entry["adjusted_area"] for entry in found["classes"]) == pytest.approx(72 * 96 / 40_000)


def test_refusals(scene):
    class_map = scene.raster("map.tif", MAP)
    assert "at least 8" in scene.refusal("sample", INPUT=class_map, COUNT=7, OUTPUT=scene.path("few.gpkg"))
    assert "is labelled yet" in scene.refusal(
        "assess", INPUT=class_map, REFERENCE=labelled(scene, "empty.gpkg", lambda point: None)
    )
    points = labelled(scene)
    assert "labelled already" in scene.refusal("sample", INPUT=class_map, OUTPUT=points)
    assert "the map's own class" in scene.refusal("assess", INPUT=class_map, REFERENCE=points, CLASS_FIELD="stratum")
    gdal.VectorTranslate(
        points, labelled(scene, "more.gpkg", COUNT=100), accessMode="append", layers=["more"], layerName="points"
    )
    assert "several samples" in scene.refusal("assess", INPUT=class_map, REFERENCE=points)
    edit(points, lambda point: point.SetFieldNull("str_area"))
    assert "lacks its design" in scene.refusal("assess", INPUT=class_map, REFERENCE=points)


def test_drawn_polygons_give_agreement_only_and_training_features_are_known_again(scene):
    model = scene.path("model.vhrmodel")
    mapped = scene.classify(OUTPUT_MODEL=model)["OUTPUT"]
    again = scene.run("applymodel", INPUT=scene.image, MODEL=model, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]
    copy = scene.vector("copy.shp", polygons()[::2], reproject_to=4326)
    for path in (mapped, scene.run("smooth", INPUT=again, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]):
        found, report = assessed(scene, INPUT=path, REFERENCE=copy, CLASS_FIELD="code")
        assert "was trained on features of" in report
    assert found["area_adjusted_accuracy"] == 1
    assert "agreement on the drawn polygons, not the map&#x27;s accuracy" in report
    assert not re.search("±|Adjusted|Overall accuracy", report)
    apart = scene.vector(
        "apart.gpkg",
        [(polygon((top + 11, left, bottom + 4, right)), code) for (top, left, bottom, right), code in BOXES],
    )
    assessed(scene, INPUT=mapped, REFERENCE=apart, CLASS_FIELD="code")
    assert not scene.warnings


def test_points_without_errors_show_no_margin_of_nothing(scene):
    points = [
        (f"POINT ({500008.2 + 16 * index} {4599990.2 - row})", index + 1) for index in range(3) for row in range(5)
    ]
    _, report = assessed(
        scene,
        INPUT=scene.raster("map.tif", TRUTH.astype(np.uint8)),
        REFERENCE=scene.vector("p.gpkg", points),
        CLASS_FIELD="code",
    )
    assert "±" not in report


def test_every_report_is_fit_to_hand_over(scene):
    scene.vector("training.gpkg", polygons(), layer_name="more")
    given = {"TITLE": "Quarry <b>", "OUTPUT_REPORT": scene.path("report.html")}
    training = {"INPUT": scene.image, "TRAINING": scene.training, "CLASS_FIELD": "code"}
    class_map = scene.raster("map.tif", MAP)
    for algorithm, inputs in (
        ("classify", {**training, "MASK": class_map, "OUTPUT": "TEMPORARY_OUTPUT"}),
        ("assess", {"INPUT": class_map, "REFERENCE_RASTER": class_map}),
        ("compare", {**training, "METHODS": [0, 1], "FOLDS": 2}),
    ):
        results = scene.run(algorithm, **inputs, **given)
        report = Path(given["OUTPUT_REPORT"]).read_text()
        for part in (
            "<h1>Quarry &lt;b&gt;",
            date.today().isoformat(),
            "(EPSG:32631)",
            "50 cm",
            'style="width:20.83%">10 m<',
            "<details>",
        ):
            assert part in report, (algorithm, part)
        assert algorithm == "compare" or "1\u202f728 m²" in report
        assert scene.folder.name not in report
    assert "It is a tie" in report
    assert {results["BEST_METHOD"], results["TIED_METHODS"]} == {"vhr:classify", "vhr:emapsrc"}
