import json
from dataclasses import fields, replace

import pytest

from core import Analysis, ReadOptions, Settings, SteadyrankError, export, load_analysis, read_candidates, read_matrix
from core.decision import ValueRange
from core.decision.analysis import decision_of, prepare
from core.decision.changes import made_final, switched_on, with_clone
from core.decision.edits import (
    blank_decision,
    with_criteria,
    with_criterion_fields,
)
from core.decision.merging import keep_edits
from core.decision.pending import unfinished_parts, with_completed_parts
from core.decision.record import Criterion, Person
from core.decision.saved.document import open_saved, saved_document
from core.decision.table import MissingValue
from core.reading.reader import read_decision
from tests.support import analysis_of

DECISION = decision_of(analysis_of([[1, 2], [3, 4], [5, 0]], [[6, 7]]).removing("a2"))
VANS = b"Van,Price,Comfort\nAsh,10,Poor\nElm,n/a,Good\nOak,30,Good\n"
OPTIONS = ReadOptions(missing="worst", words={"Comfort": {"Poor": 1, "Good": 3, "Superb": 5}})


def read(content, **options):
    return read_decision(content, ReadOptions(**options))[0]


def typed(decision, cells=(), names=(), part="originals"):
    """As the grid does it: a key that is new makes a new row."""
    table, cells, names = getattr(decision, part), dict(cells), dict(names)
    table = table.rows(dict.fromkeys([*table.keys, *names])).with_names(names).with_cells(cells)
    return with_completed_parts(replace(decision, **{part: table}))


def through_a_file(decision):
    return open_saved(json.dumps(saved_document(decision, None)))


def test_the_worst_value_follows_the_direction():
    decision = read_decision(VANS, OPTIONS)[0]
    assert prepare(decision).problem.values[:, 0].tolist() == [10, 10, 30]
    assert prepare(with_criterion_fields(decision, "Price", direction="cost")).problem.values[:, 0].tolist() == [
        10,
        30,
        30,
    ]


def test_a_saved_analysis_remembers_its_words_and_blanks():
    saved = export(Analysis(read_matrix(VANS, OPTIONS).problem).using(level=5), "json")
    document, analysis = json.loads(saved), load_analysis(saved)
    assert (document["version"], analysis.settings.level) == (2, 5)
    assert [row["values"] for row in document["analysis"]["originals"]] == [[10, 1], [10, 3], [30, 3]]
    assert open_saved(saved).originals.cells("B") == [10, MissingValue("n/a"), 30]
    assert read_candidates(b"Van,Price,Comfort\nYew,5,superb\n", analysis.problem).frame.iloc[0].tolist() == [5, 5]
    assert json.loads(export(analysis.removing("Oak"), "json"))["stated"]["originals"]["off"] == ["4"]


def test_a_file_that_needs_nothing_new_is_version_1_and_keeps_its_open_questions():
    saved = export(Analysis(read_matrix(b"Van,Price,Load\nAsh,1,2 kg\nElm,3,4 kg\n").problem), "json")
    assert json.loads(saved)["version"] == 1
    assert [(one.direction, one.unit) for one in open_saved(saved).criteria] == [(None, ""), (None, "kg")]


def test_a_changed_problem_forgets_what_it_was_prepared_from():
    problem = replace(read_matrix(VANS, OPTIONS).problem, values=[[1, 2], [3, 4], [5, 6]])
    assert load_analysis(export(Analysis(problem), "json")).problem.values.tolist() == [[1, 2], [3, 4], [5, 6]]


def test_a_half_typed_row_waits_and_is_saved_and_no_policy_fills_it():
    decision = typed(DECISION, {("+", "c1"): 9.0}, {"+": "a4"})
    decision = through_a_file(replace(decision, originals=replace(decision.originals, blanks="worst")))
    assert len(prepare(decision).problem.alternatives) == 3
    assert list(unfinished_parts(decision)) == ["“a4” counts once it has a value on “c2”."]
    assert prepare(typed(decision, {("+", "c2"): 8.0})).problem.values[3].tolist() == [9, 8]


def test_emptying_a_cell_is_a_fault_and_drops_no_row():
    with pytest.raises(SteadyrankError, match="is blank: “a1” on “c2”"):
        prepare(through_a_file(typed(DECISION, {("r1", "c2"): None})))


def test_renaming_keeps_values_and_removals():
    decision = with_criterion_fields(typed(DECISION, names={"r2": "Elm"}), "c1", name="Price")
    analysis = prepare(with_criteria(decision, decision.criteria[:1]))
    assert (analysis.problem.criteria, analysis.removed) == (("Price",), ("Elm",))
    assert (analysis.problem.values.tolist(), analysis.candidates[0].values) == ([[1], [3], [5]], (6,))


def test_a_new_criterion_waits_for_its_values_and_candidates_wait_for_theirs():
    decision = with_criteria(DECISION, [*DECISION.criteria, Criterion("+", "c3", "cost", pending=True)])
    assert len(prepare(decision).problem.criteria) == 2
    assert "“c3” counts once it has a value for “a1”" in next(unfinished_parts(decision))
    decision = typed(decision, {(row, "+"): 1.0 for row in decision.originals.keys})
    assert (prepare(decision).problem.directions[-1], prepare(decision).candidates) == ("cost", ())
    assert list(unfinished_parts(decision)) == ["“new1” counts once it has a value on “c3”."]


def test_weights_are_used_once_all_are_typed():
    decision = with_criterion_fields(replace(DECISION, settings=Settings(weights="entropy")), "c1", weight=3.0)
    assert prepare(decision).problem.weights is None
    assert "one for “c2”" in next(unfinished_parts(decision))
    decision = with_criterion_fields(decision, "c2", weight=1.0)
    assert (prepare(decision).problem.weights, decision.settings.weights) == ((3, 1), "given")
    analysis = prepare(with_criteria(decision, [replace(one, weight=None) for one in decision.criteria]))
    assert (analysis.problem.weights, analysis.settings.weights) == (None, None)


def test_a_half_typed_candidate_survives_changes_made_to_the_analysis():
    decision = typed(DECISION, {("+", "c1"): 2.0}, {"+": "Yew"}, "candidates")
    changed = with_clone(switched_on(prepare(decision), []), "a1")
    assert decision_of(changed).candidates.names == ("new1", "Yew", "a1 (copy)")
    final = made_final(changed)
    assert final.problem.alternatives == ("a1", "a3", "a1 (copy)")
    assert decision_of(final).candidates.names == ("new1", "Yew")


def test_a_blank_start_ranks_from_its_second_whole_row():
    decision = through_a_file(blank_decision(Settings()))
    (a, _, c), (x, y, _) = decision.originals.keys, (one.key for one in decision.criteria)
    decision = typed(decision, {(a, x): 1.0, (c, x): 3.0})
    decision = typed(decision, {(a, y): 2.0})
    assert prepare(decision).problem.criteria == ("Criterion 1",)
    assert prepare(typed(decision, {(c, y): 4.0})).problem.to_frame().to_numpy().tolist() == [[1, 2], [3, 4]]
    with pytest.raises(SteadyrankError, match="at least two alternatives"):
        prepare(blank_decision(Settings()))


def test_edits_outlast_a_new_reading_and_renamed_things_still_follow_it():
    content = b"n,x,y\na,1,2\nb,3,4\nc,5,6\ne,7,0\n"
    first = read(content, ignore="e")
    edited = typed(
        with_criterion_fields(first, "y", name="why"), {("2", "B"): 9.0, ("+", "B"): 7.0}, {"3": "bee", "+": "d"}
    )
    edited = replace(edited, originals=edited.originals.rows(["2", "3", "+"]))
    decision = keep_edits(first, edited, read(content, cost="y"))
    problem = prepare(decision).problem
    assert (problem.alternatives, problem.criteria) == (("a", "bee", "e"), ("x", "why"))
    assert (problem.values.tolist(), problem.directions) == ([[9, 2], [3, 4], [7, 0]], ("benefit", "cost"))
    assert list(unfinished_parts(decision)) == ["“d” counts once it has a value on “why”."]


def test_an_edit_stays_with_its_cell_when_the_table_is_transposed():
    content = b"n,x,y\na,1,2\nb,3,4\n"
    decision = keep_edits(read(content), typed(read(content), {("2", "C"): 9.0}), read(content, transpose=True))
    assert prepare(decision).problem.values.tolist() == [[1, 3], [9, 4]]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda stated: stated.update(colour="red"), "“colour”, which this release does not know"),
        (lambda stated: stated["originals"]["names"].pop(), "each row of"),
        (lambda stated: stated["originals"]["columns"]["B"].__setitem__(0, [1]), "cannot be"),
        (lambda stated: stated["criteria"][0].update(direction="up"), "“direction” in .* cannot be “up”"),
        (lambda stated: stated["criteria"][0].pop("key"), "is incomplete"),
    ],
)
def test_a_damaged_record_says_where(change, words):
    document = saved_document(read_decision(VANS, OPTIONS)[0], None)
    change(document["stated"])
    with pytest.raises(SteadyrankError, match=words):
        open_saved(json.dumps(document))


def test_a_new_criterion_waits_until_the_committee_has_weighed_it():
    plain = decision_of(Analysis(read_matrix(b"Van,Load,Range\nAsh,9,2\nElm,6,4\n").problem))
    weights = {criterion.key: 1.0 for criterion in plain.criteria}
    cells = {(row, "new"): value for row, value in zip(plain.originals.keys, (1.0, 2.0), strict=True)}
    typed = replace(
        plain,
        criteria=(*plain.criteria, Criterion("new", "Seats", pending=True)),
        originals=plain.originals.with_cells(cells),
    )
    for given, expected in ((weights, (0.5, 0.5)), (weights | {"new": 2.0}, (0.25, 0.25, 0.5))):
        committee = replace(typed, people=(Person("Buyer", weights=given),))
        assert prepare(with_completed_parts(committee)).problem.weights == expected


#: A value other than the default for each field of a criterion but its key.
SAMPLES = {
    "name": "Reach",
    "direction": "cost",
    "weight": 2.0,
    "lower": -1.0,
    "upper": 9.0,
    "unit": "km",
    "words": {"Far": 8.0},
    "pending": True,
    "ideal": (2.0, 3.0),
    "require": (None, 8.0),
    "group": "Use",
    "place": 1,
    "weight_range": ValueRange(1.0, 3.0),
    "score_range": (1.0, 5.0),
    "reason": "The depot is far away.",
}


@pytest.mark.parametrize("name", [field.name for field in fields(Criterion) if field.name != "key"])
def test_each_field_of_a_criterion_is_edited_saved_and_kept_through_a_new_reading(name):
    # The blank keeps a pending criterion pending.
    content = b"n,x,y\na,1,2\nb,3,4\nc,,6\n" if name == "pending" else b"n,x,y\na,1,2\nb,3,4\nc,5,6\n"
    first = read(content, missing="median")
    edited = with_criterion_fields(first, "x", **{name: SAMPLES[name]})
    opened = open_saved(json.dumps(saved_document(edited, prepare(edited))))
    merged = keep_edits(first, edited, read(content, missing="median", cost="y"))
    assert [getattr(decision.criteria[0], name) for decision in (edited, opened, merged)] == [SAMPLES[name]] * 3
