"""The short cuts, against the sums that they stand for."""

import math
import weakref

import numpy as np
import pytest

from core import Settings, rank
from core.engine import ExplicitRows
from core.engine.power_sums import power_sums, power_sums_within
from core.engine.self_sums import self_sums
from core.engine.virtual import VirtualRows
from tests import oracle
from tests.support import column, frame_of

RANDOM = np.random.default_rng(0)
COLUMNS = {
    "uniform": RANDOM.random(3_000),
    "skewed": RANDOM.lognormal(sigma=6, size=3_000),
    "ratings": RANDOM.integers(1, 6, 3_000) * 1.0,
    "clusters": RANDOM.choice([-1e6, 0, 1e6], 3_000) + RANDOM.random(3_000),
    "constant": np.full(3_000, 2.5),
}


def direct(value, others, exponent):
    gaps = value - others
    return math.fsum(gaps[gaps > 0] ** exponent), math.fsum((-gaps[gaps < 0]) ** exponent)


@pytest.mark.parametrize("exponent", [0, 0.1, 0.5, 0.88, 1])
@pytest.mark.parametrize("kind", COLUMNS)
def test_long_columns_agree_with_the_direct_sum(kind, exponent):
    rows = COLUMNS[kind][:, None]
    others = rows[::2] * 1.5
    found = (rows, power_sums_within(rows, exponent)), (others, power_sums(others, rows, exponent))
    for values, (lead, lag) in found:
        for i in range(0, len(values), 97):
            expected = direct(values[i, 0], rows[:, 0], exponent)
            assert (lead[i, 0], lag[i, 0]) == pytest.approx(expected, rel=1e-11, abs=1e-13 * sum(expected))


@pytest.mark.parametrize("exponent", [0, 0.01, 0.5, 0.88, 1])
@pytest.mark.parametrize("level", [41, 53, 1_000, 100_000])
def test_high_levels_agree_with_the_direct_sum(level, exponent):
    values = np.array([[-50], [2], [2.0001], [3.1416], [6.9], [7], [7.5], [1e5]])
    lead, lag = VirtualRows(np.array([2.0]), np.array([7.0]), np.array([False]), level).power_sums(values, exponent)
    for value, *found in zip(values[:, 0], lead[:, 0], lag[:, 0], strict=True):
        assert found == pytest.approx(direct(value, np.linspace(2, 7, level), exponent), rel=1e-11)


@pytest.mark.parametrize("exponent", [0, 0.01, 0.5, 0.88, 1])
@pytest.mark.parametrize("level", [6, 7, 20, 40])
def test_many_values_within_the_bounds_agree_with_the_direct_sum(level, exponent):
    rows = np.linspace(2, 7, level)
    values = np.concatenate([rows, np.random.default_rng(0).uniform(2, 7, 2_000)])
    grid = VirtualRows(np.array([2.0, 3.0]), np.array([7.0, 3.0]), np.array([False, False]), level)
    lead, lag = grid.power_sums(np.stack([values, np.full_like(values, 3)], axis=1), exponent)
    assert not lead[:, 1].any()
    assert not lag[:, 1].any()
    for value, *found in list(zip(values, lead[:, 0], lag[:, 0], strict=True))[:300]:
        assert found == pytest.approx(direct(value, rows, exponent), rel=1e-13, abs=1e-14)


@pytest.mark.parametrize("exponent", [0, 0.5, 0.88])
def test_many_matrices_against_themselves_agree_with_the_direct_sum(exponent):
    rows = np.random.default_rng(0).random((1_000, 15, 2)).round(1)
    lead, lag = power_sums_within(rows, exponent)
    for i, j, k in np.ndindex(3, 15, 2):
        assert (lead[i, j, k], lag[i, j, k]) == pytest.approx(direct(rows[i, j, k], rows[i, :, k], exponent), rel=1e-13)


def test_a_long_ranking_agrees_with_plain_loops():
    values = np.random.default_rng(1).lognormal(size=(450, 2)).round(2)
    frame = frame_of(values)
    scores = column(rank(frame, Settings(guard="none")), "score", frame.index)
    assert scores == pytest.approx(oracle.scores(values, values), rel=1e-10)


def test_many_origins_against_shared_rows_agree_with_each_alone():
    random = np.random.default_rng(3)
    block = ExplicitRows(random.normal(size=(20_000, 2)))
    origins = block.low - random.integers(0, 3, (40, 2))
    shifted = (block.rows() - origin for origin in origins)
    expected = [np.mean((p := rows / rows.mean(axis=0)) * np.log(np.maximum(p, 1e-300)), axis=0) for rows in shifted]
    assert block.divergence(origins) == pytest.approx(np.array(expected))


def test_sums_are_shared_only_between_equal_matrices_and_only_while_in_use():
    values = np.random.default_rng(0).random((700, 3))
    held = self_sums(values, 0.5)
    assert self_sums(values.copy(), 0.5) is held
    changed = np.vstack([values[:-1], [[2, 2, 2]]])
    for rows, exponent in ((values, 0.5), (values, 0.88), (changed, 0.5)):
        direct = (np.maximum(rows[:, None] - rows, 0) ** exponent).sum(axis=1)
        assert self_sums(rows, exponent).sums.lead == pytest.approx(direct, rel=1e-9)
    remembered = weakref.ref(held)
    del held
    assert remembered() is None
