"""A sheet as it stands in the file, with the role of each row, column and cell, for a page to draw."""

from typing import TypedDict

import numpy as np

from ...model import Ints
from ..cells.sheet import column_letters
from ..survey import Survey
from .plan import STATEMENTS, Lines, Plan, Role

_MAX_CELLS = 9_000
_MAX_TEXT = 60
#: How many lines are shown from the start and from the end. Up to as many again are shown for their role or a fault.
_COLUMNS = 50, 6
_ROWS = 300, 20
_BODY = (Role.ALTERNATIVES, Role.CANDIDATES)


class Line(TypedDict):
    #: From 0. Lines of a large sheet may be skipped.
    place: int
    mark: str
    role: str
    hidden: bool


class SheetView(TypedDict):
    rows: list[Line]
    columns: list[Line]
    #: Row by row: each cell's text, its role, and whether it is at fault.
    cells: list[list[tuple[str, str, bool]]]


def sheet_view(survey: Survey) -> SheetView | None:
    """Return the sheet's cells with their roles, or None if the file has none to show."""
    sheet = survey.cells
    if sheet is None or not sheet.filled.any():
        return None
    roles = _Roles(survey.plan)
    height, width = (int(np.flatnonzero(sheet.filled.any(axis=axis))[-1]) + 1 for axis in (1, 0))
    faults = sorted(survey.faults)
    columns = _shown(width, *_COLUMNS, [j for _, j in faults], roles.columns)
    first = min(_ROWS[0], _MAX_CELLS // len(columns))
    rows = _shown(height, first, _ROWS[1], [i for i, _ in faults], roles.rows)

    def line(place: int, mark: str, own: dict[int, Role]) -> Line:
        role = own.get(place) or roles.outside_lines.get(mark, Role.NOTHING)
        return Line(place=place, mark=mark, role=role, hidden=mark in sheet.hidden)

    return SheetView(
        rows=[line(i, str(i + 1), roles.rows) for i in rows],
        columns=[line(j, column_letters(j), roles.columns) for j in columns],
        cells=[
            [(sheet.text(i, j)[:_MAX_TEXT], roles.of(i, j), (i, j) in survey.faults) for j in columns] for i in rows
        ],
    )


def _shown(count: int, first: int, last: int, faulty: list[int], roles: dict[int, Role]) -> list[int]:
    """Return the places of the lines to show: the first, the last, and those with a statement or a fault."""
    said = [place for place, role in roles.items() if role in STATEMENTS]
    telling = list(dict.fromkeys([*said, *faulty]))[:first]
    return sorted({*range(min(first, count)), *range(max(count - last, 0), count), *telling})


def _by_place(places: Ints, lines: Lines) -> dict[int, Role]:
    roles = (role for role in Role if role is not Role.NOTHING)
    return {place: role for role in roles for place in places[lines.are(role)].tolist()}


class _Roles:
    """A plan's roles by their places in the file. Lines that have none are absent."""

    def __init__(self, plan: Plan | None) -> None:
        self.rows: dict[int, Role] = {}
        self.columns: dict[int, Role] = {}
        self.outside_lines: dict[str, Role] = {}
        self._outside: dict[tuple[int, int], Role] = {}
        self._transposed = plan is not None and plan.sheet.transposed
        if plan is None:
            return
        rows, columns = _by_place(plan.sheet.rows, plan.rows), _by_place(plan.sheet.columns, plan.columns)
        self.rows, self.columns = (columns, rows) if self._transposed else (rows, columns)
        for line in (line for line in plan.outside if not line.source):
            self.outside_lines[line.address] = line.role
            self._outside |= {line.sheet.in_file(*place): line.role for own in line.places.values() for place in own}

    def of(self, row: int, column: int) -> Role:
        """Return a cell's role: that of its row, or in an alternative's row that of a column that is no criterion."""
        if (row, column) in self._outside:
            return self._outside[row, column]
        if row not in self.rows or column not in self.columns:
            return Role.NOTHING
        along, across = (
            (self.columns[column], self.rows[row]) if self._transposed else (self.rows[row], self.columns[column])
        )
        if self._outside and along in STATEMENTS and along in self.outside_lines.values():
            return Role.NOTHING
        return across if along in _BODY and across is not Role.CRITERIA else along
