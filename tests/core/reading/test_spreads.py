"""Ranges and triples in one cell."""

import pytest

from core.decision import Criterion, MissingValue, ValueRange
from core.reading import cell_as_typed, typed_cell
from core.reading.cells.ranges import parse_range, range_unit


@pytest.mark.parametrize(
    ("text", "spread"),
    [
        *((text, ValueRange(7, 9)) for text in ("7..9", "7 to 9", "7 TO 9", "7…9", "8±1", "8 +/- 1", "7 to 9 kg")),
        *((text, ValueRange(5, 9, 7)) for text in ("(5, 7, 9)", "(5,7,9)", "[5; 7; 9]")),
        ("-5..-3", ValueRange(-5, -3)),
        ("1.5..2.5", ValueRange(1.5, 2.5)),
        ("1,5 to 2,5", ValueRange(1.5, 2.5)),
        ("(1,5; 2; 3,5)", ValueRange(1.5, 3.5, 2)),
        ("(-1, 0, 2)", ValueRange(-1, 2, 0)),
        ("0.3±0.1", ValueRange(0.2, 0.4)),
        ("200 ± 5%", ValueRange(190, 210)),
        *((text, ValueRange(0.15, 0.25)) for text in ("20% ± 5%", "20% ± 5", "15 to 25%", "15% to 25")),
        ("(10, 20, 40%)", ValueRange(0.1, 0.4, 0.2)),
    ],
)
def test_a_range_is_read_and_written_back(text, spread):
    assert parse_range(text) == spread
    cell = typed_cell(text, Criterion("B", "Size"))
    assert typed_cell(cell_as_typed(cell), Criterion("B", "Size")) == cell == spread


@pytest.mark.parametrize(
    "text",
    ["7", "7..", "a to b", "1..2..3", "(1, 2)", "(1, 2, 3, 4)", "3 days to 4 weeks", "1k to 5M", "1e300±1e300", "±5%"],
)
def test_other_text_is_no_range(text):
    assert parse_range(text) is None


def test_a_doubtful_comma_needs_a_stated_mark():
    found = [parse_range("1,200 to 1,500", mark) for mark in (None, "point", "comma")]
    assert found == [None, ValueRange(1200, 1500), ValueRange(1.2, 1.5)]


def test_the_unit_of_a_range():
    assert [range_unit(text) for text in ("7 to 9 kg", "€200 ± 5%", "5..7")] == ["kg", "€", ""]


@pytest.mark.parametrize("text", ["9..7", "(5, 10, 9)", "8±-1"])
def test_a_range_that_runs_backwards_stays_as_typed(text):
    assert typed_cell(text, Criterion("B", "Size")) == MissingValue(
        text, ", which does not run from low to high", blank=False
    )
