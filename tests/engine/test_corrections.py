"""Strokes in order: each mends what was wrong, and leaves the rest alone."""

from dataclasses import replace

import numpy as np
import pytest
from osgeo import ogr
from scipy import ndimage
from synthetic import Scene, label_array, polygon, polygons, read, stripes

import vhr_landcover as vhr
from vhr_landcover.core.data.samples import Samples
from vhr_landcover.core.io.model_file import model_to_bytes
from vhr_landcover.core.methods.classify import learner
from vhr_landcover.core.regions.boundaries import Neighbourhoods, pixel_labels
from vhr_landcover.core.regions.graph import region_graph, uniform_weights
from vhr_landcover.core.regions.partition import square_cells

SHEDS = [np.s_[top : top + 36, 150:186] for top in (15, 100, 185)]
DABS = [(38, 70, 46, 80), (20, 40, 26, 50), (44, 4, 52, 12), (20, 70, 26, 80)]


@pytest.fixture(scope="module")
def town():
    """Blotchy fields and roofs, and three sheds that look more like a field. No stroke is on a shed."""
    random, truth = np.random.default_rng(0), np.ones((240, 240), int)
    truth[:, :80] = 2
    blotches = ndimage.gaussian_filter(random.normal(size=(3, 240, 240)), (0, 8, 8))
    image = np.array([[100, 112], [120, 112], [90, 98]])[:, truth - 1] + 7 * blotches / blotches.std()
    for shed in SHEDS:
        image[(slice(None), *shed)], truth[shed] = np.array([70, 150, 70])[:, None, None], 2
    image += random.normal(0, 3, image.shape)
    labels = np.zeros_like(truth)
    for top in (30, 110, 200):
        labels[top : top + 10, 30:40], labels[top : top + 10, 105:115] = 2, 1
    return image, truth, labels, vhr.classify_array(image, labels, trees=30).classes


def dabbed(town, box, in_order=True, **settings):
    image, truth, labels, _ = town
    labels, order = labels.copy(), (labels > 0).astype(int)
    labels[box], order[box] = truth[box], 2
    return vhr.classify_array(image, labels, order=order * in_order, trees=30, **settings).classes


def test_a_dab_mends_its_object_and_those_like_it(town):
    (_, truth, _, before), after = town, dabbed(town, np.s_[30:35, 165:170])
    assert all(np.mean(before[shed] == 2) < 0.1 for shed in SHEDS)
    assert all(np.mean(after[shed] == 2) > 0.85 for shed in SHEDS)
    assert np.mean((before == truth) & (after != truth)) < 0.02


def blotchy_session(first_shapes, monkeypatch, **constants):
    """The maps before and after a dab of class 2 where the map was surest of class 1."""
    for name, value in constants.items():
        monkeypatch.setattr(learner, name, value)
    noise = ndimage.gaussian_filter(np.random.default_rng(1).normal(size=(3, 160, 160)), (0, 6, 6))
    labels, order = np.zeros((2, 160, 160), int)
    for index in range(first_shapes):
        labels[10 + 30 * index :, 10:18][:8], labels[10 + 30 * index :, 140:148][:8] = 1, 2
    options = {"trees": 20, "superpixel_spacing": 4, "smoothing": 0}
    before = vhr.classify_array(noise, labels, **options)
    row, column = np.unravel_index(ndimage.uniform_filter(before.probabilities[0])[:, 50:110].argmax(), (160, 60))
    dab = np.s_[max(row - 7, 0) : row + 8, column + 43 : column + 58]
    labels[dab], order[dab] = 2, 1
    after = vhr.classify_array(noise, labels, order=order, **options)
    monkeypatch.undo()
    return before, after


def test_each_round_of_growth_spreads_a_correction_further(monkeypatch):
    variants = {}, {"_FAR_AGREEMENT": 2}, {"_FAR_AGREEMENT": 2, "_NEAR_AGREEMENT": 2}
    both, near, neither = (blotchy_session(4, monkeypatch, **each)[1].probabilities[1].mean() for each in variants)
    assert both > near > neither


def test_corrections_bring_in_the_head_by_steps_and_it_learns_them(monkeypatch):
    before, after = blotchy_session(4, monkeypatch)
    assert (before.model.fitted.head.say, after.model.fitted.head.say) == (0, 1 / 16)
    loud, rigid = (blotchy_session(4, monkeypatch, _SAY_STEP=0.25, _INERTIA=each)[1] for each in (0.1, 1e6))
    assert not np.allclose(loud.model.fitted.head.weights, rigid.model.fitted.head.weights, atol=0.01)
    assert (
        np.abs(loud.probabilities - before.probabilities).mean()
        > np.abs(after.probabilities - before.probabilities).mean()
    )


@pytest.mark.parametrize(("first_shapes", "is_young"), [(2, True), (4, False)])
def test_only_a_young_forest_is_renewed_and_weighed_again(monkeypatch, first_shapes, is_young):
    before, after = (each.model.fitted for each in blotchy_session(first_shapes, monkeypatch))
    assert (before.forest.roots != after.forest.roots).sum() == (8 if is_young else 0)
    assert (after.class_weights[1] > before.class_weights[1]) == is_young


def test_a_dab_that_confirms_the_map_leaves_it_alone(town):
    box, before = np.s_[112:124, 16:28], town[3]
    assert (before[box] == 2).all()
    stirred, reshuffled = (np.mean(dabbed(town, box, in_order) != before) for in_order in (True, False))
    assert stirred < 0.003 and stirred < reshuffled / 3


def with_strokes(scene, name, dabs, numbers=None):
    path = scene.vector(name, [*polygons(), *((polygon(box), index % 3 + 1) for index, box in enumerate(dabs))])
    dataset = ogr.Open(path, 1)
    layer = dataset.GetLayer(0)
    layer.CreateField(ogr.FieldDefn("stroke", ogr.OFTString if numbers else ogr.OFTInteger))
    for feature, number in zip(list(layer)[len(polygons()) :], numbers or range(1, 99)):
        feature["stroke"] = number
        layer.SetFeature(feature)
    return path


def test_the_model_depends_on_the_strokes_alone_and_each_is_learnt_once(scene, monkeypatch):
    path, amended, amend = with_strokes(scene, "strokes.gpkg", DABS), [], learner._amend
    layer, live = vhr.read_layer(path, "code"), vhr.LiveMap(scene.image, trees=20, tile_size=48)

    def trained(count):
        model = live.train(replace(layer, features=layer.features[: 9 + count][::-1]))
        return model_to_bytes(model), live.preview(7, 11, 50, 70).confidence.tobytes()

    monkeypatch.setattr(learner, "_amend", lambda *given: amended.append(1) or amend(*given))
    forwards = [trained(count) for count in range(5)]
    assert [trained(count) for count in (3, 0, 4, 2)] == [forwards[count] for count in (3, 0, 4, 2)]
    assert (len(amended), len(set(forwards))) == (4, 5)
    whole = scene.classify("classify", TRAINING=path, TILE_SIZE=48, OUTPUT_CONFIDENCE=scene.path("sure.tif"))
    assert read(scene.path("sure.tif"))[7:57, 11:81].tobytes() == forwards[4][1]
    live.train(layer)
    assert np.array_equal(live.preview(7, 11, 50, 70).classes, whole["map"][7:57, 11:81])


def test_a_field_of_colours_named_stroke_is_no_order(tmp_path):
    layer = vhr.read_layer(with_strokes(Scene(tmp_path), "styled.gpkg", DABS, ["#555555", "1.5", "-2", ""]), "code")
    assert set(layer.order.values()) == {0}


@pytest.mark.parametrize("order", [np.zeros((3, 3)), np.full(label_array().shape, 0.5), "first"])
def test_an_unusable_order_is_refused(order):
    with pytest.raises(vhr.UserError, match="ORDER must"):
        vhr.classify_array(stripes(), label_array(), order=order)


@pytest.mark.parametrize(
    ("labels", "order", "first"),
    [
        ("aabbabab", range(8), 4),
        ("abababab", range(8), 4),
        ("aaaabbbbbba", range(11), 8),
        ("aabbabccab", range(10), 8),
        ("aabbab", [0, 0, 0, 0, 0, 0], 6),
        ("ababbb", [0, 0, 0, 5, 6, 9], 3),
        ("ab" * 102, range(204), 4),
        ("ab" * 103, range(206), 104),
    ],
)
def test_the_first_strokes_are_learnt_together(labels, order, first):
    count = np.arange(len(labels))
    samples = Samples(count, count, np.array([*map(ord, labels)]), count, count, count, np.array(order))
    assert [len(stage) for stage in samples[::-1].in_stages()] == [first] + [1] * (len(labels) - first)


def test_boundaries_leave_the_superpixels_for_the_images_edge():
    rows, columns = np.indices((60, 60))
    truth, regions = (columns > 0.4 * rows + 17).astype(np.uint8), square_cells((60, 60), (0, 0), 5)
    share = np.bincount(regions.ravel(), truth.ravel()) / 25
    labels, probabilities = (share > 0.5).astype(np.uint8), np.column_stack([1 - share, share]).astype(np.float32)
    colours = 4 * truth[None].astype(np.float32)
    around = Neighbourhoods.of(regions, region_graph(regions, uniform_weights(truth >= 0)), colours)
    fitted = pixel_labels(regions, around, labels, probabilities, 5, np.s_[0:60, 0:60])
    assert (fitted != truth).sum() < 0.25 * (labels[regions] != truth).sum()
    part = pixel_labels(regions, around, labels, probabilities, 5, np.s_[13:40, 20:33])
    assert np.array_equal(part, fitted[13:40, 20:33])
