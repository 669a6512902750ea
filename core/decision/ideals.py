"""Ideals: on a criterion with an ideal range, the distance from that range is ranked, as a cost.

    distance(x) = max(low − x, x − high, 0)

The distance stays in the criterion's own unit. Dividing it by the largest one present would let a candidate change
the originals' numbers. See "Ideals" in docs/weights.md.
"""

from collections.abc import Sequence

import numpy as np

from ..model import FLOAT_DIGITS, Bounds, Floats, SteadyrankError, number_text, quoted
from .record import Criterion

#: Rounding multiplies by a power of ten, which is exact as a float only up to about this exponent.
_MAX_DECIMALS = 22
#: Stands in for the size of an ideal of 0, which has no logarithm.
_TINY = 1e-200


def ideal_text(criterion: Criterion) -> str:
    """Return the ideal as `6.5 to 7.5` or `7`, or an empty text if there is none."""
    ends = (number_text(end, FLOAT_DIGITS) for end in criterion.ideal or ())
    return " to ".join(dict.fromkeys(ends))


def distances(values: Floats, criteria: Sequence[Criterion]) -> Floats:
    """Return the user's own `values` (..., criteria) as they are ranked: as distances where there is an ideal."""
    if not any(criterion.ideal for criterion in criteria):
        return values
    ranked = np.array(values, dtype=float)
    for j, criterion in enumerate(criteria):
        if criterion.ideal:
            ranked[..., j] = _distance(values[..., j], criterion)
    return ranked


def from_distances(ranked: Floats, criteria: Sequence[Criterion], originals: Floats) -> Floats:
    """Return values (..., criteria) that `distances` turns into `ranked`.

    A distance fits two values, one on each side of the ideal. If one of the `originals` (rows, criteria) is at that
    distance, this takes its value. Otherwise it takes the side on which the furthest original lies.
    """
    values = np.array(ranked, dtype=float)
    for j, criterion in enumerate(criteria):
        if not criterion.ideal:
            continue
        low, high = criterion.ideal
        wanted, known_values = np.asarray(ranked)[..., j], originals[:, j]
        known_distances = _distance(known_values, criterion)
        furthest_is_below = known_values[known_distances.argmax()] < low
        on_that_side = low - wanted if furthest_is_below else high + wanted
        order = np.argsort(known_distances, kind="stable")
        match = order[np.minimum(np.searchsorted(known_distances[order], wanted), len(order) - 1)]
        values[..., j] = np.where(known_distances[match] == wanted, known_values[match], on_that_side)
    return values


def ranked_bounds(criterion: Criterion, column: Floats) -> Bounds:
    """Return the stated bounds or, with an ideal, the least and the greatest distance of a value between them.

    `column` holds the originals' own values, whose minimum or maximum stands in for a bound that is not stated.
    """
    if not criterion.ideal or (criterion.lower is None and criterion.upper is None):
        return criterion.lower, criterion.upper
    lower = column.min() if criterion.lower is None else criterion.lower
    upper = column.max() if criterion.upper is None else criterion.upper
    if lower >= upper:
        # `Problem` refuses these, and its message should show the user's own numbers.
        return lower, upper
    nearest_to_ideal = np.clip(criterion.ideal[0], lower, upper)
    extremes = _distance(np.array([lower, upper, nearest_to_ideal]), criterion)
    if not extremes.max():
        return None, None
    return float(extremes.min()), float(extremes.max())


def distance_decimals(criterion: Criterion) -> int | None:
    """Return the decimals to which a distance from the ideal is rounded, or None if it is not rounded.

    7.2 − 7 and 7 − 6.8 must tie, so a distance is rounded at the ideal's 14th significant digit.
    """
    low, high = criterion.ideal or (0, 0)
    whole_digits = int(np.ceil(np.log10(max(abs(low), abs(high), _TINY))))
    decimals = FLOAT_DIGITS - 1 - whole_digits
    return decimals if abs(decimals) < _MAX_DECIMALS else None


def _distance(values: Floats, criterion: Criterion) -> Floats:
    """Return each value's distance from the criterion's ideal, without the rounding error of the subtraction."""
    low, high = criterion.ideal or (0, 0)
    if not low <= high:
        raise SteadyrankError(
            f"The ideal range of {quoted(criterion.name)} runs from {number_text(low)} down to {number_text(high)}. "
            "Give the lower end first."
        )
    distance = np.maximum(np.maximum(low - values, values - high), 0)
    decimals = distance_decimals(criterion)
    if decimals is None:
        return np.asarray(distance)
    with np.errstate(over="ignore", invalid="ignore"):
        can_be_rounded = distance < 10.0 ** (FLOAT_DIGITS - decimals)
        return np.asarray(np.where(can_be_rounded, np.round(distance, decimals), distance))
