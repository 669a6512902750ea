"""Edits that say what matters. Each way of stating weights keeps the statements made in the other ways."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...model import Settings, SteadyrankError, counted, quoted, quoted_list
from ..analysis import prepare
from ..problem import origin_of
from ..record import Criterion, Decision, Judgement, WeightStatementKind


def with_stated_weights_in_use(decision: Decision, way: WeightStatementKind) -> Decision:
    """With the user's own weights in use, from the statements made in this way."""
    return replace(decision, weighing=way, settings=replace(decision.settings, weights="given"))


def with_criterion_values(decision: Decision, field: str, values: Mapping[str, Any]) -> Decision:
    """With another value of a field of `Criterion`, for each criterion whose key is in `values`."""
    criteria = (replace(one, **{field: values[one.key]}) if one.key in values else one for one in decision.criteria)
    return replace(decision, criteria=tuple(criteria))


def ranked_criteria(decision: Decision) -> tuple[Criterion, ...]:
    """The criteria that are ranked, however they are weighed."""
    bare = with_criterion_values(decision, "weight", dict.fromkeys(one.key for one in decision.criteria))
    return origin_of(prepare(replace(bare, settings=Settings(weights="equal"))).problem).criteria


def with_weights(decision: Decision, weights: Sequence[float]) -> Decision:
    """With a weight for each criterion that is ranked."""
    return with_stated_weights_in_use(_one_each(decision, ranked_criteria(decision), "weight", weights), "numbers")


def with_order(decision: Decision, places: Sequence[float]) -> Decision:
    """With a place in the order of importance for each criterion that is ranked."""
    criteria = ranked_criteria(decision)
    _check_count(criteria, "place", places)
    for criterion, place in zip(criteria, places, strict=True):
        if place not in range(1, len(criteria) + 1):
            raise SteadyrankError(
                f"{quoted(criterion.name)} cannot be in place {place:g} of the order of importance. "
                f"A place is a whole number from 1, the most important, to {len(criteria):,}."
            )
    return with_stated_weights_in_use(_one_each(decision, criteria, "place", list(map(int, places))), "order")


def with_judgements(decision: Decision, judgements: Iterable[Judgement]) -> Decision:
    return with_stated_weights_in_use(replace(decision, judgements=tuple(judgements)), "pairs")


def with_judgement(decision: Decision, first: str, second: str, ratio: float | None) -> Decision:
    """With this judgement of two criteria in place of any other, or with none. The weights in use stay chosen."""
    others = (one for one in decision.judgements if {one.first, one.second} != {first, second})
    new = () if ratio is None else (Judgement(first, second, ratio),)
    return replace(decision, judgements=(*others, *new))


def with_group_weights(decision: Decision, weights: Mapping[str, float]) -> Decision:
    """With these weights of the groups in use, or with none."""
    changed = replace(decision, group_weights=dict(weights))
    if weights:
        return with_stated_weights_in_use(changed, changed.weighing)
    typed = any(one.weight is not None for one in changed.criteria) or any(one.weights for one in changed.people)
    if changed.weighing == "numbers" and not typed and changed.settings.weights == "given":
        return replace(changed, settings=replace(changed.settings, weights=None, blend=None))
    return changed


def _one_each(decision: Decision, criteria: Sequence[Criterion], field: str, values: Sequence[float]) -> Decision:
    _check_count(criteria, field, values)
    stated = dict(zip((one.key for one in criteria), values, strict=True))
    return with_criterion_values(decision, field, {one.key: stated.get(one.key) for one in decision.criteria})


def _check_count(criteria: Sequence[Criterion], kind: str, values: Sequence[float]) -> None:
    if len(values) != len(criteria):
        raise SteadyrankError(
            f"Got {counted(len(values), kind)} for {counted(len(criteria), 'criterion', 'criteria')} "
            f"({quoted_list(one.name for one in criteria)}). Give one for each."
        )
