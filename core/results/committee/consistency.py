"""How consistent each person's own pairwise judgements are."""

from collections.abc import Sequence
from contextlib import suppress

from ...decision import MAX_INCONSISTENCY, Criterion, PairwiseResult, Person, pairwise_weights
from ...model import SteadyrankError, quoted_list


def own_pairwise_results(people: Sequence[Person], criteria: Sequence[Criterion]) -> dict[str, PairwiseResult]:
    """Return the result of each person's judgements by their name, if those link all the criteria."""
    results = {}
    for person in people:
        if person.judgements:
            with suppress(SteadyrankError):
                results[person.name] = pairwise_weights(person.judgements, criteria)
    return results


def inconsistent_people_sentence(results: dict[str, PairwiseResult]) -> str:
    """Return a sentence that names those whose own judgements contradict each other, or nothing if nobody's do."""
    names = [name for name, result in results.items() if result.consistency_ratio > MAX_INCONSISTENCY]
    if not names:
        return ""
    return f"The consistency ratio is above {MAX_INCONSISTENCY} for {quoted_list(names)}, who should judge again."
