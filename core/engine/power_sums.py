"""The costly part of every pairwise method: Σ max(a − b, 0)^α over reference values b, and its mirror."""

import math
from typing import NamedTuple

import numpy as np

from ..model import ROUNDING, Floats
from .multipole import column_sums, powered

#: Terms worked on at once: enough that threads seldom wait for each other, few enough to stay in the cache.
_BATCH = 200_000
#: The multipole method costs about as much for each value as this many direct terms.
_TREE_COST = 100


class PowerSums(NamedTuple):
    """For each value, its summed leads over the reference values and its summed shortfalls."""

    lead: Floats
    lag: Floats


def power_sums(values: Floats, rows: Floats, exponent: float) -> PowerSums:
    """Sum over `rows` for each of `values`, criterion by criterion.

    A gap within rounding of the value counts as none. Otherwise a root would blow 1e-17 up to 1e-9,
    and a change of unit could break a tie.
    """
    batch = np.broadcast_shapes(values.shape[:-2], rows.shape[:-2])
    size, criteria = values.shape[-2:]
    # Against one shared set of rows, the values of all replicates go through one tree.
    shared = rows.ndim == 2
    targets = values.size // criteria if shared else size
    if targets * rows.shape[-2] <= _TREE_COST * (targets + rows.shape[-2]) or rows.shape[-2] < 2 * _TREE_COST:
        noise = ROUNDING * np.abs(values)
        if values is rows and not shared and values.size * size > _BATCH:
            return _mutual_sums(values, exponent, noise)
        return direct_sums(values, rows, exponent, noise)

    def columns(array: Floats) -> Floats:
        if shared:
            return array.reshape(-1, criteria).T
        whole = np.broadcast_to(array, (*batch, *array.shape[-2:]))
        return np.swapaxes(whole, -1, -2).reshape(-1, array.shape[-2])

    def restored(array: Floats) -> Floats:
        if shared:
            return array.T.reshape(values.shape)
        return np.swapaxes(array.reshape(*batch, criteria, size), -1, -2)

    lead, lag = column_sums(columns(values), None if values is rows else columns(rows), exponent)
    return PowerSums(restored(lead), restored(lag))


def direct_sums(values: Floats, rows: Floats, exponent: float, noise: Floats) -> PowerSums:
    """The same sums term by term, where a gap up to `noise` counts as none."""
    step = _BATCH // math.prod(np.broadcast_shapes(values.shape, rows[..., :1, :].shape))
    lead: Floats | float = 0.0
    lag: Floats | float = 0.0
    for start in range(0, rows.shape[-2], max(step, 1)):
        if step > 1:
            gaps = values[..., None, :, :] - rows[..., start : start + step, None, :]
            ahead, behind = (terms.sum(axis=-3) for terms in _split(gaps, exponent, noise[..., None, :, :]))
        else:
            ahead, behind = _split(values - rows[..., start : start + 1, :], exponent, noise)
        lead += ahead
        lag += behind
    return PowerSums(np.asarray(lead), np.asarray(lag))


def _mutual_sums(rows: Floats, exponent: float, noise: Floats) -> PowerSums:
    """Rows against themselves. One's lead is the other's shortfall, so each pair is visited once."""
    lead, lag = np.zeros_like(rows), np.zeros_like(rows)
    for shift in range(1, rows.shape[-2]):
        later, earlier = np.s_[..., shift:, :], np.s_[..., :-shift, :]
        ahead, behind = _split(rows[later] - rows[earlier], exponent, noise[later])
        lead[later] += ahead
        lag[earlier] += ahead
        lag[later] += behind
        lead[earlier] += behind
    return PowerSums(lead, lag)


def _split(gaps: Floats, exponent: float, noise: Floats) -> tuple[Floats, Floats]:
    leads = (gaps > 0).astype(np.float64)
    terms = powered(np.abs(gaps, out=gaps), exponent, noise)
    leads *= terms
    terms -= leads
    return leads, terms
