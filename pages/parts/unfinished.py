"""Messages about what is typed into the tables but is not in the results, and the choice of what to do about blanks."""

from collections.abc import Callable
from dataclasses import replace

import pandas as pd
import streamlit as st

from core.decision import BlankPolicy, MissingValueError, TooEarlyError, unfinished_parts
from core.reading import MISSING
from pages.parts import show, state
from pages.parts.grid.applying import refused_criteria

_MAX_LINES = 5


def needs_mending() -> bool:
    """Return whether the decision holds something wrong, as opposed to merely being incomplete."""
    fault = state.session().work.fault
    return fault is not None and not isinstance(fault, TooEarlyError)


def are_results_outdated() -> bool:
    """Return whether the results rest on a figure that has been typed over. No file may then be made of them."""
    return bool(state.session().work.fault or refused_criteria())


def download_results(label: str, name: str, build: Callable[[], pd.DataFrame]) -> None:
    """Draw a button that downloads a table of results as CSV, once they are up to date."""
    show.download_table(label, name, build, state.session().decimal_comma, disabled=are_results_outdated())


def show_unfinished(*, below_matrix: bool = False) -> None:
    """Say why the decision cannot be ranked, or which of its rows and criteria do not count yet.

    The matrix's grid says itself what it has refused, so that is not repeated `below_matrix`.
    """
    work = state.session().work
    if are_results_outdated():
        st.html("<style>.sr-save { visibility: hidden; }</style>")
    if not below_matrix and (reasons := refused_criteria()[:_MAX_LINES]):
        show.note(*reasons, "Until that is mended on Matrix, what stood there before counts.", kind="error")
    waiting = list(dict.fromkeys(unfinished_parts(work.decision)))
    if len(waiting) > _MAX_LINES:
        listed = waiting[: _MAX_LINES - 1]
        waiting = [*listed, f"{len(waiting) - len(listed):,} more such things are waiting."]
    if isinstance(work.fault, TooEarlyError):
        show.note(str(work.fault), *waiting)
    elif work.fault:
        stale = "Until that is mended, the results are those from before the edit." if work.analysis else ""
        show.note(str(work.fault), stale, kind="error")
    elif waiting:
        show.note(*waiting, kind="warning")


def blank_policy_picker() -> None:
    """Ask what to do about blanks that were typed. Those of a file are settled where its reading is shown."""
    work = state.session().work
    table, upload = work.decision.originals, work.uploads.get("matrix")
    is_relevant = isinstance(work.fault, MissingValueError) or table.blanks
    settled_with_file = upload and upload.options.missing
    if not is_relevant or settled_with_file:
        return

    def change(policy: BlankPolicy | None) -> None:
        state.edit(replace(state.decision(), originals=replace(state.decision().originals, blanks=policy)))

    st.selectbox(
        "Where a cell is blank or unreadable",
        list(MISSING),
        index=None,
        placeholder="Wait until I have mended it",
        format_func=MISSING.__getitem__,
        width=420,
        **state.bound("typed-blanks", table.blanks, change),
    )
