"""The weighted sum's scales `none` and `ratio`, which give the totals that people compute in a spreadsheet."""

import numpy as np
import pytest

from core import SteadyrankError, compare
from core.results import notices_of
from tests import oracle
from tests.support import GUARDS, analysis_of, column


def weighted_sum(values, added=None, **settings):
    return compare(analysis_of(values, added, method="weighted-sum", **settings))


@pytest.mark.parametrize("given", [None, [5, 1, 3, 2]])
@pytest.mark.parametrize("guard", ["none", "expanded", "anchored"])
@pytest.mark.parametrize("scale", ["none", "ratio"])
def test_scores_equal_a_plain_loop(scale, guard, given):
    random = np.random.default_rng(5)
    originals, added = random.uniform(1, 9, (5, 4)), random.uniform(0.1, 20, (2, 4))
    originals[:, 3] = 4
    present, cost = [*originals.tolist(), *added.tolist()], [1]
    reference = {
        "none": present,
        "expanded": present + oracle.virtual_rows(originals.tolist(), 8, cost),
        "anchored": originals.tolist(),
    }[guard]
    weights = np.divide(given, sum(given)) if given else oracle.entropy_weights(reference, "published")
    ranking = weighted_sum(originals, added, scale=scale, guard=guard, cost=["c2"], given=given).after
    scores = column(ranking, "score", ["a1", "a2", "a3", "a4", "a5", "new1", "new2"])
    assert scores == pytest.approx(oracle.spreadsheet_sum(present, reference, weights, scale, cost))


@pytest.mark.parametrize("guard", GUARDS)
def test_unscaled_values_count_as_they_are_under_every_guard(guard):
    comparison = weighted_sum([[-2, 0, 7], [4, 3, 7]], scale="none", guard=guard, cost=["c2"], given=[2, 1, 1])
    assert column(comparison.before, "score", ["a1", "a2"]).tolist() == [0.75, 3]
    assert not {"constant", "shifted"} & {notice.code for notice in notices_of(comparison)}


@pytest.mark.parametrize("guard", GUARDS)
@pytest.mark.parametrize("value", [0, -3])
def test_the_ratio_scale_names_a_cost_that_it_cannot_divide_by(value, guard):
    with pytest.raises(SteadyrankError, match=rf"“c1”, “new1” is {value}\. .* min / x, so it needs values above 0"):
        weighted_sum([[1, 2], [2, 3]], [[value, 1]], scale="ratio", guard=guard, cost=["c1"])


def test_the_ratio_scale_measures_a_negative_benefit_from_its_minimum_and_says_so():
    comparison = weighted_sum([[-5, 0], [-1, 0], [-4, 0]], scale="ratio", given=[1, 1])
    assert column(comparison.before, "score", ["a1", "a2", "a3"]).tolist() == [0, 0.5, 0.125]
    assert "shifted" in {notice.code for notice in notices_of(comparison)}
