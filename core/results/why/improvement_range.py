"""The better values that an alternative could sensibly have on a criterion, in the user's own values."""

import math

import numpy as np

from ...decision import Criterion, mean_of
from ...model import LARGEST, Floats
from ..headings import looks_like_rating

#: The values to try are round numbers, and at least this many of them lie between the present value and the last.
_STEPS = 200
#: However close together the values lie, it is sensible to improve on the best by this share of it.
_MODEST = 0.25


def better_values(criterion: Criterion, value: float, column: Floats, *, pooled: bool) -> Floats:
    """From the least improvement on `value` to the greatest.

    `column` holds every alternative's value, which is a mean of several people's if it is `pooled`.
    """
    least, most = criterion.require or (None, None)
    end = _furthest(criterion, value, column, pooled)
    end = min(max(end, -LARGEST if least is None else least), LARGEST if most is None else most)
    low, high = sorted((value, end))
    if low == high:
        return np.empty(0)
    if criterion.words and not criterion.ideal:
        values = np.array([mean_of(meaning) for meaning in criterion.words.values()] + column.tolist())
    elif np.isin(column, (0, 1)).all():
        values = np.array([0.0, 1.0])
    else:
        values = np.append(_round_numbers(low, high), end)
    values = np.unique(values[(values >= low) & (values <= high) & (values != value)])
    return values if end > value else values[::-1]


def _furthest(criterion: Criterion, value: float, column: Floats, pooled: bool) -> float:
    """The ideal, the stated bound, or else a margin beyond the best value, short of the end of its likely scale."""
    if criterion.ideal:
        return min(max(value, criterion.ideal[0]), criterion.ideal[1])
    known = np.append(column, [mean_of(meaning) for meaning in criterion.words.values()])
    low, high = float(known.min()), float(known.max())
    whole, cost = bool((known == known.round()).all()), criterion.direction == "cost"
    rating = low >= 0 and high <= 10 and (whole or pooled or looks_like_rating(f"{criterion.name} {criterion.unit}"))
    years = whole and low >= 1950 and high <= 2050
    margin = high - low if years else max(high - low, _MODEST * abs(low if cost else high))
    if cost:
        if criterion.lower is not None:
            return min(value, criterion.lower)
        floor = -math.inf if low < 0 else min(low, 1) if rating else low / 2
        return max(_rounded(low - margin, margin), floor) if margin else low
    if criterion.upper is not None:
        return max(value, criterion.upper)
    tops = (1, 5, 10) if rating else (1, 100) if low >= 0 else ()
    ceiling = next((top for top in tops if high <= top), math.inf)
    return min(_rounded(high + margin, margin), ceiling) if margin else max(high, 1)


def _rounded(value: float, span: float) -> float:
    return round(value, 2 - math.floor(math.log10(span)))


def _round_numbers(low: float, high: float) -> Floats:
    power = max(math.floor(math.log10(high - low) - math.log10(_STEPS)), -300)
    step = 10.0**power
    multiples = float(math.floor(low / step)) + np.arange(math.ceil((high - low) / step) + 1)
    # Dividing by an exact power of ten gives the number as it would be typed.
    return multiples * step if power >= 0 else multiples / 10.0**-power
