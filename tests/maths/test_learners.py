import numpy as np
import pytest
from scipy import stats
from sklearn.ensemble import ExtraTreesClassifier
from sklearn.linear_model import orthogonal_mp
from sklearn.metrics.pairwise import chi2_kernel
from sklearn.svm import SVC

from vhr_landcover.core.learning.codebook import Codebook
from vhr_landcover.core.learning.folds import NEVER_HELD_OUT, grouped_folds, tuning_folds
from vhr_landcover.core.learning.forest import Leaves
from vhr_landcover.core.learning.forest_growth import GrowingForest
from vhr_landcover.core.learning.gaussians import Gaussians, quadratic_terms
from vhr_landcover.core.learning.sparse_coding import class_residuals, matching_pursuit
from vhr_landcover.core.learning.svm import SvmParameters, cross_validate, fit_svm, kernel_matrix
from vhr_landcover.core.methods.emapsrc.method import posteriors
from vhr_landcover.core.methods.emapsrc.sharing import find_donors
from vhr_landcover.core.runtime.matmul import matmul
from vhr_landcover.core.runtime.randomness import lowest_first


@pytest.fixture
def random():
    return np.random.default_rng(0)


def unit_rows(random, count, size):
    rows = random.normal(size=(count, size)).astype(np.float32)
    return rows / np.linalg.norm(rows, axis=1, keepdims=True)


def blobs(random, classes, count=240):
    labels = np.arange(count) % classes
    return np.abs(random.normal(0.3, 0.4, (count, 6)) + np.eye(6)[labels]).astype(np.float32), labels


@pytest.mark.parametrize("sparsity", [1, 3, 8])
def test_pursuit_and_residuals_equal_scikit_learns(random, sparsity):
    atoms, signals, labels = unit_rows(random, 70, 20), unit_rows(random, 300, 20), np.arange(70, dtype=np.int32) % 4
    expected = orthogonal_mp(atoms.T.astype(float), signals.T.astype(float), n_nonzero_coefs=sparsity).T
    chosen, coefficients = matching_pursuit(signals, atoms, atoms @ atoms.T, sparsity)
    found = np.zeros_like(expected)
    np.put_along_axis(found, chosen, coefficients, axis=1)
    np.testing.assert_allclose(found, expected, atol=1e-4)
    residuals = np.array(
        [np.linalg.norm(signals - (expected * (labels == label)) @ atoms, axis=1) for label in range(4)]
    )
    np.testing.assert_allclose(
        class_residuals(signals, atoms, atoms @ atoms.T, labels, 4, sparsity), residuals.T, atol=1e-4
    )


def test_pursuit_stops_at_an_exact_fit_among_repeated_atoms(random):
    atoms = np.repeat(unit_rows(random, 3, 5), 2, axis=0)
    chosen, coefficients = matching_pursuit(2 * atoms[2:3], atoms, atoms @ atoms.T, 10)
    assert chosen[0, 0] in (2, 3)
    np.testing.assert_allclose(coefficients[0], [2] + [0] * 9, atol=1e-5)


def test_posteriors_are_inverse_residuals_that_sum_to_one():
    found = posteriors(np.array([[1, 2, 2], [0, 1, 1]], np.float32))
    np.testing.assert_allclose(found, [[0.5, 0.25, 0.25], [1, 0, 0]], atol=1e-5)


@pytest.mark.parametrize("classes", [2, 5])
@pytest.mark.parametrize("chi_squared", [False, True])
def test_svm_decisions_equal_scikit_learns(random, classes, chi_squared):
    (rows, labels), fresh = blobs(random, classes), blobs(random, classes)[0]
    kernel = (lambda one, other: chi2_kernel(one, other, gamma=0.7)) if chi_squared else "rbf"
    reference = SVC(C=5, kernel=kernel, gamma=0.7, decision_function_shape="ovo").fit(rows, labels)
    svm = fit_svm(rows, labels, SvmParameters(0.7, 5, chi_squared=chi_squared))
    expected = reference.decision_function(fresh).reshape(len(fresh), -1) * (-1 if classes == 2 else 1)
    np.testing.assert_allclose(svm.decisions(fresh)[np.triu_indices(classes, 1)].T, expected, atol=5e-3)
    np.testing.assert_allclose(svm.probabilities(fresh).sum(axis=1), 1, atol=1e-5)
    assert np.mean(svm.probabilities(fresh).argmax(axis=1) == reference.predict(fresh)) > 0.97


def test_chi_squared_kernel_equals_scikit_learns(random):
    rows = blobs(random, 3)[0] * (random.random((240, 6)) > 0.3).astype(np.float32)
    np.testing.assert_allclose(
        kernel_matrix(rows[:9], rows, 0.4, True), chi2_kernel(rows[:9], rows, gamma=0.4), atol=1e-5
    )


def test_out_of_fold_probabilities_know_nothing_of_random_labels(random):
    rows, labels = random.normal(size=(300, 6)).astype(np.float32), np.arange(300) % 2
    parameters = SvmParameters(3, 100)
    assert np.mean(fit_svm(rows, labels, parameters).probabilities(rows).argmax(axis=1) == labels) == 1
    assert cross_validate(rows, labels, np.arange(300) // 60, parameters).accuracy < 0.6


@pytest.mark.parametrize(("count", "tolerance"), [(100, 1.15), (1500, 1.4)])
def test_forest_votes_as_scikit_learns_extra_trees_do(random, count, tolerance):
    """Both are random, so the yardstick is two of scikit-learn's forests. Our large nodes score only some rows."""
    rows, fresh = random.normal(size=(2, count, 9)).astype(np.float32)
    labels = np.digitize(rows[:, 0] + rows[:, 1] * rows[:, 2] + random.normal(0, 0.3, count), [-0.7, 0, 1.2])
    weights = 1 / np.bincount(labels)[labels]
    one, other = (ExtraTreesClassifier(400, random_state=seed).fit(rows, labels, weights) for seed in (0, 1))
    forest = GrowingForest(rows, labels, np.ones(count), 400, 5).forest
    forest.check(9, 4, 400)
    noise = np.abs(other.predict_proba(fresh) - one.predict_proba(fresh)).mean()
    assert np.abs(forest.vote_shares(fresh, 4) - one.predict_proba(fresh)).mean() < tolerance * noise
    assert len(forest.features) == pytest.approx(sum(tree.get_n_leaves() - 1 for tree in one), rel=0.08)
    assert np.array_equal(forest.vote_shares(rows, 4), np.eye(4)[labels])
    assert np.array_equal(forest.vote_shares(rows, 4, labels != 1), np.eye(4)[labels[labels != 1]])


def test_equal_rows_of_two_classes_go_to_the_heavier():
    rows, labels = np.array([[0, 5], [0, 5], [0, 5], [1, 5]]), np.array([0, 0, 1, 0])
    forest = GrowingForest(rows, labels, np.ones(4), 3, 0).forest
    assert forest.vote_shares(rows[2:], 2).tolist() == [[0, 1], [1, 0]]


def walked_votes(forest, rows, classes):
    votes = np.zeros((len(rows), classes))
    for own, row in zip(votes, rows):
        for link in forest.roots:
            while link >= 0:
                link = forest.children[link, int(row[forest.features[link]] > forest.thresholds[link])]
            own[-1 - link] += 1 / len(forest.roots)
    return votes


def test_a_forest_learns_later_rows_and_gives_votes_to_their_class_alone(random):
    rows, fresh = random.normal(size=(2, 400, 6)).astype(np.float32)
    labels = np.digitize(rows[:, 0] + rows[:, 1] * rows[:, 2], [-0.5, 0.5])
    trees = GrowingForest(rows[:100], labels[:100], np.ones(100), 12, 0)
    first, leaves, wanted = trees.copy(), Leaves(fresh, 12, fresh[:, 5] > -1), fresh[fresh[:, 5] > -1]
    before = leaves.vote_shares(trees.forest, 3)
    for label in range(3):
        later = 100 + np.flatnonzero(labels[100:] == label)
        trees.learn(rows[later], labels[later], np.ones(len(later)))
        trees.forest.check(6, 3, 12)
        votes = leaves.vote_shares(trees.forest, 3)
        assert votes == pytest.approx(walked_votes(trees.forest, wanted, 3))
        assert (np.delete(votes - before, label, axis=1) <= 0).all() and (votes != before).any()
        before = votes
    assert np.array_equal(trees.forest.vote_shares(rows, 3), np.eye(3)[labels])
    trees.plant(2)
    assert (trees.forest.roots != first.forest.roots).tolist() == [True] * 2 + [False] * 10
    assert leaves.vote_shares(trees.forest, 3) == pytest.approx(walked_votes(trees.forest, wanted, 3))
    assert leaves.vote_shares(first.forest, 3) == pytest.approx(walked_votes(first.forest, wanted, 3))


def test_gaussians_equal_scipys(random):
    rows = random.normal(size=(500, 3)) @ random.normal(size=(3, 3)) + 1
    gaussians = Gaussians.from_moments(np.array([quadratic_terms(rows).sum(axis=0), np.zeros(10)]), 3, 0.01)
    expected = stats.multivariate_normal(rows.mean(axis=0), np.cov(rows.T, bias=True) + 0.01 * np.eye(3)).logpdf(rows)
    for component in (quadratic_terms(rows) @ gaussians.coefficients()).T:  # The empty one takes the pooled moments.
        np.testing.assert_allclose(component, expected, atol=1e-3)


def test_codes_are_rectified_scores_pooled_by_maximum(random):
    rows, owners = blobs(random, 5, 1200)[0], np.arange(1200) // 30
    codebook, pooled = Codebook.fit(rows, 20, 1.0, random), np.zeros((40, 20), np.float32)
    codebook.pool_into(pooled, rows, owners)
    whitened = codebook.embedding.of_rows(rows)
    np.testing.assert_allclose(np.cov(whitened.T), np.eye(rows.shape[1]) / rows.shape[1], atol=1e-3)
    lifted = np.column_stack([whitened, np.ones(1200)])
    codes = np.maximum(0, lifted / np.linalg.norm(lifted, axis=1, keepdims=True) @ codebook.weights + codebook.biases)
    np.testing.assert_allclose(pooled, codes.reshape(40, 30, 20).max(axis=1), atol=1e-4)
    assert np.mean(codes > 0) < 0.3


def test_folds_keep_polygons_whole_and_every_class_in_training(random):
    groups = np.repeat(np.arange(10), 6)
    labels, priorities = np.array([0] * 7 + [1] * 2 + [2])[groups], random.random(60)
    folds = grouped_folds(labels, groups, priorities, 5)
    assert all(len(set(folds[groups == group])) == 1 for group in range(10))
    assert set(folds[labels == 2]) == {NEVER_HELD_OUT}
    for dealt in (folds, tuning_folds(labels, groups, priorities, 5)):
        assert all(set(labels[dealt != fold]) == {0, 1, 2} for fold in range(5))


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_products_equal_numpys_in_any_layout(random, dtype):
    square = random.random((12, 12)).astype(dtype)
    for left, right in ((square, square.T), (square[::2, 1:5], square[:4].astype(np.float32)), (square[:0], square)):
        np.testing.assert_allclose(matmul(left, right), left @ right, rtol=1e-5)
        assert matmul(left, right).dtype == dtype


@pytest.mark.parametrize("origin", [(0, 0), (3, 8), (4, 5)])
def test_a_donor_is_the_most_alike_grid_pixel_that_touches(origin):
    signals = np.random.default_rng(0).normal(0, 0.2, (7, 8, 4)).astype(np.float32)
    places, flat = np.argwhere(np.ones((7, 8))), signals.reshape(-1, 4)
    distances = np.linalg.norm(flat[:, None] - flat, axis=2)
    distances[(np.abs(places[:, None] - places).max(axis=2) > 1) | ((places + origin) % 2).any(axis=1)] = np.inf
    expected = np.where(distances.min(axis=1) < 0.5, distances.argmin(axis=1), np.arange(len(flat)))
    assert np.array_equal(find_donors(signals, origin, 0.5).ravel(), expected)
    assert np.array_equal(find_donors(signals, origin, 0).ravel(), np.arange(len(flat)))


@pytest.mark.parametrize("count", [1, 7, 50, 80])
def test_the_lowest_priorities_come_in_order(random, count):
    priority = random.random(50)
    assert np.array_equal(lowest_first(priority, count), np.argsort(priority)[:count])
