"""The flag --directions, which states every criterion's direction at once."""

import argparse
import re
from collections.abc import Sequence

from ..decision import Decision, ranked_criteria, with_criterion_values
from ..model import Direction, SteadyrankError, check_one_per_criterion, quoted
from ..reading import label_key

FLAG = "--directions"
_WORDS: dict[str, Direction] = {
    "benefit": "benefit",
    "max": "benefit",
    "+": "benefit",
    "cost": "cost",
    "min": "cost",
    "-": "cost",
    "\N{MINUS SIGN}": "cost",
}


def with_attached_directions(arguments: Sequence[str]) -> list[str]:
    """Return the arguments with `--directions -,+` as `--directions=-,+`, or argparse takes the list for a flag."""
    attached: list[str] = []
    for argument in arguments:
        if attached[-1:] == [FLAG] and re.match(r"-\s*,", argument):
            attached[-1] += f"={argument}"
        else:
            attached.append(argument)
    return attached


def with_directions(decision: Decision, flags: argparse.Namespace) -> Decision:
    """Return the decision with what --directions states. A criterion that --cost or --benefit names keeps that."""
    if flags.directions is None:
        return decision
    directions = [_direction(word.strip()) for word in flags.directions.split(",")]
    criteria = decision.criteria
    if len(directions) == 1:
        directions *= len(criteria)
    elif len(directions) != len(criteria):
        # Like the weights, the list may pass over the criteria that are left out of the ranking.
        criteria = ranked_criteria(decision)
        check_one_per_criterion(directions, [criterion.name for criterion in criteria], "direction")
    named_singly = {(flag, label_key(name)) for flag in ("cost", "benefit") for name in getattr(flags, flag)}
    stated = {
        criterion.key: direction
        for criterion, direction in zip(criteria, directions, strict=True)
        if (criterion.direction, label_key(criterion.name)) not in named_singly
    }
    return with_criterion_values(decision, "direction", stated)


def _direction(word: str) -> Direction:
    if word.lower() not in _WORDS:
        raise SteadyrankError(
            f"In {FLAG}, {quoted(word)} is no direction. Write cost or benefit, or - or +, "
            "once for each criterion or once for all."
        )
    return _WORDS[word.lower()]
