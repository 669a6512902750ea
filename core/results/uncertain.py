"""The cells that are ranges, and what a reader should know of them."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..decision import Criterion, Spread, origin_of, pooled, requirement
from ..model import Notice, Problem, figure, listed, quoted
from .comparison import Comparison


class Uncertain(NamedTuple):
    alternative: str
    criterion: Criterion
    #: For a committee, the mean of its members' ranges.
    spread: Spread
    #: The word in the cell, if it holds one.
    word: str


def uncertain_cells(problem: Problem) -> list[Uncertain]:
    """Among the originals and the candidates, row by row, with those that are set aside."""
    if problem._origin is None:
        return []
    origin = origin_of(problem)
    committee = pooled(origin.decision)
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
                if isinstance(spread, Spread) and spread.low < spread.high and key not in table.pending:
                    found.append(Uncertain(table.names[i], criterion, spread, cell if isinstance(cell, str) else ""))
    return found


def notices(comparison: Comparison) -> Iterator[Notice]:
    """Word of each range that lies on both sides of a must-have, which its mean alone decides."""
    problem = comparison.analysis.problem
    if problem._origin is None or not any(criterion.require for criterion in origin_of(problem).criteria):
        return
    if cells := list(filter(_straddles, uncertain_cells(problem))):
        places = (
            f"{quoted(name)} on {quoted(criterion.name)} ({figure(spread.low)} to {figure(spread.high)}, "
            f"and must be {requirement(criterion)})"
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
