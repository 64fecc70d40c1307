from dataclasses import replace

import numpy as np
import pytest
from synthetic import EXAMPLE, LIGHT, Scene, polygon, read

import vhr_landcover as vhr
from vhr_landcover.core.io.model_file import model_to_bytes
from vhr_landcover.core.methods.classify.features import FeatureExtractor
from vhr_landcover.core.runtime.caches import Cache

IMAGE = EXAMPLE / "image.tif"


@pytest.fixture(scope="module")
def layer():
    return vhr.read_layer(EXAMPLE / "training.geojson", "code", "name")


def test_after_any_edits_the_model_is_classifys_and_no_feature_is_computed_twice(layer, tmp_path, monkeypatch):
    whole = vhr.classify(
        IMAGE, layer, None, tmp_path / "map.tif", tile_size=256, output_confidence=tmp_path / "sure.tif"
    )
    described, describe = [], FeatureExtractor._describe
    monkeypatch.setattr(
        FeatureExtractor, "_describe", lambda *given: described.append(given[1].core) or describe(*given)
    )
    live = vhr.LiveMap(IMAGE, tile_size=256)
    relabelled = [layer.features[0]._replace(value=7), *layer.features[1:]]
    for features in ([each for each in layer.features if each.value < 3], relabelled, layer.features[::-1]):
        model = live.train(replace(layer, features=features))
        preview = live.preview(100, 150, 400, 500)
    assert model_to_bytes(model) == model_to_bytes(whole.model)
    assert len([core for core in described if core.area > 4]) == 9
    assert np.mean(preview.classes == read(tmp_path / "map.tif")[100:500, 150:650]) >= 0.995
    assert np.mean(preview.confidence == read(tmp_path / "sure.tif")[100:500, 150:650]) >= 0.995
    assert np.array_equal(live.preview(0, 0, 700, 700).classes, read(tmp_path / "map.tif"))


def test_every_method_previews_with_a_mask_and_beyond_the_edge(tmp_path, method):
    scene = Scene(tmp_path)
    options = {"method": method, "mask": scene.vector("mask.gpkg", [(polygon((0, 0, 60, 96)), 1)]), **LIGHT[method]}
    vhr.classify(scene.image, scene.training, "code", tmp_path / "map.tif", **options)
    live = vhr.LiveMap(scene.image, **options)
    live.train(scene.training, "code")
    classes, confidence, nodata = live.preview(-5, 50, 70, 60)
    expected = np.pad(read(tmp_path / "map.tif")[:65, 50:], ((5, 0), (0, 14)), constant_values=nodata)
    assert np.array_equal(classes, expected)
    assert np.array_equal(confidence == -1, expected == nodata)


def test_a_failed_or_cancelled_call_keeps_the_last_model(tmp_path):
    class Switch(vhr.Feedback):
        on = False

        def is_cancelled(self):
            return self.on

    scene, switch = Scene(tmp_path), Switch()
    live, layer = vhr.LiveMap(scene.image, feedback=switch, tile_size=32), vhr.read_layer(scene.training, "code")
    with pytest.raises(vhr.UserError, match="Call train first"):
        live.preview(0, 0, 9, 9)
    live.train(layer)
    with pytest.raises(vhr.UserError, match="Only one class"):
        live.train(replace(layer, features=layer.features[:1]))
    switch.on = True
    with pytest.raises(vhr.Cancelled):
        live.train(replace(layer, features=layer.features[:6]))
    switch.on, parts = False, []
    result = live.preview(0, 0, 72, 96, on_part=lambda part: parts.append(part.classes.copy()))
    assert set(result.classes.ravel()) == {1, 2, 3}
    assert (len(parts), np.count_nonzero(parts[0]), parts[0][36, 48]) == (8, 32 * 32, 2)
    assert (live.preview(500, 500, 3, 3).classes == result.nodata).all()
    for window, cause in (
        ((0, 0, 0, 5), "HEIGHT must"),
        ((0.5, 0, 5, 5), "whole"),
        ((0, 0, 10**5, 10**5), "at most 100"),
    ):
        with pytest.raises(vhr.UserError, match=cause):
            live.preview(*window)


@pytest.mark.parametrize(("keep_latest", "recomputed"), [(False, [2, 2]), (True, [1])])
def test_a_cache_keeps_to_its_budget(keep_latest, recomputed):
    cache, computed = Cache(25_000, keep_latest), []
    for key in (0, 1, 0, 2, 2, 0, 2, 1):
        cache.fetch(key, lambda key=key: computed.append(key) or (np.zeros(10_000, np.uint8),))
        assert cache.size <= 25_000
    assert computed == [0, 1, 2, *recomputed]
