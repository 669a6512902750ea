"""What numbers show about a line, whatever its label: that it is a statistic, a product or a copy of other lines."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...model import Floats
from ..labels import are_shares

#: A fit that an ordinary row would show by chance less often than this is believed without a label.
RARE = 0.004
#: With a label that names a statistic, a fit that is rarer than this needs no question.
UNUSUAL = 0.05
#: Larger numbers could overflow when squared.
_LARGEST = 1e100


class Statistic(NamedTuple):
    """A statistic of other rows that a row holds."""

    name: str
    #: How often an ordinary row would fit as well.
    chance: float


def statistic_in(row: Floats, others: Floats, *, share: float = 1) -> Statistic | None:
    """Return the statistic of `others` that `row` holds, to the digits shown, in at least a `share` of its columns."""
    columns = list(_columns(row, others))
    if len(columns) < max(np.isfinite(others).any(axis=0).sum() / 2, 1):
        return None
    chances: dict[str, list[float]] = {}
    for number, (value, column) in enumerate(columns):
        for name, chance in _fits(value, column):
            chances.setdefault(name, []).append(chance)
        if share == 1 and all(len(found) <= number for found in chances.values()):
            return None
    # Full marks throughout, or a copy of another row, are as extreme as can be and still an alternative.
    least = 1 if len(set(row)) == 1 < len(row) else UNUSUAL if (others == row).all(axis=1).any() else 0
    fitting = [
        Statistic(name, max(math.prod(found), least))
        for name, found in chances.items()
        if len(found) >= share * len(columns)
    ]
    return min(fitting, key=lambda one: one.chance, default=None)


def _columns(row: Floats, others: Floats) -> Iterator[tuple[float, Floats]]:
    """Yield each number of a row together with the numbers of the other rows in its column."""
    for value, column in zip(row.tolist(), others.T, strict=True):
        column = column[np.abs(column) < _LARGEST]
        if abs(value) < _LARGEST and len(column) > 1:
            yield value, column


def _fits(value: float, column: Floats) -> Iterator[tuple[str, float]]:
    """Yield each statistic of a column that equals `value`, with the chance that an ordinary value would."""
    low, high, step = float(column.min()), float(column.max()), _step(column)
    levels = (high - low) / step + 1
    on_grid = abs((value - low) / step - round((value - low) / step)) < 1e-6
    # Where values repeat, as marks from 1 to 5 do, one more repeat shows nothing.
    tie = min(max(2 / levels, 2 * (1 - len(np.unique(column[:200])) / len(column[:200]))), 1)
    if value in (low, high):
        yield "the minimum" if value == low else "the maximum", tie
        yield "the best or the worst", min(2 * tie, 1) if len(column) > 2 else 1
    last_digit = 10.0 ** -_decimals(value)
    slack = max(last_digit / 2 if last_digit == 1 else last_digit, 1e-9 * abs(value))
    if low <= value <= high:
        chance = max(3 / levels, tie) if on_grid else min(3 * last_digit / (high - low), 0.1)
    elif on_grid:
        is_near = 2 * low - high <= value <= 2 * high - low
        chance = max(1.5 / levels if is_near else UNUSUAL, step / abs(value or step))
    else:
        # It may have been computed from more digits than the sheet shows.
        chance, slack = UNUSUAL, max(slack, 0.003 * abs(value))
    squares = float(np.square(column).sum())
    statistics = {
        "the sum": [column.sum()],
        "the root of the summed squares": [math.sqrt(squares)],
        "the sum of the squares": [squares],
        "the mean": [column.mean()],
        "the median": [np.median(column)],
        "the spread": [high - low, column.std(), column.std(ddof=1), column.var(), column.var(ddof=1)],
    }
    for name, exact in statistics.items():
        if any(abs(value - one) <= min(slack, 0.05 * abs(one)) for one in map(float, exact)):
            # Even among few levels, a mean seldom falls on one of them.
            yield name, min(chance * len(exact), 0.6 if name == "the mean" else 1)


def _decimals(value: float) -> int:
    return next((digits for digits in range(9) if abs(round(value, digits) - value) <= 1e-12 * abs(value)), 9)


def _step(column: Floats) -> float:
    """Return how coarse a column is: 500 for 27,000, 31,000 and 38,500."""
    sample = column[:30].tolist()
    scale = 10 ** max(map(_decimals, sample))
    return float(max(math.gcd(*(round(value * scale) for value in sample)), 1) / scale)


def is_unlike(row: Floats, others: Floats) -> bool:
    """Tell whether most of a row lies far outside what the other rows hold."""
    verdicts = []
    for value, column in _columns(row, others):
        low, high = column.min(), column.max()
        margin = 2 * (high - low) + 0.1 * max(abs(low), abs(high))
        is_finer = _step(np.append(column, value)) < _step(column)
        is_tiny = 0 <= value < low / (3 if is_finer else 10)
        verdicts.append(is_tiny or not low - margin <= value <= high + margin)
    return sum(verdicts) > len(verdicts) / 2


def is_multiple(result: Floats, computed: Floats, *, share: float = 1) -> bool:
    """Tell whether `result` is `computed` times one positive number, in at least a `share` of the places.

    The number allows for weights that are divided by their sum, and the share for an author's slips.
    """
    given = np.isfinite(result) & np.isfinite(computed) & ((result != 0) | (computed != 0))
    result, computed = result[given], computed[given]
    with np.errstate(all="ignore"):
        factor = np.median(result / computed) if len(np.unique(computed)) > 1 else np.nan
        if not 0 < factor < np.inf:
            return False
        fits = np.isclose(result, computed * factor, rtol=0.01, atol=0)
    # Two numbers soon fit some factor, so with no more than that it must be a plain one.
    is_credible = fits.sum() > 2 or np.isclose(factor, (1, 0.01, 100), rtol=1e-3).any()
    return bool(fits.mean() >= share and is_credible)


def gives_totals(weights: Floats, values: Floats, totals: Floats) -> bool:
    """Tell whether `totals` are Σ weight × value, or that over the sum of the weights, and hardly by chance."""
    # Under equal weights any plain sum fits, and among close totals a loose fit is soon found.
    is_telling, sums = len(weights) > 2 and (np.ptp(weights) > 0 or are_shares(weights)), values @ weights
    fits = any(np.allclose(totals, sums / scale, rtol=2e-3) for scale in (1, weights.sum()))
    return bool(is_telling and np.ptp(sums) and fits)


def is_weighted_sum(total: Floats, values: Floats) -> bool:
    """Tell whether some weights, none of them zero or below, make `total` from the columns of `values`."""
    count, width = values.shape
    if count < width + 3 or not (np.abs(np.append(values, total)) < _LARGEST).all():
        return False
    weights = np.linalg.lstsq(values, total)[0]
    return bool((weights > 0).all() and np.abs(values @ weights - total).max() <= 0.01 * np.ptp(total))


def is_rescaled(copy: Floats, source: Floats) -> bool:
    """Tell whether one column is a linear function of the other, of its reciprocal or of its square."""
    if np.array_equal(copy, source):
        return True
    with np.errstate(all="ignore"):
        forms = (source, 1 / source, source**2)
        return len(copy) > 2 and any(abs(np.corrcoef(copy, form)[0, 1]) > 0.9995 for form in forms)


def is_sorted(values: Floats) -> bool:
    steps = np.diff(values)
    return bool((steps <= 0).all() or (steps >= 0).all())
