"""Numbers as text, with one number of decimals for a whole column."""

import math

import numpy as np
from numpy.typing import ArrayLike

#: Significant digits of the largest value: the most that a typed number is taken to have, and that a computed one gets.
_TYPED_DIGITS, _COMPUTED_DIGITS = 10, 7
#: Outside this range, numbers are written with an exponent.
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-6, 1e15
_MOST_POINTS_PLACES = 3


def column_format(column: ArrayLike, digits: int = 5) -> str:
    """Return a format such as `.2f` that suits every number of a column.

    Short numbers, as people type them, are shown in full. Others get `digits` significant digits of the largest,
    and more where different values would look alike or a small one would look like 0.
    """
    values = np.asarray(column, dtype=float)
    values = np.unique(values[np.isfinite(values)])
    largest = np.abs(values).max(initial=0)
    if largest == 0:
        return ".0f"
    if not _SMALLEST_PLAIN <= largest < _LARGEST_PLAIN:
        return f".{digits - 1}e"
    whole_digits = math.floor(math.log10(largest)) + 1
    for places in range(max(_TYPED_DIGITS - whole_digits, 0) + 1):
        is_exact = np.allclose(values.round(places), values, rtol=0, atol=1e-14 * largest)
        if is_exact:
            return f".{places}f"
    least, most = max(digits - whole_digits, 0), max(_COMPUTED_DIGITS - whole_digits, 0)
    # With 0 among the values, a small one that would round to 0 counts as looking like another.
    values = np.append(values, 0)
    distinct = len(np.unique(values.round(most)))
    for places in range(least, most):
        if len(np.unique(values.round(places))) >= distinct:
            return f".{places}f"
    return f".{most}f"


def column_texts(column: ArrayLike, digits: int = 5) -> list[str]:
    """Return a column of numbers as texts in the format of `column_format`. NaN becomes an empty text."""
    values = np.asarray(column, dtype=float)
    style = "z," + column_format(values, digits)
    return ["" if math.isnan(value) else format(value, style).replace("-", "−") for value in values.tolist()]


def points_places(points: ArrayLike) -> int:
    """Return the decimals for some points: one, or up to three where different ones would otherwise look alike."""
    values = np.asarray(points, dtype=float)
    distinct = len(np.unique(values.round(_MOST_POINTS_PLACES)))
    return next(n for n in range(1, _MOST_POINTS_PLACES + 1) if len(np.unique(values.round(n))) >= distinct)


def points_texts(points: ArrayLike) -> list[str]:
    """Return points as texts such as `71.3`, all with the decimals of `points_places`. NaN becomes an empty text."""
    values = np.asarray(points, dtype=float)
    places = points_places(values)
    return ["" if math.isnan(value) else _plain_text(value, places) for value in values.tolist()]


def gap_places(gaps: ArrayLike) -> int:
    """Return the decimals for gaps in points: one, or up to three to give the largest two significant digits."""
    largest = np.abs(np.asarray(gaps, dtype=float)).max(initial=0) or 1
    return min(max(1 - math.floor(math.log10(largest)), 1), _MOST_POINTS_PLACES)


def gap_texts(gaps: ArrayLike) -> list[str]:
    """Return the sizes of gaps in points as texts. One that would round to 0 gets a text such as `under 0.1`."""
    sizes, places = np.abs(np.asarray(gaps, dtype=float)), gap_places(gaps)
    last_digit = 10.0**-places
    return [
        _plain_text(size, places) if size > last_digit / 2 else f"under {last_digit:.{places}f}" if size else "0"
        for size in sizes.tolist()
    ]


def gap_text(gap: float) -> str:
    """Return the size of one gap for a sentence, such as `3.1 points` or `0.042 points`."""
    return f"{gap_texts([gap])[0]} points"


def _plain_text(value: float, places: int) -> str:
    return format(value, f"z,.{places}f" if abs(value) < _LARGEST_PLAIN else ".3g").replace("-", "−")


def tau_text(tau: float, places: int = 3) -> str:
    """Return Kendall's tau as text, with more decimals where it would otherwise round to 1 or −1."""
    while abs(tau) < 1 and abs(round(tau, places)) == 1:
        places += 1
    return f"{tau:z.{places}f}"
