"""What headings such as `Price (cost)`, `Price ↓` and `Price (40%)` say of their criteria."""

import re
from collections.abc import Collection, Sequence

from ...model import Direction, quoted_list
from ..cells.parsing import direction_of
from ..labels import are_shares
from ..survey import Survey
from ..vocabulary import UNCLEAR_IN_HEADINGS, label_key

_WEIGHT = re.compile(r"(?:(?:w|weight|bobot|peso) ?[=:]? ?)?(\d*[.,]?\d+) ?%?", re.IGNORECASE)


def _remarks(heading: str) -> list[str]:
    """Return a heading's arrows, and each part of what stands in its brackets."""
    found = re.findall(r"(?<=[(\[])[^()\[\]]+(?=[)\]])|[↑↓]", heading)
    return [part.strip() for remark in found for part in re.split(r";|, ", remark)]


def _endings(names: Sequence[str]) -> dict[str, list[str]]:
    """Return the marks of headings that all end like `Price-` or `Load_max`, unless two are the ends of one thing."""
    matches = [match for name in names if (match := re.fullmatch(r"(.+?)[ _]*([-+]|(?<=[ _])(?i:min|max))", name))]
    return {match[0]: [match[2]] for match in matches} if len({match[1] for match in matches}) == len(names) else {}


def heading_directions(names: Sequence[str], told: Collection[str], survey: Survey) -> dict[str, Direction]:
    """Return the directions that headings state. `told` are the criteria whose direction the user has given."""
    endings = _endings(names)
    marks = {
        name: (direction, label_key(mark) in UNCLEAR_IN_HEADINGS)
        for name in names
        for mark in endings.get(name) or _remarks(name)
        if not re.search(r"\d", mark) and (direction := direction_of(mark))
    }
    both_ways = len({direction for direction, _ in marks.values()}) > 1
    # Since `(min)` may be minutes, such a mark counts only if every heading has one.
    full = both_ways and len(marks) == len(names)
    stated = {name: direction for name, (direction, unclear) in marks.items() if full or not unclear}
    costs = [name for name, (direction, _) in marks.items() if direction == "cost" and name not in told]
    if sure := [name for name in costs if name in stated]:
        survey.note(f"Read as a cost, as the heading says so: {quoted_list(sure, 12)}.", "benefit")
    if costs and both_ways and not stated:
        survey.note(f"No direction is read from the heading, though it may mean a cost: {quoted_list(costs)}.", "cost")
    return stated


def weights_in_headings(headings: Sequence[str]) -> dict[str, float]:
    """Return the numbers in brackets, if every heading has one and they sum to 1 or 100."""
    weights = {
        name: float(match[1].replace(",", "."))
        for name in headings
        for remark in _remarks(name)
        if (match := _WEIGHT.fullmatch(remark))
    }
    return weights if len(weights) == len(headings) and are_shares(list(weights.values())) else {}
