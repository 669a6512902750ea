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
from .classification import classify_cells, classify_columns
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
    cells: NDArray[np.object_]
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
    #: The marks of the rows and columns that the workbook hides.
    hidden: frozenset[str] = frozenset()
    #: The merged ranges, where they are in the file.
    merged: tuple[CellRange, ...] = ()
    #: Whether the header was one cell short and was moved right, in a kind of file where that is not the custom.
    header_shifted: bool = False

    @classmethod
    def of(cls, rows: CellRows, separator: str | None = None) -> Sheet:
        lengths = tuple(map(len, rows))
        height, width = len(rows), max(lengths, default=0)
        padded = (row if len(row) == width else (*row, *[""] * (width - len(row))) for row in rows)
        cells = np.fromiter(chain.from_iterable(padded), object, height * width)
        kinds, point, comma = classify_cells(cells)
        shape = height, width
        arrays = cells.reshape(shape), kinds.reshape(shape), point.reshape(shape), comma.reshape(shape)
        return cls(
            *arrays,
            _no_formulas(shape),
            np.arange(height),
            np.arange(width),
            "",
            separator,
            lengths if separator else (),
        )

    @classmethod
    def of_columns(cls, columns: Sequence[Any], separator: str) -> Sheet:
        """From Arrow arrays of text."""
        cells, kinds, point, comma = classify_columns(columns)
        height, width = cells.shape
        arrays = cells, kinds, point, comma, _no_formulas((height, width))
        return cls(*arrays, np.arange(height), np.arange(width), "", separator, (width,) * height)

    @property
    def filled(self) -> Bools:
        return np.asarray(self.kinds != EMPTY)

    def text(self, row: int, column: int) -> str:
        return text_of(self.cells[row, column])

    def numbers(self, rows: Sequence[int] | Ints, columns: Sequence[int] | Ints) -> Floats:
        """A block's numbers for weighing evidence, each column under the decimal mark that suits it better."""
        block = np.ix_(np.asarray(rows, dtype=int), np.asarray(columns, dtype=int))
        point = self.point[block]
        if not np.isnan(point).any():
            return np.asarray(point)
        comma = self.comma[block]
        continental = np.isnan(point).sum(axis=0) > np.isnan(comma).sum(axis=0)
        return np.asarray(np.where((continental & ~np.isnan(comma)) | np.isnan(point), comma, point))

    def flipped(self) -> Sheet:
        arrays = {name: getattr(self, name).T for name in _CELL_ARRAYS}
        return replace(self, rows=self.columns, columns=self.rows, lengths=(), transposed=not self.transposed, **arrays)

    def part(self, rows: Bools | slice = slice(None), columns: Bools | slice = slice(None)) -> Sheet:
        arrays = {name: getattr(self, name)[rows][:, columns] for name in _CELL_ARRAYS}
        lengths = self.lengths if arrays["cells"].shape[1] == len(self.columns) else ()
        return replace(self, rows=self.rows[rows], columns=self.columns[columns], lengths=lengths, **arrays)

    def without(self, taken: Bools) -> Sheet:
        """With these cells counting as empty."""
        kinds, cells = np.where(taken, np.int8(EMPTY), self.kinds), np.where(taken, "", self.cells)
        formulas = np.where(taken, np.int8(TYPED), self.formulas) if self.formulas.any() else self.formulas
        return replace(self, kinds=kinds, cells=cells, formulas=formulas)

    def within(self, area: str) -> Sheet:
        """The part that a range such as `B3:H20` names."""
        match = re.fullmatch(
            r"([A-Z]{1,3})([1-9]\d{0,6}):([A-Z]{1,3})([1-9]\d{0,6})", re.sub(r"[\s$]", "", area.upper())
        )
        if not match:
            raise ReadError(f"“{area}” is not a range of cells. Write it like B3:H20.", "cells")
        top, bottom = sorted(int(match[k]) - 1 for k in (2, 4))
        left, right = sorted(column_number(match[k]) for k in (1, 3))
        return replace(self.part(slice(top, bottom + 1), slice(left, right + 1)), lengths=())

    def row_mark(self, row: int) -> str:
        """How the file's own program marks this row: its number, or its letter if transposed."""
        place = int(self.rows[row])
        return column_letters(place) if self.transposed else str(place + 1)

    def row_marks(self, rows: Sequence[int] | Ints) -> list[str]:
        places = self.rows[np.asarray(rows, dtype=int)]
        return list(map(column_letters, places.tolist()) if self.transposed else map(str, (places + 1).tolist()))

    def column_mark(self, column: int) -> str:
        place = int(self.columns[column])
        return str(place + 1) if self.transposed else column_letters(place)

    @property
    def row_word(self) -> str:
        return "column" if self.transposed else "row"

    @property
    def column_word(self) -> str:
        return "row" if self.transposed else "column"

    def in_file(self, row: int, column: int) -> tuple[int, int]:
        place = int(self.rows[row]), int(self.columns[column])
        return place[::-1] if self.transposed else place

    def place(self, row: int, column: int) -> str:
        """A cell's address in the file, such as `C7`."""
        down, across = self.in_file(row, column)
        return f"{column_letters(across)}{down + 1}"

    def describe(self, rows: Iterable[int], columns: Sequence[int]) -> str:
        """`row 1 (“Title”) and rows 9 to 12 (from “min”)`, by the first text that each has in `columns`."""
        ordered, parts = np.array(sorted(rows)), []
        # Empty rows do not interrupt a run.
        places = np.cumsum((self.kinds[:, list(columns)] != EMPTY).any(axis=1))[ordered]
        for run in np.split(ordered, np.flatnonzero(np.diff(places) > 1) + 1):
            first, last = self.row_mark(run[0]), self.row_mark(run[-1])
            start = next((text[:40] for j in columns if (text := self.text(run[0], j))), "")
            lines = f"{self.row_word} {first}" if first == last else f"{self.row_word}s {first} to {last}"
            parts.append(f"{lines} ({'' if first == last else 'from '}“{start}”)" if start else lines)
        return listed(parts)


def _no_formulas(shape: tuple[int, int]) -> NDArray[np.int8]:
    return np.broadcast_to(np.int8(TYPED), shape)


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1
