"""An analysis as the arrays and reference rows that the engine scores."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..decision import Analysis, Criterion, Origin, check_analysis, cost_mask, distances, origin_of, stated_bounds
from ..engine import ExplicitRows, Guard, ReferenceBuilder
from ..methods import Scorer, Scores, ScoringBasis
from ..model import LARGEST, Floats, Ints, SteadyrankError, quoted
from .points import point_scale

#: The guards whose reference rows depend on the bounds.
GUARDS_WITH_BOUNDS = ("expanded", "locked", "limit")


class AlternativeSet(NamedTuple):
    """The real alternatives of one ranking, with their prepared evaluations."""

    names: tuple[str, ...]
    block: ExplicitRows

    @property
    def values(self) -> Floats:
        """The prepared evaluations, of shape (alternatives, criteria)."""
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
        #: The originals.
        self.before = AlternativeSet(problem.alternatives, ExplicitRows(originals))
        bounds = stated_bounds(problem)
        if self.guard.name not in GUARDS_WITH_BOUNDS:
            # This guard ignores bounds, so one that cannot be inverted is no error. It is dropped instead, since
            # other guards may be tried on the same context.
            bounds = np.where((bounds < 1 / LARGEST) & self.scorer.must_be_positive, np.nan, bounds)
        bounds = self._prepared(bounds, ("the lower bound", "the upper bound"), quote=False)
        #: The prepared lower and upper bounds, of shape (2, criteria), with NaN for none. 1/x swaps the two.
        self.bounds = np.where(self.scorer.inverted, bounds[::-1], bounds)
        self.reference_builder = ReferenceBuilder(self.before.block, self.scorer.cost, self.bounds)

        removed = set(analysis.removed)
        #: The indices in `before` of the originals that stay.
        self.kept: Ints = np.flatnonzero([name not in removed for name in problem.alternatives])
        #: The originals that stay, followed by the candidates. If nothing changes, this is `before` itself.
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

    def with_ideal_distances(self, own: Floats) -> Floats:
        """Return the user's own values as they are ranked: with the distance from the ideal, where there is one."""
        return distances(own, self.criteria)

    def relevant_criteria(self) -> Ints:
        """Return the indices of the criteria on which any alternatives differ, and whose stated weight is not 0."""
        before, after = self.before.block, self.after.block
        relevant = np.minimum(before.low, after.low) < np.maximum(before.high, after.high)
        if self.scorer.weighting == "given":
            relevant &= self.scorer.weights(before) > 0
        return np.flatnonzero(relevant)

    def basis(self, alternatives: AlternativeSet, guard: Guard) -> ScoringBasis:
        """Return the reference rows and the weights that a guard gives for these alternatives."""
        return self.scorer.basis(self.reference_builder.reference(guard, alternatives.block))

    def scores(self, alternatives: AlternativeSet, guard: Guard) -> Scores:
        return self.scorer.score(alternatives.values, self.basis(alternatives, guard))

    def points_per_score(self, alternatives: AlternativeSet, guard: Guard) -> float:
        """Return the points that a score gap of 1 is worth, or NaN if there are no points."""
        scale = point_scale(self.scorer, self.basis(alternatives, guard))
        return 100 / scale.span if scale else np.nan

    def common_ranks(self, before: Scores, after: Scores) -> tuple[Ints, Ints]:
        """Return the ranks of the originals that stay, among themselves, before and after the changes."""
        return before.ranks(self.kept), after.ranks(slice(len(self.kept)))

    def _prepared(self, values: Floats, names: tuple[str, ...], *, quote: bool = True) -> Floats:
        """Return the values as the method works on them. `names` label the rows for an error, in quotes if `quote`."""
        not_invertible = np.argwhere((values < 1 / LARGEST) & self.scorer.must_be_positive)
        if len(not_invertible):
            i, j = not_invertible[0]
            raise self._inversion_error(self.criteria[j], names[i], values[i, j], quote=quote)
        return self.scorer.prepare(values)

    def _inversion_error(self, criterion: Criterion, name: str, value: float, *, quote: bool) -> SteadyrankError:
        """Return the error for a cost of 0 or less under a formula that divides by a cost."""
        settings = self.scorer.settings
        who = quoted(name) if quote else name
        if criterion.ideal:
            fault = (
                f"On {quoted(criterion.name)}, {who if quote else 'a value within the bounds'} meets the ideal. "
                "The distance from the ideal is ranked as a cost, and here it is 0."
            )
        else:
            fault = f"On the cost criterion {quoted(criterion.name)}, {who} is {value:g}."
        if settings.method == "todim":
            remedy = "The variants published, appendix and monotone accept it."
        else:
            remedy = "The max and range scales accept it."
        formula = self.scorer.method.formula(settings).name
        rule = "1/x" if self.scorer.inverted.any() else "min / x"
        return SteadyrankError(f"{fault} {formula}, replaces a cost by {rule}, so it needs values above 0. {remedy}")
