"""A committee's scores and uncertain values rank as their means do, are saved whole, and are refused clearly."""

import json
import random
from dataclasses import replace

import pytest

from core import Analysis, Problem, Settings, SteadyrankError, compare, export
from core.decision import (
    MissingValue,
    ValueRange,
    decision_of,
    input_notices,
    open_saved,
    prepare,
    saved_document,
    value_ranges_of,
    with_committee_means,
)
from tests import oracle
from tests.committees import WORDS, committee, mean, means, random_people
from tests.support import FORMULAS, GUARDS, column, label


def notices(decision):
    return {notice.code: notice for notice in input_notices(prepare(decision))}


@pytest.mark.parametrize("guard", ["none", "expanded", "anchored", "locked"])
@pytest.mark.parametrize("seed", range(6))
def test_a_committee_ranks_as_its_means_do_in_a_plain_loop(seed, guard):
    tables, counts, weights = random_people(seed)
    decision = committee(tables, counts, weights, cost={1}, guard=guard)
    givers = [(count, own) for count, own in zip(counts, weights, strict=True) if own]
    given = [sum(count * own[j] / sum(own) for count, own in givers) for j in range(3)] if givers else None
    values = means(tables, counts)
    expected = oracle.scores(values, values, "monotone", guard, cost={1}, given=given)
    ranking = compare(prepare(decision)).before
    assert column(ranking, "score", decision.originals.names) == pytest.approx(expected, rel=1e-10, abs=1e-12)


@pytest.mark.parametrize("formula", FORMULAS, ids=label)
@pytest.mark.parametrize("guard", GUARDS)
def test_every_method_and_guard_sees_only_the_means(formula, guard):
    tables, counts, _ = random_people(11)
    decision = replace(committee(tables, counts), settings=Settings(guard=guard, **formula))
    plain = Problem(decision.originals.names, ("c1", "c2", "c3"), means(tables, counts))
    ours, theirs = compare(prepare(decision)).before, compare(Analysis(plain, decision.settings)).before
    assert ours.order == theirs.order
    assert ours.table["score"].tolist() == pytest.approx(theirs.table["score"].tolist(), rel=1e-9, abs=1e-12)


def test_uncertain_cells_rank_at_their_means_without_any_people():
    rows = [[ValueRange(7.0, 9.0), "fair"], [ValueRange(5.0, 10.0, 6.0), "good"], [6.0, "poor"]]
    analysis = prepare(committee([], shared=rows))
    problem = analysis.problem
    assert problem.values.tolist() == [[8, 5], [7, mean(WORDS["good"])], [6, 2]]
    low, high, likely = value_ranges_of(analysis, problem.alternatives)
    assert (low[:, 0].tolist(), high[:, 0].tolist(), likely[1, 0]) == ([7, 5, 6], [9, 10, 6], 6)


def test_ranges_are_averaged_end_by_end():
    decision = committee(
        [[[ValueRange(4.0, 8.0)], [1.0]], [[ValueRange(1.0, 7.0, 1.0)], [1.0]], [[9.0], [1.0]]], [1, 1, 2]
    )
    assert with_committee_means(decision).originals.cells("B") == [ValueRange(23 / 4, 33 / 4, 25 / 4), 1]


@pytest.mark.parametrize("last", [1.0, "poor"])
def test_the_same_scores_from_different_people_tie_exactly(last):
    rng = random.Random(0)
    for _ in range(50):
        scores = [rng.randint(1, 99) / 10 for _ in range(5)]
        tables = [[[one], [other], [last]] for one, other in zip(scores, reversed(scores), strict=True)]
        first, second, _ = with_committee_means(committee(tables)).originals.cells("B")
        assert first == second


@pytest.mark.parametrize("last", [1.0, "poor"])
def test_whole_means_and_agreed_figures_keep_every_digit(last):
    tables = [[[score], [0.1], [last]] for score in (6.0, 7.0, 8.0)]
    assert with_committee_means(committee(tables)).originals.cells("B")[:2] == [7, 0.1]


@pytest.mark.parametrize("last", [1.0, "poor"])
def test_huge_scores_and_counts_do_not_overflow(last):
    decision = committee([[[1e300], [last]], [[5e299], [last]]], [1e300, 1e300])
    assert with_committee_means(decision).originals.cells("B")[0] == pytest.approx(7.5e299)


def test_a_score_that_is_left_out_is_the_mean_of_the_others():
    decision = committee([[[2, 1], [3, 1]], [[6, 2], [5, 3]], [[MissingValue("n/a"), None], [7, None]]], [1, 3, 4])
    assert prepare(decision).problem.values[0].tolist() == [5, 1.75]
    notice = notices(decision)["left-out-scores"]
    assert notice.text == (
        "3 scores are left out, by “P3” on “c2”; by “P3” for “a1”. Each mean is that of the people who gave a score."
    )
    assert notice.cells == (("a1", "c1"), ("a1", "c2"), ("a2", "c2"))


def test_a_full_committee_and_a_shared_fact_need_no_notice():
    assert notices(committee([[[1, None], [2, None]], [[3, None], [4, None]]], shared=[[None, 9], [None, 8]])) == {}


def test_a_cell_of_the_matrix_that_gives_way_is_named():
    found = notices(committee([[[1], [2]], [[3], [4]]], shared=[[9], [3]]))
    assert found["overruled-cells"].cells == (("a1", "c1"),)


def test_whoever_counts_0_changes_nothing():
    decision = committee([[[1], [2]], [[90], ["nonsense"]]], [1, 0], [None, [1]])
    problem = prepare(decision).problem
    assert (problem.values.tolist(), problem.weights, notices(decision)) == ([[1], [2]], None, {})


@pytest.mark.parametrize(
    ("decision", "message"),
    [
        (committee([[[1], [2]]] * 2, [0, 0]), "Every person counts 0 times"),
        (committee([[[1], [2]]] * 2, [1, -1]), "“P2” counts -1 times"),
        (committee([[[1], [2]]] * 2, [1, float("nan")]), "“P2” counts nan times"),
        (committee([[[1], [2]]] * 2, names=["A", "A"]), "Used more than once: “A”"),
        (committee([[[1], [2]]] * 2, names=["A", " "]), "Person number 2 has no name"),
        (committee([[[1], [2]], [[1], ["so-so"]]]), "“P2” gives “a2” on “c1” is “so-so”, which cannot be read"),
        (committee([[[1], [MissingValue("9..7", ", which runs backwards", False)]]]), "“9..7”, which runs backwards"),
        (committee([[[1], [None]]] * 2), "1 cell is blank.*“a2” on “c1”"),
        (committee([[[1, 2], [2, 1]]], weights=[[0, 0]]), "weights that “P1” gives must be 0 or more, and not all 0"),
    ],
)
def test_bad_input_is_refused_by_name(decision, message):
    with pytest.raises(SteadyrankError, match=message):
        prepare(decision)


def test_weights_that_are_asked_for_name_what_they_lack():
    decision = committee([[[1, 2, 3], [3, 2, 1]]] * 2, weights=[[1], [1, 2]])
    with pytest.raises(SteadyrankError, match="“P2” has none for “c3”"):
        prepare(replace(decision, settings=Settings(weights="given")))


def test_a_policy_for_gaps_covers_an_unreadable_score():
    decision = committee([[[1], [2]], [[3], ["so-so"]]])
    decision = replace(decision, originals=replace(decision.originals, blanks="median"))
    assert prepare(decision).problem.values.tolist() == [[2], [2]]
    assert "left-out-scores" in notices(decision)


@pytest.mark.parametrize("seed", range(4))
def test_people_and_ranges_are_saved_and_opened_whole(seed):
    tables, counts, weights = random_people(seed)
    decision = committee(tables, counts, weights, candidates=1)
    saved = export(prepare(decision), "json")
    again = open_saved(saved)
    assert again.criteria == decision.criteria
    for was, now in zip(decision.people, again.people, strict=True):
        assert (now.name, now.weight, now.weights) == (was.name, was.weight, was.weights)
        assert [now.scores.cells(key) for key in "BCD"] == [was.scores.cells(key) for key in "BCD"]
    assert export(prepare(again), "json") == saved
    assert decision_of(prepare(again)).originals.cells("B") == [None] * 4


def test_a_saved_range_that_runs_backwards_is_refused():
    decision = committee([[[ValueRange(1.0, 3.0)], [2]]])
    form = saved_document(decision, prepare(decision))
    form["stated"]["people"][0]["scores"]["columns"]["B"][0]["low"] = 4
    with pytest.raises(SteadyrankError, match="must run from low to high"):
        open_saved(json.dumps(form))
