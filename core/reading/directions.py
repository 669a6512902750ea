"""Which way is better on each criterion: from the user, a row of directions, or the headings."""

import re
from collections.abc import Callable
from typing import TypeVar

from ..model import Direction, folded, listed, named, quoted
from .cells import direction_of
from .columns import Column
from .options import ReadError, ReadOptions
from .table import Table
from .vocabulary import UNCLEAR_IN_HEADINGS, key

T = TypeVar("T")


def directions_of(table: Table, criteria: list[Column]) -> dict[Column, Direction]:
    """The directions that anyone states."""
    rows = table.layout.special.get("direction", [])
    stated = _from_rows(table, criteria, rows) if rows else _from_headings(table, criteria)
    table.survey.has_directions = from_file = bool(rows or stated)
    stated |= stated_directions(table.options, lambda name, option: _criterion(name, criteria, option))
    if from_file and (unstated := [column.name for column in criteria if column not in stated]):
        table.survey.note(f"Taken as a benefit, as the file gives no direction: {named(unstated)}.", "cost")
    return stated


def stated_directions(options: ReadOptions, find: Callable[[str, str], T]) -> dict[T, Direction]:
    """The user's own directions. `find` gives the criterion for a name and the option that it came in."""
    stated: dict[T, Direction] = {}
    for direction in ("cost", "benefit"):
        for name in getattr(options, direction):
            if stated.setdefault(find(name, direction), direction) != direction:
                raise ReadError(f"{quoted(name)} cannot be both a cost and a benefit.")
    return stated


def _from_rows(table: Table, criteria: list[Column], rows: list[int]) -> dict[Column, Direction]:
    sheet, stated = table.sheet, dict[Column, Direction]()
    for row in rows:
        for column in criteria:
            cell = table.cell_of(row, column)
            if text := sheet.text(*cell):
                direction = direction_of(text)
                if direction is None or stated.setdefault(column, direction) != direction:
                    fault = "which contradicts an earlier row" if direction else "which is neither benefit nor cost"
                    raise ReadError(
                        f"The direction of {quoted(column.name)} in {sheet.place(*cell)} is {quoted(text)}, {fault}. "
                        "Correct it, or leave out that row.",
                        "ignore",
                    )
    return stated


def _from_headings(table: Table, criteria: list[Column]) -> dict[Column, Direction]:
    """Marks as in `Price (cost)` or `Price ↓`. Since `(min)` may be minutes, it counts only in a full set."""
    marks = {
        column: (direction, key(mark) in UNCLEAR_IN_HEADINGS)
        for column in criteria
        for mark in re.findall(r"(?<=[(\[])[^()\[\]]+(?=[)\]])|[↑↓]", column.name)
        if not re.search(r"\d", mark) and (direction := direction_of(mark))
    }
    both_ways = len({direction for direction, _ in marks.values()}) > 1
    full = both_ways and len(marks) == len(criteria)
    stated = {column: direction for column, (direction, unclear) in marks.items() if full or not unclear}
    if costs := [column.name for column in stated if stated[column] == "cost"]:
        table.survey.note(f"Taken as a cost, as the heading says so: {named(costs, 12)}.", "benefit")
    doubts = [quoted(c.name) for c, (direction, _) in marks.items() if direction == "cost" and c not in stated]
    if doubts and both_ways and not stated:
        table.survey.note(f"Taken as a benefit, though the heading may mean a cost: {listed(doubts)}.", "cost")
    return stated


def _criterion(name: str, criteria: list[Column], option: str) -> Column:
    """The criterion with this name, or else the only one that differs by case or by a remark in brackets."""
    for form in (str, folded, lambda text: key(text.strip("↑↓"))):
        if len(found := [column for column in criteria if form(column.name) == form(name)]) == 1:
            return found[0]
    choices = named((column.name for column in criteria), 16)
    raise ReadError(f"There is no criterion named {quoted(name)}. The choices are {choices}.", option)
