"""Notices about criteria whose direction is not stated."""

from collections.abc import Iterator

from ...model import Notice, quoted_list
from ..context import ScoringContext
from ..name_hints import suggests_cost

#: The most criteria that one of these notices names.
_MAX_NAMED = 30


def direction_notices(context: ScoringContext) -> Iterator[Notice]:
    """Yield a caution about unstated directions whose headings suggest costs, and a notice about all the others."""
    unstated = [criterion for criterion in context.criteria if not criterion.has_direction]
    if not unstated:
        return
    relevant = {context.criteria[j].name for j in context.relevant_criteria()}
    costs = tuple(one.name for one in unstated if one.name in relevant and suggests_cost(one))
    if costs:
        looks = "looks like a cost" if len(costs) == 1 else "look like costs"
        text = f"{quoted_list(costs, _MAX_NAMED)} {looks}, but higher counts as better. State which way is better."
        yield Notice("likely-cost", text, "caution", criteria=costs)

    others = tuple(criterion.name for criterion in unstated if criterion.name not in costs)
    names = quoted_list(others, _MAX_NAMED)
    if len(others) == len(context.criteria):
        text = f"No direction is stated, so higher is taken as better on every criterion: {names}."
        yield Notice("no-direction", text, criteria=others)
    elif others:
        text = f"Higher is {'also ' if costs else ''}taken as better where no direction is stated: {names}."
        yield Notice("no-direction", text, criteria=others)


def assumed_directions(context: ScoringContext) -> Notice | None:
    """Return the notice about unstated directions that no caution names. It belongs under an answer's headline."""
    return next((notice for notice in direction_notices(context) if notice.code == "no-direction"), None)
