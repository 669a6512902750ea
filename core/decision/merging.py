"""Keeping what was typed into a matrix when its file is read again.

Rows and criteria are matched by their keys, which are their places in the file. So a cell keeps its edit when it is
renamed, and when the table is transposed.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

from ..model import name_key
from .edits import with_completed_parts, with_criteria
from .record import Criterion, Decision, Person
from .table import Cell, Table


@dataclass
class _Edits:
    cells: dict[tuple[str, str], Cell] = field(default_factory=dict)
    #: By the key of a row or a criterion.
    names: dict[str, str] = field(default_factory=dict)
    said: dict[str, dict[str, Any]] = field(default_factory=dict)

    def add(self, read: Decision, edited: Decision) -> None:
        """What one reading was edited to. It has the last word on all that it holds, and on nothing else."""
        old, own = (side.originals.joined(side.candidates) for side in (read, edited))
        was = {criterion.key: criterion for criterion in read.criteria}
        keys = {*old.keys, *was}
        self.cells = {place: cell for place, cell in self.cells.items() if not keys.issuperset(place)}
        self.cells |= _changed_cells(old, own, [criterion.key for criterion in edited.criteria])
        self.names = {key: name for key, name in self.names.items() if key not in keys}
        self.names |= set(zip(own.keys, own.names, strict=True)) - set(zip(old.keys, old.names, strict=True))
        for now in (criterion for criterion in edited.criteria if criterion.key in was):
            self.said[now.key] = _changed_fields(was[now.key], now)
            if "name" in self.said[now.key]:
                self.names[now.key] = self.said[now.key].pop("name")


def keep_edits(
    read: Decision, edited: Decision, reread: Decision, earlier: Sequence[tuple[Decision, Decision]] = ()
) -> Decision:
    """`edited`, following the new reading wherever the user left the old one alone.

    `earlier` readings, each with what it was edited to, bring back the edits of cells that were left out since.
    """
    edits = _Edits()
    for step in (*earlier, (read, edited)):
        edits.add(*step)
    was, typed, now = ({criterion.key: criterion for criterion in side.criteria} for side in (read, edited, reread))
    has_new_rows = not set(edited.originals.keys).issuperset(set(reread.originals.keys) - set(read.originals.keys))
    criteria = [
        replace(now[key], name=edits.names.get(key, now[key].name), **edits.said.get(key, {}))
        if key in now
        else replace(typed[key], pending=typed[key].pending or has_new_rows)
        for key in _kept(was, typed, now)
    ]
    if all(one.weight is None for one in reread.criteria) and any(one.weight is not None for one in criteria):
        criteria = [
            replace(one, pending=True) if one.weight is None and one.key not in typed else one for one in criteria
        ]
    keys = {criterion.key for criterion in criteria}
    tables: dict[str, Any] = {
        part: _table(getattr(read, part), getattr(edited, part), getattr(reread, part), edits, keys)
        for part in ("originals", "candidates")
    }
    untouched = [name for name in ("weighing", "group_weights") if getattr(edited, name) == getattr(read, name)]
    decision = replace(
        edited,
        notices=(*reread.notices, *(notice for notice in edited.notices if notice not in read.notices)),
        people=tuple(_people(read, edited, reread, keys)),
        **(tables | {name: getattr(reread, name) for name in untouched}),
    )
    return with_completed_parts(with_criteria(decision, criteria))


def carry_to_other_sheet(read: Decision, edited: Decision, reread: Decision, other: Decision) -> Decision:
    """`other`, which comes from another sheet, with the title, settings and candidates that `edited` has.

    A candidate's values go to the criteria of the same name. Those that find none are kept for a later sheet.
    """
    table = edited.candidates.rows(key for key in edited.candidates.keys if key not in read.candidates.keys)
    names = {criterion.key: f"={name_key(criterion.name)}" for criterion in edited.criteria}
    keys = {f"={name_key(criterion.name)}": criterion.key for criterion in other.criteria}
    by_name = {names.get(key, key): cells for key, cells in table.columns.items() if key in names or key[0] == "="}
    table = replace(table, columns={keys.get(name, name): cells for name, cells in by_name.items()})
    own = other.candidates.rows(key for key in other.candidates.keys if key in reread.candidates.keys)
    settings = edited.settings
    if settings.weights == "given":
        settings = replace(settings, weights=other.settings.weights, blend=other.settings.blend)
    return replace(other, candidates=own.joined(table), settings=settings, title=edited.title)


def _kept(read: Iterable[str], edited: Iterable[str], reread: Iterable[str]) -> list[str]:
    """The new reading's keys less those that the user deleted, and then those that the user added."""
    old, own = set(read), dict.fromkeys(edited)
    following = (key for key in reread if key in own or key not in old)
    return list(dict.fromkeys([*following, *(key for key in own if key not in old)]))


def _table(read: Table, edited: Table, reread: Table, edits: _Edits, criteria: Collection[str]) -> Table:
    """A row that the user added keeps all its cells, and waits while it lacks one."""
    keys, given = _kept(read.keys, edited.keys, reread.keys), set(reread.keys)
    added = edited.rows(key for key in keys if key not in given)
    if edited.blanks is None:
        added = replace(added, pending=frozenset(added.keys))
    table = _with_cells(reread.rows(key for key in keys if key in given), edits.cells, criteria).with_names(edits.names)
    table, present = table.joined(added) if len(added) else table, set(keys)
    blanks = reread.blanks if edited.blanks == read.blanks else edited.blanks
    return replace(table, off=tuple(key for key in edited.off if key in present), blanks=blanks)


def _with_cells(table: Table, cells: dict[tuple[str, str], Cell], criteria: Collection[str]) -> Table:
    rows = set(table.keys)
    either_way = ((row, key, cell) for place, cell in cells.items() for row, key in (place, place[::-1]))
    return table.with_cells({(row, key): cell for row, key, cell in either_way if row in rows and key in criteria})


def _people(read: Decision, edited: Decision, reread: Decision, criteria: Collection[str]) -> Iterator[Person]:
    was, typed, now = ({person.name: person for person in side.people} for side in (read, edited, reread))
    for name in _kept(was, typed, now):
        if name in was and name in now:
            old, own, new = was[name], typed[name], now[name]
            cells = dict(_changed_cells(old.scores, own.scores, own.scores.columns))
            scores = new.scores.rows(dict.fromkeys([*new.scores.keys, *(row for row, _ in cells)]))
            yield Person(
                name,
                new.weight if own.weight == old.weight else own.weight,
                _with_cells(replace(scores, pending=frozenset()), cells, criteria),
                new.weights if own.weights == old.weights else own.weights,
            )
        else:
            yield typed[name] if name in typed else now[name]


def _changed_fields(read: Criterion, edited: Criterion) -> dict[str, Any]:
    names = (one.name for one in fields(Criterion))
    return {name: getattr(edited, name) for name in names if getattr(edited, name) != getattr(read, name)}


def _changed_cells(read: Table, edited: Table, criteria: Iterable[str]) -> Iterator[tuple[tuple[str, str], Cell]]:
    before = read.rows(edited.keys)
    for key in criteria:
        was, now = before.column(key), edited.column(key)
        if was.dtype == object or now.dtype == object or was.tobytes() != now.tobytes():
            rows = zip(edited.keys, before.cells(key), edited.cells(key), strict=True)
            yield from (((row, key), new) for row, old, new in rows if old != new)
