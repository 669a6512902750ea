"""A decision's table of alternatives by criteria, as the `Content` of a grid."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from core.decision import CellColumn, Criterion, Table
from core.reading import NAME_COLUMN, SWITCH_COLUMN, SWITCH_TEXTS, cell_as_typed, cell_marks
from pages.parts import state
from pages.parts.grid.content import Column, Content


class _Shown(NamedTuple):
    """One column's texts and marks, and what they were made from."""

    cells: CellColumn
    criterion: Criterion
    texts: Sequence[str]
    marks: Mapping[str, str]


class _LastShown(dict[str, dict[str, _Shown]]):
    """By the grid's name and the criterion's key. An edit leaves most columns as they are."""


def table_content(
    name: str, row_heading: str, table: Table, criteria: Sequence[Criterion], *, switches: bool, dynamic: bool
) -> Content:
    """Return the content of the grid `name`, as `rows_grid` describes it."""
    last_shown = state.part(_LastShown)
    last = last_shown.get(name, {})
    shown = last_shown[name] = {one.key: _shown(table, one, last.get(one.key)) for one in criteria}
    columns = [Column(NAME_COLUMN, row_heading, pinned=True, read_only=not dynamic)]
    columns += [Column(one.key, one.name or "(no name)", numeric=True, marks=shown[one.key].marks) for one in criteria]
    texts = {NAME_COLUMN: table.names} | {key: column.texts for key, column in shown.items()}
    if switches:
        off = set(table.off)
        columns.insert(0, Column(SWITCH_COLUMN, "On", pinned=True, choices=SWITCH_TEXTS))
        texts[SWITCH_COLUMN] = [SWITCH_TEXTS[key in off] for key in table.keys]
    return Content(f"{row_heading}s", columns, table.keys, texts, row_noun=row_heading.lower() if dynamic else "")


def _shown(table: Table, criterion: Criterion, last: _Shown | None) -> _Shown:
    cells = table.column(criterion.key)
    if last and last.cells is cells and last.criterion == criterion:
        return last
    texts = list(map(cell_as_typed, table.cells(criterion.key)))
    return _Shown(cells, criterion, texts, cell_marks(table, criterion, texts))
