"""Which way is better on each criterion: from the user, a line of directions, or the headings."""

import re
from collections.abc import Callable, Sequence
from typing import TypeVar

from ...model import Direction, listed, named, quoted
from ..cells import direction_of
from ..corrections import criterion_named
from ..options import ReadError, ReadOptions, Survey
from ..plan import Plan, Statement
from ..vocabulary import UNCLEAR_IN_HEADINGS, key
from .statements import LineReader

T = TypeVar("T")


def directions_of(
    plan: Plan, lines: Sequence[Statement], names: Sequence[str], options: ReadOptions, reader: LineReader
) -> dict[str, Direction]:
    """The directions that anyone states."""
    stated: dict[str, Direction] = {}
    told = {plan.sheet.row_mark(row) for row in plan.rows.told} | plan.pointed.keys() if lines else set()
    for line in lines:
        for name, direction in reader.directions(line, told=line.mark in told and not line.source).items():
            if stated.setdefault(name, direction) != direction:
                raise reader.refusal(line, name, "which contradicts an earlier row")
    if not lines:
        stated = _from_headings(names, reader.survey)
    reader.survey.has_directions = bool(lines or stated)
    choices = list(dict.fromkeys([*names, *plan.offered]))
    return stated | stated_directions(options, lambda name, option: criterion_named(name, choices, option))


def stated_directions(options: ReadOptions, find: Callable[[str, str], T]) -> dict[T, Direction]:
    """The user's own directions. `find` gives the criterion for a name and the option that it came in."""
    stated: dict[T, Direction] = {}
    for direction in ("cost", "benefit"):
        for name in getattr(options, direction):
            if stated.setdefault(find(name, direction), direction) != direction:
                raise ReadError(f"{quoted(name)} cannot be both a cost and a benefit.")
    return stated


def _from_headings(names: Sequence[str], survey: Survey) -> dict[str, Direction]:
    """Marks as in `Price (cost)` or `Price ↓`. Since `(min)` may be minutes, it counts only in a full set."""
    marks = {
        name: (direction, key(mark) in UNCLEAR_IN_HEADINGS)
        for name in names
        for mark in re.findall(r"(?<=[(\[])[^()\[\]]+(?=[)\]])|[↑↓]", name)
        if not re.search(r"\d", mark) and (direction := direction_of(mark))
    }
    both_ways = len({direction for direction, _ in marks.values()}) > 1
    full = both_ways and len(marks) == len(names)
    stated = {name: direction for name, (direction, unclear) in marks.items() if full or not unclear}
    if costs := [name for name in stated if stated[name] == "cost"]:
        survey.note(f"Taken as a cost, as the heading says so: {named(costs, 12)}.", "benefit")
    doubts = [quoted(name) for name, (direction, _) in marks.items() if direction == "cost" and name not in stated]
    if doubts and both_ways and not stated:
        survey.note(f"Taken as a benefit, though the heading may mean a cost: {listed(doubts)}.", "cost")
    return stated
