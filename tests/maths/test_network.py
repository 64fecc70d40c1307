"""The pretrained network, and the logistic model on its tokens."""

import numpy as np
import pytest
from scipy import special
from sklearn.linear_model import LogisticRegression

from vhr_landcover.core.learning.logistic import fit_logistic
from vhr_landcover.core.methods.classify.head import Head
from vhr_landcover.core.methods.classify.rows import Rows
from vhr_landcover.core.pretrained import network
from vhr_landcover.core.setup.weights import weights_file

# From `transformers`, by benchmarks/network_reference.py.
REFERENCE = [
    [-0.7926, 1.3259, 0.0590, 0.6673],
    [-0.8655, -0.1174, 0.6422, 0.7214],
    [-0.6092, 0.7414, -0.5240, 0.5315],
]


@pytest.fixture(scope="module")
def last_tokens(weights):
    loaded = network.Network(weights_file(), 8)
    return lambda *given: list(loaded.tokens(*given))[-1]


def picture():
    y, x = np.indices((70, 98))
    return (np.stack([np.sin(x * y / 300), np.cos(x / 5), (x // 9 + y // 13) % 3 - 1]) / 2 + 0.5).astype(np.float32)


def test_tokens_are_those_of_transformers(last_tokens):
    assert np.allclose(last_tokens(picture())[::17, ::100], REFERENCE, atol=1e-3)


def test_a_patch_that_is_not_wanted_has_no_part_in_any_token(last_tokens):
    wanted, altered = np.ones((5, 7), bool), picture()
    wanted[:2, 4:], altered[:, :28, 56:] = False, 0
    tokens = last_tokens(picture(), wanted)
    assert len(tokens) == 29
    assert np.array_equal(tokens, last_tokens(altered, wanted))


def test_the_series_are_as_good_as_the_functions():
    values = np.linspace(-60, 60, 9001, dtype=np.float32)
    exact = values * special.ndtr(values)
    assert np.allclose(network._gelu(values[None].copy(), np.zeros_like(values))[0], exact, atol=2e-5)
    for scores in (values * 9, values - 500):
        powers = scores.copy()
        total = network._exponentials(powers)
        assert np.allclose(powers / total, special.softmax(scores.astype(float) / 8), rtol=1e-3, atol=1e-9)


def test_logistic_regression_is_that_of_scikit_learn_and_inertia_holds_it_back():
    random = np.random.default_rng(0)
    labels, shares = np.arange(300) % 3, random.dirichlet(np.ones(300))
    rows, start = (random.normal(size=(300, 5)) + labels[:, None] * [1, 0, -1, 0, 0.3]).astype("f"), np.zeros((3, 6))
    theirs = LogisticRegression(C=1 / 0.05, tol=1e-6).fit(rows.astype(float), labels, shares)
    ours = fit_logistic(rows, labels, shares, start, 0.05)
    assert np.allclose(ours, np.column_stack([theirs.coef_, theirs.intercept_]), atol=0.01)
    held = fit_logistic(rows, labels, shares, start, 0.05, 100)
    ones = np.column_stack([rows, np.ones(300)])
    assert np.allclose(held.T, ones.T @ ((np.eye(3)[labels] - 1 / 3) * shares[:, None]) / 100, atol=2e-4)


def test_the_head_learns_a_class_from_where_the_map_is_sure_and_blends_as_a_product():
    random, labels = np.random.default_rng(0), np.arange(600) % 2
    features = (random.normal(0, 0.4, (600, 3)) + np.outer(2 * labels - 1, [0, 1, 0])).astype("f")
    # The drawn rows suggest the wrong one of the two tokens, and a third of the map is speckle.
    taught = Rows(np.array([[0, -0.1, -2], [0, 0.1, 2]], "f"), np.arange(2), np.ones(2), np.zeros(2))
    mapped, even = np.eye(2)[labels ^ (random.random(600) < 0.33)] + 0.1, np.full((600, 2), 0.5, "f")
    first = Head.fit(taught, features, 2, 2, 0.45)
    heads = first, first.again(taught, features, mapped, 0.8), first.again(taught, features, mapped, 0.8, alike=10)
    losses = [-np.log(head.blend(even, features)[np.arange(600), labels]).mean() for head in heads]
    assert losses[0] > 1.1 * losses[1] > 1.3 * losses[2]
    votes, weights = random.dirichlet((1, 1), 600).astype("f"), heads[2].weights
    product = (votes + 0.027) ** (1 - 0.33 * 0.45) * special.softmax(
        features[:, 1:] @ weights[:, :2].T + weights[:, 2], 1
    ) ** 0.45
    assert np.allclose(heads[2].blend(votes, features), product / product.sum(axis=1, keepdims=True), atol=1e-5)
