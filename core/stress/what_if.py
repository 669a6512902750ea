"""Many what-ifs on one analysis at once, as a leading array axis through the ordinary scoring.

Values come in three forms. *Own* values are the user's. *Ranked* numbers have a distance in place of each value on a
criterion with an ideal. *Prepared* values are ranked numbers after `Scorer.prepare`, which may replace a cost by 1/x.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from functools import cached_property
from typing import TypeAlias, TypeVar

import numpy as np
import pandas as pd

from ..decision import Analysis, NewcomerRanges, newcomer_ranges, unchanged
from ..engine import CombinedRows, ExplicitRows, Reference, ReferenceBuilder
from ..methods import ScoringBasis, Totals
from ..model import Bools, Floats, Ints
from ..results import Comparison, ScoringContext
from ..weightings import WEIGHTINGS

T = TypeVar("T")
#: A callback that is told what is being worked out, and the share of it that is done. It may raise to stop the work.
Progress: TypeAlias = Callable[[str, float], object]

#: Only this many of the best alternatives are watched.
MAX_WATCHED = 30
#: Fewer are watched if they would have more cells than this, but enough for the transitivity check's triple.
_MAX_WATCHED_CELLS, _MIN_WATCHED = 60_000, 3
#: However costly each one is, this many draws are made.
MIN_DRAWS = 10
_CELLS_AT_ONCE = 1_000_000
#: Up to this many alternatives, a confirming comparison sums over all of them again. Above, it adds to the known sums.
_MAX_RANKED_AFRESH = 2_000


def watched_count(values: Floats) -> int:
    """Return how many of the best alternatives are watched, for `values` of shape (alternatives, criteria)."""
    alternatives, criteria = values.shape
    return int(min(alternatives, MAX_WATCHED, max(_MIN_WATCHED, _MAX_WATCHED_CELLS // criteria)))


def with_positive_costs(context: ScoringContext, values: Floats) -> Floats:
    """Return ranked numbers that can be prepared.

    A cost that the method replaces by 1/x must be above 0. Any that is not becomes a tenth of the originals' least.
    """
    not_invertible = context.scorer.must_be_positive & (values <= 0)
    return np.where(not_invertible, context.analysis.problem.values.min(axis=0) / 10, values)


class WhatIfRunner:
    """Scores the best originals, which are called *watched*, while other alternatives come, go or change.

    Scores are exact, because the unwatched originals stay among the reference rows. The bounds and the anchor stay
    those of the originals, as they do in any comparison.
    """

    def __init__(
        self,
        analysis: Analysis,
        *,
        also: Iterable[int] = (),
        widen: float = 0.0,
        progress: Progress | None = None,
        reference_builder: ReferenceBuilder | None = None,
    ) -> None:
        """Watch the best originals of an analysis, and `also` those in these rows of the matrix.

        If the analysis is the final field of another, that one's `reference_builder` supplies the virtual rows and any
        frozen rows.
        """
        self.analysis = unchanged(analysis)
        self.widen, self.progress = widen, progress
        self.context = ScoringContext(self.analysis)
        self.scorer, self.guard = self.context.scorer, self.context.guard
        originals = self.context.before
        if reference_builder:
            self.context.reference_builder = reference_builder
        #: What the originals are scored against before any what-if.
        self.basis = self.context.basis(originals, self.guard)
        scores = self.scorer.score(originals.values, self.basis)
        ranks = scores.ranks()
        #: The rows of all the originals, best first.
        self.order: Ints = np.argsort(ranks, kind="stable")
        #: The names of all the originals that rank first, in the order of the matrix.
        self.winners = tuple(originals.names[i] for i in np.flatnonzero(ranks == 1))
        is_top = np.arange(len(self.order)) < watched_count(originals.values)
        #: The watched originals, best first: their rows, names, prepared values and ranks among themselves.
        self.watched = self.order[is_top | np.isin(self.order, list(also))]
        self.names = tuple(originals.names[i] for i in self.watched)
        self.values = originals.values[self.watched]
        self.ranks = scores.ranks(self.watched)
        self._unwatched = rows_except(originals.values, self.watched)

    def widened(self, widen: float) -> "WhatIfRunner":
        """Return a runner for the same scores, whose newcomers may go this far beyond the ranges."""
        other = copy(self)
        other.widen = widen
        for cached in ("_whole_ranges", "ranges", "cells_per_what_if"):
            vars(other).pop(cached, None)
        return other

    def with_progress(self, task: str, steps: Sequence[T]) -> Iterator[T]:
        """Yield the steps of a task, and report to the progress callback before each."""
        for done, step in enumerate(steps):
            if self.progress:
                self.progress(task, done / len(steps))
            yield step

    @cached_property
    def _whole_ranges(self) -> NewcomerRanges:
        return newcomer_ranges(self.analysis.problem, self.widen)

    @cached_property
    def ranges(self) -> NewcomerRanges:
        """Where newcomers may lie, in ranked numbers."""
        return self._whole_ranges._replace(low=with_positive_costs(self.context, self._whole_ranges.low))

    @property
    def stops_short_of_zero(self) -> Bools:
        """The criteria on which `ranges` leaves out the values next to 0, because 1/x has no bound there."""
        return self.ranges.low > self._whole_ranges.low

    @cached_property
    def cells_per_what_if(self) -> int:
        """The cells that one what-if reads: the watched rows, or all rows where stored sums cannot be used."""
        if self.moves_origin or self.lists_virtual_rows:
            return (len(self.order) + (self.guard.level or 0)) * len(self.scorer.cost)
        return self.context.before.values.size if self.scorer.visits_rows else self.values.size

    @property
    def moves_origin(self) -> bool:
        """Whether a newcomer can set a new negative minimum, which changes every reference row's share."""
        return bool((self.ranges.low < self.context.before.block.origin).any())

    @property
    def lists_virtual_rows(self) -> bool:
        """Whether the weighting needs every virtual row written out, for each what-if."""
        return WEIGHTINGS[self.scorer.weighting].visits_rows

    def affordable_count(self, wanted: int, cells: int) -> int:
        """Return `wanted`, or fewer if that many what-ifs would read more than about this many `cells`."""
        return min(wanted, max(MIN_DRAWS, cells // self.cells_per_what_if))

    def in_chunks(self, what_ifs: Floats, cells_each: int = 0) -> list[Floats]:
        """Split `what_ifs` along its first axis into chunks that fit in memory. Each needs at least `cells_each`."""
        step = max(1, _CELLS_AT_ONCE // max(self.cells_per_what_if, cells_each, what_ifs[:1].size))
        return [what_ifs[start : start + step] for start in range(0, len(what_ifs), step)]

    def comparison_with(self, newcomer: pd.DataFrame) -> Comparison:
        """Return the ordinary comparison with a newcomer added, in own values. It reuses the originals' sums."""
        context = ScoringContext(self.analysis.adding(newcomer))
        if context.after is not context.before and np.array_equal(context.before.values, self.context.before.values):
            context.before, context.reference_builder = self.context.before, self.context.reference_builder
            if len(self.order) > _MAX_RANKED_AFRESH:
                context.after.block.build_on(context.before.block)
        return Comparison(context, context.guard)

    def basis_of(self, present: Reference) -> ScoringBasis:
        """Return the scoring basis when exactly these real alternatives are present."""
        return self.scorer.basis(self.context.reference_builder.reference(self.guard, present))

    def basis_replacing_watched(self, rows: Floats) -> ScoringBasis:
        """Return the scoring basis when prepared `rows`, of shape (..., rows, criteria), replace the watched ones."""
        if self._unwatched is None:
            return self.basis_of(ExplicitRows(rows))
        return self.basis_of(CombinedRows(self._unwatched, ExplicitRows(rows)))

    def basis_with(self, newcomers: Floats) -> ScoringBasis:
        """Return the scoring basis when each prepared newcomer, of shape (what-ifs, criteria), arrives alone."""
        return self.basis_of(CombinedRows(self.context.before.block, ExplicitRows(newcomers[:, None])))

    def scores_with(self, newcomers: Floats) -> Totals:
        """Return the scores, of shape (what-ifs, watched), when each of the prepared `newcomers` arrives alone."""
        totals, sizes = [], []
        for chunk in self.in_chunks(newcomers):
            scores = self.scorer.score(self.values, self.basis_with(chunk))
            # Under a guard that ignores newcomers, the scores have no axis for the what-ifs.
            shape = len(chunk), len(self.names)
            totals.append(np.broadcast_to(scores.total, shape))
            sizes.append(np.broadcast_to(scores.size, shape))
        return Totals(np.concatenate(totals), np.concatenate(sizes))


def rows_except(values: Floats, left_out: Ints) -> ExplicitRows | None:
    """Return the rows of `values` that are not `left_out`, or None if there are none."""
    rest = np.delete(values, left_out, axis=0)
    return ExplicitRows(rest) if len(rest) else None
