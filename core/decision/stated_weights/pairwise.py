"""Pairwise judgements (the analytic hierarchy process): their weights, their consistency, and their words."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...model import Floats, SteadyrankError, number_text, quoted, quoted_list, shares
from ..record import Criterion, Judgement

#: Above this consistency ratio, Saaty asks for the judgements to be revised.
MAX_INCONSISTENCY = 0.1
#: Saaty's scale: how many times as much one criterion matters, in words.
SAATY_SCALE: dict[float, str] = {
    1: "equally",
    2: "slightly more",
    3: "moderately more",
    4: "clearly more",
    5: "strongly more",
    6: "much more",
    7: "very strongly more",
    8: "far more",
    9: "extremely more",
}
#: Saaty's mean consistency index of random judgements, for 3 to 15 criteria. It hardly grows after that.
_RANDOM_INDEX = (0.58, 0.90, 1.12, 1.24, 1.32, 1.41, 1.45, 1.49, 1.51, 1.48, 1.56, 1.57, 1.59)


class PairwiseResult(NamedTuple):
    weights: Floats
    consistency_ratio: float
    #: The judgement furthest from the ratio of the two weights.
    worst: Judgement | None
    #: The judgements that count: one for each pair that has any.
    judged: tuple[Judgement, ...]


def pairwise_weights(judgements: Sequence[Judgement], criteria: Sequence[Criterion]) -> PairwiseResult:
    """Saaty's principal eigenvector. A pair that is not judged takes the ratio of its weights, as Harker has it."""
    place, count = {criterion.key: j for j, criterion in enumerate(criteria)}, len(criteria)
    judged = _checked(judgements, criteria)
    if apart := unlinked_criteria(judged, criteria):
        raise SteadyrankError(
            f"No judgement compares {quoted_list(one.name for one in apart)} with "
            f"{quoted_list(one.name for one in criteria if one not in apart)}. Give at least one."
        )
    table = np.eye(count)
    for first, second, ratio in judged:
        table[place[first], place[second]], table[place[second], place[first]] = ratio, 1 / ratio
    values, vectors = np.linalg.eig(table + np.diag((table == 0).sum(axis=1)))
    top = values.real.argmax()
    weights = shares(np.abs(vectors[:, top].real))
    excess = float(values[top].real - count)
    ratio = excess / (count - 1) / _RANDOM_INDEX[min(count, 15) - 3] if count > 2 and excess > 1e-9 else 0.0

    def strain(one: Judgement) -> tuple[float, float]:
        """Among equals, as the three of a triangle are, the boldest judgement is the likeliest slip."""
        with np.errstate(divide="ignore", invalid="ignore"):
            misfit = abs(np.log(one.ratio * weights[place[one.second]] / weights[place[one.first]]))
        return round(float(misfit), 9), abs(math.log(one.ratio))

    return PairwiseResult(weights, ratio, max(judged, key=strain, default=None), judged)


def unlinked_criteria(judgements: Sequence[Judgement], criteria: Sequence[Criterion]) -> list[Criterion]:
    """The criteria that no chain of judgements joins to the largest set of joined ones."""
    sets = {criterion.key: {criterion.key} for criterion in criteria}
    for first, second, _ in judgements:
        if first in sets and second in sets and sets[first] is not sets[second]:
            joined = sets[first] | sets[second]
            sets.update(dict.fromkeys(joined, joined))
    largest = max(sets.values(), key=len, default=set())
    return [criterion for criterion in criteria if criterion.key not in largest]


def in_words(judgement: Judgement, criteria: Sequence[Criterion]) -> str:
    """`“Price” matters 3 times as much as “Range”`, with the weightier criterion first."""
    names = {criterion.key: quoted(criterion.name) for criterion in criteria}
    first, second, ratio = with_larger_first(judgement)
    times = number_text(ratio, 3)
    return f"{names[first]} matters {'' if times == '1' else f'{times} times '}as much as {names[second]}"


def with_larger_first(judgement: Judgement) -> Judgement:
    """The same judgement, with a ratio of 1 or more."""
    first, second, ratio = judgement
    return judgement if ratio >= 1 else Judgement(second, first, float(f"{1 / ratio:.15g}"))


def inconsistency_advice(found: PairwiseResult, criteria: Sequence[Criterion]) -> str | None:
    """What to say of judgements that contradict each other too much, or None if they do not."""
    if found.consistency_ratio <= MAX_INCONSISTENCY or found.worst is None:
        return None
    others = pairwise_weights([one for one in found.judged if one != found.worst], criteria)
    weights = dict(zip((criterion.key for criterion in criteria), others.weights.tolist(), strict=True))
    first, second, _ = found.worst
    implied = Judgement(first, second, max(weights[first], 1e-150) / max(weights[second], 1e-150))
    advice = (
        f"The pairwise judgements contradict each other: their consistency ratio is {ratio_text(found)}, "
        f"above {MAX_INCONSISTENCY}. Revisit the judgement that {in_words(found.worst, criteria)}. "
        f"The others imply that {in_words(implied, criteria)}."
    )
    return f"{advice} With three criteria, changing either of those would do too." if len(criteria) == 3 else advice


def ratio_text(found: PairwiseResult) -> str:
    """The consistency ratio, with the digits that it takes to tell it from the limit."""
    texts = (f"{found.consistency_ratio:.{digits}f}" for digits in range(3, 13))
    return next((text for text in texts if float(text) != MAX_INCONSISTENCY), str(MAX_INCONSISTENCY))


def _checked(judgements: Sequence[Judgement], criteria: Sequence[Criterion]) -> tuple[Judgement, ...]:
    names = {criterion.key: quoted(criterion.name) for criterion in criteria}
    by_pair: dict[frozenset[str], Judgement] = {}
    for one in judgements:
        if one.first not in names or one.second not in names or (one.first == one.second and one.ratio == 1):
            continue
        if one.first == one.second or not 1e-6 <= one.ratio <= 1e6:
            other = (
                "itself" if one.first == one.second else f"{names[one.second]}. A judgement is usually from 1/9 to 9"
            )
            raise SteadyrankError(f"{names[one.first]} cannot matter {one.ratio:g} times as much as {other}.")
        known = by_pair.setdefault(frozenset(one[:2]), one)
        if not math.isclose(known.ratio, one.ratio if one.first == known.first else 1 / one.ratio):
            raise SteadyrankError(
                f"Two judgements contradict each other: {in_words(known, criteria)}, "
                f"and {in_words(one, criteria)}. Keep one of them."
            )
    return tuple(by_pair.values())
