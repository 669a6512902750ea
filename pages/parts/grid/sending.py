"""A grid's `Content` as the data that `table.js` reads.

A large table is sent whole once, as the *base*. After that, each run sends only the *patch* from the base to the
present, so a run that never reaches the browser does no harm.
"""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

from core.decision import new_key
from core.reading import NAME_ROW
from pages.parts import state
from pages.parts.grid.content import Column, Content, HeadCell, HeadRow

#: A table of up to this many cells is always sent whole, and so is one whose patch would be larger.
_MAX_PATCH = 2_000


class _Base(NamedTuple):
    id: str
    rows: Sequence[str]
    texts: Mapping[str, Sequence[str]]


class _Bases(dict[str, _Base]):
    """The base that each grid was last sent, by the grid's name."""


def grid_data(name: str, content: Content) -> dict[str, Any]:
    """Return the data for the grid with this name."""
    bases = state.part(_Bases)
    is_large = len(content.rows) * len(content.columns) > _MAX_PATCH
    patch = _patch(bases[name], content) if is_large and name in bases else None
    if patch is None:
        bases[name] = _Base(new_key(), content.rows, content.texts)
    return {
        "name": name,
        "label": content.label,
        "columns": [_column_data(column) for column in content.columns],
        "heads": [head._asdict() for head in (HeadRow(NAME_ROW), *content.heads)],
        "optionalLabel": content.optional_label,
        "rowNoun": content.row_noun,
        "newColumn": _column_data(content.new_column) if content.new_column else None,
        "deletesColumns": content.deletes_columns,
        "base": bases[name]._asdict() if patch is None else {"id": bases[name].id},
        "patch": patch or {},
    }


def forget_base(name: str) -> None:
    """Have a grid sent whole the next time, because the browser lacks its base."""
    state.part(_Bases).pop(name, None)


def _column_data(column: Column) -> dict[str, Any]:
    head = {NAME_ROW: HeadCell(column.title, help=column.help), **column.head}
    return {
        "key": column.key,
        "numeric": column.numeric,
        "readOnly": column.read_only,
        "pinned": column.pinned,
        "choices": column.choices,
        "marks": column.marks,
        "head": {row: {name: value for name, value in cell._asdict().items() if value} for row, cell in head.items()},
    }


def _patch(base: _Base, content: Content) -> dict[str, Any] | None:
    """Return the edit that turns the base into the content, or None if it is better to send a new base."""
    rows, has_same_rows = content.rows, base.rows == content.rows
    inserted, deleted, old_indices = [], [], list(range(len(rows)))
    if not has_same_rows:
        index_of, kept = {key: index for index, key in enumerate(base.rows)}, set(rows)
        inserted = [(key, index) for index, key in enumerate(rows) if key not in index_of]
        deleted = [key for key in base.rows if key not in kept]
        if [key for key in rows if key in index_of] != [key for key in base.rows if key in kept]:
            return None
        # A new row gets the index −1, which finds the empty text that is appended below.
        old_indices = [index_of.get(key, -1) for key in rows]

    cells: list[tuple[str, str, str]] = []
    for key, texts in content.texts.items():
        if has_same_rows and texts is base.texts.get(key):
            continue
        old = [*base.texts.get(key, [""] * len(base.rows)), ""]
        changed = ((row, key, new) for row, new, i in zip(rows, texts, old_indices, strict=True) if new != old[i])
        cells += islice(changed, _MAX_PATCH + 1)
        if len(cells) + len(inserted) + len(deleted) > _MAX_PATCH:
            return None
    return {"cells": cells, "insertRows": inserted, "deleteRows": deleted}
