"""The functions that draw a grid: `rows_grid` for alternatives by criteria, `small_grid` for other tables.

Their callbacks get the decision that an edit is meant for, and return the next one. An edit may arrive after the page
has moved on, so they must not look up what is on show by then. If one grid shows several tables in turn, `subject`
tells them apart.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace

import streamlit as st

from core.decision import Decision, Table
from core.reading import GridEdit, table_with_edit
from pages.parts import show, state
from pages.parts.browser import component
from pages.parts.grid import applying, channel
from pages.parts.grid.content import Column, Content
from pages.parts.grid.sending import grid_data
from pages.parts.grid.table_content import table_content

_MAX_EDITED_CELLS = 200_000
_MAX_REASONS = 3


def is_too_large(decision: Decision) -> bool:
    """Return whether the matrix has more cells than a grid can edit."""
    return len(decision.originals) * len(decision.criteria) > _MAX_EDITED_CELLS


def rows_grid(
    name: str,
    row_heading: str,
    current: Callable[[Decision], Table],
    change: Callable[[Decision, Table], Decision],
    *,
    subject: str = "",
    switches: bool = False,
    dynamic: bool = True,
    read_only: Collection[str] = (),
    read_paste: applying.ReadPaste | None = None,
) -> None:
    """Draw a grid of alternatives by criteria for the table that `current` returns. `change` gets the edited table.

    If `dynamic`, rows can be added, renamed and deleted. `switches` adds a column that turns rows on and off.
    `read_only` holds the keys of the criteria whose cells are only shown.
    """
    decision = state.decision()
    content = table_content(name, row_heading, current(decision), decision.criteria, switches=switches, dynamic=dynamic)
    columns = [replace(column, read_only=True) if column.key in read_only else column for column in content.columns]

    def accept(decision: Decision, edit: GridEdit) -> Decision:
        return change(decision, table_with_edit(current(decision), decision.criteria, edit, can_grow=dynamic))

    grid(name, replace(content, columns=columns), accept, subject=subject, read_paste=read_paste)


def small_grid(
    name: str,
    label: str,
    columns: Sequence[Column],
    rows: Mapping[str, Sequence[str]],
    accept: Callable[[Decision, str, str, str], Decision | None],
    *,
    subject: str = "",
) -> None:
    """Draw a grid of fixed rows, whose texts are given by their keys. The first column names them.

    `accept` is called for each edited cell, with the decision, the keys of the row and the column, and the text.
    """

    def accept_each(decision: Decision, edit: GridEdit) -> Decision:
        for (row, column), text in edit.cells.items():
            decision = accept(decision, row, column, text) or decision
        return decision

    texts = {column.key: [row[index] for row in rows.values()] for index, column in enumerate(columns)}
    content = Content(label, [replace(columns[0], pinned=True), *columns[1:]], list(rows), texts)
    grid(name, content, accept_each, subject=subject)


def grid(
    name: str,
    content: Content,
    accept: applying.Accept,
    *,
    subject: str = "",
    read_paste: applying.ReadPaste | None = None,
) -> None:
    """Draw a grid, and below it any message for `message_place(name)` and the reasons for its refused cells."""
    grid_id = f"{name}:{subject}"
    applying.register(grid_id, applying.Handlers(message_place(name), accept, read_paste))
    channel.rerun_if_edits_wait(grid_id)
    refusals = applying.refusals_in(grid_id, content)
    data = grid_data(name, content) | {
        "id": grid_id,
        "analysis": state.session().work.key,
        "receipt": channel.receipt(),
        "readsPastes": read_paste is not None,
        "refused": [(*cell, refusal.text, refusal.reason) for cell, refusal in refusals.items()],
    }
    component("grid/grid", '<div class="sr-grid-place"></div>')(key=f"grid-{name}", data=data)
    state.show_message(message_place(name))
    with st.container():
        if reasons := [refusal.reason for refusal in refusals.values()][:_MAX_REASONS]:
            show.note(*reasons, "Until that is mended, what stood there before counts.", kind="error")


def message_place(name: str) -> str:
    """Return the `where` of messages that are shown below the grid with this name."""
    return f"grid-{name}"
