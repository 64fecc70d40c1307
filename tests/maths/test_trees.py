import higra as hg
import numpy as np
import pytest
from scipy import ndimage

from vhr_landcover.core.features.attribute_profiles import attribute_profile
from vhr_landcover.core.features.tree_of_shapes import (
    most_contrasted_shapes,
    perimeters_of,
    shape_features,
    tree_of_shapes,
)


def noise(seed, levels=256, shape=(23, 31), blur=1.0):
    smooth = ndimage.gaussian_filter(np.random.default_rng(seed).random(shape), blur)
    steps = np.rint((smooth - smooth.min()) / (np.ptp(smooth) or 1) * (levels - 1))
    return (steps * (255 // (levels - 1))).astype(np.uint8)


def higra_thinning(image, name, least):
    tree, levels = hg.component_tree_max_tree(hg.get_4_adjacency_graph(image.shape), image.astype(float))
    positions = np.indices(image.shape).reshape(2, -1).T.copy()
    box = hg.accumulate_sequential(tree, positions, hg.Accumulators.max) + 1
    box -= hg.accumulate_sequential(tree, positions, hg.Accumulators.min)
    attribute = {
        "area": lambda: hg.attribute_area(tree),
        "diagonal": lambda: np.hypot(*box.T),
        "deviation": lambda: np.sqrt(hg.attribute_gaussian_region_weights_model(tree, image.astype(float))[1].clip(0)),
        "inertia": lambda: hg.attribute_moment_of_inertia(tree),
    }[name]()
    steps = (levels - levels[tree.parents()]) * (attribute >= least)
    steps[tree.root()] = levels[tree.root()]
    return hg.propagate_sequential_and_accumulate(tree, steps, hg.Accumulators.sum)[: image.size].reshape(image.shape)


@pytest.mark.parametrize("criterion", [("area", 20), ("diagonal", 7.5), ("deviation", 9.1), ("inertia", 0.2513)])
@pytest.mark.parametrize(("seed", "levels"), [(0, 256), (1, 16), (2, 4)])
def test_profiles_equal_higras(criterion, seed, levels):
    image = noise(seed, levels)
    profile = attribute_profile(image, [criterion], reach=1000)
    assert np.array_equal(profile[..., 0], higra_thinning(image, *criterion))
    assert np.array_equal(profile[..., 1], 255 - higra_thinning(255 - image, *criterion))
    assert (profile[..., 0] != image).any()


def test_a_margin_of_the_reach_makes_profiles_exact():
    image, criteria = noise(3, shape=(90, 90)), [("area", 400), ("deviation", 20), ("inertia", 0.3)]
    whole, part = attribute_profile(image, criteria, 15), attribute_profile(image[10:80, 20:75], criteria, 15)
    assert np.array_equal(whole[25:65, 35:60], part[15:-15, 15:-15])


def shapes_of(tree):
    members = [set(np.flatnonzero(tree.node_of == node).tolist()) for node in range(len(tree.parents))]
    for node, parent in enumerate(tree.parents[:-1]):
        members[parent] |= members[node]
    return members


@pytest.mark.parametrize(("seed", "levels", "blur"), [(0, 256, 1), (1, 6, 0), (2, 2, 0), (3, 256, 0)])
def test_tree_of_shapes_equals_higras(seed, levels, blur):
    image = noise(seed, levels, (14, 17), blur)
    framed = np.pad(image, 1, constant_values=128)
    reference = hg.component_tree_tree_of_shapes_image2d(framed, padding="none")[0]
    number = np.pad(np.arange(image.size).reshape(image.shape), 1, constant_values=-1).ravel()
    members = [{number[leaf]} for leaf in range(framed.size)] + [
        set() for _ in range(reference.num_vertices() - framed.size)
    ]
    for node, parent in enumerate(reference.parents()[:-1]):
        members[parent] |= members[node]
    expected = {frozenset(shape - {-1}) for shape in members[framed.size :]}
    tree = tree_of_shapes(image)
    assert set(map(frozenset, shapes_of(tree))) == expected
    assert np.array_equal(tree.levels[tree.node_of], image)


def test_tree_of_shapes_is_self_dual():
    image = noise(4, blur=0.5)
    shapes, dual = shapes_of(tree_of_shapes(image, 100)), shapes_of(tree_of_shapes(255 - image, 155))
    assert set(map(frozenset, shapes)) == set(map(frozenset, dual))


def test_perimeters_equal_a_count_of_sides():
    tree = tree_of_shapes(noise(5, 16))
    for shape, perimeter in zip(shapes_of(tree), perimeters_of(tree)):
        inside = np.pad(np.isin(np.arange(tree.node_of.size), list(shape)).reshape(tree.node_of.shape), 1)
        assert perimeter == np.sum(inside[1:] != inside[:-1]) + np.sum(inside[:, 1:] != inside[:, :-1])


def rectangles():
    image = np.full((60, 70), 128, np.uint8)
    image[10:30, 10:40], image[40:50, 45:60] = 220, 40
    return image


def test_sharp_shapes_have_their_drawn_size_with_holes_filled():
    image = rectangles()
    image[15:19, 15:19] = 128
    shapes = most_contrasted_shapes(image, 1, 64)
    assert [plane[25, 30] for plane in shapes] == [92, 600, 100]
    assert [plane[45, 50] for plane in shapes] == [88, 150, 50]


def test_contrast_adds_up_across_a_blurred_edge():
    image = np.rint(ndimage.gaussian_filter(rectangles().astype(float), 1)).astype(np.uint8)
    image[18:22, 22:26] = 250  # Sharper than any one step of the blur, but fainter than the whole edge.
    contrast, area, perimeter = (plane[20, 24] for plane in most_contrasted_shapes(image, 1.5, 64))
    assert contrast == 92
    assert 600 <= area <= 26 * 36
    assert 100 <= perimeter <= 124
    assert most_contrasted_shapes(image, 0, 64).area[20, 24] == 16


def test_the_band_with_most_contrast_over_total_variation_decides():
    bands = np.full((2, 40, 40), 128, np.uint8)
    bands[0, 10:30, 10:30], bands[1, 15:25, 15:25] = 228, 168
    for variations, area in (([1, 1], 400), ([5, 1], 100)):
        assert np.exp(shape_features(bands, np.array(variations), 1, 64)[0, 20, 20]) == pytest.approx(area)
