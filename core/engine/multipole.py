"""Power sums of long columns in O(n log n): a fast multipole method on a line.

Sort a column and halve it recursively. Two blocks that lie at least their own width apart see each other
as 16 weighted Chebyshev nodes, to about 1e-14. Only neighbouring leaves are summed term by term.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from ..model import ROUNDING, Floats, Ints, divide

_ORDER = 16
_LEAF = 32
_POINTS_AT_ONCE = 40_000
_TERMS_AT_ONCE = 60_000

_NODES = (chebyshev.chebpts1(_ORDER) + 1) / 2
_TO_LAGRANGE = np.linalg.inv(chebyshev.chebvander(2 * _NODES - 1, _ORDER - 1))


def powered(gaps: Floats, exponent: float, noise: Floats) -> Floats:
    """`gaps ** exponent`, and 0 for a gap that does not exceed `noise`. Overwrites `gaps`."""
    void = gaps <= noise
    if exponent == 0:
        return (~void).astype(np.float64)
    some_void = void.any()
    if some_void:
        np.copyto(gaps, 1.0, where=void)
    if exponent == 0.5:
        np.sqrt(gaps, out=gaps)
    elif exponent != 1:  # Quicker than NumPy's power.
        np.log(gaps, out=gaps)
        gaps *= exponent / np.log(2)
        np.exp2(gaps, out=gaps)
    if some_void:
        np.copyto(gaps, 0.0, where=void)
    return gaps


def column_sums(targets: Floats, sources: Floats | None, exponent: float) -> tuple[Floats, Floats]:
    """Leads and shortfalls of each column's targets against its sources, or against themselves if None.

    Here a column is a row of the arrays: they have the shape (columns, values).
    """
    count = targets.shape[1]
    points = targets if sources is None else np.concatenate([targets, sources], axis=1)
    lead, lag = np.empty(points.shape), np.empty(points.shape)
    step = max(1, _POINTS_AT_ONCE // points.shape[1])
    for start in range(0, len(points), step):
        part = slice(start, start + step)
        order = np.argsort(points[part], axis=1)
        ordered = np.take_along_axis(points[part], order, axis=1)
        charges = np.ones(order.shape) if sources is None else (order >= count).astype(np.float64)
        # Equal values share the first one's result, so that duplicates tie to the last bit.
        starts = np.diff(ordered, axis=1, prepend=-np.inf) > 0
        first = np.maximum.accumulate(starts * np.arange(order.shape[1]), axis=1)
        for whole, sums in zip((lead, lag), _sorted_sums(ordered, charges, exponent), strict=True):
            np.put_along_axis(whole[part], order, np.take_along_axis(sums, first, axis=1), axis=1)
    return lead[:, :count], lag[:, :count]


class _Level(NamedTuple):
    """Blocks of one size. Points are offsets from their block's start, which keeps small gaps exact."""

    start: Floats
    offsets: Floats
    charges: Floats
    noise: Floats
    lead: Floats
    lag: Floats


def _sorted_sums(points: Floats, charges: Floats, exponent: float) -> tuple[Floats, Floats]:
    columns, count = points.shape
    depth = max(0, int(np.ceil(np.log2(count / _LEAF))))
    leaf = -(-count // 2**depth)
    padding = ((0, 0), (0, leaf * 2**depth - count))
    points = np.pad(points, padding, mode="edge").reshape(-1, leaf)
    charges = np.pad(charges, padding).reshape(-1, leaf)

    def level(start: Floats, offsets: Floats, charges: Floats) -> _Level:
        noise = ROUNDING * np.abs(start[:, None] + offsets)
        return _Level(start, offsets, charges, noise, *np.zeros((2, *offsets.shape)))

    # Going up: each block's charges move onto its nodes, and then onto its parent's.
    levels = [level(np.zeros(len(points)), points, charges)]
    spans: list[tuple[Floats, Floats]] = []
    bases: list[Floats] = []
    for height in range(depth):
        blocks = points.reshape(len(points) >> height, -1)
        start, end = blocks[:, 0], blocks[:, -1]
        below = levels[-1]
        group = len(below.start) // len(start)
        inside = ((below.start - np.repeat(start, group))[:, None] + below.offsets).reshape(len(start), -1)
        width = (end - start)[:, None]
        basis = chebyshev.chebvander(2 * divide(inside, width) - 1, _ORDER - 1)
        moments = (below.charges.reshape(len(start), 1, -1) @ basis)[:, 0]
        levels.append(level(start, width * _NODES, moments @ _TO_LAGRANGE))
        spans.append((start, end))
        bases.append(basis)

    # Going down: pairs of blocks meet as soon as they are far enough apart, and pass the sums on.
    upper = lower = np.arange(columns)
    for height in reversed(range(depth)):
        upper, lower = _children(upper, lower)
        start, end = spans[height]
        far = start[upper] - end[lower] >= np.maximum((end - start)[upper], (end - start)[lower])
        here, below = levels[height + 1], levels[height]
        _meet(here, upper[far], lower[far], exponent)
        upper, lower = upper[~far], lower[~far]
        for sums, inherited in ((here.lead, below.lead), (here.lag, below.lag)):
            inherited += (bases[height] @ (sums @ _TO_LAGRANGE.T)[:, :, None]).reshape(inherited.shape)
    _meet(levels[0], upper, lower, exponent)
    lead, lag = (np.maximum(sums.reshape(columns, -1)[:, :count], 0) for sums in levels[0][-2:])
    return lead, lag


def _children(upper: Ints, lower: Ints) -> tuple[Ints, Ints]:
    upper = (2 * upper[:, None] + (0, 0, 1, 1)).ravel()
    lower = (2 * lower[:, None] + (0, 1, 0, 1)).ravel()
    return upper[upper >= lower], lower[upper >= lower]


def _meet(level: _Level, upper: Ints, lower: Ints, exponent: float) -> None:
    """Add what the points of each upper block and its lower block owe each other."""
    for high, low in _in_batches(upper, lower, level.offsets.shape[1] ** 2):
        raised = (level.start[high] - level.start[low])[:, None] + level.offsets[high]
        gaps = raised[:, :, None] - level.offsets[low][:, None, :]
        terms = powered(gaps, exponent, level.noise[high][:, :, None])
        np.add.at(level.lead, high, (terms @ level.charges[low][:, :, None])[:, :, 0])
        np.add.at(level.lag, low, (level.charges[high][:, None, :] @ terms)[:, 0])


def _in_batches(upper: Ints, lower: Ints, terms_each: int) -> Iterator[tuple[Ints, Ints]]:
    step = _TERMS_AT_ONCE // terms_each
    for start in range(0, len(upper), step):
        yield upper[start : start + step], lower[start : start + step]
