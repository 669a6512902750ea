"""Must-haves: an alternative that fails one is set aside before any ranking. See "Must-haves" in docs/weights.md."""

import re
from collections.abc import Iterator

import numpy as np

from ..model import FLOAT_DIGITS, ROUNDING, Floats, SteadyrankError, number_text, quoted
from .number_table import NumberTable
from .record import Criterion

#: The significant digits of a value that fails: enough for any typed number, and too few to show a mean's rounding.
_USUAL_DIGITS = 12
#: This many significant digits tell any two floats apart.
_ALL_DIGITS = 17


def must_have_text(criterion: Criterion) -> str:
    """Return a must-have in words, such as `at most 2,000` or `from 3 to 5`."""
    ends = criterion.require or (None, None)
    least, most = (None if end is None else _value_text(criterion, end, FLOAT_DIGITS) for end in ends)
    if least and most:
        return least if least == most else f"from {least} to {most}"
    return f"at least {least}" if least else f"at most {most}"


def apply_must_haves(numbers: NumberTable) -> tuple[NumberTable, dict[str, str]]:
    """Return the rows that meet every must-have, and why each of the others does not, by its name.

    A blank that would be filled or passed over fails too, since nothing shows that the must-have is met.
    """
    blanks_fail = numbers.table.blanks in ("worst", "median", "drop-criteria")
    reasons: dict[int, list[str]] = {}
    for criterion, column in zip(numbers.criteria, numbers.values.T, strict=True):
        for row, reason in _failures(criterion, column, blanks_fail):
            reasons.setdefault(row, []).append(reason)
    if not reasons:
        return numbers, {}
    staying = numbers.rows([row not in reasons for row in range(len(numbers.table))])
    return staying, {numbers.table.names[row]: " ".join(reasons[row]) for row in sorted(reasons)}


def _failures(criterion: Criterion, column: Floats, blanks_fail: bool) -> Iterator[tuple[int, str]]:
    """Yield the index of each row that fails the criterion's must-have, with a sentence that says why."""
    if criterion.require in (None, (None, None)):
        return
    least, most = criterion.acceptable_range
    name, wanted = quoted(criterion.name), must_have_text(criterion)
    if not least <= most:
        raise SteadyrankError(f"{name} must be {wanted}, which no value is. Give the lower end first.")
    # A mean of several scores may miss a limit by rounding alone.
    slack = ROUNDING * np.abs(column)
    is_outside = (column + slack < least) | (column - slack > most)
    is_unknown = np.isnan(column) & blanks_fail
    for row in np.flatnonzero(is_outside | is_unknown).tolist():
        found = "not given" if is_unknown[row] else _failing_value_text(criterion, float(column[row]))
        yield row, f"{name} is {found}, and must be {wanted}."


def _failing_value_text(criterion: Criterion, value: float) -> str:
    """Return a value with enough digits to tell it from the limit that it misses."""
    limits = [number_text(limit, _USUAL_DIGITS) for limit in criterion.acceptable_range]
    looks_like_limit = number_text(value, _USUAL_DIGITS) in limits
    return _value_text(criterion, value, _ALL_DIGITS if looks_like_limit else _USUAL_DIGITS)


def _value_text(criterion: Criterion, value: float, digits: int) -> str:
    """Return a value to some significant digits. A year is written without a thousands separator."""
    is_year = 1000 <= value < 3000 and re.search(r"\byear\b", criterion.name, re.IGNORECASE)
    text = number_text(value, digits)
    return text.replace(",", "") if is_year else text
