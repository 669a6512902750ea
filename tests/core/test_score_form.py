"""Facts stay the matrix's and scores stay each person's, from the form to the ranking."""

import io
import json
import re
import zipfile
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from core import ReadError, SteadyrankError, compare, compare_people, export, load_analysis
from core.cli import main
from core.decision import (
    as_facts,
    input_notices,
    nearest_name,
    open_saved,
    prepare,
    saved_document,
    score_ranges,
    unmatched_names,
    with_completed_parts,
    with_match,
    with_matrix_as_person,
    with_scored_criteria,
)
from core.decision import committee_edits as edits
from core.reading import NamedFile, read_for_scoring, with_person_files
from core.writing import score_form
from tests.committees import filled_form
from tests.core.reading.tables import content, stated
from tests.support import HOSTILE, ROOT

FACTS = "Supplier,Fee (cost),Look,Drive,Notes / Ash,1200,,, / Elm,900,,, / Corvo,1500,,,"
SCORES = {"Ann": [[5, 4], [7, 8], [3, 6]], "Bo": [[6, 5], [8, 7], [2, 7]], "Cy": [[4, 3], [9, 9], [4, 5]]}
MEANS = [[1200, 5, 4], [900, 8, 8], [1500, 3, 6]]


@pytest.fixture(scope="module")
def facts():
    return read_for_scoring(content(FACTS))


@pytest.fixture(scope="module")
def form(facts):
    return score_form(facts)


def joined(decision, *files):
    named = [file if isinstance(file, NamedFile) else NamedFile("score-form.xlsx", file) for file in files]
    return edits.with_completed_weights_in_use(decision, with_completed_parts(with_person_files(decision, named)))


def everyone(form):
    return [filled_form(form, name, scores) for name, scores in SCORES.items()]


def names(decision):
    return [person.name for person in decision.people]


def table(name, rows, fees=None):
    """A person's own table, which repeats the fees if it is given any."""
    lines = [["Supplier", *(["Fee (cost)"] if fees else []), "Look", "Drive"]]
    for i, (row, scores) in enumerate(zip(rows, SCORES[name], strict=True)):
        lines.append([row, *([fees[i]] if fees else []), *scores])
    return NamedFile(f"{name}.csv", content(" / ".join(",".join(map(str, line)) for line in lines)))


def test_the_form_shows_the_facts_and_checks_the_empty_cells(form):
    sheet = openpyxl.load_workbook(io.BytesIO(form))["Scores"]
    rows = list(sheet.values)
    assert rows[6] == ("Alternative", "Fee (cost)", "Look", "Drive", "Comments")
    assert rows[7][1:3] == ("Fact, lower is better", "Score from 1 to 10, higher is better")
    assert rows[8] == ("Ash", 1200, None, None, None)
    checks = {str(one.sqref): (one.type, one.formula1, one.formula2) for one in sheet.data_validations.dataValidation}
    assert checks == {
        "C9:C11": ("decimal", "1.0", "10.0"),
        "D9:D11": ("decimal", "1.0", "10.0"),
        "B13:D13": ("decimal", "0", None),
    }


def test_three_forms_make_three_people_and_the_fees_stay_facts(facts, form):
    decision = joined(facts, *everyone(form))
    assert (names(decision), prepare(decision).problem.values.tolist()) == (["Ann", "Bo", "Cy"], MEANS)
    assert input_notices(prepare(decision)) == list(facts.notices)
    for _ in SCORES:
        decision = edits.without_person(decision, 0)
    assert [decision.originals.cells(key) for key in "BC"] == [[1200, 900, 1500], [None] * 3]


@pytest.mark.parametrize("fees", [None, [1200, 900, 1500]])
def test_peoples_own_tables_leave_the_facts_alone_too(fees):
    files = [table(name, ["Ash", "Elm", "Corvo"], fees) for name in SCORES]
    text = "Supplier,Fee (cost) / Ash,1200 / Elm,900 / Corvo,1500"
    for decision in (joined(stated(text), *files), stated(text, person=files), stated(FACTS, person=files)):
        assert (names(decision), prepare(decision).problem.values.tolist()) == (["Ann", "Bo", "Cy"], MEANS)
        assert decision.originals.cells("B") == [1200, 900, 1500]


def test_a_file_of_ones_own_scores_is_a_person_but_its_facts_are_not():
    text = "Supplier,Fee,Look,Drive / Ash,1200,5,4 / Elm,900,7,8 / Corvo,1500,3,6"
    decision = stated(text, person=[table(name, ["Ash", "Elm", "Corvo"]) for name in ("Bo", "Cy")])
    assert (names(decision), prepare(decision).problem.values.tolist()) == (["Person 1", "Bo", "Cy"], MEANS)
    assert edits.without_person(decision, 0).originals.cells("B") == [1200, 900, 1500]


def test_a_fact_that_one_person_alone_gave_outlasts_them():
    decision = stated("Assessor,Van,Fee,Look / Ann,Ash,9,1 / Ann,Elm,8,2 / Bo,Ash,,3 / Bo,Elm,,4")
    assert prepare(edits.without_person(decision, 0)).problem.values.tolist() == [[9, 3], [8, 4]]


def test_the_chair_says_whose_values_hold():
    matrix = stated("Van,Fee,Look / Ash,10,2 / Elm,20,4")
    decision = joined(matrix, NamedFile("Ann.csv", content("Van,Fee,Look / Ash,10,6 / Elm,20,8")))
    (caution,) = (one for one in input_notices(prepare(decision)) if one.severity == "caution")
    assert (caution.code, caution.criteria, names(decision)) == ("overruled-cells", ("Look",), ["Ann"])
    for settled, looks in (
        (as_facts(decision, ["C"]), [2, 4]),
        (with_matrix_as_person(decision, "Chair", ["C"]), [4, 6]),
    ):
        assert (prepare(settled).problem.values[:, 1].tolist(), compare(prepare(settled)).cautions[1:]) == (looks, ())


def test_a_misspelt_name_waits_and_is_offered_as_a_match(facts, form):
    ann, bo, _ = everyone(form)
    cy = filled_form(form, "Cy", SCORES["Cy"], A11="Corvo Ltd", E11="Slow to answer")
    decision = joined(facts, ann, bo, cy)
    decision = open_saved(json.dumps(saved_document(decision, None)))
    (unmatched,) = unmatched_names(decision)
    assert (unmatched.name, unmatched.choices[unmatched.suggestion]) == ("Corvo Ltd", "Corvo")
    assert any("“Cy” gave “Corvo Ltd”, which may be “Corvo”" in one for one in compare(prepare(decision)).cautions)
    # An edit of that person's table does not lose the row that waits.
    decision = edits.with_person_scores(decision, 2, edits.table_with_facts(decision, decision.people[2]))
    matched = with_match(decision, unmatched, unmatched.suggestion)
    assert (prepare(matched).problem.values.tolist(), list(unmatched_names(matched))) == (MEANS, [])
    assert "Slow to answer" in export(prepare(matched), "html").decode()
    assert with_match(decision, unmatched, "+new").originals.names == ("Ash", "Elm", "Corvo", "Corvo Ltd")


def test_a_misspelt_criterion_is_offered_too(facts, form):
    decision = joined(facts, filled_form(form, "Ann", SCORES["Ann"], C7="Looks", B13=1, C13=2, D13=1))
    (unmatched,) = unmatched_names(decision)
    matched = with_completed_parts(with_match(decision, unmatched, unmatched.suggestion))
    problem = prepare(matched).problem
    assert (problem.criteria, problem.weights) == (("Fee (cost)", "Look", "Drive"), (0.25, 0.5, 0.25))


@pytest.mark.parametrize(
    ("name", "other", "is_near"),
    [
        *((name, "Corvo", True) for name in ("Corvo Ltd", "Corov", "Korvo", "Corvo.")),
        ("Team A", "Team B", False),
        ("Proposal 1", "Proposal 11", False),
        ("North", "South", False),
        ("Ash", "Oak", False),
    ],
)
def test_which_names_nearly_match(name, other, is_near):
    assert (nearest_name(name, {"key": other}) == "key") == is_near


def saved_at(form, time):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(form)) as source, zipfile.ZipFile(output, "w") as copy:
        for part in source.namelist():
            copy.writestr(part, re.sub(rb"(<dcterms:modified[^>]*>)[^<]+", rb"\g<1>" + time, source.read(part)))
    return output.getvalue()


def test_a_newer_form_replaces_the_older_whatever_their_order(facts, form):
    older = saved_at(filled_form(form, "Ann", SCORES["Ann"]), b"2026-03-01T10:00:00Z")
    newer = saved_at(filled_form(form, "ann", SCORES["Bo"]), b"2026-03-02T10:00:00Z")
    counted_twice = edits.with_person(joined(facts, older), 0, weight=2.0)
    for decision in (joined(facts, older, newer), joined(facts, newer, older), joined(counted_twice, newer)):
        assert (names(decision), prepare(decision).problem.values[:, 1:].tolist()) == (["Ann"], SCORES["Bo"])
    assert decision.people[0].weight == 2


def test_forms_without_a_name_replace_nobody(facts, form):
    decision = joined(joined(facts, filled_form(form, None, SCORES["Ann"])), filled_form(form, None, SCORES["Bo"]))
    assert names(decision) == ["score-form", "score-form (2)"]


def test_weights_and_pairs_on_the_form(facts, form):
    pairs = {"Pairs!C5": "Look", "Pairs!D5": 4, "Pairs!D6": 1}
    ann = filled_form(form, "Ann", SCORES["Ann"], **pairs)
    bo = filled_form(form, "Bo", SCORES["Bo"], **pairs | {"Pairs!D5": 1})
    assert prepare(joined(facts, ann, bo)).problem.weights == pytest.approx((0.25, 0.5, 0.25))
    cy = filled_form(form, "Cy", SCORES["Cy"], B13=30, C13=0, D13=30)
    expected = [(1 / 6 + 1 / 2) / 2, (4 / 6 + 0) / 2, (1 / 6 + 1 / 2) / 2]
    for decision in (joined(facts, ann, cy), joined(joined(facts, ann), cy)):
        assert prepare(decision).problem.weights == pytest.approx(expected)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"C9": 55}, "“Ann” gives “Ash” on “Look” is “55”, which is off the scale from 1 to 10"),
        ({"C9": "fine"}, "“Ann” gives “Ash” on “Look” is “fine”, which cannot be read"),
        ({"A9": None}, "Row 9 of the score form has no alternative's name"),
        ({"A13": "Weights"}, "lost its label “Your weights”"),
        ({"B13": "a lot"}, "The weight in B13 cannot be “a lot”"),
        ({"Pairs!D5": 3}, "In row 5 of the sheet “Pairs”, say whether “Fee (cost)” or “Look” matters more"),
    ],
)
def test_a_slip_on_a_form_is_named(facts, form, cells, message):
    with pytest.raises(SteadyrankError, match=re.escape(message)):
        prepare(joined(facts, filled_form(form, "Bo", SCORES["Bo"]), filled_form(form, "Ann", SCORES["Ann"], **cells)))


def test_an_empty_form_is_refused(facts, form):
    with pytest.raises(ReadError, match="Nothing is filled in"):
        joined(facts, form)


def test_names_stay_text_on_the_form():
    decision = stated("n,x / a,1 / b,2")
    decision = with_scored_criteria(decision, HOSTILE[:2], scale=(0.0, 5.0))
    decision = replace(decision, originals=replace(decision.originals, names=tuple(HOSTILE[4:6])), title=HOSTILE[0])
    form = score_form(decision)
    cells = [cell for sheet in openpyxl.load_workbook(io.BytesIO(form)) for row in sheet for cell in row]
    assert "f" not in {cell.data_type for cell in cells}
    assert prepare(joined(decision, filled_form(form, "Ann", [[0, 1], [2, 3]]))).problem.values.tolist() == [
        [1, 0, 1],
        [2, 2, 3],
    ]


def test_what_people_repeat_is_a_fact_on_the_next_form():
    decision = read_for_scoring(ROOT / "data" / "tender.csv")
    assert [one.name for one in decision.criteria if one.key in score_ranges(decision)] == [
        "Technical fit",
        "Support",
        "Track record",
    ]


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        (FACTS, None),
        (f"{FACTS} / Weight,2,1,1, / Lower bound,,0,0, / Upper bound,,9,9,", [0.5, 0.25, 0.25]),
        ("Supplier,Look,Drive / Ash,, / Elm,, / Corvo,,", None),
    ],
)
def test_the_command_line_from_facts_to_ranking(tmp_path, monkeypatch, capsys, text, weights):
    monkeypatch.chdir(tmp_path)
    Path("facts.csv").write_bytes(content(text))
    assert main(["rank", "facts.csv", "--form", "form.xlsx", "--bounds", "Look=1:9"]) == 0
    assert "asks for scores on “Look” from 1 to 9 and “Drive” from" in capsys.readouterr().out
    for name, form in zip(SCORES, everyone(Path("form.xlsx").read_bytes()), strict=True):
        Path(f"{name}.xlsx").write_bytes(form)
    for first in ("facts.csv --person Ann.xlsx", "Ann.xlsx"):
        assert main(f"rank {first} --person Bo.xlsx --person Cy.xlsx --format json --output saved.json".split()) == 0
        printed, analysis = json.loads(capsys.readouterr().out), load_analysis("saved.json")
        assert [person["name"] for person in printed["people"]] == ["Ann", "Bo", "Cy"]
        assert analysis.problem.values[:, -2:].tolist() == [row[1:] for row in MEANS]
        assert compare_people(analysis).ranking.winners == ("Elm",)
        if weights and first.startswith("facts"):
            assert [one["weight"] for one in printed["criteria"]] == weights
