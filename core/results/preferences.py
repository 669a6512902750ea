"""The library's functions to state weights and preferences, and to read them back."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any, TypeAlias, TypeVar, cast

import pandas as pd

from ..decision import (
    Analysis,
    Criterion,
    Decision,
    Judgement,
    Problem,
    check_analysis,
    decision_of,
    judgements_in_force,
    origin_of,
    pairwise_weights,
    prepare,
    ranked_criteria,
    with_criterion_values,
    with_group_weights,
    with_judgements,
    with_order,
    with_weights,
)
from ..model import LARGEST, SteadyrankError, as_number, index_of_name, quoted, quoted_list
from ..reading import NamedFile, Source, content_of, judgements_in, with_judgement_files

Subject = TypeVar("Subject", bound=Problem | Analysis)
ByCriterion: TypeAlias = Sequence[float] | Mapping[str, float]
Ends: TypeAlias = tuple[float | None, float | None]


@dataclass(frozen=True)
class Preferences:
    """What `with_preferences`, a file or the dashboard has stated, by the criteria's names, and what follows."""

    weights: dict[str, float]
    order: dict[str, int]
    pairs: dict[tuple[str, str], float]
    ideal: dict[str, tuple[float, float]]
    require: dict[str, Ends]
    groups: dict[str, list[str]]
    group_weights: dict[str, float]
    #: Of the pairwise judgements, if the user's own weights come from them.
    consistency_ratio: float | None
    #: Why each alternative that fails a must-have is set aside, by its name.
    screened: dict[str, str]


def with_preferences(
    subject: Subject,
    *,
    weights: ByCriterion | None = None,
    order: ByCriterion | None = None,
    pairs: Mapping[tuple[str, str], float] | pd.DataFrame | Source | None = None,
    ideal: Mapping[str, float | tuple[float, float] | None] | None = None,
    require: Mapping[str, Ends | None] | None = None,
    groups: Mapping[str, Sequence[str]] | None = None,
    group_weights: Mapping[str, float] | None = None,
    even_judges: bool | None = None,
) -> Subject:
    """State what matters. Whatever is not mentioned stays as it was.

    Args:
        subject: A problem or an analysis.
        weights: A number for each criterion, in order or by name.
        order: Each criterion's place, from 1, in order or by name. Criteria may share a place.
        pairs: How many times as much the first of each pair matters as the second, or a square table of
            that, as a DataFrame, a path or bytes. A workbook may have a sheet for each of several people.
        ideal: By criterion, the best value or a (low, high) range. None takes an ideal away.
        require: By criterion, the (least, most) that is acceptable, with None for an open end.
            None takes a must-have away.
        groups: The criteria in each group. This replaces all groups.
        group_weights: A number for each group. A criterion's own weight is then its share within its group.
        even_judges: Whether to correct a committee's scores for harsh and lenient judges.

    Returns:
        A new problem or analysis, whichever `subject` is. Its `values` hold distances where there is an
        ideal, and lack whoever is set aside. Saving it keeps the statements and the user's own values.

    Raises:
        SteadyrankError: if a name is unknown, or the statements are impossible or contradict each other.
    """
    decision = decision_of(_as_analysis(subject))
    weight_arguments = {"weights": weights, "order": order, "pairs": pairs}
    given = [name for name, argument in weight_arguments.items() if argument is not None]
    if len(given) > 1:
        raise SteadyrankError(f"Give only one of {quoted_list(given)}: each states all the weights.")
    ideals = {name: (ends, ends) if isinstance(ends, Real) else ends for name, ends in (ideal or {}).items()}
    decision = with_criterion_values(decision, "ideal", _checked_ranges(decision, ideals, "ideal", open_ended=False))
    decision = with_criterion_values(
        decision, "require", _checked_ranges(decision, require or {}, "must-have", open_ended=True)
    )
    if weights is not None:
        decision = with_weights(decision, _one_per_criterion(decision, weights, "weight"))
    if order is not None:
        decision = with_order(decision, _one_per_criterion(decision, order, "place"))
    if isinstance(pairs, Mapping | pd.DataFrame):
        decision = with_judgements(decision, _judgements(decision, pairs))
    elif pairs is not None:
        decision = with_judgement_files(decision, [NamedFile("", content_of(pairs))])
    if even_judges is not None:
        decision = replace(decision, even_judges=bool(even_judges))
    if groups is not None:
        decision = _with_groups(decision, groups)
    if group_weights is not None:
        decision = _with_named_group_weights(decision, group_weights)
    analysis = prepare(decision)
    return cast(Subject, analysis.problem if isinstance(subject, Problem) else analysis)


def preferences_of(subject: Problem | Analysis) -> Preferences:
    """Return what has been stated about the criteria that are ranked.

    Args:
        subject: A problem or an analysis.

    Returns:
        The statements, the consistency ratio, and who is set aside.

    Raises:
        SteadyrankError: if `subject` is neither.
    """
    problem = _as_analysis(subject).problem
    origin = origin_of(problem)
    decision, criteria = origin.decision, origin.criteria
    names = {one.key: one.name for one in criteria}
    groups: dict[str, list[str]] = {}
    for one in criteria:
        if one.group:
            groups.setdefault(one.group, []).append(one.name)
    judgements = judgements_in_force(decision)
    from_pairs = decision.weighing == "pairs" and problem.weights is not None
    return Preferences(
        weights={one.name: one.weight for one in criteria if one.weight is not None},
        order={one.name: one.place for one in criteria if one.place is not None},
        pairs={(names[a], names[b]): ratio for a, b, ratio in judgements if a in names and b in names},
        ideal={one.name: one.ideal for one in criteria if one.ideal},
        require={one.name: one.require for one in criteria if one.require},
        groups=groups,
        group_weights={name: weight for name, weight in decision.group_weights.items() if name in groups},
        consistency_ratio=pairwise_weights(judgements, criteria).consistency_ratio if from_pairs else None,
        screened=dict(origin.screened),
    )


def _as_analysis(subject: Problem | Analysis) -> Analysis:
    analysis = Analysis(subject) if isinstance(subject, Problem) else subject
    check_analysis(analysis)
    return analysis


def _criterion_key(criteria: Sequence[Criterion], name: object) -> str:
    return criteria[index_of_name(name, [one.name for one in criteria], "criterion")].key


def _finite_number(value: object, what: str) -> float:
    number = as_number(value)
    if math.isnan(number) or abs(number) > LARGEST:
        raise SteadyrankError(f"{what} must be a finite number, not {quoted(value)}.")
    return number


def _checked_ranges(
    decision: Decision, stated: Mapping[str, Any], kind: str, *, open_ended: bool
) -> dict[str, Ends | None]:
    """Return each stated (low, high) by its criterion's key, or None where the statement is taken away.

    `kind` names the statement in errors. One end may be None only if it is `open_ended`.
    """
    ranges: dict[str, Ends | None] = {}
    for name, ends in stated.items():
        key, what = _criterion_key(decision.criteria, name), f"Each end of the {kind} of {quoted(name)}"
        if ends is not None and (not isinstance(ends, tuple | list) or len(ends) != 2):
            raise SteadyrankError(f"The {kind} of {quoted(name)} must be a pair: the lower end, then the upper.")
        if ends is None or all(end is None for end in ends):
            ranges[key] = None
        else:
            low, high = (None if end is None and open_ended else _finite_number(end, what) for end in ends)
            ranges[key] = low, high
    return ranges


def _one_per_criterion(decision: Decision, stated: ByCriterion, kind: str) -> list[float]:
    """Return a number for each ranked criterion, from a sequence or by name. `kind` names the numbers in errors."""
    if not isinstance(stated, Mapping | pd.Series):
        return [_finite_number(value, f"Each {kind}") for value in stated]
    criteria = ranked_criteria(decision)
    by_key = {
        _criterion_key(criteria, name): _finite_number(value, f"The {kind} of {quoted(name)}")
        for name, value in stated.items()
    }
    if lacking := [one.name for one in criteria if one.key not in by_key]:
        raise SteadyrankError(f"No {kind} is given for {quoted_list(lacking)}.")
    return [by_key[one.key] for one in criteria]


def _judgements(decision: Decision, pairs: Mapping[tuple[str, str], float] | pd.DataFrame) -> list[Judgement]:
    """Return the pairwise judgements in a mapping or a square DataFrame."""
    criteria = decision.criteria
    if isinstance(pairs, pd.DataFrame):
        labels = pairs.columns if isinstance(pairs.index, pd.RangeIndex) else pairs.index
        cells = pairs.astype(str).mask(pairs.isna(), "").to_numpy().tolist()
        rows = [[str(label), *row] for label, row in zip(labels, cells, strict=False)]
        return list(judgements_in([["", *map(str, pairs.columns)], *rows], criteria))
    if not all(isinstance(pair, tuple) and len(pair) == 2 for pair in pairs):
        raise SteadyrankError('Each judgement needs a pair of criteria as its key, as in {("Price", "Range"): 3}.')
    return [
        Judgement(
            _criterion_key(criteria, a),
            _criterion_key(criteria, b),
            _finite_number(ratio, f"{quoted(a)} against {quoted(b)}"),
        )
        for (a, b), ratio in pairs.items()
    ]


def _with_groups(decision: Decision, groups: Mapping[str, Sequence[str]]) -> Decision:
    """Return the decision with just these groups. A group that stays keeps its weight."""
    group_of: dict[str, str] = {}
    for group, names in groups.items():
        for name in [names] if isinstance(names, str) else names:
            first_group = group_of.setdefault(_criterion_key(decision.criteria, name), str(group))
            if first_group != str(group):
                raise SteadyrankError(f"{quoted(name)} cannot be in both {quoted(first_group)} and {quoted(group)}.")
    grouped = with_criterion_values(
        decision, "group", {one.key: group_of.get(one.key, "") for one in decision.criteria}
    )
    kept = {name: weight for name, weight in decision.group_weights.items() if name in groups}
    return replace(grouped, group_weights=kept) if kept else with_group_weights(grouped, {})


def _with_named_group_weights(decision: Decision, weights: Mapping[str, float]) -> Decision:
    """Return the decision with these group weights, whose names are matched to its groups."""
    groups = list(dict.fromkeys(criterion.group for criterion in decision.criteria if criterion.group))
    if weights and not groups:
        raise SteadyrankError("The groups have weights, but no criterion is in a group. Give groups too.")
    by_group = {groups[index_of_name(name, groups, "group")]: as_number(weight) for name, weight in weights.items()}
    return with_group_weights(decision, by_group)
