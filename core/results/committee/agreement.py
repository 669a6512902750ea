"""Each person's ranking beside the committee's, and how far they agree."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...decision import Analysis, PersonViews, check_analysis, origin_of
from ...model import Floats, SteadyrankError, divide, unused_name
from ..context import ScoringContext
from ..ranking import Ranking, context_of

_MAX_DIFFERENCES = 10


class PersonRanking(NamedTuple):
    name: str
    #: How much they count beside the others.
    weight: float
    #: None if they have no ranking of their own, and `reason` then says why.
    ranking: Ranking | None
    reason: str = ""


def compare_people(analysis: Analysis) -> "Committee":
    """Rank by each person's own scores and weights, with the candidates added and the removed ones gone.

    Args:
        analysis: An analysis of a file that holds several people's scores or weights.

    Returns:
        Each person's ranking, their agreement, and the winners without each of them.

    Raises:
        SteadyrankError: if the analysis has no people, or the settings cannot be used on the committee's values.
    """
    check_analysis(analysis)
    if not has_people(analysis):
        raise SteadyrankError("This analysis holds no people's scores or weights, so there is nobody to compare.")
    return Committee(analysis)


def has_people(analysis: Analysis) -> bool:
    return analysis.problem.origin is not None and bool(origin_of(analysis.problem).decision.people)


def counted_rankings(committee: "Committee") -> dict[str, Ranking]:
    """Return the ranking of each person who has one and whose weight is above 0, by their name."""
    return {person.name: person.ranking for person in committee.people if person.ranking and person.weight > 0}


def kendall_w(ranks: Floats) -> float | None:
    """Kendall's W of the rankings in rows, corrected for ties. None if each of them is one big tie."""
    places = pd.DataFrame(ranks).rank(axis=1).to_numpy() - (ranks.shape[1] + 1) / 2
    # Tied alternatives share their mean place, which takes just the usual correction off the sum of squares.
    most = len(places) * (places**2).sum()
    return float((places.sum(axis=0) ** 2).sum() / most) if most else None


class Committee:
    """The result of `compare_people`. Everyone ranks the same alternatives: the means decide the must-haves."""

    def __init__(self, analysis: Analysis) -> None:
        self._members = PersonViews(analysis)
        self.analysis = analysis
        #: The ranking by the weighted means.
        self.ranking = _final(analysis)
        #: Each with a `name`, a `weight`, and a `ranking` or the `reason` why they have none.
        self.people = tuple(map(self._member, range(len(self._members.people))))

    def __internals__(self) -> PersonViews:
        return self._members

    def __repr__(self) -> str:
        return f"Committee\n{self.table}"

    @property
    def table(self) -> pd.DataFrame:
        """Each alternative's rank for the `Committee` and for each person who has a ranking, best first."""
        own = {one.name: one.ranking.table["rank"] for one in self.people if one.ranking}
        ranks = {unused_name("Committee", own): self.ranking.table["rank"]} | own
        return pd.DataFrame(ranks).loc[list(self.ranking.order)].rename_axis("alternative")

    @cached_property
    def agreement(self) -> float | None:
        """Kendall's W of the rankings of those who count, from 0 to 1. None if there are not two to compare."""
        names = list(counted_rankings(self))
        return kendall_w(self.table[names].to_numpy(dtype=float).T) if len(names) > 1 else None

    @property
    def differences(self) -> pd.DataFrame:
        """The ten cells on which those who count differ most, by the `gap` as a share of the criterion's range."""
        members = self._members
        counting = [place for place, one in enumerate(self.people) if one.weight > 0]
        means = members.means.loc[list(self.ranking.order)]
        scores = members.scores[counting][:, members.means.index.get_indexer(means.index)]
        lowest, highest = np.fmin.reduce(scores), np.fmax.reduce(scores)
        spans = np.fmax(highest, means.to_numpy()).max(axis=0) - np.fmin(lowest, means.to_numpy()).min(axis=0)
        apart = highest - lowest > 1e-14 * np.abs(highest)
        gaps = divide(np.where(apart, highest - lowest, 0), spans)
        rows = []
        for cell in np.argsort(-gaps.round(12), axis=None, kind="stable")[: min(_MAX_DIFFERENCES, apart.sum())]:
            i, j = divmod(int(cell), gaps.shape[1])
            low, high = (self.people[counting[find(scores[:, i, j])]].name for find in (np.nanargmin, np.nanargmax))
            rows.append(
                (means.index[i], means.columns[j], lowest[i, j], low, highest[i, j], high, means.iat[i, j], gaps[i, j])
            )
        columns = ["alternative", "criterion", "lowest", "lowest_by", "highest", "highest_by", "mean", "gap"]
        return pd.DataFrame(rows, columns=columns)

    @cached_property
    def winners_without(self) -> dict[str, tuple[str, ...]]:
        """Who is first without each of those who count, if at least two do. Empty where nothing can be ranked then."""
        places = [place for place, one in enumerate(self.people) if one.weight > 0 and not self._silence(place)]
        found = {self.people[place].name: _attempt(self._members.without, place) for place in places if len(places) > 1}
        return {name: () if isinstance(ranking, str) else ranking.winners for name, ranking in found.items()}

    def _member(self, place: int) -> PersonRanking:
        person = self._members.people[place]
        outcome = self._silence(place) or _attempt(self._members.alone, place)
        if isinstance(outcome, str):
            return PersonRanking(person.name, person.weight, None, outcome)
        return PersonRanking(person.name, person.weight, outcome)

    def _silence(self, place: int) -> str:
        """Why a person has said nothing that bears on the ranking, if so."""
        if not np.isnan(self._members.scores[place]).all():
            return ""
        if not self._members.has_weights(place):
            return "They have given no score, and no whole set of weights."
        if context_of(self.ranking).uses_stated_weights:
            return ""
        return "They have given only weights, which the settings do not use."


def _final(analysis: Analysis) -> Ranking:
    context = ScoringContext(analysis)
    return Ranking(context, context.after, context.guard)


def _attempt(build: Callable[[int], Analysis], place: int) -> Ranking | str:
    """A ranking, or why there is none."""
    try:
        return _final(build(place))
    except SteadyrankError as error:
        return str(error)
