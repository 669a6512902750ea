"""What the user is asked to confirm before trusting a ranking: the file's reading, and which way is better."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..decision import Criterion, Decision, Problem, origin_of, with_criterion_values
from ..model import Direction, Floats, Notice, SteadyrankError, number_text, quoted, shortened
from .criteria import value_texts
from .name_hints import looks_like_cost, suggests_cost

#: The usual scales of ratings, as their two ends. The first that holds all values is offered.
_RATING_SCALES = ((0, 1), (-1, 1), (1, 5), (0, 5), (-2, 2), (-3, 3), (1, 10), (0, 10), (0, 100))
#: The top of the longest scale on which whole numbers are more often marks than amounts.
_TOP_MARK = 10
#: Sums that agree to this many decimals are tied.
_SUM_DECIMALS = 9
_MAX_NAME_WIDTH = 40


class DirectionProposal(NamedTuple):
    """A criterion with the direction that accepting would give it: the stated one, or else a suggestion."""

    criterion: Criterion
    direction: Direction
    #: Who is best in that direction, such as `Best: “Dune 15”, at 649`.
    best: str
    #: Whether its heading looks like a cost's, and nobody has said which way is better.
    looks_like_cost: bool


def direction_proposals(problem: Problem) -> list[DirectionProposal]:
    """Return a proposal for each criterion that is ranked."""
    origin = origin_of(problem)
    likely_costs = [not criterion.has_direction and suggests_cost(criterion) for criterion in origin.criteria]
    proposes_costs = any(likely_costs) and not _are_ratings(problem, likely_costs)
    proposals = []
    for j, (criterion, is_likely_cost) in enumerate(zip(origin.criteria, likely_costs, strict=True)):
        direction = "cost" if is_likely_cost and proposes_costs else criterion.ranked_direction
        ranked = problem.values[:, j]
        is_best = ranked == (ranked.min() if direction == "cost" else ranked.max())
        best = _best_text(criterion, problem.alternatives, origin.values[:, j], np.flatnonzero(is_best).tolist())
        proposals.append(DirectionProposal(criterion, direction, best, is_likely_cost))
    return proposals


def _are_ratings(problem: Problem, likely_costs: list[bool]) -> bool:
    """Return whether the matrix is a scorecard, on which even "Price" is a rating where higher is better.

    Its values must fit one scale. They are then ratings if they are whole or half marks on a short scale, or a
    committee's means on one, or if the file's own order comes from adding the likely costs, not subtracting them.
    """
    scale = rating_scale(problem)
    if scale is None:
        return False
    are_marks = bool(origin_of(problem).decision.people) or bool((problem.values % 0.5 == 0).all())
    if are_marks and scale[1] <= _TOP_MARK:
        return True
    weights = np.array(problem.weights or np.ones(len(likely_costs)))
    added, subtracted = problem.values @ weights, problem.values @ np.where(likely_costs, -weights, weights)
    return _has_order_of_file(problem, added) and not _has_order_of_file(problem, subtracted)


def _has_order_of_file(problem: Problem, sums: Floats) -> bool:
    """Return whether the file has a result for every original, and `sums` never rise from its best to its worst."""
    origin = origin_of(problem)
    result = origin.decision.file_result
    if result is None or not result.values.keys() >= set(origin.originals):
        return False
    values = np.array([result.values[key] for key in origin.originals])
    is_lower_better = result.is_rank or looks_like_cost(result.label)
    best_first = np.lexsort((-sums, values if is_lower_better else -values))
    return bool((np.diff(sums[best_first].round(_SUM_DECIMALS)) <= 0).all())


def _best_text(criterion: Criterion, names: tuple[str, ...], values: Floats, best: list[int]) -> str:
    """Return who has the best of a criterion's `values`, given their indices, and what that value is."""
    value = float(values[best[0]])
    if criterion.unit in ("%", "‰"):
        # These are held as shares of 1.
        text = value_texts(criterion, value * (100 if criterion.unit == "%" else 1000))[0] + criterion.unit
    else:
        text = f"{value_texts(criterion, value)[0]} {criterion.unit}".rstrip()
    if (values == value).all():
        return f"All alike, at {text}"
    others = f" and {len(best) - 1:,} more" if len(best) > 1 else ""
    return f"Best: {quoted(shortened(names[best[0]], _MAX_NAME_WIDTH))}{others}, at {text}"


def rating_scale(problem: Problem) -> tuple[float, float] | None:
    """Return the ends of a scale on which all the values could be ratings, or None if they cannot be.

    It is the first scale that holds the values: any bounds that all criteria share, and then the usual ones.
    """
    if any(criterion.ideal or criterion.unit for criterion in origin_of(problem).criteria):
        return None
    low, high = problem.values.min(), problem.values.max()
    usual = (scale for scale in _RATING_SCALES if scale[0] <= low and high <= scale[1])
    return stated_scale(problem) or next(usual, None)


def stated_scale(problem: Problem) -> tuple[float, float] | None:
    """Return the bounds that all criteria share, as `as_ratings` states them, or None if they share none."""
    lower, upper = problem.bounds[0]
    if lower is None or upper is None or len(set(problem.bounds)) > 1:
        return None
    are_plain = not any(criterion.ideal or criterion.unit for criterion in origin_of(problem).criteria)
    return (lower, upper) if are_plain and lower <= problem.values.min() and problem.values.max() <= upper else None


def as_ratings(decision: Decision, problem: Problem, lower: float, upper: float) -> Decision:
    """Return the decision with each criterion of its `problem` as a rating between two bounds, where higher is better.

    Raises:
        SteadyrankError: if a value lies outside the bounds.
    """
    outside = np.argwhere((problem.values < lower) | (problem.values > upper))
    if len(outside):
        i, j = outside[0].tolist()
        name, value = quoted(problem.alternatives[i]), number_text(problem.values[i, j])
        raise SteadyrankError(
            f"These are not all ratings from {number_text(lower)} to {number_text(upper)}: "
            f"{name} has {value} on {quoted(problem.criteria[j])}."
        )
    keys = [criterion.key for criterion in origin_of(problem).criteria]
    for field, stated in (("direction", "benefit"), ("lower", float(lower)), ("upper", float(upper))):
        decision = with_criterion_values(decision, field, dict.fromkeys(keys, stated))
    return decision


def reading_caution(decision: Decision) -> Notice | None:
    """Return the caution that the reading of the matrix's file is in doubt, if the user has not ended it."""
    return next((notice for notice in decision.notices if notice.code == "check-reading"), None)


def accepted(decision: Decision, problem: Problem) -> Decision:
    """Return the decision with the proposed directions stated, and with no doubt left about its file's reading."""
    proposals = direction_proposals(problem)
    directions = {one.criterion.key: one.direction for one in proposals if not one.criterion.has_direction}
    notices = tuple(notice for notice in decision.notices if notice.code != "check-reading")
    return replace(with_criterion_values(decision, "direction", directions), notices=notices)
