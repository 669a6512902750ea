"""Reads a cell that is typed into a grid, as a file's cell would be read."""

import re

from ...decision import Cell, Criterion, MissingValue, Value, ValueRange
from ...model import UNPRINTABLE, SteadyrankError, name_key, quoted
from ..cells.numbers import is_magnitude
from ..cells.parsing import BLANK, CURRENCY, kind_of, parse, same_unit, text_of
from ..cells.ranges import parse_range

#: A dash after a figure or its unit, as in 7-9. It could as well be a date, a difference or a code.
_DASH = re.compile(r"(?<=[^\s\-–—−])\s*[\-–—−]\s*")


def typed_cell(typed: str | None, criterion: Criterion) -> Cell:
    """Return what a text means in a criterion's column. What cannot be read stays as it was typed."""
    text = text_of(UNPRINTABLE.sub(" ", typed or ""))
    if not text:
        return None
    number = parse(text)
    if name_key(text) in map(name_key, criterion.words):
        return text
    if spread := parse_range(text):
        return spread if spread.is_ordered else MissingValue(text, ", which does not run from low to high", blank=False)
    if number is None and (spelt_out := _dash_spelt_out(text)):
        return MissingValue(text, f", which is no number (for a range, type {quoted(spelt_out)})", blank=False)
    if number is None:
        return MissingValue(text) if kind_of(text) == BLANK else text
    if not _fits(number.unit, criterion.unit):
        unit = f"values in {criterion.unit}" if criterion.unit else "plain numbers"
        return MissingValue(text, f" among {unit}", blank=False)
    if number.point is None or number.comma is None or number.point == number.comma:
        return number.comma if number.point is None else number.point
    # The grid itself shows a decimal point, so only a comma leaves any doubt.
    if "," in text or CURRENCY.search(number.unit.replace("$", "")):
        return MissingValue(text, f", which could be {number.point:.15g} or {number.comma:.15g}", blank=False)
    return number.point


def typed_number(typed: str | None, what: str) -> float | None:
    """Return the number that was typed, or None for an empty text. `what` begins the refusal of anything else."""
    cell = typed_cell(typed, Criterion("", ""))
    if cell is None or isinstance(cell, float):
        return cell
    # A range would be refused too, so its spelling is not offered.
    has_cause = isinstance(cell, MissingValue) and cell.cause and not _dash_spelt_out(cell.text)
    cause = cell.cause if isinstance(cell, MissingValue) and has_cause else ", which is not a number"
    raise SteadyrankError(f"{what} cannot be {quoted(typed)}{cause}.")


def typed_meaning(typed: str, word: str, unit: str = "") -> Value | None:
    """Return the number or range that was typed for a word, or None for an empty text. Refuse anything else."""
    cell = typed_cell(typed, Criterion("", "", unit=unit))
    if not isinstance(cell, str | MissingValue):
        return cell
    cause = cell.cause if isinstance(cell, MissingValue) and cell.cause else ", which is no number or range"
    raise SteadyrankError(f"{quoted(word)} cannot stand for {quoted(typed)}{cause}.")


def cell_as_typed(cell: Cell) -> str:
    """Return the text that `typed_cell` reads as this cell."""
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, ValueRange):
        low, likely, high = map(cell_as_typed, (cell.low, cell.likely, cell.high))
        return f"({low}, {likely}, {high})" if likely else f"{low} to {high}"
    return cell.text if isinstance(cell, MissingValue) else (cell or "")


def _dash_spelt_out(text: str) -> str | None:
    """Return a text with "to" for its dash, if that makes it a range from low to high."""
    spelt_out = _DASH.sub(" to ", text, count=1)
    spread = parse_range(spelt_out)
    return spelt_out if spread and spread.is_ordered else None


def _fits(unit: str, expected: str) -> bool:
    """Return whether a typed unit suits a criterion's. A multiplier such as k must be the criterion's too."""
    if unit and expected:
        return same_unit(unit, expected)
    return unit in ("", "%", "‰") or not is_magnitude(unit)
