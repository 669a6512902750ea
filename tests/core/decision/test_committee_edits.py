"""Edits of a committee lose nothing, and overrule nothing in silence."""

from dataclasses import replace

import pytest

from core import SteadyrankError, compare, example
from core.decision import MissingValue, ValueRange, decision_of, input_notices, prepare, with_criterion_fields
from core.decision.committee import edits as edits
from core.decision.committee.matrix_edits import mean_table, with_mean_table_edit
from core.decision.committee.weights import committee_weights
from core.decision.words import with_meaning, words_of
from tests.committees import committee


def scores(decision):
    comparison = compare(prepare(decision))
    return comparison.after.table["score"].to_dict()


def test_adding_and_removing_a_person_leaves_the_matrix_as_it_is():
    plain = decision_of(example("e_bikes"))
    one = edits.with_new_person(plain)
    assert ([person.name for person in one.people], one.originals, scores(one)) == (
        ["Person 1"],
        plain.originals,
        scores(plain),
    )
    back = edits.without_person(one, 0)
    assert (back.criteria, back.people, scores(back)) == (plain.criteria, (), scores(plain))


def test_a_persons_table_shows_the_facts_and_does_not_take_them_over():
    decision = edits.with_new_person(committee([], shared=[[900, None], [700, None]]))
    decision = replace(decision, criteria=tuple(replace(one, words={}) for one in decision.criteria))
    shown = edits.table_with_facts(decision, decision.people[0])
    assert (shown.cells("B"), edits.fact_keys(decision, decision.people[0])) == ([900, 700], {"B"})
    edited = edits.with_person_scores(decision, 0, shown.with_cells({("r1", "C"): 8.0}))
    assert edited.people[0].scores.filled_cells() == {("r1", "C"): 8}


def test_the_last_person_leaves_a_plain_matrix():
    decision = committee([[["good"], [MissingValue("n/a")], [ValueRange(1.0, 2.0)]]], weights=[[3]])
    plain = edits.without_person(decision, 0)
    assert (plain.originals.cells("B"), plain.criteria[0].weight) == (decision.people[0].scores.cells("B"), 3)


def test_a_new_name_is_one_that_is_free():
    decision = committee([[[1], [2]]] * 2, names=["Person 3", "Chair"])
    assert edits.with_new_person(decision).people[-1].name == "Person 4"


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda one: edits.with_person(one, 1, name="P1"), "a name of their own"),
        (lambda one: edits.with_person(one, 0, weight=0.0), "Every person counts 0"),
        (lambda one: edits.without_person(one, 0), "Every person counts 0"),
        (lambda one: edits.with_person_weights(one, 0, {"B": -1.0}), "“c1” must be 0 or more"),
    ],
)
def test_an_edit_that_makes_no_sense_is_refused(edit, message):
    with pytest.raises(SteadyrankError, match=message):
        edit(committee([[[1], [2]]] * 2, [1, 0]))


def test_a_whole_set_of_weights_asks_to_be_used_until_it_is_gone():
    decision = replace(committee([[[1, 2], [2, 1]]] * 2), settings=example().using(weights="entropy").settings)
    half = edits.with_person_weights(decision, 1, {"B": 1.0})
    whole = edits.with_person_weights(half, 1, {"B": 1.0, "C": 3.0})
    assert (half.settings.weights, whole.settings.weights) == ("entropy", "given")
    assert committee_weights(whole) == {"B": 0.25, "C": 0.75}
    for gone in (edits.without_person(whole, 1), edits.with_person_weights(whole, 1, {"B": 1.0})):
        assert compare(prepare(gone)).before.weighting == "entropy"


def test_typed_weights_hold_until_the_peoples_are_put_to_use():
    decision = committee([[[1, 2], [2, 1]]] * 2, weights=[None, [1, 3]])
    typed = with_criterion_fields(with_criterion_fields(decision, "c1", weight=1.0), "c2", weight=1.0)
    assert (committee_weights(typed), prepare(typed).problem.weights) == ({}, (1, 1))
    assert prepare(edits.with_committee_weights(typed)).problem.weights == (0.25, 0.75)


THREE = committee(
    [[[1, 9, None], [2, "good", None]]] * 2 + [[[2, 9, None], [2, MissingValue("n/a"), None]]],
    shared=[[None, None, 5]] * 2,
)


def test_the_matrix_shows_means_and_what_everyone_agrees_on():
    shown = mean_table(THREE, "originals")
    assert [shown.cells(key) for key in "BCD"] == [[1.333, 2], [9, "good"], [5, 5]]


def test_an_edit_of_the_matrix_reaches_those_who_agree_and_spares_those_who_differ():
    cells = {("r1", "B"): 7.0, ("r1", "C"): 4.0, ("r2", "C"): "poor", ("r1", "D"): 6.0}
    edit = with_mean_table_edit(THREE, "originals", mean_table(THREE, "originals").with_cells(cells))
    assert (edit.changed, edit.refused) == (True, (("a1", "c1"),))
    analysis = prepare(edit.decision)
    assert analysis.problem.values.tolist() == [[4 / 3, 4, 6], [2, 2, 5]]
    assert edit.decision.people[2].scores.cells("C") == [4, MissingValue("n/a")]
    assert "overruled-cells" not in {notice.code for notice in input_notices(analysis)}


def test_an_edit_that_is_refused_whole_is_no_change():
    edited = mean_table(THREE, "originals").with_cells({("r1", "B"): None})
    assert not with_mean_table_edit(THREE, "originals", edited).changed


def test_rows_are_renamed_added_and_deleted_for_everyone():
    shown = mean_table(THREE, "originals").rows(["r1", "new"]).with_names({"r1": "Ash", "new": "Elm"})
    decision = with_mean_table_edit(THREE, "originals", shown.with_cells({("new", "B"): 3.0})).decision
    assert decision.originals.cells("B") == [None, 3]
    assert [person.scores.keys for person in decision.people] == [("r1",)] * 3
    assert edits.table_of(decision, decision.people[0]).names == ("Ash", "Elm")


def test_a_word_in_anybodys_table_can_be_given_a_range():
    decision = committee([[["Great"], ["fair"]], [["great"], [1]]])
    assert [(word.text.lower(), word.meaning is None) for word in words_of(decision)] == [
        ("fair", False),
        ("good", False),
        ("great", True),
        ("poor", False),
    ]
    meant = with_meaning(decision, "B", "great", ValueRange(8.0, 10.0))
    assert prepare(meant).problem.values.tolist() == [[9], [3]]
    assert with_meaning(meant, "B", "GREAT", None).criteria == decision.criteria


def test_the_matrix_shows_corrected_scores_and_does_not_take_an_edit_of_them():
    decision = replace(committee([[[9], [8], [None]], [[None], [3], [6]]]), even_judges=True)
    shown = mean_table(decision, "originals")
    edit = with_mean_table_edit(decision, "originals", shown.with_cells({("r1", "B"): 7.0}))
    assert (shown.cells("B"), edit.refused) == ([6.5, 5.5, 8.5], (("a1", "c1"),))
