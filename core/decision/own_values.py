"""An analysis in the user's own values, where those differ from the numbers that are ranked."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ..model import Floats, labelled
from .analysis import Analysis
from .blanks import NumberTable
from .changes import candidate_frame
from .committee.means import with_committee_means
from .ideals import distances, from_distances
from .preparing import prepare_candidates
from .problem import Problem, origin_of
from .table import ValueRange


class ValueRanges(NamedTuple):
    """Arrays like the problem's values. A certain cell has `low` equal to `high`, and an even one a `likely` of NaN."""

    low: Floats
    high: Floats
    likely: Floats


def own_values(analysis: Analysis) -> pd.DataFrame:
    """The originals and then all candidates, with values in place of distances from an ideal."""
    problem, origin = analysis.problem, origin_of(analysis.problem)
    added = candidate_frame(analysis.candidates, problem)
    values = to_own(problem, added.to_numpy())
    if origin.candidates and any(criterion.ideal for criterion in origin.criteria):
        committee = with_committee_means(origin.decision)
        stated = prepare_candidates(
            committee.candidates, NumberTable(committee.originals, origin.criteria, origin.values)
        )[0]
        known = {
            (row.name, row.values): own for row, own in zip(origin.candidates.values(), stated.values, strict=True)
        }
        for i, row in enumerate(analysis.candidates):
            values[i] = known.get((row.name, row.values), values[i])
    return labelled(np.concatenate([origin.values, values]), (*problem.alternatives, *added.index), problem.criteria)


def to_own(problem: Problem, ranked: Floats) -> Floats:
    """Values, of the shape (..., criteria), that a user could state and that are ranked as these."""
    origin = origin_of(problem)
    return from_distances(ranked, origin.criteria, origin.values)


def to_ranked(problem: Problem, values: Floats) -> Floats:
    """The user's own values, of the shape (..., criteria), as they are ranked."""
    return distances(values, origin_of(problem).criteria)


def value_ranges_of(problem: Problem) -> ValueRanges | None:
    """The range of each of the originals' cells in the user's own values, or None if all are certain."""
    origin = origin_of(problem)
    table = with_committee_means(origin.decision).originals.rows(origin.originals)
    cells = {
        (i, j): figure
        for j, criterion in enumerate(origin.criteria)
        if table.column(criterion.key).dtype == object
        for i, figure in enumerate(table.figures(criterion.key, criterion.words))
        if isinstance(figure, ValueRange) and figure.low < figure.high
    }
    if not cells:
        return None
    low, high, likely = np.array(origin.values), np.array(origin.values), np.full(origin.values.shape, np.nan)
    for place, spread in cells.items():
        low[place], high[place], likely[place] = (
            spread.low,
            spread.high,
            np.nan if spread.likely is None else spread.likely,
        )
    return ValueRanges(low, high, likely)
