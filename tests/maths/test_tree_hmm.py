from itertools import product

import numpy as np
import pytest
from scipy import stats

from vhr_landcover.core.learning.gaussians import Gaussians
from vhr_landcover.core.learning.tree_hmm import (
    TreeHmm,
    disc_log_likelihoods,
    disc_offsets,
    expected_states,
    fit_tree_hmm,
    random_tree,
)
from vhr_landcover.core.methods.edthmm.method import vote_shares, voters
from vhr_landcover.core.regions.discs import adaptive_disc_sizes

MEANS, DEVIATIONS = np.array([-1.0, 1.5]), np.array([0.6, 0.9])
MODEL = TreeHmm(
    np.array([0.3, 0.7]),
    np.array([[0.9, 0.1], [0.25, 0.75]]),
    Gaussians(MEANS[:, None], DEVIATIONS[:, None, None] ** 2),
)


def enumerate_states(values, parents):
    """Every assignment of hidden states, with its joint density."""
    states = np.array(list(product((0, 1), repeat=len(values))))
    joint = MODEL.initial[states[:, 0]] * stats.norm.pdf(values, MEANS[states], DEVIATIONS[states]).prod(axis=1)
    return states, joint * MODEL.transitions[states[:, parents[1 : len(values)]], states[:, 1:]].prod(axis=1)


def test_parents_are_neighbours_strictly_nearer_the_centre():
    offsets = disc_offsets(6)
    trees = [random_tree(offsets, np.random.default_rng(seed)) for seed in range(2)]
    assert len(offsets) == 113
    assert not np.array_equal(*trees)
    for parents in trees:
        assert (np.abs(offsets[parents] - offsets).sum(axis=1)[1:] == 1).all()
        assert (np.hypot(*offsets[parents].T) < np.hypot(*offsets.T))[1:].all()


@pytest.mark.parametrize("size", [1, 5, 9, 13])
def test_upward_pass_equals_enumeration(size):
    random, offsets = np.random.default_rng(size), disc_offsets(2)
    image, trees = (
        random.normal(size=(1, 7, 7)).astype(np.float32),
        np.array([random_tree(offsets, random) for _ in range(3)]),
    )
    values = image[0, 3 + offsets[:size, 0], 3 + offsets[:size, 1]]
    expected = np.log(np.mean([enumerate_states(values, parents)[1].sum() for parents in trees]))
    sizes = random.choice([1, 5, 9, 13], (7, 7)).astype(np.int32)
    sizes[3, 3] = size
    assert disc_log_likelihoods(MODEL, image, sizes, offsets, trees)[3, 3] == pytest.approx(expected, abs=1e-3)


def test_large_unlikely_discs_do_not_underflow():
    offsets, image = disc_offsets(15), np.random.default_rng(0).normal(0, 30, (1, 40, 40)).astype(np.float32)
    tree = random_tree(offsets, np.random.default_rng(0))[None]
    found = disc_log_likelihoods(MODEL, image, np.full((40, 40), len(offsets), np.int32), offsets, tree)
    assert np.isfinite(found).all()
    assert found.max() < -1e4


def test_expectation_step_equals_enumeration():
    random = np.random.default_rng(1)
    parents, values, present = random_tree(disc_offsets(2), random), random.normal(size=13), np.arange(13)[:, None] < 9
    evidence = np.where(present, stats.norm.pdf(values[:, None], MEANS, DEVIATIONS), 1)[:, None]
    posteriors, pair_counts = expected_states(MODEL, evidence, present, parents)
    states, joint = enumerate_states(values[:9], parents)
    np.testing.assert_allclose(posteriors[:9, 0, 1], joint @ states / joint.sum())
    for parent, child in product((0, 1), repeat=2):
        pairs = ((states[:, parents[1:9]] == parent) & (states[:, 1:] == child)).sum(axis=1)
        assert pair_counts[parent, child] == pytest.approx(joint @ pairs / joint.sum())


def test_em_recovers_a_model_from_its_own_data():
    random, offsets = np.random.default_rng(2), disc_offsets(1)
    states = np.empty((6000, 5), int)
    states[:, 0] = random.random(6000) < MODEL.initial[1]
    for node, parent in list(enumerate(random_tree(offsets, random)))[1:]:
        states[:, node] = random.random(6000) < MODEL.transitions[states[:, parent], 1]
    windows = random.normal(MEANS[states], DEVIATIONS[states])[..., None]
    found = fit_tree_hmm(windows, np.full(6000, 5), offsets, 2, 40, 1e-5, random)
    order = np.argsort(found.emissions.means[:, 0])
    np.testing.assert_allclose(found.emissions.means[order, 0], MEANS, atol=0.03)
    np.testing.assert_allclose(np.sqrt(found.emissions.covariances[order, 0, 0]), DEVIATIONS, atol=0.03)
    np.testing.assert_allclose(found.transitions[np.ix_(order, order)], MODEL.transitions, atol=0.02)
    np.testing.assert_allclose(found.initial[order], MODEL.initial, atol=0.02)


def test_each_disc_is_the_largest_inside_its_region():
    rows, columns = np.indices((30, 30))
    regions, offsets = (rows + 2 * columns > 40).astype(np.int32), disc_offsets(4)
    sizes = adaptive_disc_sizes(regions, offsets, np.ones(regions.shape, bool))
    for row, column in product(range(4, 26), repeat=2):
        squared = (rows - row) ** 2 + (columns - column) ** 2
        assert sizes[row, column] == np.sum(
            (squared < squared[regions != regions[row, column]].min()) & (squared <= 16)
        )


def test_a_disc_crosses_only_edges_that_are_too_weak():
    regions, offsets = np.indices((20, 30))[1].astype(np.int32) // 10, disc_offsets(4)
    colours, wanted = np.array([[0, 0], [0.6, 0.6], [3, 0]], np.float32), np.indices((20, 30))[0] % 2 == 0
    as_if_joined = adaptive_disc_sizes(regions // 2, offsets, wanted)
    assert np.array_equal(adaptive_disc_sizes(regions, offsets, wanted, colours, 0.9), as_if_joined)
    apart = adaptive_disc_sizes(regions, offsets, wanted, colours, 0.8)
    assert np.array_equal(apart, adaptive_disc_sizes(regions, offsets, wanted))
    assert np.array_equal(apart > 0, wanted)
    assert (apart < as_if_joined).any()


def test_voters_lie_on_the_images_grid_unless_their_region_is_small():
    regions = np.zeros((20, 20), np.int32)
    regions[10:13, 10:14] = 1
    rows, columns = np.indices(regions.shape)
    expected = (((rows + 7) % 3 == 0) & ((columns + 5) % 3 == 0)) | (regions == 1)
    assert np.array_equal(voters(regions, rows > 2, (7, 5), 3), expected & (rows > 2))
    assert np.array_equal(voters(regions, rows > 2, (7, 5), 1), rows > 2)


def test_one_large_window_outvotes_several_small_ones():
    shares = vote_shares(np.array([[0, 0, 0, 0, 1]]), np.array([[0, 0, 0, 1, 0]]), np.array([[1, 1, 1, 9, 5]]), 2)
    np.testing.assert_allclose(shares, [[0.25, 0.75], [1, 0]], atol=0.01)
