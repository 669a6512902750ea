"""Each criterion from its worst value to its best, which is what a weight is the worth of."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from ...model import Floats, SteadyrankError, number_text
from ..blanks import NumberTable
from ..committee.means import with_committee_means
from ..ideals import distances
from ..must_haves import apply_must_haves
from ..record import Criterion, Decision
from ..table import mean_of


def swings(decision: Decision) -> dict[str, str]:
    """`from 2,399 to 649` by each criterion's key, over the originals that meet the must-haves."""
    block = _originals(decision)
    with suppress(SteadyrankError):
        if len((staying := apply_must_haves(block)[0]).table) > 1:
            block = staying
    texts = {}
    for criterion, column in zip(block.criteria, block.values.T, strict=True):
        known = column[~np.isnan(column)]
        badness = known if criterion.direction == "cost" else -known
        if criterion.ideal:
            with suppress(SteadyrankError):
                badness = distances(known[:, None], [criterion])[:, 0]
        texts[criterion.key] = _stretch(criterion, known, badness)
    return texts


def extents(decision: Decision) -> dict[str, str]:
    """`from 649 to 2,399` by each criterion's key, over all originals."""
    block = _originals(decision)
    columns = (column[~np.isnan(column)] for column in block.values.T)
    return {one.key: _stretch(one, known, -known) for one, known in zip(block.criteria, columns, strict=True)}


def swing_points(weights: Sequence[float]) -> list[float]:
    """Weights as points up to 100. Those that already are such points stay as they are."""
    top = max(weights)
    if min(weights) >= 0 and (10 < top <= 100 or top == 0):
        return list(weights)
    return [float(f"{100 * weight / top:.4g}") if weight > 0 else 0.0 for weight in weights]


def group_points(criteria: Sequence[Criterion], weights: Mapping[str, float]) -> dict[str, float]:
    """Each group's percentage of these weights, which are given by the criteria's keys."""
    totals: dict[str, float] = {}
    for criterion in criteria:
        totals[criterion.group] = totals.get(criterion.group, 0) + 100 * weights.get(criterion.key, 0)
    return {group: float(f"{total:.3g}") for group, total in totals.items()}


def _originals(decision: Decision) -> NumberTable:
    table = with_committee_means(decision).originals
    block = NumberTable.of(table, [criterion for criterion in decision.criteria if not criterion.pending])
    return block.rows([key not in table.pending for key in table.keys])


def _stretch(criterion: Criterion, values: Floats, badness: Floats) -> str:
    if not len(values):
        return "with no values yet"
    words = {mean_of(meaning): word for word, meaning in criterion.words.items()}
    ends = float(values[badness.argmax()]), float(values[badness.argmin()])
    digits = 6 if number_text(ends[0]) != number_text(ends[1]) else 15
    years = all(end.is_integer() and 1900 <= end <= 2100 for end in ends)
    first, last = (words.get(end) or (f"{end:.0f}" if years else number_text(end, digits)) for end in ends)
    # A percentage is held as a share.
    unit = f" {criterion.unit}" if criterion.unit not in ("", "%", "‰") and ends[1] not in words else ""
    return f"alike for all, at {last}{unit}" if ends[0] == ends[1] else f"from {first} to {last}{unit}"
