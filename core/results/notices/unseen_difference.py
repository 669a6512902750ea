"""The caution that a guard with frozen reference rows cannot see how a candidate differs."""

from collections.abc import Iterator
from itertools import chain, islice, pairwise
from typing import NamedTuple

import numpy as np

from ...engine import FROZEN_GUARDS, TIE
from ...methods import ScoringBasis
from ...model import ROUNDING, Bools, Ints, Notice, quoted_list
from ..context import ScoringContext
from ..scored_set import ScoredSet

_MAX_CELLS = 500_000


class _Difference(NamedTuple):
    """A candidate's place and a criterion's, and the value that another alternative has there."""

    row: int
    column: int
    other: float


def unseen_difference(scored: ScoredSet) -> Iterator[Notice]:
    """A difference is unseen if a candidate would score just the same with the other alternative's value."""
    context, guard, basis, ranks = scored.context, scored.guard, scored.basis, scored.ranks
    if scored.side == "before" or guard.name not in FROZEN_GUARDS or not context.analysis.added:
        return
    values, scorer, varies = context.after.values, context.scorer, basis.scales.varies
    suspect = np.zeros(len(varies), dtype=bool)
    suspect[context.able_to_count()] = True
    suspect &= ~varies if scorer.method.strict else ~varies | (basis.weights > 0)
    found = chain(_beyond(context, basis, suspect), _between_tied(context, ranks, suspect))
    real = (one for one in found if abs(values[one.row, one.column] - one.other) > ROUNDING * abs(one.other))
    differences = list(islice(real, _MAX_CELLS // len(varies)))
    if not differences:
        return
    rows, columns, others = map(np.array, zip(*differences, strict=True))
    changed = values[rows]
    changed[np.arange(len(rows)), columns] = others
    was, now = scorer.score(values[rows], basis), scorer.score(changed, basis)
    unseen = np.abs(was.total - now.total) <= TIE * was.size
    if not unseen.any():
        return
    who = [context.after.names[i] for i in np.unique(rows[unseen])]
    places = np.unique(columns[unseen])
    criteria = tuple(context.criteria[j].name for j in places)
    if varies[places].any():
        why = f"against its frozen rows, {scorer.method.label} gives different values the same score"
    else:
        why = "the originals are all alike there, so the difference counts for nothing"
    differ = "differs" if len(who) == 1 else "differ"
    text = (
        f"The {guard.name} guard cannot see how {quoted_list(who, 3)} {differ} from the "
        f"others on {quoted_list(criteria, 3)}: {why}. Use the expanded matrix, or rank the candidates as originals."
    )
    yield Notice("unseen-difference", text, "caution", criteria=criteria)


def _beyond(context: ScoringContext, basis: ScoringBasis, suspect: Bools) -> Iterator[_Difference]:
    """Each value of a candidate outside the reference rows' range, with the next value towards that range."""
    values, first = context.after.values, len(context.kept)
    for j in np.flatnonzero(suspect).tolist():
        column = values[first:, j]
        above, below = column > basis.scales.high[j], column < basis.scales.low[j]
        if above.any() or below.any():
            distinct = np.unique(values[:, j])
            inwards = np.clip(np.searchsorted(distinct, column) - above + below, 0, len(distinct) - 1)
            yield from (_Difference(first + int(i), j, distinct[inwards[i]]) for i in np.flatnonzero(above | below))


def _between_tied(context: ScoringContext, ranks: Ints, suspect: Bools) -> Iterator[_Difference]:
    """Each value of a candidate, with that of an alternative that it ties with."""
    values, first = context.after.values, len(context.kept)
    shared = np.flatnonzero(np.isin(ranks, ranks[first:]))
    for earlier, later in pairwise(shared[np.argsort(ranks[shared], kind="stable")].tolist()):
        if later >= first and ranks[earlier] == ranks[later]:
            yield from (_Difference(later, j, values[earlier, j]) for j in np.flatnonzero(suspect).tolist())
