from itertools import combinations, product

import numpy as np
import pytest

from vhr_landcover.core.learning.structural_svm import energy_terms, learn_crf_weights
from vhr_landcover.core.regions import min_cut
from vhr_landcover.core.regions.expansion import ExpansionMoves, alpha_expansion
from vhr_landcover.core.regions.graph import STEPS, Graph, region_graph, uniform_weights
from vhr_landcover.core.regions.slic import slic
from vhr_landcover.core.regions.smoothing import refine_boundaries, smooth_labels


def energy(labels, costs, graph):
    pairwise = sum(weight for one, other, weight in zip(*graph) if labels[one] != labels[other])
    return sum(float(costs[node, label]) for node, label in enumerate(labels)) + pairwise


def tiny_problem(seed, nodes=7, classes=3):
    random = np.random.default_rng(seed)
    edges = np.array([pair for pair in combinations(range(nodes), 2) if random.random() < 0.5], np.int32)
    weights = (random.random(len(edges)) * random.choice([0.1, 0.4, 1.5])).astype(np.float32)
    return random.random((nodes, classes)).astype(np.float32), Graph(*edges.T.copy(), weights), random


@pytest.mark.parametrize("solver", ["PyMaxflow", "SciPy"])
def test_every_move_is_the_best_of_all_expansions(solver, monkeypatch):
    assert not min_cut.IMPORT_ERROR
    monkeypatch.setattr(min_cut, "IMPORT_ERROR", "absent" if solver == "SciPy" else "")
    for seed in range(60):
        costs, graph, random = tiny_problem(seed)
        labels = random.integers(3, size=7).astype(np.uint8)
        for alpha in (0, 1, 2, 0):
            best = min(energy(np.where(switch, alpha, labels), costs, graph) for switch in product((0, 1), repeat=7))
            labels[ExpansionMoves(costs, graph).best(labels, alpha)] = alpha
            assert energy(labels, costs, graph) == pytest.approx(best, abs=1e-5)


def test_two_classes_reach_the_global_minimum():
    for seed in range(30):
        costs, graph, _ = tiny_problem(seed, 8, 2)
        best = min(energy(labels, costs, graph) for labels in product((0, 1), repeat=8))
        assert energy(alpha_expansion(costs, graph), costs, graph) == pytest.approx(best, abs=1e-5)


def test_region_graph_sums_the_pixel_pairs_of_each_boundary():
    random = np.random.default_rng(0)
    regions, weights, expected = (
        random.integers(5, size=(6, 7)).astype(np.int32),
        random.random((4, 6, 7), np.float32),
        {},
    )
    for (index, (down, right)), row, column in product(enumerate(STEPS), range(6), range(7)):
        if row + down < 6 and 0 <= column + right < 7 and regions[row, column] != regions[row + down, column + right]:
            pair = tuple(sorted((regions[row, column], regions[row + down, column + right])))
            expected[pair] = expected.get(pair, 0) + weights[index, row, column]
    assert {(one, other): weight for one, other, weight in zip(*region_graph(regions, weights))} == pytest.approx(
        expected
    )


def test_superpixels_then_boundaries_come_close_to_the_full_grid():
    random = np.random.default_rng(0)
    rows, columns = np.indices((60, 60))
    truth = (np.hypot(rows - 25, columns - 28) < 16) + 2 * (rows + columns > 92)
    costs = (1 - np.eye(3)[truth] + random.normal(0, 0.7, (60, 60, 3))).astype(np.float32)
    image = (truth + random.normal(0, 0.3, truth.shape)).astype(np.float32)[None]
    weights, pixels = uniform_weights(np.ones((60, 60), bool)), slic(image, (0, 0), 1, 1)
    exact, quick = (smooth_labels(costs, weights, regions) for regions in (pixels, slic(image, (0, 0), 4, 0.5)))
    assert np.mean(exact == quick) > 0.99
    shifted, problem = np.roll(exact, 1, axis=1), (costs.reshape(-1, 3), region_graph(pixels, weights))
    assert energy(refine_boundaries(shifted, costs, weights).ravel(), *problem) < energy(shifted.ravel(), *problem)


@pytest.mark.parametrize("seed", range(5))
def test_cutting_planes_solve_the_problem_with_every_labelling_listed(seed):
    random, truth = np.random.default_rng(seed), np.array([0, 0, 0, 0, 1, 1, 1, 1])
    costs = (1 - np.eye(2)[truth] + random.normal(0, 0.5, (8, 2))).astype(np.float32)
    chain = Graph(np.arange(7, dtype=np.int32), np.arange(1, 8, dtype=np.int32), np.ones(7, np.float32))
    rivals = np.array(list(product((0, 1), repeat=8)))
    gaps = np.array([energy_terms(rival, costs, chain) for rival in rivals]) - energy_terms(truth, costs, chain)

    def objective(weights):
        return weights @ weights / 200 + np.max(np.mean(rivals != truth, axis=1) - gaps @ weights)

    best = min(
        objective(unary * np.array([1, ratio])) for unary in np.linspace(0, 6, 100) for ratio in np.linspace(0, 2, 50)
    )
    learned = learn_crf_weights(costs, chain, truth, ratio_bounds=(0, 2))
    assert objective(learned) <= best + 1e-3
    assert 0 <= learned[1] <= 2 * learned[0]
    unary, pairwise = learn_crf_weights(costs, chain.among(np.arange(1)), truth, ratio_bounds=(0.5, 2))
    assert pairwise == pytest.approx(0.5 * unary)
