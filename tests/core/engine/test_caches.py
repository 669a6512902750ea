"""Caches go by the values of an array, and save the work that they are meant to."""

import numpy as np
import pytest

from core.engine import ExplicitRows, reference
from core.engine.cache import ArrayCache

ROWS = np.random.default_rng(0).random((20, 3))


def leads(values, rows, exponent=0.5):
    return (np.maximum(values[:, None] - rows, 0) ** exponent).sum(axis=1)


@pytest.fixture
def computed(monkeypatch):
    """The values whose sums a block computes afresh, other than its own rows."""
    seen, power_sums = [], reference.power_sums

    def recording(values, rows, exponent):
        seen.append(values)
        return power_sums(values, rows, exponent)

    monkeypatch.setattr(reference, "power_sums", recording)
    return seen


def test_a_cache_drops_the_least_recently_used_result():
    cache = ArrayCache(2)
    keys = [1, 2, 1, 3, 1, 2]
    computed_at = [cache.get(np.full(3, key), lambda call=call: call) for call, key in enumerate(keys)]
    assert computed_at == [0, 1, 0, 3, 0, 5]
    assert cache.get(np.full(3, 2), lambda: "another number", 0.5) == "another number"
    assert cache.get(np.full((1, 3), 2), lambda: "another shape", 0.5) == "another shape"


def test_copies_of_own_and_taken_rows_get_the_known_sums(computed):
    block = ExplicitRows(ROWS)
    for values in (ROWS.copy(), block.take(np.array([7, 2])).copy()):
        assert block.power_sums(values, 0.5).lead == pytest.approx(leads(values, ROWS))
    assert not computed


def test_a_longer_block_builds_on_the_sums_of_its_start():
    start, longer = ExplicitRows(ROWS[:17]), ExplicitRows(ROWS)
    start.power_sums(ROWS[:17], 0.5)
    longer.build_on(start)
    lead, lag = longer.known_self_sums[0.5].sums
    assert lead == pytest.approx(leads(ROWS, ROWS))
    assert lag == pytest.approx(leads(-ROWS, -ROWS))


def test_recurring_values_are_computed_once_between_others(computed):
    block = ExplicitRows(ROWS, recurring=True)
    for turn in range(10):
        for shift in (1, 2, 3, *(10 * turn + np.array([4, 5, 6]))):
            block.power_sums(ROWS + shift, 1)
    assert len(computed) == 3 + 10 * 3
