import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn import metrics

from vhr_landcover.core.assessment.area_estimates import adjust_for_area
from vhr_landcover.core.assessment.confusion import Confusion


@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4)), min_size=1, max_size=60))
def test_figures_equal_scikit_learns(pairs):
    mapped, truth = np.array(pairs).T
    confusion, per_class = Confusion.of(mapped, truth, 5), {"labels": range(5), "average": None}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        assert np.array_equal(confusion.counts.T, metrics.confusion_matrix(truth, mapped, labels=range(5)))
        assert confusion.overall_accuracy == pytest.approx(metrics.accuracy_score(truth, mapped))
        assert confusion.mean_f1 == pytest.approx(metrics.f1_score(truth, mapped, average="macro"))
        assert confusion.kappa == pytest.approx(metrics.cohen_kappa_score(truth, mapped), nan_ok=True)
        for found, score, defined in (
            (confusion.users_accuracy, metrics.precision_score, mapped),
            (confusion.producers_accuracy, metrics.recall_score, truth),
            (confusion.f1, metrics.f1_score, pairs),
            (confusion.iou, metrics.jaccard_score, pairs),
        ):
            np.testing.assert_allclose(
                found, np.where(np.isin(range(5), defined), score(truth, mapped, **per_class), np.nan)
            )


def test_the_worked_example_of_olofsson_2014():
    counts = np.array([[66, 0, 5, 4], [0, 55, 8, 12], [1, 0, 153, 11], [2, 1, 9, 313]])
    adjusted = adjust_for_area(counts, np.array([200_000, 150_000, 3_200_000, 6_450_000]) * 0.09)
    assert (round(adjusted.areas.value[0]), round(adjusted.areas.margin[0])) == (21158, 6158)
    assert adjusted.overall_accuracy.value == pytest.approx(0.9465, abs=5e-5)


def test_intervals_cover_the_truth_in_95_percent_of_stratified_samples():
    random, areas = np.random.default_rng(0), np.array([10.0, 30.0, 60.0])
    population = np.array([[0.7, 0.2, 0.1], [0.15, 0.75, 0.1], [0.1, 0.1, 0.8]])
    joint = population * areas[:, None]
    truths = np.trace(joint) / 100, np.diag(population), np.diag(joint) / joint.sum(axis=0), joint.sum(axis=0)
    samples = [
        adjust_for_area(np.array([random.multinomial(300, row) for row in population]), areas) for _ in range(1500)
    ]
    for estimates, truth in zip(zip(*samples), truths):
        np.testing.assert_allclose(
            np.mean([np.abs(value - truth) <= margin for value, margin, _, _ in estimates], axis=0), 0.95, atol=0.02
        )


def test_a_mapped_class_without_samples_leaves_the_estimates_undefined():
    counts = np.array([[5, 1], [0, 0]])
    assert np.isnan(adjust_for_area(counts, np.array([1.0, 1.0])).overall_accuracy.value)
    assert adjust_for_area(counts, np.array([1.0, 0.0])).overall_accuracy.value == pytest.approx(5 / 6)
