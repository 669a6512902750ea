"""The ranges in which a newcomer may lie, and random rows within them."""

from typing import NamedTuple

import numpy as np

from ..model import Floats
from .analysis import Analysis
from .changes import with_candidate
from .own_values import to_ranked
from .problem import Problem, origin_of, stated_bounds

#: Widening a range that has no negative values takes its low end no lower than that end divided by this.
_MAX_SHRINKING = 10
#: Rounding multiplies by 10 to the power of the decimal places, which must stay a finite float.
_MAX_DECIMALS = 300


class NewcomerRanges(NamedTuple):
    """The least and the greatest value that a newcomer may have on each criterion, as (criteria,) arrays."""

    low: Floats
    high: Floats
    #: For each criterion, the decimal places that are worth writing down.
    decimals: tuple[int, ...]

    def at(self, places: Floats) -> Floats:
        """Return the values at `places` (..., criteria), which run from 0 at the low end to 1 at the high end."""
        return self.low + places * (self.high - self.low)

    def rounded(self, values: Floats) -> Floats:
        """Return `values` (..., criteria) rounded as a person would write them, but still within the ranges."""
        columns = [np.round(values[..., j], decimals) for j, decimals in enumerate(self.decimals)]
        return np.clip(np.stack(columns, axis=-1), self.low, self.high)


def ranges_of(problem: Problem, widen: float = 0.0) -> NewcomerRanges:
    """Return the originals' ranges, stretched to any stated bounds, plus `widen` times their span at each end.

    Widening makes no value negative on a criterion without negative values, and takes a positive criterion
    no lower than a tenth of its minimum. A range ends where a must-have would set the newcomer aside.
    """
    lower, upper = stated_bounds(problem)
    low = np.fmin(problem.values.min(axis=0), lower)
    high = np.fmax(problem.values.max(axis=0), upper)
    span = high - low
    floor = np.where(low >= 0, low / _MAX_SHRINKING, -np.inf)
    least_acceptable, most_acceptable = _acceptable_ranges(problem)
    return NewcomerRanges(
        low=np.max([low - widen * span, floor, least_acceptable], axis=0),
        high=np.minimum(high + widen * span, most_acceptable),
        decimals=_decimals(problem.values, span),
    )


def newcomer_ranges(problem: Problem, widen: float) -> NewcomerRanges:
    """Return where a newcomer may lie, in the numbers that are ranked.

    On a criterion with an ideal, the range holds the distances of all values in the user's own range. So a newcomer
    that lies between two originals counts even if it is nearer to the ideal than either.
    """
    ranges, criteria = ranges_of(problem, widen), origin_of(problem).criteria
    has_ideal = np.array([criterion.ideal is not None for criterion in criteria])
    if not has_ideal.any():
        return ranges
    low, high = own_range(problem, widen)
    # The distance is greatest at an end of the range, and least at the value that is nearest to the ideal.
    ideals = [criterion.ideal[0] if criterion.ideal else 0 for criterion in criteria]
    nearest = np.clip(ideals, low, high)
    distances = to_ranked(problem, np.stack([low, high, nearest]))
    return ranges._replace(
        low=np.where(has_ideal, distances.min(axis=0), ranges.low),
        high=np.where(has_ideal, distances.max(axis=0), ranges.high),
    )


def own_range(problem: Problem, widen: float) -> tuple[Floats, Floats]:
    """Return the least and the greatest that a newcomer may have on each criterion, in the user's own values.

    The range spans the originals and any stated bounds, and is then widened. A must-have cuts it short, but never so
    far as to leave out an original.
    """
    origin = origin_of(problem)
    # An end that is not stated becomes NaN, which fmin and fmax pass over.
    lower, upper = np.array([(criterion.lower, criterion.upper) for criterion in origin.criteria], dtype=float).T
    must_haves = [criterion.require or (None, None) for criterion in origin.criteria]
    required_low, required_high = np.array(must_haves, dtype=float).T
    least, most = origin.values.min(axis=0), origin.values.max(axis=0)
    ends = np.stack([np.fmin(least, lower), np.fmax(most, upper)])
    ranges = ranges_of(Problem(("low", "high"), problem.criteria, ends), widen)
    return np.minimum(np.fmax(ranges.low, required_low), least), np.maximum(np.fmin(ranges.high, required_high), most)


def widening_is_cut_short(problem: Problem, widen: float) -> bool:
    """Return whether a widened range leaves out positive values, because it stops at a tenth of its lowest."""
    lowest, widened = own_range(problem, 0)[0], own_range(problem, widen)[0]
    return bool(((lowest > 0) & (widened <= lowest / _MAX_SHRINKING)).any())


def with_random_candidates(analysis: Analysis, count: int, seed: int) -> Analysis:
    """Return the analysis with `count` more candidates, drawn uniformly from the criteria's ranges."""
    ranges = ranges_of(analysis.problem)
    generator = np.random.default_rng([seed, len(analysis.candidates)])
    draws = ranges.at(generator.random((count, len(ranges.low))))
    for row in ranges.rounded(draws):
        analysis = with_candidate(analysis, f"Random {len(analysis.candidates) + 1}", row)
    return analysis


def _decimals(values: Floats, span: Floats) -> tuple[int, ...]:
    """Return the decimal places that give each span three significant digits. Whole numbers stay whole."""
    decimals = 2 - np.floor(np.log10(np.where(span > 0, span, 1)))
    is_whole = (values == np.round(values)).all(axis=0)
    decimals = np.where(is_whole, np.minimum(decimals, 0), decimals)
    return tuple(np.clip(decimals, -_MAX_DECIMALS, _MAX_DECIMALS).astype(int).tolist())


def _acceptable_ranges(problem: Problem) -> tuple[Floats, Floats]:
    """Return the least and the greatest ranked value that meets each must-have. With an ideal, those are distances."""
    least = np.full(len(problem.criteria), -np.inf)
    most = np.full(len(problem.criteria), np.inf)
    criteria = () if problem.origin is None else problem.origin.criteria
    for j, criterion in enumerate(criteria):
        lower, upper = criterion.acceptable_range
        if criterion.ideal:
            ideal_low, ideal_high = criterion.ideal
            least[j] = max(lower - ideal_high, ideal_low - upper, 0)
            most[j] = max(ideal_low - lower, upper - ideal_high, 0)
        else:
            least[j], most[j] = lower, upper
    return np.minimum(least, problem.values.min(axis=0)), np.maximum(most, problem.values.max(axis=0))
