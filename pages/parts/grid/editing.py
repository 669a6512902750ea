"""The toolbar's Undo and Redo buttons, and the scripts that give the grids their keys and catch large pastes."""

from collections.abc import Callable
from typing import NamedTuple

import streamlit as st

from core.decision import committee_weights
from pages.parts import state
from pages.parts.browser import component

_KEY = "editing"


class Paste(NamedTuple):
    """Text that was pasted into a grid, as `editing.js` reports it."""

    #: `originals`, `candidates` or `criteria`.
    grid: str
    text: str
    #: The cell that was selected, counted from 0.
    row: int
    column: int
    #: Whether the text begins with the grid's headings.
    headed: bool


def grid_scripts(on_paste: Callable[[Paste], None]) -> None:
    """Load `editing.js` and `typing.js`. `on_paste` gets each paste that a grid cannot take by itself."""

    def pasted() -> None:
        if paste := (state.value_of(_KEY) or {}).get("paste"):
            on_paste(Paste(paste["grid"], paste["text"], paste["row"], paste["column"], paste["headed"]))

    names = [criterion.name for criterion in state.decision().criteria]
    headings = {"originals": ["Alternative", *names], "candidates": ["On", "Candidate", *names]}
    # A committee's mean weights are read-only. The grid enforces that, so it must handle those pastes itself.
    if not committee_weights(state.decision()):
        headings["criteria"] = ["Criterion", "Direction", "Weight", "Lower bound", "Upper bound"]
    component("grid/editing")(
        key=_KEY, data={"grids": headings}, width="content", on_paste_change=state.guarded(pasted)
    )
    component("grid/typing")(key="typing", width="content")


def undo_buttons() -> None:
    """Draw Undo and Redo. `editing.js` presses them for Ctrl+Z and Ctrl+Y."""
    session = state.session()
    undo_label = f"Undo {session.history[-1][0]}" if session.history else "Undo"
    for label, name, shortcut, steps, action in (
        (undo_label, "undo", "Ctrl+Z", session.history, state.undo),
        ("Redo", "redo", "Ctrl+Y", session.future, state.redo),
    ):
        st.button(
            label,
            icon=f":material/{name}:",
            help=f"{label} ({shortcut})",
            type="tertiary",
            key=f"icon-{name}",
            disabled=not steps,
            on_click=action,
        )
