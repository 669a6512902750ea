"""An edit that was made in a grid, and what it does to a table and to the criteria.

Rows and columns are known by their keys. A cell in an unknown row or column adds that at the end, so what was typed
is kept even if its row has been taken back meanwhile. Making an edit twice is the same as making it once.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ...decision import CellKey, Criterion, Table
from ...model import UNPRINTABLE, SteadyrankError, quoted, unused_name
from ..cells.parsing import direction_of
from ..limits import check_matrix
from .cells import typed_cell, typed_number

#: The keys of the rows in the matrix's head. After the colon stands the field of `Criterion` that each holds.
HEAD_ROWS = NAME_ROW, DIRECTION_ROW, WEIGHT_ROW, LOWER_ROW, UPPER_ROW = (
    ":name",
    ":direction",
    ":weight",
    ":lower",
    ":upper",
)
#: The keys of the columns that are no criteria.
NAME_COLUMN, SWITCH_COLUMN = ":names", ":switches"
#: What a row's switch holds when it is on, and when it is off.
SWITCH_TEXTS = ("yes", "no")
_OFF_TEXTS = ("no", "off", "false", "0")
_NUMBER_ROWS = {WEIGHT_ROW: "weight", LOWER_ROW: "lower bound", UPPER_ROW: "upper bound"}


class Paste(NamedTuple):
    """Pasted text, and the keys of the cell that it was pasted at."""

    text: str
    row: str
    column: str
    #: Whether the browser has laid it over the cells. It leaves out a very long one.
    is_laid: bool = True


@dataclass(frozen=True)
class GridEdit:
    """What one action of the user has changed in a grid."""

    #: The texts that were typed or pasted.
    cells: Mapping[CellKey, str] = field(default_factory=dict)
    #: The index of each new empty row, by its key.
    inserted_rows: Mapping[str, int] = field(default_factory=dict)
    deleted_rows: tuple[str, ...] = ()
    deleted_columns: tuple[str, ...] = ()
    #: What the `cells` came from, if they were pasted.
    paste: Paste | None = None


def table_with_edit(table: Table, criteria: Sequence[Criterion], edit: GridEdit, *, can_grow: bool) -> Table:
    """Return the table with an edit's rows, names, switches and cells. It is the same object if there are none.

    Unless it `can_grow`, the cells of unknown rows are passed over.
    """
    moved_or_deleted = {*edit.inserted_rows, *edit.deleted_rows}
    keys = [key for key in table.keys if key not in moved_or_deleted]
    for key, index in edit.inserted_rows.items():
        keys.insert(index, key)
    known = {*keys, *HEAD_ROWS}
    if can_grow:
        keys += dict.fromkeys(row for row, _ in edit.cells if row not in known)
    rows, by_key = set(keys), {criterion.key: criterion for criterion in criteria}
    texts = {(row, column): text for (row, column), text in edit.cells.items() if row in rows}

    table = table.rows(keys)
    table = table.with_names({row: typed_name(text) for (row, column), text in texts.items() if column == NAME_COLUMN})
    if cells := {cell: typed_cell(text, by_key[cell[1]]) for cell, text in texts.items() if cell[1] in by_key}:
        table = table.with_cells(cells)
    if switched := {
        row: text.lower() in _OFF_TEXTS for (row, column), text in texts.items() if column == SWITCH_COLUMN
    }:
        is_off = dict.fromkeys(table.off, True) | switched
        table = replace(table, off=tuple(key for key in keys if is_off.get(key)))
    return table


def criteria_with_edit(criteria: Sequence[Criterion], edit: GridEdit) -> tuple[Criterion, ...]:
    """Return the criteria with an edit's new and deleted columns, and with what it typed into their heads.

    Raises:
        SteadyrankError: if a direction, a weight or a bound cannot be read.
    """
    by_key = {criterion.key: criterion for criterion in criteria if criterion.key not in edit.deleted_columns}
    for (row, column), text in edit.cells.items():
        if column == NAME_COLUMN:
            continue
        if is_new := column not in by_key:
            check_matrix(0, len(by_key) + 1)
            name = unused_name(f"Criterion {len(by_key) + 1}", {criterion.name for criterion in by_key.values()})
            by_key[column] = Criterion(column, name, pending=True)
        if row in HEAD_ROWS and (text or not is_new):
            by_key[column] = _restated(by_key[column], row, text)
    return tuple(by_key.values())


def typed_name(typed: str) -> str:
    """Return a typed name without control characters, or spaces at its ends."""
    return UNPRINTABLE.sub(" ", typed).strip()


def _restated(criterion: Criterion, row: str, typed: str) -> Criterion:
    """Return the criterion with what was typed into one row of its head."""
    if row == NAME_ROW:
        return replace(criterion, name=typed_name(typed))
    if row == DIRECTION_ROW:
        direction = direction_of(typed.strip())
        if not direction and typed.strip():
            what = f"The direction of {quoted(criterion.name)}"
            raise SteadyrankError(f"{what} cannot be {quoted(typed)}. Type “higher” or “lower”.")
        return replace(criterion, direction=direction)
    number: Any = typed_number(typed, f"The {_NUMBER_ROWS[row]} of {quoted(criterion.name)}")
    return replace(criterion, **{row.removeprefix(":"): number})
