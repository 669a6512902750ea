"""The workbook's first sheet, and which sheets follow it."""

import io
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

from core import Analysis, Problem, example, export
from tests.support import analysis_of


def book_of(analysis):
    return openpyxl.load_workbook(io.BytesIO(export(analysis, "xlsx")))


def texts_of(analysis):
    return [cell.value for cell in book_of(analysis)["Summary"]["A"] if isinstance(cell.value, str)]


def charted(sheet):
    """The cells that the chart draws, and the copy of them that it stores."""
    [chart] = sheet._charts
    [series] = chart.series
    names, points = series.cat.strRef, series.val.numRef
    cells = [[cell.value for (cell,) in sheet[source.f.partition("!")[2]]] for source in (names, points)]
    return cells, [[one.v for one in names.strCache.pt], [float(one.v) for one in points.numCache.pt]]


def test_the_final_ranking_is_listed_and_charted_in_points():
    # With a linear score, and losses that count as gains do, points are the place within the range.
    analysis = analysis_of([[2], [10], [0]], [[7]], variant="monotone", exponent=1, theta=1)
    sheet = book_of(analysis)["Summary"]
    rows = [row[:4] for row in sheet.values if row[1]]
    assert rows == [
        ("Rank", "Alternative", "Points", "Rank before"),
        (1, "a2", 100, 1),
        (2, "new1", pytest.approx(70), "new"),
        (3, "a1", pytest.approx(20), 2),
        (4, "a3", 0, 3),
    ]
    assert charted(sheet) == ([["a2", "new1", "a1", "a3"], pytest.approx([100, 70, 20, 0])],) * 2
    assert "“a2” leads “new1” by 30.0 points, 100.0 to 70.0." in texts_of(analysis)


def test_a_large_ranking_shows_its_top_and_says_where_the_rest_is(monkeypatch):
    monkeypatch.setattr("core.writing.workbook._MAX_STEP_CELLS", 500)
    sheet = book_of(analysis_of(np.arange(500.0)[:, None]))["Summary"]
    cells, stored = charted(sheet)
    assert cells == stored
    assert cells[0] == [f"a{number}" for number in range(500, 480, -1)]
    assert any("The sheet “Ranking” has all 500" in str(cell.value) for cell in sheet["A"])


def test_without_points_there_is_no_chart():
    sheet = book_of(analysis_of([[1, 2], [1, 2]]))["Summary"]
    assert not sheet._charts
    assert [row[:3] for row in sheet.values if row[1]] == [
        ("Rank", "Alternative", None),
        (1, "a1", None),
        (1, "a2", None),
    ]


def test_points_beyond_the_scale_are_explained_and_not_cut_off():
    analysis = analysis_of([[1], [2]], [[9]], guard="locked")
    assert any("can pass 0 or 100" in text for text in texts_of(analysis))
    assert book_of(analysis)["Summary"]._charts[0].y_axis.scaling.max is None


@pytest.mark.parametrize("text", ["=1+1", "<r>a</r>", "{=1}", "https://example.org"])
def test_a_title_and_a_name_stay_text(text):
    analysis = Analysis(Problem((text, "b"), (text,), [[2], [1]]), title=text)
    book = book_of(analysis)
    for sheet in book["Summary"], book["Model"]:
        same = [cell for row in sheet.rows for cell in row if cell.value == text]
        assert len(same) >= 2
        assert all(cell.data_type == "s" and not cell.hyperlink for cell in same)


def test_sheets_that_do_not_apply_are_left_out():
    own = analysis_of([[9, 9], [5, 4], [1, 1]], [[0, 0]], given=[2, 1])
    assert not {"Reversed pairs", "Entropies before", "Entropies after"} & set(book_of(own).sheetnames)
    for settings in {"blend": 0.5}, {"weights": "entropy"}, {"weights": "entropy-minmax"}:
        assert "Entropies after" in book_of(own.using(**settings)).sheetnames
    assert book_of(replace(own, candidates=())).sheetnames == [
        *["Summary", "Model", "Matrix", "Ranking", "Expanded matrix", "Normalised", "Weights"],
        *["Dominance", "Score parts", "Head to head"],
    ]


def test_a_section_names_its_sheets():
    assert "See the sheet “Set aside”." in texts_of(example("tender"))
