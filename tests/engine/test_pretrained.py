"""The recommended classifier with the real pretrained network."""

import io
import json
import os
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from scipy import ndimage
from synthetic import TRUTH, accuracy, label_array, read, stripes

import vhr_landcover as vhr
from vhr_landcover.core.data.image import ArrayImage
from vhr_landcover.core.data.sources import RasterSource
from vhr_landcover.core.data.tiles import Window
from vhr_landcover.core.engine.reading import TileReader
from vhr_landcover.core.io.model_file import model_to_bytes, read_model
from vhr_landcover.core.pretrained import store
from vhr_landcover.core.pretrained.network import Network
from vhr_landcover.core.pretrained.tokens import frames_over, token_side
from vhr_landcover.gui.preview.mapper import Mapper
from vhr_landcover.gui.preview.request import KNOWN, MAPPED, PART, Relay, Request, View
from vhr_landcover.host.seam import Core

pytestmark = pytest.mark.usefixtures("weights")
ON = {"pretrained": True, "trees": 20}


@pytest.fixture(scope="module")
def rows_of_crops():
    """Two crops that differ in nothing but the direction of their rows, to which the other features are blind."""
    y, x = np.indices((140, 210))
    truth = (x // 70 + y // 70) % 2 + 1
    plane = 120 + 50 * np.sin(np.where(truth == 1, x, y) * 1.1) + np.random.default_rng(0).normal(0, 15, x.shape)
    labels = np.zeros_like(truth)
    labels[20:50, 20:50], labels[20:50, 90:120] = 1, 2
    return np.stack([plane, plane * 0.9, plane * 0.7]), truth, labels


@pytest.fixture(scope="module")
def mapped(rows_of_crops, weights):
    return vhr.classify_array(rows_of_crops[0], rows_of_crops[2], **ON)


@pytest.fixture
def runs(monkeypatch):
    """The pictures that the network is run on."""
    seen, tokens = [], Network.tokens
    monkeypatch.setattr(Network, "tokens", lambda *given: seen.append(given[1]) or tokens(*given))
    return seen


def test_it_tells_apart_what_the_other_features_cannot(rows_of_crops, mapped):
    image, truth, labels = rows_of_crops
    assert accuracy(vhr.classify_array(image, labels, trees=20).classes, truth) < 0.8
    assert accuracy(mapped.classes, truth) > 0.88
    fitted = mapped.model.fitted
    assert fitted.forest.features.max() >= 186
    assert np.flatnonzero(fitted.head.inputs.axes.any(axis=1)).tolist() == list(range(186, 266))


def test_a_saved_model_names_its_weights_and_repeats_its_map_in_any_tiles(rows_of_crops, mapped, runs):
    content = model_to_bytes(mapped.model)
    named = json.loads(zipfile.ZipFile(io.BytesIO(content)).read("model.json"))["fitted"]["describer"]["tokens"]
    assert (named["network"], len(named["sha256"]), len(content) < 500_000) == ("facebook/dinov2-small", 64, True)
    model = read_model(io.BytesIO(content), "model")
    assert np.array_equal(vhr.apply_model_to_array(rows_of_crops[0], model).probabilities, mapped.probabilities)
    assert accuracy(vhr.apply_model_to_array(rows_of_crops[0], model, tile_size=48).classes, mapped.classes) > 0.995
    assert not runs


def test_without_the_weights_every_way_in_says_how_to_get_them(rows_of_crops, mapped, scene, no_downloads):
    with pytest.raises(vhr.UserError, match="WEIGHTS=true"):
        vhr.apply_model_to_array(rows_of_crops[0], mapped.model)
    assert "WEIGHTS=true" in scene.refusal(method="classify", PRETRAINED=True)
    given = {"INPUT": scene.image, "TRAINING": scene.training, "CLASS_FIELD": "code"}
    assert "WEIGHTS=true" in scene.refusal("compare", PRETRAINED=True, **given)


def test_tokens_do_not_depend_on_the_tile_and_do_not_jump_between_frames(mapped):
    image = ndimage.gaussian_filter(np.random.default_rng(0).normal(120, 400, (3, 28, 330)), (0, 3, 3))
    reader, tokens = TileReader(ArrayImage(image), mapped.model.scaling), mapped.model.fitted.describer.tokens
    places = np.column_stack([np.full(330, 14.0), np.arange(330)])
    whole = tokens.at(reader(Window(0, 0, 28, 330), 0), places)[0]
    assert np.allclose(
        tokens.at(reader(Window(8, 100, 20, 130), 0), places[:30] - (8, 0))[0], whole[100:130], atol=1e-4
    )
    steps = np.linalg.norm(np.diff(whole[:, ::2], axis=0), axis=1)
    assert steps[np.r_[105:119, 217:231]].mean() < 1.25 * steps.mean()


@pytest.mark.parametrize("length", [1, 7, 112, 113, 1000, 5003])
def test_frames_cover_every_token_and_share_two_with_the_next(length):
    bounds, count = Window(3072, 0, 3075, length), -(-length // 7)
    frames = [frame.tokens for frame in frames_over(Window(-1, -1, 2, count + 1), bounds, 7)]
    assert (frames[0].left, frames[-1].right) == (0, count)
    assert all(first.right - second.left == 2 for first, second in zip(frames, frames[1:]))
    assert max(frame.shape[1] for frame in frames) <= 18
    for start in range(0, count, 5):
        found = [frame.tokens for frame in frames_over(Window(0, start, 1, start + 3), bounds, 7)]
        assert found == [frame for frame in frames if frame.left < start + 3 and frame.right > start]


def test_the_zoom_follows_the_pixel_size_and_spares_large_images():
    small, large = Window(0, 0, 1000, 1000), Window(0, 0, 9000, 9000)
    assert [token_side(small, metres) for metres in (0, 10, 0.5, 0.125, 0.01)] == [7, 7, 7, 12, 14]
    assert token_side(large, 0.5) == 14


def test_tokens_are_computed_again_only_where_the_image_or_their_file_has_changed(monkeypatch, tmp_path, mapped, runs):
    def count(image):
        runs.clear()
        return vhr.apply_model_to_array(image, mapped.model).probabilities, len(runs)

    monkeypatch.setenv("VHR_CACHE_FOLDER", str(tmp_path))
    image = np.random.default_rng(0).normal(120, 30, (3, 14, 330))
    (first, frames), changed = count(image), image + 60 * (np.arange(330) < 20)
    assert (frames, count(image)[1], count(changed)[1]) == (5, 0, 2)
    for index, path in enumerate((tmp_path / "tokens").iterdir()):
        path.write_bytes(path.read_bytes()[:-2] + b"??" * (index % 2))
    again, frames = count(image)
    assert frames == 5
    assert np.array_equal(again, first)
    monkeypatch.setenv("VHR_CACHE_FOLDER", str(path))  # a file, in which nothing can be kept
    assert np.array_equal(count(image)[0], first)


def test_the_longest_unused_tokens_go_when_the_folder_is_full(monkeypatch, tmp_path):
    def keep(value):
        before = set(tmp_path.rglob("*.f16"))
        store.tokens_of(np.full((3, 7, 7), value, np.uint8), np.ones((1, 1), bool), bool)
        return next(iter(set(tmp_path.rglob("*.f16")) - before), None)

    monkeypatch.setenv("VHR_CACHE_FOLDER", str(tmp_path))
    for name, value in {"MAX_TOKEN_BYTES": 2400, "_WRITES_BETWEEN_PRUNINGS": 1, "_LARGEST_FILE": 800}.items():
        monkeypatch.setattr(store, name, value)
    files = [keep(value) for value in range(3)]
    files.append(tmp_path / "tokens" / "the user's own.txt")
    files[-1].write_bytes(bytes(9000))
    for age, path in enumerate(files):
        os.utime(path, (age, age))
    keep(0), keep(3)
    assert [path.exists() for path in files] == [True, False, True, True]


@pytest.mark.parametrize("bands", [1, 2, 4, 40])
def test_any_bands_and_what_lies_under_nodata_plays_no_part(bands):
    gap = np.broadcast_to(np.arange(96) + np.arange(72)[:, None] < 14, (bands, 72, 96))
    image = (stripes(bands) * 200).astype(np.uint16)
    found = [
        vhr.classify_array(np.ma.array(np.where(gap, under, image), mask=gap), label_array(), **ON)
        for under in (0, 999)
    ]
    assert np.array_equal(found[0].probabilities, found[1].probabilities)
    assert accuracy(found[0].classes[~gap[0]], TRUTH[~gap[0]]) > 0.97


@pytest.mark.parametrize("pretrained", [False, True])
def test_a_tiny_image_whose_first_map_has_no_point_takes_a_correction(pretrained):
    image, (labels, order) = np.tile([0.0, 0, 0, 9, 9, 9], (6, 1)), np.zeros((2, 6, 6), int)
    image[0, 0], labels[1, 1], labels[1, 4], labels[4, 1], order[4, 1] = np.nan, 1, 2, 2, 1
    found = vhr.classify_array(image, labels, order=order, trees=5, pretrained=pretrained)
    assert found.model.fitted.head.say > 0
    assert (found.classes[1:, 3:] == 2).all()
    assert np.isfinite(found.probabilities).all()


def test_heights_still_tell_what_looks_alike(scene):
    image = scene.raster("alike.tif", np.random.default_rng(0).normal(120, 20, (3, 72, 96)).astype(np.uint8))
    height = scene.raster("height.tif", (TRUTH - 1.0) ** 2 * 3)
    given = {"INPUT": image, "HEIGHT": height, "GROUND": scene.raster("ground.tif", TRUTH * 0.0), "PRETRAINED": True}
    assert accuracy(scene.classify("classify", **given)["map"]) > 0.97


def test_the_panel_shows_a_plain_map_first_and_ends_with_that_of_a_whole_run(scene):
    def tell(what, value):
        told[what] = value
        if what in (PART, MAPPED) and not told[KNOWN].is_empty:
            pictures.append(told[KNOWN].picture(told[KNOWN].grid, Window(0, 0, 72, 96), 1))

    noisy = scene.raster("noisy.tif", (stripes() + np.random.default_rng(1).normal(0, 90, (3, 72, 96))).astype("f"))
    image, told, pictures = {"image": RasterSource(noisy), "trees": 20}, {}, []
    mapper, layer = Mapper(image, Relay(tell), bool), vhr.read_layer(scene.training, "code")
    layer = replace(layer, order={each.id: max(each.id, 7) for each in layer.features})
    request, core = (
        Request(image, training=layer, pretrained=True, view=View((0, 1e7, 0, 1e7), 1, 1e4)),
        Core(Relay(tell)),
    )
    mapper.answer(request, core)
    for picture, is_on in zip(pictures[-2:], (False, True)):
        vhr.classify(noisy, layer, None, scene.path("map.tif"), trees=20, smoothing=0, pretrained=is_on)
        assert accuracy(picture.classes, read(scene.path("map.tif"))) == 1, is_on
        assert picture.is_current == is_on
    assert not np.array_equal(pictures[-2].classes, pictures[-1].classes)
    pictures.clear()
    mapper.answer(request._replace(smoothing=1), core)
    assert [picture.is_current for picture in pictures] == [False, True]  # the old map, and no plain one


def test_compare_tells_whether_they_pay(scene):
    given = {"INPUT": scene.image, "TRAINING": scene.training, "CLASS_FIELD": "code", "METHODS": [0], "FOLDS": 2}
    results = scene.run("compare", PRETRAINED=True, OUTPUT_REPORT=scene.path("report.html"), **given)
    assert (results["BEST_METHOD"], results["BEST_IS_PRETRAINED"]) == ("vhr:classify", False)
    assert results["TIED_METHODS"] == "vhr:classify+pretrained"
    report = (scene.folder / "report.html").read_text()
    assert "with pretrained features" in report
    assert "by +0.0 points here, which is within the noise" in report
