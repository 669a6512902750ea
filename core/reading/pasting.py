"""Cells that are pasted into a matrix, and bring headings or more columns than it has."""

import csv
import io
from dataclasses import replace

from ..decision import Criterion, Decision, Spread, new_key
from ..model import UNPRINTABLE, unused_name
from .typed import typed_cell

#: More than this is a file in all but name, and is read under a file's limits.
_MAX_CHARACTERS = 100_000


def is_block(decision: Decision, text: str, column: int, *, headed: bool) -> bool:
    """Whether a paste holds values for the rows that are there, and is not a table of its own with names."""
    table = decision.originals
    begun = any(cell is not None for key in table.columns for cell in table.cells(key))
    if not (begun and column > 0 and len(text) <= _MAX_CHARACTERS):
        return False
    firsts = (typed_cell(line[0], Criterion("", "")) for line in _lines(text)[1 if headed else 0 :] if line)
    return any(isinstance(cell, float | Spread) for cell in firsts)


def with_block(decision: Decision, text: str, row: int, column: int, *, headed: bool) -> Decision:
    """With the cells from this row and column on, where column 1 is the first criterion. The matrix grows to fit."""
    lines = _lines(text)
    criteria, end = list(decision.criteria), column - 1 + max(map(len, lines))
    while len(criteria) < end:
        name = unused_name(f"Criterion {len(criteria) + 1}", {criterion.name for criterion in criteria})
        criteria.append(Criterion(new_key(), name, pending=True))
    for place, heading in enumerate(lines.pop(0) if headed else [], start=column - 1):
        criteria[place] = replace(criteria[place], name=UNPRINTABLE.sub(" ", heading).strip() or criteria[place].name)
    table = decision.originals
    table = table.rows([*table.keys, *(new_key() for _ in range(row + len(lines) - len(table)))])
    cells = {
        (key, criterion.key): typed_cell(typed, criterion)
        for key, line in zip(table.keys[row:], lines, strict=False)
        for criterion, typed in zip(criteria[column - 1 :], line, strict=False)
    }
    return replace(decision, criteria=tuple(criteria), originals=table.with_cells(cells))


def _lines(text: str) -> list[list[str]]:
    return list(csv.reader(io.StringIO(text.rstrip(), newline=""), delimiter="\t"))
