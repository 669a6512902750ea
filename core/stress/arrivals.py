"""A newcomer that a search has found, as the user would state it."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..decision import Decision, Table, origin_of, to_own
from ..model import Analysis, Floats, Problem, labelled, unused_name


def stated(analysis: Analysis, name: str, ranked: Floats) -> pd.DataFrame:
    """A one-row matrix for `analysis.adding`: in the user's own values, and meeting every must-have."""
    problem, origin = analysis.problem, origin_of(analysis.problem)
    row = to_own(problem, ranked)
    for j, criterion in enumerate(origin.criteria):
        lower, upper = criterion.require or (None, None)
        lower, upper = -np.inf if lower is None else lower, np.inf if upper is None else upper
        if criterion.ideal and not lower <= row[j] <= upper:
            # The same distance lies on either side of the ideal.
            sides = np.array([criterion.ideal[0] - ranked[j], criterion.ideal[1] + ranked[j]])
            row[j] = sides[np.abs(np.clip(sides, lower, upper) - sides).argmin()]
        if criterion.ideal and row[j] not in origin.values[:, j]:
            row[j] = float(f"{row[j]:.15g}")
        row[j] = np.clip(row[j], lower, upper)
    taken = {*origin.decision.originals.names, *origin.decision.candidates.names}
    return labelled(row[None], [unused_name(name, taken)], problem.criteria)


def with_newcomer(decision: Decision, problem: Problem, newcomer: pd.DataFrame) -> Decision:
    """With a stated newcomer to `problem` as one more candidate. A name that is taken gets a number."""
    table = decision.candidates
    name = unused_name(newcomer.index[0], {*decision.originals.names, *table.names})
    criteria = (criterion.key for criterion in origin_of(problem).criteria)
    added = Table.of([unused_name(f"+{name}", table.keys)], [name], criteria, newcomer.to_numpy())
    return replace(decision, candidates=table.joined(added))
