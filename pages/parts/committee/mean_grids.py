"""The grids of a committee's matrix, whose cells are means of what people gave."""

from dataclasses import dataclass, replace

import streamlit as st

from core.decision import Decision, Table, mean_table, with_mean_table_edit
from core.model import counted, listed, quoted
from pages.parts import show, state
from pages.parts.grid import grids


@dataclass
class _View:
    """What a grid shows of a decision, and the cells in which the edit that led to it was not taken."""

    decision: Decision
    table: Table
    refused: tuple[tuple[str, str], ...] = ()
    #: Whether the grid still holds what was refused.
    stale: bool = False


class _Views(dict[str, _View]):
    """By the part of the decision: `originals` or `candidates`."""


def alternatives() -> None:
    people = counted(len(state.decision().people), "person", "people")
    show.heading(
        "Alternatives",
        f"The weighted means of the scores of {people}. Where their scores differ, edit them on Committee.",
    )
    _grid("originals", "Alternative")


def candidates() -> None:
    """The candidates' grid, with or without a committee."""
    if state.decision().people:
        _grid("candidates", "Candidate")
        return
    grids.rows_grid(
        "candidates",
        "Candidate",
        lambda: state.decision().candidates,
        lambda table: state.edit(replace(state.decision(), candidates=table)),
        switches=True,
    )


def _grid(part: str, kind: str) -> None:
    view = _view(part)
    if view.stale:
        # A table that the grid has not seen makes it show the means again.
        view.table, view.stale = replace(view.table), False
    grids.rows_grid(
        part, kind, lambda: _view(part).table, lambda table: _take(part, table), switches=part == "candidates"
    )
    with st.container():
        if view.refused:
            cells = listed((f"{quoted(name)} on {quoted(criterion)}" for name, criterion in view.refused), 3)
            show.note(f"People gave different scores to {cells}, so the mean stays.", kind="warning")
            st.page_link("committee.py", label="Change their scores", icon=":material/groups:")


def _view(part: str) -> _View:
    views, decision = state.part(_Views), state.decision()
    if part not in views or views[part].decision is not decision:
        views[part] = _View(decision, mean_table(decision, part))
    return views[part]


def _take(part: str, table: Table) -> None:
    edit = with_mean_table_edit(state.decision(), part, table)
    if edit.changed:
        state.edit(edit.decision)
    view = _view(part)
    view.refused, view.stale = edit.refused, bool(edit.refused)
