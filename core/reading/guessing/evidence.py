"""What a row's numbers show about it, whatever its label, and how easily chance could have shown the same."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...model import Floats

#: A resemblance that chance would give less often than this is believed.
BELIEVED = 0.004
#: One that is rarer than this is worth a question.
DOUBTED = 0.05
_CENTRES = ("the mean", "the median")
_RARE = ("the range", "the standard deviation", "the variance", "the count")


class Resemblance(NamedTuple):
    #: Such as "the sum".
    statistic: str
    #: How often an ordinary row would fit as well.
    chance: float


def are_shares(numbers: Sequence[float] | Floats) -> bool:
    """Whether numbers sum to 1 or 100, as weights do after rounding."""
    total = sum(numbers)
    return len(numbers) > 1 and min(numbers) >= 0 and bool(abs(total - 1) < 0.021 or abs(total - 100) < 0.5)


def is_unlike(row: Floats, others: Floats) -> bool:
    """Whether most of a row lies far outside what the other rows hold."""
    verdicts = []
    for value, column in _columns(row, others):
        low, high = column.min(), column.max()
        reach = 2 * (high - low) + 0.1 * max(abs(low), abs(high))
        tiny = low > 0 and 0 <= value < low / 3 and _step(np.append(column, value)) < _step(column)
        verdicts.append(tiny or value < low / 10 > 0 or not low - reach <= value <= high + reach)
    return sum(verdicts) > len(verdicts) / 2


def size_spreads(values: Floats) -> tuple[float, float]:
    """How much the order of magnitude varies from row to row, and from column to column, where criteria differ."""
    sizes = np.log10(np.abs(values[:30, (np.abs(values[:30]) > 0).all(axis=0)]))
    down, across = (float(sizes.mean(axis=axis).var()) if sizes.size else 0.0 for axis in (1, 0))
    return down, across


def has_criteria_across(values: Floats) -> bool:
    down, across = size_spreads(values)
    return across > max(0.1, 10 * down)


def follows_series(label: str, others: Sequence[str]) -> bool | None:
    """Whether a label continues names such as P1, P2, P3. None if the others are no series."""
    shapes = {_shape(other) for other in others}
    if len(others) < 2 or len(shapes) > 1 or len(set(others)) < 2:
        return None
    return _shape(label) in shapes


def _shape(label: str) -> str:
    return re.sub(r"\d+|\b[A-Z]$", "#", label)


def resemblance(row: Floats, others: Floats, *, share: float = 1) -> Resemblance | None:
    """The statistic of the other rows that this row holds in at least a `share` of its columns, to the digits shown."""
    columns = list(_columns(row, others))
    if len(columns) < max(np.isfinite(others).any(axis=0).sum() / 2, 1):
        return None
    chances: dict[str, list[float]] = {}
    for number, (value, column) in enumerate(columns):
        for statistic, chance in _fits(value, column):
            chances.setdefault(statistic, []).append(chance)
        if share == 1 and all(len(found) <= number for found in chances.values()):
            return None
    # Full marks throughout are as extreme as can be and still an alternative, and so may be a copy of the best.
    least = 1 if len(set(row)) == 1 < len(row) else DOUBTED / 2 if (others == row).all(axis=1).any() else 0
    midway = _is_midway(columns)
    fitting = (
        Resemblance(statistic, max(math.prod(found), least, 0.5 if midway and statistic in _CENTRES else 0))
        for statistic, found in chances.items()
        if len(found) >= share * len(columns)
    )
    return min(fitting, key=lambda one: one.chance, default=None)


def _is_midway(columns: list[tuple[float, Floats]]) -> bool:
    """Whether a row could be the middle of a small, medium and large, where all columns rise or fall in step."""
    if any(_decimals(value) > max(map(_decimals, column[:30].tolist())) for value, column in columns):
        return False
    varied = (column[:30] for _, column in columns if np.ptp(column[:30]))
    places = [np.abs(column - column[0]) / np.ptp(column) for column in varied]
    return all(len(one) == len(places[0]) and np.allclose(one, places[0], atol=0.01) for one in places)


def _columns(row: Floats, others: Floats) -> Iterator[tuple[float, Floats]]:
    for value, column in zip(row.tolist(), others.T, strict=True):
        column = column[np.abs(column) < 1e100]
        if abs(value) < 1e100 and len(column) > 1:
            yield value, column


def _fits(value: float, column: Floats) -> Iterator[tuple[str, float]]:
    low, high, step = float(column.min()), float(column.max()), _step(column)
    levels = (high - low) / step + 1
    on_grid = abs((value - low) / step - round((value - low) / step)) < 1e-6
    # Where values repeat, as marks from 1 to 5 do, one more repeat shows nothing.
    tie = max(2 / levels, 2 * (1 - len(np.unique(column[:200])) / len(column[:200])))
    if value in (low, high):
        yield "the minimum" if value == low else "the maximum", min(tie, 1)
        yield "the best or the worst", min(2 * tie, 1) if len(column) > 2 else 1
    squares = float(np.square(column).sum())
    statistics = {
        "the sum": [column.sum()],
        "the root of the summed squares": [math.sqrt(squares)],
        "the sum of the squares": [squares],
        "the mean": [column.mean()],
        "the median": [np.median(column)],
        "the range": [high - low],
        "the standard deviation": [column.std(), column.std(ddof=1)],
        "the variance": [column.var(), column.var(ddof=1)],
        "the count": [len(column)],
    }
    if 0 < value < 1 and low >= 0 and high > 0 and not on_grid and not low <= value <= high:
        shares = column[column > 0] / column.sum()
        entropy = -(shares * np.log(shares)).sum() / math.log(len(column))
        statistics |= {"the entropy": [entropy], "one minus the entropy": [1 - entropy]}
    unit = 10.0 ** -_decimals(value)
    if low <= value <= high:
        chance = max(3 / levels, tie) if on_grid else min(3 * unit / (high - low), 0.1)
    else:
        near = low - (high - low) <= value <= high + (high - low)
        chance = 1.5 / levels if near and on_grid else 0.05
        chance = max(chance, step / abs(value or step)) if on_grid else chance
    for statistic, exact in statistics.items():
        # Figures are rounded or cut off, and may have been computed from more digits than the sheet shows.
        slack = max(unit * (0.5 if unit == 1 else 1), 1e-9 * abs(value))
        slack = slack if on_grid or low <= value <= high else max(slack, 0.003 * abs(value))
        if any(abs(value - one) <= min(slack, 0.05 * abs(one)) for one in map(float, exact)):
            rare = statistic in _RARE and low <= value <= high
            # Even among few levels, a mean seldom falls on one of them.
            yield statistic, min(chance * (3 if rare else 1), 0.6 if statistic == "the mean" else 1)


def _decimals(value: float) -> int:
    return next((digits for digits in range(9) if abs(round(value, digits) - value) <= 1e-12 * abs(value)), 9)


def _step(column: Floats) -> float:
    """The coarseness of a column: 500 for 27,000, 31,000 and 38,500."""
    sample = column[:30].tolist()
    scale = 10 ** max(map(_decimals, sample))
    return float(max(math.gcd(*(round(value * scale) for value in sample)), 1) / scale)
