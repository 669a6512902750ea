"""The head-to-head, what it would take to win, and dominated alternatives."""

from dataclasses import replace

import numpy as np
import pytest

from core import Problem, Settings, SteadyrankError, compare, example, rank
from core.decision import decision_of, prepare, with_criterion_fields
from core.results import values_needed
from tests import oracle
from tests.support import FORMULAS, GUARDS, analysis_of, label


def typed_in(analysis, name, column, value):
    """The final ranking, with one cell changed as a user would change it."""
    decision = decision_of(analysis)
    side = "originals" if name in decision.originals.names else "candidates"
    table = getattr(decision, side)
    table = table.with_cells({(table.keys[table.names.index(name)], decision.criteria[column].key): value})
    return compare(prepare(replace(decision, **{side: table}))).after


def stated(values, criterion, **fields):
    analysis = analysis_of(values, variant="monotone", weights="equal")
    return prepare(with_criterion_fields(decision_of(analysis), criterion, **fields))


def test_the_gap_by_criterion_is_that_of_the_plain_loops():
    values = [[900, 60, 3], [1500, 92, 2], [500, 41, 4]]
    why = compare(analysis_of(values, cost=["c1"], given=[3, 5, 2], variant="monotone", guard="none")).after.why()
    parts = [oracle.parts(row, values, values, [0.3, 0.5, 0.2], "monotone", {0}) for row in values]
    second, first = np.argsort([sum(row) for row in parts])[-2:]
    assert (why.name, why.against) == (f"a{second + 1}", f"a{first + 1}")
    assert why.parts.to_numpy() == pytest.approx(np.subtract(parts[second], parts[first]))
    assert why.values["winner"].tolist() == values[first]


@pytest.mark.parametrize("guard", GUARDS)
@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_each_value_wins_when_typed_in_and_a_little_less_does_not(formula, guard):
    random = np.random.default_rng(3)
    values, added = random.uniform(120, 190, (5, 3)).round(1), random.uniform(120, 190, (2, 3)).round(1)
    analysis = analysis_of(values, added, cost=["c2"], guard=guard, **formula).removing("a2")
    ranking, found = compare(analysis).after, 0
    for name in ranking.order[1:4]:
        why, scores = ranking.why(name), ranking.table["score"]
        assert why.parts.sum() == pytest.approx(scores[name] - scores.iloc[0], abs=1e-12)
        for j, (criterion, need) in enumerate(values_needed(why, 3).items()):
            if need.value is None:
                assert typed_in(analysis, name, j, need.furthest).winners != (name,)
                continue
            found += 1
            step = np.sign(need.value - why.values.loc[criterion, "own"]) * 0.1
            assert typed_in(analysis, name, j, need.value).winners == (name,)
            assert typed_in(analysis, name, j, need.value - step).winners != (name,)
    assert found


@pytest.mark.parametrize("weights", ["entropy", "critic"])
def test_a_value_is_confirmed_against_rivals_far_down_the_ranking(weights):
    values = np.random.default_rng(5).normal(3, 2, (400, 3))
    analysis = analysis_of(values, variant="published", weights=weights)
    ranking = compare(analysis).after
    wins = [(name, j, x) for name in ranking.order[1:40:13] for j, x in enumerate(ranking.why(name).to_win.values())]
    assert {typed_in(analysis, name, j, x).winners == (name,) for name, j, x in wins if x is not None} == {True}


def test_no_value_leaves_its_scale():
    assert set(compare(example()).before.why("Supercapacitor").to_win.values()) == {None}
    why = compare(analysis_of([[1, 30, 5], [0, 31, 5]], given=[5, 1, 1], variant="monotone")).after.why()
    assert why.to_win == {"c1": 1, "c2": None, "c3": None}


def test_a_value_respects_a_must_have():
    values = [[150, 20], [140, 19], [120, 12]]
    free = compare(stated(values, "c1")).after.why("a2").to_win["c1"]
    assert free > 151
    assert compare(stated(values, "c1", require=(None, 151))).after.why("a2").to_win["c1"] is None


def test_an_ideal_speaks_in_the_users_own_values():
    analysis = stated([[7.5, 20], [5.8, 21], [9.0, 12]], "c1", ideal=(7, 7))
    why = compare(analysis).after.why("a2")
    assert why.values.loc["c1"].tolist() == [5.8, 7.5]
    assert "“c1” (7.5 against 5.8)" in why.summary
    assert 5.8 < why.to_win["c1"] < 7
    assert typed_in(analysis, "a2", 0, why.to_win["c1"]).winners == ("a2",)


def test_a_zero_distance_is_refused_as_such():
    with pytest.raises(SteadyrankError, match="“a1” meets the ideal"):
        compare(stated([[7, 20], [5, 21]], "c1", ideal=(7, 7)).using(variant="classic"))


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ([[9, 5], [3, 5]], "“a1” is at least as good as “a2” on every criterion, and gains most on “c1” (9 against 3)"),
        ([[9, 5], [3, 6], [3, 1]], "“a2” is better on “c2”, but not by enough"),
        ([[9, 5], [9, 5]], "equally good on every criterion"),
        ([[2, 1], [1, 2]], "tie, though they differ"),
    ],
)
def test_the_sentence(values, words):
    assert words in compare(analysis_of(values, variant="monotone", weights="equal")).after.why().summary


@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_dominated_alternatives_are_those_of_a_plain_loop(formula):
    values = np.random.default_rng(4).integers(1, 5, (25, 3))
    ranking = compare(analysis_of(values, cost=["c3"], given=[2, 0, 1], **formula)).after
    rows = {f"a{i + 1}": (x, y, -z) for i, (x, y, z) in enumerate(values.tolist())}
    expected = {}
    for name, row in rows.items():
        for other in ranking.order:
            if rows[other] != row and all(theirs >= mine for theirs, mine in zip(rows[other], row, strict=True)):
                expected.setdefault(name, other)
    assert ranking.dominated == expected


def test_a_large_matrix_has_its_top_checked_and_says_so():
    comparison = compare(analysis_of(np.arange(1, 3_001).reshape(-1, 2)))
    assert comparison.after.dominated == dict.fromkeys(comparison.after.order[1:1_000], "a1500")
    assert any("Only the top 1,000 were checked" in notice for notice in comparison.notices)


def test_an_unknown_name_is_refused():
    with pytest.raises(SteadyrankError, match="no alternative in the ranking named “Yew”"):
        rank(Problem(("Ash", "Elm"), ("x",), [[1], [2]]), Settings()).why("Yew")
