"""The rankings before and after the changes, and the pairs that reversed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..decision import Analysis, input_notices
from ..engine import Guard, count_reversals, in_reversal, top_reversals, winner_changed
from ..model import Ints, Notice, counted, lower_first, quoted_list, upper_first
from .context import ScoringContext
from .extras import extra_notices
from .ranking import Ranking
from .why.dominated import checked_count

#: Every reversed pair is counted, and this many are listed.
MAX_LISTED = 1_000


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


class Comparison:
    """The result of `compare`. Only alternatives present both before and after make pairs."""

    def __init__(self, context: ScoringContext, guard: Guard) -> None:
        self._context, self._guard = context, guard
        self.analysis = context.analysis
        #: Whether anything was added or removed. If not, `after` is `before`.
        self.changed = context.after is not context.before
        self.before = Ranking(context, context.before, guard)
        self.after = Ranking(context, context.after, guard) if self.changed else self.before
        self._common = context.after.names[: len(context.kept)]
        self._was, self._now = context.common_ranks(self.before._scores, self.after._scores)
        self._counts = count_reversals(self._was, self._now)

    def __repr__(self) -> str:
        return f"Comparison: {counted(self.reversal_count, 'reversed pair')}\n{self.table}"

    @cached_property
    def plain(self) -> Comparison:
        """The same comparison with no guard."""
        return self if self._guard.name == "none" else Comparison(self._context, Guard("none"))

    @property
    def reversal_counts(self) -> dict[str, int]:
        """The number of reversed pairs of each kind."""
        return {kind: getattr(self._counts, kind) for kind in ("swapped", "tie_formed", "tie_broken")}

    @property
    def reversal_count(self) -> int:
        return sum(self.reversal_counts.values())

    @cached_property
    def reversals(self) -> tuple[Reversal, ...]:
        """The reversed pairs nearest the top of the first ranking, up to 1,000."""
        pairs = top_reversals(self._was, self._now, MAX_LISTED)
        return tuple(Reversal(self._common[i], self._common[j], kind) for i, j, kind in pairs)

    @property
    def kendall_tau(self) -> float:
        """Kendall's tau-b: 1 for the same order, −1 for the opposite."""
        return self._counts.kendall_tau

    @property
    def winner_changed(self) -> bool:
        """Whether the lead changed hands among the alternatives present both before and after."""
        return bool(winner_changed(self._was, self._now))

    @property
    def table(self) -> pd.DataFrame:
        """Every alternative's `status`, its rank and score before and after, and whether it `reversed`."""
        return self._table.copy()

    @cached_property
    def _reversed(self) -> Ints:
        """The places, among those that stay, of whoever is in a reversed pair."""
        return np.flatnonzero(in_reversal(self._was, self._now))

    @cached_property
    def _table(self) -> pd.DataFrame:
        stay, later = len(self._common), self.after._order
        arrived = later[later >= stay]
        places_after = np.full(len(self.before.order), -1)
        places_after[self._context.kept] = np.arange(stay)
        # Each row's place among the alternatives before and after, or −1.
        was = np.concatenate([self.before._order, np.full(len(arrived), -1)])
        now = np.concatenate([places_after[self.before._order], arrived])
        sides = ("before", self.before, was), ("after", self.after, now)
        columns: dict[str, Any] = {"status": np.select([was < 0, now < 0], ["added", "removed"], "original")}
        for side, ranking, places in sides:
            columns[f"rank_{side}"] = pd.arrays.IntegerArray(ranking._ranks[places], places < 0)
        for side, ranking, places in sides:
            columns[f"score_{side}"] = pd.arrays.FloatingArray(ranking._scores.total[places] + 0.0, places < 0)
        columns["reversed"] = np.isin(now, self._reversed)
        names = [*self.before.order, *(self._context.after.names[i] for i in arrived)]
        return pd.DataFrame(columns, pd.Index(names, name="alternative"))

    @property
    def notices(self) -> tuple[str, ...]:
        """Notices about the input, about both rankings, and about the list of pairs."""
        return tuple(notice.text for notice in self._notices)

    @property
    def cautions(self) -> tuple[str, ...]:
        """Those of the notices that put the answer in doubt."""
        return tuple(notice.text for notice in self._notices if notice.severity == "caution")

    @cached_property
    def _notices(self) -> tuple[Notice, ...]:
        notices = input_notices(self.analysis) if self.analysis.notices else []
        notices += _by_ranking(self.before._notices, self.after._notices)
        count = max(len(self._context.before.names), len(self._context.after.names))
        if (checked := checked_count(count, len(self.analysis.problem.criteria))) < count:
            text = f"Only the top {checked:,} were checked for an alternative that beats them on every criterion."
            notices.append(Notice("dominated-top", text))
        if self.reversal_count > MAX_LISTED:
            text = f"{self.reversal_count:,} pairs reversed. The {MAX_LISTED:,} nearest the top are listed."
            notices.append(Notice("many-pairs", text, ranking="after"))
        return (*notices, *extra_notices(self))


def _by_ranking(before: tuple[Notice, ...], after: tuple[Notice, ...]) -> Iterator[Notice]:
    """A notice that holds for only one of the rankings says which. A kind of caution is given once."""
    later = {notice.code: notice for notice in after}
    for was in before:
        now = later.pop(was.code, None)
        if now and now.text == was.text:
            yield replace(was, ranking="both")
        elif now and now.severity == "caution":
            others = [name for name in was.criteria if name not in now.criteria]
            also = "The same kind of doubt holds before the changes" + (
                f", on {quoted_list(others)}." if others else "."
            )
            yield replace(now, text=f"{_placed(now).text} {also}", ranking="both", criteria=(*now.criteria, *others))
        else:
            yield from (_placed(notice) for notice in (was, now) if notice)
    yield from map(_placed, later.values())


def _placed(notice: Notice) -> Notice:
    when = f"{upper_first(notice.ranking)} the changes"
    if notice.code == "weight-paradox":
        return replace(notice, text=notice.text.replace(":", f" {lower_first(when)}:", 1))
    return replace(notice, text=f"{when}: {lower_first(notice.text)}")
