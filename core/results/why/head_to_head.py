"""Why the winner beats another alternative, and what it would take to turn that round."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ...decision import own_values
from ...engine import TIE
from ...model import Floats, SteadyrankError, index_of_name, quoted, quoted_list
from ..criteria import by_group, value_texts
from .to_win import ValueToWin, values_to_win

if TYPE_CHECKING:
    from ..ranking import Ranking


class HeadToHead:
    """The result of `Ranking.why`: the alternative `name` against the winner, which is `against`."""

    def __init__(self, ranking: Ranking, name: str | None = None) -> None:
        order, names = ranking.order, ranking._field.names
        if len(order) < 2:
            raise SteadyrankError(f"{quoted(order[0])} is the only alternative, so there is none to compare it with.")
        self._ranking, self._criteria = ranking, ranking._context.criteria
        self.name = order[1] if name is None else order[index_of_name(name, order, "alternative in the ranking")]
        self.against = next((winner for winner in ranking.winners if winner != self.name), self.name)
        self._pair = [names.index(self.name), names.index(self.against)]
        self._index = pd.Index(ranking._criteria, name="criterion")
        self._needs: dict[int, ValueToWin] = {}

    @property
    def values(self) -> pd.DataFrame:
        """The user's own values on each criterion: the alternative's `own`, and the `winner`'s."""
        return pd.DataFrame(self._own[self._pair].T, self._index, ["own", "winner"])

    @cached_property
    def _gaps(self) -> Floats:
        scores = self._ranking._scores
        gaps = np.subtract(*scores.parts()[self._pair])
        return np.where(np.abs(gaps) > TIE / 1e3 * scores.size[self._pair].max(), gaps, 0.0)

    @property
    def parts(self) -> pd.Series:
        """Each criterion's part of the alternative's score less the winner's."""
        return pd.Series(self._gaps, self._index, name="gap")

    @property
    def to_win(self) -> dict[str, float | None]:
        """For each criterion, the value at which the alternative would come first, or None if no sensible one will."""
        return {name: need.value for name, need in self._needs_on(len(self._criteria)).items()}

    @property
    def summary(self) -> str:
        """One sentence on what decides between the two."""
        own, winner = quoted(self.name), quoted(self.against)
        if self.name == self.against:
            return f"{own} is the winner."
        ranking = self._ranking
        lead = np.subtract(*ranking._field.values[self._pair]) * np.where(ranking._scorer.cost, -1, 1)
        strong = [j for j in np.argsort(-self._gaps, kind="stable").tolist() if lead[j] > 0]
        weak = [j for j in np.argsort(self._gaps, kind="stable").tolist() if lead[j] < 0]
        if not strong and not weak:
            return f"{winner} and {own} tie, as they are equally good on every criterion."
        if self.name in ranking.winners or not weak:
            differing = quoted_list((self._criteria[j].name for j in (*weak, *strong)), 3)
            return f"{winner} and {own} tie, though they differ on {differing}."
        criterion = self._criteria[weak[0]]
        mine, theirs = value_texts(criterion, *self._own[self._pair, weak[0]])
        main = f"{quoted(criterion.name)} ({theirs} against {mine})"
        if not strong:
            return f"{winner} is at least as good as {own} on every criterion, and gains most on {main}."
        strengths = quoted_list((self._criteria[j].name for j in strong), 3)
        return f"{winner} gains most on {main}; {own} is better on {strengths}, but not by enough."

    def _needs_on(self, most: int) -> dict[str, ValueToWin]:
        """What it needs on the `most` criteria where it is furthest behind."""
        ranking, place = self._ranking, self._pair[0]
        columns = sorted(np.argsort(self._gaps, kind="stable")[:most].tolist())
        wanted = [j for j in columns if j not in self._needs]
        if self.name == self.against:
            self._needs |= {j: ValueToWin(float(self._own[place, j]), None) for j in wanted}
        elif wanted:
            found = values_to_win(
                ranking._context, ranking._field, ranking._guard, self._own, place, ranking._order, wanted
            )
            self._needs |= dict(zip(wanted, found, strict=True))
        return {self._criteria[j].name: self._needs[j] for j in columns}

    @cached_property
    def _own(self) -> Floats:
        """Everybody in the ranking, in the user's own values."""
        ranking = self._ranking
        return own_values(ranking._context.analysis).loc[list(ranking._field.names)].to_numpy()


def gaps_to_chart(why: HeadToHead, most: int, *, grouped: bool = False) -> pd.Series:
    """At most `most` parts of the gap, from the winner's greatest gain to the other's. The smallest share a row."""
    parts = by_group(why.parts.to_frame(), why._criteria)["gap"] if grouped else why.parts
    if len(parts) <= most:
        return parts.sort_values(kind="stable")
    shown = parts.loc[parts.abs().nlargest(most - 1).index].sort_values(kind="stable")
    rest = parts.drop(shown.index)
    return pd.Series([*shown, rest.sum()], [*shown.index, f"The other {len(rest):,}"])
