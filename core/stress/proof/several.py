"""A bound for k newcomers that arrive together, under the `monotone` variant. See "Several newcomers" in docs/proof.md.

With φ(t) for what one opponent at t adds to a's lead over b on a criterion, and H for its sum over the reference rows,

    gap = Σ w·h,   h = (H + φ(t₁) + … + φ(t_k)) / scale^α,   w = β·g + (1 − β)·D / Σ D

where g are the weights that no newcomer moves, and β is their share. Each criterion's range is cut into intervals. A
*placement* says in which interval each of the k newcomers lies, in ascending order.
"""

import math
from functools import cached_property
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from ...model import Bools, Floats, Ints
from .pair_search import cutoff_error
from .range_bounds import RangeBounds

#: A range is cut into at most this many intervals, and into fewer if their diversities would take more cells than this.
_MAX_INTERVALS, _MAX_CELLS = 6, 600_000
#: The stretch between a pair's two values is cut into this many pieces, which costs the bound about 1% of the harm.
_PIECES = 32
#: The most rivals that get the fine bound. If the quick one leaves more, nothing is proved.
_MAX_CLOSE_RIVALS = 50


class _Placements(NamedTuple):
    """Every placement of k newcomers, with the bounds on the diversities that it allows."""

    #: The intervals' ends, of shape (intervals + 1, criteria).
    edges: Floats
    #: Each newcomer's interval, of shape (placements, k).
    intervals: Ints
    #: These two have the shape (placements, criteria).
    least_diversity: Floats
    greatest_diversity: Floats


class SeveralNewcomers:
    """Bounds on the winner's lead over its rivals, which are given by their rows in the matrix."""

    def __init__(self, start: RangeBounds, winner: int, rivals: Ints) -> None:
        self._model = model = start.model
        self._winner, self._rivals = winner, rivals
        down, up = 1 - model.allowance, 1 + model.allowance
        gains = start.leads[winner] * down - start.leads[rivals] * up
        losses = start.shortfalls[winner] * up - start.shortfalls[rivals] * down
        #: A lower bound on H, of shape (rivals, criteria).
        self._without_newcomers = gains - model.theta * losses
        #: A quick lower bound on φ over the whole range, of the same shape.
        self._least_term = -(1 + model.theta) * start.greatest_harm(model.values[winner], model.values[rivals])

    @property
    def is_covered(self) -> bool:
        """Whether the diversities are continuous in the newcomers' values, and measured from a fixed origin."""
        model = self._model
        starts_constant = model.can_weigh & ~model.reference.varies
        return model.coupling == "fixed" or not (model.moves_origin or starts_constant.any())

    def proves(self, count: int) -> bool:
        """Return whether the winner is proved to keep its lead over every rival when `count` newcomers arrive."""
        least_sums = self._without_newcomers + count * self._least_term
        is_settled = self._is_positive(least_sums[:, None], self._placements(count, interval_count=1))
        close_rivals = np.flatnonzero(~is_settled)
        if not 0 < len(close_rivals) <= _MAX_CLOSE_RIVALS:
            return not len(close_rivals)
        placements = self._placements(count, self._affordable_intervals(count))
        for place in close_rivals:
            least_terms = self._least_terms(self._rivals[place], placements.edges)
            least_sums = self._without_newcomers[place] + least_terms[placements.intervals].sum(axis=1)
            if not self._is_positive(least_sums, placements):
                return False
        return True

    def _is_positive(self, least_sums: Floats, placements: _Placements) -> Bools:
        """Return whether the gap is proved positive, from lower bounds on H + Σ φ of shape (..., placements, criteria).

        Let F be a lower bound on Σ g·h. Then gap·Σ D ≥ Σ D·(β·F + (1 − β)·h). That has one term for each criterion, so
        each is taken at its worst placement, and at the worse end of the diversity's range there.
        """
        model = self._model
        least_factor, greatest_factor = self._scale_factors
        h = least_sums * np.where(least_sums > 0, least_factor, greatest_factor)
        share, fixed_weights = model.fixed_weights
        fixed_part = (fixed_weights * h.min(axis=-2, keepdims=True)).sum(axis=-1, keepdims=True)
        terms = share * fixed_part + (1 - share) * h
        terms *= np.where(terms > 0, placements.least_diversity, placements.greatest_diversity)
        return np.asarray(terms.min(axis=-2).sum(axis=-1) > 0)

    @cached_property
    def _scale_factors(self) -> Floats:
        """The least and the greatest 1 / scale^α: with newcomers at both ends of the range, and with none outside."""
        model = self._model
        inside = np.stack([model.reference.low, model.reference.high])
        return model.evaluate_together(np.array([[model.low, model.high], inside]))[0]

    def _least_terms(self, rival: int, edges: Floats) -> Floats:
        """Return a lower bound on φ in each interval, of shape (intervals, criteria).

        φ is a difference of gains less θ times a difference of losses. Each of the two is monotone between points
        that include the pair's own values, so it is bounded by its values at those points.
        """
        model = self._model
        pair = model.values[[self._winner, rival]]
        starts, ends = edges[:-1, None], edges[1:, None]
        lesser, greater = np.clip(pair.min(axis=0), starts, ends), np.clip(pair.max(axis=0), starts, ends)
        between = np.linspace(lesser[:, 0], greater[:, 0], _PIECES + 1, axis=1)
        points = np.concatenate([starts, between, ends], axis=1)
        leads, shortfalls = model.terms_against(points.reshape(-1, edges.shape[1]), pair)
        gains, losses = (
            (leads[0] - leads[1]).reshape(points.shape),
            (shortfalls[0] - shortfalls[1]).reshape(points.shape),
        )
        least = np.minimum(gains[:, :-1], gains[:, 1:]) - model.theta * np.maximum(losses[:, :-1], losses[:, 1:])
        rounding = 2 * model.allowance * (model.high - model.low) ** model.alpha + cutoff_error(pair, model.alpha)
        return np.asarray(least.min(axis=1) - (1 + model.theta) * rounding)

    def _affordable_intervals(self, count: int) -> int:
        """Return how many intervals each range is cut into. Fixed weights need only one."""
        if self._model.coupling == "fixed":
            return 1
        for intervals in range(_MAX_INTERVALS, 1, -1):
            groups = math.comb(intervals + count - 1, count) * (count + 1 + intervals)
            if groups * count * len(self._model.low) <= _MAX_CELLS:
                return intervals
        return 1

    def _placements(self, count: int, interval_count: int) -> _Placements:
        """Return every placement of `count` newcomers, with the least and the greatest diversity in each.

        D falls as a value moves towards z = exp(Σ x ln x / Σ x), taken over the reference rows and the newcomers.
        So D is greatest with the first few newcomers at their intervals' low ends and the rest at the high ends, which
        makes k + 1 corners. It is least with each as near to z as it can be, and each interval is tried as z's own.
        """
        model = self._model
        edges = np.linspace(model.low, model.high, interval_count + 1)
        intervals = np.array(list(combinations_with_replacement(range(interval_count), count)))
        # These have the shape (placements, k, criteria).
        lows, highs = edges[intervals], edges[intervals + 1]
        if model.coupling == "fixed":
            return _Placements(edges, intervals, np.ones_like(lows[:, 0]), np.ones_like(lows[:, 0]))

        corners = [np.concatenate([lows[:, :split], highs[:, split:]], axis=1) for split in range(count + 1)]
        nearest_to_z = []
        for own in range(interval_count):
            # A newcomer in z's own interval lies at z, and so has no effect on it.
            z = model.least_diversity_at(np.clip(edges[own], lows, highs), counted=(intervals != own)[..., None])
            nearest_to_z.append(np.clip(np.clip(z, edges[own], edges[own + 1])[:, None], lows, highs))
        least = model.evaluate_together(np.array(nearest_to_z))[1].min(axis=0)
        greatest = model.evaluate_together(np.array(corners))[1].max(axis=0)
        return _Placements(edges, intervals, least * (1 - model.allowance), greatest * (1 + model.allowance))
