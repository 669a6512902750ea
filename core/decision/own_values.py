"""An analysis in the user's own values, which differ from the ranked numbers where there is an ideal or a range."""

from collections.abc import Sequence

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
from .table import ValueRanges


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


def value_ranges_of(analysis: Analysis, names: Sequence[str]) -> ValueRanges | None:
    """Return the ranges of the named originals and candidates, or None if all their cells are certain.

    The arrays have the shape (names, criteria), and hold the user's own values.
    """
    origin = origin_of(analysis.problem)
    means = with_committee_means(origin.decision)
    table = means.originals.joined(means.candidates)
    if all(table.is_numeric(criterion.key) for criterion in origin.criteria):
        return None
    own = own_values(analysis)
    keys = dict(zip(own.index, (*origin.originals, *stated_keys(origin, analysis.candidates)), strict=True))
    # A candidate that was added to the analysis itself has no key, and so no range.
    table = table.rows(keys[name] or "" for name in names)
    low, high, likely = np.stack([table.ranges(one.key, one.words) for one in origin.criteria], axis=-1)
    is_uncertain, values = low < high, own.loc[list(names)].to_numpy()
    if not is_uncertain.any():
        return None
    return ValueRanges(*(np.where(is_uncertain, *pair) for pair in ((low, values), (high, values), (likely, np.nan))))


def _stated_candidate_values(origin: Origin) -> dict[str, Floats]:
    """Return the user's own values of each candidate that can be ranked, by its key."""
    means = with_committee_means(origin.decision)
    originals = NumberTable(means.originals, origin.criteria, origin.values)
    candidates = prepare_candidates(means.candidates, originals).numbers
    return dict(zip(candidates.table.keys, candidates.values, strict=True))
