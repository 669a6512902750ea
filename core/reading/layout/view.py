"""A sheet as it stands in the file, with the role of each row, column and cell, for a page to draw."""

from typing import TypedDict

import numpy as np

from ...model import Ints
from ..cells.sheet import column_letters
from ..survey import Survey
from .plan import BODY, STATEMENTS, Lines, Role

_MAX_CELLS = 9_000
_MAX_TEXT = 60
#: How many lines are shown from the start and from the end. Up to as many again are shown for their role or a fault.
_COLUMNS = 50, 6
_ROWS = 300, 20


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
    plan, faults = survey.plan, sorted(survey.faults)
    height, width = (int(np.flatnonzero(sheet.filled.any(axis=axis))[-1]) + 1 for axis in (1, 0))
    is_turned = plan is not None and plan.sheet.transposed
    of_lines = (
        [_by_place(plan.sheet.rows, plan.rows), _by_place(plan.sheet.columns, plan.columns)] if plan else [{}, {}]
    )
    of_rows, of_columns = of_lines[::-1] if is_turned else of_lines
    outside = [line for line in plan.outside if not line.source] if plan else []
    of_outside_lines = {line.address: line.role for line in outside}
    of_outside_cells = {cell: line.role for line in outside for cell in line.cells}

    def line(place: int, mark: str, roles: dict[int, Role]) -> Line:
        role = roles.get(place) or of_outside_lines.get(mark, Role.NOTHING)
        return Line(place=place, mark=mark, role=role, hidden=mark in sheet.hidden)

    def cell(row: int, column: int) -> tuple[str, str, bool]:
        """A cell has the role of its row or, in an alternative's row, that of a column that is no criterion."""
        pair = of_rows.get(row), of_columns.get(column)
        along, across = pair[::-1] if is_turned else pair
        role = across if along in BODY and across is not Role.CRITERIA else along
        if not (role and across) or along in of_outside_lines.values():
            role = Role.NOTHING
        return (
            sheet.text(row, column)[:_MAX_TEXT],
            of_outside_cells.get((row, column), role),
            (row, column) in survey.faults,
        )

    columns = _shown(width, *_COLUMNS, [j for _, j in faults], of_columns)
    rows = _shown(height, min(_ROWS[0], _MAX_CELLS // len(columns)), _ROWS[1], [i for i, _ in faults], of_rows)
    return SheetView(
        rows=[line(i, str(i + 1), of_rows) for i in rows],
        columns=[line(j, column_letters(j), of_columns) for j in columns],
        cells=[[cell(i, j) for j in columns] for i in rows],
    )


def _shown(count: int, first: int, last: int, faulty: list[int], roles: dict[int, Role]) -> list[int]:
    """Return the places of the lines to show: the first, the last, and those with a statement or a fault."""
    said = [place for place, role in roles.items() if role in STATEMENTS]
    telling = list(dict.fromkeys([*said, *faulty]))[:first]
    return sorted({*range(min(first, count)), *range(max(count - last, 0), count), *telling})


def _by_place(places: Ints, lines: Lines) -> dict[int, Role]:
    """Return the roles of the lines that have one, by their places in the file."""
    roles = (role for role in Role if role is not Role.NOTHING)
    return {place: role for role in roles for place in places[lines.are(role)].tolist()}
