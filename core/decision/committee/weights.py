"""A committee's weights: the weighted mean of its people's weights, each scaled to sum to 1 first.

The scaling keeps a person from counting for more by using larger numbers.
"""

from collections.abc import Sequence

import numpy as np

from ...model import Floats, SteadyrankError, quoted, quoted_list, shares
from ..record import Criterion, Decision, Person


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


def checked_mean_weights(people: Sequence[Person], criteria: Sequence[Criterion]) -> Floats | None:
    """Return the committee's weights of these criteria, or None if nobody who counts has weighted them all.

    Raises:
        SteadyrankError: if someone's weights are negative or all 0.
    """
    people = _people_weighting(people, criteria)
    for person in people:
        weights = [person.weights[criterion.key] for criterion in criteria]
        if min(weights) < 0 or not any(weights):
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
    if not needs_people:
        return
    people = [person for person in decision.people if person.weight > 0 and person.weights]
    lacking = {person.name: [one.name for one in criteria if one.key not in person.weights] for person in people}
    if lacking and all(lacking.values()):
        name = min(lacking, key=lambda name: len(lacking[name]))
        raise SteadyrankError(
            f"Nobody has given every criterion a weight: {quoted(name)} has none for {quoted_list(lacking[name], 3)}. "
            "Complete one person's weights, or choose other weights."
        )


def _people_weighting(people: Sequence[Person], criteria: Sequence[Criterion]) -> list[Person]:
    keys = {criterion.key for criterion in criteria}
    return [person for person in people if person.weight > 0 and keys <= person.weights.keys()]


def _mean_weights(people: Sequence[Person], criteria: Sequence[Criterion]) -> Floats:
    rows = np.array([[person.weights[criterion.key] for criterion in criteria] for person in people], dtype=float)
    return np.asarray(np.average(shares(rows), axis=0, weights=[person.weight for person in people]))
