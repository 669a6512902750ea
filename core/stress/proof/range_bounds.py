"""Bounds over each criterion's whole range. They settle the pairs that lie far apart, and start every pair's search."""

import numpy as np

from ...model import ROUNDING, Floats, Ints
from .gap_bounds import least_contributions, without_nan
from .newcomer_model import NewcomerModel

#: The engine counts a difference within ROUNDING of a value as none. The bounds allow for four times as much.
IGNORED_DIFFERENCE = 4 * ROUNDING
#: Each range starts with this many even intervals, besides those that soundness needs.
_EVEN_INTERVALS = 8


class RangeBounds:
    """What holds for all the originals under one guard, wherever the newcomer lies."""

    def __init__(self, model: NewcomerModel) -> None:
        self.model = model
        #: The edges that every pair's search starts from, of shape (edges, criteria).
        self.edges = model.edges(_EVEN_INTERVALS)
        #: Σ lead^α and Σ shortfall^α without the newcomer, of shape (originals, criteria).
        self.leads, self.shortfalls = model.sums_over_reference()
        # These two are monotone between the edges, so their extremes over a whole range lie at edges.
        self._scale_factors, diversities = model.evaluate(self.edges)
        self._least_diversity = diversities.min(axis=0) * (1 - model.allowance)
        self._greatest_diversity = diversities.max(axis=0) * (1 + model.allowance)
        #: The least and the greatest that the normaliser can be.
        self.normaliser_range = np.array(
            [model.normaliser(self._least_diversity), model.normaliser(self._greatest_diversity)]
        )

    def lower_bounds(self, first: Ints, second: Ints) -> Floats:
        """Return a quick lower bound on the gap between each original in `first` and its partner in `second`.

        Let a and b be their values on a criterion. Where a is no worse than b, the newcomer's own terms can only widen
        the gap. Where a is worse, they favour b by at most |a − b|^α, since |x^α − y^α| ≤ |x − y|^α for α ≤ 1. With
        that as the harm,

            G ≥ (Σ lead^α of a − Σ lead^α of b − harm) / scale^α
            L ≤ (Σ shortfall^α of a − Σ shortfall^α of b + harm) / scale^α

        where the sums leave the newcomer out. The scale and the weight are each taken at their worst over the whole
        range. No one newcomer need be worst in all these ways at once, so the bound is sound but loose.
        """
        model = self.model
        harm = self.greatest_harm(model.values[first], model.values[second])
        down, up = 1 - model.allowance, 1 + model.allowance
        least_gain = self.leads[first] * down - self.leads[second] * up - harm
        greatest_loss = self.shortfalls[first] * up - self.shortfalls[second] * down + harm

        least_factor, greatest_factor = self._scale_factors.min(axis=0), self._scale_factors.max(axis=0)
        least_gain *= np.where(least_gain > 0, least_factor, greatest_factor)
        greatest_loss *= np.where(greatest_loss > 0, greatest_factor, least_factor)

        least_normaliser, greatest_normaliser = self.normaliser_range
        least_share = self._least_diversity / greatest_normaliser
        greatest_share = self._greatest_diversity / least_normaliser
        contributions = least_contributions(model, least_gain, greatest_loss, least_share, greatest_share)
        return without_nan(contributions.sum(axis=1))

    def greatest_harm(self, a: Floats, b: Floats) -> Floats:
        """Return the most by which the newcomer's terms can favour b over a, with an allowance for rounding."""
        model = self.model
        behind_by = np.where(model.cost, a - b, b - a)
        noise = IGNORED_DIFFERENCE * np.maximum(np.abs(model.low), np.abs(model.high))
        may_be_behind = (behind_by > -noise) & (a != b)
        harm = np.where(may_be_behind, (np.abs(behind_by) + noise) ** model.alpha, 0)
        # Each of the newcomer's two terms is at most range^α, and gets the same allowance as the other sums.
        return np.asarray(harm + 2 * model.allowance * (model.high - model.low) ** model.alpha)
