"""Criteria with an ideal range, on which the distance from it is ranked.

The distance stays in the criterion's own unit. Dividing it by the largest one present would let a newcomer change it.
"""

from collections.abc import Sequence

import numpy as np

from ..model import Bounds, Floats, SteadyrankError, number_text, quoted
from .record import Criterion


def ideal_text(criterion: Criterion) -> str:
    """`6.5 to 7.5`, or `7`, or nothing."""
    return " to ".join(dict.fromkeys(number_text(end, 15) for end in criterion.ideal or ()))


def distances(values: Floats, criteria: Sequence[Criterion]) -> Floats:
    """The user's own values, of the shape (..., criteria), as they are ranked."""
    if not any(criterion.ideal for criterion in criteria):
        return values
    ranked = np.array(values, dtype=float)
    for j, criterion in enumerate(criteria):
        if criterion.ideal:
            ranked[..., j] = _distance(values[..., j], criterion)
    return ranked


def from_distances(ranked: Floats, criteria: Sequence[Criterion], originals: Floats) -> Floats:
    """Values that are ranked as these, on the side of each ideal where the furthest of the `originals` lies."""
    values = np.array(ranked, dtype=float)
    for j, criterion in enumerate(criteria):
        if criterion.ideal:
            (low, high), known, wanted = criterion.ideal, originals[:, j], np.asarray(ranked)[..., j]
            apart = _distance(known, criterion)
            values[..., j] = low - wanted if known[apart.argmax()] < low else high + wanted
            # At an original's own distance, its own value.
            order = np.argsort(apart, kind="stable")
            nearest = order[np.minimum(np.searchsorted(apart[order], wanted), len(order) - 1)]
            values[..., j] = np.where(apart[nearest] == wanted, known[nearest], values[..., j])
    return values


def ranked_bounds(criterion: Criterion, column: Floats) -> Bounds:
    """The stated bounds or, with an ideal, the least and the greatest distance between them."""
    if not criterion.ideal or (criterion.lower is None and criterion.upper is None):
        return criterion.lower, criterion.upper
    lower = column.min() if criterion.lower is None else criterion.lower
    upper = column.max() if criterion.upper is None else criterion.upper
    if lower >= upper:
        return lower, upper
    apart = _distance(np.array([lower, upper, np.clip(criterion.ideal[0], lower, upper)]), criterion)
    return (float(apart.min()), float(apart.max())) if apart.max() else (None, None)


def _distance(values: Floats, criterion: Criterion) -> Floats:
    low, high = criterion.ideal or (0, 0)
    if not low <= high:
        raise SteadyrankError(
            f"The ideal range of {quoted(criterion.name)} runs from {number_text(low)} down to {number_text(high)}. "
            "Give the lower end first."
        )
    apart = np.maximum(np.maximum(low - values, values - high), 0)
    # 7.2 − 7 and 7 − 6.8 must be one distance, so what the subtraction made of rounding is taken off.
    digits = 14 - int(np.ceil(np.log10(max(abs(low), abs(high), 1e-200))))
    with np.errstate(over="ignore", invalid="ignore"):
        near = (apart < 10.0 ** (15 - digits)) & (abs(digits) < 22)
        return np.asarray(np.where(near, np.round(apart, digits), apart))
