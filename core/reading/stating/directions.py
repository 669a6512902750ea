"""Which way is better on each criterion: from the user, a line of directions, or the headings."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from ...model import Direction, quoted
from ..layout.corrections import criterion_named
from ..layout.plan import Plan, Statement
from ..options import ReadError, ReadOptions
from .headings import heading_directions
from .statements import LineReader

T = TypeVar("T")


def directions_of(
    plan: Plan, lines: Sequence[Statement], names: Sequence[str], options: ReadOptions, reader: LineReader
) -> dict[str, Direction]:
    """Return the directions that are stated. The user's options overrule the file."""
    stated: dict[str, Direction] = {}
    told = {plan.sheet.row_address(row) for row in plan.rows.told} | plan.pointed.keys() if lines else set()
    for line in lines:
        for name, direction in reader.directions(line, told=line.address in told and not line.source).items():
            if stated.setdefault(name, direction) != direction:
                raise reader.refusal(line, name, "which contradicts an earlier row")
    choices = list(dict.fromkeys([*names, *plan.available_criteria]))
    own = stated_directions(options, lambda name, option: criterion_named(name, choices, option))
    if not lines:
        stated = heading_directions(names, own, reader.survey)
    return stated | own


def stated_directions(options: ReadOptions, find: Callable[[str, str], T]) -> dict[T, Direction]:
    """Return the user's own directions. `find` gives the criterion for a name and the option that it came in."""
    stated: dict[T, Direction] = {}
    for direction in ("cost", "benefit"):
        for name in getattr(options, direction):
            if stated.setdefault(find(name, direction), direction) != direction:
                raise ReadError(f"{quoted(name)} cannot be both a cost and a benefit.")
    return stated
