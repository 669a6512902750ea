"""Pairwise judgements (the analytic hierarchy process): their weights, their consistency, and their words.

See "Your own weights" in docs/weights.md.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...model import FLOAT_DIGITS, Floats, SteadyrankError, number_text, quoted, quoted_list, shares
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
#: Saaty's mean consistency index of random judgements, by the number of criteria. It hardly grows after 15.
_RANDOM_INDEX = dict(enumerate((0.58, 0.90, 1.12, 1.24, 1.32, 1.41, 1.45, 1.49, 1.51, 1.48, 1.56, 1.57, 1.59), start=3))
#: An eigenvalue that exceeds the number of criteria by less than this does so by rounding alone.
_EIGENVALUE_ROUNDING = 1e-9
#: A judgement must lie between this ratio and its inverse. That is far beyond Saaty's scale, but safe to compute with.
_MAX_RATIO = 1e6
#: Stands in for a weight that has underflowed to 0, so that a ratio of two weights stays finite.
_TINY_WEIGHT = 1e-150


class PairwiseResult(NamedTuple):
    """The weights that pairwise judgements give, and how well the judgements agree."""

    #: One for each criterion. They sum to 1.
    weights: Floats
    consistency_ratio: float
    #: The judgement furthest from the ratio of the two weights.
    worst: Judgement | None
    #: The judgements that count: one for each pair that has any.
    judged: tuple[Judgement, ...]


def pairwise_weights(judgements: Sequence[Judgement], criteria: Sequence[Criterion]) -> PairwiseResult:
    """Return Saaty's weights: the principal eigenvector of the matrix of judged ratios, scaled to sum to 1.

    A pair that is not judged is taken to have the ratio of its weights. That is Harker's method: its cell is 0, and
    its row's diagonal cell grows by 1.

    Raises:
        SteadyrankError: if a judgement is impossible, two of one pair differ, or they do not link all criteria.
    """
    judged = _checked_judgements(judgements, criteria)
    if unlinked := unlinked_criteria(judged, criteria):
        raise SteadyrankError(
            f"No judgement compares {quoted_list(one.name for one in unlinked)} with "
            f"{quoted_list(one.name for one in criteria if one not in unlinked)}. Give at least one."
        )
    index = {criterion.key: j for j, criterion in enumerate(criteria)}
    ratios = np.eye(len(criteria))
    for first, second, ratio in judged:
        ratios[index[first], index[second]] = ratio
        ratios[index[second], index[first]] = 1 / ratio
    unjudged_counts = (ratios == 0).sum(axis=1)
    eigenvalues, eigenvectors = np.linalg.eig(ratios + np.diag(unjudged_counts))
    principal = eigenvalues.real.argmax()
    weights = shares(np.abs(eigenvectors[:, principal].real))

    def misfit(judgement: Judgement) -> tuple[float, float]:
        """Return how far a judgement is from its weights' ratio and, to break a tie, how far it is from 1.

        The three judgements of three criteria always tie, and the most extreme is then the likeliest mistake.
        """
        first, second, ratio = judgement
        with np.errstate(divide="ignore", invalid="ignore"):
            log_error = abs(np.log(ratio * weights[index[second]] / weights[index[first]]))
        return round(float(log_error), 9), abs(math.log(ratio))

    consistency_ratio = _consistency_ratio(float(eigenvalues[principal].real), len(criteria))
    return PairwiseResult(weights, consistency_ratio, max(judged, key=misfit, default=None), judged)


def unlinked_criteria(judgements: Sequence[Judgement], criteria: Sequence[Criterion]) -> list[Criterion]:
    """Return the criteria outside the largest set that chains of judgements link together."""
    linked = {criterion.key: {criterion.key} for criterion in criteria}
    for first, second, _ in judgements:
        if first in linked and second in linked and second not in linked[first]:
            joined = linked[first] | linked[second]
            linked.update(dict.fromkeys(joined, joined))
    largest = max(linked.values(), key=len, default=set())
    return [criterion for criterion in criteria if criterion.key not in largest]


def judgement_text(judgement: Judgement, criteria: Sequence[Criterion]) -> str:
    """Return a judgement as `“Price” matters 3 times as much as “Range”`, with the weightier criterion first."""
    names = {criterion.key: quoted(criterion.name) for criterion in criteria}
    first, second, ratio = with_larger_first(judgement)
    factor = number_text(ratio, 3)
    times = "" if factor == "1" else f"{factor} times "
    return f"{names[first]} matters {times}as much as {names[second]}"


def with_larger_first(judgement: Judgement) -> Judgement:
    """Return the same judgement with a ratio of 1 or more. An inverted ratio is rounded, so that 1/(1/7) is 7."""
    first, second, ratio = judgement
    return judgement if ratio >= 1 else Judgement(second, first, float(f"{1 / ratio:.{FLOAT_DIGITS}g}"))


def inconsistency_advice(found: PairwiseResult, criteria: Sequence[Criterion]) -> str | None:
    """Return advice on which judgement to revise, or None if the judgements are consistent enough."""
    if found.consistency_ratio <= MAX_INCONSISTENCY or found.worst is None:
        return None
    others = pairwise_weights([judgement for judgement in found.judged if judgement != found.worst], criteria)
    weights = dict(zip((criterion.key for criterion in criteria), others.weights.tolist(), strict=True))
    first, second, _ = found.worst
    implied = Judgement(first, second, max(weights[first], _TINY_WEIGHT) / max(weights[second], _TINY_WEIGHT))
    advice = (
        f"The pairwise judgements contradict each other: their consistency ratio is {ratio_text(found)}, "
        f"above {MAX_INCONSISTENCY}. Revisit the judgement that {judgement_text(found.worst, criteria)}. "
        f"The others imply that {judgement_text(implied, criteria)}."
    )
    return f"{advice} With three criteria, changing either of those would do too." if len(criteria) == 3 else advice


def ratio_text(found: PairwiseResult) -> str:
    """Return the consistency ratio to three decimals, or to as many as tell it from `MAX_INCONSISTENCY`."""
    texts = (f"{found.consistency_ratio:.{decimals}f}" for decimals in range(3, 13))
    return next((text for text in texts if float(text) != MAX_INCONSISTENCY), str(MAX_INCONSISTENCY))


def _consistency_ratio(eigenvalue: float, count: int) -> float:
    """Return Saaty's ratio for n criteria and the principal eigenvalue λ: (λ − n) / (n − 1) / random index."""
    excess = eigenvalue - count
    if count > 2 and excess > _EIGENVALUE_ROUNDING:
        return excess / (count - 1) / _RANDOM_INDEX[min(count, max(_RANDOM_INDEX))]
    return 0.0


def _checked_judgements(judgements: Sequence[Judgement], criteria: Sequence[Criterion]) -> tuple[Judgement, ...]:
    """Return one judgement for each judged pair of these criteria, and refuse any that are impossible or conflict."""
    names = {criterion.key: quoted(criterion.name) for criterion in criteria}
    by_pair: dict[frozenset[str], Judgement] = {}
    for judgement in judgements:
        first, second, ratio = judgement
        if first not in names or second not in names:
            continue
        if first == second:
            if ratio == 1:
                continue
            raise SteadyrankError(f"{names[first]} cannot matter {ratio:g} times as much as itself.")
        if not 1 / _MAX_RATIO <= ratio <= _MAX_RATIO:
            raise SteadyrankError(
                f"{names[first]} cannot matter {ratio:g} times as much as {names[second]}. "
                "A judgement is usually from 1/9 to 9."
            )
        earlier = by_pair.setdefault(frozenset((first, second)), judgement)
        if not math.isclose(earlier.ratio, ratio if first == earlier.first else 1 / ratio):
            raise SteadyrankError(
                f"Two judgements contradict each other: {judgement_text(earlier, criteria)}, "
                f"and {judgement_text(judgement, criteria)}. Keep one of them."
            )
    return tuple(by_pair.values())
