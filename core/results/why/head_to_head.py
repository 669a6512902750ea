"""Why the winner beats another alternative, and what it would take to turn that round."""

from functools import cached_property

import numpy as np
import pandas as pd

from ...decision import Criterion, own_values
from ...engine import TIE
from ...model import Floats, SteadyrankError, index_of_name, quoted, quoted_list
from ..criteria import by_group, value_texts
from ..internals import internals
from ..scored_set import ScoredSet
from .to_win import ValueToWin, values_to_win

#: One criterion's part of a gap is rounding noise below this share of the scores' size. It is far below `TIE`,
#: since the parts of many criteria add up.
_PART_NOISE = TIE / 1e3


class HeadToHeadData:
    """The internals of a `HeadToHead`: two alternatives of a ranking, by their indices in it."""

    def __init__(self, scored: ScoredSet, challenger: int, winner: int) -> None:
        self.scored = scored
        self.criteria = scored.context.criteria
        self.challenger, self.winner = challenger, winner
        self.pair = [challenger, winner]
        self.challenger_is_first = bool(scored.ranks[challenger] == 1)
        #: The searches that are done, by the criterion's index.
        self._needed: dict[int, ValueToWin] = {}

    @cached_property
    def own_values(self) -> Floats:
        """All alternatives of the ranking in the user's own values, of shape (alternatives, criteria)."""
        return own_values(self.scored.context.analysis).loc[list(self.scored.alternatives.names)].to_numpy()

    @cached_property
    def gaps(self) -> Floats:
        """Each criterion's part of the challenger's score less the winner's, of shape (criteria,)."""
        scores = self.scored.scores
        gaps = scores.gap_parts(*self.pair)
        return np.where(np.abs(gaps) > _PART_NOISE * scores.size[self.pair].max(), gaps, 0.0)

    def values_needed(self, most: int) -> dict[str, ValueToWin]:
        """Return what the challenger needs to win, on the `most` criteria where it is furthest behind."""
        columns = sorted(np.argsort(self.gaps, kind="stable")[:most].tolist())
        unsearched = [j for j in columns if j not in self._needed]
        if self.challenger == self.winner:
            self._needed |= {j: ValueToWin(float(self.own_values[self.challenger, j]), None) for j in unsearched}
        elif unsearched:
            found = values_to_win(self.scored, self.own_values, self.challenger, unsearched)
            self._needed |= dict(zip(unsearched, found, strict=True))
        return {self.criteria[j].name: self._needed[j] for j in columns}


class HeadToHead:
    """The result of `Ranking.why`: the alternative `name` against the winner, which is `against`."""

    def __init__(self, scored: ScoredSet, name: str | None = None) -> None:
        names, order = scored.alternatives.names, scored.order.tolist()
        if len(order) < 2:
            raise SteadyrankError(f"{quoted(names[0])} is the only alternative, so there is none to compare it with.")
        if name is None:
            challenger = order[1]
        else:
            challenger = order[index_of_name(name, [names[i] for i in order], "alternative in the ranking")]
        # A sole winner is set against itself.
        winner = next((i for i in order if scored.ranks[i] == 1 and i != challenger), challenger)
        self.name: str = names[challenger]
        self.against: str = names[winner]
        self._data = HeadToHeadData(scored, challenger, winner)
        self._index = pd.Index(scored.criterion_names, name="criterion")

    def __internals__(self) -> HeadToHeadData:
        return self._data

    @property
    def values(self) -> pd.DataFrame:
        """The user's own values on each criterion: the alternative's `own`, and the `winner`'s."""
        return pd.DataFrame(self._data.own_values[self._data.pair].T, self._index, ["own", "winner"])

    @property
    def parts(self) -> pd.Series:
        """Each criterion's part of the alternative's score less the winner's."""
        return pd.Series(self._data.gaps, self._index, name="gap")

    @property
    def to_win(self) -> dict[str, float | None]:
        """For each criterion, the value at which the alternative would come first, or None if no sensible one will."""
        needed = self._data.values_needed(len(self._data.criteria))
        return {name: need.value for name, need in needed.items()}

    @property
    def summary(self) -> str:
        """One sentence on what decides between the two."""
        challenger, winner = quoted(self.name), quoted(self.against)
        if self.name == self.against:
            return f"{challenger} is the winner."
        data, scored = self._data, self._data.scored
        advantage = np.subtract(*scored.alternatives.values[data.pair]) * np.where(scored.scorer.cost, -1, 1)
        # The criteria on which the challenger is better, and worse, each with the largest part of the gap first.
        better = [j for j in np.argsort(-data.gaps, kind="stable").tolist() if advantage[j] > 0]
        worse = [j for j in np.argsort(data.gaps, kind="stable").tolist() if advantage[j] < 0]
        if not better and not worse:
            return f"{winner} and {challenger} tie, as they are equally good on every criterion."
        if data.challenger_is_first or not worse:
            differing = quoted_list((data.criteria[j].name for j in (*worse, *better)), 3)
            return f"{winner} and {challenger} tie, though they differ on {differing}."
        criterion = data.criteria[worse[0]]
        challenger_value, winner_value = value_texts(criterion, *data.own_values[data.pair, worse[0]])
        main_gain = f"{quoted(criterion.name)} ({winner_value} against {challenger_value})"
        if not better:
            return f"{winner} is at least as good as {challenger} on every criterion, and gains most on {main_gain}."
        strengths = quoted_list((data.criteria[j].name for j in better), 3)
        return f"{winner} gains most on {main_gain}; {challenger} is better on {strengths}, but not by enough."


def criteria_of(why: HeadToHead) -> tuple[Criterion, ...]:
    """Return the criteria of a head-to-head as the user stated them."""
    return internals(why).criteria


def ties_for_first(why: HeadToHead) -> bool:
    """Return whether the alternative that is set against the winner has rank 1 too."""
    return internals(why).challenger_is_first


def values_needed(why: HeadToHead, most: int) -> dict[str, ValueToWin]:
    """Return what the alternative needs to win, on the `most` criteria where it is furthest behind."""
    return internals(why).values_needed(most)


def value_ranges(why: HeadToHead) -> dict[str, float]:
    """Return each criterion's highest value less its lowest, over the whole ranking and in the user's own values."""
    data = internals(why)
    return dict(zip(data.scored.criterion_names, np.ptp(data.own_values, axis=0), strict=True))


def point_gaps(why: HeadToHead) -> pd.Series:
    """Return each criterion's part of the alternative's points less the winner's. With no points, each is 0."""
    data = internals(why)
    scale = data.scored.point_scale
    return pd.Series(scale.gaps(data.gaps) if scale else 0.0, why.parts.index, name="gap")


def points_of_pair(why: HeadToHead) -> tuple[float, float] | None:
    """Return the winner's points and the other alternative's, or None if there are no points."""
    data = internals(why)
    points = data.scored.points
    return (float(points[data.winner]), float(points[data.challenger])) if data.scored.point_scale else None


def gaps_to_chart(why: HeadToHead, most: int, *, grouped: bool = False) -> pd.Series:
    """Return at most `most` parts of the gap in points, from the winner's greatest gain to the other's.

    If there are more, the smallest are summed in a last row. With `grouped`, the parts are summed by group first.
    """
    parts = point_gaps(why)
    if grouped:
        parts = by_group(parts.to_frame(), criteria_of(why))["gap"]
    if len(parts) <= most:
        return parts.sort_values(kind="stable")
    shown = parts.loc[parts.abs().nlargest(most - 1).index].sort_values(kind="stable")
    rest = parts.drop(shown.index)
    return pd.Series([*shown, rest.sum()], [*shown.index, f"The other {len(rest):,}"])
