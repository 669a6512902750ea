"""Typing and pasting, from the edit that a grid sends to the decision."""

from dataclasses import replace

import pytest

from core import SteadyrankError, read_matrix
from core.decision import (
    Analysis,
    Criterion,
    Table,
    ValueRange,
    blank_decision,
    decision_of,
    prepare,
    with_completed_parts,
    with_criteria,
)
from core.model import Settings
from core.reading import (
    NAME_COLUMN,
    SWITCH_COLUMN,
    GridEdit,
    Paste,
    cell_as_typed,
    cell_marks,
    criteria_with_edit,
    is_candidates_table,
    matrix_paste,
    table_with_edit,
    typed_cell,
)

FLATS = decision_of(Analysis(read_matrix(b"Flat,Light,Area\nLoft,900,60\nBarn,1500,62\n").problem))
LIGHT, AREA = (criterion.key for criterion in FLATS.criteria)
LOFT, BARN = FLATS.originals.keys
HEADS = [":name", ":direction", ":weight"]


def edited(decision, edit):
    decision = with_criteria(decision, criteria_with_edit(decision.criteria, edit))
    table = table_with_edit(decision.originals, decision.criteria, edit, can_grow=True)
    return with_completed_parts(replace(decision, originals=table))


def pasted(decision, text, row, column):
    """The decision after a paste at a row's index or head key, or None if the text is a table of its own."""
    rows = [*HEADS, *decision.originals.keys, *(f"+row{number}" for number in range(9))]
    rows = rows[rows.index(row) if row in HEADS else len(HEADS) + row :]
    columns = [NAME_COLUMN, *(one.key for one in decision.criteria), *(f"+{number}" for number in range(1_001))][
        column:
    ]
    laid = {
        (row_key, column_key): cell
        for row_key, line in zip(rows, text.splitlines(), strict=False)
        for column_key, cell in zip(columns, line.split("\t"), strict=False)
    }
    edit = matrix_paste(decision, Paste(text, rows[0], columns[0]), GridEdit(laid))
    return edit and edited(decision, edit)


def columns_of(decision):
    return [decision.originals.cells(criterion.key) for criterion in decision.criteria]


def heads_of(decision):
    return [(one.name, one.direction, one.weight) for one in decision.criteria]


def test_rows_and_columns_are_added_by_typing_and_inserted_and_deleted_by_their_keys():
    cells = {("+hut", NAME_COLUMN): " Hut\x00", ("+hut", LIGHT): "1,5", (LOFT, "+new"): "7 to 9"}
    edit = GridEdit(cells, {"+first": 0}, (BARN,), (AREA,))
    changed = edited(edited(FLATS, edit), edit)
    assert changed.originals.names == ("", "Loft", "Hut")
    assert [criterion.name for criterion in changed.criteria] == ["Light", "Criterion 2"]
    assert columns_of(changed) == [[None, 900, 1.5], [None, ValueRange(7, 9), None]]


def test_a_table_of_fixed_rows_passes_over_one_that_has_gone():
    edit = GridEdit({("+gone", LIGHT): "1", (BARN, LIGHT): "2"})
    assert table_with_edit(FLATS.originals, FLATS.criteria, edit, can_grow=False).cells(LIGHT) == [900, 2]


def test_a_switch_changes_only_its_own_row():
    table = replace(FLATS.originals, off=(LOFT,))
    for row, text, off in ((BARN, "no", (LOFT, BARN)), (LOFT, "yes", ())):
        assert table_with_edit(table, FLATS.criteria, GridEdit({(row, SWITCH_COLUMN): text}), can_grow=True).off == off


@pytest.mark.parametrize("row", [0, ":name"])
def test_values_under_headings_widen_the_matrix(row):
    problem = prepare(pasted(FLATS, "Floor\tSun\r\n61\t1,5\r\n63\t40%\r\n", row, 2)).problem
    assert problem.criteria == ("Light", "Floor", "Sun")
    assert problem.values.tolist() == [[900, 61, 1.5], [1500, 63, 0.4]]


def test_one_column_with_its_heading_and_decimal_commas_is_no_csv_file():
    changed = pasted(FLATS, "Rent, net\n1,5\n2,5", 0, 3)
    assert (changed.criteria[2].name, columns_of(changed)[2]) == ("Rent, net", [1.5, 2.5])


def test_a_known_word_or_a_name_above_a_number_is_no_heading():
    worded = replace(FLATS, criteria=(replace(FLATS.criteria[0], words={"Good": 7.0}), FLATS.criteria[1]))
    assert columns_of(pasted(worded, "good\n5", 0, 1))[0] == ["good", 5]
    assert pasted(FLATS, "Corsa\n2008", 0, 0).originals.names == ("Corsa", "2008")


def test_rows_beyond_the_last_wait_for_their_names_under_the_keys_that_the_browser_gave():
    changed = pasted(FLATS, "1\t2\t3\n4\t5\t6\n", 1, 1)
    assert columns_of(changed) == [[900, 1, 4], [60, 2, 5], [None, 3, 6]]
    assert (changed.originals.keys[-1], changed.criteria[-1].key) == ("+row0", "+0")
    assert prepare(changed).problem.values.tolist() == [[900, 60], [1, 2]]


@pytest.mark.parametrize(
    ("decision", "text", "row", "column"),
    [
        (FLATS, "Van\tLoad\nAsh\t5\n", 0, 1),
        (FLATS, "Van\tLoad\nAsh\t5\n", ":name", 0),
        (FLATS, "Van,Load\nAsh,5\nElm,6", 1, 1),
        (FLATS, "Hut\t500\t41\t3\nMill\t1,5\t70\t4\n", 0, 0),
        (blank_decision(Settings()), "1\t2\t3\t4\n" * 4, 0, 1),
    ],
)
def test_a_whole_table_is_a_matrix_of_its_own(decision, text, row, column):
    assert pasted(decision, text, row, column) is None


def test_a_paste_too_long_for_the_browser_to_lay_is_read_as_a_file():
    paste = Paste("1\t2", LOFT, LIGHT, is_laid=False)
    assert matrix_paste(FLATS, paste, GridEdit()) is None
    assert is_candidates_table(FLATS, paste)


def test_wider_rows_below_a_matrix_are_added_to_it():
    changed = pasted(FLATS, "Hut\t500\t41\t3\nMill\t1,5\t70\t4\n", 2, 0)
    assert changed.originals.names == ("Loft", "Barn", "Hut", "Mill")
    assert columns_of(changed) == [[900, 1500, 500, 1.5], [60, 62, 41, 70], [None, None, 3, 4]]


def test_a_paste_cannot_make_a_matrix_that_would_not_open_again():
    with pytest.raises(SteadyrankError, match="1,001 criteria"):
        pasted(FLATS, "\t".join("1" * 1_001), 0, 1)


@pytest.mark.parametrize(
    "text",
    [
        "Rent\tSize\nmin\thigher\n1,5\t2",
        "Rent\tmin\t1,5\nSize\tbenefit\t2",
        "Name\tType\tWeight\tLower bound\tUpper bound\nRent\tmin\t1,5\nSize\tmax\t2\n",
    ],
)
def test_criteria_are_pasted_into_the_head_across_or_down(text):
    changed = pasted(FLATS, text, ":name", 1)
    assert heads_of(changed) == [("Rent", "cost", 1.5), ("Size", "benefit", 2)]
    assert changed.settings.weights == "given"
    assert columns_of(changed) == columns_of(FLATS)


def test_a_column_of_names_or_weights_runs_along_its_row():
    changed = pasted(pasted(FLATS, "Rent\nSize\nSun", ":name", 1), "3\n2\n1", ":weight", 1)
    assert [(name, weight) for name, _, weight in heads_of(changed)] == [("Rent", 3), ("Size", 2), ("Sun", 1)]


@pytest.mark.parametrize(
    ("text", "row", "cause"),
    [
        ("cheap\nmax", ":direction", "direction of “Light” cannot be “cheap”"),
        ("Rent\tmin\t1\t2\t3\t4\nSize\tmax", ":name", "more than a name"),
    ],
)
def test_pasted_criteria_that_cannot_be_read_are_named(text, row, cause):
    with pytest.raises(SteadyrankError, match=cause):
        pasted(FLATS, text, row, 1)


@pytest.mark.parametrize(
    ("text", "column", "is_table"),
    [
        ("Hut\t500\t41\nMill\t1\t2", NAME_COLUMN, False),
        ("yes\tHut\t500\t41", SWITCH_COLUMN, False),
        ("Flat\tArea\tLight\nHut\t41\t500", NAME_COLUMN, True),
        ("Area\tLight\n41\t500", LIGHT, True),
        ("Hut\t500\t41\t3", NAME_COLUMN, True),
    ],
)
def test_candidates_with_headings_or_more_columns_are_read_as_a_file(text, column, is_table):
    assert is_candidates_table(FLATS, Paste(text, "+new", column)) == is_table


@pytest.mark.parametrize(
    ("typed", "offered"), [("47000-49000", "47000 to 49000"), ("1,5 – 2,5", "1,5 to 2,5"), ("-5--2", "-5 to -2")]
)
def test_a_range_with_a_dash_is_not_guessed_but_its_spelling_is_offered(typed, offered):
    cell = typed_cell(typed, Criterion("", ""))
    assert (cell.text, cell.blank) == (typed, False)
    assert f"“{offered}”" in cell.cause
    assert isinstance(typed_cell(offered, Criterion("", "")), ValueRange)


@pytest.mark.parametrize("typed", ["9-7", "2024-05-06", "so-so"])
def test_other_dashes_are_left_as_words(typed):
    assert typed_cell(typed, Criterion("", "")) == typed


@pytest.mark.parametrize(
    ("stated", "best", "worst"),
    [({}, "good", "1"), ({"direction": "cost"}, "1", "good"), ({"ideal": (4, 4)}, "2 to 6", "good")],
)
def test_the_best_and_the_worst_follow_the_direction_or_the_ideal(stated, best, worst):
    criterion = Criterion("c", "Size", words={"Good": 9.0}, **stated)
    typed = ["1", "2 to 6", "good", "9o0", "n/a", ""]
    edit = GridEdit({(f"+{index}", "c"): text for index, text in enumerate(typed)})
    table = table_with_edit(Table(), [criterion], edit, can_grow=True)
    assert list(map(cell_as_typed, table.cells("c"))) == typed
    assert cell_marks(table, criterion, typed) == {best: "best", worst: "worst", "9o0": "unreadable"}


def test_a_column_of_like_values_has_no_best():
    table = FLATS.originals.with_cells({(LOFT, LIGHT): 1500.0})
    assert cell_marks(table, FLATS.criteria[0], ["1500", "1500"]) == {}
