"""What it would take for one alternative to come first, by a better value on a single criterion.

Each value is tried as if it were typed into the matrix: weights, scales, virtual rows and the anchor all follow it.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...engine import TIE, CombinedRows, ExplicitRows, Guard, ReferenceBuilder
from ...methods import Scores
from ...model import LARGEST, Bools, Floats, Ints
from ..context import AlternativeSet, ScoringContext
from .improvement_range import better_values

#: The search watches this many of the best rivals. Whatever it finds is then confirmed against all.
_WATCHED = 12
_CELLS_AT_ONCE = 2_000_000
#: A better value can move the weights against its owner, so the way is scanned at some points before it is halved.
_SCANS, _SCANS_IF_LARGE, _LARGE = 24, 4, 20_000


class ValueToWin(NamedTuple):
    """Both are in the user's own values."""

    #: The nearest value that puts the alternative first on its own, if one was found.
    value: float | None
    #: The best value that was tried. None if no better value is sensible.
    furthest: float | None


def values_to_win(
    context: ScoringContext,
    field: AlternativeSet,
    guard: Guard,
    own: Floats,
    place: int,
    order: Ints,
    columns: Sequence[int],
) -> list[ValueToWin]:
    """What the alternative at `place` needs on each of these criteria. `own` is the field in the user's own values."""
    contest = _Contest(context, field, guard, own[place], place)
    pooled = bool(context.origin.decision.people)
    paths = {
        j: contest.usable(j, better_values(context.criteria[j], own[place, j], own[:, j], are_means=pooled))
        for j in columns
    }
    scans = _SCANS if field.values.size < _LARGE else _SCANS_IF_LARGE
    watched = [i for i in order[: _WATCHED + 1].tolist() if i != place]
    confirmed: dict[int, float] = {}
    pending = {j: path for j, path in paths.items() if len(path)}
    while pending:
        found, overlooked = _search(contest, pending, field.values[watched], scans), set[int]()
        for j, value in found.items():
            if rivals := contest.not_beaten(j, value):
                overlooked.update(rivals)
            else:
                confirmed[j] = value
        overlooked.difference_update(watched)
        watched += sorted(overlooked)
        pending = {j: paths[j] for j in found if j not in confirmed and overlooked}
    return [ValueToWin(confirmed.get(j), float(path[-1]) if len(path) else None) for j, path in paths.items()]


def _search(contest: "_Contest", paths: dict[int, Floats], rivals: Floats, scans: int) -> dict[int, float]:
    """The first value on each path that beats the rivals. All criteria are tried side by side."""

    def wins(steps: list[tuple[int, int]]) -> list[bool]:
        return contest.beats(rivals, [(j, paths[j][step]) for j, step in steps])

    steps = [(j, k) for j, path in paths.items() for k in np.unique(np.linspace(0, len(path) - 1, scans).astype(int))]
    losing, winning = dict.fromkeys(paths, -1), dict[int, int]()
    for (j, step), won in zip(steps, wins(steps), strict=True):
        if j not in winning:
            (winning if won else losing)[j] = step
    while steps := [(j, (losing[j] + step) // 2) for j, step in winning.items() if step - losing[j] > 1]:
        for (j, step), won in zip(steps, wins(steps), strict=True):
            (winning if won else losing)[j] = step
    return {j: float(paths[j][step]) for j, step in winning.items()}


class _Contest:
    """One alternative with changing values, among others that stay as they are."""

    def __init__(self, context: ScoringContext, field: AlternativeSet, guard: Guard, own: Floats, place: int) -> None:
        self._context, self._guard, self._own = context, guard, own
        self._places = np.delete(np.arange(len(field.names)), place)
        self._others = field.values[self._places]
        name, originals = field.names[place], context.before
        # The rivals' sums come back between those of each changed row.
        self._other_rows = ExplicitRows(self._others, recurring=True)
        #: The other originals, or None if the alternative is a candidate.
        self._other_originals: ExplicitRows | None = None
        if field is originals:
            self._other_originals = self._other_rows
        elif name in originals.names:
            rest = np.delete(originals.values, originals.names.index(name), axis=0)
            self._other_originals = ExplicitRows(rest, recurring=True)

    def usable(self, column: int, values: Floats) -> Floats:
        """Without any value that the method would refuse."""
        if not self._context.scorer.inverted[column]:
            return values
        ranked = self._context.ranked(self._rows([(column, value) for value in values]))
        return values[ranked[:, 0, column] >= 1 / LARGEST]

    def beats(self, rivals: Floats, changes: Sequence[tuple[int, float]]) -> list[bool]:
        """Whether each change of one value puts the alternative ahead of all these rivals."""
        size = max(1, _CELLS_AT_ONCE // (self._others.size + 100 * self._own.size))
        batches = (self._rows(changes[start : start + size]) for start in range(0, len(changes), size))
        return [bool(ahead.all()) for rows in batches for ahead in self._ahead(rows, rivals)[0]]

    def not_beaten(self, column: int, value: float) -> list[int]:
        """Rank everybody again with one change, and give the places of the best who are not behind."""
        ahead, scores = self._ahead(self._rows([(column, value)])[0], self._others)
        left = np.flatnonzero(~ahead)
        return list(self._places[left[np.argsort(-scores[left])[:_WATCHED]]].tolist())

    def _rows(self, changes: Sequence[tuple[int, float]]) -> Floats:
        rows = np.tile(self._own, (len(changes), 1, 1))
        for row, (column, value) in zip(rows, changes, strict=True):
            row[0, column] = value
        return rows

    def _ahead(self, own_rows: Floats, rivals: Floats) -> tuple[Bools, Floats]:
        rows = self._context.scorer.prepare(self._context.ranked(own_rows))
        own, others = self._scores(rows, rows), self._scores(rows, rivals)
        return own.total - others.total > 2 * TIE * np.maximum(own.size, others.size), others.total

    def _scores(self, rows: Floats, values: Floats) -> Scores:
        context, block = self._context, ExplicitRows(rows)
        others, originals = self._other_rows, self._other_originals
        reference_builder = context.reference_builder
        if originals is not None:
            reference_builder = ReferenceBuilder(CombinedRows(originals, block), context.scorer.cost, context.bounds)
        return context.scorer.score(
            values, context.scorer.basis(reference_builder.reference(self._guard, CombinedRows(others, block)))
        )
