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

#: The most cells that are scored again for this check.
_MAX_CELLS = 500_000


class _Difference(NamedTuple):
    """A candidate's index and a criterion's, and the value that another alternative has on that criterion."""

    row: int
    column: int
    other: float


def unseen_difference(scored: ScoredSet) -> Iterator[Notice]:
    """Yield a caution if a candidate would score just the same with another alternative's different value."""
    context, guard, basis, scorer = scored.context, scored.guard, scored.basis, scored.scorer
    if scored.side == "before" or guard.name not in FROZEN_GUARDS or not context.analysis.added:
        return
    differences = _suspect_differences(scored)
    if not differences:
        return
    values, varies = context.after.values, basis.scales.varies
    rows, columns, others = map(np.array, zip(*differences, strict=True))
    changed = values[rows]
    changed[np.arange(len(rows)), columns] = others
    actual, hypothetical = scorer.score(values[rows], basis), scorer.score(changed, basis)
    unseen = np.abs(actual.total - hypothetical.total) <= TIE * actual.size
    if not unseen.any():
        return
    who = [context.after.names[i] for i in np.unique(rows[unseen])]
    unseen_columns = np.unique(columns[unseen])
    criteria = tuple(context.criteria[j].name for j in unseen_columns)
    if varies[unseen_columns].any():
        cause = f"against its frozen rows, {scorer.method.label} gives different values the same score"
    else:
        cause = "the originals are all alike there, so the difference counts for nothing"
    differ = "differs" if len(who) == 1 else "differ"
    text = (
        f"The frozen scale cannot see how {quoted_list(who, 3)} {differ} from the "
        f"others on {quoted_list(criteria, 3)}: {cause}. Use the expanded matrix, or rank the candidates as originals."
    )
    yield Notice("unseen-difference", text, "caution", criteria=criteria)


def _suspect_differences(scored: ScoredSet) -> list[_Difference]:
    """Return the differences between candidates and other alternatives that the score might not register."""
    context, basis, values = scored.context, scored.basis, scored.alternatives.values
    constant = ~basis.scales.varies
    suspect = np.zeros(len(constant), dtype=bool)
    suspect[context.relevant_criteria()] = True
    # A strict method misses a difference only where the reference rows are constant. Others may miss one anywhere.
    suspect &= constant if scored.scorer.method.strict else constant | (basis.weights > 0)
    found = chain(
        _outside_reference_range(context, basis, suspect), _from_tied_alternatives(context, scored.ranks, suspect)
    )
    beyond_rounding = (one for one in found if abs(values[one.row, one.column] - one.other) > ROUNDING * abs(one.other))
    return list(islice(beyond_rounding, _MAX_CELLS // len(constant)))


def _outside_reference_range(context: ScoringContext, basis: ScoringBasis, suspect: Bools) -> Iterator[_Difference]:
    """Yield each candidate's value outside the reference rows' range, against the next value towards that range."""
    values, first_candidate = context.after.values, len(context.kept)
    for j in np.flatnonzero(suspect).tolist():
        column = values[first_candidate:, j]
        above, below = column > basis.scales.high[j], column < basis.scales.low[j]
        if above.any() or below.any():
            distinct = np.unique(values[:, j])
            inwards = np.clip(np.searchsorted(distinct, column) - above + below, 0, len(distinct) - 1)
            for i in np.flatnonzero(above | below).tolist():
                yield _Difference(first_candidate + i, j, distinct[inwards[i]])


def _from_tied_alternatives(context: ScoringContext, ranks: Ints, suspect: Bools) -> Iterator[_Difference]:
    """Yield each candidate's values, against those of an alternative that it ties with."""
    values, first_candidate = context.after.values, len(context.kept)
    tied = np.flatnonzero(np.isin(ranks, ranks[first_candidate:]))
    for earlier, later in pairwise(tied[np.argsort(ranks[tied], kind="stable")].tolist()):
        if later >= first_candidate and ranks[earlier] == ranks[later]:
            yield from (_Difference(later, j, values[earlier, j]) for j in np.flatnonzero(suspect).tolist())
