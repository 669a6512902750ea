"""What the results say of cells that are ranges."""

import io
import re

import openpyxl
import pytest

from core import compare, example, export
from core.decision import ValueRange, prepare, with_criterion_fields
from core.results import notices_of
from core.writing import extra_sections
from core.writing.uncertain import stays_first_sentence
from tests.committees import committee


def sentence(rows, **options):
    return stays_first_sentence(compare(prepare(committee([], shared=rows, **options))))


@pytest.mark.parametrize(("cell", "chance"), [(ValueRange(4.0, 8.0), 75), (ValueRange(4.0, 8.0, 6.0), 87.5)])
def test_the_winner_stays_first_as_often_as_its_range_lies_above_the_rival(cell, chance):
    found = re.fullmatch(
        r"With the uncertain figures picked .* “a1” stays first in (\d+)% of .* tries\.", sentence([[cell], [5]])
    )
    assert int(found[1]) == pytest.approx(chance, abs=4)


def test_a_range_that_cannot_change_the_winner():
    assert "“a2” stays first in all " in sentence([[ValueRange(1.0, 2.0)], [5]])


def test_the_winner_is_the_final_one():
    assert "“a3” stays first" in sentence([[1], [2], [ValueRange(5.0, 6.0)]], candidates=1)


def test_a_long_ranking_says_whose_cells_are_drawn():
    assert "figures of the top 30 picked" in sentence([[ValueRange(i + 0.0, i + 2.0)] for i in range(40)])


def test_certain_cells_leave_no_trace():
    assert sentence([[ValueRange(4.0, 4.0)], ["poor"]]) == ""
    assert "Uncertain cells" not in [section.title for section in extra_sections(compare(example()))]


def test_the_report_and_the_workbook_give_the_ranges_as_stated():
    analysis = prepare(committee([], shared=[[ValueRange(7.0, 9.0), "good"], [5, 6]]))
    rows = list(openpyxl.load_workbook(io.BytesIO(export(analysis, "xlsx")))["Uncertain cells"].values)
    assert rows == [
        ("Alternative", "Criterion", "Word", "Low", "Likely", "High", "Mean"),
        ("a1", "c1", None, 7, None, 9, 8),
        ("a1", "c2", "good", 6, 9, 10, 25 / 3),
    ]
    assert "“a1” stays first in all" in export(analysis, "html").decode()


def test_a_range_on_both_sides_of_a_must_have_is_named_whichever_way_it_falls():
    rows = [[ValueRange(2.0, 6.0)], [ValueRange(4.0, 8.0)], [ValueRange(1.0, 5.0)], [ValueRange(6.0, 7.0)]]
    comparison = compare(prepare(with_criterion_fields(committee([], shared=rows), "c1", require=(None, 5.0))))
    (notice,) = (one for one in notices_of(comparison) if one.code == "uncertain-must-have")
    assert (comparison.before.order, notice.cells) == (("a1", "a3"), (("a1", "c1"), ("a2", "c1")))
    assert "“a1” on “c1” (2 to 6, and must be at most 5)" in notice.text
