"""An analysis as one member of its committee sees it, and as it would be without them."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ...model import Floats
from ..analysis import Analysis, decision_of, prepare
from ..blanks import NumberTable
from ..ideals import distances, ranked_bounds
from ..own_values import own_values
from ..problem import origin_of
from ..record import Decision, Person
from ..stated_weights.derivation import own_weights
from ..table import Table
from .edits import people_with_weights
from .means import check_readable, scores_of, weighted_means, with_committee_means


class PersonViews:
    """The people behind an analysis. A person is known by their place among them."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        origin = origin_of(analysis.problem)
        self._origin, self.people = origin, origin.decision.people
        stated = {(row.name, row.values): key for key, row in origin.candidates.items()}
        # A candidate that was added to the analysis itself has no key, and nobody's scores.
        keys = (*origin.originals, *(stated.get((row.name, row.values), "") for row in analysis.candidates))
        #: The committee's own values: the originals that count, and then the candidates.
        self.means = own_values(analysis)
        self._rows = Table(keys, tuple(self.means.index))
        #: Each person's numbers in the same cells, with NaN where they gave none.
        self.scores = scores_of(self.people, keys, origin.criteria)

    def has_weights(self, place: int) -> bool:
        return all(criterion.key in self.people[place].weights for criterion in self._origin.criteria)

    def alone(self, place: int) -> Analysis:
        """The same alternatives with one person's scores and weights, and the committee's where they gave none.

        Raises:
            SteadyrankError: if those cannot be read or used.
        """
        analysis, criteria = self.analysis, self._origin.criteria
        if self._origin.decision.originals.blanks is None:
            check_readable(self.people[place], self._rows, criteria)
        values = np.where(np.isnan(self.scores[place]), self.means.to_numpy(), self.scores[place])
        ranked, count = distances(values, criteria), len(analysis.problem.alternatives)
        problem = replace(
            analysis.problem,
            values=ranked[:count],
            weights=self._weights(self.people[place]) if self.has_weights(place) else analysis.problem.weights,
            bounds=tuple(map(ranked_bounds, criteria, values[:count].T)),
            origin=None,
        )
        rows = zip(analysis.candidates, ranked[count:].tolist(), strict=True)
        return replace(
            analysis, problem=problem, candidates=tuple(replace(row, values=tuple(own)) for row, own in rows)
        )

    def without(self, place: int) -> Analysis:
        """With the others' means, which decide the must-haves anew. What nobody else gave stays as it is.

        Raises:
            SteadyrankError: if that cannot be ranked.
        """
        decision, scores = self._whole
        counts = [0.0 if other == place else person.weight for other, person in enumerate(self.people)]
        means, count = weighted_means(scores, counts), len(decision.originals)
        # Their scores are in the tables already.
        people = tuple(replace(person, scores=Table()) for person in self.people)
        others = replace(
            decision,
            originals=self._overlaid(decision.originals, means[:count]),
            candidates=self._overlaid(decision.candidates, means[count:]),
            people=people[:place] + people[place + 1 :],
        )
        return prepare(others if people_with_weights(others) else replace(others, people=people))

    @cached_property
    def _whole(self) -> tuple[Decision, Floats]:
        """The pooled decision, and everyone's numbers in all its rows, even those that are set aside."""
        decision = decision_of(self.analysis)
        keys = decision.originals.keys + decision.candidates.keys
        return with_committee_means(decision), scores_of(self.people, keys, self._origin.criteria)

    def _overlaid(self, table: Table, means: Floats) -> Table:
        criteria = self._origin.criteria
        values = np.where(np.isnan(means), NumberTable.of(table, criteria).values, means)
        return replace(table, columns={**table.columns, **{one.key: values[:, j] for j, one in enumerate(criteria)}})

    def _weights(self, person: Person) -> tuple[float, ...] | None:
        criteria = [replace(one, weight=person.weights[one.key]) for one in self._origin.criteria]
        return own_weights(replace(self._origin.decision, weighing="numbers"), criteria)
