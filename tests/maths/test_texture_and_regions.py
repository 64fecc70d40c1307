import numpy as np
import pytest
from scipy import ndimage
from skimage.feature import graycomatrix, graycoprops
from skimage.measure import label

from vhr_landcover.core.features.dense_sift import dense_sift
from vhr_landcover.core.features.glcm import glcm_measures
from vhr_landcover.core.features.multiscale import blurred
from vhr_landcover.core.regions.bounded_merging import merge_within_reach
from vhr_landcover.core.regions.mean_shift import mean_shift_filter, mean_shift_regions
from vhr_landcover.core.regions.partition import connected_parts, first_pixels, region_sizes
from vhr_landcover.core.regions.slic import slic


def patchwork(size=120):
    rows, columns = np.indices((size, size))
    truth = (rows + columns // 3) // 37 % 3
    noise = np.random.default_rng(0).normal(0, 0.05, (3, size, size))
    return (np.eye(3)[:, truth] + noise).astype(np.float32), truth


def same_partition(one, other):
    return len(set(zip(one.ravel(), other.ravel()))) == len(np.unique(one)) == len(np.unique(other))


@pytest.mark.parametrize(("radius", "levels"), [(1, 8), (3, 32)])
def test_glcm_measures_equal_scikit_images(radius, levels):
    image = np.random.default_rng(0).integers(256, size=(9, 20)).astype(np.uint8)
    image[:, 12:] = 77
    found, padded = glcm_measures(image, radius, levels), np.pad(image // (256 // levels), radius, "symmetric")
    for row, column in np.ndindex(image.shape):
        window = padded[row : row + 2 * radius + 1, column : column + 2 * radius + 1]
        counts = graycomatrix(window, [1], np.arange(4) * np.pi / 4, levels, symmetric=True).sum(axis=3, keepdims=True)
        shares = counts[..., 0, 0] / counts.sum()
        mean = shares.sum(axis=0) @ np.arange(levels)
        expected = [mean, shares.sum(axis=0) @ (np.arange(levels) - mean) ** 2]
        expected += [graycoprops(counts, name)[0, 0] for name in ("homogeneity", "contrast", "dissimilarity")]
        expected += [-np.sum(shares[shares > 0] * np.log(shares[shares > 0]))]
        expected += [graycoprops(counts, name)[0, 0] for name in ("ASM", "correlation")]
        np.testing.assert_allclose(found[:, row, column], expected, rtol=1e-5, atol=1e-5)


@pytest.mark.parametrize("radius", [4, 8, 12, 16])
def test_sift_finds_a_ramps_direction_and_turns_with_the_image(radius):
    centre, (rows, columns) = np.array([30]), np.indices((61, 61), np.float32)
    for orientation in range(8):
        ramp = (rows * np.sin(orientation * np.pi / 4) + columns * np.cos(orientation * np.pi / 4)).astype(np.float32)
        cells = dense_sift(ramp, centre, centre, radius).reshape(16, 8)
        assert np.linalg.norm(cells[:, orientation]) == pytest.approx(1, abs=1e-3)
    image = np.random.default_rng(0).normal(size=(61, 61)).astype(np.float32)
    upright, turned = (
        dense_sift(view, centre, centre, radius).reshape(4, 4, 8) for view in (image, np.rot90(5 * image + 3))
    )
    np.testing.assert_allclose(turned, np.roll(np.rot90(upright), -2, axis=2), atol=1e-4)


@pytest.mark.parametrize("shape", [(20, 30), (5, 7, 3), (1, 1)])
def test_blur_equals_scipys(shape):
    image = np.random.default_rng(0).normal(size=shape).astype(np.float32)
    np.testing.assert_allclose(
        blurred(image, 3), ndimage.gaussian_filter(image, (3, 3, 0)[: len(shape)], truncate=3), atol=1e-5
    )


def test_connected_parts_equal_scikit_images():
    labels = np.random.default_rng(0).integers(1, 3, size=(40, 50))
    regions = connected_parts(labels)
    assert same_partition(regions, label(labels, connectivity=1))
    assert np.array_equal(
        np.ravel_multi_index(first_pixels(regions), labels.shape), np.unique(regions, return_index=True)[1]
    )


def test_superpixels_are_connected_follow_edges_and_agree_between_tiles():
    image, truth = patchwork()
    regions = slic(image, (0, 0), 5, 0.5)
    assert same_partition(regions, label(regions + 1, connectivity=1))
    assert 20 < region_sizes(regions).mean() < 32
    assert np.mean(truth == truth[first_pixels(regions)][regions]) > 0.995
    assert same_partition(slic(image[:, 13:, 22:], (13, 22), 5, 0.5)[30:, 30:], regions[43:, 52:])


def test_mean_shift_ends_where_a_plain_loop_does():
    image = patchwork(40)[0]
    modes, (rows, columns) = mean_shift_filter(image, 4, 0.12), np.indices((40, 40))
    for row, column in ((0, 0), (20, 20), (30, 21), (39, 7)):
        position, colour = np.array([row, column]), image[:, row, column]
        for _ in range(10):
            near = np.hypot(rows - position[0], columns - position[1]) <= 4
            near &= np.linalg.norm(image - colour[:, None, None], axis=0) <= 0.12
            step, shift = np.rint(np.argwhere(near).mean(axis=0) - position), image[:, near].mean(axis=1) - colour
            position, colour = position + step, colour + shift
            if not step.any() and np.linalg.norm(shift) < 0.012:
                break
        np.testing.assert_allclose(modes[:, row, column], colour, atol=1e-4)


def test_mean_shift_regions_are_the_drawn_patches():
    image, truth = patchwork()
    assert same_partition(mean_shift_regions(image, (0, 0), 5, 0.4, 20, 1024), label(truth + 1, connectivity=1))


def widths(regions):
    return np.array([max(side.stop - side.start for side in box) for box in ndimage.find_objects(regions + 1)])


def test_small_regions_join_their_most_similar_neighbour():
    regions = np.tile(np.repeat(np.arange(4, dtype=np.int32), [10, 2, 2, 10]), (5, 1))
    image = np.array([0, 0.3, 0.8, 1], np.float32)[regions][None]
    assert np.array_equal(merge_within_reach(regions, image, 20, 100), regions // 2)
    assert np.array_equal(merge_within_reach(regions, image, 10, 100), regions)


@pytest.mark.parametrize("reach", [12, 30])
def test_merging_stops_at_the_reach(reach):
    image = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=(3, 90, 110)), (0, 2, 2)).astype(np.float32)
    pieces = slic(image, (0, 0), 3, 0.5)
    regions = merge_within_reach(pieces, image, 5000, reach)
    assert widths(regions).max() == reach
    assert np.array_equal(regions, regions[first_pixels(pieces)][pieces])
    assert same_partition(regions, label(regions + 1, connectivity=1))
    assert widths(mean_shift_regions(5 * image, (0, 0), 5, 0.4, 5000, reach)).max() <= 1.5 * reach
