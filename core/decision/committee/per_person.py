"""An analysis as one person of its committee sees it, and as it would be without them."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ...model import Floats
from ..analysis import Analysis, decision_of, prepare
from ..ideals import distances, ranked_bounds
from ..number_table import NumberTable
from ..origin import stated_keys
from ..own_values import own_values
from ..problem import origin_of
from ..record import Decision, Person
from ..stated_weights.derivation import derive_weights
from ..table import Table
from .checks import check_readable
from .means import scores_of, weighted_means, with_committee_means
from .weights import people_with_weights


class PersonViews:
    """The people behind an analysis. A person is known by their `place`, which is their index in `people`."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self._origin = origin = origin_of(analysis.problem)
        self.people = origin.decision.people
        # A candidate that was added to the analysis itself has no key, and nobody's scores.
        keys = (*origin.originals, *(key or "" for key in stated_keys(origin, analysis.candidates)))
        #: The committee's own values: the originals that are ranked, and then the candidates.
        self.means = own_values(analysis)
        self._rows = Table(keys, tuple(self.means.index))
        #: Each person's numbers in the same cells, as (people, rows, criteria), with NaN where they gave none.
        self.scores = scores_of(self.people, keys, origin.criteria)

    def has_weights(self, place: int) -> bool:
        """Return whether a person has given a weight to every criterion that is ranked."""
        return all(criterion.key in self.people[place].weights for criterion in self._origin.criteria)

    def alone(self, place: int) -> Analysis:
        """Return the same alternatives with one person's scores and weights, and the committee's where they gave none.

        Raises:
            SteadyrankError: if those cannot be read or used.
        """
        analysis, criteria, person = self.analysis, self._origin.criteria, self.people[place]
        if self._origin.decision.originals.blanks is None:
            check_readable(person, self._rows, criteria)
        values = np.where(np.isnan(self.scores[place]), self.means.to_numpy(), self.scores[place])
        ranked = distances(values, criteria)
        original_count = len(analysis.problem.alternatives)
        problem = replace(
            analysis.problem,
            values=ranked[:original_count],
            weights=self._weights_of(person) if self.has_weights(place) else analysis.problem.weights,
            bounds=tuple(map(ranked_bounds, criteria, values[:original_count].T)),
            origin=None,
        )
        rows = zip(analysis.candidates, ranked[original_count:].tolist(), strict=True)
        candidates = tuple(replace(candidate, values=tuple(row)) for candidate, row in rows)
        return replace(analysis, problem=problem, candidates=candidates)

    def without(self, place: int) -> Analysis:
        """Return the analysis of the other people's means, to which the must-haves are applied afresh.

        Scores and weights that only this person gave stay as they are.

        Raises:
            SteadyrankError: if that cannot be ranked.
        """
        decision, original_count = self._decision_with_means, len(self._decision_with_means.originals)
        weights = [0.0 if other == place else person.weight for other, person in enumerate(self.people)]
        means = weighted_means(self._scores_in_all_rows, weights)
        # The means go into the tables, so the people keep only their weights.
        people = tuple(replace(person, scores=Table()) for person in self.people)
        others = replace(
            decision,
            originals=self._with_means(decision.originals, means[:original_count]),
            candidates=self._with_means(decision.candidates, means[original_count:]),
            people=people[:place] + people[place + 1 :],
        )
        return prepare(others if people_with_weights(others) else replace(others, people=people))

    @cached_property
    def _decision_with_means(self) -> Decision:
        return with_committee_means(decision_of(self.analysis))

    @cached_property
    def _scores_in_all_rows(self) -> Floats:
        """Each person's numbers as (people, rows, criteria), with the rows that are set aside or unfinished too."""
        decision = self._decision_with_means
        return scores_of(self.people, decision.originals.keys + decision.candidates.keys, self._origin.criteria)

    def _with_means(self, table: Table, means: Floats) -> Table:
        """Return the table with `means` (rows, criteria) in its cells, and its own numbers where they are NaN."""
        criteria = self._origin.criteria
        values = np.where(np.isnan(means), NumberTable.of(table, criteria).values, means)
        columns = {criterion.key: values[:, j] for j, criterion in enumerate(criteria)}
        return replace(table, columns={**table.columns, **columns})

    def _weights_of(self, person: Person) -> tuple[float, ...] | None:
        """Return a person's weights, with the groups' weights applied if there are any."""
        criteria = [replace(criterion, weight=person.weights[criterion.key]) for criterion in self._origin.criteria]
        return derive_weights(replace(self._origin.decision, weighing="numbers"), criteria)
