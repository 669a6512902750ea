"""Must-haves: whoever fails one is set aside before any ranking."""

import math
import re

import numpy as np

from ..model import SteadyrankError, number_text, quoted
from .blanks import NumberTable
from .record import Criterion


def must_have_text(criterion: Criterion) -> str:
    """`at most 2,000`."""
    least, most = (None if end is None else _figure(criterion, end, 15) for end in criterion.require or (None, None))
    if least and most:
        return least if least == most else f"from {least} to {most}"
    return f"at least {least}" if least else f"at most {most}"


def apply_must_haves(block: NumberTable) -> tuple[NumberTable, dict[str, str]]:
    """Those who stay, and why each of the others does not.

    A blank that would be filled or passed over fails too, since nothing shows that the must-have is met.
    """
    reasons: dict[int, list[str]] = {}
    for criterion, column in zip(block.criteria, block.values.T, strict=True):
        least, most = criterion.require or (None, None)
        if least is None and most is None:
            continue
        least, most = -math.inf if least is None else least, math.inf if most is None else most
        if not least <= most:
            raise SteadyrankError(
                f"{quoted(criterion.name)} must be {must_have_text(criterion)}, which no value is. "
                "Give the lower end first."
            )
        # A mean of several scores may miss a limit by rounding alone.
        slack = 1e-15 * np.abs(column)
        unproved = np.isnan(column) & (block.table.blanks in ("worst", "median", "drop-criteria"))
        for i in np.flatnonzero((column + slack < least) | (column - slack > most) | unproved).tolist():
            found = "not given" if unproved[i] else _beside(criterion, float(column[i]), least, most)
            reasons.setdefault(i, []).append(
                f"{quoted(criterion.name)} is {found}, and must be {must_have_text(criterion)}."
            )
    if not reasons:
        return block, {}
    staying = block.rows([i not in reasons for i in range(len(block.table))])
    return staying, {block.table.names[i]: " ".join(reasons[i]) for i in sorted(reasons)}


def _beside(criterion: Criterion, value: float, *limits: float) -> str:
    """A value with enough digits to tell it from the limits that it misses."""
    alike = number_text(value, 12) in (number_text(limit, 12) for limit in limits)
    return _figure(criterion, value, 17 if alike else 12)


def _figure(criterion: Criterion, value: float, digits: int) -> str:
    """A year takes no comma."""
    is_year = 1000 <= value < 3000 and re.search(r"\byear\b", criterion.name, re.IGNORECASE)
    return number_text(value, digits).replace(",", "") if is_year else number_text(value, digits)
