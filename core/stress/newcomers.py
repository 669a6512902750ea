"""Where a newcomer may lie, and how one that a search has found is turned back into the user's own values."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..decision import Analysis, Decision, NewcomerRanges, Problem, Table, origin_of, ranges_of, to_own, to_ranked
from ..model import Floats, labelled, unused_name


def newcomer_ranges(problem: Problem, widen: float) -> NewcomerRanges:
    """Return where a newcomer may lie, in the numbers that are ranked.

    On a criterion with an ideal, the range holds the distances of all values in the user's own range. So a newcomer
    that lies between two originals counts even if it is nearer to the ideal than either.
    """
    ranges, criteria = ranges_of(problem, widen), origin_of(problem).criteria
    has_ideal = np.array([criterion.ideal is not None for criterion in criteria])
    if not has_ideal.any():
        return ranges
    low, high = _own_range(problem, widen)
    # The distance is greatest at an end of the range, and least at the value that is nearest to the ideal.
    ideals = [criterion.ideal[0] if criterion.ideal else 0 for criterion in criteria]
    nearest = np.clip(ideals, low, high)
    distances = to_ranked(problem, np.stack([low, high, nearest]))
    return ranges._replace(
        low=np.where(has_ideal, distances.min(axis=0), ranges.low),
        high=np.where(has_ideal, distances.max(axis=0), ranges.high),
    )


def _own_range(problem: Problem, widen: float) -> tuple[Floats, Floats]:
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


def newcomer_frame(analysis: Analysis, name: str, ranked: Floats, widen: float = 0.0) -> pd.DataFrame:
    """Return a newcomer, given in ranked numbers, as a one-row matrix for `analysis.adding`.

    The matrix is in the user's own values, within the ranges and every must-have. A name that is taken gets a number.
    """
    problem, origin = analysis.problem, origin_of(analysis.problem)
    row = to_own(problem, ranked)
    lows, highs = _own_range(problem, widen)
    for j, criterion in enumerate(origin.criteria):
        if not criterion.ideal:
            continue
        if not lows[j] <= row[j] <= highs[j]:
            # The same distance lies on either side of the ideal, so take the side that is within the range.
            sides = np.array([criterion.ideal[0] - ranked[j], criterion.ideal[1] + ranked[j]])
            outside_by = np.abs(np.clip(sides, lows[j], highs[j]) - sides)
            row[j] = sides[outside_by.argmin()]
        if row[j] not in origin.values[:, j]:
            # Adding a distance to the ideal leaves rounding noise in the last digits, as in 7.300000000000001.
            row[j] = float(f"{row[j]:.15g}")
    taken = {*origin.decision.originals.names, *origin.decision.candidates.names}
    return labelled(np.clip(row, lows, highs)[None], [unused_name(name, taken)], problem.criteria)


def with_newcomer(decision: Decision, problem: Problem, newcomer: pd.DataFrame) -> Decision:
    """Return the decision with a newcomer to `problem` as one more candidate. A name that is taken gets a number."""
    table = decision.candidates
    name = unused_name(newcomer.index[0], {*decision.originals.names, *table.names})
    criterion_keys = (criterion.key for criterion in origin_of(problem).criteria)
    added = Table.of([unused_name(f"+{name}", table.keys)], [name], criterion_keys, newcomer.to_numpy())
    return replace(decision, candidates=table.joined(added))
