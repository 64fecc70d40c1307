"""The quick routes to the recommended classifier's features, against slow and plain ones."""

import numpy as np
import pytest
from sklearn.cluster import KMeans

from vhr_landcover.core.features.multiscale import edge_orientations, gradient
from vhr_landcover.core.learning.gaussians import k_means, nearest_centres
from vhr_landcover.core.regions.graph import region_graph, uniform_weights
from vhr_landcover.core.regions.partition import region_means, region_sums, region_votes, square_cells
from vhr_landcover.core.regions.pooling import Diffusion
from vhr_landcover.core.regions.slic import slic


@pytest.fixture
def image():
    return np.random.default_rng(0).normal(size=(3, 61, 47)).astype(np.float32)


def test_k_means_takes_the_steps_of_scikit_learns(image):
    rows = image.reshape(3, -1).T
    start = k_means(rows, 7, np.random.default_rng(1), rounds=0)[0]
    centres, owners = k_means(rows, 7, np.random.default_rng(1), rounds=5)
    expected = KMeans(7, init=start, n_init=1, max_iter=5, tol=0).fit(rows)
    np.testing.assert_allclose(centres, expected.cluster_centers_, atol=1e-5)
    assert np.array_equal(owners, expected.labels_)


def test_votes_for_the_nearest_centre(image):
    centres, regions = image[:, 0, :5].T, slic(image, (0, 0), 5, 3)
    nearest = np.linalg.norm(image[None] - centres[:, :, None, None], axis=1).argmin(axis=0)
    expected = [np.bincount(nearest[regions == region], minlength=5) for region in range(regions.max() + 1)]
    assert np.array_equal(region_votes(regions, nearest_centres(image, centres), 5), expected)


@pytest.mark.parametrize("shape", [(61, 47), (1, 5), (5, 1), (2, 2)])
def test_gradient_and_its_harmonics(image, shape):
    plane = image[0, : shape[0], : shape[1]]
    down, across = (part[1:-1, 1:-1] for part in np.gradient(np.pad(plane, 1, "edge")))
    np.testing.assert_allclose(gradient(plane), [down, across], atol=1e-6)
    angle, length = np.arctan2(down, across), np.hypot(down, across)
    waves = [wave(times * angle) for times in (2, 4) for wave in (np.cos, np.sin)]
    np.testing.assert_allclose(edge_orientations(plane), [length, *(length * waves)], atol=1e-4)


def test_cells_are_fixed_to_the_whole_image_and_pool_into_regions(image):
    cells, regions = square_cells((61, 47), (7, 4), 2), slic(image, (0, 0), 5, 3)
    means = region_means(cells, image)
    np.testing.assert_allclose(means[cells[1, 2]], image[:, 1:3, 2:4].mean(axis=(1, 2)), atol=1e-6)
    np.testing.assert_allclose(region_sums(regions, means, cells), region_sums(regions, means[cells]))


def test_a_walk_from_seeds_is_the_full_walk(image):
    regions = slic(image, (0, 0), 3, 3)
    walk = Diffusion(region_graph(regions, uniform_weights(np.ones((61, 47), bool))), region_means(regions, image), 1)
    seeds = np.zeros((regions.max() + 1, 3), np.float32)
    seeds[[3, 100, 101], [0, 2, 2]] = 1
    np.testing.assert_allclose(walk.from_seeds(seeds, 32), walk(seeds, 32), atol=2e-4)
    assert np.count_nonzero(walk(seeds, 32) > 1e-3) > 40
