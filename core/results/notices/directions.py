"""Notices about criteria whose direction is not stated."""

from collections.abc import Iterator

from ...model import Notice, quoted_list
from ..context import ScoringContext
from ..headings import looks_like_cost


def direction_notices(context: ScoringContext) -> Iterator[Notice]:
    """Yield a notice where higher is only assumed to be better, and a caution where the heading suggests a cost."""
    unstated = tuple(one.name for one in context.criteria if one.direction is None and not one.ideal)
    if not unstated:
        return
    relevant = {context.criteria[j].name for j in context.relevant_criteria()}
    if costs := tuple(name for name in unstated if name in relevant and looks_like_cost(name)):
        looks = "looks like a cost" if len(costs) == 1 else "look like costs"
        text = f"{quoted_list(costs, 12)} {looks}, but higher counts as better. State which way is better."
        yield Notice("likely-cost", text, "caution", criteria=costs)
    if len(unstated) == len(context.criteria):
        text = "No direction is stated, so higher is taken as better on every criterion."
        yield Notice("no-direction", text, criteria=unstated)
    else:
        text = f"Higher is taken as better where no direction is stated: {quoted_list(unstated)}."
        yield Notice("no-direction", text)
