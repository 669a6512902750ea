"""Scores that pymcdm 1.4.0, scikit-criteria 0.10 and pyDecision 5.1.8 give for one matrix with a cost criterion."""

import numpy as np
import pytest

from core import compare
from tests.support import FORMULAS, analysis_of, column, label

MATRIX = [[250, 16, 12, 5], [200, 16, 8, 3], [300, 32, 16, 4], [275, 32, 8, 4.5], [225, 20, 14, 2]]
WEIGHTS = [0.35, 0.25, 0.15, 0.25]
NAMES = [f"a{i}" for i in range(1, 6)]


def ranking(**settings):
    return compare(analysis_of(MATRIX, cost=["c1"], given=WEIGHTS, **{"guard": "none"} | settings)).before


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        # pymcdm's TOPSIS with vector normalisation. scikit-criteria gives the same.
        ({"method": "topsis"}, [0.534291570463, 0.397519835053, 0.602480164947, 0.612613967473, 0.364691219772]),
        # One less pymcdm's Q.
        ({"method": "vikor"}, 1 - np.array([0.25, 0.5, 0.5, 0.140625, 0.484375])),
        ({"method": "promethee"}, [0.0625, -0.075, -0.0125, 0.025, 0]),
        # pymcdm's "vshape", with p at half of each range.
        ({"method": "promethee", "preference": "linear"}, [0.05, -0.0875, 0.054166666667, 0.025, -0.041666666667]),
        ({"method": "weighted-sum"}, [0.201664719882, 0.181437843003, 0.22154880742, 0.212811356802, 0.182537272894]),
        ({"method": "weighted-sum", "scale": "max"}, [0.545833333333, 0.466666666667, 0.6, 0.579166666667, 0.475]),
        ({"method": "weighted-sum", "scale": "range"}, [0.5, 0.433333333333, 0.566666666667, 0.545833333333, 0.4375]),
    ],
)
def test_scores(formula, expected):
    assert column(ranking(**formula), "score", NAMES) == pytest.approx(expected, abs=1e-11)


@pytest.mark.parametrize(
    ("theta", "expected"),
    [
        (1, [0.600089074859, 0, 1, 0.578062608219, 0.335815318186]),
        (2.5, [0.578297706596, 0, 1, 0.57660583231, 0.329946455243]),
    ],
)
def test_classic_todim_as_pydecision_has_it(theta, expected):
    assert column(ranking(variant="classic", theta=theta), "scaled", NAMES) == pytest.approx(expected, abs=1e-11)


def test_entropy_weights_as_pymcdm_has_them():
    expected = [0.070162730531, 0.344170565481, 0.269407195648, 0.316259508341]
    assert ranking(weights="entropy").criteria["weight"].tolist() == pytest.approx(expected, abs=1e-11)


def test_critic_weights_as_scikit_criteria_has_them():
    expected = [0.293385613843, 0.263631718539, 0.231318452786, 0.211664214832]
    assert ranking(weights="critic").criteria["weight"].tolist() == pytest.approx(expected, abs=1e-11)


@pytest.mark.parametrize("level", [3, 60])
@pytest.mark.parametrize("weights", ["entropy", "critic"])
@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_the_expanded_matrix_is_the_plain_method_on_more_rows(formula, weights, level):
    expanded = ranking(guard="expanded", level=level, weights=weights, **formula)
    written_out = compare(analysis_of(expanded.reference, cost=["c1"], guard="none", weights=weights, **formula)).before
    assert column(expanded, "score", NAMES) == pytest.approx(column(written_out, "score", NAMES), rel=1e-7)
    assert expanded.contributions.sum(axis=1).tolist() == pytest.approx(expanded.table["score"].tolist())
