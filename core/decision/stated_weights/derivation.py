"""The user's own weights, from numbers, an order of importance, pairwise judgements, people and groups."""

from collections.abc import Sequence

import numpy as np

from ...model import LARGEST, Floats, SteadyrankError, quoted, quoted_list, shares
from ..record import Criterion, Decision
from .pairwise import pairwise_weights


def own_weights(decision: Decision, criteria: Sequence[Criterion]) -> tuple[float, ...] | None:
    """A weight for each of `criteria`, on any scale. None if the user has stated none, or has not finished.

    Statements that give no weights are a fault only while the user's own weights are in use.
    """
    try:
        weights = _stated(decision, criteria)
        if decision.group_weights:
            weights = _grouped(decision, criteria, np.ones(len(criteria)) if weights is None else weights)
    except SteadyrankError:
        if decision.settings.weights in (None, "given"):
            raise
        return None
    return None if weights is None else tuple(weights.tolist())


def centroid_weights(places: Sequence[int | None]) -> Floats:
    """Rank-order centroid weights. Criteria that share a place share the weights of the places that they fill."""
    order = np.array([np.inf if place is None else place for place in places])
    ladder = np.cumsum(1 / np.arange(len(order), 0, -1))[::-1] / len(order)
    return np.array([ladder[(order < place).sum() : (order <= place).sum()].mean() for place in order])


def _stated(decision: Decision, criteria: Sequence[Criterion]) -> Floats | None:
    if decision.weighing == "order":
        return centroid_weights([criterion.place for criterion in criteria])
    if decision.weighing == "pairs":
        return pairwise_weights(decision.judgements, criteria).weights
    typed = np.array([criterion.weight for criterion in criteria], dtype=float)
    if not np.isnan(typed).any():
        return typed
    if (committee := _committee(decision, criteria)) is not None:
        return committee
    # Weights that are asked for cannot wait, and the problem names the one that is blank.
    return typed if decision.settings.weights == "given" and not np.isnan(typed).all() else None


def _committee(decision: Decision, criteria: Sequence[Criterion]) -> Floats | None:
    """The weighted mean of each person's shares, so that nobody counts for more by using larger numbers."""
    people = [one for one in decision.people if one.weight and all(c.key in one.weights for c in criteria)]
    if not people:
        return None
    rows = np.array([[person.weights[criterion.key] for criterion in criteria] for person in people])
    for person, row in zip(people, rows, strict=True):
        if (row < 0).any() or not row.any():
            raise SteadyrankError(f"The weights that {quoted(person.name)} gives must be 0 or more, and not all 0.")
    return np.asarray(np.average(shares(rows), axis=0, weights=[person.weight for person in people]))


def _grouped(decision: Decision, criteria: Sequence[Criterion], within: Floats) -> Floats:
    """Each group's share, times each criterion's share within its group."""
    if loose := [criterion.name for criterion in criteria if not criterion.group]:
        raise SteadyrankError(
            f"The groups have weights, so each criterion needs a group. Without one: {quoted_list(loose)}."
        )
    if not (within >= 0).all():
        return within
    weights = np.zeros(len(criteria))
    for group in dict.fromkeys(criterion.group for criterion in criteria):
        members, share = np.array([one.group == group for one in criteria]), decision.group_weights.get(group)
        if share is None or not 0 <= share <= LARGEST:
            raise SteadyrankError(f"The group {quoted(group)} needs a weight of 0 or more, as the other groups have.")
        if share and not within[members].any():
            raise SteadyrankError(f"The group {quoted(group)} has a weight, but each of its criteria has weight 0.")
        weights[members] = share * shares(within[members])
    return shares(weights)
