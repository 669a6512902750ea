"""Puts pasted, tab-separated text into the matrix or the table of criteria.

`row` and `column` are where the paste begins in the grid. `headed` says that its first line holds headings.
"""

import csv
import io
from dataclasses import replace
from typing import Any

from ...decision import Criterion, Decision, ValueRange, new_key, with_criteria
from ...model import UNPRINTABLE, Direction, SteadyrankError, quoted, unused_name
from ..cells.parsing import direction_of
from ..limits import check_matrix
from .cells import typed_cell, typed_number

#: A longer paste is read as a file, under the limits of a file.
_MAX_CHARACTERS = 100_000
_NUMBER_FIELDS = {"weight": "weight", "lower": "lower bound", "upper": "upper bound"}
_CRITERION_FIELDS = ("name", "direction", *_NUMBER_FIELDS)
#: What a grid holds for a direction that nobody has stated.
UNSTATED = "unstated"


def is_block(decision: Decision, text: str, row: int, column: int, *, headed: bool) -> bool:
    """Return whether a paste belongs in the matrix that is there, and is not a table of its own with names."""
    if len(text) > _MAX_CHARACTERS:
        return False
    lines, table = _lines(text), decision.originals
    fits_across = column + max(map(len, lines), default=0) <= len(decision.criteria) + 1
    if fits_across and not headed:
        return True
    is_empty = all(cell is None for key in table.columns for cell in table.cells(key))
    if is_empty:
        return False
    if column == 0:
        return row > 0 and not headed
    first_cells = (typed_cell(line[0], Criterion("", "")) for line in lines[1 if headed else 0 :] if line)
    return any(isinstance(cell, float | ValueRange) for cell in first_cells)


def with_block(decision: Decision, text: str, row: int, column: int, *, headed: bool) -> Decision:
    """Return the decision with the paste in its matrix, which grows to fit. Column 0 holds the names."""
    lines = _lines(text)
    criteria, end = list(decision.criteria), column - 1 + max(map(len, lines), default=0)
    check_matrix(max(len(decision.originals), row + len(lines)), max(len(criteria), end))
    while len(criteria) < end:
        name = unused_name(f"Criterion {len(criteria) + 1}", {criterion.name for criterion in criteria})
        criteria.append(Criterion(new_key(), name, pending=True))
    for place, heading in enumerate(lines.pop(0) if headed else [], start=column - 1):
        criteria[place] = replace(criteria[place], name=_name(heading) or criteria[place].name)
    table = decision.originals
    table = table.rows([*table.keys, *(new_key() for _ in range(row + len(lines) - len(table)))])
    rows = dict(zip(table.keys[row:], lines, strict=False))
    if column == 0:
        table = table.with_names({key: _name(line.pop(0)) for key, line in rows.items() if line})
    cells = {
        (key, criterion.key): typed_cell(typed, criterion)
        for key, line in rows.items()
        for criterion, typed in zip(criteria[max(column - 1, 0) :], line, strict=False)
    }
    return replace(decision, criteria=tuple(criteria), originals=table.with_cells(cells))


def with_criteria_block(decision: Decision, text: str, row: int, column: int, *, headed: bool) -> Decision:
    """Return the decision with the pasted names, directions, weights and bounds. One bad cell refuses them all."""
    lines, criteria, fields = _lines(text), list(decision.criteria), _CRITERION_FIELDS[column:]
    # Words above numbers are not headings if they are a name and its direction.
    if headed and not any(map(_direction, lines[0])):
        del lines[0]
    check_matrix(len(decision.originals), max(len(criteria), row + len(lines)))
    criteria += [Criterion(new_key(), "", pending=True) for _ in range(row + len(lines) - len(criteria))]
    for place, line in enumerate(lines, start=row):
        if any(typed.strip() for typed in line[len(fields) :]):
            raise SteadyrankError("The paste reaches past the last column of Criteria, so none of it was taken.")
        for field, typed in zip(fields, line, strict=False):
            criteria[place] = restated(criteria[place], field, typed)
    return with_criteria(decision, criteria)


def restated(criterion: Criterion, field: str, typed: str) -> Criterion:
    """Return the criterion with the name, direction, weight or bound that was typed."""
    if field == "name":
        return replace(criterion, name=_name(typed))
    if field == "direction":
        direction = _direction(typed)
        if not direction and typed.strip() not in ("", UNSTATED):
            what = f"The direction of {quoted(criterion.name)}"
            raise SteadyrankError(f"{what} cannot be {quoted(typed)}, which is neither a benefit nor a cost.")
        return replace(criterion, direction=direction)
    number: Any = typed_number(typed, f"The {_NUMBER_FIELDS[field]} of {quoted(criterion.name)}")
    return replace(criterion, **{field: number})


def _direction(typed: str) -> Direction | None:
    """Return the direction that was typed. The grid's own wording adds a colon and an explanation."""
    return direction_of(typed.partition(":")[0].strip())


def _name(typed: str) -> str:
    return UNPRINTABLE.sub(" ", typed).strip()


def _lines(text: str) -> list[list[str]]:
    return list(csv.reader(io.StringIO(text.rstrip(), newline=""), delimiter="\t"))
