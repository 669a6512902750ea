"""Where a matrix or candidates come from: a file, pasted text, an example or nothing."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import PurePath
from zlib import crc32

import streamlit as st

from core import ReadError, Settings, example, read_candidates
from core.decision import Decision, blank_decision, merged, opened, with_arrivals
from core.model import continued, counted
from core.reading import Upload, arrivals_of, content_of, is_json, read_decision, survey_of
from pages.parts import state
from pages.parts.state import Work

_TABLES = ["csv", "tsv", "txt", "xlsx", "xls", "ods"]
_PASTED = "Pasted table"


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
        read = state.guarded(lambda: take(Upload(_PASTED, state.value_of(key).encode(errors="replace"))), slot)
        st.form_submit_button("Read the table", on_click=read, type="primary")


def open_example(key: str) -> None:
    state.begin(Work.of(example(key), key), "opening the example")


def open_blank() -> None:
    _begin(blank_decision(_own_settings()), "starting blank")


def _begin(decision: Decision, step: str, **uploads: Upload) -> None:
    state.begin(Work(decision, uploads=uploads).stating(decision), step)


def open_matrix(upload: Upload) -> None:
    """Read a file, or read it again with corrections. If that fails, the analysis stays as it is."""
    if is_json(upload.data):
        _begin(opened(content_of(upload.data)), "opening the analysis")
        return
    try:
        read, survey = read_decision(upload.data, upload.options)
    except ReadError as error:
        _refused("matrix", upload, error)
        return
    work = state.session().work
    last, upload = work.last_read("matrix"), Upload(upload.name, upload.data, upload.options, survey, read=read)
    if last and last.read and last.data is upload.data and last.survey.sheet == survey.sheet:
        state.edit(merged(last.read, work.decision, read), "the correction")
        state.amend(uploads=work.uploads | {"matrix": upload})
        return
    decision = replace(read, title=PurePath(upload.name).stem, settings=_own_settings())
    if fault := Work(decision).stating(decision).fault:
        state.tell(f"The settings are back at their defaults, because {continued(str(fault))}", where="matrix")
        decision = replace(decision, settings=Settings())
    _begin(decision, "opening the matrix", matrix=upload)


def add_candidates(upload: Upload) -> None:
    """Add a file's candidates, in place of any that came from a file of the same name."""
    work = state.session().work
    source = f"{_PASTED} {crc32(upload.data)}" if upload.name == _PASTED else upload.name
    try:
        reading = read_candidates(upload.data, state.analysis().problem, upload.options)
    except ReadError as error:
        _refused("candidates", upload, error)
        return
    arrivals = arrivals_of(reading)
    state.choose(with_arrivals(work.decision, arrivals, upload.name, source), "adding the candidates")
    upload = Upload(upload.name, upload.data, upload.options, survey_of(reading), read=arrivals)
    state.amend(uploads=work.uploads | {"candidates": upload})
    if replaced := len(work.decision.candidates) + len(arrivals.candidates) - len(state.decision().candidates):
        state.tell(
            f"These replace the {counted(replaced, 'candidate')} that came from it before, with any edits. "
            "Undo brings those back.",
            where="candidates",
        )


def _refused(slot: str, upload: Upload, error: ReadError) -> None:
    work = state.session().work
    failed = replace(
        upload, survey=survey_of(error), fault=str(error), remedy=error.option, before=work.last_read(slot)
    )
    state.amend(uploads=work.uploads | {slot: failed})


def _own_settings() -> Settings:
    """The settings that a new matrix inherits: the user's, but not an example's."""
    current = state.session()
    work = current.home[0] if current.home else current.work
    settings = work.decision.settings
    if work.example and settings == example(work.example).settings:
        return Settings()
    return replace(settings, weights=None)
