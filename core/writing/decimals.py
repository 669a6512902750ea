"""One number of decimals for a whole column."""

import math

import numpy as np
from numpy.typing import ArrayLike

#: Significant digits of the largest value: the most that a typed number is taken to have, and that a computed one gets.
_TYPED_DIGITS, _COMPUTED_DIGITS = 10, 7


def column_format(column: ArrayLike, digits: int = 5) -> str:
    """A format such as `.2f` that suits every number of a column.

    Short numbers, as people type them, are shown in full. Others get `digits` significant digits of the largest,
    and more where different values would look alike or a small one would look like 0.
    """
    values = np.asarray(column, dtype=float)
    values = np.unique(values[np.isfinite(values)])
    largest = np.abs(values).max(initial=0)
    if largest == 0:
        return ".0f"
    if not 1e-6 <= largest < 1e15:
        return f".{digits - 1}e"
    whole_digits = math.floor(math.log10(largest)) + 1
    for places in range(max(_TYPED_DIGITS - whole_digits, 0) + 1):
        if np.allclose(values.round(places), values, rtol=0, atol=1e-14 * largest):
            return f".{places}f"
    least, most = (max(count - whole_digits, 0) for count in (digits, _COMPUTED_DIGITS))
    values = np.append(values, 0)
    distinct = len(np.unique(values.round(most)))
    places = next((places for places in range(least, most) if len(np.unique(values.round(places))) >= distinct), most)
    return f".{places}f"


def column_texts(column: ArrayLike, digits: int = 5) -> list[str]:
    """A column of numbers for people to read. A missing one is empty."""
    values = np.asarray(column, dtype=float)
    style = "z," + column_format(values, digits)
    return ["" if math.isnan(value) else format(value, style).replace("-", "−") for value in values.tolist()]


def bar_labels(lengths: ArrayLike) -> list[str]:
    """Three significant digits of the longest bar, and as many decimals for the rest. A sliver is not called 0."""
    values = np.asarray(lengths, dtype=float)
    largest = values.max(initial=0)
    if not 1e-6 <= largest < 1e15:
        return [f"{value:.3g}" for value in values.tolist()]
    places = max(2 - math.floor(math.log10(largest)), 0)
    least = 10.0**-places
    return [
        "0" if value == 0 else f"under {least:.{places}f}" if value <= least / 2 else f"{value:,.{places}f}"
        for value in values.tolist()
    ]


def tau_text(tau: float, places: int = 3) -> str:
    """Kendall's tau, with more decimals where rounding would claim the very same order, or its opposite."""
    while abs(tau) < 1 and abs(round(tau, places)) == 1:
        places += 1
    return f"{tau:z.{places}f}"
