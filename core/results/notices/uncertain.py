"""The notice that a range lies on both sides of a must-have."""

import math
from collections.abc import Iterator

from ...decision import must_have_text
from ...model import Notice, listed, number_text, quoted
from ..context import ScoringContext
from ..uncertain import UncertainCell, uncertain_cells

#: The most cells that the notice points at.
_MAX_CELLS = 1_000


def uncertain_notices(context: ScoringContext) -> Iterator[Notice]:
    """Yield a notice if only part of some range meets a must-have, since its mean alone decides."""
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
