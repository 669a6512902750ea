"""A committee's pairwise judgements: for each pair, the weighted geometric mean over those who judged it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...model import Floats, SteadyrankError, name_key, quoted
from ..record import Decision, Judgement, Person
from ..stated_weights.in_use import with_stated_weights_in_use
from .averaging import means_without_each, weighted_means


def judgements_in_force(decision: Decision) -> tuple[Judgement, ...]:
    """Return the judgements that were stated for the whole decision or, without any, the people's, pooled."""
    if decision.judgements or not pools_judgements(decision):
        return decision.judgements
    pairs, logarithms = _log_ratios(decision.people)
    return _judgements(pairs, weighted_means(logarithms, [person.weight for person in decision.people]))


def pools_judgements(decision: Decision) -> bool:
    """Return whether the judgements in force are the people's."""
    return not decision.judgements and any(person.judgements and person.weight > 0 for person in decision.people)


def judgements_without_each(people: Sequence[Person]) -> list[tuple[Judgement, ...]]:
    """Return, for each person, the pooled judgements of all the others. A pair that only they judged is kept."""
    pairs, logarithms = _log_ratios(people)
    return [_judgements(pairs, row) for row in means_without_each(logarithms, [person.weight for person in people])]


def with_judgements_by_name(decision: Decision, by_name: Mapping[str, Sequence[Judgement]]) -> Decision:
    """Return the decision with these judgements in use, in place of all earlier ones.

    A single set holds for the whole decision. Several sets are each a person's, who joins the committee if need be.
    """
    if len(by_name) == 1:
        return with_stated_weights_in_use(replace(decision, judgements=tuple(*by_name.values())), "pairs")
    people = [replace(person, judgements=()) for person in decision.people]
    places = {name_key(person.name): place for place, person in enumerate(people)}
    for name, judgements in by_name.items():
        if (place := places.pop(name_key(name), None)) is None:
            people.append(Person(name, judgements=tuple(judgements)))
        else:
            people[place] = replace(people[place], judgements=tuple(judgements))
    return with_stated_weights_in_use(replace(decision, people=tuple(people), judgements=()), "pairs")


def _log_ratios(people: Sequence[Person]) -> tuple[list[tuple[str, str]], Floats]:
    """Return the pairs that anybody judged, and the logarithm of each ratio as (people, pairs), with NaN for none."""
    columns: dict[tuple[str, str], int] = {}
    for first, second, _ in (judgement for person in people for judgement in person.judgements):
        if (second, first) not in columns:
            columns.setdefault((first, second), len(columns))
    logarithms = np.full((len(people), len(columns)), np.nan)
    for row, person in zip(logarithms, people, strict=True):
        for first, second, ratio in person.judgements:
            if not ratio > 0:
                raise SteadyrankError(f"A judgement of {quoted(person.name)} is {ratio:g}. It must be above 0.")
            if (first, second) in columns:
                row[columns[first, second]] = np.log(ratio)
            else:
                row[columns[second, first]] = -np.log(ratio)
    return list(columns), logarithms


def _judgements(pairs: Sequence[tuple[str, str]], logarithms: Floats) -> tuple[Judgement, ...]:
    """Return the pairs that have a ratio. It is rounded so that everyone's 3 is 3 again, after its logarithm."""
    judged = ((pair, np.exp(value)) for pair, value in zip(pairs, logarithms, strict=True) if not np.isnan(value))
    return tuple(Judgement(*pair, float(f"{ratio:.15g}")) for pair, ratio in judged)
