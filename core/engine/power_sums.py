"""The costly part of every pairwise method: Σ max(a − b, 0)^α and Σ max(b − a, 0)^α over reference values b."""

import math
from typing import NamedTuple

import numpy as np

from ..model import ROUNDING, Floats
from .multipole import column_sums, powered

#: Terms worked on at once: enough that threads seldom wait for each other, few enough to stay in the CPU cache.
_TERMS_AT_ONCE = 200_000
#: The multipole method costs about as much for each value as this many direct terms.
_MULTIPOLE_COST = 100


class PowerSums(NamedTuple):
    """For each value a, `lead` is Σ max(a − b, 0)^α and `lag`, its shortfall, is Σ max(b − a, 0)^α.

    Both have the shape (..., alternatives, criteria), and take no account of a criterion's direction.
    """

    lead: Floats
    lag: Floats


def power_sums(values: Floats, rows: Floats, exponent: float) -> PowerSums:
    """Return the sums of each of `values` over `rows`, criterion by criterion. Both are (..., rows, criteria).

    A difference within rounding of the value counts as none. Otherwise a root would blow 1e-17 up to 1e-9,
    and a change of unit could break a tie.
    """
    if _multipole_is_quicker(values, rows):
        return _multipole_sums(values, rows, exponent)
    return direct_sums(values, rows, exponent, ROUNDING * np.abs(values))


def power_sums_within(rows: Floats, exponent: float) -> PowerSums:
    """Return `power_sums(rows, rows, exponent)`, with about half the work where there is much of it."""
    if _multipole_is_quicker(rows, rows):
        return _multipole_sums(rows, None, exponent)
    noise = ROUNDING * np.abs(rows)
    has_replicates = rows.ndim > 2
    if has_replicates and rows.size * rows.shape[-2] > _TERMS_AT_ONCE:
        return _symmetric_sums(rows, exponent, noise)
    return direct_sums(rows, rows, exponent, noise)


def _multipole_is_quicker(values: Floats, rows: Floats) -> bool:
    # Against one shared set of rows, the values of all replicates go through one tree.
    targets: int = math.prod(values.shape[:-1]) if rows.ndim == 2 else values.shape[-2]
    sources: int = rows.shape[-2]
    return sources >= 2 * _MULTIPOLE_COST and targets * sources > _MULTIPOLE_COST * (targets + sources)


def _multipole_sums(values: Floats, rows: Floats | None, exponent: float) -> PowerSums:
    """Lay the arrays out as columns for `column_sums`, and its results back. With no `rows`, `values` are the rows."""
    rows_shape = values.shape if rows is None else rows.shape
    batch = np.broadcast_shapes(values.shape[:-2], rows_shape[:-2])
    size, criteria = values.shape[-2:]
    shared = len(rows_shape) == 2

    def columns(array: Floats) -> Floats:
        if shared:
            return array.reshape(-1, criteria).T
        whole = np.broadcast_to(array, (*batch, *array.shape[-2:]))
        return np.swapaxes(whole, -1, -2).reshape(-1, array.shape[-2])

    def restored(array: Floats) -> Floats:
        if shared:
            return array.T.reshape(values.shape)
        return np.swapaxes(array.reshape(*batch, criteria, size), -1, -2)

    lead, lag = column_sums(columns(values), None if rows is None else columns(rows), exponent)
    return PowerSums(restored(lead), restored(lag))


def direct_sums(values: Floats, rows: Floats, exponent: float, noise: Floats) -> PowerSums:
    """Return the power sums term by term. A difference up to `noise` counts as none."""
    step = _TERMS_AT_ONCE // math.prod(np.broadcast_shapes(values.shape, rows[..., :1, :].shape))
    lead: Floats | float = 0.0
    lag: Floats | float = 0.0
    for start in range(0, rows.shape[-2], max(step, 1)):
        if step > 1:
            differences = values[..., None, :, :] - rows[..., start : start + step, None, :]
            ahead, behind = (terms.sum(axis=-3) for terms in _terms(differences, exponent, noise[..., None, :, :]))
        else:
            ahead, behind = _terms(values - rows[..., start : start + 1, :], exponent, noise)
        lead += ahead
        lag += behind
    return PowerSums(np.asarray(lead), np.asarray(lag))


def _symmetric_sums(rows: Floats, exponent: float, noise: Floats) -> PowerSums:
    """Return the sums of rows against themselves. One's lead is the other's shortfall, so a pair is visited once."""
    lead, lag = np.zeros_like(rows), np.zeros_like(rows)
    for shift in range(1, rows.shape[-2]):
        later, earlier = np.s_[..., shift:, :], np.s_[..., :-shift, :]
        ahead, behind = _terms(rows[later] - rows[earlier], exponent, noise[later])
        lead[later] += ahead
        lag[earlier] += ahead
        lag[later] += behind
        lead[earlier] += behind
    return PowerSums(lead, lag)


def _terms(differences: Floats, exponent: float, noise: Floats) -> tuple[Floats, Floats]:
    """Return max(d, 0)^exponent and max(−d, 0)^exponent for the `differences` d, which are overwritten."""
    leads = (differences > 0).astype(np.float64)
    terms = powered(np.abs(differences, out=differences), exponent, noise)
    leads *= terms
    terms -= leads
    return leads, terms
