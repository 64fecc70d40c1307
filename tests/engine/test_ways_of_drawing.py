"""The recommended classifier with few, uneven and correcting samples."""

import numpy as np
import pytest
from scipy import ndimage
from synthetic import EXAMPLE, read

import vhr_landcover as vhr
from vhr_landcover.core.data.tiles import Window
from vhr_landcover.core.methods.classify import method as classify
from vhr_landcover.core.methods.classify.rows import Rows
from vhr_landcover.core.methods.classify.settings import ClassifySettings

THIRDS = np.broadcast_to(np.arange(300) // 100 + 1, (300, 300))


def blotchy_stripes(seed):
    """Each class varies nearly as much as the classes differ."""
    random = np.random.default_rng(seed)
    blotches = ndimage.gaussian_filter(random.normal(size=(3, 300, 300)), (0, 10, 10))
    colours = np.array([[110, 125, 95], [120, 135, 105], [90, 85, 105]])[:, THIRDS - 1]
    return colours + 9 * blotches / blotches.std() + random.normal(0, 3, colours.shape)


def test_a_generously_drawn_class_does_not_swamp_the_others():
    small = np.zeros(THIRDS.shape, int)
    for index in range(3):
        small[150:160, 100 * index + 45 : 100 * index + 55] = index + 1
    large = small.copy()
    large[15:285, 5:95] = 1
    before, after = (
        np.mean(
            [
                np.mean(vhr.classify_array(blotchy_stripes(seed), labels, trees=30).classes == THIRDS)
                for seed in range(4)
            ]
        )
        for labels in (small, large)
    )
    assert after > before


def test_a_correction_sticks_and_mends_its_patch_but_only_on_its_own_image():
    image, labels = np.random.default_rng(0).normal(60, 4, (3, 300, 300)), np.zeros((300, 300), int)
    corners = [(top, left) for top in (30, 130, 230) for left in (30, 130, 230)]
    for top, left in corners:
        image[:, top : top + 30, left : left + 30] += 80
        labels[top + 5 : top + 25, left + 5 : left + 25], labels[top + 50 : top + 60, left : left + 10] = 2, 1
    # The middle patch looks just like the others, and is something else.
    labels[130:160, 130:160], labels[144:147, 135:155] = 0, 1
    result = vhr.classify_array(image, labels, trees=30)
    assert np.array_equal(result.classes[labels > 0], labels[labels > 0])
    assert np.mean(result.classes[130:160, 130:160] == 1) > 0.85
    assert np.array_equal(vhr.apply_model_to_array(image, result.model).classes, result.classes)
    other = vhr.apply_model_to_array(image[:, ::-1, ::-1].copy()[:, 10:, 10:], result.model)
    assert np.mean(other.confidence[labels[:290, :290] == 1] == 1) < np.mean(result.confidence[labels == 1] == 1) == 1
    assert np.mean(other.classes[230:260, 230:260] == 2) > 0.9


def test_a_single_drawn_pixel_stays_in_any_tile():
    labels = np.zeros((700, 700), int)
    labels[::37, ::41] = np.random.default_rng(0).integers(1, 4, labels[::37, ::41].shape)
    mapped = vhr.classify_array(
        read(EXAMPLE / "image.tif")[:, :300], labels[:300], trees=5, tile_size=256, adapt_smoothing=False
    ).classes
    assert np.array_equal(mapped[labels[:300] > 0], labels[:300][labels[:300] > 0])


def test_surroundings_are_exchanged_within_a_class_only():
    labels = np.arange(60) % 3
    rows = Rows(np.tile(np.arange(60.0)[:, None], 5), labels, np.ones(60), np.zeros(60))
    mixed = rows.in_other_surroundings([slice(1, 3), slice(3, 4)], np.random.default_rng(0)).features
    assert np.array_equal(mixed[:, [0, 4]], rows.features[:, [0, 4]])
    assert np.array_equal(mixed[:, 1], mixed[:, 2])
    assert (mixed % 3 == labels[:, None]).all()
    assert np.mean(mixed[:, 1] == mixed[:, 3]) < 0.3 > np.mean(mixed[:, 1] == mixed[:, 0])


@pytest.mark.parametrize(("shapes", "exchanges"), [(3, 1), (12, 0)])
def test_surroundings_are_exchanged_only_while_little_is_drawn(monkeypatch, shapes, exchanges):
    labels, calls, exchange = np.zeros(THIRDS.shape, int), [], Rows.in_other_surroundings
    drawn = (np.arange(300) % 25 < 5) & (np.arange(300) < 25 * shapes)
    labels[drawn, 40:50], labels[drawn, 240:250] = 1, 2
    monkeypatch.setattr(Rows, "in_other_surroundings", lambda *given: calls.append(1) or exchange(*given))
    vhr.classify_array(blotchy_stripes(0), labels, trees=2)
    assert len(calls) == exchanges


def test_evening_rows_keeps_each_shapes_weight():
    weights = np.r_[np.full(3000, 0.01), np.ones(30), np.ones(100)]
    labels = np.repeat([0, 0, 1, 2], [3000, 30, 50, 50])
    rows = Rows(np.arange(len(labels))[:, None], labels, weights, np.random.default_rng(0).random(len(labels))).evened(
        800
    )
    assert np.bincount(rows.labels).tolist() == [125, 50, 50]
    assert np.bincount(np.digitize(rows.features[:, 0], [3000, 3030]), rows.weights) == pytest.approx(
        [30, 30, 100], rel=0.25
    )


@pytest.mark.parametrize(
    ("side", "metres", "spacing"),
    [(145, 1, 1), (300, 0, 3), (1000, 0.05, 5), (6000, 0.05, 8), (6000, 0.5, 5), (6000, 0, 5), (6000, 10, 2)],
)
def test_superpixels_suit_the_image_unless_their_spacing_is_given(side, metres, spacing):
    extent = Window(0, 0, side, side)
    assert classify.settle(ClassifySettings(), extent, metres).superpixel_spacing == spacing
    assert classify.settle(ClassifySettings(superpixel_spacing=4), extent, metres).superpixel_spacing == 4
