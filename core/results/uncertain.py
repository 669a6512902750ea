"""The cells and the weights that hold a range, or a word that stands for one."""

from typing import NamedTuple

from ..decision import Criterion, Problem, ValueRange, origin_of, with_committee_means
from .context import ScoringContext


class UncertainCell(NamedTuple):
    alternative: str
    criterion: Criterion
    #: For a committee, the mean of its people's ranges.
    range: ValueRange
    #: The word in the cell, if it holds one.
    word: str


def uncertain_cells(problem: Problem) -> list[UncertainCell]:
    """Return the uncertain cells of the originals and the candidates, row by row, even of those that are set aside."""
    if problem.origin is None:
        return []
    origin = origin_of(problem)
    decision = with_committee_means(origin.decision)
    found = []
    for table in (decision.originals, decision.candidates):
        # A column of plain numbers holds no range.
        columns = [
            (one, table.cells(one.key), table.values_of(one.key, one.words))
            for one in origin.criteria
            if table.column(one.key).dtype == object
        ]
        if not columns:
            continue
        for i, key in enumerate(table.keys):
            if key in table.pending:
                continue
            for criterion, cells, figures in columns:
                cell, figure = cells[i], figures[i]
                if isinstance(figure, ValueRange) and figure.low < figure.high:
                    word = cell if isinstance(cell, str) else ""
                    found.append(UncertainCell(table.names[i], criterion, figure, word))
    return found


def uncertain_weights(context: ScoringContext) -> dict[str, ValueRange]:
    """Return the range of each weight in use that was stated as one, by its criterion's name."""
    criteria = context.criteria
    are_typed = context.origin.decision.weighing == "numbers" and all(one.weight is not None for one in criteria)
    if not (are_typed and context.uses_stated_weights):
        return {}
    return {one.name: one.uncertain_weight for one in criteria if one.uncertain_weight}
