"""Many what-ifs on one decision at once."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TypeAlias, TypeVar

import numpy as np
import pandas as pd

from ..decision import Analysis, NewcomerRanges, unchanged
from ..engine import CombinedRows, ExplicitRows, Reference
from ..methods import ScoringBasis, Totals
from ..model import Bools, Floats, Ints
from ..results import Comparison, ScoringContext
from ..weightings import WEIGHTINGS
from .newcomers import newcomer_ranges

T = TypeVar("T")
#: Told what is being worked out, and the share of it that is done. It may raise to stop the work.
Progress: TypeAlias = Callable[[str, float], object]

#: Only this many of the best alternatives are watched, and fewer if they would have more cells than this.
MAX_WATCHED, _WATCHED_CELLS = 30, 60_000
#: However costly each one is, this many draws are made.
MIN_DRAWS = 10
_CELLS_AT_ONCE = 1_000_000
#: Up to this many alternatives, a confirming comparison sums over all of them again.
_RANKED_AFRESH = 2_000


def watched_count(values: Floats) -> int:
    rows, criteria = values.shape
    return int(min(rows, MAX_WATCHED, max(3, _WATCHED_CELLS // criteria)))


def usable(context: ScoringContext, values: Floats) -> Floats:
    """Values that can be ranked: a cost that is replaced by 1/x is kept above 0."""
    refused = context.scorer.inverted & (values <= 0)
    return np.where(refused, context.analysis.problem.values.min(axis=0) / 10, values)


class WhatIfRunner:
    """The best originals, watched while the field around them changes.

    Scores are exact, because the unwatched originals stay among the reference rows. Bounds and anchor stay
    those of the originals, as they do in any comparison.
    """

    def __init__(self, analysis: Analysis, *, also: Iterable[int] = (), widen: float = 0.0) -> None:
        self.analysis = unchanged(analysis)
        self.context = context = ScoringContext(self.analysis)
        self.scorer, self.guard = context.scorer, context.guard
        self.basis = context.basis(context.before, self.guard)
        scores = self.scorer.score(context.before.values, self.basis)
        #: The places in the matrix of all originals, best first, and of those that are watched.
        self.order: Ints = np.argsort(scores.ranks(), kind="stable")
        is_top = np.arange(len(self.order)) < watched_count(context.before.values)
        self.places = self.order[is_top | np.isin(self.order, list(also))]
        self.names = tuple(context.before.names[i] for i in self.places)
        self.values = context.before.values[self.places]
        self.ranks = scores.ranks(self.places)
        rest = np.delete(context.before.values, self.places, axis=0)
        self._rest = ExplicitRows(rest) if len(rest) else None
        self.widen = widen
        self.progress: Progress | None = None

    def tracked(self, task: str, steps: Sequence[T]) -> Iterator[T]:
        """The steps of a task, with word of each to whoever follows the progress."""
        for done, step in enumerate(steps):
            if self.progress:
                self.progress(task, done / len(steps))
            yield step

    @cached_property
    def _whole_ranges(self) -> NewcomerRanges:
        return newcomer_ranges(self.analysis.problem, self.widen)

    @cached_property
    def ranges(self) -> NewcomerRanges:
        """Where newcomers may lie."""
        return self._whole_ranges._replace(low=usable(self.context, self._whole_ranges.low))

    @property
    def cut_short(self) -> Bools:
        """The criteria whose `ranges` stop short of 0, because 1/x has no bound there."""
        return self.ranges.low > self._whole_ranges.low

    @cached_property
    def cells_each(self) -> int:
        """The cells that one what-if touches: the watched rows, or all of them where nothing adds up."""
        if self.moves_origin or self.lists_virtual_rows:
            return (len(self.order) + (self.guard.level or 0)) * len(self.scorer.cost)
        return self.context.before.values.size if self.scorer.visits_rows else self.values.size

    @property
    def moves_origin(self) -> bool:
        """Whether a newcomer can set a new negative minimum, which changes every reference row's share."""
        return bool((self.ranges.low < self.context.before.block.origin).any())

    @property
    def lists_virtual_rows(self) -> bool:
        """Whether the weights need every virtual row written out, for each what-if."""
        return WEIGHTINGS[self.scorer.weighting].visits_rows

    def affordable(self, wanted: int, cells: int) -> int:
        """`wanted` what-ifs, or as many as fit in about that many `cells`."""
        return min(wanted, max(MIN_DRAWS, cells // self.cells_each))

    def in_chunks(self, what_ifs: Floats, cells_each: int = 0) -> list[Floats]:
        step = max(1, _CELLS_AT_ONCE // max(self.cells_each, cells_each, what_ifs[:1].size))
        return [what_ifs[start : start + step] for start in range(0, len(what_ifs), step)]

    def compared(self, newcomer: pd.DataFrame) -> Comparison:
        """The ordinary comparison with a stated newcomer added. The originals' ranking is not worked out again."""
        context = ScoringContext(self.analysis.adding(newcomer))
        if context.after is not context.before and np.array_equal(context.before.values, self.context.before.values):
            context.before, context.reference_builder = self.context.before, self.context.reference_builder
            if len(self.order) > _RANKED_AFRESH:
                context.after.block.build_on(context.before.block)
        return Comparison(context, context.guard)

    def basis_of(self, present: Reference) -> ScoringBasis:
        return self.scorer.basis(self.context.reference_builder.reference(self.guard, present))

    def basis_instead(self, rows: Floats) -> ScoringBasis:
        """The basis when `rows` take the place of the watched alternatives."""
        return self.basis_of(CombinedRows(self._rest, ExplicitRows(rows)) if self._rest else ExplicitRows(rows))

    def basis_with(self, newcomers: Floats) -> ScoringBasis:
        """The basis when each of the prepared `newcomers`, of shape (what-ifs, criteria), arrives alone."""
        return self.basis_of(CombinedRows(self.context.before.block, ExplicitRows(newcomers[:, None])))

    def scores_with(self, newcomers: Floats) -> Totals:
        """The watched alternatives' scores when each of the prepared `newcomers` arrives alone."""
        totals, sizes = [], []
        for chunk in self.in_chunks(newcomers):
            scores = self.scorer.score(self.values, self.basis_with(chunk))
            totals.append(np.broadcast_to(scores.total, (len(chunk), len(self.names))))
            sizes.append(np.broadcast_to(scores.size, totals[-1].shape))
        return Totals(np.concatenate(totals), np.concatenate(sizes))
