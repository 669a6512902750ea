"""An editable table that loses no edit.

Streamlit reports edits as changes to the table that the editor was first given, and forgets them if that table
changes. So an editor keeps its initial table for as long as it is on the page and nothing else changes the data.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import streamlit as st

from core.decision import new_key
from pages.parts import show, state

#: Some cells of one row, by their columns.
Cells = Mapping[str, Any]


@dataclass
class _EditorState:
    """One instance of Streamlit's data editor. Another `key` makes Streamlit start a new one."""

    key: str
    #: The table that the editor was first given.
    initial: pd.DataFrame
    columns: Mapping[str, Any]
    #: The initial table with the edits so far.
    latest: pd.DataFrame
    #: The cells of each row that the user added, by the index that it was given.
    added: dict[str, Cells] = field(default_factory=dict)


class _EditorStates(dict[str, _EditorState]):
    """Each editor's state, by the editor's name."""


def editor(
    name: str,
    frame: pd.DataFrame,
    columns: Mapping[str, Any],
    change: Callable[[pd.DataFrame], object],
    *,
    dynamic: bool = True,
) -> None:
    """Draw an editor for `frame`. After an edit, `change` gets the edited table, in which each row keeps its index.

    To keep the same editor, pass that very table as the next `frame`. If `dynamic`, rows can be added and deleted.
    """
    editors = state.part(_EditorStates)
    current = editors.get(name)
    if current is None or not _can_continue(current, frame, columns):
        current = editors[name] = _EditorState(f"{name}-{new_key()}", frame, columns, frame)

    def edited() -> None:
        current.latest = _with_edits(current, state.value_of(current.key))
        change(current.latest)

    with st.container(key=name):
        st.data_editor(
            current.initial.reset_index(drop=True),
            column_config=columns,
            num_rows="dynamic" if dynamic else "fixed",
            hide_index=True,
            height=show.table_height(current.initial),
            placeholder="",
            key=current.key,
            on_change=state.guarded(edited),
        )


def _can_continue(current: _EditorState, frame: pd.DataFrame, columns: Mapping[str, Any]) -> bool:
    """Return whether an editor is still on the page, and already shows this table with these columns."""
    return current.latest is frame and current.columns == columns and state.value_of(current.key) is not None


def _with_edits(current: _EditorState, edits: Mapping[str, Any]) -> pd.DataFrame:
    """Return the initial table with the added, edited and deleted rows that Streamlit reports."""
    frame = current.initial
    current.added = _identify_added_rows(list(edits["added_rows"]), current.added)
    table = frame.reindex([*frame.index, *current.added])
    changed = {frame.index[int(place)]: cells for place, cells in edits["edited_rows"].items()} | current.added
    for column in {column for cells in changed.values() for column in cells} & set(frame.columns):
        cells = table[column].astype(object)
        for row in (row for row in changed if column in changed[row]):
            cells.at[row] = changed[row][column]
        table[column] = cells.astype(float) if pd.api.types.is_float_dtype(frame[column]) else cells
    flags = frame.select_dtypes(bool).columns
    table[flags] = table[flags].map(lambda flag: flag is True).astype(bool)
    return table.drop(frame.index[list(edits["deleted_rows"])])


def _identify_added_rows(rows: list[Cells], known: dict[str, Cells]) -> dict[str, Cells]:
    """Return the added rows by an index that each keeps from one edit to the next. `known` is the last result.

    Streamlit does not report the deletion of an added row: the list just gets shorter. So the deleted rows are found by
    comparing the two lists.
    """
    ids = list(known)
    if len(rows) < len(known):
        for place, row in enumerate(rows):
            while len(ids) > len(rows) and known[ids[place]] != row:
                del ids[place]
    return dict(zip([*ids, *(new_key() for _ in rows)], rows, strict=False))
