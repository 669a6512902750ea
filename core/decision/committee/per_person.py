"""An analysis as one person of its committee sees it, and as it would be without them."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ...model import Bools, Floats, SteadyrankError, shares
from ..analysis import Analysis, decision_of, prepare
from ..ideals import distances, ranked_bounds
from ..number_table import NumberTable
from ..origin import stated_keys
from ..own_values import own_values
from ..problem import Problem, origin_of
from ..record import Decision, Judgement, Person
from ..stated_weights.derivation import derive_weights
from ..table import Table
from .averaging import means_without_each, weighted_means
from .checks import check_readable
from .facts import agreed_columns
from .judgements import judgements_without_each
from .leniency import corrected
from .means import leniencies_in_force, scores_of, with_committee_means
from .weights import has_weights, weights_of


class PersonViews:
    """The people behind an analysis. A person is known by their `place`, which is their index in `people`."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self._origin = origin = origin_of(analysis.problem)
        self.people = origin.decision.people
        self._counts = [person.weight for person in self.people]
        # A candidate that was added to the analysis itself has no key, and nobody's scores.
        keys = (*origin.originals, *(key or "" for key in stated_keys(origin, analysis.candidates)))
        #: The committee's own values: the originals that are ranked, and then the candidates.
        self.means = own_values(analysis)
        self._values = self.means.to_numpy()
        self._rows = Table(keys, tuple(self.means.index))
        #: Each person's numbers in the same cells, as (people, rows, criteria), with NaN where they gave none.
        self.scores = scores_of(self.people, keys, origin.criteria)
        counted = self.scores[np.array(self._counts) > 0]
        own = NumberTable.of(
            origin.decision.originals.joined(origin.decision.candidates).rows(keys), origin.criteria
        ).values
        #: The cells (rows, criteria) that are the same for everyone: the matrix's own, and facts that people repeat.
        self._is_fact: Bools = np.isnan(counted).all(axis=0) | agreed_columns(counted, own)

    def has_scores(self, place: int) -> bool:
        """Return whether a person has scored anything."""
        return bool(self._scored_rows(place).any())

    def judges_of(self, name: str) -> list[str]:
        """Return the names of those who count and have scored an alternative."""
        row = self._rows.names.index(name)
        return [one.name for place, one in enumerate(self.people) if one.weight > 0 and self._scored_rows(place)[row]]

    def has_weights(self, place: int) -> bool:
        """Return whether a person has weighed every criterion that is ranked."""
        return has_weights(self.people[place], self._origin.criteria)

    def alone(self, place: int) -> Analysis:
        """Return the alternatives that one person scored, with the facts and that person's scores and weights.

        No other person's score enters. Whoever gave only weights has all the alternatives, at the committee's means.

        Raises:
            SteadyrankError: if what they gave cannot be read, or is too little to rank.
        """
        analysis, criteria, person = self.analysis, self._origin.criteria, self.people[place]
        if self._origin.decision.originals.blanks is None:
            check_readable(person, self._rows, criteria)
        is_kept, values = np.ones(len(self._rows), dtype=bool), self._values
        if self.has_scores(place):
            is_kept, values = self._scored_rows(place) | self._unscored_rows, self._values_of(place)
        names, original_count = self._rows.names, len(analysis.problem.alternatives)
        absent = {*analysis.removed, *(candidate.name for candidate in analysis.candidates if not candidate.active)}
        present = [i for i in np.flatnonzero(is_kept).tolist() if names[i] not in absent]
        if len(present) < min(2, len(names) - len(absent)):
            raise SteadyrankError("They have scored fewer than two of the alternatives.")
        originals = np.flatnonzero(is_kept[:original_count]).tolist()
        if len(originals) < 2:
            originals = present
        ranked = distances(values, criteria)
        problem = Problem(
            tuple(names[i] for i in originals),
            analysis.problem.criteria,
            ranked[originals],
            analysis.problem.directions,
            self._weights_of(person) if self.has_weights(place) else analysis.problem.weights,
            tuple(map(ranked_bounds, criteria, values[originals].T)),
        )
        candidates = tuple(
            replace(analysis.candidates[i - original_count], values=tuple(ranked[i].tolist()))
            for i in present
            if i > originals[-1]
        )
        removed = tuple(name for name in problem.alternatives if name in absent)
        return Analysis(problem, analysis.settings, candidates, removed, analysis.title)

    def without(self, place: int) -> Analysis:
        """Return the analysis of the other people's means, to which the must-haves are applied afresh.

        What only this person gave stays as it is, and so does any correction for harsh and lenient judges.

        Raises:
            SteadyrankError: if that cannot be ranked.
        """
        decision, means = self._decision, self._scores_without_each[place]
        keys, weights = [one.key for one in self._origin.criteria], self._weights_without_each[place]
        by_key = dict.fromkeys((one.key for one in decision.criteria), 0.0) | dict(
            zip(keys, weights.tolist(), strict=True)
        )
        # The others' scores go into the tables, and one person stands for all their weights and judgements.
        others = Person(
            "The others",
            weights={} if np.isnan(weights).any() else by_key,
            judgements=self._judgements_without_each[place],
        )
        originals = self._with_means(decision.originals, means[: len(decision.originals)])
        candidates = self._with_means(decision.candidates, means[len(decision.originals) :])
        return prepare(replace(decision, originals=originals, candidates=candidates, people=(others,)))

    def _scored_rows(self, place: int) -> Bools:
        """Return whether a person has scored each row. Repeating a fact is no score, unless they gave nothing else."""
        is_given = ~np.isnan(self.scores[place])
        is_opinion = is_given & (~self._is_fact | (self.scores[place] != self._values))
        return np.asarray((is_opinion if is_opinion.any() else is_given).any(axis=1))

    @cached_property
    def _unscored_rows(self) -> Bools:
        """Whether nobody who counts has scored each row. It then has the matrix's values, the same for everyone."""
        counting = (place for place, person in enumerate(self.people) if person.weight > 0)
        return np.asarray(~np.any(list(map(self._scored_rows, counting)), axis=0))

    def _values_of(self, place: int) -> Floats:
        """Return a person's scores with the facts, as (rows, criteria).

        A score that they left out becomes the mean of their own on that criterion. A criterion that they passed over
        is the same for all alternatives.
        """
        own, means = self.scores[place], self._values
        own_means = weighted_means(own, [1.0] * len(own))
        values = np.where(np.isnan(own), np.where(self._is_fact, means, own_means), own)
        is_passed_over = np.isnan(own_means) & ~self._is_fact.all(axis=0)
        return np.where(is_passed_over, means[0], values)

    @cached_property
    def _decision(self) -> Decision:
        return with_committee_means(decision_of(self.analysis))

    @cached_property
    def _scores_without_each(self) -> Floats:
        """The means without each person as (people, rows, criteria), with the rows that are set aside too."""
        decision = self._decision
        scores = scores_of(self.people, decision.originals.keys + decision.candidates.keys, self._origin.criteria)
        for column in np.moveaxis(scores, -1, 0) if decision.even_judges else ():
            column[:] = corrected(column, leniencies_in_force(decision, column, self._counts))
        return means_without_each(scores, self._counts)

    @cached_property
    def _weights_without_each(self) -> Floats:
        """The mean weights without each person as (people, criteria), with NaN if nobody has weighed the criteria."""
        weights = np.full((len(self.people), len(self._origin.criteria)), np.nan)
        for place, person in enumerate(self.people):
            if self.has_weights(place):
                weights[place] = shares(weights_of(person, self._origin.criteria))
        return means_without_each(weights, self._counts)

    @cached_property
    def _judgements_without_each(self) -> list[tuple[Judgement, ...]]:
        return judgements_without_each(self.people)

    def _with_means(self, table: Table, means: Floats) -> Table:
        """Return the table with `means` (rows, criteria) in its cells, and its own numbers where they are NaN."""
        criteria = self._origin.criteria
        values = np.where(np.isnan(means), NumberTable.of(table, criteria).values, means)
        columns = {criterion.key: values[:, j] for j, criterion in enumerate(criteria)}
        return replace(table, columns={**table.columns, **columns})

    def _weights_of(self, person: Person) -> tuple[float, ...] | None:
        """Return a person's weights, with the groups' weights applied if there are any."""
        weights = weights_of(person, self._origin.criteria).tolist()
        criteria = [replace(one, weight=weight) for one, weight in zip(self._origin.criteria, weights, strict=True)]
        return derive_weights(replace(self._origin.decision, weighing="numbers"), criteria)
