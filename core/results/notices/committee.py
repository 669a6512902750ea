"""Notices about people's weights that play no part in the committee's ranking."""

from collections.abc import Iterator

from ...decision import committee_weights, people_with_weights
from ...model import Notice, counted, quoted, quoted_list
from ..context import ScoringContext


def committee_notices(context: ScoringContext) -> Iterator[Notice]:
    """Yield a notice for each person whose weights are unfinished, and one if finished weights are not in use."""
    decision = context.origin.decision
    if not decision.people:
        return
    for person in decision.people:
        lacking = tuple(criterion.name for criterion in context.criteria if criterion.key not in person.weights)
        if person.weight and person.weights and lacking:
            text = f"The weights of {quoted(person.name)} are not used, as there is none for {quoted_list(lacking, 3)}."
            yield Notice("unfinished-weights", text, criteria=lacking)
    finished = people_with_weights(decision)
    if not finished or (committee_weights(decision) and context.uses_stated_weights):
        return
    in_use = "weights stated for the whole committee" if context.uses_stated_weights else "other weights"
    people = counted(len(finished), "person", "people")
    yield Notice("unused-weights", f"The committee's ranking uses {in_use}, and not those given by {people}.")
