"""Reads whole columns of numbers, with one decimal mark and one unit for each."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...model import Floats, Ints, listed, quoted, quoted_list
from ..options import FileNotes, ReadError
from ..vocabulary import MAGNITUDES, label_key
from .parsing import CURRENCY, MEASURE, Number, RawCell, parse, same_unit
from .sheet import Sheet

#: A number such as 1.234 that is this many times the rest of its column may have been meant as a decimal.
_OUTLIER_RATIO = 50


class Parsed(NamedTuple):
    """A column under each decimal mark, with NaN for a cell that is no number under it."""

    point: Floats
    comma: Floats
    unit: str

    @property
    def evidence(self) -> tuple[int, int]:
        """How many cells are numbers only with a decimal point, and only with a decimal comma."""
        point, comma = ~np.isnan(self.point), ~np.isnan(self.comma)
        return int((point & ~comma).sum()), int((comma & ~point).sum())

    @property
    def ambiguous(self) -> Ints:
        """The cells, such as 1,234, that are different numbers under the two marks."""
        return np.flatnonzero(np.abs(self.point - self.comma) > 0)


def parse_cells(sheet: Sheet, rows: Ints | Sequence[int] | int, columns: Sequence[int] | int) -> Parsed:
    """Return the numbers of cells that share one unit: part of a column, or of a row."""
    row_indices = np.asarray(rows, dtype=int)
    place: tuple[Any, Any] = row_indices, np.asarray(columns, dtype=int)
    is_stretch_of_column = isinstance(columns, int) and row_indices.size > 1 and (np.diff(row_indices) == 1).all()
    if is_stretch_of_column:
        # A slice needs no copy.
        place = slice(row_indices[0], row_indices[-1] + 1), columns
    if (sheet.kinds[place] == MEASURE).any():
        return _with_unit(sheet.cells[place].tolist())
    return Parsed(sheet.point[place], sheet.comma[place], "")


def _with_unit(cells: Sequence[RawCell]) -> Parsed:
    """Return the numbers in the cells' commonest unit, with NaN for a cell in another."""
    numbers = list(map(parse, cells))
    # In a workbook, a cell shown as 30% holds the number 0.3, and may stand beside the text "30%".
    typed = {number.unit for cell, number in zip(cells, numbers, strict=True) if number and isinstance(cell, str)}
    if typed == {"%"} and all(isinstance(cell, str) or abs(cell) <= 1 for cell in cells):
        numbers = [number and number._replace(unit="%") for number in numbers]
    unit = _unit_of([number.unit for number in numbers if number])
    fitting = [number if number and _fits(number, unit) else Number(None, None) for number in numbers]
    point, comma = np.array([number[:2] for number in fitting], dtype=float).reshape(-1, 2).T
    return Parsed(point, comma, unit)


def _unit_of(units: list[str]) -> str:
    """Return the commonest unit. A currency sign counts even on a single cell, as in accounts."""
    counts = Counter(units)
    currencies = [unit for unit, _ in counts.most_common() if CURRENCY.fullmatch(unit)]
    commonest = max(counts, key=lambda unit: (counts[unit], not unit), default="")
    return commonest or next(iter(currencies), "")


def _fits(number: Number, unit: str) -> bool:
    """Return whether a number can stand among values in this unit. A bare 5 cannot among thousands or millions."""
    if number.unit:
        return number.unit == unit or same_unit(number.unit, unit)
    return number.point == 0 or not is_magnitude(unit)


def is_magnitude(unit: str) -> bool:
    """Return whether a unit has a multiplier such as k or million. Here m and mm are lengths."""
    return any(label_key(part) in MAGNITUDES and part not in ("m", "mm") for part in unit.split())


class DecimalMarks:
    """Settles each column's decimal mark: as stated, or else as the column shows, or else as the file shows."""

    def __init__(
        self, columns: Sequence[Parsed], separator: str | None, stated: str | None, fallback: str | None
    ) -> None:
        self._stated, self._separator = stated, separator
        shown = {_majority(column) for column in columns} - {None}
        self._disputed = len(shown) > 1
        self._of_file = shown.pop() if len(shown) == 1 else fallback
        self._guessed: dict[str, list[str]] = {}
        self._outliers: list[str] = []

    def settle(self, column: Parsed, name: str, cell: Callable[[int], tuple[str, str]]) -> Floats:
        """Return the column's values. `cell` gives the text and the address of any of them."""
        mark, ambiguous = self._stated or _majority(column), column.ambiguous
        if mark is None and len(ambiguous):
            mark = self._guess(column, name, ambiguous[0], *cell(ambiguous[0]))
        elif mark == "comma" and not self._stated:
            self._guessed.setdefault(mark, []).append(name)
        values = column.comma if mark == "comma" else column.point
        if len(ambiguous) and not self._stated:
            clear = np.abs(np.delete(values, ambiguous))
            largest = ambiguous[int(np.abs(values[ambiguous]).argmax())]
            value, (text, place) = values[largest], cell(largest)
            if abs(value) > _OUTLIER_RATIO * np.nanmax(clear, initial=0) > 0 and (clear % 1 > 0).any():
                self._outliers.append(f"{quoted(text)} in {place} ({quoted(name)}) as {value:.15g}")
        return values

    def _guess(self, column: Parsed, name: str, index: int, text: str, place: str) -> str:
        """Return the mark of a column that does not show its own, given its first ambiguous cell, or refuse it."""
        other_currency = CURRENCY.search(column.unit.replace("$", ""))
        may_be_comma = "," in text or self._disputed or self._separator == "semicolon" or other_currency
        if self._of_file is None and may_be_comma:
            raise ReadError(
                f"{quoted(text)} in {place} ({quoted(name)}) could be {column.point[index]:.15g} or "
                f"{column.comma[index]:.15g}, and nothing else in the file settles it. "
                "Say whether the decimal mark is a point or a comma.",
                "decimal",
            )
        mark = self._of_file or "point"
        if mark == "comma" or "," in text or (self._of_file is None and self._separator != "comma"):
            self._guessed.setdefault(mark, []).append(name)
        return mark

    @property
    def usual(self) -> str | None:
        """The mark of the file as a whole, if it has one."""
        return self._stated or self._of_file

    def report(self, notes: FileNotes) -> None:
        """Add a notice for each mark that was guessed, and one for the outliers."""
        for mark, names in self._guessed.items():
            example = "1.234,5" if mark == "comma" else "1,234.5"
            notes.note(
                f"The decimal mark is read as a {mark}, as in {example}, for {quoted_list(dict.fromkeys(names))}.",
                "decimal",
            )
        if self._outliers:
            notes.note(
                f"Read with a thousands separator, and so far above the rest: {listed(self._outliers)}. "
                "Check for a slip."
            )


def _majority(column: Parsed) -> str | None:
    """Return the decimal mark that more cells need, or None if no cell needs either."""
    point, comma = column.evidence
    if not point and not comma:
        return None
    return "point" if point >= comma else "comma"
