"""Lower bounds on a pair's score gap, from bounds on each cell of each criterion's range."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...model import Floats, Ints
from .newcomer_model import Coupling, NewcomerModel

_PRICE_STEPS = 14
_MEAN_STEPS = 20


class Cells(NamedTuple):
    """What holds throughout each cell. The arrays have the shape (cells, criteria)."""

    #: The least difference in gains and the greatest in losses, before the weights.
    gain: Floats
    loss: Floats
    #: The least and the greatest diversity.
    least: Floats
    most: Floats


class GapBounds(NamedTuple):
    #: For each slice of the normaliser, a gap that no newcomer in that slice goes below.
    floors: Floats
    #: The cell of each criterion that sets each floor.
    picks: Ints
    #: For each cell, about the least gap that a newcomer in it could leave. This only guides the refinement.
    threats: Floats
    #: For each slice, what a unit of weight is worth in the gap.
    prices: Floats


def weighed(model: NewcomerModel, gain: Floats, loss: Floats, least: Floats, most: Floats) -> Floats:
    """The least part of the gap, for a share of the normaliser anywhere from `least` to `most`."""
    (gain_a, loss_a), (gain_b, loss_b) = model.factors(least), model.factors(np.minimum(most, 1))
    return np.asarray(np.minimum(gain_a * gain, gain_b * gain) - np.maximum(loss_a * loss, loss_b * loss))


def _fixed(model: NewcomerModel, cells: Cells, _: Floats) -> GapBounds:
    """The gap is a sum of functions of one value each."""
    return _summed(weighed(model, *cells)[None], np.zeros(1), np.zeros(1))


def _mean(model: NewcomerModel, cells: Cells, _: Floats) -> GapBounds:
    """The gap Σ D·h / Σ D is at least μ if Σ D·(h − μ) cannot be negative. Dinkelbach's steps find the best μ."""
    whole = np.ones_like(cells.gain)
    parts = weighed(model, cells.gain, cells.loss, whole, whole)
    columns, least_total = np.arange(parts.shape[1]), cells.least.min(axis=0).sum()
    mean = parts.max()
    for _step in range(_MEAN_STEPS):
        price = mean
        diversities = np.where(parts < price, cells.most, cells.least)
        excess = diversities * (parts - price) / least_total
        picks = excess.argmin(axis=0), columns
        mean = diversities[picks] @ parts[picks] / diversities[picks].sum()
        if not mean < price:
            break
    found = _summed(excess[None], np.array([price]), np.array([price]))
    return found._replace(floors=np.minimum(found.floors, price))


def _largest(model: NewcomerModel, cells: Cells, slices: Floats) -> GapBounds:
    """No diversity exceeds the largest, M, and one criterion has it.

    Each part of the gap is linear in the point (M^−α, M^α). Over a slice that point stays in a triangle, made of
    the slice's ends and the tangents there, so the gap is least at one of three corners.
    """
    (gain_a, loss_a), (gain_b, loss_b) = model.factors(cells.least), model.factors(cells.most)
    gains = np.minimum(gain_a * cells.gain, gain_b * cells.gain)
    losses = np.maximum(loss_a * cells.loss, loss_b * cells.loss)
    start, end = slices.T**model.alpha
    corners = np.array([(1 / start, start), (1 / end, end), (2 / (start + end), 2 * start * end / (start + end))])
    # From here on, the cells are the last axis.
    parts = np.tensordot(corners, np.stack([gains.T, -losses.T]), axes=(1, 0))
    low, high = slices.T[:, :, None, None]
    barred = np.where(high < cells.least.T, np.inf, 0)
    parts += barred
    whole = np.ones_like(cells.gain)
    heaviest = weighed(model, cells.gain, cells.loss, whole, whole).T + np.where(low > cells.most.T, np.inf, barred)

    least = parts.min(axis=-1)
    extras = heaviest.min(axis=-1) - least
    floors = least.sum(axis=-1) + extras.min(axis=-1)
    rows = np.arange(len(slices))
    worst = floors.argmin(axis=0), rows
    parts, least, extras, floors = parts[worst], least[worst], extras[worst], floors[worst]
    leader = rows, extras.argmin(axis=1)
    picks = parts.argmin(axis=-1)
    picks[leader] = heaviest[leader].argmin(axis=-1)

    # A cell that is not the heaviest needs another criterion to be so.
    by_another = np.repeat(extras[leader][:, None], extras.shape[1], axis=1)
    extras[leader] = np.inf
    by_another[leader] = extras.min(axis=1)
    others = least.sum(axis=1, keepdims=True) - least
    threats = (np.minimum(parts + by_another[..., None], heaviest) + others[..., None]).min(axis=0)
    return GapBounds(floors, picks, threats.T, np.zeros(len(slices)))


def _total(model: NewcomerModel, cells: Cells, slices: Floats) -> GapBounds:
    """The weights sum to 1, so any price times (1 − Σ w) may be added to the gap. Bisection seeks the best."""
    low, high = slices.T[:, :, None, None]
    least, most = cells.least / high, np.minimum(cells.most / low, 1)
    parts = weighed(model, cells.gain, cells.loss, least, most)
    size = np.abs(parts).min(axis=1).sum(axis=1)
    least_each, most_each = cells.least.min(axis=0), cells.most.max(axis=0)
    too_heavy = cells.least - least_each + least_each.sum() > high * (1 + 1e-12)
    too_light = cells.most - most_each + most_each.sum() < low * (1 - 1e-12)
    parts = np.where(too_heavy | too_light, np.inf, parts)

    def priced(prices: Floats) -> tuple[Floats, Floats]:
        weights = np.where(prices[:, None, None] > 0, most, least)
        return parts - prices[:, None, None] * weights, weights

    turn = np.zeros(len(slices))
    for step in range(_PRICE_STEPS):
        charged, weights = priced(size * np.sinh(turn))
        taken = np.take_along_axis(weights, charged.argmin(axis=1)[:, None], axis=1).sum(axis=(1, 2))
        turn += np.where(taken < 1, 4.0, -4.0) / 2**step
    prices = size * np.sinh(turn)
    return _summed(priced(prices)[0], prices, prices)


def _summed(parts: Floats, constants: Floats, prices: Floats) -> GapBounds:
    """Each criterion at its worst cell, for `parts` of the shape (slices, cells, criteria)."""
    least = parts.min(axis=1)
    floors = least.sum(axis=1) + constants
    threats = np.fmin.reduce(parts + (floors[:, None] - least)[:, None], axis=0)
    return GapBounds(floors, parts.argmin(axis=1), threats, prices)


#: Each takes slices of the normaliser, as rows of a low and a high end.
BOUNDS: dict[Coupling, Callable[[NewcomerModel, Cells, Floats], GapBounds]] = {
    "fixed": _fixed,
    "mean": _mean,
    "largest": _largest,
    "total": _total,
}
