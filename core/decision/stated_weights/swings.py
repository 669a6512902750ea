"""What the weight sliders show: each criterion's swing from its worst value to its best, and weights as points."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from ...model import FLOAT_DIGITS, Floats, SteadyrankError, number_text
from ..committee.means import with_committee_means
from ..ideals import distances
from ..must_haves import apply_must_haves
from ..number_table import NumberTable
from ..record import Criterion, Decision
from ..table import mean_of

_MAX_POINTS = 100
#: Weights whose largest is no more than this would crowd one end of the sliders, so they are scaled up.
_FEW_POINTS = 10
#: Whole numbers in this range are taken for years, which have no thousands separator.
_FIRST_YEAR, _LAST_YEAR = 1900, 2100


def swings(decision: Decision) -> dict[str, str]:
    """Return each criterion's swing from worst to best, such as `from 2,399 to 649`, by its key.

    It covers the originals that meet the must-haves. A faulty must-have or ideal is passed over, since `prepare`
    reports it.
    """
    numbers = _finished_originals(decision)
    with suppress(SteadyrankError):
        staying, _ = apply_must_haves(numbers)
        if len(staying.table) > 1:
            numbers = staying
    texts = {}
    for criterion, column in zip(numbers.criteria, numbers.values.T, strict=True):
        values = column[~np.isnan(column)]
        badness = values if criterion.direction == "cost" else -values
        if criterion.ideal:
            with suppress(SteadyrankError):
                badness = distances(values[:, None], [criterion])[:, 0]
        texts[criterion.key] = _range_text(criterion, values, badness)
    return texts


def extents(decision: Decision) -> dict[str, str]:
    """Return each criterion's range over all originals from low to high, such as `from 649 to 2,399`, by its key."""
    numbers = _finished_originals(decision)
    texts = {}
    for criterion, column in zip(numbers.criteria, numbers.values.T, strict=True):
        values = column[~np.isnan(column)]
        texts[criterion.key] = _range_text(criterion, values, badness=-values)
    return texts


def swing_points(weights: Sequence[float]) -> list[float]:
    """Return weights as points, with 100 for the largest. Weights that already suit that scale stay as they are."""
    largest = max(weights)
    suits_scale = _FEW_POINTS < largest <= _MAX_POINTS or largest == 0
    if suits_scale and min(weights) >= 0:
        return list(weights)
    return [float(f"{_MAX_POINTS * weight / largest:.4g}") if weight > 0 else 0.0 for weight in weights]


def group_points(criteria: Sequence[Criterion], weights: Mapping[str, float]) -> dict[str, float]:
    """Return each group's percentage of `weights`, which are shares of 1 by the criteria's keys."""
    totals: dict[str, float] = {}
    for criterion in criteria:
        totals[criterion.group] = totals.get(criterion.group, 0) + 100 * weights.get(criterion.key, 0)
    return {group: float(f"{total:.3g}") for group, total in totals.items()}


def _finished_originals(decision: Decision) -> NumberTable:
    return NumberTable.of(with_committee_means(decision).originals, decision.finished_criteria).without_pending_rows()


def _range_text(criterion: Criterion, values: Floats, badness: Floats) -> str:
    """Return `from a to b`, where a is the value with the most `badness` and b the one with the least.

    A value that one of the criterion's words stands for is written as that word.
    """
    if not len(values):
        return "with no values yet"
    start, end = float(values[badness.argmax()]), float(values[badness.argmin()])
    words = {mean_of(meaning): word for word, meaning in criterion.words.items()}
    start_number, end_number = _number_texts(start, end)
    start_text, end_text = words.get(start) or start_number, words.get(end) or end_number
    # A percentage is held as a share, so its sign would be wrong here.
    if criterion.unit not in ("", "%", "‰") and end not in words:
        end_text += f" {criterion.unit}"
    return f"alike for all, at {end_text}" if start == end else f"from {start_text} to {end_text}"


def _number_texts(start: float, end: float) -> tuple[str, str]:
    """Return the two ends of a range as text, with enough digits to tell them apart."""
    if all(value.is_integer() and _FIRST_YEAR <= value <= _LAST_YEAR for value in (start, end)):
        return f"{start:.0f}", f"{end:.0f}"
    if number_text(start) == number_text(end):
        return number_text(start, FLOAT_DIGITS), number_text(end, FLOAT_DIGITS)
    return number_text(start), number_text(end)
