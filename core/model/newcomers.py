"""Plausible newcomers: rows within the criteria's ranges."""

from typing import NamedTuple

import numpy as np

from .analysis import Analysis, with_candidate
from .arrays import Floats
from .problem import Problem, stated_bounds


class NewcomerRanges(NamedTuple):
    """What each criterion's values may be, in the user's units."""

    low: Floats
    high: Floats
    #: The decimal places that are worth writing down.
    decimals: tuple[int, ...]

    def at(self, places: Floats) -> Floats:
        """The values at `places`, which run from 0 at the low end to 1 at the high end."""
        return self.low + places * (self.high - self.low)

    def rounded(self, values: Floats) -> Floats:
        """Values as a person would write them, still within the ranges."""
        columns = [np.round(values[..., j], places) for j, places in enumerate(self.decimals)]
        return np.clip(np.stack(columns, axis=-1), self.low, self.high)


def ranges_of(problem: Problem, widen: float = 0.0) -> NewcomerRanges:
    """The originals' ranges with any stated bounds, and `widen` times as much again at each end.

    Widening makes no value negative on a criterion without negative values, and takes a positive criterion
    no lower than a tenth of its minimum. A range ends where a must-have would set the newcomer aside.
    """
    lower, upper = stated_bounds(problem)
    low, high = np.fmin(problem.values.min(axis=0), lower), np.fmax(problem.values.max(axis=0), upper)
    span = high - low
    digits = 2 - np.floor(np.log10(np.where(span > 0, span, 1)))
    whole = (problem.values == np.round(problem.values)).all(axis=0)
    decimals = np.clip(np.where(whole, np.minimum(digits, 0), digits), -300, 300).astype(int)
    floor = np.where(low >= 0, low / 10, -np.inf)
    least, most = _acceptable(problem)
    low, high = np.max([low - widen * span, floor, least], axis=0), np.minimum(high + widen * span, most)
    return NewcomerRanges(low, high, tuple(decimals.tolist()))


def _acceptable(problem: Problem) -> tuple[Floats, Floats]:
    """The least and the greatest ranked value that meets each must-have. With an ideal, those are distances."""
    least, most = np.full(len(problem.criteria), -np.inf), np.full(len(problem.criteria), np.inf)
    for j, criterion in enumerate(problem.origin.criteria if problem.origin else ()):
        lower, upper = criterion.require or (None, None)
        lower, upper = -np.inf if lower is None else lower, np.inf if upper is None else upper
        if criterion.ideal:
            start, end = criterion.ideal
            lower, upper = max(lower - end, start - upper, 0), max(start - lower, upper - end, 0)
        least[j], most[j] = lower, upper
    return np.minimum(least, problem.values.min(axis=0)), np.maximum(most, problem.values.max(axis=0))


def with_random_candidates(analysis: Analysis, count: int, seed: int) -> Analysis:
    """With `count` more candidates, drawn evenly from the criteria's ranges."""
    ranges = ranges_of(analysis.problem)
    generator = np.random.default_rng([seed, len(analysis.candidates)])
    for row in ranges.rounded(ranges.at(generator.random((count, len(ranges.low))))):
        analysis = with_candidate(analysis, f"Random {len(analysis.candidates) + 1}", row)
    return analysis


def with_clone(analysis: Analysis, name: str) -> Analysis:
    """With a copy of an original as one more candidate."""
    problem = analysis.problem
    return with_candidate(analysis, f"{name} (copy)", problem.values[problem.alternatives.index(name)])
