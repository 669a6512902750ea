"""Notices about ranges that rank at their means: those of weights, and those on both sides of a must-have."""

import math
from collections.abc import Iterator

from ...decision import must_have_text
from ...model import Notice, listed, number_text, quoted, quoted_list
from ..context import ScoringContext
from ..uncertain import UncertainCell, uncertain_cells, uncertain_weights

#: The most cells that the notice points at.
_MAX_CELLS = 1_000


def uncertain_notices(context: ScoringContext) -> Iterator[Notice]:
    """Yield a notice if weights are ranges, and one if only part of some cell's range meets a must-have."""
    if weights := uncertain_weights(context):
        text = (
            f"A weight that is a range counts as its mean in the ranking: {quoted_list(weights)}. "
            "The stress test draws it within its range."
        )
        yield Notice("uncertain-weights", text, criteria=tuple(weights))
    if not any(criterion.require for criterion in context.criteria):
        return
    cells = [cell for cell in uncertain_cells(context.analysis.problem) if _partly_meets_must_have(cell)]
    if not cells:
        return
    descriptions = listed(map(_description, cells), 3)
    yield Notice(
        "uncertain-must-have",
        f"A must-have is judged by the mean, but only part of the range meets it for {descriptions}.",
        cells=tuple((cell.alternative, cell.criterion.name) for cell in cells[:_MAX_CELLS]),
    )


def _partly_meets_must_have(cell: UncertainCell) -> bool:
    least, most = cell.criterion.require or (None, None)
    least = -math.inf if least is None else least
    most = math.inf if most is None else most
    low, high = cell.range.low, cell.range.high
    some_meets = low <= most and high >= least
    some_fails = low < least or high > most
    return some_meets and some_fails


def _description(cell: UncertainCell) -> str:
    """Return a phrase such as `“a” on “Price” (90 to 110, and must be at most 100)`."""
    where = f"{quoted(cell.alternative)} on {quoted(cell.criterion.name)}"
    ends = f"{number_text(cell.range.low)} to {number_text(cell.range.high)}"
    return f"{where} ({ends}, and must be {must_have_text(cell.criterion)})"
