"""Undo and Redo, by button and by key, and the pastes that are more than a grid can take."""

from dataclasses import replace

import streamlit as st

from core.decision import Decision, committee_weights, mean_table, with_mean_table_edit
from core.model import counted
from core.reading import is_block, with_block, with_criteria_block
from pages.parts import state
from pages.parts.browser import component
from pages.parts.reading import files, opening

_KEY = "editing"


def controls() -> None:
    current = state.session()
    names = [criterion.name for criterion in state.decision().criteria]
    grids = {"originals": ["Alternative", *names], "candidates": ["On", "Candidate", *names]}
    # A committee's mean weights cannot be pasted over, which the grid sees to.
    if not committee_weights(state.decision()):
        grids["criteria"] = ["Criterion", "Direction", "Weight", "Lower bound", "Upper bound"]
    component("grid/editing")(
        key=_KEY, data={"grids": grids}, width="content", on_paste_change=state.guarded(_take_paste)
    )
    component("grid/typing")(key="typing", width="content")
    undo = f"Undo {current.history[-1][0]}" if current.history else "Undo"
    for label, name, keys, steps, action in (
        (undo, "undo", "Ctrl+Z", current.history, state.undo),
        ("Redo", "redo", "Ctrl+Y", current.future, state.redo),
    ):
        st.button(
            label,
            icon=f":material/{name}:",
            help=f"{label} ({keys})",
            type="tertiary",
            key=f"icon-{name}",
            disabled=not steps,
            on_click=action,
        )


def _take_paste() -> None:
    paste = (state.value_of(_KEY) or {}).get("paste")
    if not paste:
        return
    text, row, column, headed = paste["text"], paste["row"], paste["column"], paste["headed"]
    decision = state.decision()
    shown = replace(decision, originals=mean_table(decision, "originals")) if decision.people else decision
    if paste["grid"] == "candidates":
        files.add_candidates(opening.pasted(text))
    elif paste["grid"] == "criteria":
        state.edit(with_criteria_block(decision, text, row, column, headed=headed), "the paste")
    elif is_block(shown, text, row, column, headed=headed):
        _take_block(with_block(shown, text, row, column, headed=headed))
    else:
        files.open_matrix(opening.pasted(text))


def _take_block(changed: Decision) -> None:
    decision, remarks = state.decision(), []
    if added := len(changed.criteria) - len(decision.criteria):
        remarks.append(f"The paste has added {counted(added, 'criterion', 'criteria')}.")
    if decision.people:
        edit = with_mean_table_edit(replace(decision, criteria=changed.criteria), "originals", changed.originals)
        changed = edit.decision
        if edit.refused:
            remarks.append(f"In {counted(len(edit.refused), 'cell')} people's scores differ, so the mean stays.")
    state.edit(changed, "the paste")
    if remarks:
        state.tell(" ".join(remarks), where="matrix")
