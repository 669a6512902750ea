"""Trying a value by typing it into the decision and preparing that again.

That is slow, and is needed only where other numbers follow the value: blanks that are filled from their criterion's
values, and the bounds of a distance from an ideal.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from ...decision import Decision, Table, decision_of, prepare, with_committee_means
from ...model import SteadyrankError
from ..context import ScoringContext
from ..scored_set import ScoredSet


class Retyping:
    """One alternative of a ranking, by its index there, whose values are typed over."""

    def __init__(self, scored: ScoredSet, index: int) -> None:
        self._scored, self._name = scored, scored.alternatives.names[index]

    def is_needed(self, column: int) -> bool:
        """Return whether other numbers follow the alternative's value on this criterion. None follow a candidate's."""
        context = self._scored.context
        criterion, decision = context.criteria[column], context.origin.decision
        if self._name not in context.before.names:
            return False
        if criterion.ideal and (criterion.lower is None) != (criterion.upper is None):
            return True
        if {decision.originals.blanks, decision.candidates.blanks}.isdisjoint(("worst", "median")):
            return False
        rows = self._decision.originals.joined(self._decision.candidates)
        return None in rows.values_of(criterion.key, criterion.words)

    def wins(self, changes: Sequence[tuple[int, float]]) -> list[bool]:
        """Return whether each change, a criterion's index and a value, makes the alternative the only winner."""
        return [self._wins_with(column, float(value)) for column, value in changes]

    @cached_property
    def _decision(self) -> Decision:
        """The decision with any committee's means in place of its people's scores."""
        decision = with_committee_means(decision_of(self._scored.context.analysis))
        return replace(decision, people=tuple(replace(person, scores=Table()) for person in decision.people))

    def _wins_with(self, column: int, value: float) -> bool:
        scored, decision = self._scored, self._decision
        origin = scored.context.origin
        cell = origin.originals[scored.context.before.names.index(self._name)], origin.criteria[column].key
        try:
            context = ScoringContext(prepare(replace(decision, originals=decision.originals.with_cells({cell: value}))))
            present = context.before if scored.side == "before" else context.after
            return ScoredSet(context, present, scored.guard).winners == (self._name,)
        except SteadyrankError:
            return False
