"""Where labelled input meets the engine: an analysis as prepared arrays and reference rows."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..decision import Analysis, Criterion, Origin, check_analysis, cost_mask, distances, origin_of, stated_bounds
from ..engine import ExplicitRows, Guard, ReferenceBuilder
from ..methods import Scorer, Scores, ScoringBasis
from ..model import LARGEST, Floats, Ints, SteadyrankError, quoted

#: The guards whose reference rows depend on the bounds.
BOUNDED = ("expanded", "limit")


class AlternativeSet(NamedTuple):
    """The real alternatives of one ranking, with their prepared evaluations."""

    names: tuple[str, ...]
    block: ExplicitRows

    @property
    def values(self) -> Floats:
        return self.block.rows()


class ScoringContext:
    """An analysis made ready for scoring under any guard. Guards share the work on the real rows."""

    def __init__(self, analysis: Analysis) -> None:
        check_analysis(analysis)
        problem = analysis.problem
        self.analysis = analysis
        self.guard = Guard.of(analysis.settings)
        self.scorer = Scorer(analysis.settings, cost_mask(problem), problem.weights)

        originals = self._prepared(problem.values, problem.alternatives)
        self.before = AlternativeSet(problem.alternatives, ExplicitRows(originals))
        bounds = stated_bounds(problem)
        if self.guard.name not in BOUNDED:
            # A bound that is not in use refuses nothing. Other guards, tried beside this one, go without it.
            bounds = np.where((bounds < 1 / LARGEST) & self.scorer.inverted, np.nan, bounds)
        bounds = self._prepared(bounds, ("the lower bound", "the upper bound"), quote=False)
        #: The stated bounds, prepared as the evaluations are.
        self.bounds = np.where(self.scorer.inverted, bounds[::-1], bounds)
        self.reference_builder = ReferenceBuilder(self.before.block, self.scorer.cost, self.bounds)

        #: The originals that stay, by their places before. They come first in `after`.
        removed = set(analysis.removed)
        self.kept: Ints = np.flatnonzero([name not in removed for name in problem.alternatives])
        self.after = self.before
        if analysis.added or removed:
            names = tuple(candidate.name for candidate in analysis.added)
            values = np.reshape([candidate.values for candidate in analysis.added], (-1, originals.shape[1]))
            self.after = AlternativeSet(
                tuple(name for name in problem.alternatives if name not in removed) + names,
                ExplicitRows(np.concatenate([originals[self.kept], self._prepared(values, names)])),
            )

    @cached_property
    def origin(self) -> Origin:
        return origin_of(self.analysis.problem)

    @property
    def criteria(self) -> tuple[Criterion, ...]:
        """The criteria as the user stated them."""
        return self.origin.criteria

    @property
    def uses_stated_weights(self) -> bool:
        """Whether the user's own weights have any part in the weights that are in use."""
        return self.scorer.weighting == "given" and self.scorer.settings.blend != 0

    def ranked(self, own: Floats) -> Floats:
        """The user's own values, with a distance wherever there is an ideal."""
        return distances(own, self.criteria)

    def able_to_count(self) -> Ints:
        """The places of the criteria on which anybody differs, and that the user has not given the weight 0."""
        before, after = self.before.block, self.after.block
        able = np.minimum(before.low, after.low) < np.maximum(before.high, after.high)
        if self.scorer.weighting == "given":
            able &= self.scorer.weights(before) > 0
        return np.flatnonzero(able)

    def basis(self, field: AlternativeSet, guard: Guard) -> ScoringBasis:
        return self.scorer.basis(self.reference_builder.reference(guard, field.block))

    def scores(self, field: AlternativeSet, guard: Guard) -> Scores:
        return self.scorer.score(field.values, self.basis(field, guard))

    def common_ranks(self, before: Scores, after: Scores) -> tuple[Ints, Ints]:
        """The two rankings of the originals that stay, among themselves."""
        return before.ranks(self.kept), after.ranks(slice(len(self.kept)))

    def _prepared(self, values: Floats, names: tuple[str, ...], *, quote: bool = True) -> Floats:
        faults = np.argwhere((values < 1 / LARGEST) & self.scorer.inverted)
        if len(faults):
            i, j = faults[0]
            settings = self.scorer.settings
            remedy = (
                "The variants published, appendix and monotone accept it."
                if settings.method == "todim"
                else "The max and range scales accept it."
            )
            criterion, who = self.criteria[j], quoted(names[i]) if quote else names[i]
            fault = f"On the cost criterion {quoted(criterion.name)}, {who} is {values[i, j]:g}."
            if criterion.ideal:
                fault = (
                    f"On {quoted(criterion.name)}, {who if quote else 'a value within the bounds'} meets the ideal. "
                    "The distance from the ideal is ranked as a cost, and here it is 0."
                )
            raise SteadyrankError(
                f"{fault} {self.scorer.method.formula(settings).name}, replaces a cost by 1/x, "
                f"so it needs values above 0. {remedy}"
            )
        return self.scorer.prepare(values)
