"""How a newcomer that a search has found is turned back into the user's own values."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..decision import Analysis, Decision, Problem, Table, origin_of, own_range, to_own
from ..model import Floats, labelled, unused_name


def newcomer_frame(analysis: Analysis, name: str, ranked: Floats, widen: float = 0.0) -> pd.DataFrame:
    """Return a newcomer, given in ranked numbers, as a one-row matrix for `analysis.adding`.

    The matrix is in the user's own values, within the ranges and every must-have. A name that is taken gets a number.
    """
    problem, origin = analysis.problem, origin_of(analysis.problem)
    row = to_own(problem, ranked)
    lows, highs = own_range(problem, widen)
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
