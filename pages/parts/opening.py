"""Where a matrix or candidates come from: a file, pasted text, an example or nothing."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from core import Settings, example
from core.decision import Decision, blank_decision
from core.model import continued
from core.reading import Upload
from pages.parts import state
from pages.parts.state import Work

_TABLES = ["csv", "tsv", "txt", "xlsx", "xls", "ods"]
PASTED = "Pasted table"


class _FilesTaken(Counter[str]):
    """How many files each uploader has handed over."""


def file_picker(label: str, slot: str, take: Callable[[Upload], None]) -> None:
    """An uploader that hands its file over and is empty again, so that the same file can be offered twice."""
    taken = state.part(_FilesTaken)
    key = f"{slot}-file-{taken[slot]}"

    def picked() -> None:
        if file := state.value_of(key):
            taken[slot] += 1
            take(Upload(file.name, file.getvalue()))

    with st.container(key=f"{slot}-file"):
        st.file_uploader(
            label,
            [*_TABLES, "json"] if slot == "matrix" else _TABLES,
            key=key,
            on_change=state.guarded(picked, slot),
            label_visibility="collapsed",
        )


def paste_box(slot: str, take: Callable[[Upload], None]) -> None:
    with st.popover("Paste", icon=":material/content_paste:"), st.form(f"{slot}-paste", border=False, width=460):
        key = f"{slot}-pasted"
        st.text_area(
            "Cells copied from a spreadsheet, with their headings", key=key, height=180, persist_state="session"
        )
        read = state.guarded(lambda: take(Upload(PASTED, state.value_of(key).encode(errors="replace"))), slot)
        st.form_submit_button("Read the table", on_click=read, type="primary")


def open_example(key: str) -> None:
    state.begin(Work.of(example(key), key), "opening the example")


def open_blank() -> None:
    _begin(blank_decision(_own_settings()), "starting blank")


def open_saved(decision: Decision) -> None:
    _begin(decision, "opening the analysis")


def open_own(read: Decision, upload: Upload) -> None:
    """Begin on a matrix that was just read."""
    decision = replace(read, settings=_own_settings())
    if fault := Work(decision).stating(decision).fault:
        state.tell(f"The settings are back at their defaults, because {continued(str(fault))}", where="matrix")
        decision = replace(decision, settings=Settings())
    _begin(decision, "opening the matrix", matrix=upload)


def _begin(decision: Decision, step: str, **uploads: Upload) -> None:
    state.begin(Work(decision, uploads=uploads).stating(decision), step)


def _own_settings() -> Settings:
    """The settings that a new matrix inherits: the user's, but not an example's."""
    current = state.session()
    work = current.home[0] if current.home else current.work
    settings = work.decision.settings
    if work.example and settings == example(work.example).settings:
        return Settings()
    return replace(settings, weights=None)
