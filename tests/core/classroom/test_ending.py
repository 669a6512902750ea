"""What the story's last steps claim, against plain loops."""

from itertools import product

import numpy as np
import pytest

from core import compare, example
from core.classroom import (
    STORIES,
    challenge,
    challenge_sentences,
    late_offer,
    late_offer_sentences,
    proof_sentences,
    proved,
)
from tests import oracle

FLATS = [[850, 40, 15], [750, 70, 30], [900, 75, 40]]


def reverses(newcomer, guard, level=3):
    before, after = (
        oracle.scores(present, FLATS, "monotone", guard, level, cost=[0, 2])[:3]
        for present in (FLATS, [*FLATS, newcomer])
    )
    return bool(oracle.reversals(before, after))


@pytest.mark.parametrize("story", STORIES)
def test_the_first_two_swap_and_the_guard_mends_it(story):
    guarded = compare(example(story))
    assert [reversal[:2] for reversal in guarded.plain.reversals] == [guarded.plain.before.order[:2]]
    assert (guarded.reversal_count, guarded.before.order) == (0, guarded.plain.before.order)


def test_the_flats_by_plain_loops():
    basement = example("flats").added[0].values
    assert reverses(basement, "none")
    assert not reverses(basement, "expanded")
    found = challenge(example("flats"))
    assert found.within_ranges == "broken"
    assert reverses(found.comparison.analysis.added[0].values, "expanded")


def test_the_proved_level_is_the_first_that_no_newcomer_on_a_grid_beats():
    grid = list(product(np.linspace(750, 900, 4), np.linspace(40, 75, 4), range(15, 41)))
    level = proved(example("flats")).safe_level
    assert any(reverses(newcomer, "expanded", level - 1) for newcomer in grid)
    assert not any(reverses(newcomer, "expanded", level) for newcomer in grid)


def test_a_newcomer_that_beats_a_proved_level_is_said_to_come_from_beyond_the_ranges():
    analysis = example("small_example")
    found = challenge(analysis)
    assert "beyond the originals' ranges" in challenge_sentences(found)[1]
    assert proof_sentences(proved(analysis), 2, found.within_ranges)[0].startswith("At level 2 it is proved")


@pytest.mark.parametrize(
    ("story", "variant", "cost", "level", "outside"),
    [("flats", "monotone", [0, 2], 11, "“Rent (€)” and “Commute (min)”"), ("small_example", "classic", [], 2, "“c3”")],
)
def test_the_late_offer_swaps_the_first_two_at_the_proved_level_unless_it_is_locked(
    story, variant, cost, level, outside
):
    late = late_offer(story, proved(example(story)))
    rows, offer = late.analysis.problem.values.tolist(), late.analysis.added[0].values
    before, after, locked = (
        oracle.scores(present, rows, variant, guard, level, cost)[:3]
        for present, guard in ((rows, "expanded"), ([*rows, offer], "expanded"), ([*rows, offer], "locked"))
    )
    assert oracle.reversals(before, after) == {(0, 1): "swapped"}
    assert locked == before
    assert f"outside them on {outside}. " in late_offer_sentences(late)[1]
    assert f"Level {level} was proved safe" in late_offer_sentences(late)[1]
