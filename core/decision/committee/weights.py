"""A committee's weights: the weighted mean of its people's weights, each scaled to sum to 1 first.

The scaling keeps a person from counting for more by using larger numbers. Whoever gave pairwise judgements in place of
numbers has the weights that follow from those.
"""

from collections.abc import Sequence

import numpy as np

from ...model import Floats, SteadyrankError, quoted, quoted_list, shares
from ..record import Criterion, Decision, Person
from ..stated_weights.pairwise import pairwise_weights, unlinked_criteria
from .judgements import pools_judgements


def people_with_weights(decision: Decision) -> list[Person]:
    """Return the people who count and have given every finished criterion a weight."""
    criteria = decision.finished_criteria
    return _people_weighting(decision.people, criteria) if criteria else []


def committee_weights(decision: Decision) -> dict[str, float]:
    """Return the committee's weight for each criterion, by its key. Empty unless those are the stated weights."""
    criteria, people = decision.finished_criteria, people_with_weights(decision)
    is_overruled = decision.weighing != "numbers" or all(criterion.weight is not None for criterion in criteria)
    if not people or is_overruled:
        return {}
    return dict(zip((criterion.key for criterion in criteria), _mean_weights(people, criteria).tolist(), strict=True))


def uses_peoples_weights(decision: Decision) -> bool:
    """Return whether the stated weights come from the people, through their numbers or their pairwise judgements."""
    return pools_judgements(decision) if decision.weighing == "pairs" else bool(committee_weights(decision))


def has_weights(person: Person, criteria: Sequence[Criterion]) -> bool:
    """Return whether a person has given each of the criteria a weight, or has compared them all in pairs."""
    if all(criterion.key in person.weights for criterion in criteria):
        return True
    return bool(person.judgements) and not unlinked_criteria(person.judgements, criteria)


def weights_of(person: Person, criteria: Sequence[Criterion]) -> Floats:
    """Return the weights of a person who `has_weights`, on any scale."""
    if all(criterion.key in person.weights for criterion in criteria):
        return np.array([person.weights[criterion.key] for criterion in criteria], dtype=float)
    return pairwise_weights(person.judgements, criteria).weights


def checked_mean_weights(people: Sequence[Person], criteria: Sequence[Criterion]) -> Floats | None:
    """Return the committee's weights of these criteria, or None if nobody who counts has weighted them all.

    Raises:
        SteadyrankError: if someone's weights are negative or all 0.
    """
    people = _people_weighting(people, criteria)
    for person in people:
        weights = weights_of(person, criteria)
        if weights.min() < 0 or not weights.any():
            raise SteadyrankError(f"The weights that {quoted(person.name)} gives must be 0 or more, and not all 0.")
    return _mean_weights(people, criteria) if people else None


def check_weights_are_complete(decision: Decision, criteria: Sequence[Criterion]) -> None:
    """Refuse settings that need the people's weights while everyone's lack a criterion, such as a new one."""
    needs_people = (
        decision.settings.weights == "given"
        and decision.weighing == "numbers"
        and not decision.group_weights
        and all(criterion.weight is None for criterion in criteria)
    )
    if not needs_people or _people_weighting(decision.people, criteria):
        return
    people = [person for person in decision.people if person.weight > 0 and person.weights]
    lacking = {person.name: [one.name for one in criteria if one.key not in person.weights] for person in people}
    if lacking:
        name = min(lacking, key=lambda name: len(lacking[name]))
        raise SteadyrankError(
            f"Nobody has given every criterion a weight: {quoted(name)} has none for {quoted_list(lacking[name], 3)}. "
            "Complete one person's weights, or choose other weights."
        )


def _people_weighting(people: Sequence[Person], criteria: Sequence[Criterion]) -> list[Person]:
    return [person for person in people if person.weight > 0 and has_weights(person, criteria)]


def _mean_weights(people: Sequence[Person], criteria: Sequence[Criterion]) -> Floats:
    rows = np.array([weights_of(person, criteria) for person in people])
    return np.asarray(np.average(shares(rows), axis=0, weights=[person.weight for person in people]))
