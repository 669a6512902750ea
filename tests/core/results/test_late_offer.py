"""Offers out of range, and the advice to lock the order."""

import json

import numpy as np
import pytest

from core import compare, with_preferences
from core.cli import main
from core.results import advice_for, answer, lead_sentence, out_of_range, out_of_range_text
from tests import oracle
from tests.late_offer import ANNOUNCED, LATE_OFFER, OFFERS, announced, with_late_offer
from tests.support import analysis_of, frame_of

ROWS = [[2, 5], [6, 1], [4, 3]]


def test_the_command_names_the_criteria_on_which_an_offer_is_out_of_range(tmp_path, capsys):
    (tmp_path / "vans.csv").write_bytes(OFFERS)
    (tmp_path / "late.csv").write_bytes(LATE_OFFER)
    command, add = ["rank", str(tmp_path / "vans.csv"), "--variant", "monotone"], ["--add", str(tmp_path / "late.csv")]
    for flags, expected in (([], {}), (add, {"Glenrock": ["Price (EUR)"]})):
        main([*command, *flags, "--format", "json"])
        assert json.loads(capsys.readouterr().out)["out_of_range"] == expected
    main([*command, *add])
    printed = capsys.readouterr().out
    assert "“Glenrock” lies outside the originals' range on “Price (EUR)”. That moves" in printed
    assert "would still be first. [--guard locked]" in printed
    main(["stress", command[1], "--guard", "none", "--draws", "20"])
    assert "another winner. [--guard anchored]" in capsys.readouterr().out


def test_the_ends_of_a_range_and_stated_bounds_are_within_it():
    added = [[2, 5], [1, 3], [7, 0]]
    assert out_of_range(analysis_of(ROWS, added)) == {"new2": ["c1"], "new3": ["c1", "c2"]}
    assert out_of_range(analysis_of(ROWS, added, bounds={"c1": (0, 10)})) == {"new3": ["c2"]}
    assert out_of_range_text(compare(analysis_of(ROWS, added[:1]))) == ""


def test_a_value_between_two_originals_is_in_range_even_at_the_ideal():
    analysis = with_preferences(analysis_of(ROWS), ideal={"c1": (3, 3)})
    assert out_of_range(analysis.adding(frame_of([[3, 2], [9, 2]], "new"))) == {"new2": ["c1"]}


@pytest.mark.parametrize(
    ("settings", "effect"),
    [
        ({"guard": "none"}, "That moves the scale for everyone. A proof"),
        ({"variant": "appendix"}, "That can move the scale for everyone, in spite of the virtual rows."),
        ({"guard": "locked"}, "your settings keep it frozen"),
    ],
)
def test_what_an_offer_out_of_range_does_depends_on_the_settings(settings, effect):
    assert effect in out_of_range_text(compare(analysis_of(ROWS, [[1, 3]], **settings)))


def test_a_reversal_beside_a_new_winner_is_not_denied():
    comparison = compare(with_late_offer())
    assert lead_sentence(comparison) == (
        "First place goes from “Alder” to “Glenrock”, through an arrival. "
        "The reversal is between “Elmtree” and “Cobalt”."
    )
    assert answer(comparison)[1].startswith("It arrived late.")


def test_following_the_advice_keeps_the_announced_order():
    advice = advice_for(compare(with_late_offer()))
    assert compare(announced()).before.order == ANNOUNCED
    locked = compare(with_late_offer().using(guard=advice.guard))
    assert locked.after.order == ("Glenrock", *ANNOUNCED)
    assert advice_for(locked).guard is None


@pytest.mark.parametrize(("guard", "lock"), [("none", "anchored"), ("expanded", "locked")])
def test_the_advice_says_when_the_lock_decides_first_place(guard, lock):
    random, seen = np.random.default_rng(2), set()
    for _ in range(60):
        values, added = random.uniform(3, 7, (4, 3)), random.uniform(1, 9, (2, 3))
        names, present = ["a2", "a3", "a4", "new1", "new2"], [*values[1:], *added]
        today, locked = (names[np.argmax(oracle.scores(present, values, "monotone", one))] for one in (guard, lock))
        analysis = analysis_of(values, added, variant="monotone", guard=guard).removing("a1")
        advice, afterwards = (advice_for(compare(analysis.using(guard=one))) for one in (guard, lock))
        assert advice.guard == lock
        if today == locked:
            assert advice.text.endswith(f"Here “{today}” would still be first.")
            assert "Unlocked" not in afterwards.text
        else:
            assert advice.text.endswith(f"first place would go to “{locked}” instead of “{today}”.")
            assert afterwards.text.endswith(f"Unlocked, first place would go to “{today}”.")
        seen.add(today == locked)
    assert seen == {True, False}


def test_the_advice_names_a_criterion_that_the_lock_would_silence():
    text = advice_for(compare(analysis_of([[2, 1], [6, 1]], [[5, 3]]))).text
    assert text.endswith("“c2” would not count, since the originals are all alike there.")
