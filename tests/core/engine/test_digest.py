"""A long block's stand-ins give what all its rows would."""

import numpy as np
import pytest

from core.engine import CombinedRows, ExplicitRows
from core.weightings import WeightingInputs
from core.weightings.entropy import diversity
from tests import oracle

RANDOM = np.random.default_rng(0)
BLOCKS = {
    "even": RANDOM.uniform(1, 9, (3_000, 4)),
    "skewed": RANDOM.lognormal(0, 3, (3_000, 4)) - [0, 5, 0, 1e6],
    "coarse": RANDOM.integers(0, 3, (3_000, 4)) * np.array([1.0, 0, 1e-9, 1e9]),
}


def with_newcomers(values):
    newcomers = values[:5, None] * np.random.default_rng(1).uniform(-1, 3, (5, 1, 4))
    return CombinedRows(ExplicitRows(values), ExplicitRows(newcomers))


@pytest.mark.parametrize("name", BLOCKS)
@pytest.mark.parametrize("total", [np.sum, np.max])
def test_the_extreme_rows_have_the_least_and_greatest_regrets(name, total):
    field, cost = with_newcomers(BLOCKS[name]), np.array([True, False, False, True])
    weights = np.random.default_rng(2).dirichlet([0.5] * 4, 5)
    best = np.where(cost, field.low, field.high)
    slopes = np.where(cost, weights, -weights) / np.where(field.varies, field.span, np.inf)
    short = field.extreme_rows(best, slopes)
    some, every = (total((rows.rows() - best[:, None]) * slopes[:, None], axis=-1) for rows in (short, field))
    assert short.count < field.count
    assert (some.min(axis=1) == every.min(axis=1)).all()
    assert (some.max(axis=1) == every.max(axis=1)).all()


@pytest.mark.parametrize("name", BLOCKS)
def test_deviations_keep_the_sums_of_squares_and_of_products(name):
    field = with_newcomers(BLOCKS[name])
    span = np.where(field.varies, field.span, 1)[:, None]
    few, every = field.deviations(field.mean) / span, (field.rows() - field.mean[:, None]) / span
    assert few.shape[1] < 10
    assert np.allclose(few.swapaxes(1, 2) @ few, every.swapaxes(1, 2) @ every, rtol=1e-9, atol=1e-9)


@pytest.mark.parametrize("name", BLOCKS)
def test_entropy_after_min_max_adds_up_over_blocks(name):
    field, cost = with_newcomers(BLOCKS[name][:100]), np.array([True, False, False, True])
    found = diversity(field, WeightingInputs(cost, None, "minmax", 1.0))
    for rows, diversities in zip(field.rows(), found, strict=True):
        leads = np.where(cost, rows.max(axis=0) - rows, rows - rows.min(axis=0)).T.tolist()
        assert diversities == pytest.approx([1 - oracle.entropy(x, "published") if max(x) else 0 for x in leads])
