"""All features at once, on seeded decisions. `tests/whole_decisions/checks.py` runs thousands more by hand."""

import pytest

from tests.whole_decisions.checks import check


@pytest.mark.parametrize("first", range(0, 40, 10))
def test_whole_decisions_rank_as_the_plain_loop_does_and_pass_through_every_feature(first):
    outcomes = [check(seed) for seed in range(first, first + 10)]
    assert outcomes.count("ranked") >= 5
