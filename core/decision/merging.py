"""Keeping what was typed into a matrix when its file is read again with other options.

This is a three-way merge. `read` is what the file gave before, `edited` is what the user made of that, and `reread` is
what the file gives this time. Wherever `edited` differs from `read` the user's edit is kept, and elsewhere `reread` is
followed.

Rows and criteria are matched by their keys, which are their places in the file. So a cell keeps its edit when its row
is renamed, and when the table is transposed.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeVar

from ..model import name_key
from .edits import with_criteria
from .pending import with_completed_parts
from .record import Criterion, Decision, Person
from .table import Cell, CellKey, Table

_Field = TypeVar("_Field")

#: Begins the key of a candidates' column that is known only by its criterion's name, such as `=price`.
_BY_NAME = "="


@dataclass
class _Edits:
    """The user's edits, gathered over one or more readings of a file."""

    cells: dict[CellKey, Cell] = field(default_factory=dict)
    #: New names, by the key of a row or a criterion.
    names: dict[str, str] = field(default_factory=dict)
    #: The other changed fields of each criterion, by its key.
    criterion_fields: dict[str, dict[str, Any]] = field(default_factory=dict)

    def add(self, read: Decision, edited: Decision) -> None:
        """Record the edits of one reading. They replace earlier edits of the rows and criteria that it holds."""
        read_rows = read.originals.joined(read.candidates)
        edited_rows = edited.originals.joined(edited.candidates)
        read_criteria = _by_key(read.criteria)
        held = {*read_rows.keys, *read_criteria}

        self.cells = {cell_key: cell for cell_key, cell in self.cells.items() if not held.issuperset(cell_key)}
        self.cells |= _changed_cells(read_rows, edited_rows, [criterion.key for criterion in edited.criteria])

        self.names = {key: name for key, name in self.names.items() if key not in held}
        read_names = dict(zip(read_rows.keys, read_rows.names, strict=True))
        for key, name in zip(edited_rows.keys, edited_rows.names, strict=True):
            if read_names.get(key) != name:
                self.names[key] = name

        for criterion in edited.criteria:
            if criterion.key in read_criteria:
                changed = _changed_fields(read_criteria[criterion.key], criterion)
                if "name" in changed:
                    self.names[criterion.key] = changed.pop("name")
                self.criterion_fields[criterion.key] = changed


def keep_edits(
    read: Decision, edited: Decision, reread: Decision, earlier: Sequence[tuple[Decision, Decision]] = ()
) -> Decision:
    """Return `reread` with the edits that turned `read` into `edited`.

    `earlier` holds older (read, edited) pairs. They bring back the edits of cells that `read` had left out.
    """
    edits = _Edits()
    for pair in (*earlier, (read, edited)):
        edits.add(*pair)
    criteria = _merged_criteria(read, edited, reread, edits)
    keys = {criterion.key for criterion in criteria}
    added_notices = (notice for notice in edited.notices if notice not in read.notices)
    decision = replace(
        edited,
        originals=_merged_table(read.originals, edited.originals, reread.originals, edits, keys),
        candidates=_merged_table(read.candidates, edited.candidates, reread.candidates, edits, keys),
        notices=(*reread.notices, *added_notices),
        weighing=_merged(read.weighing, edited.weighing, reread.weighing),
        group_weights=_merged(read.group_weights, edited.group_weights, reread.group_weights),
        people=tuple(_merged_people(read, edited, reread, keys)),
        file_result=reread.file_result,
    )
    return with_completed_parts(with_criteria(decision, criteria))


def is_same_table(first: Decision, second: Decision) -> bool:
    """Return whether two readings of one sheet share a criterion's name, or a cell whichever way round they take it.

    If they do not, what was stated about a column of one table says nothing about that column in the other.
    """
    if {criterion.name for criterion in first.criteria} & {criterion.name for criterion in second.criteria}:
        return True
    rows, columns = set(first.originals.keys), _by_key(first.criteria).keys()
    other_rows, other_columns = set(second.originals.keys), _by_key(second.criteria).keys()
    return bool((rows & other_rows and columns & other_columns) or (rows & other_columns and columns & other_rows))


def carry_to_other_sheet(read: Decision, edited: Decision, reread: Decision, other: Decision) -> Decision:
    """Return `other` with the texts, the settings and the added candidates of `edited`.

    `read` and `edited` belong to the sheet that the user leaves. `reread` is the other sheet as it is read, and `other`
    is that with any edits of its own. A candidate's values go to the criteria of the same name. Those that find none
    are kept for a later sheet. Another table on the same sheet is treated as another sheet.
    """
    added = edited.candidates.without_rows(read.candidates.keys)
    old_names = {criterion.key: _BY_NAME + name_key(criterion.name) for criterion in edited.criteria}
    new_keys = {_BY_NAME + name_key(criterion.name): criterion.key for criterion in other.criteria}
    columns = {}
    for key, column in added.columns.items():
        if key in old_names or key.startswith(_BY_NAME):
            name = old_names.get(key, key)
            columns[new_keys.get(name, name)] = column
    in_sheet = other.candidates.rows(key for key in other.candidates.keys if key in reread.candidates.keys)
    settings = edited.settings
    if settings.weights == "given":
        # The stated weights stay behind with their sheet.
        settings = replace(settings, weights=other.settings.weights, blend=other.settings.blend)
    candidates = in_sheet.joined(replace(added, columns=columns))
    texts: dict[str, Any] = {name: getattr(edited, name) for name in ("title", "question", "author", "notes")}
    return replace(other, candidates=candidates, settings=settings, **texts)


def _merged(read: _Field, edited: _Field, reread: _Field) -> _Field:
    """Return the user's value if they changed it, and otherwise that of the new reading."""
    return reread if edited == read else edited


def _merged_keys(read: Iterable[str], edited: Iterable[str], reread: Iterable[str]) -> list[str]:
    """Return the new reading's keys less those that the user deleted, and then those that the user added."""
    read_keys, edited_keys = set(read), dict.fromkeys(edited)
    not_deleted = (key for key in reread if key in edited_keys or key not in read_keys)
    added = (key for key in edited_keys if key not in read_keys)
    return list(dict.fromkeys([*not_deleted, *added]))


def _merged_criteria(read: Decision, edited: Decision, reread: Decision, edits: _Edits) -> list[Criterion]:
    """Merge the criteria. One that lacks values or a weight as a result is pending."""
    edited_criteria, reread_criteria = _by_key(edited.criteria), _by_key(reread.criteria)
    new_rows = set(reread.originals.keys) - set(read.originals.keys) - set(edited.originals.keys)
    criteria = []
    for key in _merged_keys(_by_key(read.criteria), edited_criteria, reread_criteria):
        if key in reread_criteria:
            name = edits.names.get(key, reread_criteria[key].name)
            criteria.append(replace(reread_criteria[key], name=name, **edits.criterion_fields.get(key, {})))
        else:
            # The user added this criterion, so it has no values in rows that only the new reading has.
            criteria.append(replace(edited_criteria[key], pending=edited_criteria[key].pending or bool(new_rows)))
    file_has_weights = any(criterion.weight is not None for criterion in reread.criteria)
    if not file_has_weights and any(criterion.weight is not None for criterion in criteria):
        # The user typed the weights, so a criterion that only the new reading has waits for its own.
        for index, criterion in enumerate(criteria):
            if criterion.weight is None and criterion.key not in edited_criteria:
                criteria[index] = replace(criterion, pending=True)
    return criteria


def _merged_table(read: Table, edited: Table, reread: Table, edits: _Edits, criteria: Collection[str]) -> Table:
    """Merge the originals or the candidates. A row that the user added keeps its cells, and waits if it lacks one."""
    keys, in_file = _merged_keys(read.keys, edited.keys, reread.keys), set(reread.keys)
    table = reread.rows(key for key in keys if key in in_file)
    table = _with_edited_cells(table, edits.cells, criteria).with_names(edits.names)
    added = edited.rows(key for key in keys if key not in in_file)
    if edited.blanks is None:
        added = replace(added, pending=frozenset(added.keys))
    if len(added):
        table = table.joined(added)
    present = set(keys)
    off = tuple(key for key in edited.off if key in present)
    return replace(table, off=off, blanks=_merged(read.blanks, edited.blanks, reread.blanks))


def _merged_people(read: Decision, edited: Decision, reread: Decision, criteria: Collection[str]) -> Iterator[Person]:
    """Merge the committee, whose people are matched by name."""
    read_people, edited_people, reread_people = (
        {person.name: person for person in decision.people} for decision in (read, edited, reread)
    )
    for name in _merged_keys(read_people, edited_people, reread_people):
        if name in read_people and name in reread_people:
            yield _merged_person(read_people[name], edited_people[name], reread_people[name], criteria)
        elif name in edited_people:
            yield edited_people[name]
        else:
            yield reread_people[name]


def _merged_person(read: Person, edited: Person, reread: Person, criteria: Collection[str]) -> Person:
    cells = dict(_changed_cells(read.scores, edited.scores, edited.scores.columns))
    scores = reread.scores.rows(dict.fromkeys([*reread.scores.keys, *(row for row, _ in cells)]))
    return replace(
        edited,
        weight=_merged(read.weight, edited.weight, reread.weight),
        scores=_with_edited_cells(replace(scores, pending=frozenset()), cells, criteria),
        weights=_merged(read.weights, edited.weights, reread.weights),
    )


def _with_edited_cells(table: Table, cells: Mapping[CellKey, Cell], criteria: Collection[str]) -> Table:
    """Return the table with those of the edited cells that it has, whether or not it has been transposed since."""
    rows = set(table.keys)
    present = {}
    for (first, second), cell in cells.items():
        for row, criterion in ((first, second), (second, first)):
            if row in rows and criterion in criteria:
                present[row, criterion] = cell
    return table.with_cells(present)


def _by_key(criteria: Iterable[Criterion]) -> dict[str, Criterion]:
    return {criterion.key: criterion for criterion in criteria}


def _changed_fields(read: Criterion, edited: Criterion) -> dict[str, Any]:
    names = (one.name for one in fields(Criterion))
    return {name: getattr(edited, name) for name in names if getattr(edited, name) != getattr(read, name)}


def _changed_cells(read: Table, edited: Table, criteria: Iterable[str]) -> Iterator[tuple[CellKey, Cell]]:
    """Yield each cell of `edited` that differs from `read`, on the criteria with these keys."""
    read = read.rows(edited.keys)
    for key in criteria:
        are_numbers = read.is_numeric(key) and edited.is_numeric(key)
        if are_numbers and read.column(key).tobytes() == edited.column(key).tobytes():
            continue
        for row, old, new in zip(edited.keys, read.cells(key), edited.cells(key), strict=True):
            if old != new:
                yield (row, key), new
