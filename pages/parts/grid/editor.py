"""An editable table that loses no edit.

Streamlit reports edits as changes to the table that the editor was given, and forgets them if that table
changes. So an editor keeps its seed for as long as it is on the page and nothing else changes the table.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import streamlit as st

from core.decision import new_key
from pages.parts import show, state

Cells = Mapping[str, Any]


@dataclass
class _Seed:
    key: str
    frame: pd.DataFrame
    columns: Mapping[str, Any]
    #: The seed with the edits so far.
    latest: pd.DataFrame
    added: dict[str, Cells] = field(default_factory=dict)


class _Seeds(dict[str, _Seed]):
    """Each editor's seed, by the editor's name."""


def editor(
    name: str,
    frame: pd.DataFrame,
    columns: Mapping[str, Any],
    change: Callable[[pd.DataFrame], object],
    *,
    dynamic: bool = True,
) -> None:
    """Edit `frame`. `change` gets the edited table, in which each row keeps its index."""
    seeds = state.part(_Seeds)
    seed = seeds.get(name)
    if not seed or seed.latest is not frame or seed.columns != columns or state.value_of(seed.key) is None:
        seed = seeds[name] = _Seed(f"{name}-{new_key()}", frame, columns, frame)

    def edited() -> None:
        seed.latest = _with_edits(seed, state.value_of(seed.key))
        change(seed.latest)

    with st.container(key=name):
        st.data_editor(
            seed.frame.reset_index(drop=True),
            column_config=columns,
            num_rows="dynamic" if dynamic else "fixed",
            hide_index=True,
            height=show.height_for(seed.frame),
            placeholder="",
            key=seed.key,
            on_change=state.guarded(edited),
        )


def _with_edits(seed: _Seed, edits: Mapping[str, Any]) -> pd.DataFrame:
    frame = seed.frame
    seed.added = _identified(list(edits["added_rows"]), seed.added)
    table = frame.reindex([*frame.index, *seed.added])
    changed = {frame.index[int(place)]: cells for place, cells in edits["edited_rows"].items()} | seed.added
    for column in {column for cells in changed.values() for column in cells} & set(frame.columns):
        cells = table[column].astype(object)
        for row in (row for row in changed if column in changed[row]):
            cells.at[row] = changed[row][column]
        table[column] = cells.astype(float) if pd.api.types.is_float_dtype(frame[column]) else cells
    flags = frame.select_dtypes(bool).columns
    table[flags] = table[flags].map(lambda flag: flag is True).astype(bool)
    return table.drop(frame.index[list(edits["deleted_rows"])])


def _identified(rows: list[Cells], known: dict[str, Cells]) -> dict[str, Cells]:
    """An index for each added row. Deleting an added row leaves no trace but the shorter list."""
    ids = list(known)
    if len(rows) < len(known):
        for place, row in enumerate(rows):
            while len(ids) > len(rows) and known[ids[place]] != row:
                del ids[place]
    return dict(zip([*ids, *(new_key() for _ in rows)], rows, strict=False))
