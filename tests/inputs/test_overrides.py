"""Fixes change their own pixels and nothing else."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from synthetic import TRUTH, Scene, polygon, polygons, read, stripes

import vhr_landcover as vhr
from vhr_landcover.core.io.vectors import overrides

FIXES = [(polygon((20, 5, 28, 40)), 3), (polygon((22, 8, 25, 12)), 2)]


def fixed(classes):
    classes = classes.copy()
    classes[20:28, 5:40], classes[22:25, 8:12] = 3, 2
    return classes


def test_every_classifier_and_its_model_take_fixes_and_learn_nothing(scene, method):
    outputs = {"OUTPUT_MODEL": scene.path("plain.vhrmodel"), "TILE_SIZE": 32}
    plain, fixes = scene.classify(method, **outputs), scene.vector("fixes.gpkg", FIXES, reproject_to=4326)
    result = scene.classify(method, OVERRIDES=fixes, **{**outputs, "OUTPUT_MODEL": scene.path("fixed.vhrmodel")})
    assert np.array_equal(result["map"], fixed(plain["map"]))
    assert "Fixes set 280 pixels, 4.1% of the map" in scene.log
    assert Path(result["OUTPUT_MODEL"]).read_bytes() == Path(plain["OUTPUT_MODEL"]).read_bytes()
    again = scene.run(
        "applymodel", INPUT=scene.image, MODEL=plain["OUTPUT_MODEL"], OVERRIDES=fixes, OUTPUT=scene.path("again.tif")
    )
    assert np.array_equal(read(again["OUTPUT"]), result["map"])


def test_fixes_are_certain_and_leave_nodata_alone(tmp_path):
    scene, image = Scene(tmp_path), stripes().astype(np.float32)
    image[:, 26:, :8] = np.nan
    paths = {name: scene.path(f"{name}.tif") for name in ("output", "output_confidence", "output_probabilities")}
    fixes = scene.vector("fixes.shp", FIXES)
    vhr.classify(scene.raster("holed.tif", image), scene.training, "code", overrides=fixes, trees=5, **paths)
    classes, confidence, probabilities = map(read, paths.values())
    assert (classes[26:, :8] == 0).all()
    assert (confidence[20:26, 5:40] == 1).all()
    assert np.array_equal(probabilities[:, 20:26, 5:40], classes[20:26, 5:40] == np.arange(1, 4)[:, None, None])


def test_the_preview_follows_the_fixes_by_name_and_by_order(tmp_path):
    scene = Scene(tmp_path)
    live = vhr.LiveMap(scene.image, trees=5, tile_size=32)
    live.train(scene.vector("named.gpkg", polygons(("grass", "road", "water"))), "code")
    plain = live.preview(0, 0, *TRUTH.shape).classes
    layer = vhr.read_layer(scene.vector("fixes.gpkg", [(FIXES[0][0], "Water "), (FIXES[1][0], "road")]), "code")
    live.override(layer)
    assert np.array_equal(live.preview(10, 3, 50, 60).classes, fixed(plain)[10:60, 3:63])
    live.override(replace(layer, order={layer.features[0].id: 2, layer.features[1].id: 1}))
    assert (live.preview(20, 5, 8, 35).classes == 3).all()
    for nothing in (replace(layer, features=[]), None):
        live.override(nothing)
        assert np.array_equal(live.preview(0, 0, *TRUTH.shape).classes, plain)


def test_unusable_fixes_are_refused_and_flattering_ones_are_named(scene, monkeypatch):
    assert "lacks: 7" in scene.refusal(OVERRIDES=scene.vector("seven.gpkg", [(FIXES[0][0], 7)]))
    fixes = scene.vector("fixes.gpkg", FIXES)
    assert "input" in scene.refusal(OVERRIDES=fixes, OUTPUT_MODEL=fixes)
    scene.classify(OVERRIDES=fixes, VALIDATION=fixes)
    assert "overlaps the fixes" in scene.warnings
    scene.classify(OVERRIDES=scene.vector("far.gpkg", [(polygon((900, 900, 910, 910)), 1)]))
    assert "nothing is fixed" in scene.warnings
    monkeypatch.setattr(overrides, "MAX_OVERRIDES", 1)
    assert "the limit is 1" in scene.refusal(OVERRIDES=fixes)


def test_points_assess_the_fixed_map_and_know_if_it_was_fixed_after_them(tmp_path):
    scene = Scene(tmp_path)

    def mapped(name, fixes):
        given = scene.vector(f"{name}.gpkg", fixes) if fixes else None
        vhr.classify(scene.image, scene.training, "code", scene.path(f"{name}.tif"), overrides=given, trees=5)
        return scene.path(f"{name}.tif")

    def census(class_map, name):
        vhr.sample(class_map, scene.path(name), count=TRUTH.size)
        layer = vhr.read_layer(scene.path(name))
        features = [each._replace(value=int(TRUTH[layer.draws[each.id].pixel])) for each in layer.features]
        return replace(layer, features=features)

    plain, once, twice = mapped("plain", []), mapped("once", FIXES[:1]), mapped("twice", FIXES)
    before, after = census(plain, "before.geojson"), census(once, "after.geojson")
    for class_map, points, warns in (once, before, 1), (once, after, 0), (twice, after, 1), (plain, after, 0):
        found = vhr.assess(class_map, points, output_report=scene.path("report.html"))
        assert found.confusion.overall_accuracy == pytest.approx(np.mean(read(class_map) == TRUTH))
        assert (tmp_path / "report.html").read_text().count("Fixes were made to the map after") >= warns
        assert len(found.caveats) == warns
