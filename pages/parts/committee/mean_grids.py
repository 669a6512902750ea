"""The grids of a committee's matrix, whose cells are means of what people gave."""

from dataclasses import dataclass, replace

import streamlit as st

from core.decision import Decision, Table, mean_table, with_mean_table_edit
from core.model import counted, listed, quoted
from pages.parts import show, state
from pages.parts.grid import grids


@dataclass
class _MeanView:
    """The means that a grid shows for a decision."""

    decision: Decision
    table: Table
    #: The alternative and criterion of each cell whose last edit was refused, because people's scores differ there.
    refused: tuple[tuple[str, str], ...] = ()
    #: Whether the grid still holds what was refused.
    stale: bool = False


class _MeanViews(dict[str, _MeanView]):
    """The view of each grid, by the part of the decision that it shows: `originals` or `candidates`."""


def alternatives() -> None:
    """Draw the grid of the originals' means, under its heading."""
    people = counted(len(state.decision().people), "person", "people")
    show.heading(
        "Alternatives",
        f"The weighted means of the scores of {people}. Where their scores differ, edit them on Committee.",
    )
    mean_grid("originals", "Alternative")


def mean_grid(part: str, row_heading: str) -> None:
    """Draw the grid of means for `originals` or `candidates`, and say which edits of it were refused."""
    view = _view(part)
    if view.stale:
        # A table that the grid has not seen makes it show the means again.
        view.table, view.stale = replace(view.table), False
    grids.rows_grid(
        part,
        row_heading,
        lambda: _view(part).table,
        lambda table: _accept_edit(part, table),
        switches=part == "candidates",
    )
    with st.container():
        if view.refused:
            cells = listed((f"{quoted(name)} on {quoted(criterion)}" for name, criterion in view.refused), 3)
            show.note(f"People gave different scores to {cells}, so the mean stays.", kind="warning")
            st.page_link("committee.py", label="Change their scores", icon=":material/groups:")


def _view(part: str) -> _MeanView:
    """Return the means of one part, which are worked out again when the decision has changed."""
    views, decision = state.part(_MeanViews), state.decision()
    if part not in views or views[part].decision is not decision:
        views[part] = _MeanView(decision, mean_table(decision, part))
    return views[part]


def _accept_edit(part: str, table: Table) -> None:
    """Pass an edit of the means on to the people's tables, and note the cells where that is not possible."""
    edit = with_mean_table_edit(state.decision(), part, table)
    if edit.changed:
        state.edit(edit.decision)
    view = _view(part)
    view.refused, view.stale = edit.refused, bool(edit.refused)
