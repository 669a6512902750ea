"""Power sums of long columns in O(n log n): a fast multipole method on a line.

Sort a column and halve it recursively. Two blocks that lie at least their own width apart see each other
as 16 weighted Chebyshev nodes, to about 1e-14. Only neighbouring leaves are summed term by term.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from ..model import ROUNDING, Floats, Ints, divide

#: The Chebyshev nodes that stand in for a block.
_ORDER = 16
#: The most points in a block that is not halved again.
_LEAF = 32
#: These two keep the working arrays in the CPU cache.
_POINTS_AT_ONCE = 40_000
_TERMS_AT_ONCE = 60_000

#: The nodes on 0 to 1, and the matrix that turns Chebyshev polynomials into the nodes' Lagrange polynomials.
_NODES = (chebyshev.chebpts1(_ORDER) + 1) / 2
_TO_LAGRANGE = np.linalg.inv(chebyshev.chebvander(2 * _NODES - 1, _ORDER - 1))


def powered(differences: Floats, exponent: float, noise: Floats) -> Floats:
    """Return `differences ** exponent`, and 0 where a difference does not exceed `noise`. Overwrites `differences`."""
    negligible = differences <= noise
    if exponent == 0:
        return (~negligible).astype(np.float64)
    some_negligible = negligible.any()
    if some_negligible:
        np.copyto(differences, 1.0, where=negligible)
    if exponent == 0.5:
        np.sqrt(differences, out=differences)
    elif exponent != 1:  # Quicker than NumPy's power.
        np.log(differences, out=differences)
        differences *= exponent / np.log(2)
        np.exp2(differences, out=differences)
    if some_negligible:
        np.copyto(differences, 0.0, where=negligible)
    return differences


def column_sums(targets: Floats, sources: Floats | None, exponent: float) -> tuple[Floats, Floats]:
    """Return the lead Σ max(x − y, 0)^exponent and the lag Σ max(y − x, 0)^exponent of each target x.

    The sums run over the sources y of the same column or, if those are None, over its targets. Unlike a matrix, all
    the arrays have the shape (columns, values).
    """
    count = targets.shape[1]
    points = targets if sources is None else np.concatenate([targets, sources], axis=1)
    lead, lag = np.empty(points.shape), np.empty(points.shape)
    step = max(1, _POINTS_AT_ONCE // points.shape[1])
    for start in range(0, len(points), step):
        part = slice(start, start + step)
        order = np.argsort(points[part], axis=1)
        ordered = np.take_along_axis(points[part], order, axis=1)
        # A point counts once in the sums if it is a source, and otherwise not at all.
        charges = np.ones(order.shape) if sources is None else (order >= count).astype(np.float64)
        # Equal values share the first one's result, so that duplicates tie to the last bit.
        is_new_value = np.diff(ordered, axis=1, prepend=-np.inf) > 0
        first_equal = np.maximum.accumulate(is_new_value * np.arange(order.shape[1]), axis=1)
        for result, sums in zip((lead, lag), _sorted_sums(ordered, charges, exponent), strict=True):
            np.put_along_axis(result[part], order, np.take_along_axis(sums, first_equal, axis=1), axis=1)
    return lead[:, :count], lag[:, :count]


class _Layer(NamedTuple):
    """The blocks at one height of the tree. Points are offsets from their block's start, so that digits are kept."""

    #: The shape is (blocks,) here, and (blocks, points) in the other fields.
    start: Floats
    offsets: Floats
    #: How much each point counts as a source.
    charges: Floats
    noise: Floats
    lead: Floats
    lag: Floats


def _sorted_sums(points: Floats, charges: Floats, exponent: float) -> tuple[Floats, Floats]:
    """Return Σ charge·max(x − y, 0)^exponent and Σ charge·max(y − x, 0)^exponent over the points y, for each point x.

    All arrays have the shape (columns, points), and each column's points ascend. A source has the charge 1, and a
    point that is only a target has 0.
    """
    columns, count = points.shape
    depth = max(0, int(np.ceil(np.log2(count / _LEAF))))
    leaf = math.ceil(count / 2**depth)
    padding = ((0, 0), (0, leaf * 2**depth - count))
    points = np.pad(points, padding, mode="edge").reshape(-1, leaf)
    charges = np.pad(charges, padding).reshape(-1, leaf)

    def layer(start: Floats, offsets: Floats, charges: Floats) -> _Layer:
        noise = ROUNDING * np.abs(start[:, None] + offsets)
        return _Layer(start, offsets, charges, noise, *np.zeros((2, *offsets.shape)))

    # Going up: each block's charges move onto its nodes, and then onto its parent's.
    layers = [layer(np.zeros(len(points)), points, charges)]
    spans: list[tuple[Floats, Floats]] = []
    bases: list[Floats] = []
    for height in range(depth):
        blocks = points.reshape(len(points) >> height, -1)
        start, end = blocks[:, 0], blocks[:, -1]
        below = layers[-1]
        group = len(below.start) // len(start)
        inside = ((below.start - np.repeat(start, group))[:, None] + below.offsets).reshape(len(start), -1)
        width = (end - start)[:, None]
        basis = chebyshev.chebvander(2 * divide(inside, width) - 1, _ORDER - 1)
        moments = (below.charges.reshape(len(start), 1, -1) @ basis)[:, 0]
        layers.append(layer(start, width * _NODES, moments @ _TO_LAGRANGE))
        spans.append((start, end))
        bases.append(basis)

    # Going down: a pair of blocks is summed as soon as they are far enough apart, and children inherit the sums.
    upper = lower = np.arange(columns)
    for height in reversed(range(depth)):
        upper, lower = _children(upper, lower)
        start, end = spans[height]
        far = start[upper] - end[lower] >= np.maximum((end - start)[upper], (end - start)[lower])
        here, below = layers[height + 1], layers[height]
        _add_pair_sums(here, upper[far], lower[far], exponent)
        upper, lower = upper[~far], lower[~far]
        for sums, inherited in ((here.lead, below.lead), (here.lag, below.lag)):
            inherited += (bases[height] @ (sums @ _TO_LAGRANGE.T)[:, :, None]).reshape(inherited.shape)
    _add_pair_sums(layers[0], upper, lower, exponent)
    leaves = layers[0]
    lead, lag = (np.maximum(sums.reshape(columns, -1)[:, :count], 0) for sums in (leaves.lead, leaves.lag))
    return lead, lag


def _children(upper: Ints, lower: Ints) -> tuple[Ints, Ints]:
    """Return the pairs of halves that these pairs of blocks split into, each once and with the upper one first."""
    upper = (2 * upper[:, None] + (0, 0, 1, 1)).ravel()
    lower = (2 * lower[:, None] + (0, 1, 0, 1)).ravel()
    return upper[upper >= lower], lower[upper >= lower]


def _add_pair_sums(layer: _Layer, upper: Ints, lower: Ints, exponent: float) -> None:
    """Add each upper block's leads over its lower block to `layer.lead`, and the same terms to `layer.lag`."""
    for high, low in _in_batches(upper, lower, layer.offsets.shape[1] ** 2):
        raised = (layer.start[high] - layer.start[low])[:, None] + layer.offsets[high]
        differences = raised[:, :, None] - layer.offsets[low][:, None, :]
        terms = powered(differences, exponent, layer.noise[high][:, :, None])
        np.add.at(layer.lead, high, (terms @ layer.charges[low][:, :, None])[:, :, 0])
        np.add.at(layer.lag, low, (layer.charges[high][:, None, :] @ terms)[:, 0])


def _in_batches(upper: Ints, lower: Ints, terms_each: int) -> Iterator[tuple[Ints, Ints]]:
    step = _TERMS_AT_ONCE // terms_each
    for start in range(0, len(upper), step):
        yield upper[start : start + step], lower[start : start + step]
