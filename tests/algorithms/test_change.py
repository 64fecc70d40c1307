import json

import numpy as np
import pytest
from osgeo import ogr
from scipy import ndimage
from synthetic import TRANSFORM, nodata_of, read, stripes

import vhr_landcover
from vhr_landcover.core.io.rasters.result_tags import shift_in
from vhr_landcover.core.results.change import detection
from vhr_landcover.core.runtime.job import Silent

NAMES = ("Trees", "Grass", "Built")
AS_THEY_ARE = {"minimum_area": 0, "maximum_shift": 0, "sliver_width": 0}
SITE, DOUBT = np.s_[20:40, 30:50], np.s_[80:104, 70:100]


def ground(seed=0, smoothness=5):
    fields = ndimage.gaussian_filter(np.random.default_rng(seed).normal(size=(3, 128, 128)), (0, *[smoothness] * 2))
    codes = fields.argmax(axis=0) + 1
    codes[SITE], codes[DOUBT] = 1, 2
    return codes


def built_on(codes, place=SITE):
    codes = codes.copy()
    codes[place] = 3
    return codes


def photo(codes):
    grain = ndimage.gaussian_filter(np.random.default_rng(1).normal(0, 25, codes.shape), 1)
    return np.array([[40, 110, 200], [80, 160, 190], [40, 70, 180]])[:, codes - 1] + grain


def run(scene, before, after, **options):
    maps = [scene.class_map(name, codes, NAMES) for name, codes in (("a.tif", before), ("b.tif", after))]
    return vhr_landcover.change(*maps, scene.path("change.tif"), **options), read(scene.path("change.tif"))


def test_without_cleaning_it_is_the_cross_tabulation(scene, monkeypatch):
    monkeypatch.setattr(detection, "BLOCK", 48)
    before, after = ground(0), ground(1)
    before[:5], after[:, :7] = 0, 0
    found, mapped = run(scene, before, after, **AS_THEY_ARE)
    expected = np.array([[np.sum((before == old) & (after == new)) for new in (1, 2, 3)] for old in (1, 2, 3)]) / 4
    assert found.transitions == pytest.approx(expected)
    assert found.gains - found.losses == pytest.approx(expected.sum(axis=0) - expected.sum(axis=1))
    assert np.array_equal(mapped == nodata_of(scene.path("change.tif")), before * after == 0)
    for code, name in list(enumerate(found.legend.names))[1:]:
        old, new = (NAMES.index(part) + 1 for part in name.split(" → "))
        assert np.array_equal(mapped == code, (before == old) & (after == new))
    assert np.array_equal(mapped == 0, (before == after) & (before > 0))


@pytest.mark.parametrize("shift", [(0, 0), (2, -3), (-7, 0)])
def test_a_shift_is_found_and_removed(scene, shift):
    found, mapped = run(scene, ground(), np.roll(built_on(ground()), shift, (0, 1)))
    assert (found.shift, found.changed_area, found.legend.names) == (shift, 100, ("Unchanged", "Trees → Built"))
    assert (mapped[SITE] == 1).all()
    assert shift_in(scene.path("change.tif")) == (shift[1] / 2, -shift[0] / 2)
    assert found.steps.subtraction - sum(found.steps[1:]) == pytest.approx(found.changed_area)


def test_one_thing_that_moved_is_no_shift_and_a_large_shift_is_named(scene):
    before = np.ones((128, 128), int)
    assert run(scene, built_on(before), built_on(before, np.s_[20:40, 35:55]))[0].changed_area == 50
    maps = scene.class_map("a.tif", ground(), NAMES), scene.class_map("b.tif", np.roll(ground(), 11, 0), NAMES)
    scene.run("change", BEFORE=maps[0], AFTER=maps[1], OUTPUT="TEMPORARY_OUTPUT")
    assert "more than 8 pixels apart" in scene.warnings


def test_slivers_go_but_a_new_path_stays(scene):
    before = built_on(np.ones((128, 128), int))
    after = built_on(built_on(before, np.s_[20:42, 30:50]), np.s_[90:92, :])
    found, mapped = run(scene, before, after, minimum_area=0)
    assert (found.steps.slivers, found.changed_area) == (10, 64)
    assert (mapped[90:92] == 1).all()


def test_patches_are_measured_whole_across_blocks(scene, monkeypatch):
    monkeypatch.setattr(detection, "BLOCK", 16)
    before, after = ground(0, 1.5), ground(1, 1.5)
    patches = ndimage.label(before != after)[0]
    sizes = np.bincount(patches.ravel())[patches] * (patches > 0)
    for least in (3, 40, 1000):
        found, mapped = run(scene, before, after, **{**AS_THEY_ARE, "minimum_area": least / 4})
        assert np.array_equal(mapped > 0, sizes >= least)
        assert found.steps.small_patches == pytest.approx(((sizes > 0) & (sizes < least)).sum() / 4)


@pytest.mark.parametrize("bands", [3, 1])
def test_ground_that_looks_the_same_has_not_changed(scene, monkeypatch, bands):
    before, truth = ground(), built_on(ground())
    later = 3000 * (photo(truth) / 255) ** 1.4 + np.random.default_rng(2).normal(0, 25, (3, 128, 128))
    images = {
        "before_image": scene.raster("a-image.tif", photo(before).astype(np.uint8)),
        "after_image": scene.raster("b-image.tif", np.roll(later[:bands], 2, 2).astype(np.float32)),
    }
    after = np.roll(built_on(truth, DOUBT), 2, 1)
    assert (run(scene, before, after)[1][DOUBT] > 0).all()
    found, mapped = run(scene, before, after, **images)
    assert (found.shift, found.changed_area, found.steps.same_look) == ((0, 2), 100, 180)
    monkeypatch.setattr(detection, "BLOCK", 32)
    assert np.array_equal(run(scene, before, after, **images)[1], mapped)


def test_a_new_roof_stays_whole_where_part_of_it_has_the_old_colour(scene):
    before, after, later = ground(), built_on(ground(), DOUBT), photo(built_on(ground(), DOUBT))
    later[:, 85:99, 78:92] = photo(before)[:, 85:99, 78:92]
    images = [scene.raster(f"{at}.tif", each.astype(np.uint8)) for at, each in enumerate((photo(before), later))]
    assert run(scene, before, after, before_image=images[0], after_image=images[1])[0].changed_area == 180


def test_the_same_edges_under_another_sun_are_no_change(scene):
    before, light = ground(), ndimage.gaussian_filter(np.random.default_rng(3).normal(0, 500, (128, 128)), 12)
    light[70:114, 60:110] = 35
    images = [scene.raster(f"{at}.tif", (photo(before) + at * light).astype(np.float32)) for at in (0, 1)]
    assert (
        run(scene, before, built_on(before, DOUBT), before_image=images[0], after_image=images[1])[0].changed_area == 0
    )


def test_images_that_are_exchanged_or_the_same_are_noticed(scene):
    dates = ground(), np.roll(ground(), 3, 1)
    maps = {name: scene.class_map(f"{name}.tif", codes, NAMES) for name, codes in zip(("BEFORE", "AFTER"), dates)}
    first, second = (scene.raster(f"{at}.tif", photo(codes).astype(np.uint8)) for at, codes in enumerate(dates))
    scene.run("change", **maps, BEFORE_IMAGE=second, AFTER_IMAGE=first, OUTPUT="TEMPORARY_OUTPUT")
    assert "each image goes with its own date" in scene.warnings
    assert "3 right, 0 down" in scene.log
    scene.run("change", **maps, BEFORE_IMAGE=first, AFTER_IMAGE=first, OUTPUT="TEMPORARY_OUTPUT")
    assert "seem to be the same one" in scene.warnings


def test_classes_are_matched_by_name_on_another_grid(scene):
    from qgis.core import QgsRasterLayer

    coarse = ground()[::2, ::2]
    before = scene.class_map("a.tif", coarse.repeat(2, 0).repeat(2, 1), NAMES)
    transform = (TRANSFORM[0], 1, 0, TRANSFORM[3] - 4, 0, -1)
    after = scene.class_map(
        "b.tif", 4 - built_on(coarse, np.s_[10:20, 15:25])[4:], ("built ", "GRASS", "Trees"), transform=transform
    )
    outputs = {"OUTPUT": scene.path("change.tif"), "OUTPUT_REPORT": scene.path("r.html"), "TITLE": "<b>"}
    assert scene.run("change", BEFORE=before, AFTER=after, **outputs)["CHANGED_AREA"] == 100
    assert "class" not in scene.warnings.lower()
    assert (read(scene.path("change.tif"))[:8] == 255).all()
    layer = QgsRasterLayer(scene.path("change.tif"))
    from vhr_landcover.host.styling import apply_legend

    for _ in range(2):
        shown = [(each.label, each.color.alpha()) for each in layer.renderer().classes()]
        assert shown == [("Unchanged", 0), ("Trees → Built", 255)]
        apply_legend(layer)
    report = (scene.folder / "r.html").read_text()
    assert all(text in report for text in ("<h1>&lt;b&gt;", "not an estimate", "+100", "−100", 'class="balance"'))


def test_more_transitions_than_a_map_holds(scene):
    rows, columns = np.mgrid[1:21, 1:21].astype(np.uint8)
    found = vhr_landcover.change(
        scene.raster("a.tif", rows), scene.raster("b.tif", columns), scene.path("c.tif"), **AS_THEY_ARE
    )
    assert (len(found.legend), found.legend.names[-1], found.changed_area) == (255, "Other change", 95)
    assert (read(scene.path("c.tif")) == 254).sum() == 380 - 253


def test_the_interval_of_a_sample_covers_the_true_changed_area(scene):
    """The map has false change, and misses real change of a kind that it lacks."""
    truth = np.full((128, 128), "0", object)
    truth[SITE], truth[60:70, :] = "1", "Grass → Water"
    found, _ = run(scene, ground(), built_on(built_on(ground()), DOUBT))
    truth[SITE] = str(found.legend.names.index("Trees → Built"))
    true_area, covered = (truth != "0").sum() / 4e4, 0
    for seed in range(20):
        points = scene.path(f"points{seed}.gpkg")
        design = vhr_landcover.sample(scene.path("change.tif"), points, count=150, seed=seed, feedback=Silent())
        dataset = ogr.Open(points, 1)
        dataset.StartTransaction()
        for point in list(dataset.GetLayer(0)):
            x, y = point.geometry().GetPoint_2D()
            label = truth[int((TRANSFORM[3] - y) * 2), int((x - TRANSFORM[0]) * 2)]
            point["reference"] = "Unchanged" if label == "0" and seed % 2 else label
            dataset.GetLayer(0).SetFeature(point)
        dataset.CommitTransaction()
        del dataset
        report = scene.folder / "r.html" if seed == 0 else None
        figures = json.loads(
            vhr_landcover.assess(scene.path("change.tif"), points, output_report=report, feedback=Silent()).to_json()
        )
        assert (design.strata[0].code, figures["unlabelled_points"], figures["classes"][0]["code"]) == (0, 0, 0)
        changed = figures["changed_area"]
        covered += figures["changed_area_low"] <= true_area <= figures["changed_area_high"]
        assert changed == pytest.approx(sum(each["adjusted_area"] for each in figures["classes"][1:]))
        assert figures["changed_area_high"] < 2.5 * true_area
    assert covered >= 18
    assert "Changed area, with its 95% interval" in (scene.folder / "r.html").read_text()


def test_a_sample_of_many_transitions_keeps_half_its_points_for_unchanged_ground(scene):
    after = ground()
    after[:12] = ground(1, 2)[:12]
    run(scene, ground(), after, **AS_THEY_ARE)
    strata = vhr_landcover.sample(scene.path("change.tif"), scene.path("points.gpkg"), count=100).strata
    assert len(strata) > 5
    assert strata[0].points >= 50


def test_refusals(scene):
    before = scene.class_map("a.tif", ground(), NAMES)
    far = (TRANSFORM[0] + 1000, *TRANSFORM[1:])

    def refusal(**parameters):
        return scene.refusal(
            "change", **{"BEFORE": before, "AFTER": before, "OUTPUT": scene.path("c.tif"), **parameters}
        )

    assert "a class map has one" in refusal(AFTER=scene.image)
    assert "looks like a photo" in refusal(BEFORE=scene.raster("grey.tif", stripes(1).astype(np.uint8)))
    assert "do not overlap" in refusal(AFTER=scene.class_map("far.tif", ground(), NAMES, transform=far))
    halves = [scene.class_map(f"{at}.tif", ground() * (np.arange(128) // 64 == at), NAMES) for at in (0, 1)]
    assert "do not overlap" in refusal(BEFORE=halves[0], AFTER=halves[1])
    assert "no class in common" in refusal(AFTER=scene.class_map("other.tif", ground(), ("a", "b", "c")))
    assert "both or neither" in refusal(BEFORE_IMAGE=scene.image)
    assert "is a map" in refusal(BEFORE_IMAGE=scene.image, AFTER_IMAGE=before)
    elsewhere = scene.raster("elsewhere.tif", stripes().astype(np.uint8), transform=far)
    assert "does not overlap the maps" in refusal(BEFORE_IMAGE=scene.image, AFTER_IMAGE=elsewhere)
    assert "also an input" in refusal(OUTPUT=before)


def test_a_shift_is_found_on_a_small_map_of_few_fields(scene):
    fields = np.kron([[1, 2, 3], [3, 1, 2]], np.ones((30, 30), int))
    maps = [
        scene.class_map(f"{at}.tif", codes, "ABC") for at, codes in enumerate((fields, np.roll(fields, (2, 3), (0, 1))))
    ]
    found = vhr_landcover.change(*maps, scene.path("change.tif"))
    assert (found.shift, found.changed_area) == ((2, 3), 0)


def test_codes_that_share_a_name_are_one_class(scene):
    before, after = (scene.class_map(f"{code}.tif", np.tile([1, code], (9, 9)), "AAB") for code in (2, 1))
    scene.run("change", BEFORE=before, AFTER=after, OUTPUT=scene.path("change.tif"), MINIMUM_AREA=0, SLIVER_WIDTH=0)
    assert not read(scene.path("change.tif")).any()
    assert "count as one" in scene.warnings
    assert "kept apart" not in scene.warnings
