"""Notices about a committee's ranking: people's weights that play no part, and harsh or lenient judges who decide."""

from collections.abc import Iterator
from dataclasses import replace

from ...decision import (
    decision_of,
    people_with_weights,
    prepare,
    scores_unevenly,
    unmatched_names,
    uses_peoples_weights,
)
from ...model import Notice, SteadyrankError, counted, quoted, quoted_list
from ..context import ScoringContext
from ..scored_set import ScoredSet


def committee_notices(after: ScoredSet) -> Iterator[Notice]:
    """Yield the notices about the people behind the final ranking, if there are any."""
    if after.context.origin.decision.people:
        yield from _uneven_judges(after)
        yield from _unused_weights(after.context)


def _uneven_judges(after: ScoredSet) -> Iterator[Notice]:
    """Yield a caution if correcting for harsh and lenient judges would change the first or the final winner."""
    context, guard = after.context, after.guard
    decision = context.origin.decision
    # Scores that wait under a misspelt name only look as if they had been left out.
    if decision.even_judges or not scores_unevenly(decision) or any(unmatched_names(decision)):
        return
    try:
        even = ScoringContext(prepare(replace(decision_of(context.analysis), even_judges=True)))
        sides = [(ScoredSet(context, context.before, guard), ScoredSet(even, even.before, guard))]
        sides.insert(0, (after, ScoredSet(even, even.after, guard)))
    except SteadyrankError:
        return
    for plain, corrected in sides:
        if set(plain.winners) != set(corrected.winners):
            when = "" if context.after is context.before else f" {plain.side} the changes"
            text = (
                "Not everyone scored the same alternatives, and some people score higher than others. Corrected for "
                f"that, {corrected.first_place_phrase}{when}."
            )
            yield Notice("uneven-judges", text, "caution")
            return


def _unused_weights(context: ScoringContext) -> Iterator[Notice]:
    """Yield a notice for each person whose weights are unfinished, and one if finished weights are not in use."""
    decision = context.origin.decision
    for person in decision.people:
        lacking = tuple(criterion.name for criterion in context.criteria if criterion.key not in person.weights)
        if person.weight and person.weights and lacking:
            text = f"The weights of {quoted(person.name)} are not used, as there is none for {quoted_list(lacking, 3)}."
            yield Notice("unfinished-weights", text, criteria=lacking)
    finished = people_with_weights(decision)
    if context.uses_stated_weights and uses_peoples_weights(decision):
        # Pooled judgements leave out whoever gave numbers alone.
        unused = [person for person in finished if decision.weighing == "pairs" and not person.judgements]
        in_use = "the pairwise judgements"
    else:
        unused = finished
        in_use = "weights stated for the whole committee" if context.uses_stated_weights else "other weights"
    if unused:
        people = counted(len(unused), "person", "people")
        yield Notice("unused-weights", f"The committee's ranking uses {in_use}, and not the weights given by {people}.")
