"""LibreOffice recalculates the Model sheet to the library's results, as it is written and after changes."""

import io
import re
from dataclasses import replace
from itertools import product

import numpy as np
import openpyxl
import pytest

from core import compare, example, export, read_matrix, with_preferences
from core.decision import prepare
from core.writing.model_scope import MAX_MODEL_CRITERIA, MAX_MODEL_ROWS
from tests import oracle
from tests.committees import committee, random_people
from tests.libreoffice import edited, model_alone, recalculated
from tests.support import analysis_of, hostile_analysis

#: A price, a rating, a 0/1 column, a year, a column with negative values, and a constant.
ORIGINALS = [
    [1200, 7.5, 1, 2019, -4, 3],
    [950, 6.0, 0, 2021, 2.5, 3],
    [1420, 9.1, 1, 2024, 0, 3],
    [1010, 6.8, 0, 2022, -1.5, 3],
]
CANDIDATES = [[890, 8.2, 0, 2020, -7, 4], [3000, 1, 1, 2025, 9, 3]]
WEIGHTS = {"entropy": None, "equal": [1] * 6, "given": [5, 3, 0, 1, 2, 4]}
GRID = list(product(("monotone", "published"), WEIGHTS, ("none", "expanded", "anchored", "locked")))
#: Everything that the formulas call. All of it is in Excel 2007.
FUNCTIONS = "ABS AND COLUMNS COUNT IF ISNUMBER LN MAX MIN ROUND ROWS SUM SUMPRODUCT"


def switched(analysis, *active):
    candidates = (replace(one, active=is_on) for one, is_on in zip(analysis.candidates, active, strict=True))
    return replace(analysis, candidates=tuple(candidates))


def offers(originals=ORIGINALS, **options):
    """The second original is removed, and the second candidate is switched off."""
    options = {"cost": ["c1"], "given": WEIGHTS["given"], "bounds": {"c2": (0, 10)}, "level": 5} | options
    return switched(analysis_of(originals, CANDIDATES, **options), True, False).removing("a2")


def with_value(rows, i, j, value):
    rows = [list(row) for row in rows]
    rows[i][j] = value
    return rows


def with_ideals(originals=ORIGINALS, ideal=7.15, **options):
    bounds = {"c2": (5, None), "c4": (2022, 2030)}
    return with_preferences(
        offers(originals, bounds=bounds, **options), ideal={"c2": ideal, "c4": (2020, 2021), "c5": 0}
    )


def with_blank():
    decision = committee([], shared=[[1, 5], [2, None], [4, 3], [3, 9]])
    return prepare(replace(decision, originals=replace(decision.originals, blanks="median")))


TENTHS = np.arange(1, 9) / 10
CYCLE = [np.roll([2019.5, 2003, 2031.25], shift) for shift in range(3)]
CASES = {
    **{key: offers(variant=key[0], weights=key[1], guard=key[2]) for key in GRID},
    **{name: example(name) for name in ("energy_storage", "flats", "e_bikes", "tender")},
    "hostile names": hostile_analysis(),
    "other parameters": offers(exponent=0.4, theta=1.3),
    "blend": offers(blend=0.3, variant="monotone"),
    "blend of entropy alone": offers(blend=0),
    "high level": offers(level=350, weights="entropy"),
    "ideals": with_ideals(weights="entropy"),
    "ideals, no guard": with_ideals(guard="none", variant="monotone"),
    "equally far from an ideal": with_preferences(analysis_of([[7.2], [6.8], [9]], exponent=0.1), ideal={"c1": 7}),
    "bounds within an ideal": with_preferences(offers(bounds={"c2": (7, 8)}), ideal={"c2": (6.5, 8.5)}),
    "must-have": with_preferences(offers(), require={"c1": (None, 1300)}),
    "order": with_preferences(offers(), order=[1, 2, 2, 4, 5, 6]),
    "pairs": with_preferences(analysis_of([[1, 2], [2, 1]]), pairs={("c1", "c2"): 3}),
    "groups": with_preferences(
        analysis_of([[1, 2], [2, 1]]), groups={"A": ["c1"], "B": ["c2"]}, group_weights={"A": 1, "B": 2}
    ),
    "committee": prepare(committee(*random_people(1), candidates=1)),
    "blank": with_blank(),
    "values on the virtual rows": analysis_of(np.c_[TENTHS, TENTHS[::-1] * 3, TENTHS - 0.3], exponent=0.05),
    "one value rounded in two ways": analysis_of([[0.1 + 0.2, 1], [0.3, 1], [0.7, 0]], exponent=0.05, guard="none"),
    "ties by rounding": analysis_of([*CYCLE, [2003, 2003, 2003]], variant="monotone"),
    "copies": analysis_of([[1, 2], [3, 4], [3, 4], [0, 0]]),
    "nothing varies": analysis_of([[0, 5], [0, 5]]),
    "nothing with weight varies": analysis_of([[1, 5], [2, 5]], given=[0, 1]),
    "constant within stated bounds": analysis_of([[1, 5], [2, 5]], bounds={"c2": (0, 9)}),
    "one is left": analysis_of([[1, 2], [2, 1]], guard="none").removing("a1"),
    "extreme sizes": analysis_of([[1e-200, 3e250, -1e9], [4e-200, 1e250, -2e9], [2e-200, 2.5e250, -7e9]]),
    "nearly constant": analysis_of([[1000000.01, 3], [1000000.09, 1], [1000000.04, 2]], guard="none"),
    "wide": analysis_of(np.random.default_rng(0).normal(size=(5, MAX_MODEL_CRITERIA))),
}
READ_BACK = ["ideals", "tender", "copies"]
#: The case to change, the new number by the label of its row and its column's letter, and the same as an analysis.
CHANGES = {
    **{
        key: (
            key,
            {("a3", "F"): 700},
            offers(with_value(ORIGINALS, 2, 0, 700), variant=key[0], weights=key[1], guard=key[2]),
        )
        for key in GRID
    },
    "a constant starts to vary, below 0": (
        ("published", "entropy", "expanded"),
        {("a1", "K"): -2},
        offers(with_value(ORIGINALS, 0, 5, -2), weights="entropy"),
    ),
    **{
        f"switches, {guard}": (
            ("monotone", "entropy", guard),
            {("a2", "E"): 1, ("a4", "E"): 0, ("new1", "E"): 0, ("new2", "E"): 1},
            replace(switched(offers(variant="monotone", weights="entropy", guard=guard), False, True), removed=("a4",)),
        )
        for guard in ("none", "expanded", "locked")
    },
    "statements and settings": (
        "blend",
        {
            ("Direction", "I"): -1,
            ("Own weight", "H"): 6,
            ("Stated lower bound", "G"): None,
            ("Stated upper bound", "F"): 2000,
            ("Exponent", "B"): 0.6,
            ("Loss factor", "B"): 3,
            ("Blend", "B"): 0.8,
        },
        offers(
            cost=["c1", "c4"],
            given=[5, 3, 6, 1, 2, 4],
            bounds={"c1": (None, 2000), "c2": (None, 10)},
            exponent=0.6,
            theta=3,
            blend=0.8,
            variant="monotone",
        ),
    ),
    "an ideal": (
        "ideals",
        {("a1", "G"): 9.9, ("Ideal, from", "G"): 6.5},
        with_ideals(with_value(ORIGINALS, 0, 1, 9.9), (6.5, 7.15), weights="entropy"),
    ),
}
#: Changes that stand for no analysis.
FAULTS = {
    "blank": ("copies", {("a1", "F"): None}),
    **{
        case: (case, {("Rounding", "B"): 0}) for case in ("values on the virtual rows", "one value rounded in two ways")
    },
}


def book_of(content, **options):
    return openpyxl.load_workbook(io.BytesIO(content), **options)


def named(book, name):
    [(sheet, cells)] = book.defined_names[name].destinations
    return book[sheet][cells]


def text_of(sheet):
    return " ".join(cell for row in sheet.values for cell in row if isinstance(cell, str))


def cells_of(sheet):
    return {cell.coordinate: cell.value for row in sheet.rows for cell in row if cell.value is not None}


def addresses(content, numbers):
    labels = [cell.value for cell in book_of(content)["Model"]["A"]]
    return {f"{column}{labels.index(label) + 1}": number for (label, column), number in numbers.items()}


def results_of(book):
    """The rank, points and score of each alternative that is ranked."""
    rows = (book["Model"][cell.row][:4] for (cell,) in named(book, "model_scores"))
    return {name.value: [cell.value for cell in cells] for name, *cells in rows if cells[0].value != "out"}


def assert_library_results(book, analysis):
    table, found = compare(analysis).after.table, results_of(book)
    assert set(found) == set(table.index)
    ranks, points, scores = zip(*(found[name] for name in table.index), strict=True)
    assert list(ranks) == table["rank"].tolist()
    assert scores == pytest.approx(table["score"].tolist(), rel=1e-10, abs=1e-12)
    assert [np.nan if one == "none" else one for one in points] == pytest.approx(
        table["points"].tolist(), abs=1e-8, nan_ok=True
    )


@pytest.fixture(scope="module")
def written():
    return {key: model_alone(export(analysis, "xlsx")) for key, analysis in CASES.items()}


@pytest.fixture(scope="module")
def saved(written, tmp_path_factory):
    """Every workbook after LibreOffice has worked it out from nothing but its typed cells."""
    contents = {("as written", key): edited(content, {}) for key, content in written.items()}
    for key, (case, numbers, *_) in (CHANGES | FAULTS).items():
        contents["changed", key] = edited(written[case], addresses(written[case], numbers))
    contents |= {("whole", key): export(CASES[key], "xlsx") for key in READ_BACK}
    return recalculated(contents, tmp_path_factory.mktemp("workbooks"))


@pytest.mark.parametrize("case", CASES, ids=str)
def test_recalculating_gives_the_librarys_results_and_every_stored_value(case, written, saved):
    book = book_of(saved["as written", case], data_only=True)
    assert_library_results(book, CASES[case])
    assert "equal those that Steadyrank worked out" in text_of(book["Model"])
    stored = cells_of(book_of(written[case], data_only=True)["Model"])
    assert cells_of(book["Model"]) == {
        address: value if isinstance(value, str) else pytest.approx(value, rel=1e-9, abs=1e-12)
        for address, value in stored.items()
    }


@pytest.mark.parametrize("change", CHANGES, ids=str)
def test_the_ranking_follows_a_change(change, saved):
    book = book_of(saved["changed", change], data_only=True)
    assert_library_results(book, CHANGES[change][2])
    assert "now differ" in text_of(book["Model"])


@pytest.mark.parametrize(("variant", "weights", "guard"), GRID)
def test_the_formulas_agree_with_plain_loops(variant, weights, guard, saved):
    originals = with_value(ORIGINALS, 2, 0, 700)
    present = [originals[0], *originals[2:], CANDIDATES[0]]
    expected = oracle.scores(present, originals, variant, guard, 5, [0], WEIGHTS[weights], {1: (0, 10)})
    book = book_of(saved["changed", (variant, weights, guard)], data_only=True)
    first, removed, *others, off = (cell.value for (cell,) in named(book, "model_scores"))
    assert (removed, off) == ("out", "out")
    # The plain entropy of the years loses half its digits.
    assert [first, *others] == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("case", ["values on the virtual rows", "one value rounded in two ways"])
def test_rounding_errors_would_move_the_scores_if_they_were_not_allowed_for(case, saved):
    assert "now differ" in text_of(book_of(saved["changed", case], data_only=True)["Model"])


def test_a_blank_value_is_pointed_out(saved):
    assert "A value is blank" in text_of(book_of(saved["changed", "blank"], data_only=True)["Model"])


@pytest.mark.parametrize("case", READ_BACK)
def test_the_whole_workbook_reads_back_with_no_caution_also_after_libreoffice_has_saved_it(case, saved):
    problem = CASES[case].problem
    for content in export(CASES[case], "xlsx"), saved["whole", case]:
        reading = read_matrix(content)
        assert (reading.problem.alternatives, reading.problem.bounds) == (problem.alternatives, problem.bounds)
        assert reading.problem.values == pytest.approx(problem.values, rel=1e-14)
        assert not [notice for notice in reading.notices if notice.notice.severity == "caution"]


def test_the_input_is_the_originals_and_then_all_candidates_in_their_own_values(written):
    for case in GRID[0], "ideals":
        cells = named(book_of(written[case]), "input_values")
        assert [[cell.value for cell in row] for row in cells] == [*ORIGINALS, *CANDIDATES]


def test_formulas_suit_excel_2016(written):
    used = set()
    for case in "hostile names", "ideals", "blend", GRID[4]:
        for cell in (cell for row in book_of(written[case])["Model"].rows for cell in row if cell.data_type == "f"):
            is_array = not isinstance(cell.value, str)
            formula = cell.value.text if is_array else cell.value
            used |= set(re.findall(r"([A-Z][A-Z.\d]*)\(", formula))
            assert all(len(text) <= 255 for text in re.findall(r'"([^"]*)"', formula))
            # Excel 2016 gives IF a single cell of a range, unless the formula is an array formula.
            assert is_array or not re.search(r"IF\([$A-Z\d]+:", formula)
    assert sorted(used) == FUNCTIONS.split()


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ("order", "Derived from the order of importance"),
        ("pairs", "Derived from the pairwise judgements"),
        ("groups", "Derived from the groups' weights"),
        ("committee", "Derived from the people's weights"),
        ("committee", "a value is their mean"),
        ("committee", "A word is entered as"),
        ("committee", "A range is entered as its mean"),
        ("blank", "any value that was filled in"),
        ("must-have", "not checked against the must-haves"),
    ],
)
def test_the_sheet_says_what_it_takes_as_given(case, words, written):
    assert words in text_of(book_of(written[case])["Model"])
    assert words not in text_of(book_of(written["blend"])["Model"])


@pytest.mark.parametrize(
    ("analysis", "reason"),
    [
        (offers(method="topsis"), "this analysis uses TOPSIS"),
        (offers(variant="appendix"), "this analysis uses appendix"),
        (offers(weights="critic"), "this analysis uses CRITIC"),
        (offers(guard="limit"), "infinitely many"),
        (offers(level=MAX_MODEL_ROWS - 5), f"this analysis has {MAX_MODEL_ROWS + 1}"),
        (analysis_of(np.eye(2, MAX_MODEL_CRITERIA + 1)), f"{MAX_MODEL_CRITERIA} criteria at most"),
    ],
)
def test_the_summary_says_why_there_is_no_model(analysis, reason):
    book = book_of(export(analysis, "xlsx"))
    assert "Model" not in book.sheetnames
    assert not book.defined_names
    assert reason in text_of(book["Summary"])
