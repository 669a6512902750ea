"""Branch and bound for the least gap that one newcomer can leave between two originals.

Each round bounds the gap from below, tries real newcomers to bound it from above, and then cuts the intervals and
slices that hold the lower bound down. See "From a grid to a proof" in `docs/proof.md`.
"""

from typing import NamedTuple

import numpy as np

from ...model import Floats, Ints, divide
from .gap_bounds import GapBounds, IntervalBounds, bound_gap, without_nan
from .range_bounds import IGNORED_DIFFERENCE, RangeBounds

_MAX_ROUNDS = 14
#: An interval or a slice is cut into this many pieces.
_PIECES = 4
#: A round cuts one in this many of each criterion's intervals, and at least this many.
_ONE_INTERVAL_IN, _MIN_INTERVALS_CUT = 8, 3
#: A round bounds up to this many slices anew, and first cuts the lowest few of them.
_SLICES_PER_ROUND, _SLICES_CUT = 32, 4
#: The most terms that a round may hold in memory.
_MAX_TERMS = 2_000_000
#: Work is counted in terms. A bound costs this much whatever its size, and evaluating one edge costs this much.
_BOUND_OVERHEAD, _EDGE_COST = 15_000, 8
#: The bisection makes the `total` bound this many times as costly as the others.
_BISECTION_COST = 4


class WorstNewcomer(NamedTuple):
    """The least gap found, and the prepared values of the newcomer that leaves it."""

    gap: float
    values: Floats


class _AtEdges(NamedTuple):
    """G, L and D with the newcomer at each edge. The arrays have the shape (edges, criteria)."""

    gains: Floats
    losses: Floats
    diversities: Floats


class PairBoundSearch:
    """The search for one pair. The least possible gap always lies between `lower_bound` and `worst.gap`."""

    def __init__(self, start: RangeBounds, first: int, second: int, lower_bound: float) -> None:
        """Start on the originals in the rows `first` and `second`, from a `lower_bound` that is already proved."""
        self._model = model = start.model
        self._pair = model.values[[first, second]]
        self._leads = start.leads[[first, second], None]
        self._shortfalls = start.shortfalls[[first, second], None]
        # The newcomer's own terms change their formula at the pair's two values, so these are edges too.
        pair_edges = np.clip(self._pair, model.low, model.high)
        self._edges: Floats = np.sort(np.concatenate([start.edges, pair_edges]), axis=0)
        self._cutoff_error = cutoff_error(self._pair, model.alpha)
        # The slices always cover the normaliser's whole range, and each has a lower bound of its own.
        self._slices, self._slice_bounds = start.normaliser_range[None], np.array([lower_bound])
        self._rounds = 0
        self.worst = WorstNewcomer(np.inf, self._pair[0])

    @property
    def lower_bound(self) -> float:
        """A gap that no newcomer goes below. Every newcomer lies in some slice, so it is the least of their bounds."""
        return float(self._slice_bounds.min())

    @property
    def is_exhausted(self) -> bool:
        """Whether the search has used all the rounds or the memory that it is allowed."""
        return self._rounds == _MAX_ROUNDS or self._edges.size * _SLICES_PER_ROUND > _MAX_TERMS

    def refine(self) -> int:
        """Run one round, and return the work that it took, in terms."""
        at_edges, intervals = self._bound_intervals()
        slices, earlier_bounds = self._take_lowest_slices()
        bounds = bound_gap(self._model, intervals, slices)
        # The earlier bound and the new one are both sound, so the higher one is.
        slice_bounds = np.maximum(without_nan(bounds.lower_bounds), earlier_bounds)
        self._slices = np.concatenate([self._slices, slices])
        self._slice_bounds = np.concatenate([self._slice_bounds, slice_bounds])
        self._try_newcomers(at_edges, bounds, slices)
        work = self._work_of_round(len(slices))
        self._cut_intervals(bounds.least_gap_by_interval)
        self._rounds += 1
        return work

    def _bound_intervals(self) -> tuple[_AtEdges, IntervalBounds]:
        """Return G, L and D at each edge, and bounds on them throughout each interval.

        G(t) is a numerator times the scale factor 1 / scale(t)^α. The part of the numerator that depends on t is
        max(a − t, 0)^α − max(b − t, 0)^α, or its mirror, which is monotone between edges because a and b are edges.
        The scale factor is monotone there too, and never negative. So

            G(t) ≥ min over the two edges of (least numerator · scale factor)

        The same holds for −L(t). D(t) is monotone between edges, so it lies between its values at the two.
        """
        model = self._model
        scale_factors, diversities = model.evaluate(self._edges)
        # The shape is (2, edges, criteria), for the first and the second of the pair.
        leads, shortfalls = model.terms_against(self._edges, self._pair)
        leads, shortfalls = leads + self._leads, shortfalls + self._shortfalls
        gain_numerators, loss_numerators = leads[0] - leads[1], shortfalls[0] - shortfalls[1]

        least_gain_numerator = _lesser_end(gain_numerators) - self._rounding_error(leads)
        greatest_loss_numerator = _greater_end(loss_numerators) + self._rounding_error(shortfalls)
        left_factor, right_factor = scale_factors[:-1], scale_factors[1:]
        intervals = IntervalBounds(
            least_gain=np.minimum(least_gain_numerator * left_factor, least_gain_numerator * right_factor),
            greatest_loss=np.maximum(greatest_loss_numerator * left_factor, greatest_loss_numerator * right_factor),
            least_diversity=_lesser_end(diversities) * (1 - model.allowance),
            greatest_diversity=_greater_end(diversities) * (1 + model.allowance),
        )
        return _AtEdges(gain_numerators * scale_factors, loss_numerators * scale_factors, diversities), intervals

    def _rounding_error(self, sums: Floats) -> Floats:
        """Return the most by which rounding can move the difference of the pair's two `sums`, in each interval."""
        return np.asarray(self._model.allowance * _greater_end(sums[0] + sums[1]) + self._cutoff_error)

    def _take_lowest_slices(self) -> tuple[Floats, Floats]:
        """Take the slices with the lowest bounds off the list, and return them with their bounds.

        The very lowest are returned in pieces. A slice's bound holds for each of its pieces.
        """
        # A slice whose bound is above a gap that has been found cannot hold a worse newcomer.
        open_count = max(1, int((self._slice_bounds < self.worst.gap).sum()))
        taken, kept = np.split(np.argsort(self._slice_bounds), [min(open_count, _SLICES_PER_ROUND)])
        slices, bounds = self._slices[taken], self._slice_bounds[taken]
        self._slices, self._slice_bounds = self._slices[kept], self._slice_bounds[kept]
        if self._model.coupling in ("fixed", "mean"):
            return slices, bounds

        to_cut = slices[:_SLICES_CUT]
        pieces_each = _PIECES * (_SLICES_CUT // len(to_cut))
        return (
            np.concatenate([_cut_geometrically(to_cut, pieces_each), slices[_SLICES_CUT:]]),
            np.concatenate([np.repeat(bounds[:_SLICES_CUT], pieces_each), bounds[_SLICES_CUT:]]),
        )

    def _try_newcomers(self, at_edges: _AtEdges, bounds: GapBounds, slices: Floats) -> None:
        """Make one newcomer for each slice, and keep the worst so far in `worst`.

        On each criterion it takes the more harmful edge of the interval that set the slice's bound. Edges are given by
        their index, in arrays of shape (..., slices, criteria).
        """
        model, criteria = self._model, np.arange(self._edges.shape[1])

        def contributions(edge: Ints, share: Floats) -> Floats:
            gain, loss = model.weight_factors(share)
            return np.asarray(gain * at_edges.gains[edge, criteria] - loss * at_edges.losses[edge, criteria])

        both_edges = np.stack([bounds.worst_intervals, bounds.worst_intervals + 1])
        # The newcomer's normaliser is not known until its edges are chosen, so the slice's high end stands in for it.
        rough_share = np.minimum(at_edges.diversities[both_edges, criteria] / slices[:, 1:], 1)
        terms = contributions(both_edges, rough_share) - bounds.multipliers[:, None] * rough_share
        chosen = bounds.worst_intervals + terms.argmin(axis=0)

        diversities = at_edges.diversities[chosen, criteria]
        share = divide(diversities, model.normaliser(diversities)[:, None])
        gaps = contributions(chosen, share).sum(axis=1)
        if gaps.min() < self.worst.gap:
            self.worst = WorstNewcomer(float(gaps.min()), self._edges[chosen[gaps.argmin()], criteria])

    def _cut_intervals(self, least_gap_by_interval: Floats) -> None:
        """Add edges inside the intervals of each criterion in which the least gaps may lie."""
        edges, criteria = self._edges, np.arange(self._edges.shape[1])
        widths = np.diff(edges, axis=0)
        count = max(_MIN_INTERVALS_CUT, len(edges) // _ONE_INTERVAL_IN)
        chosen = np.argsort(np.where(widths > 0, least_gap_by_interval, np.inf), axis=0)[:count]
        fractions = np.arange(1, _PIECES)[:, None, None] / _PIECES
        new_edges = np.minimum(edges[chosen, criteria] + fractions * widths[chosen, criteria], edges[-1])
        self._edges = np.sort(np.concatenate([edges, *new_edges]), axis=0)

    def _work_of_round(self, slice_count: int) -> int:
        model, edges = self._model, self._edges
        bounding = _BOUND_OVERHEAD + edges.size * slice_count
        if model.coupling == "total":
            bounding *= _BISECTION_COST
        return bounding + _EDGE_COST * edges.size + len(edges) * model.cells_per_newcomer


def cutoff_error(pair: Floats, alpha: float) -> Floats:
    """Return how far the newcomer's terms can stray from monotone, on each criterion.

    The engine counts a difference within rounding noise as none, so the terms jump just beside each of the pair's two
    values. With d = |a − b|, the allowance for that is (d + noise)^α − (d − noise)^α. Where a = b the terms cancel.
    """
    distance = np.abs(pair[0] - pair[1])
    noise = IGNORED_DIFFERENCE * np.abs(pair).max(axis=0)
    error = (distance + noise) ** alpha - np.maximum(distance - noise, 0) ** alpha
    return np.where(distance > 0, error, 0)


def _cut_geometrically(slices: Floats, pieces: int) -> Floats:
    """Return each slice cut into `pieces` whose ends have one ratio, of shape (slices · pieces, 2)."""
    low, high = slices[:, :1], slices[:, 1:]
    ends = np.minimum(low * (high / low) ** (np.arange(pieces + 1) / pieces), high)
    # Rounding must leave no part of the slice uncovered.
    ends[:, -1:] = high
    return np.stack([ends[:, :-1].ravel(), ends[:, 1:].ravel()], axis=1)


def _lesser_end(at_edges: Floats) -> Floats:
    """Return the lesser of the values at each interval's two edges."""
    return np.asarray(np.minimum(at_edges[:-1], at_edges[1:]))


def _greater_end(at_edges: Floats) -> Floats:
    """Return the greater of the values at each interval's two edges."""
    return np.asarray(np.maximum(at_edges[:-1], at_edges[1:]))
