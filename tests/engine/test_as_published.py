from dataclasses import asdict

import numpy as np
import pytest
from synthetic import LIGHT, accuracy, label_array, stripes

import vhr_landcover
from vhr_landcover.core.methods import load_method, shared_smoothing
from vhr_landcover.core.methods.emapsrc import method as emapsrc
from vhr_landcover.core.methods.ssmedlda import method as ssmedlda

PUBLISHED = ["emapsrc", "edthmm", "ssmedlda", "mfsccrf", "toposvm"]


def fitted(method, **settings):
    return vhr_landcover.classify_array(stripes(), label_array(), method=method, **{**LIGHT[method], **settings}).model


@pytest.mark.parametrize("method", PUBLISHED)
def test_the_switch_sets_the_papers_values_and_nothing_else(method):
    declared = load_method(method).settings
    defaults, paper = asdict(declared()), declared.paper_values()
    assert all(defaults[name] != value for name, value in paper.items())
    # A dialog passes every value.
    for given in ({}, defaults):
        found = declared.from_values({**given, "as_published": True})
        assert asdict(found) == {**defaults, **paper, "as_published": True}


@pytest.mark.parametrize("method", PUBLISHED)
def test_a_run_as_published_lists_its_settings_and_saves_them(scene, method):
    model_path, paper = scene.path("m.vhrmodel"), load_method(method).settings.paper_values()
    results = scene.classify(method, AS_PUBLISHED=True, OUTPUT_MODEL=model_path)
    assert accuracy(results["map"]) > 0.9
    (listed,) = (line for line in scene.log.splitlines() if line.startswith("As published"))
    saved = vhr_landcover.load_model(model_path).settings
    for name in set(paper) - set(LIGHT[method]):
        assert f"{name.upper()}=" in listed
        assert getattr(saved, name) == paper[name]


def test_a_changed_setting_is_kept_and_named(scene):
    scene.classify("toposvm", AS_PUBLISHED=True, SHAPE_WEIGHTS="0, 0.15, 0.4, 1", SMOOTHING=2)
    assert "As published: SHAPE_WEIGHTS=1, REACH=1024" in scene.log
    assert "not as published: SMOOTHING=2, SAMPLES=40." in scene.log
    assert "a weight of 1.0" in scene.log
    scene.classify("toposvm")
    assert "published" not in scene.log


def test_unreduced_profiles_keep_their_grey_levels():
    model = fitted("emapsrc", components=0).fitted
    vectors = np.random.default_rng(0).normal(size=(5, model.embedding.size)).astype(np.float32)
    expected = np.hstack([model.profiles.stretch.of_rows(vectors[:, :3]), vectors[:, 3:]])
    np.testing.assert_allclose(model.embedding.of_rows(vectors), expected, rtol=1e-4, atol=1e-4)


def test_shared_codes_are_those_of_grid_pixels_whatever_the_blocks(monkeypatch):
    def probabilities(sharing):
        given = stripes(), label_array()
        return vhr_landcover.classify_array(*given, method="emapsrc", atoms=40, sharing=sharing).probabilities

    exact, shared = probabilities(0), probabilities(2)
    np.testing.assert_allclose(shared[:, ::2, ::2], exact[:, ::2, ::2], atol=1e-3)
    assert len(np.unique(shared[0])) <= shared[0].size / 4 < len(np.unique(exact[0])) / 2
    monkeypatch.setattr(emapsrc, "_BLOCK", 3 * exact.shape[2])
    assert np.isclose(probabilities(2), shared, atol=1e-3).mean() > 0.999


@pytest.mark.parametrize(("diagonal_neighbours", "cost"), [(False, 1), (True, 1 + np.sqrt(2))])
def test_what_the_prior_charges_for_a_straight_boundary(monkeypatch, diagonal_neighbours, cost):
    seen, plain = [], shared_smoothing.smooth_labels
    monkeypatch.setattr(shared_smoothing, "smooth_labels", lambda *given: seen.append(given[1]) or plain(*given))
    fitted("emapsrc", smoothing=0.2, adapt_smoothing=False, diagonal_neighbours=diagonal_neighbours)
    # Every step but the first, which runs along the row, crosses to the row below.
    assert seen[0][1:, 20, 20].sum() == pytest.approx(0.2 * cost)


def test_a_random_start_tunes_the_prior_on_topics_that_have_formed(monkeypatch):
    seen, plain = [], ssmedlda._choose_prior
    monkeypatch.setattr(ssmedlda, "_choose_prior", lambda *given: seen.append(given) or plain(*given))
    fitted("ssmedlda", random_start=True, iterations=40)
    ((histograms, signs, *_),) = seen
    first, second = (histograms[own > 0].mean(axis=0) for own in signs.T[:2])
    assert np.minimum(first, second).sum() < 0.2  # Random topics overlap almost wholly.
