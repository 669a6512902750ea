"""An analysis in the user's own values, which differ from the ranked numbers where there is an ideal or a range."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ..model import Floats, labelled
from .analysis import Analysis
from .candidates import candidate_values
from .committee.means import with_committee_means
from .ideals import distances, from_distances
from .number_table import NumberTable
from .origin import Origin, stated_keys
from .preparing import prepare_candidates
from .problem import Problem, origin_of
from .table import ValueRange


class ValueRanges(NamedTuple):
    """The range of each of the originals' cells, as three (originals, criteria) arrays.

    A certain cell has `low` equal to `high`. `likely` is NaN unless the cell's distribution is triangular.
    """

    low: Floats
    high: Floats
    likely: Floats


def own_values(analysis: Analysis) -> pd.DataFrame:
    """Return the originals and then all candidates, with values in place of distances from an ideal."""
    problem, origin = analysis.problem, origin_of(analysis.problem)
    values = to_own(problem, candidate_values(analysis.candidates, len(problem.criteria)))
    if origin.candidates and any(criterion.ideal for criterion in origin.criteria):
        # A distance does not tell on which side of the ideal a candidate lies, but its stated cells do.
        stated = _stated_candidate_values(origin)
        for i, key in enumerate(stated_keys(origin, analysis.candidates)):
            if key is not None:
                values[i] = stated[key]
    names = (*problem.alternatives, *(candidate.name for candidate in analysis.candidates))
    return labelled(np.concatenate([origin.values, values]), names, problem.criteria)


def to_own(problem: Problem, ranked: Floats) -> Floats:
    """Return values (..., criteria) that a user could state, and that would be ranked as `ranked`."""
    origin = origin_of(problem)
    return from_distances(ranked, origin.criteria, origin.values)


def to_ranked(problem: Problem, values: Floats) -> Floats:
    """Return the user's own `values` (..., criteria) as they are ranked."""
    return distances(values, origin_of(problem).criteria)


def value_ranges_of(problem: Problem) -> ValueRanges | None:
    """Return the range of each of the originals' cells in the user's own values, or None if all are certain."""
    origin = origin_of(problem)
    table = with_committee_means(origin.decision).originals.rows(origin.originals)
    uncertain: dict[tuple[int, int], ValueRange] = {}
    for j, criterion in enumerate(origin.criteria):
        if table.is_numeric(criterion.key):
            continue
        for i, value in enumerate(table.values_of(criterion.key, criterion.words)):
            if isinstance(value, ValueRange) and value.low < value.high:
                uncertain[i, j] = value
    if not uncertain:
        return None
    ranges = ValueRanges(np.array(origin.values), np.array(origin.values), np.full(origin.values.shape, np.nan))
    for index, value in uncertain.items():
        ranges.low[index] = value.low
        ranges.high[index] = value.high
        if value.likely is not None:
            ranges.likely[index] = value.likely
    return ranges


def _stated_candidate_values(origin: Origin) -> dict[str, Floats]:
    """Return the user's own values of each candidate that can be ranked, by its key."""
    means = with_committee_means(origin.decision)
    originals = NumberTable(means.originals, origin.criteria, origin.values)
    candidates = prepare_candidates(means.candidates, originals).numbers
    return dict(zip(candidates.table.keys, candidates.values, strict=True))
