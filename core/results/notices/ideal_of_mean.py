"""The notice that a mean is nearer to an ideal than the scores or the range behind it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...decision import hidden_distances
from ...model import MAX_NOTICE_CELLS, Notice, SteadyrankError, listed, quoted
from ..context import ScoringContext
from ..scored_set import ScoredSet


def ideal_of_mean(after: ScoredSet) -> Iterator[Notice]:
    """Yield a notice if the mean distances would give another final order, which is a caution for another winner."""
    analysis, criteria = after.context.analysis, after.context.criteria
    if not any(criterion.ideal for criterion in criteria):
        return
    excess, problem = hidden_distances(analysis), analysis.problem
    if not excess.any():
        return
    count = len(problem.alternatives)
    candidates = tuple(
        replace(candidate, values=tuple((candidate.values + row).tolist()))
        for candidate, row in zip(analysis.candidates, excess[count:], strict=True)
    )
    try:
        further = replace(problem, values=problem.values + excess[:count], origin=None)
        context = ScoringContext(replace(analysis, problem=further, candidates=candidates))
        other = ScoredSet(context, context.after, after.guard)
    except SteadyrankError:
        return
    if np.array_equal(other.ranks, after.ranks):
        return
    names = (*problem.alternatives, *(candidate.name for candidate in candidates))
    cells = tuple((names[i], criteria[j].name) for i, j in np.argwhere(excess)[:MAX_NOTICE_CELLS])
    same_winner = other.winners == after.winners
    places = listed((f"{quoted(row)} on {quoted(column)}" for row, column in cells), 3)
    text = (
        f"The mean is ranked, and for {places} it is nearer to the ideal than the values behind it are. By their own "
        f"distances, {'the order below first place would differ' if same_winner else other.first_place_phrase}."
    )
    named = tuple(dict.fromkeys(column for _, column in cells))
    yield Notice("ideal-of-mean", text, "note" if same_winner else "caution", criteria=named, cells=cells)
