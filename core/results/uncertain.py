"""The cells that are ranges, and what a reader should know of them."""

from typing import NamedTuple

from ..decision import Criterion, Problem, ValueRange, origin_of, with_committee_means


class UncertainCell(NamedTuple):
    alternative: str
    criterion: Criterion
    #: For a committee, the mean of its members' ranges.
    range: ValueRange
    #: The word in the cell, if it holds one.
    word: str


def uncertain_cells(problem: Problem) -> list[UncertainCell]:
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
                    found.append(
                        UncertainCell(table.names[i], criterion, spread, cell if isinstance(cell, str) else "")
                    )
    return found
