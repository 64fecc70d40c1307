import threading

import numpy as np
import pytest
from patience import PATIENCE
from synthetic import EXAMPLE, LIGHT, accuracy, label_array, read, stripes

import vhr_landcover
from vhr_landcover.core.data.tiles import Window
from vhr_landcover.core.engine.planning import plan_tiles
from vhr_landcover.core.runtime import machine
from vhr_landcover.core.runtime.job import Feedback, Job
from vhr_landcover.core.settings.options import Resources


def test_tiles_agree_with_the_whole_at_default_settings(tmp_path, method):
    given = EXAMPLE / "image.tif", EXAMPLE / "training.geojson", "code"
    vhr_landcover.classify(*given, tmp_path / "whole.tif", method=method, tile_size=1024)
    vhr_landcover.classify(*given, tmp_path / "tiled.tif", method=method, tile_size=256)
    assert accuracy(read(tmp_path / "tiled.tif"), read(tmp_path / "whole.tif")) >= 0.98
    assert vhr_landcover.assess(tmp_path / "whole.tif", EXAMPLE / "validation.geojson", "code").confusion.mean_f1 > 0.8


def test_the_seed_decides_and_the_threads_do_not(method, monkeypatch):
    monkeypatch.setattr(machine, "core_count", lambda: 4)
    image = stripes() + np.random.default_rng(1).normal(0, 50, stripes().shape)
    one, four, other = (
        vhr_landcover.classify_array(image, label_array(), method=method, tile_size=48, **LIGHT[method], **options)
        for options in ({"threads": 1}, {"threads": 4}, {"seed": 1})
    )
    assert np.array_equal(one.probabilities, four.probabilities)
    assert np.array_equal(one.classes, four.classes)
    assert not np.array_equal(one.probabilities, other.probabilities)
    np.testing.assert_allclose(one.probabilities.sum(axis=0), 1, atol=1e-4)
    assert np.array_equal(one.confidence, np.take_along_axis(one.probabilities, one.classes[None] - 1, 0)[0])


def test_smoothing_zero_is_the_likeliest_class(method):
    image = stripes() + np.random.default_rng(1).normal(0, 70, stripes().shape)
    result = vhr_landcover.classify_array(image, label_array(), method=method, smoothing=0, **LIGHT[method])
    assert np.array_equal(result.confidence, result.probabilities.max(axis=0))


@pytest.mark.parametrize(
    ("method", "settings"),
    [
        ("emapsrc", {"components": 0, "superpixel_spacing": 1, "smoothing": 0.2, "adapt_smoothing": False}),
        ("emapsrc", {"areas": "", "diagonals": "", "deviations": "", "inertias": ""}),
        ("edthmm", {"adaptive": False, "vote": False, "smoothing": 2}),
        (
            "ssmedlda",
            {"random_start": True, "iterations": 40, "window": 11, "spatial_sigma": 5, "prior_variances": "1"},
        ),
        ("mfsccrf", {"use_glcm": False, "use_sift": False}),
        ("toposvm", {"shape_weights": "1", "smoothing": 0}),
        ("classify", {"use_texture": False, "use_context": False, "use_profiles": False, "grow_samples": False}),
    ],
)
def test_the_papers_own_settings_and_variants_work(method, settings):
    result = vhr_landcover.classify_array(stripes(), label_array(), method=method, **{**LIGHT[method], **settings})
    result.model.check()
    assert accuracy(result.classes) > 0.9


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"smothing": 1}, "no setting called smothing"),
        ({"atoms": 0}, "ATOMS must be"),
        ({"areas": "big"}, "AREAS must be"),
    ],
)
def test_bad_settings_are_named(settings, cause):
    with pytest.raises(vhr_landcover.UserError, match=cause):
        vhr_landcover.classify_array(stripes(), label_array(), method="emapsrc", **settings)


def test_only_tiles_near_samples_are_read_for_training(monkeypatch):
    from vhr_landcover.core.data.image import ArrayImage

    windows, plain_read = [], ArrayImage.read
    monkeypatch.setattr(ArrayImage, "read", lambda self, window: windows.append(window) or plain_read(self, window))

    class StopAtMapping(Feedback):
        def progress(self, fraction):
            if fraction >= 0.4:
                raise vhr_landcover.Cancelled

    with pytest.raises(vhr_landcover.Cancelled):
        labels = np.pad(label_array(), ((0, 72 * 19), (0, 96 * 19)))
        vhr_landcover.classify_array(np.tile(stripes(), (1, 20, 20)), labels, tile_size=256, feedback=StopAtMapping())
    far = [window for window in windows if max(window) > 256 + 96]
    assert sum(window.area for window in set(far)) <= 24 * 256**2  # the excerpt


def test_tiles_and_workers_adapt_to_memory(monkeypatch):
    monkeypatch.setattr(machine, "core_count", lambda: 64)

    def plan(gibibytes, bytes_per_pixel, **options):
        monkeypatch.setattr(machine, "available_memory", lambda: int(gibibytes * 2**30))
        found = plan_tiles(Window(0, 0, 50_000, 50_000), 96, bytes_per_pixel, Resources(**options))
        assert found.threads * (found.tile_size + 192) ** 2 * bytes_per_pixel <= gibibytes * 2**30
        return found

    assert plan(256, 300).threads == 64
    assert plan(4, 300, threads=64).threads < 10
    assert (
        plan(4, 300).tile_size
        == plan(256, 300, threads=1).tile_size
        > plan(4, 1500).tile_size
        > plan(0.3, 1500).tile_size
    )
    with pytest.raises(vhr_landcover.UserError, match="Lower TILE_SIZE"):
        plan(1, 300, tile_size=16000)


def test_memory_is_planned_for_the_small_superpixels_of_a_small_image(monkeypatch):
    from vhr_landcover.core.engine import training

    needs = []
    monkeypatch.setattr(training, "plan_tiles", lambda *given: needs.append(given[2]) or plan_tiles(*given))
    model = vhr_landcover.classify_array(stripes(), label_array(), trees=2).model
    vhr_landcover.apply_model_to_array(stripes(), model)
    vhr_landcover.classify_array(stripes(), label_array(), trees=2, superpixel_spacing=1)
    vhr_landcover.classify_array(stripes(), label_array(), trees=2, superpixel_spacing=5)
    assert needs[0] == needs[1] == needs[2] > 4 * needs[3]


def test_cancel_is_answered_while_a_worker_is_still_busy():
    busy, release = threading.Event(), threading.Event()

    class CancelOnceBusy(Feedback):
        def is_cancelled(self):
            return busy.is_set()

    with pytest.raises(vhr_landcover.Cancelled):
        Job(CancelOnceBusy()).call(lambda: (busy.set(), release.wait()))
    assert not release.is_set()
    release.set()


def test_results_come_in_order_with_few_in_flight():
    taken, second_is_done = [], threading.Event()

    class Watched(list):
        def __getitem__(self, index):
            taken.append(index)
            return super().__getitem__(index)

    def work(item):
        if item == 0:
            assert second_is_done.wait(PATIENCE)
        if item == 2:  # The other thread comes to this only after the second.
            second_is_done.set()
        return item

    for done, result in enumerate(Job(threads=2).map(work, Watched(range(30)))):
        assert result == done
        assert done < len(taken) <= done + 5
