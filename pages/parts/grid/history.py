"""The toolbar's Undo and Redo. Their keys are in `channel.js`."""

import streamlit as st

from pages.parts import state
from pages.parts.grid.applying import forget_latest_refusals


def undo() -> None:
    """Take back the last step, with any text that it left in a cell as refused."""
    forget_latest_refusals()
    state.undo()


def undo_buttons() -> None:
    """Draw Undo and Redo."""
    session = state.session()
    undo_label = f"Undo {session.history[-1][0]}" if session.history else "Undo"
    for label, name, shortcut, steps, action in (
        (undo_label, "undo", "Ctrl+Z", session.history, undo),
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
