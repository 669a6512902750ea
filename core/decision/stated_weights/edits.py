"""Edits of the stated weights. Each way of stating them keeps the statements made in the other ways."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...model import Settings, SteadyrankError, check_one_per_criterion, quoted
from ..analysis import prepare
from ..committee.judgements import judgements_in_force
from ..problem import origin_of
from ..record import Criterion, Decision, Judgement
from .in_use import with_stated_weights_in_use, without_stated_weights_in_use


def with_criterion_values(decision: Decision, field: str, values: Mapping[str, Any]) -> Decision:
    """Return the decision with one field of `Criterion` set to `values`, which are given by the criteria's keys."""
    criteria = (replace(one, **{field: values[one.key]}) if one.key in values else one for one in decision.criteria)
    return replace(decision, criteria=tuple(criteria))


def ranked_criteria(decision: Decision) -> tuple[Criterion, ...]:
    """Return the criteria that are ranked, without their weights, so that a faulty weight does not get in the way."""
    unweighted = with_criterion_values(decision, "weight", dict.fromkeys(one.key for one in decision.criteria))
    analysis = prepare(replace(unweighted, settings=Settings(weights="equal")))
    return origin_of(analysis.problem).criteria


def with_weights(decision: Decision, weights: Sequence[float]) -> Decision:
    """Return the decision with these weights in use, one for each criterion that is ranked."""
    criteria = ranked_criteria(decision)
    check_one_per_criterion(weights, [criterion.name for criterion in criteria], "weight")
    return with_stated_weights_in_use(_with_values_on(decision, criteria, "weight", weights), "numbers")


def with_order(decision: Decision, places: Sequence[float]) -> Decision:
    """Return the decision with this order of importance in use: a place, from 1, for each criterion that is ranked."""
    criteria = ranked_criteria(decision)
    check_one_per_criterion(places, [criterion.name for criterion in criteria], "place")
    for criterion, place in zip(criteria, places, strict=True):
        if place not in range(1, len(criteria) + 1):
            raise SteadyrankError(
                f"{quoted(criterion.name)} cannot be in place {place:g} of the order of importance. "
                f"A place is a whole number from 1, the most important, to {len(criteria):,}."
            )
    return with_stated_weights_in_use(_with_values_on(decision, criteria, "place", list(map(int, places))), "order")


def with_judgements(decision: Decision, judgements: Iterable[Judgement]) -> Decision:
    """Return the decision with these pairwise judgements in use, in place of all earlier ones."""
    return with_stated_weights_in_use(replace(decision, judgements=tuple(judgements)), "pairs")


def with_judgement(decision: Decision, first: str, second: str, ratio: float | None) -> Decision:
    """Return the decision with the judgement of two criteria set, or for None deleted. The settings do not change."""
    judgements = [one for one in judgements_in_force(decision) if {one.first, one.second} != {first, second}]
    if ratio is not None:
        judgements.append(Judgement(first, second, ratio))
    return replace(decision, judgements=tuple(judgements))


def with_group_weights(decision: Decision, weights: Mapping[str, float]) -> Decision:
    """Return the decision with these weights of the groups in use. An empty mapping deletes them."""
    edited = replace(decision, group_weights=dict(weights))
    if weights:
        return with_stated_weights_in_use(edited, edited.weighing)
    has_stated_weights = (
        edited.weighing != "numbers"
        or any(criterion.weight is not None for criterion in edited.criteria)
        or any(person.weights or person.judgements for person in edited.people)
    )
    if edited.settings.weights == "given" and not has_stated_weights:
        return without_stated_weights_in_use(edited)
    return edited


def _with_values_on(decision: Decision, criteria: Sequence[Criterion], field: str, values: Sequence[float]) -> Decision:
    """Return the decision with a field set to `values` on these criteria, and to None on all others."""
    by_key = dict(zip((criterion.key for criterion in criteria), values, strict=True))
    return with_criterion_values(decision, field, {one.key: by_key.get(one.key) for one in decision.criteria})
