"""Each person's ranking beside the committee's, and how far they agree."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...decision import Analysis, PersonViews, check_analysis, origin_of
from ...model import SteadyrankError, divide, unused_name
from ..context import ScoringContext
from ..ranking import Ranking, context_of, ranks_by_name
from .concordance import Concordance, concordance

#: The rows of `Committee.differences`.
_MAX_DIFFERENCES = 10
#: Scores that differ by less than this share of their size differ only by rounding.
_ROUNDING = 1e-14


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
    """Return whether an analysis holds a committee's scores or weights."""
    return analysis.problem.origin is not None and bool(origin_of(analysis.problem).decision.people)


def counted_rankings(committee: "Committee") -> list[tuple[str, Ranking]]:
    """Return the name and the ranking of each person who has one, and whose weight is above 0."""
    return [(person.name, person.ranking) for person in committee.people if person.ranking and person.weight > 0]


def concordance_of(committee: "Committee") -> Concordance | None:
    """Return how far the rankings of those who count agree, or None if there are not two that can be compared."""
    names = sorted(name for name, _ in counted_rankings(committee))
    if len(names) < 2:
        return None
    return concordance(committee.table[names].to_numpy(dtype=float, na_value=np.nan).T)


def everyone_ranks_all(committee: "Committee") -> bool:
    """Return whether each person's ranking holds all the alternatives."""
    count = len(committee.ranking.order)
    return all(len(person.ranking.order) == count for person in committee.people if person.ranking)


class Committee:
    """The result of `compare_people`. Each person ranks what they scored, and the means decide the must-haves."""

    def __init__(self, analysis: Analysis) -> None:
        self._views = PersonViews(analysis)
        self.analysis = analysis
        #: The ranking by the weighted means.
        self.ranking = _final_ranking(analysis)
        #: Each with a `name`, a `weight`, and a `ranking` or the `reason` why they have none.
        self.people = tuple(map(self._person_ranking, range(len(self._views.people))))

    def __internals__(self) -> PersonViews:
        return self._views

    def __repr__(self) -> str:
        return f"Committee\n{self.table}"

    @property
    def table(self) -> pd.DataFrame:
        """Each alternative's rank for the `Committee` and for each person who has a ranking, best first.

        It is missing where a person has not scored the alternative.
        """
        return self._table.copy()

    @cached_property
    def agreement(self) -> float | None:
        """Kendall's W of the rankings of those who count, from 0 to 1. None if too little can be compared."""
        found = concordance_of(self)
        return found.w if found else None

    @property
    def differences(self) -> pd.DataFrame:
        """The ten cells on which those who count differ most, by the `gap` as a share of the criterion's range."""
        views = self._views
        counting = [index for index, person in enumerate(self.people) if person.weight > 0]
        names = [self.people[index].name for index in counting]
        means = views.means.loc[list(self.ranking.order)]
        # Of shape (people, alternatives, criteria), with NaN where a person gave no score.
        scores = views.scores[counting][:, views.means.index.get_indexer(means.index)]
        lowest, highest = np.fmin.reduce(scores), np.fmax.reduce(scores)
        ranges = np.fmax(highest, means.to_numpy()).max(axis=0) - np.fmin(lowest, means.to_numpy()).min(axis=0)
        differs = highest - lowest > _ROUNDING * np.abs(highest)
        disagreement = divide(np.where(differs, highest - lowest, 0), ranges)
        # Rounding keeps cells that are equal but for noise in the order of the ranking.
        largest_first = np.argsort(-disagreement.round(12), axis=None, kind="stable")
        rows = []
        for cell in largest_first[: min(_MAX_DIFFERENCES, differs.sum())]:
            i, j = divmod(int(cell), disagreement.shape[1])
            low = lowest[i, j], names[np.nanargmin(scores[:, i, j])]
            high = highest[i, j], names[np.nanargmax(scores[:, i, j])]
            rows.append((means.index[i], means.columns[j], *low, *high, means.iat[i, j], disagreement[i, j]))
        columns = ["alternative", "criterion", "lowest", "lowest_by", "highest", "highest_by", "mean", "gap"]
        return pd.DataFrame(rows, columns=columns)

    @cached_property
    def winners_without(self) -> dict[str, tuple[str, ...]]:
        """Who is first without each of those who count, if at least two do. Empty where nothing can be ranked then."""
        contributors = [i for i, person in enumerate(self.people) if person.weight > 0 and not self._why_no_input(i)]
        if len(contributors) < 2:
            return {}
        winners = {}
        for index in contributors:
            try:
                first = _final_ranking(self._views.without(index)).winners
            except SteadyrankError:
                first = ()
            winners[self.people[index].name] = first
        return winners

    @cached_property
    def _table(self) -> pd.DataFrame:
        own = {one.name: one.ranking for one in self.people if one.ranking}
        rankings, order = {unused_name("Committee", own): self.ranking} | own, self.ranking.order
        ranks = np.array([list(map(ranks_by_name(one).get, order)) for one in rankings.values()], dtype=float)
        table = pd.DataFrame(ranks.T, pd.Index(order, name="alternative"), list(rankings))
        return table.astype("Int64" if np.isnan(ranks).any() else "int64")

    def _person_ranking(self, index: int) -> PersonRanking:
        person = self._views.people[index]
        if reason := self._why_no_input(index):
            return PersonRanking(person.name, person.weight, None, reason)
        try:
            return PersonRanking(person.name, person.weight, _final_ranking(self._views.alone(index)))
        except SteadyrankError as error:
            return PersonRanking(person.name, person.weight, None, str(error))

    def _why_no_input(self, index: int) -> str:
        """Return why nothing that a person gave bears on the ranking, or nothing if some of it does."""
        if self._views.has_scores(index):
            return ""
        if not self._views.has_weights(index):
            return "They have given no score, and no whole set of weights."
        if context_of(self.ranking).uses_stated_weights:
            return ""
        return "They have given only weights, which the settings do not use."


def _final_ranking(analysis: Analysis) -> Ranking:
    """Return the ranking after any changes."""
    context = ScoringContext(analysis)
    return Ranking(context, context.after, context.guard)
