"""A committee's matrix as one table of means, and what an edit of that table does to the people's scores.

`part` names the table of the decision: "originals" or "candidates".
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ..record import Decision, Person
from ..table import Cell, CellKey, MissingValue, Table, ValueRange, column_of
from .means import with_committee_means


class MeanTableEdit(NamedTuple):
    """The outcome of editing the table of means."""

    decision: Decision
    #: Whether any part of the edit was taken.
    changed: bool
    #: The cells that stay, being worked out from scores that differ or are corrected, by row name and criterion name.
    refused: tuple[tuple[str, str], ...]


def mean_table(decision: Decision, part: str) -> Table:
    """Return the table to show: each cell as it was stated if the people agree on it, or else their rounded mean."""
    table: Table = getattr(decision, part)
    means: Table = getattr(with_committee_means(decision), part)
    scores = [person.scores.rows(table.keys) for person in decision.people if person.weight > 0]
    columns = {}
    for criterion in decision.criteria:
        rows = zip(means.cells(criterion.key), *(own.cells(criterion.key) for own in scores), strict=True)
        columns[criterion.key] = column_of([_shown_cell(mean, stated, decision.even_judges) for mean, *stated in rows])
    return replace(table, columns=columns)


def with_mean_table_edit(decision: Decision, part: str, edited: Table) -> MeanTableEdit:
    """Apply an edited copy of `mean_table` to the decision.

    A cell that nobody scored is changed in the matrix itself. One on which the people agree is changed for all who
    scored it. One on which they differ, or that is corrected for the judges, is refused.
    """
    criterion_names = {criterion.key: criterion.name for criterion in decision.criteria}
    row_names = dict(zip(edited.keys, edited.names, strict=True))
    scores_by_person = [_counted_scores(person) for person in decision.people]
    matrix_changes: dict[CellKey, Cell] = {}
    score_changes: dict[CellKey, Cell] = {}
    refused = []
    shown = mean_table(decision, part)
    shown_cells = shown.filled_cells()
    for key, cell in _changed_cells(shown, edited).items():
        distinct_scores = {scores[key] for scores in scores_by_person if key in scores}
        if distinct_scores - {shown_cells.get(key)}:
            row, criterion = key
            refused.append((row_names[row], criterion_names[criterion]))
        elif distinct_scores:
            score_changes[key] = cell
            matrix_changes[key] = None
        else:
            matrix_changes[key] = cell

    table: Table = getattr(decision, part)
    deleted_rows = set(table.keys) - set(edited.keys)
    people = []
    for person, scores in zip(decision.people, scores_by_person, strict=True):
        own_changes = {key: cell for key, cell in score_changes.items() if key in scores}
        people.append(replace(person, scores=person.scores.with_cells(own_changes).without_rows(deleted_rows)))
    # The rows follow the edit, but the cells stay the matrix's own: a mean is never stored.
    new_table = replace(edited, columns=table.rows(edited.keys).columns).with_cells(matrix_changes)
    rows_changed = (edited.keys, edited.names, edited.off) != (table.keys, table.names, table.off)
    changes: dict[str, Any] = {part: new_table, "people": tuple(people)}
    return MeanTableEdit(replace(decision, **changes), bool(matrix_changes) or rows_changed, tuple(refused))


def _changed_cells(shown: Table, edited: Table) -> dict[CellKey, Cell]:
    before, after = shown.rows(edited.keys).filled_cells(), edited.filled_cells()
    return {key: after.get(key) for key in before | after if before.get(key) != after.get(key)}


def _counted_scores(person: Person) -> dict[CellKey, Cell]:
    """Return a person's cells that are not blank, or none if the person does not count."""
    cells = person.scores.filled_cells() if person.weight > 0 else {}
    return {key: cell for key, cell in cells.items() if not _is_blank(cell)}


def _is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, MissingValue) and cell.blank)


def _shown_cell(mean: Cell, scores: Sequence[Cell], is_corrected: bool) -> Cell:
    """Return what a grid shows for a cell: the score itself if all who gave one agree, and else their rounded mean."""
    distinct_scores = {cell for cell in scores if not _is_blank(cell)}
    if not distinct_scores:
        return mean
    if len(distinct_scores) == 1 and (mean in distinct_scores or not is_corrected or mean is None):
        return distinct_scores.pop()
    if isinstance(mean, ValueRange):
        likely = None if mean.likely is None else _rounded(mean.likely)
        return ValueRange(_rounded(mean.low), _rounded(mean.high), likely)
    return _rounded(mean) if isinstance(mean, float) else mean


def _rounded(value: float) -> float:
    """Return a value to four significant digits or to two decimals, whichever keeps more."""
    return float(f"{value:.4g}") if abs(value) < 100 else round(value, 2)
