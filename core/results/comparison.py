"""The rankings before and after the changes, and the pairs that reversed."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import pandas as pd

from ..decision import input_notices
from ..engine import Guard, count_reversals, in_reversal, top_reversals, winner_changed
from ..model import Analysis, Notice, continued, counted
from .extras import extra_notices
from .ranking import Ranking
from .stage import Stage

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
    stage = Stage(analysis)
    return Comparison(stage, stage.guard)


class Comparison:
    """The result of `compare`. Only alternatives present both before and after make pairs."""

    def __init__(self, stage: Stage, guard: Guard) -> None:
        self._stage, self._guard = stage, guard
        self.analysis = stage.analysis
        #: Whether anything was added or removed. If not, `after` is `before`.
        self.changed = stage.after is not stage.before
        self.before = Ranking(stage, stage.before, guard)
        self.after = Ranking(stage, stage.after, guard) if self.changed else self.before
        self._common = stage.after.names[: len(stage.kept)]
        self._was, self._now = stage.common_ranks(self.before._scores, self.after._scores)
        self._counts = count_reversals(self._was, self._now)

    def __repr__(self) -> str:
        return f"Comparison: {counted(self.reversal_count, 'reversed pair')}\n{self.table}"

    @cached_property
    def plain(self) -> Comparison:
        """The same comparison with no guard."""
        return self if self._guard.name == "none" else Comparison(self._stage, Guard("none"))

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
    def _table(self) -> pd.DataFrame:
        names = pd.Index([*self.before.order], name="alternative")
        names = names.append(pd.Index(self.after.order, name="alternative").difference(names, sort=False))
        was, now = self.before.table.reindex(names), self.after.table.reindex(names)
        status = pd.Series("original", index=names).mask(was["rank"].isna(), "added")
        marked = pd.Series(in_reversal(self._was, self._now), index=list(self._common), dtype=bool)
        return pd.DataFrame(
            {
                "status": status.mask(now["rank"].isna(), "removed"),
                "rank_before": was["rank"].astype("Int64"),
                "rank_after": now["rank"].astype("Int64"),
                "score_before": was["score"].astype("Float64"),
                "score_after": now["score"].astype("Float64"),
                "reversed": marked.reindex(names, fill_value=False),
            }
        )

    @property
    def notices(self) -> tuple[str, ...]:
        """Notices about the input, about both rankings, and about the list of pairs."""
        return tuple(notice.text for notice in self._notices)

    @cached_property
    def _notices(self) -> tuple[Notice, ...]:
        notices = input_notices(self.analysis)
        notices += [
            replace(one, ranking="both") if one.text in self.after.notices else one for one in self.before._notices
        ]
        for notice in self.after._notices:
            # One warning about the paradox is enough.
            if notice.text not in self.before.notices and not (notice.code == "weight-paradox" and self.before.paradox):
                notices.append(replace(notice, text=f"After the changes: {continued(notice.text)}"))
        if self.reversal_count > MAX_LISTED:
            text = f"{self.reversal_count:,} pairs reversed. The {MAX_LISTED:,} nearest the top are listed."
            notices.append(Notice("many-pairs", text))
        return (*notices, *extra_notices(self))
