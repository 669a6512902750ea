"""A rectangle of cells that remembers where each one was in the file."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from .cells import Cell, kind_of, text_of
from .options import MAX_CELLS, MAX_SHEET_CELLS, ReadError

Rows: TypeAlias = list[list[Cell]]


@dataclass(frozen=True, eq=False)
class Sheet:
    cells: NDArray[np.object_]
    #: The separator's name, if the cells came from text.
    separator: str | None = None
    #: How many fields each line of a text file had, before short ones were padded.
    lengths: tuple[int, ...] = ()
    transposed: bool = False
    #: The row and column, in the file, of the top left cell.
    corner: tuple[int, int] = (0, 0)

    @classmethod
    def of(cls, rows: Rows, separator: str | None = None) -> "Sheet":
        width = max(map(len, rows), default=0)
        check_size(len(rows), width)
        cells = np.full((len(rows), width), "", dtype=object)
        for i, row in enumerate(rows):
            cells[i, : len(row)] = row
        return cls(cells, separator, tuple(map(len, rows)) if separator else ())

    @cached_property
    def kinds(self) -> NDArray[np.int8]:
        return np.fromiter(map(kind_of, self.cells.ravel().tolist()), np.int8, self.cells.size).reshape(
            self.cells.shape
        )

    def text(self, row: int, column: int) -> str:
        return text_of(self.cells[row, column])

    def flipped(self) -> "Sheet":
        return replace(self, cells=self.cells.T, lengths=(), transposed=True, corner=self.corner[::-1])

    def within(self, area: str) -> "Sheet":
        """The part that a range such as `B3:H20` names."""
        match = re.fullmatch(
            r"([A-Z]{1,3})([1-9]\d{0,6}):([A-Z]{1,3})([1-9]\d{0,6})", re.sub(r"[\s$]", "", area.upper())
        )
        if not match:
            raise ReadError(f"“{area}” is not a range of cells. Write it like B3:H20.", "cells")
        top, bottom = sorted(int(match[k]) - 1 for k in (2, 4))
        left, right = sorted(_column_number(match[k]) for k in (1, 3))
        return replace(self, cells=self.cells[top : bottom + 1, left : right + 1], lengths=(), corner=(top, left))

    def row_mark(self, row: int) -> str:
        """How the file's own program marks this row: its number, or its letter if transposed."""
        return (column_letters if self.transposed else _row_number)(row + self.corner[0])

    def column_mark(self, column: int) -> str:
        return (_row_number if self.transposed else column_letters)(column + self.corner[1])

    @property
    def row_word(self) -> str:
        return "column" if self.transposed else "row"

    @property
    def column_word(self) -> str:
        return "row" if self.transposed else "column"

    def place(self, row: int, column: int) -> str:
        """A cell's address in the file, such as `C7`."""
        marks = self.column_mark(column), self.row_mark(row)
        return "".join(reversed(marks) if self.transposed else marks)


def check_size(height: int, width: int) -> None:
    if height * width > MAX_SHEET_CELLS:
        raise too_large(f"spans {height:,} rows and {width:,} columns")


def too_large(extent: str) -> ReadError:
    return ReadError(
        f"The sheet {extent}, which is past the limit of {MAX_CELLS:,} cells. "
        "Look for a stray cell far from the table, or copy the table to a new file."
    )


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _row_number(row: int) -> str:
    return str(row + 1)


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1
