"""The better values that an alternative could sensibly have on a criterion, in the user's own values.

See "What it would take to win" in docs/answers.md.
"""

import math

import numpy as np

from ...decision import Criterion, mean_of
from ...model import LARGEST, Floats
from ..name_hints import looks_like_rating

#: The values to try are round numbers, and at least this many of them lie between the present value and the last.
_STEPS = 200
#: However close together the values lie, it is sensible to improve on the best by this share of it.
_LEAST_MARGIN = 0.25
#: Whole numbers in this range are taken for years, whose size says nothing about a sensible margin.
_FIRST_YEAR, _LAST_YEAR = 1950, 2050
#: The likely upper ends of a rating scale, and of a share or a percentage.
_RATING_TOPS, _SHARE_TOPS = (1, 5, 10), (1, 100)


def better_values(criterion: Criterion, value: float, column: Floats, *, are_means: bool) -> Floats:
    """Return the values to try, from the least improvement on `value` to the greatest.

    `column` holds every alternative's value. With `are_means`, each is a mean of several people's.
    """
    least, most = criterion.require or (None, None)
    end = _best_sensible_value(criterion, value, column, are_means)
    # A value that fails a must-have cannot win.
    end = max(end, -LARGEST if least is None else least)
    end = min(end, LARGEST if most is None else most)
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


def _best_sensible_value(criterion: Criterion, value: float, column: Floats, are_means: bool) -> float:
    """Return the ideal, the stated bound, or else a margin beyond the best value, within the values' likely scale."""
    is_cost = criterion.direction == "cost"
    if criterion.ideal:
        return min(max(value, criterion.ideal[0]), criterion.ideal[1])
    if is_cost and criterion.lower is not None:
        return min(value, criterion.lower)
    if not is_cost and criterion.upper is not None:
        return max(value, criterion.upper)

    known = np.append(column, [mean_of(meaning) for meaning in criterion.words.values()])
    low, high = float(known.min()), float(known.max())
    are_whole = bool((known == known.round()).all())
    fits_rating_scale = low >= 0 and high <= max(_RATING_TOPS)
    is_rating = fits_rating_scale and (
        are_whole or are_means or looks_like_rating(f"{criterion.name} {criterion.unit}")
    )
    are_years = are_whole and low >= _FIRST_YEAR and high <= _LAST_YEAR
    best = low if is_cost else high
    margin = high - low if are_years else max(high - low, _LEAST_MARGIN * abs(best))
    if not margin:
        return low if is_cost else max(high, 1)
    if is_cost:
        return max(_rounded(low - margin, margin), _scale_bottom(low, is_rating))
    return min(_rounded(high + margin, margin), _scale_top(low, high, is_rating))


def _scale_bottom(low: float, is_rating: bool) -> float:
    """Return the lowest sensible cost: the bottom of a rating scale, or half of the lowest value."""
    if low < 0:
        return -math.inf
    return min(low, 1) if is_rating else low / 2


def _scale_top(low: float, high: float, is_rating: bool) -> float:
    """Return the upper end of the smallest usual scale that holds the values, or infinity if none does."""
    if low < 0:
        return math.inf
    tops = _RATING_TOPS if is_rating else _SHARE_TOPS
    return next((top for top in tops if high <= top), math.inf)


def _rounded(value: float, span: float) -> float:
    """Round a value to the third significant digit of `span`."""
    return round(value, 2 - math.floor(math.log10(span)))


def _round_numbers(low: float, high: float) -> Floats:
    """Return the multiples of a power of ten from about `low` to about `high`, at least `_STEPS` of them."""
    # Below 1e-300, the step would underflow.
    power = max(math.floor(math.log10(high - low) - math.log10(_STEPS)), -300)
    step = 10.0**power
    multiples = float(math.floor(low / step)) + np.arange(math.ceil((high - low) / step) + 1)
    # Dividing by an exact power of ten gives the number as it would be typed.
    return multiples * step if power >= 0 else multiples / 10.0**-power
