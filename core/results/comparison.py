"""The rankings before and after the changes, and the pairs that reversed."""

from __future__ import annotations

from collections.abc import Collection
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..decision import Analysis
from ..engine import Guard, count_reversals, in_reversal, top_reversals, winner_changed
from ..model import Ints, Notice, counted
from .context import ScoringContext
from .file_result import FileResultCheck, check_file_result
from .internals import internals
from .notices.comparison import MAX_LISTED, comparison_notices
from .ranking import Ranking, RankingData


class Reversal(NamedTuple):
    """A pair whose relation changed. `first` was ahead before, or is ahead now if the two were tied."""

    first: str
    second: str
    #: `swapped`, `tie_formed` or `tie_broken`.
    kind: str


def compare(analysis: Analysis) -> Comparison:
    """Rank the originals, then rank again with the candidates added and the removed ones gone.

    Args:
        analysis: The originals, the changes and the settings.

    Returns:
        Both rankings, and the pairs that reversed.

    Raises:
        SteadyrankError: if the settings cannot be used on these values.
    """
    context = ScoringContext(analysis)
    return Comparison(context, context.guard)


def notices_of(comparison: Comparison) -> tuple[Notice, ...]:
    """Return all of a comparison's notices as records."""
    return internals(comparison).notices


def cautions_of(comparison: Comparison) -> tuple[Notice, ...]:
    """Return the notices that put the answer in doubt."""
    return tuple(notice for notice in notices_of(comparison) if notice.severity == "caution")


def file_result_of(comparison: Comparison) -> FileResultCheck | None:
    """Return how the file's own total or rank compares with the ranking of the originals, if it has one."""
    return internals(comparison).file_result


def notes_of(comparison: Comparison, *, of_changes: bool = False, without: Collection[str] = ()) -> list[str]:
    """Return the texts of the notices that are not cautions.

    With `of_changes`, only those that the changes bring about are returned. Those whose codes are in `without`
    are left out.
    """
    notes = [notice for notice in notices_of(comparison) if notice.severity != "caution" and notice.code not in without]
    if of_changes:
        notes = [note for note in notes if note.ranking == "after"]
    return [note.text for note in notes]


def out_of_range_text(comparison: Comparison) -> str:
    """Return the text of the notice about candidates outside the originals' ranges, or "" if there is none."""
    return next((notice.text for notice in notices_of(comparison) if notice.code == "out-of-range"), "")


def same_ranks(first: Comparison, second: Comparison) -> bool:
    """Return whether two comparisons of the same alternatives give each the same ranks, before and after."""
    one, other = internals(first), internals(second)
    return np.array_equal(one.before.ranks, other.before.ranks) and np.array_equal(one.after.ranks, other.after.ranks)


class ComparisonData:
    """The internals of a `Comparison`. Its own arrays have an entry for each original that stays."""

    def __init__(self, before: RankingData, after: RankingData) -> None:
        self.before, self.after = before, after
        self.context, self.guard = before.context, before.guard
        #: The names of the originals that stay.
        self.names = after.alternatives.names[: len(self.context.kept)]
        #: Their ranks among themselves.
        self.ranks_before, self.ranks_after = self.context.common_ranks(before.scores, after.scores)
        self.counts = count_reversals(self.ranks_before, self.ranks_after)
        self.reversal_count = self.counts.swapped + self.counts.tie_formed + self.counts.tie_broken

    @cached_property
    def in_reversed_pair(self) -> Ints:
        """The indices of the alternatives that are in at least one reversed pair."""
        return np.flatnonzero(in_reversal(self.ranks_before, self.ranks_after))

    @property
    def best_reversed_rank(self) -> int:
        """The best rank before the changes of any alternative in a reversed pair. There must be such a pair."""
        return int(self.before.ranks[self.context.kept[self.in_reversed_pair]].min())

    @cached_property
    def notices(self) -> tuple[Notice, ...]:
        notices = comparison_notices(self.before, self.after, self.reversal_count)
        return (*notices, self.file_result.notice) if self.file_result else notices

    @cached_property
    def file_result(self) -> FileResultCheck | None:
        return check_file_result(self.before)


class Comparison:
    """The result of `compare`. Only alternatives present both before and after make pairs."""

    def __init__(self, context: ScoringContext, guard: Guard) -> None:
        self.analysis = context.analysis
        #: Whether anything was added or removed. If not, `after` is `before`.
        self.changed = context.after is not context.before
        self.before = Ranking(context, context.before, guard)
        self.after = Ranking(context, context.after, guard) if self.changed else self.before
        self._data = ComparisonData(internals(self.before), internals(self.after))

    def __internals__(self) -> ComparisonData:
        return self._data

    def __repr__(self) -> str:
        return f"Comparison: {counted(self.reversal_count, 'reversed pair')}\n{self.table}"

    @cached_property
    def plain(self) -> Comparison:
        """The same comparison with no guard."""
        return self if self._data.guard.name == "none" else Comparison(self._data.context, Guard("none"))

    @property
    def reversal_counts(self) -> dict[str, int]:
        """The number of reversed pairs of each kind."""
        return {kind: getattr(self._data.counts, kind) for kind in ("swapped", "tie_formed", "tie_broken")}

    @property
    def reversal_count(self) -> int:
        """The number of reversed pairs."""
        return self._data.reversal_count

    @cached_property
    def reversals(self) -> tuple[Reversal, ...]:
        """The reversed pairs nearest the top of the first ranking, up to 1,000."""
        data = self._data
        pairs = top_reversals(data.ranks_before, data.ranks_after, MAX_LISTED)
        return tuple(Reversal(data.names[i], data.names[j], kind) for i, j, kind in pairs)

    @property
    def kendall_tau(self) -> float:
        """Kendall's tau-b: 1 for the same order, −1 for the opposite."""
        return self._data.counts.kendall_tau

    @property
    def winner_changed(self) -> bool:
        """Whether the lead changed hands among the alternatives present both before and after."""
        return bool(winner_changed(self._data.ranks_before, self._data.ranks_after))

    @property
    def table(self) -> pd.DataFrame:
        """Every alternative's `status`, its rank and score before and after, whether it `reversed`, and its points."""
        return self._table.copy()

    @property
    def notices(self) -> tuple[str, ...]:
        """Notices about the input, about both rankings, and about the list of pairs."""
        return tuple(notice.text for notice in notices_of(self))

    @property
    def cautions(self) -> tuple[str, ...]:
        """Those of the notices that put the answer in doubt."""
        return tuple(notice.text for notice in cautions_of(self))

    @cached_property
    def _table(self) -> pd.DataFrame:
        """The originals in their first order, followed by the candidates in their final order."""
        data = self._data
        before, after, kept_count = data.before, data.after, len(data.names)
        candidates = after.order[after.order >= kept_count]
        new_index = np.full(len(before.order), -1)
        new_index[data.context.kept] = np.arange(kept_count)
        # Each row's index among the alternatives before and after, or −1 where it is absent.
        index_before = np.concatenate([before.order, np.full(len(candidates), -1)])
        index_after = np.concatenate([new_index[before.order], candidates])

        status = np.select([index_before < 0, index_after < 0], ["added", "removed"], "original")
        columns: dict[str, Any] = {"status": status}
        sides = ("before", before, index_before), ("after", after, index_after)
        for side, scored, index in sides:
            columns[f"rank_{side}"] = pd.arrays.IntegerArray(scored.ranks[index], index < 0)
        for side, scored, index in sides:
            columns[f"score_{side}"] = pd.arrays.FloatingArray(scored.scores.total[index] + 0.0, index < 0)
        columns["reversed"] = np.isin(index_after, data.in_reversed_pair)
        for side, scored, index in sides:
            points = scored.points[index]
            columns[f"points_{side}"] = pd.arrays.FloatingArray(points, (index < 0) | np.isnan(points))
        names = [*self.before.order, *(after.alternatives.names[i] for i in candidates)]
        return pd.DataFrame(columns, pd.Index(names, name="alternative"))
