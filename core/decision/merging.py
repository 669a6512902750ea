"""Keeping what was typed into a matrix when its file is read again."""

from collections.abc import Iterable, Iterator
from dataclasses import fields, replace

from .edits import finished, with_criteria
from .record import Criterion, Decision
from .table import Cell, Table


def merged(read: Decision, edited: Decision, reread: Decision) -> Decision:
    """`edited`, following the new reading wherever the user left the old one alone.

    Rows and criteria are matched by their keys, which are their places in the file. So a cell keeps its edit
    when it is renamed, and when the table is transposed.
    """
    was, typed, now = ({criterion.key: criterion for criterion in side.criteria} for side in (read, edited, reread))
    criteria = [_criterion(was.get(key), typed.get(key), now.get(key)) for key in _kept(was, typed, now)]
    if all(one.weight is None for one in reread.criteria) and any(one.weight is not None for one in criteria):
        criteria = [replace(one, pending=True) if one.key not in typed else one for one in criteria]
    old, own = read.originals, edited.originals
    table = reread.originals.rows(_kept(old.keys, own.keys, reread.originals.keys))
    rows, columns = set(table.keys), {criterion.key for criterion in criteria}
    cells = {
        (row, key): cell
        for place, cell in _edits(old, own, typed)
        for row, key in (place, place[::-1])
        if row in rows and key in columns
    }
    table = table.with_cells(cells).with_names(dict(set(_names(own)) - set(_names(old))))
    blanks = table.blanks if own.blanks == old.blanks else own.blanks
    table = replace(table, off=tuple(key for key in own.off if key in rows), blanks=blanks)
    notices = (*reread.notices, *(notice for notice in edited.notices if notice not in read.notices))
    return finished(with_criteria(replace(edited, originals=table, notices=notices), criteria))


def _kept(read: Iterable[str], edited: Iterable[str], reread: Iterable[str]) -> list[str]:
    """The new reading's keys less those that the user deleted, and then those that the user added."""
    old, own = set(read), dict.fromkeys(edited)
    following = (key for key in reread if key in own or key not in old)
    return list(dict.fromkeys([*following, *(key for key in own if key not in old)]))


def _criterion(read: Criterion | None, edited: Criterion | None, reread: Criterion | None) -> Criterion:
    if read and edited and reread:
        names = (field.name for field in fields(Criterion))
        return replace(
            reread, **{name: getattr(edited, name) for name in names if getattr(edited, name) != getattr(read, name)}
        )
    return next(filter(None, (edited, reread)))


def _names(table: Table) -> Iterator[tuple[str, str]]:
    return zip(table.keys, table.names, strict=True)


def _edits(read: Table, edited: Table, criteria: Iterable[str]) -> Iterator[tuple[tuple[str, str], Cell]]:
    before = read.rows(edited.keys)
    for key in criteria:
        if before.column(key) is not edited.column(key):
            rows = zip(edited.keys, before.cells(key), edited.cells(key), strict=True)
            yield from (((row, key), now) for row, was, now in rows if was != now)
