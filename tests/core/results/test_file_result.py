"""A file's own total or rank, beside Steadyrank's ranking."""

from dataclasses import replace

import numpy as np
import pytest

from core import compare, export, load_analysis
from core.decision import decision_of, keep_edits, prepare, with_criterion_values, with_file_result, with_weights
from core.results import file_result_of, with_recipe
from tests import oracle
from tests.support import analysis_of

#: With the weights 3 and 1, the totals are 16, 15 and 5. Monotone TODIM puts the second row first.
RATINGS, TOTALS = [[5, 1], [4, 3], [1, 2]], [16, 15, 5]


def stated(values, totals, label="Total", *, is_rank=False, **settings):
    decision = decision_of(analysis_of(values, **{"variant": "monotone"} | settings))
    return with_file_result(decision, label, dict(zip(decision.originals.names, totals, strict=True)), is_rank=is_rank)


def check(decision):
    return file_result_of(compare(prepare(decision)))


def said(decision):
    return check(decision).notice.text


def test_the_same_winner_takes_one_sentence():
    decision = stated(RATINGS, TOTALS, given=[3, 1], method="weighted-sum", scale="none")
    assert said(decision) == "The file's own “Total” has the same winner: it is highest for “a1”."
    assert said(decision) in compare(prepare(decision)).notices
    assert check(decision).recipe is None


def test_the_method_can_make_the_difference():
    assert oracle.leaders(oracle.scores(RATINGS, RATINGS, "monotone", "expanded", given=[3, 1])) == {1}
    decision = stated(RATINGS, TOTALS, given=[3, 1])
    assert said(decision) == (
        "The file's own “Total” has another winner: it is highest for “a1”. "
        "The method makes the difference: its totals, divided by 4, come out with the weighted sum (unscaled)."
    )
    followed = with_recipe(decision, check(decision).recipe)
    assert (4 * compare(prepare(followed)).before.table["score"]).tolist() == TOTALS


def test_the_weights_can_make_the_difference_even_after_the_user_has_replaced_them():
    decision = with_weights(stated(RATINGS, TOTALS, given=[3, 1], method="weighted-sum", scale="none"), [1, 1])
    assert "The weights make the difference: its totals, divided by 4, come out with the file's weights." in said(
        decision
    )
    assert prepare(with_recipe(decision, check(decision).recipe)).problem.weights == (3, 1)


def test_both_can_be_needed():
    decision = stated(RATINGS, TOTALS, given=[3, 1], weights="equal")
    assert "The method and the weights together make the difference" in said(decision)


def test_no_cause_is_named_if_no_trial_gives_the_winner():
    decision = stated([[5, 5], [4, 3], [1, 2]], [2, 1, 3], "Column I")
    assert "has another winner: it puts “a2” first. No method or weights that were tried" in said(decision)
    assert check(decision).recipe is None


def test_places_may_have_gaps():
    assert "has the same winner: it puts “a2” first" in said(stated(RATINGS, [4, 2, 9], "Place", is_rank=True))


def test_a_tie_in_the_file_is_said():
    assert "is highest for “a1” and “a2”, so it agrees but for a tie." in said(stated(RATINGS, [7, 7, 3]))
    assert check(stated(RATINGS, [7, 7, 7])) is None


def test_a_total_of_penalties_is_better_when_lower():
    decision = stated(RATINGS, TOTALS, given=[3, 1], cost=["c1", "c2"])
    assert "has the same winner: it is lowest for “a3”" in said(decision)


def test_a_backward_order_shows_a_lower_total_to_be_better_only_if_the_directions_are_stated():
    values = [[9, 8], [7, 7], [5, 6], [3, 2], [1, 1]]
    decision = stated(values, [0, 0.2, 0.45, 0.8, 1], "Q")
    assert "has the same winner: it is lowest for “a1”" in said(decision)
    unstated = with_criterion_values(decision, "direction", {"c1": None})
    assert "has another winner: it is highest for “a5”" in said(unstated)


def test_a_new_name_is_followed_and_an_edit_is_owned_up_to():
    decision = stated(RATINGS, TOTALS, given=[3, 1])
    renamed = replace(decision, originals=decision.originals.with_names({"r1": "Ash"}))
    assert "highest for “Ash”. The method makes" in said(renamed)
    edited = replace(renamed, originals=renamed.originals.with_cells({("r3", "c1"): 2.0}))
    for kept in (edited, keep_edits(decision, edited, decision)):
        assert said(kept) == (
            "The file's own “Total”, from before the matrix was edited, has another winner: it is highest for “Ash”."
        )


def test_only_those_that_both_rank_are_compared():
    decision = with_criterion_values(stated(RATINGS, TOTALS), "require", {"c2": (2, None)})
    assert said(decision).startswith("Among the 2 alternatives that both rank, the file's own “Total” has the same")


def test_it_outlasts_saving_and_is_in_the_report():
    decision = stated(RATINGS, TOTALS, given=[3, 1])
    analysis = load_analysis(export(prepare(decision), "json"))
    assert said(decision) in compare(analysis).notices
    assert export(analysis, "html").count(b"has another winner") == 1


@pytest.mark.parametrize("scale", ["none", "ratio"])
def test_the_recipe_always_gives_an_authors_weighted_sum(scale):
    random, differences = np.random.default_rng(2), 0
    for _ in range(25):
        values, weights = random.integers(1, 10, (6, 4)).tolist(), random.integers(1, 6, 4).tolist()
        totals = np.round(oracle.spreadsheet_sum(values, values, weights, scale, [0]), 3)
        decision = stated(values, totals, given=weights, cost=["c1"], weights="entropy")
        if recipe := check(decision).recipe:
            differences += 1
            table = compare(prepare(with_recipe(decision, recipe))).before.table.sort_index()
            assert (sum(weights) * table["score"]).tolist() == pytest.approx(totals, abs=1e-3)
    assert differences > 3
