"""A committee's matrix as one table that can be read and edited."""

from dataclasses import replace
from typing import Any, NamedTuple

from ..record import Decision, Person
from ..table import Cell, MissingValue, Table, ValueRange, column_of
from .edits import Place, filled_cells
from .means import with_committee_means


class MeanTableEdit(NamedTuple):
    decision: Decision
    #: Whether any part of the edit was taken.
    changed: bool
    #: The cells that stay, because they are the mean of scores that differ. By the names of row and criterion.
    refused: tuple[tuple[str, str], ...]


def mean_table(decision: Decision, part: str) -> Table:
    """The committee's `originals` or `candidates` for reading: a mean of scores that differ is rounded."""
    own: Table = getattr(decision, part)
    means: Table = getattr(with_committee_means(decision), part)
    tables = [person.scores.rows(own.keys) for person in decision.people if person.weight > 0]
    columns = {}
    for key in (criterion.key for criterion in decision.criteria):
        stated = zip(*(table.cells(key) for table in (means, *tables)), strict=True)
        columns[key] = column_of([_shown(*cells) for cells in stated])
    return replace(own, columns=columns)


def with_mean_table_edit(decision: Decision, part: str, edited: Table) -> MeanTableEdit:
    """Take an edit of `mean_table`. A cell that people gave is changed for them all, but only if they agree on it."""
    before = filled_cells(mean_table(decision, part).rows(edited.keys))
    after = filled_cells(edited)
    changes = {place: after.get(place) for place in before | after if before.get(place) != after.get(place)}
    criteria = {criterion.key: criterion.name for criterion in decision.criteria}
    names = dict(zip(edited.keys, edited.names, strict=True))
    stated = [_opinions(person) for person in decision.people]
    shared: dict[Place, Cell] = {}
    theirs: dict[Place, Cell] = {}
    refused = []
    for place, cell in changes.items():
        opinions = {cells[place] for cells in stated if place in cells}
        if len(opinions) > 1:
            refused.append((names[place[0]], criteria[place[1]]))
        elif opinions:
            theirs[place], shared[place] = cell, None
        else:
            shared[place] = cell
    own: Table = getattr(decision, part)
    deleted, people = set(own.keys) - set(edited.keys), []
    for person, cells in zip(decision.people, stated, strict=True):
        scores = person.scores.with_cells({place: cell for place, cell in theirs.items() if place in cells})
        people.append(replace(person, scores=scores.rows(key for key in scores.keys if key not in deleted)))
    tables: dict[str, Any] = {part: replace(edited, columns=own.rows(edited.keys).columns).with_cells(shared)}
    changed = bool(shared) or (edited.keys, edited.names, edited.off) != (own.keys, own.names, own.off)
    return MeanTableEdit(replace(decision, people=tuple(people), **tables), changed, tuple(refused))


def _opinions(person: Person) -> dict[Place, Cell]:
    cells = filled_cells(person.scores) if person.weight > 0 else {}
    return {place: cell for place, cell in cells.items() if not _is_blank(cell)}


def _is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, MissingValue) and cell.blank)


def _shown(mean: Cell, *stated: Cell) -> Cell:
    opinions = {cell for cell in stated if not _is_blank(cell)}
    if len(opinions) < 2:
        return opinions.pop() if opinions else mean
    if isinstance(mean, ValueRange):
        return ValueRange(
            _rounded(mean.low), _rounded(mean.high), None if mean.likely is None else _rounded(mean.likely)
        )
    return _rounded(mean) if isinstance(mean, float) else mean


def _rounded(value: float) -> float:
    return float(f"{value:.4g}") if abs(value) < 100 else round(value, 2)
