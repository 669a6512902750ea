"""Deriving the stated weights from numbers, an order of importance, pairwise judgements, people and groups.

See "Your own weights" in docs/weights.md.
"""

from collections.abc import Sequence

import numpy as np

from ...model import LARGEST, Floats, SteadyrankError, quoted, quoted_list, shares
from ..committee.judgements import judgements_in_force
from ..committee.weights import checked_mean_weights
from ..record import Criterion, Decision
from .pairwise import pairwise_weights


def derive_weights(decision: Decision, criteria: Sequence[Criterion]) -> tuple[float, ...] | None:
    """Return the stated weight of each of `criteria`, on any scale. None if the user has not stated them all.

    Raises:
        SteadyrankError: if the statements give no weights, unless the settings choose a weighting instead.
    """
    try:
        weights = _ungrouped_weights(decision, criteria)
        if decision.group_weights:
            weights = _grouped_weights(decision, criteria, np.ones(len(criteria)) if weights is None else weights)
    except SteadyrankError:
        if decision.settings.weights in (None, "given"):
            raise
        return None
    return None if weights is None else tuple(weights.tolist())


def centroid_weights(places: Sequence[int | None]) -> Floats:
    """Return rank-order centroid weights: of n criteria, the k-th gets (1/k + 1/(k+1) + … + 1/n) / n.

    Criteria that share a place get the mean weight of the positions that they fill. Those without a place come last.
    """
    order = np.array([np.inf if place is None else place for place in places])
    by_position = np.cumsum(1 / np.arange(len(order), 0, -1))[::-1] / len(order)
    return np.array([by_position[(order < place).sum() : (order <= place).sum()].mean() for place in order])


def _ungrouped_weights(decision: Decision, criteria: Sequence[Criterion]) -> Floats | None:
    """Return the weights from the kind of statement in use. A whole set of typed numbers overrules a committee's."""
    if decision.weighing == "order":
        return centroid_weights([criterion.place for criterion in criteria])
    if decision.weighing == "pairs":
        return pairwise_weights(judgements_in_force(decision), criteria).weights
    typed = np.array([criterion.weight for criterion in criteria], dtype=float)
    if not np.isnan(typed).any():
        return typed
    from_people = checked_mean_weights(decision.people, criteria)
    if from_people is not None:
        return from_people
    if decision.settings.weights == "given" and not np.isnan(typed).all():
        # These weights are needed but incomplete. `Problem` refuses them, and names the one that is blank.
        return typed
    return None


def _grouped_weights(decision: Decision, criteria: Sequence[Criterion], within: Floats) -> Floats:
    """Return each group's share times each criterion's share of the weights `within` its group."""
    if ungrouped := [criterion.name for criterion in criteria if not criterion.group]:
        raise SteadyrankError(
            f"The groups have weights, so each criterion needs a group. Without one: {quoted_list(ungrouped)}."
        )
    if not (within >= 0).all():
        # `Problem` refuses these, and names the one that is blank or negative.
        return within
    weights = np.zeros(len(criteria))
    for group in dict.fromkeys(criterion.group for criterion in criteria):
        in_group = np.array([criterion.group == group for criterion in criteria])
        group_weight = decision.group_weights.get(group)
        if group_weight is None or not 0 <= group_weight <= LARGEST:
            raise SteadyrankError(f"The group {quoted(group)} needs a weight of 0 or more, as the other groups have.")
        if group_weight and not within[in_group].any():
            raise SteadyrankError(f"The group {quoted(group)} has a weight, but each of its criteria has weight 0.")
        weights[in_group] = group_weight * shares(within[in_group])
    return shares(weights)
