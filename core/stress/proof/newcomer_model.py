"""What one newcomer's value t does to each criterion: to its scale, its diversity and its weight.

All values here are prepared, so a cost that the variant replaces by 1/x is already replaced. Arrays have the criteria
on their last axis. The notation is in this folder's `__init__.py`.
"""

from functools import cached_property

import numpy as np

from ...engine import CombinedRows, ExplicitRows, Guard
from ...methods import VARIANTS, relative_weights, todim_parameters
from ...model import Bools, Floats, divide, quoted_list, shares
from ...weightings import diversity
from ..what_if import WhatIfRunner
from .coverage import coupling_of, fixed_share

#: The share of every sum that is set aside for rounding. It is a thousand times the width of a tie.
_BASE_ALLOWANCE = 1e-9
#: A value's relative rounding error, generously. Differences of values magnify it by (largest magnitude / range).
_VALUE_ERROR = 1e-14
#: A criterion that needs a larger allowance than this varies in its last digits alone, and is not covered.
_MAX_ALLOWANCE = 1e-3
_MAX_CRITERIA = 2_000
_CELLS_AT_ONCE = 1_000_000


class NewcomerModel:
    """The reference rows under one guard, and the ranges from `low` to `high` in which a newcomer may lie.

    The settings must be covered: see `coverage.uncovered_reason`.
    """

    def __init__(self, runner: WhatIfRunner, guard: Guard, low: Floats, high: Floats) -> None:
        scorer, originals = runner.scorer, runner.context.before.block
        self.criteria = runner.analysis.problem.criteria
        self.cost = scorer.cost
        #: The originals' values, of shape (originals, criteria).
        self.values = runner.context.before.values
        self.low, self.high = low, high
        self.alpha, self.theta = todim_parameters(scorer.settings)
        self.coupling = coupling_of(scorer)
        self._variant = VARIANTS[scorer.settings.variant]
        self._weighting_inputs = scorer.weighting_inputs

        # The reference rows and the weights before the newcomer arrives.
        self.reference = reference = runner.context.reference_builder.reference(guard, originals)
        self._weights = scorer.weights(reference)
        weights_move = self.coupling != "fixed"
        self._stated_share = (fixed_share(scorer) or 0.0) if weights_move else 0.0
        self._stated_weights = shares(np.array(scorer.given)) if self._stated_share else 0.0

        can_vary = CombinedRows(reference, ExplicitRows(np.stack([low, high]))).varies
        #: The criteria that have some weight for some newcomer.
        self.can_weigh = can_vary & ((self._weights > 0) | weights_move)
        #: Those of them that can add to a gap. One on which all originals are equal can only move the weights.
        self.can_separate = self.can_weigh & (originals.low < originals.high)
        magnification = divide(np.maximum(reference.high, -reference.low), reference.span)
        #: For each criterion, the share by which every sum is moved to the unfavourable side, to cover rounding.
        self.allowance = _BASE_ALLOWANCE + _VALUE_ERROR * magnification
        # Entropy measures values from an origin: 0, or the minimum if that is negative. A new origin changes every
        # row's share, so all rows must then be read again.
        self.moves_origin = weights_move and bool((low < reference.origin).any())
        #: The cells that are read to evaluate one newcomer.
        self.cells_per_newcomer = len(low) * (int(reference.count) if self.moves_origin else 1)

    def uncovered_reason(self) -> str:
        """Return why there is no bound for these values, or "" if there is one."""
        if len(self.criteria) > _MAX_CRITERIA:
            return f"The proof does not cover more than {_MAX_CRITERIA:,} criteria."
        if self.cells_per_newcomer > _CELLS_AT_ONCE:
            return "The proof does not cover this many reference rows when a newcomer can set a new negative minimum."
        differs_by_rounding = self.can_separate & ~self.reference.varies
        differs_in_last_digits = self.can_weigh & (self.allowance > _MAX_ALLOWANCE)
        nearly_constant = differs_by_rounding | differs_in_last_digits
        if nearly_constant.any():
            names = quoted_list(self.criteria[j] for j in np.flatnonzero(nearly_constant))
            return f"The proof does not cover {names}, on which the originals are all but equal."
        if self.moves_origin and self._weighting_inputs.entropy == "printed":
            return "The proof does not cover this formula for entropy when a newcomer can set a new negative minimum."
        return ""

    def edges(self, even_intervals: int) -> Floats:
        """Return ascending values of t, of shape (edges, criteria), between which scale(t) and D(t) are monotone.

        The scale and the diversity change their formula where t passes the reference rows' least value, their greatest
        or the origin, and the diversity also has turning points. All these are edges, so the values at an interval's
        two edges bound those inside it. Each range is also cut evenly, which only tightens the bounds.
        """
        origin = self.reference.origin + np.zeros_like(self.low)
        breaks = [self.reference.low, self.reference.high, origin]
        if self.coupling != "fixed":
            breaks += [origin + point for point in self._turning_points(origin)]
        even = np.linspace(self.low, self.high, even_intervals + 1)
        return np.sort(np.clip(np.concatenate([even, breaks]), self.low, self.high), axis=0)

    def _turning_points(self, origin: Floats) -> list[Floats]:
        """Return the values of t at which D(t) turns. They and the reference values x are measured from the origin.

        Shannon's diversity falls until z = exp(Σ x ln x / Σ x), and then rises. The `appendix` variant's diversity
        sums −(x / max)·ln(x / max), which peaks at t = max / e below the maximum, and at t = e·z above it.
        """
        reference = self.reference
        if self._weighting_inputs.entropy == "shannon":
            return [self._z]
        return [self._z * np.e, (reference.high - origin) / np.e]

    @cached_property
    def _z(self) -> Floats:
        """exp(Σ x ln x / Σ x) over the reference rows, from the origin. The divergence is its log less ln(mean)."""
        reference = self.reference
        return np.asarray((reference.mean - reference.origin) * np.exp(reference.divergence(reference.origin)))

    def least_diversity_at(self, groups: Floats, counted: Bools) -> Floats:
        """Return exp(Σ x ln x / Σ x) over the reference rows and the `counted` newcomers of each group.

        `groups` has the shape (..., newcomers, criteria). Values are taken as ratios to the reference rows' own z,
        for which their Σ x ln x is 0.
        """
        reference = self.reference
        ratios = divide(groups - reference.origin, self._z) * counted
        logs = np.log(np.where(ratios > 0, ratios, 1))
        total = reference.count * divide(reference.mean - reference.origin, self._z) + ratios.sum(axis=-2)
        return np.asarray(reference.origin + self._z * np.exp(divide((ratios * logs).sum(axis=-2), total)))

    def evaluate(self, newcomers: Floats) -> tuple[Floats, Floats]:
        """Return the scale factors 1 / scale(t)^α and the diversities D(t) when each of the `newcomers` arrives alone.

        t is the newcomer's value on a criterion, α is TODIM's exponent, and D is 1 less the criterion's entropy.
        `newcomers` and both results have the shape (newcomers, criteria). The scale factor is 0 on a criterion that
        cannot add to a gap. Fixed weights do not read the diversities, which are then all 1.
        """
        step = max(1, _CELLS_AT_ONCE // self.cells_per_newcomer)
        # The new axis makes each newcomer an arrival of one.
        chunks = (newcomers[start : start + step, None] for start in range(0, len(newcomers), step))
        scale_factors, diversities = zip(*map(self.evaluate_together, chunks), strict=True)
        return np.concatenate(scale_factors), np.concatenate(diversities)

    def evaluate_together(self, arrivals: Floats) -> tuple[Floats, Floats]:
        """Return the same as `evaluate` for `arrivals` of several at once, of shape (..., newcomers, criteria)."""
        reference = CombinedRows(self.reference, ExplicitRows(arrivals))
        scale_factors = divide(1.0, reference.scale(self._variant.scale)) ** self.alpha * self.can_separate
        if self.coupling == "fixed":
            return scale_factors, np.ones_like(reference.low)
        return scale_factors, diversity(reference, self._weighting_inputs)

    @property
    def fixed_weights(self) -> tuple[float, Floats | float]:
        """The share of the weights that no newcomer moves, and the weights that make up that share."""
        return (1.0, self._weights) if self.coupling == "fixed" else (self._stated_share, self._stated_weights)

    def sums_over_reference(self) -> tuple[Floats, Floats]:
        """Return Σ lead^α and Σ shortfall^α over the reference rows, each of shape (originals, criteria)."""
        return self._by_direction(*self.reference.power_sums(self.values, self.alpha))

    def terms_against(self, newcomers: Floats, originals: Floats) -> tuple[Floats, Floats]:
        """Return lead^α and shortfall^α against each newcomer, each of shape (originals, newcomers, criteria)."""
        leads, shortfalls = self._by_direction(*ExplicitRows(newcomers[:, None]).power_sums(originals, self.alpha))
        return np.swapaxes(leads, 0, 1), np.swapaxes(shortfalls, 0, 1)

    def _by_direction(self, above: Floats, below: Floats) -> tuple[Floats, Floats]:
        """Return the leads and the shortfalls. To be above an opponent is a shortfall on a cost criterion."""
        if not self.cost.any():
            return above, below
        return np.where(self.cost, below, above), np.where(self.cost, above, below)

    def normaliser(self, diversities: Floats) -> Floats:
        """Return max D or Σ D over the criteria.

        Neither falls when a diversity rises, so bounds on the diversities give bounds on the normaliser.
        """
        if self.coupling == "largest":
            return np.asarray(diversities.max(axis=-1))
        return np.asarray(diversities.sum(axis=-1))

    def weight_factors(self, share: Floats) -> tuple[Floats, Floats]:
        """Return the variant's gain(w) and loss(w), for criteria whose D / normaliser is `share`.

        Both are monotone in the share, and never negative. Fixed weights ignore the share.
        """
        if self.coupling == "fixed":
            return self._variant.factors(self._weights, relative_weights(self._weights), self.alpha, self.theta)
        weights = share
        if self._stated_share:
            weights = self._stated_share * self._stated_weights + (1 - self._stated_share) * share
        # A variant reads either the weight or its ratio to the largest, and the normaliser makes `share` that one.
        return self._variant.factors(weights, weights, self.alpha, self.theta)
