"""What it would take for one alternative to come first, by a better value on a single criterion.

Each value is tried as if it were typed into the matrix, so the reference rows, the weights and any filled blanks all
follow it.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ...engine import TIE, CombinedRows, ExplicitRows, ReferenceBuilder
from ...methods import Scores
from ...model import LARGEST, Bools, Floats
from ..scored_set import ScoredSet
from .improvement_range import better_values
from .retyping import Retyping

#: The search watches this many of the best rivals. Whatever it finds is then confirmed against all.
_WATCHED = 12
#: Values are tried in batches of about this many cells, to bound the memory.
_CELLS_AT_ONCE = 2_000_000
#: A better value can move the weights against its owner, so winning is not monotone in the value. The values are
#: therefore scanned at this many points before the bisection, or at fewer in a matrix of `_MANY_CELLS`.
_SCAN_POINTS, _SCAN_POINTS_IF_LARGE, _MANY_CELLS = 24, 4, 20_000


class ValueToWin(NamedTuple):
    """The outcome of the search on one criterion, in the user's own values."""

    #: The nearest value that puts the alternative first on its own, if one was found.
    value: float | None
    #: The best value that was tried. None if no better value is sensible.
    furthest: float | None


def values_to_win(scored: ScoredSet, own_values: Floats, index: int, columns: Sequence[int]) -> list[ValueToWin]:
    """Return what the alternative at `index` needs on each of the criteria in `columns`.

    `own_values` holds all the alternatives in the user's own values, of shape (alternatives, criteria).
    """
    context, values = scored.context, scored.alternatives.values
    trial = _Trial(scored, own_values[index], index)
    are_means = bool(context.origin.decision.people)
    to_try = {}
    for j in columns:
        better = better_values(context.criteria[j], own_values[index, j], own_values[:, j], are_means=are_means)
        to_try[j] = trial.usable(j, better)

    scan_points = _SCAN_POINTS if values.size < _MANY_CELLS else _SCAN_POINTS_IF_LARGE
    watched = [i for i in scored.order[: _WATCHED + 1].tolist() if i != index]
    confirmed: dict[int, float] = {}
    pending = {j: better for j, better in to_try.items() if len(better)}
    retyping = Retyping(scored, index)
    if slow := {j: pending.pop(j) for j in list(pending) if retyping.is_needed(j)}:
        confirmed = _first_winning_values(retyping.wins, slow, scan_points)
    while pending:
        found = _first_winning_values(partial(trial.beats, values[watched]), pending, scan_points)
        overlooked: set[int] = set()
        for j, value in found.items():
            if rivals := trial.not_beaten(j, value):
                overlooked.update(rivals)
            else:
                confirmed[j] = value
        # Search again where a value failed, with the rivals that it failed against, if any of them is new.
        overlooked.difference_update(watched)
        if not overlooked:
            break
        watched += sorted(overlooked)
        pending = {j: to_try[j] for j in found if j not in confirmed}
    return [ValueToWin(confirmed.get(j), float(better[-1]) if len(better) else None) for j, better in to_try.items()]


def _first_winning_values(
    wins: Callable[[Sequence[tuple[int, float]]], list[bool]], to_try: dict[int, Floats], scan_points: int
) -> dict[int, float]:
    """Return the first of each criterion's values that wins, if one does. `wins` takes indices with values.

    A coarse scan finds a winning value, and bisection then closes in on the first. All criteria go side by side.
    """
    # For each criterion, the position of the latest value known to lose, and of the earliest known to win.
    losing = dict.fromkeys(to_try, -1)
    winning: dict[int, int] = {}

    def try_positions(positions: list[tuple[int, int]]) -> None:
        outcomes = wins([(j, to_try[j][position]) for j, position in positions])
        for (j, position), won in zip(positions, outcomes, strict=True):
            if j in winning and position > winning[j]:
                continue
            if won:
                winning[j] = position
            else:
                losing[j] = position

    scan = []
    for j, values in to_try.items():
        scan += [(j, position) for position in np.unique(np.linspace(0, len(values) - 1, scan_points).astype(int))]
    try_positions(scan)
    while midpoints := [(j, (losing[j] + winning[j]) // 2) for j in winning if winning[j] - losing[j] > 1]:
        try_positions(midpoints)
    return {j: float(to_try[j][position]) for j, position in winning.items()}


class _Trial:
    """One alternative with changing values, among others that stay as they are."""

    def __init__(self, scored: ScoredSet, own: Floats, index: int) -> None:
        context, alternatives = scored.context, scored.alternatives
        self._context, self._guard, self._own = context, scored.guard, own
        self._other_indices = np.delete(np.arange(len(alternatives.names)), index)
        self._others = alternatives.values[self._other_indices]
        name, originals = alternatives.names[index], context.before
        # The rivals' sums come back between those of each changed row.
        self._other_rows = ExplicitRows(self._others, recurring=True)
        #: The other originals, or None if the alternative is a candidate.
        self._other_originals: ExplicitRows | None = None
        if alternatives is originals:
            self._other_originals = self._other_rows
        elif name in originals.names:
            rest = np.delete(originals.values, originals.names.index(name), axis=0)
            self._other_originals = ExplicitRows(rest, recurring=True)

    def usable(self, column: int, values: Floats) -> Floats:
        """Return the values without any that the method would refuse."""
        if not self._context.scorer.must_be_positive[column]:
            return values
        ranked = self._context.with_ideal_distances(self._changed_rows([(column, value) for value in values]))
        return values[ranked[:, 0, column] >= 1 / LARGEST]

    def beats(self, rivals: Floats, changes: Sequence[tuple[int, float]]) -> list[bool]:
        """Return whether each change, a criterion's index and a value, puts the alternative ahead of all `rivals`."""
        # A change costs a pass over the other rows, and about a hundred rows' worth of fixed work.
        size = max(1, _CELLS_AT_ONCE // (self._others.size + 100 * self._own.size))
        batches = (self._changed_rows(changes[start : start + size]) for start in range(0, len(changes), size))
        return [bool(ahead.all()) for rows in batches for ahead in self._ahead(rows, rivals)[0]]

    def not_beaten(self, column: int, value: float) -> list[int]:
        """Rank everybody again with one change, and return the indices of the best of those who are not behind."""
        ahead, scores = self._ahead(self._changed_rows([(column, value)])[0], self._others)
        not_behind = np.flatnonzero(~ahead)
        return list(self._other_indices[not_behind[np.argsort(-scores[not_behind])[:_WATCHED]]].tolist())

    def _changed_rows(self, changes: Sequence[tuple[int, float]]) -> Floats:
        """Return the alternative's own values once with each change, of shape (changes, 1, criteria)."""
        rows = np.tile(self._own, (len(changes), 1, 1))
        for row, (column, value) in zip(rows, changes, strict=True):
            row[0, column] = value
        return rows

    def _ahead(self, own_rows: Floats, rivals: Floats) -> tuple[Bools, Floats]:
        """Return whether each changed row is clearly ahead of each rival, and the rivals' scores."""
        rows = self._context.scorer.prepare(self._context.with_ideal_distances(own_rows))
        own, others = self._scores(rows, rows), self._scores(rows, rivals)
        return own.total - others.total > 2 * TIE * np.maximum(own.size, others.size), others.total

    def _scores(self, rows: Floats, values: Floats) -> Scores:
        """Score `values` against the reference rows that the matrix has with each of the changed `rows` in it."""
        context, block = self._context, ExplicitRows(rows)
        others, originals = self._other_rows, self._other_originals
        reference_builder = context.reference_builder
        if originals is not None:
            reference_builder = ReferenceBuilder(CombinedRows(originals, block), context.scorer.cost, context.bounds)
        return context.scorer.score(
            values, context.scorer.basis(reference_builder.reference(self._guard, CombinedRows(others, block)))
        )
