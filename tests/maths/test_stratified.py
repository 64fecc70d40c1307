from itertools import combinations, product

import numpy as np
import pytest
from scipy import stats

from vhr_landcover.core.assessment.area_estimates import adjust_for_area
from vhr_landcover.core.assessment.confusion import Confusion
from vhr_landcover.core.assessment.held_out import HeldOut
from vhr_landcover.core.assessment.stratified import StratifiedSample, allocate, wilson


def sample_of(strata, mapped, true, sizes):
    strata, mapped, true = (np.array(["ABCD".index(letter) for letter in text]) for text in (strata, mapped, true))
    return StratifiedSample(strata, mapped, true, 4, np.array(sizes, float), np.array(sizes))


def test_stehmans_numerical_example():
    """Stehman (2014), pages 4932 to 4936."""
    strata = "A" * 10 + "B" * 10 + "C" * 10 + "D" * 10
    mapped = "AAAAAAABBB" + "ABBBBBBBBB" + "BBCCCCCCBB" + "DDDDDDDDDD"
    true = "AAAAACBABC" + "ABBBBBAABB" + "CCCCCDDBBA" + "DDDDDDDCCB"
    sample = sample_of(strata, mapped, true, [40_000, 30_000, 20_000, 10_000])
    overall, users, producers, areas = sample.figures(1)
    values = [overall.value, areas.value[0], areas.value[2], users.value[1], producers.value[1], sample.shares()[1, 2]]
    assert values == pytest.approx([0.63, 0.35, 0.20, 0.574, 0.794, 0.08], abs=5e-4)
    errors = np.array([overall.margin, areas.margin[0], areas.margin[2], users.margin[1]]) / 1.96
    assert errors == pytest.approx([0.085, 0.082, 0.064, 0.125], abs=5e-4)


def test_with_the_maps_classes_as_strata_it_is_olofssons_estimator():
    mapped, true = "AAAAAABBBBBCCCCCDDDD", "AAAABCBBBABCCDCADDDB"
    sample = sample_of(mapped, mapped, true, [4e9, 3e9, 2e9, 1e9])
    expected = adjust_for_area(Confusion.of(sample.mapped, sample.true, 4).counts, sample.areas)
    for ours, theirs in zip(sample.figures(1e10), expected):
        np.testing.assert_allclose(ours[:2], theirs[:2], rtol=1e-6)


def test_over_every_possible_sample_the_estimate_and_its_variance_are_unbiased():
    populations, found = ("AABAB", "BBAB"), []
    for first, second in product(combinations(populations[0], 3), combinations(populations[1], 2)):
        sample = sample_of("AAABB", "AAAAA", first + second, [5, 4])
        found.append((sample.overall_accuracy().value, sample._variance(sample.mapped == sample.true)))
    values, variances = np.array(found).T
    assert (values.mean(), variances.mean()) == pytest.approx((4 / 9, values.var()))


def test_a_sample_without_errors_or_with_an_empty_stratum_is_not_certain():
    perfect = sample_of(*["A" * 30 + "B" * 20] * 3, [9000, 1000])
    for estimate in perfect.figures(1):
        assert (np.atleast_1d(estimate.high - estimate.low)[:2] > 0.05).all()
        assert (np.atleast_1d(estimate.margin)[:2] > 0.05).all()
    assert perfect.figures(1).producers_accuracy.low[1] < 0.6
    assert sample_of(*["A" * 300] * 3, [6000, 4000]).overall_accuracy().low < 0.6


def test_wilsons_interval_is_scipys():
    for hits in (0, 3, 20):
        assert wilson(np.array(hits / 20), 20) == pytest.approx(
            stats.binomtest(hits, 20).proportion_ci(method="wilson"), abs=1e-4
        )


@pytest.mark.parametrize(
    ("pixels", "count", "expected"),
    [
        ([6000, 3000, 1000], 300, [180, 90, 30]),
        ([9000, 900, 100, 5], 300, [250, 25, 20, 5]),
        ([900, 50, 50], 30, [10, 10, 10]),
        ([4, 3], 300, [4, 3]),
    ],
)
def test_points_are_shared_by_area_above_a_least_number(pixels, count, expected):
    assert allocate(np.array(pixels), count, 20).tolist() == expected


def test_a_lead_on_one_polygon_is_noise_and_on_many_is_not():
    groups = np.repeat(np.arange(20), 500)

    def with_wrong(polygons):
        return HeldOut(groups % 2, groups % 5, (groups + (groups < polygons)) % 2, np.zeros((len(groups), 2)), groups)

    assert not with_wrong(0).leads(with_wrong(1))
    assert not with_wrong(3).leads(with_wrong(3))
    assert with_wrong(0).leads(with_wrong(8))
