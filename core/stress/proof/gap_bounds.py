"""Lower bounds on a pair's gap, from bounds on G, L and D in each interval of each criterion's range.

A newcomer lies in one interval of each criterion. Each bound writes the gap as a sum with one term for each criterion,
so that the criteria can be taken at their worst intervals one by one. There is one bound for each coupling of the
weights: see the table in `docs/proof.md`, and the notation in this folder's `__init__.py`.
"""

from typing import NamedTuple, assert_never

import numpy as np

from ...model import Bools, Floats, Ints
from .newcomer_model import NewcomerModel

#: Dinkelbach's iteration usually settles in a few steps. Stopping early loosens the bound, and leaves it sound.
_DINKELBACH_STEPS = 20
#: The bisection for a Lagrange multiplier makes this many steps, each half as long as the one before.
_BISECTION_STEPS, _FIRST_BISECTION_STEP = 14, 4.0
#: An interval is ruled out of a slice only if it misses it by this share, which is more than rounding.
_SLICE_TOLERANCE = 1e-12


class IntervalBounds(NamedTuple):
    """What holds for every t in each interval. The arrays have the shape (intervals, criteria)."""

    #: G(t) is at least this.
    least_gain: Floats
    #: L(t) is at most this.
    greatest_loss: Floats
    #: D(t) lies between these.
    least_diversity: Floats
    greatest_diversity: Floats


class GapBounds(NamedTuple):
    """The bounds for some slices of the normaliser. The proof rests on `lower_bounds`: the rest guides the search."""

    #: For each slice, a gap that no newcomer in that slice goes below.
    lower_bounds: Floats
    #: The interval of each criterion that sets each slice's bound, of shape (slices, criteria).
    worst_intervals: Ints
    #: About the least gap that a newcomer in each interval could leave, of shape (intervals, criteria).
    least_gap_by_interval: Floats
    #: For each slice, the μ or λ of its bound: what a unit of weight is worth in the gap. It is 0 if there is none.
    multipliers: Floats


def bound_gap(model: NewcomerModel, intervals: IntervalBounds, slices: Floats) -> GapBounds:
    """Return lower bounds on the gap, for `slices` of shape (slices, 2): each a low and a high end of the normaliser.

    The `fixed` and `mean` bounds hold for any normaliser, so they must be given its whole range as one slice.
    """
    match model.coupling:
        case "fixed":
            return _bound_with_fixed_weights(model, intervals)
        case "mean":
            return _bound_weighted_mean(model, intervals)
        case "largest":
            return _bound_by_largest_diversity(model, intervals, slices)
        case "total":
            return _bound_by_total_diversity(model, intervals, slices)
        case _:
            assert_never(model.coupling)


def least_contributions(
    model: NewcomerModel, least_gain: Floats, greatest_loss: Floats, least_share: Floats, greatest_share: Floats
) -> Floats:
    """Return a lower bound on gain(w)·G − loss(w)·L, for any D / normaliser from `least_share` to `greatest_share`.

        min(gain(w)·least G) − max(loss(w)·greatest L),   each over the two ends of the share's range

    It is sound because the factors are never negative, so the least G and the greatest L are the worst, and because
    each factor is monotone in the share, so each product is extreme at an end.
    """
    gain_at_low, loss_at_low = model.weight_factors(least_share)
    gain_at_high, loss_at_high = model.weight_factors(np.minimum(greatest_share, 1))
    gains = np.minimum(gain_at_low * least_gain, gain_at_high * least_gain)
    losses = np.maximum(loss_at_low * greatest_loss, loss_at_high * greatest_loss)
    return np.asarray(gains - losses)


def without_nan(lower_bounds: Floats) -> Floats:
    """Return the bounds with −∞ in place of NaN, since a bound that overflowed proves nothing."""
    return np.where(np.isnan(lower_bounds), -np.inf, lower_bounds)


def _bound_with_fixed_weights(model: NewcomerModel, intervals: IntervalBounds) -> GapBounds:
    """Bound the gap under stated or equal weights.

        gap ≥ Σ over criteria of min over intervals of (gain(w)·least G − loss(w)·greatest L)

    It is sound because each contribution depends on the newcomer's value on that criterion alone.
    """
    contributions = least_contributions(model, *intervals)
    return _sum_of_minima(contributions[None], multipliers=np.zeros(1))


def _bound_weighted_mean(model: NewcomerModel, intervals: IntervalBounds) -> GapBounds:
    """Bound the gap under `monotone` with entropy weights, where it is Σ D·h / Σ D with h = G − θ·L.

    For any number μ, gap = μ + Σ D·(h − μ) / Σ D. A term D·(h − μ) is least with the least h, and with the greatest D
    if that h is below μ, or else the least D. Let E be the sum of each criterion's least term. Then

        gap ≥ μ + min(E, 0) / (the least possible Σ D)

    because a numerator that is not negative can be dropped, and a negative one is worst over the least denominator.
    That is sound for every μ. Dinkelbach's iteration seeks the best, at which E is 0: it replaces μ by the weighted
    mean of the intervals that set E, until that stops falling.
    """
    h = _contributions_at_full_weight(model, intervals)
    criteria = np.arange(h.shape[1])
    least_total = intervals.least_diversity.min(axis=0).sum()
    next_mu = h.max()
    for _ in range(_DINKELBACH_STEPS):
        mu = next_mu
        diversities = np.where(h < mu, intervals.greatest_diversity, intervals.least_diversity)
        terms = diversities * (h - mu) / least_total
        worst = terms.argmin(axis=0), criteria
        next_mu = diversities[worst] @ h[worst] / diversities[worst].sum()
        if not next_mu < mu:
            break
    bounds = _sum_of_minima(terms[None], multipliers=np.array([mu]))
    return bounds._replace(lower_bounds=np.minimum(bounds.lower_bounds, mu))


def _bound_by_largest_diversity(model: NewcomerModel, intervals: IntervalBounds, slices: Floats) -> GapBounds:
    """Bound the gap under `published` with entropy weights, which reads D / M, where M is the largest diversity.

    One criterion, the heaviest, has D = M and contributes G − θ^α·L. Each of the others has D ≤ M and contributes

        c = M^−α·(D^α·G) − M^α·(θ^α·D^−α·L)

    So for one M, with each minimum over the intervals that this M allows,

        gap ≥ Σ over criteria of min c + min over criteria of (min (G − θ^α·L) − min c)

    where the second part is the least that it can add to make one criterion the heaviest. That is a minimum of
    functions that are linear in the point (M^−α, M^α). Over a slice the point stays in a triangle, so the bound is
    least at one of three corners, and the least of those three is sound for the whole slice.
    """
    # With the diversity itself as the share, the factors are those of M = 1. The corners then bring in M.
    gain_at_low, loss_at_low = model.weight_factors(intervals.least_diversity)
    gain_at_high, loss_at_high = model.weight_factors(intervals.greatest_diversity)
    gains = np.minimum(gain_at_low * intervals.least_gain, gain_at_high * intervals.least_gain)
    losses = np.maximum(loss_at_low * intervals.greatest_loss, loss_at_high * intervals.greatest_loss)

    # The shape is (corners, slices, criteria, intervals). An interval that a slice rules out contributes +∞.
    corners = _enclosing_triangles(slices, model.alpha)
    contributions = np.tensordot(corners, np.stack([gains.T, -losses.T]), axes=(1, 0))
    slice_low, slice_high = slices.T[:, :, None, None]
    above_slice = slice_high < intervals.least_diversity.T
    below_slice = slice_low > intervals.greatest_diversity.T
    contributions += np.where(above_slice, np.inf, 0)
    as_heaviest = _contributions_at_full_weight(model, intervals).T + np.where(above_slice | below_slice, np.inf, 0)

    least = contributions.min(axis=-1)
    extra_as_heaviest = as_heaviest.min(axis=-1) - least
    by_corner = least.sum(axis=-1) + extra_as_heaviest.min(axis=-1)
    each_slice = np.arange(len(slices))
    worst_corner = by_corner.argmin(axis=0), each_slice
    lower_bounds = by_corner[worst_corner]

    # The bound is complete. What follows only guides the search, and reads each slice's worst corner alone.
    contributions, least = contributions[worst_corner], least[worst_corner]
    extra_as_heaviest = extra_as_heaviest[worst_corner]
    heaviest = each_slice, extra_as_heaviest.argmin(axis=1)
    worst_intervals = contributions.argmin(axis=-1)
    worst_intervals[heaviest] = as_heaviest[heaviest].argmin(axis=-1)

    # In any one interval, either that criterion is the heaviest, or another one is.
    with_another_heaviest = contributions + _least_of_the_others(extra_as_heaviest)[..., None]
    other_criteria = least.sum(axis=1, keepdims=True) - least
    by_interval = np.minimum(with_another_heaviest, as_heaviest) + other_criteria[..., None]
    return GapBounds(lower_bounds, worst_intervals, by_interval.min(axis=0).T, np.zeros(len(slices)))


def _enclosing_triangles(slices: Floats, alpha: float) -> Floats:
    """Return the corners of a triangle around each slice's points (M^−α, M^α), of shape (3, 2, slices).

    The points lie on the convex curve x·y = 1, so they stay between the chord and the tangents at its ends. The corners
    are the two ends, and the point where those tangents meet.
    """
    start, end = slices.T**alpha
    tangents_meet = 2 / (start + end), 2 * start * end / (start + end)
    return np.array([(1 / start, start), (1 / end, end), tangents_meet])


def _least_of_the_others(values: Floats) -> Floats:
    """Return, for each entry of a two-dimensional array, the least of the other entries in its row."""
    smallest = np.arange(len(values)), values.argmin(axis=1)
    result = np.repeat(values[smallest][:, None], values.shape[1], axis=1)
    without_smallest = values.copy()
    without_smallest[smallest] = np.inf
    result[smallest] = without_smallest.min(axis=1)
    return result


def _bound_by_total_diversity(model: NewcomerModel, intervals: IntervalBounds, slices: Floats) -> GapBounds:
    """Bound the gap under `classic` or `appendix` with entropy weights, or under a blend, which all read s = D / Σ D.

    Within a slice of Σ D, each share s has known limits, and so each contribution c has a lower bound. The shares sum
    to 1, so λ·(1 − Σ s) may be added to the gap for any Lagrange multiplier λ:

        gap ≥ λ + Σ over criteria of min over intervals of (least c − λ·s)

    with the greatest s if λ is positive, and otherwise the least. That is sound for every λ, and bisection seeks the
    best. It is looser than the other bounds, because c and λ·s may be taken at different shares.
    """
    # The shape is (slices, intervals, criteria). An interval that a slice rules out contributes +∞.
    slice_low, slice_high = slices.T[:, :, None, None]
    least_share = intervals.least_diversity / slice_high
    greatest_share = np.minimum(intervals.greatest_diversity / slice_low, 1)
    contributions = least_contributions(
        model, intervals.least_gain, intervals.greatest_loss, least_share, greatest_share
    )
    magnitude = np.abs(contributions).min(axis=1).sum(axis=1)
    contributions = np.where(_misses_slice(intervals, slice_low, slice_high), np.inf, contributions)

    def lagrangian(multipliers: Floats) -> tuple[Floats, Floats]:
        """Return the terms c − λ·s, and the shares s in them."""
        shares = np.where(multipliers[:, None, None] > 0, greatest_share, least_share)
        return contributions - multipliers[:, None, None] * shares, shares

    # The bound's slope in λ is 1 − Σ s. With λ = magnitude·sinh(position), a few steps span small and large values.
    position = np.zeros(len(slices))
    for step in range(_BISECTION_STEPS):
        terms, shares = lagrangian(magnitude * np.sinh(position))
        total_share = np.take_along_axis(shares, terms.argmin(axis=1)[:, None], axis=1).sum(axis=(1, 2))
        position += np.where(total_share < 1, _FIRST_BISECTION_STEP, -_FIRST_BISECTION_STEP) / 2**step
    multipliers = magnitude * np.sinh(position)
    terms, _ = lagrangian(multipliers)
    return _sum_of_minima(terms, multipliers)


def _misses_slice(intervals: IntervalBounds, slice_low: Floats, slice_high: Floats) -> Bools:
    """Return whether each interval puts Σ D outside each slice, wherever the newcomer lies on the other criteria."""
    least_each, greatest_each = intervals.least_diversity.min(axis=0), intervals.greatest_diversity.max(axis=0)
    least_total = intervals.least_diversity - least_each + least_each.sum()
    greatest_total = intervals.greatest_diversity - greatest_each + greatest_each.sum()
    above_slice = least_total > slice_high * (1 + _SLICE_TOLERANCE)
    below_slice = greatest_total < slice_low * (1 - _SLICE_TOLERANCE)
    return np.asarray(above_slice | below_slice)


def _contributions_at_full_weight(model: NewcomerModel, intervals: IntervalBounds) -> Floats:
    """Return the least gain(1)·G − loss(1)·L in each interval."""
    ones = np.ones_like(intervals.least_gain)
    return least_contributions(model, intervals.least_gain, intervals.greatest_loss, ones, ones)


def _sum_of_minima(terms: Floats, multipliers: Floats) -> GapBounds:
    """Return each slice's multiplier plus each criterion's least term, for terms of (slices, intervals, criteria)."""
    least = terms.min(axis=1)
    lower_bounds = least.sum(axis=1) + multipliers
    without_each_criterion = lower_bounds[:, None] - least
    by_interval = np.fmin.reduce(terms + without_each_criterion[:, None], axis=0)
    return GapBounds(lower_bounds, terms.argmin(axis=1), by_interval, multipliers)
