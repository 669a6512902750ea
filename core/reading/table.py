"""The steps that reading a matrix and reading candidates share."""

import math
from collections.abc import Iterable

import numpy as np

from ..decision import Cell, Gap, column_of
from ..decision import Table as Stated
from ..model import LARGEST, Floats, SteadyrankError, folded, listed, named, quoted
from .cells import BLANK, EMPTY, NUMBER, text_of
from .columns import Column, columns_of, name_of, numbered, pick, required
from .layout import find_layout
from .numbers import Marks, Parsed, parse_column
from .options import MAX_ALTERNATIVES, MAX_CELLS, MAX_CRITERIA, ReadError, ReadOptions, Survey
from .roles import choose_names
from .sheet import Sheet
from .vocabulary import key


class Table:
    """A sheet with its rows sorted and its columns named."""

    def __init__(self, sheet: Sheet, options: ReadOptions, survey: Survey) -> None:
        self.sheet, self.options, self.survey = sheet, options, survey
        self.layout = layout = find_layout(sheet, options, survey)
        if not layout.body:
            raise ReadError("The file has no row of numbers for an alternative.", "cells")
        _check_limit(len(layout.body), MAX_ALTERNATIVES, "alternatives")
        # Names, IDs and notes may come on top of the criteria.
        if len(layout.columns) > MAX_CRITERIA + 100:
            _check_limit(len(layout.columns), MAX_CRITERIA, "criteria")
        self._check_lengths()
        self.columns = columns_of(sheet, layout, options, survey)
        for name, meanings in options.words.items():
            for word, value in meanings.items():
                if not isinstance(value, int | float) or not abs(value) <= LARGEST:
                    raise SteadyrankError(f"The word {quoted(word)} in {quoted(name)} needs a number, not {value}.")
            if column := self.pick(name):
                column.words = {word: float(value) for word, value in meanings.items()}

    def pick(self, wanted: str) -> Column | None:
        return pick(wanted, self.columns, self.sheet)

    def required(self, wanted: str, option: str) -> Column:
        return required(wanted, self.columns, self.sheet, option)

    def name_columns(self, among: list[Column]) -> list[Column]:
        wanted = self.options.names
        if wanted is None:
            return choose_names(among, self.layout, self.survey)
        return [] if folded(wanted) == "none" and not self.pick(wanted) else [self.required(wanted, "names")]

    def names(self, columns: list[Column], stem: str, taken: Iterable[str] = ()) -> list[str]:
        """A name of its own for each alternative."""
        body, sheet = self.layout.body, self.sheet
        for column in columns:
            self.survey.roles[column.name] = "names"
        if not columns:
            return numbered((f"{stem}{number}" for number in range(1, len(body) + 1)), taken)[0]
        parts = zip(*(column.cells for column in columns), strict=True)
        names = [" ".join(filter(None, (name_of(cell, self.layout.marked) for cell in cells))) for cells in parts]
        if nameless := [i for i, name in enumerate(names) if not name.strip()]:
            for i in nameless:
                names[i] = f"{sheet.row_word.capitalize()} {sheet.row_mark(body[i])}"
            self.survey.note(
                f"Named after their place, as the file gives no name: {named(names[i] for i in nameless)}."
            )
        names, repeated = numbered(names, taken)
        if repeated:
            self.survey.note(f"Repeated names are numbered: {named(repeated)}.")
        return names

    def stated(self, names: list[str], columns: dict[str, Column], fallback: str | None = None) -> Stated:
        """The cells of the columns with these keys, with each column's decimal mark settled."""
        keys, criteria = list(columns), list(columns.values())
        _check_limit(len(criteria), MAX_CRITERIA, "criteria")
        _check_limit(len(criteria) * len(names), MAX_CELLS, "cells")
        if self.layout.marked:
            fallback = "comma" if self.sheet.separator == "semicolon" else "point"
        rows = [row for role in ("weight", "lower", "upper") for row in self.layout.special.get(role, [])]
        witnesses = [column.parsed for column in criteria] + [self._row(row, criteria) for row in rows]
        self._marks = Marks(witnesses, self.sheet.separator, self.options.decimal, fallback)
        values = [
            self._settled(column.parsed, column.name, [(row, column.index) for row in self.layout.body])
            for column in criteria
        ]
        if not self.layout.marked:
            self._marks.report(self.survey)
        for column in criteria:
            self.survey.roles[column.name] = "criterion"
            self.survey.units[column.name] = column.parsed.unit
        if units := [f"{quoted(c.name)} in {c.parsed.unit}" for c in criteria if c.parsed.unit]:
            percent = " 40% is read as 0.4." if any(column.parsed.unit == "%" for column in criteria) else ""
            self.survey.note(f"Read without the unit: {listed(units, 8)}.{percent}")
        rows_keys = tuple(str(self.sheet.row_mark(row)) for row in self.layout.body)
        cells = dict(zip(keys, map(self._as_given, criteria, values), strict=True))
        return Stated(rows_keys, tuple(names), cells, blanks=self.options.missing)

    def _as_given(self, column: Column, values: Floats) -> Floats:
        """The numbers, but with words and with whatever could not be read as they stand."""
        if column.words is None and not np.isnan(values).any():
            return values
        words, kinds = set(map(folded, column.words or ())), self.sheet.kinds[self.layout.body, column.index]
        cells: list[Cell] = values.tolist()
        for i, text in enumerate(column.texts):
            if folded(text) in words or math.isnan(values[i]):
                cells[i] = (
                    None
                    if kinds[i] == EMPTY
                    else Gap(text)
                    if kinds[i] == BLANK and folded(text) not in words
                    else text
                )
        return column_of(cells)

    def special_numbers(self, role: str, criteria: list[Column]) -> dict[Column, float]:
        """The criteria's weights, or their lower or upper bounds, without those that are empty."""
        rows = self.layout.special.get(role)
        if not rows:
            return {}
        sheet, row = self.sheet, rows[0]
        what = "weight" if role == "weight" else f"{role} bound"
        if len(rows) > 1:
            self.survey.note(
                f"Of several {what} rows, the first ({sheet.row_word} {sheet.row_mark(row)}) is used.", "ignore"
            )
        places = [self.cell_of(row, column) for column in criteria]
        if role == "weight":
            values = self._settled(self._row(row, criteria), what, places).tolist()
        else:  # Each bound is in its own criterion's unit.
            values = [self._settled(parse_column([sheet.cells[place]]), what, [place])[0] for place in places]
        if all(sheet.kinds[place] == EMPTY for place in places):
            return {}
        for column, place, value in zip(criteria, places, values, strict=True):
            if math.isnan(value) and (role == "weight" or sheet.kinds[place] != EMPTY):
                found = f"is {quoted(sheet.text(*place))}, which cannot be read" if sheet.text(*place) else "is blank"
                raise ReadError(
                    f"The {what} of {quoted(column.name)} in {sheet.place(*place)} {found}. "
                    "Correct it, or leave out that column or row.",
                    "ignore",
                )
        return {column: float(value) for column, value in zip(criteria, values, strict=True) if not math.isnan(value)}

    def cell_of(self, row: int, column: Column) -> tuple[int, int]:
        """Where a row of directions, weights or bounds speaks of a column: under it, or under its own heading."""
        sheet, headings = self.sheet, self.layout.own_headings.get(row)
        if headings is None:
            return row, column.index
        heading = text_of(self.layout.heading(sheet, column.index))
        for form in (folded, key):
            found = [int(j) for j in self.layout.columns if form(sheet.text(headings, j)) == form(heading)]
            if column.index in found or len(found) == 1:
                return row, column.index if column.index in found else found[0]
        raise ReadError(
            f"{sheet.row_word.capitalize()} {sheet.row_mark(row)} stands under headings of its own, in "
            f"{sheet.row_word} {sheet.row_mark(headings)}, and none of them is {quoted(column.name)}. "
            "Correct them, or leave out that row.",
            "ignore",
        )

    def _row(self, row: int, criteria: list[Column]) -> Parsed:
        return parse_column([self.sheet.cells[self.cell_of(row, column)] for column in criteria])

    def _settled(self, parsed: Parsed, name: str, places: list[tuple[int, int]]) -> Floats:
        return self._marks.settle(parsed, name, lambda i: (self.sheet.text(*places[i]), self.sheet.place(*places[i])))

    def _check_lengths(self) -> None:
        """A line with too many fields has a separator inside a value, and its numbers have slid sideways."""
        sheet, layout = self.sheet, self.layout
        if not sheet.lengths:
            return
        filled = sheet.kinds[:, layout.columns] != EMPTY
        ends = layout.columns[filled.shape[1] - 1 - filled[:, ::-1].argmax(axis=1)] + 1
        usual = int(np.median(ends[layout.body]))
        if layout.header is None:
            expected = int(np.median(np.array(sheet.lengths)[layout.body]))
        else:
            expected = ends[layout.header] if usual <= ends[layout.header] else sheet.lengths[layout.header]
        for row in np.array(layout.body)[ends[layout.body] > expected]:
            if (sheet.kinds[row, expected : ends[row]] >= NUMBER).any():
                raise ReadError(
                    f"Row {sheet.row_mark(row)} has {ends[row]} cells where {expected} are expected. Look for a "
                    f"{sheet.separator} inside a name or a number, and put that cell in quotation marks.",
                    "cells",
                )


def _check_limit(count: int, limit: int, what: str) -> None:
    if count > limit:
        advice = " If the criteria are in rows, transpose it." if what == "criteria" else ""
        raise ReadError(
            f"The matrix has {count:,} {what}, which is past the limit of {limit:,}.{advice}",
            "transpose" if advice else None,
        )
