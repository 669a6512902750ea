"""The cells that are ranges, and what a reader should know of them."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..decision import Criterion, Problem, ValueRange, must_have_text, origin_of, with_committee_means
from ..model import Notice, listed, number_text, quoted
from .comparison import Comparison


class Uncertain(NamedTuple):
    alternative: str
    criterion: Criterion
    #: For a committee, the mean of its members' ranges.
    spread: ValueRange
    #: The word in the cell, if it holds one.
    word: str


def uncertain_cells(problem: Problem) -> list[Uncertain]:
    """Among the originals and the candidates, row by row, with those that are set aside."""
    if problem.origin is None:
        return []
    origin = origin_of(problem)
    committee = with_committee_means(origin.decision)
    found = []
    for table in (committee.originals, committee.candidates):
        columns = [
            (one, table.cells(one.key), table.figures(one.key, one.words))
            for one in origin.criteria
            if table.column(one.key).dtype == object
        ]
        for i, key in enumerate(table.keys if columns else ()):
            for criterion, cells, figures in columns:
                cell, spread = cells[i], figures[i]
                if isinstance(spread, ValueRange) and spread.low < spread.high and key not in table.pending:
                    found.append(Uncertain(table.names[i], criterion, spread, cell if isinstance(cell, str) else ""))
    return found


def notices(comparison: Comparison) -> Iterator[Notice]:
    """Word of each range that lies on both sides of a must-have, which its mean alone decides."""
    problem = comparison.analysis.problem
    if problem.origin is None or not any(criterion.require for criterion in origin_of(problem).criteria):
        return
    if cells := list(filter(_straddles, uncertain_cells(problem))):
        places = (
            f"{quoted(name)} on {quoted(criterion.name)} ({number_text(spread.low)} to {number_text(spread.high)}, "
            f"and must be {must_have_text(criterion)})"
            for name, criterion, spread, _ in cells
        )
        yield Notice(
            "uncertain-must-have",
            f"A must-have is judged by the mean, but only part of the range meets it for {listed(places, 3)}.",
            cells=tuple((cell.alternative, cell.criterion.name) for cell in cells[:1_000]),
        )


def _straddles(cell: Uncertain) -> bool:
    least, most = cell.criterion.require or (None, None)
    least, most = -math.inf if least is None else least, math.inf if most is None else most
    low, high = cell.spread.low, cell.spread.high
    return low <= most and high >= least and (low < least or high > most)
