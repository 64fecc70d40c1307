"""For each published method, a small scene that only its own stage can solve."""

import numpy as np
import pytest
from scipy import ndimage
from synthetic import LIGHT, TRUTH, accuracy, label_array, read, stripes

import vhr_landcover
from vhr_landcover.core.learning.topic_model import sample_topics
from vhr_landcover.core.methods.ssmedlda import method as ssmedlda

NO_PROFILES = {"areas": "", "diagonals": "", "deviations": "", "inertias": ""}


def mapped(method, image, labels, **settings):
    return vhr_landcover.classify_array(image, labels, method=method, **{**LIGHT[method], **settings}).classes


def recall_of_worst_class(classes, truth):
    return min(np.mean(classes[truth == code] == code) for code in np.unique(truth[truth > 0]))


def noisy(levels, deviation, bands=3):
    return levels + np.random.default_rng(0).normal(0, deviation, (bands, *levels.shape))


def sheds_and_halls():
    """Squares of 6 and of 30 pixels, of one colour, on darker ground."""
    truth = np.ones((160, 160), int)
    for top in range(4, 160, 40):
        for left in (4, 84):
            truth[top : top + 30, left : left + 30] = 3
            for down, across in np.ndindex(2, 2):
                truth[top + 16 * down :, left + 42 + 16 * across :][:6, :6] = 2
    return noisy(np.where(truth > 1, 180.0, 60.0), 3), truth


@pytest.mark.parametrize(("method", "bands_alone"), [("emapsrc", NO_PROFILES), ("toposvm", {"shape_weights": "0"})])
def test_like_colours_in_unlike_sizes_are_told_apart(method, bands_alone):
    image, truth = sheds_and_halls()
    upper = np.arange(len(truth))[:, None] < 80
    assert recall_of_worst_class(mapped(method, image, truth * upper, smoothing=0), truth * ~upper) > 0.95
    blind = mapped(method, image, truth * upper, smoothing=0, **bands_alone)
    assert recall_of_worst_class(blind, truth * ~upper) < 0.6


def lake_and_shadows(side):
    """A lake that is wider than the reach, and small shadows as dark, all with noise."""
    rows, columns = np.indices((200, 300))
    truth = np.where(np.hypot(rows - 100, columns - 100) < 70, 2, 1)
    truth[(rows % 25 >= 8) & (rows % 25 < 8 + side) & (columns % 25 < side) & (columns >= 200)] = 3
    return noisy(np.where(truth > 1, 50.0, 150.0), 6), truth


def test_toposvm_tells_a_wide_noisy_lake_from_shadows_as_small_as_its_specks():
    image, truth = lake_and_shadows(1)
    upper = np.arange(len(truth))[:, None] < 100
    assert recall_of_worst_class(mapped("toposvm", image, truth * upper, smoothing=0), truth * ~upper) > 0.95


def test_a_wide_noisy_lake_is_large_in_the_written_features(scene):
    image, truth = lake_and_shadows(10)
    written = scene.run("features", INPUT=scene.raster("lake.tif", image), FAMILIES=[1], OUTPUT="TEMPORARY_OUTPUT")
    areas = np.exp(read(written["OUTPUT"])[0])
    assert np.mean(np.isclose(areas[truth == 2], 96**2)) > 0.99
    assert np.mean((areas[truth == 3] > 99) & (areas[truth == 3] < 200)) > 0.99  # Noise frays the outline.


def test_edthmm_learns_how_like_colours_are_arranged():
    """The outer stripes hold the same two tones, finely and coarsely mixed. Only EM learns the transitions."""
    rows, columns = np.indices(TRUTH.shape)
    tones = np.where(TRUTH == 1, rows + columns, rows // 4 + columns // 4) % 2
    image = noisy(np.where(TRUTH == 2, 220.0, 60.0 + 16 * tones), 1)
    assert recall_of_worst_class(mapped("edthmm", image, label_array(), states=2), TRUTH) > 0.98
    assert recall_of_worst_class(mapped("edthmm", image, label_array(), states=2, rounds=0), TRUTH) < 0.7


@pytest.mark.parametrize(
    ("method", "settings"), [("mfsccrf", {"use_glcm": False, "use_sift": False}), ("emapsrc", NO_PROFILES)]
)
def test_the_random_field_mends_what_noise_hides(method, settings):
    image = stripes() + np.random.default_rng(1).normal(0, 130, stripes().shape)
    settings = {**settings, "adapt_smoothing": False}
    assert accuracy(mapped(method, image, label_array(), **settings)) > 0.93
    assert accuracy(mapped(method, image, label_array(), smoothing=0, **settings)) < 0.85


def test_ssmedlda_bends_its_topics_to_the_labels(monkeypatch):
    """Two topics can follow the light or the classes. Only the max-margin term makes them prefer the classes."""
    random = np.random.default_rng(0)
    truth, lit = random.integers(1, 3, size=(2, 40, 40))
    image = random.normal(size=(2, 40, 40)) + np.array([4 * truth, 5 * lit])
    upper = np.arange(40)[:, None] < 32
    settings = {"topics": 2, "window": 1, "cost": 5, "random_start": True, "iterations": 60, "samples": 1000}

    def accuracies():
        maps = (mapped("ssmedlda", image, truth * upper, smoothing=0, seed=seed, **settings) for seed in range(5))
        return [accuracy(classes[32:], truth[32:]) for classes in maps]

    assert min(accuracies()) > 0.95
    monkeypatch.setattr(ssmedlda, "sample_topics", lambda *given: sample_topics(*given[:6]))
    assert min(accuracies()) < 0.7


def test_edthmm_keeps_small_fields_apart_where_the_samples_show_them():
    rows, columns = np.indices((96, 96))
    truth = (rows // 12 + 2 * (columns // 12)) % 3 + 1
    image, labels = noisy(60.0 * truth, 4), truth * ((rows % 4 == 2) & (columns % 4 == 2))
    assert accuracy(mapped("edthmm", image, labels), truth) > 0.98
    assert accuracy(mapped("edthmm", image, labels, least_region=550), truth) < 0.7


def test_adaptive_windows_are_right_near_boundaries_where_fixed_ones_are_not():
    """A smooth class cannot explain a rough one's pixels, so a fixed disc that touches both goes to the rough one."""
    image = 60.0 * TRUTH + noisy(np.zeros(TRUTH.shape), 1) * np.where(TRUTH == 2, 1, 6)
    near = ndimage.maximum_filter(TRUTH, 7) != ndimage.minimum_filter(TRUTH, 7)
    adaptive, fixed = (mapped("edthmm", image, label_array(), vote=False, adaptive=on) for on in (True, False))
    assert accuracy(adaptive[near], TRUTH[near]) > 0.98
    assert accuracy(fixed[near], TRUTH[near]) < 0.8
