"""A rectangle of cells that remembers where each one was in the file."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...model import Bools, Floats, Ints, listed
from ..options import ReadError
from .classification import Texts, classify_cells, classify_columns
from .parsing import EMPTY, RawCell, text_of

CellRows: TypeAlias = list[Sequence[RawCell]]
#: A range of cells as (top, left, bottom, right), from 0 and inclusive.
CellRange: TypeAlias = tuple[int, int, int, int]

#: No formula, or one without a reference to a cell, such as =31000*1.2.
TYPED = 0
#: A plain copy such as =B3, or a formula that refers to other sheets only.
LINKED = 1
#: Computed from one or two cells of its own sheet.
DERIVED = 2
#: Computed from three or more cells, or a range, of its own sheet.
SUMMARY = 3

_CELL_ARRAYS = ("cells", "kinds", "point", "comma", "formulas")


@dataclass(frozen=True, eq=False)
class Sheet:
    """The cells of a sheet or a text file. The first five arrays have the shape (rows, columns)."""

    cells: NDArray[np.object_]
    #: EMPTY, NUMBER or another of the kinds in `parsing.py`.
    kinds: NDArray[np.int8]
    #: Each cell's number if the decimal mark is a point, and if it is a comma. NaN where it has none.
    point: Floats
    comma: Floats
    #: TYPED, LINKED, DERIVED or SUMMARY for each cell. Only xlsx and ods files tell their formulas.
    formulas: NDArray[np.int8]
    #: Where each row and each column is in the file, from 0.
    rows: Ints
    columns: Ints
    name: str = ""
    #: The separator's name, if the cells came from text.
    separator: str | None = None
    #: How many fields each line of a text file had, before short ones were padded.
    lengths: tuple[int, ...] = ()
    transposed: bool = False
    #: The numbers of the rows and the letters of the columns that the workbook hides.
    hidden: frozenset[str] = frozenset()
    #: The merged ranges, where they are in the file.
    merged: tuple[CellRange, ...] = ()
    #: Whether the header was one cell short and was moved right, in a kind of file where that is not the custom.
    header_shifted: bool = False

    @classmethod
    def of(cls, rows: CellRows, separator: str | None = None) -> Sheet:
        """Return the sheet of these rows, with short ones padded."""
        lengths = tuple(map(len, rows))
        height, width = len(rows), max(lengths, default=0)
        padded = (row if len(row) == width else (*row, *[""] * (width - len(row))) for row in rows)
        cells = np.fromiter(chain.from_iterable(padded), object, height * width)
        arrays = [array.reshape(height, width) for array in (cells, *classify_cells(cells))]
        return cls._of_arrays(arrays, separator, lengths if separator else ())

    @classmethod
    def of_columns(cls, columns: Sequence[Texts], separator: str) -> Sheet:
        return cls._of_arrays(classify_columns(columns), separator, (len(columns),) * len(columns[0]))

    @classmethod
    def _of_arrays(cls, arrays: list[NDArray[Any]], separator: str | None, lengths: tuple[int, ...]) -> Sheet:
        cells, kinds, point, comma = arrays
        # Parsed columns are views of these two.
        point.flags.writeable = comma.flags.writeable = False
        formulas, (rows, columns) = np.broadcast_to(np.int8(TYPED), cells.shape), map(np.arange, cells.shape)
        return cls(cells, kinds, point, comma, formulas, rows, columns, separator=separator, lengths=lengths)

    @property
    def filled(self) -> Bools:
        return np.asarray(self.kinds != EMPTY)

    def text(self, row: int, column: int) -> str:
        return text_of(self.cells[row, column])

    def numbers(self, rows: Sequence[int] | Ints, columns: Sequence[int] | Ints) -> Floats:
        """Return a block's numbers for a first look, each column under the decimal mark that suits it better."""
        block = np.ix_(np.asarray(rows, dtype=int), np.asarray(columns, dtype=int))
        point = self.point[block]
        if not np.isnan(point).any():
            return np.asarray(point)
        comma = self.comma[block]
        suits_comma = np.isnan(point).sum(axis=0) > np.isnan(comma).sum(axis=0)
        return np.asarray(np.where((suits_comma & ~np.isnan(comma)) | np.isnan(point), comma, point))

    def flipped(self) -> Sheet:
        arrays = {name: getattr(self, name).T for name in _CELL_ARRAYS}
        return replace(self, rows=self.columns, columns=self.rows, lengths=(), transposed=not self.transposed, **arrays)

    def part(self, rows: Bools | slice = slice(None), columns: Bools | slice = slice(None)) -> Sheet:
        arrays = {name: getattr(self, name)[rows][:, columns] for name in _CELL_ARRAYS}
        lengths = self.lengths if arrays["cells"].shape[1] == len(self.columns) else ()
        return replace(self, rows=self.rows[rows], columns=self.columns[columns], lengths=lengths, **arrays)

    def crossing(self, rows: Ints, columns: Ints) -> Bools:
        """Return a mask of the sheet's shape, which is true where these rows cross these columns."""
        in_rows, in_columns = (np.zeros(count, dtype=bool) for count in self.kinds.shape)
        in_rows[rows] = in_columns[columns] = True
        return np.asarray(in_rows[:, None] & in_columns)

    def without(self, taken: Bools) -> Sheet:
        """Return the sheet with these cells emptied."""
        kinds, cells = np.where(taken, np.int8(EMPTY), self.kinds), np.where(taken, "", self.cells)
        formulas = np.where(taken, np.int8(TYPED), self.formulas) if self.formulas.any() else self.formulas
        return replace(self, kinds=kinds, cells=cells, formulas=formulas)

    def within(self, area: str) -> Sheet:
        """Return the part that a range such as `B3:H20` names."""
        match = re.fullmatch(
            r"([A-Z]{1,3})([1-9]\d{0,6}):([A-Z]{1,3})([1-9]\d{0,6})", re.sub(r"[\s$]", "", area.upper())
        )
        if not match:
            raise ReadError(f"“{area}” is not a range of cells. Write it like B3:H20.", "cells")
        top, bottom = sorted(int(match[k]) - 1 for k in (2, 4))
        left, right = sorted(column_number(match[k]) for k in (1, 3))
        return replace(self.part(slice(top, bottom + 1), slice(left, right + 1)), lengths=())

    def row_address(self, row: int) -> str:
        """Return the label that a spreadsheet shows for this row: its number, or its letter if transposed."""
        place = int(self.rows[row])
        return column_letters(place) if self.transposed else str(place + 1)

    def row_addresses(self, rows: Sequence[int] | Ints) -> list[str]:
        places = self.rows[np.asarray(rows, dtype=int)]
        return list(map(column_letters, places.tolist()) if self.transposed else map(str, (places + 1).tolist()))

    def column_address(self, column: int) -> str:
        place = int(self.columns[column])
        return str(place + 1) if self.transposed else column_letters(place)

    @property
    def row_word(self) -> str:
        return "column" if self.transposed else "row"

    @property
    def column_word(self) -> str:
        return "row" if self.transposed else "column"

    def in_file(self, row: int, column: int) -> tuple[int, int]:
        """Return a cell's row and column in the file, from 0."""
        place = int(self.rows[row]), int(self.columns[column])
        return place[::-1] if self.transposed else place

    def place(self, row: int, column: int) -> str:
        """Return a cell's address in the file, such as `C7`."""
        down, across = self.in_file(row, column)
        return f"{column_letters(across)}{down + 1}"

    def range_of(self, top: int, bottom: int, left: int, right: int) -> str:
        """Return a range's address, such as `B3:H20`. As in a slice, `bottom` and `right` are outside it."""
        return ":".join(dict.fromkeys((self.place(top, left), self.place(bottom - 1, right - 1))))

    def describe(self, rows: Iterable[int], columns: Sequence[int]) -> str:
        """Return words such as `row 1 (“Title”) and rows 9 to 12 (from “min”)`, quoting texts in `columns`."""
        ordered, parts = np.array(sorted(rows)), []
        # Empty rows do not interrupt a run.
        places = np.cumsum((self.kinds[:, list(columns)] != EMPTY).any(axis=1))[ordered]
        for run in np.split(ordered, np.flatnonzero(np.diff(places) > 1) + 1):
            first, last = self.row_address(run[0]), self.row_address(run[-1])
            start = next((" ".join(text.split())[:40] for j in columns if (text := self.text(run[0], j))), "")
            lines = f"{self.row_word} {first}" if first == last else f"{self.row_word}s {first} to {last}"
            parts.append(f"{lines} ({'' if first == last else 'from '}“{start}”)" if start else lines)
        return listed(parts)


def column_letters(column: int) -> str:
    """Return a column's letters: A for 0, and AA for 26."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1
