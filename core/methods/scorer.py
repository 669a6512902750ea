"""From evaluations and reference rows to weights and scores, for any method."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..engine import FROZEN_GUARDS, Guard, Reference
from ..model import Bools, Floats, Settings, SteadyrankError, WeightingName
from ..weightings import WEIGHTINGS, WeightingInputs, blend_parts
from .base import Method, Scores, ScoringBasis
from .catalogue import METHODS


@dataclass(frozen=True, eq=False)
class Scorer:
    """Joins the method and the weighting that the settings choose, for criteria with these directions."""

    settings: Settings
    is_cost: Bools
    #: The stated weights, on any scale, if there are any.
    given: tuple[float, ...] | None = None

    @property
    def method(self) -> Method:
        return METHODS[self.settings.method]

    @property
    def weighting(self) -> WeightingName:
        """The weighting in force: the chosen one, or else the stated weights if there are any, or else entropy."""
        return self.settings.weights or ("entropy" if self.given is None else "given")

    @property
    def weights_label(self) -> str:
        """The weights as a sentence names them: `equal weights`, or `a blend of 70% given and 30% entropy weights`."""
        if self.weighting_inputs.blend == 1:
            return WEIGHTINGS[self.weighting].label
        own, rest = blend_parts(self.weighting_inputs)
        return f"a blend of {own} given and {rest} entropy weights"

    @property
    def visits_rows(self) -> bool:
        """Whether a ranking reads every reference row anew, and not just sums over blocks of them."""
        return WEIGHTINGS[self.weighting].visits_rows or self.method.visits_rows

    @property
    def scores_alone(self) -> bool:
        """Whether each score depends on the alternative's own values alone, so that no guard is needed."""
        has_fixed_weights = self.weighting in ("equal", "given") and self.weighting_inputs.blend == 1
        return has_fixed_weights and self.method.scores_alone(self.settings)

    def rules_out_reversal(self, guard: Guard) -> bool:
        """Return whether no arrival or withdrawal can move another alternative's score under this guard."""
        return guard.name in FROZEN_GUARDS or self.scores_alone

    @cached_property
    def inverted(self) -> Bools:
        """The cost criteria that this method replaces by 1/x before anything else."""
        return self.is_cost & self.method.inverts_costs(self.settings)

    @cached_property
    def must_be_positive(self) -> Bools:
        """The cost criteria whose values this method divides by."""
        return self.inverted | (self.is_cost & self.method.divides_by_costs(self.settings))

    @cached_property
    def cost(self) -> Bools:
        """The criteria on which lower is still better after `prepare`."""
        return self.is_cost & ~self.inverted

    def prepare(self, values: Floats) -> Floats:
        """Return the evaluations with 1/x on the `inverted` criteria. Doing it twice gives the evaluations back."""
        if not self.inverted.any():
            return values
        return np.where(self.inverted, 1 / np.where(self.inverted, values, 1), values)

    @cached_property
    def weighting_inputs(self) -> WeightingInputs:
        """What the weighting needs to know beside the reference rows."""
        entropy = "minmax" if self.weighting == "entropy-minmax" else self.method.entropy(self.settings)
        blend = self.settings.blend if self.weighting == "given" else None
        return WeightingInputs(self.cost, self.given, entropy, 1.0 if blend is None else blend)

    def weights(self, reference: Reference) -> Floats:
        """Return the weights, of shape (..., criteria), that the weighting gives on these reference rows."""
        return WEIGHTINGS[self.weighting].weigh(reference, self.weighting_inputs)

    def basis(self, reference: Reference, weights: Floats | None = None) -> ScoringBasis:
        """Return the basis for scoring against `reference`, with the weighting's weights unless others are given."""
        return ScoringBasis(reference, reference, self.weights(reference) if weights is None else weights, self.cost)

    def score(self, values: Floats, basis: ScoringBasis) -> Scores:
        """Score prepared `values`. The result is always finite."""
        with np.errstate(over="ignore", invalid="ignore"):
            scores = self.method.score(values, basis, self.settings)
            finite = np.isfinite(scores.size.sum())
        if not finite:
            raise SteadyrankError(
                "The scores are too large to compute. Some values or weights differ from the others by "
                "hundreds of orders of magnitude: look for a mistyped exponent."
            )
        return scores
