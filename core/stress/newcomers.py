"""Where a newcomer may lie, and one that a search has found, as the user would state it."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..decision import Analysis, Decision, NewcomerRanges, Problem, Table, origin_of, ranges_of, to_own, to_ranked
from ..model import Floats, labelled, unused_name


def newcomer_ranges(problem: Problem, widen: float) -> NewcomerRanges:
    """In the numbers that are ranked. With an ideal, these are the distances of all values in the user's own range.

    So a newcomer that lies between two originals counts even if it is nearer to the ideal than either.
    """
    ranges, criteria = ranges_of(problem, widen), origin_of(problem).criteria
    has_ideal = np.array([criterion.ideal is not None for criterion in criteria])
    if not has_ideal.any():
        return ranges
    low, high = _own_ends(problem, widen)
    nearest = np.clip([criterion.ideal[0] if criterion.ideal else 0 for criterion in criteria], low, high)
    distances = to_ranked(problem, np.stack([low, high, nearest]))
    return ranges._replace(
        low=np.where(has_ideal, distances.min(axis=0), ranges.low),
        high=np.where(has_ideal, distances.max(axis=0), ranges.high),
    )


def _own_ends(problem: Problem, widen: float) -> tuple[Floats, Floats]:
    """The least and the greatest that a newcomer may have in the user's own values, within any must-have."""
    origin = origin_of(problem)
    bounds = np.array([(criterion.lower, criterion.upper) for criterion in origin.criteria], dtype=float).T
    needs = np.array([criterion.require or (None, None) for criterion in origin.criteria], dtype=float).T
    least, most = origin.values.min(axis=0), origin.values.max(axis=0)
    ends = np.stack([np.fmin(least, bounds[0]), np.fmax(most, bounds[1])])
    ranges = ranges_of(Problem(("low", "high"), problem.criteria, ends), widen)
    return np.minimum(np.fmax(ranges.low, needs[0]), least), np.maximum(np.fmin(ranges.high, needs[1]), most)


def stated(analysis: Analysis, name: str, ranked: Floats, widen: float = 0.0) -> pd.DataFrame:
    """A one-row matrix for `analysis.adding`: in the user's own values, within the ranges and every must-have."""
    problem, origin = analysis.problem, origin_of(analysis.problem)
    row = to_own(problem, ranked)
    lows, highs = _own_ends(problem, widen)
    for j, criterion in enumerate(origin.criteria):
        if criterion.ideal and not lows[j] <= row[j] <= highs[j]:
            # The same distance lies on either side of the ideal.
            sides = np.array([criterion.ideal[0] - ranked[j], criterion.ideal[1] + ranked[j]])
            row[j] = sides[np.abs(np.clip(sides, lows[j], highs[j]) - sides).argmin()]
        if criterion.ideal and row[j] not in origin.values[:, j]:
            row[j] = float(f"{row[j]:.15g}")
    taken = {*origin.decision.originals.names, *origin.decision.candidates.names}
    return labelled(np.clip(row, lows, highs)[None], [unused_name(name, taken)], problem.criteria)


def with_newcomer(decision: Decision, problem: Problem, newcomer: pd.DataFrame) -> Decision:
    """With a stated newcomer to `problem` as one more candidate. A name that is taken gets a number."""
    table = decision.candidates
    name = unused_name(newcomer.index[0], {*decision.originals.names, *table.names})
    criteria = (criterion.key for criterion in origin_of(problem).criteria)
    added = Table.of([unused_name(f"+{name}", table.keys)], [name], criteria, newcomer.to_numpy())
    return replace(decision, candidates=table.joined(added))
