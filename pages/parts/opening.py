"""Where a matrix or candidates come from: a file, pasted text, an example or nothing."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import PurePath

import numpy as np
import streamlit as st

from core import (
    Analysis,
    Problem,
    ReadError,
    Settings,
    SteadyrankError,
    compare,
    example,
    load_analysis,
    read_candidates,
    read_matrix,
)
from core.analysis import with_candidates
from core.draft import Draft, new_ids
from core.merging import merged
from core.phrases import continued
from core.reading.reader import survey_of
from core.reading.source import is_json
from core.reading.upload import Upload
from pages.parts import state
from pages.parts.state import Work

_TABLES = ["csv", "tsv", "txt", "xlsx", "xls", "ods"]


def file_picker(label: str, slot: str, take: Callable[[Upload], None]) -> None:
    """An uploader that hands its file over and is empty again, so that the same file can be offered twice."""
    kept = state.session().kept
    key = f"{slot}-file-{kept.setdefault(('uploader', slot), new_ids(1)[0])}"

    def picked() -> None:
        if file := state.value_of(key):
            del kept["uploader", slot]
            # Candidates from a file of the same name give way to its new version.
            last = state.session().work.uploads.get(slot)
            take(Upload(file.name, file.getvalue(), added=last.added if last and last.name == file.name else ()))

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
        read = state.guarded(lambda: take(Upload("Pasted table", state.value_of(key).encode(errors="replace"))), slot)
        st.form_submit_button("Read the table", on_click=read, type="primary")


def open_example(key: str) -> None:
    state.begin(Work(example(key), key), "opening the example")


def open_blank() -> None:
    problem = Problem(("A", "B", "C"), ("Criterion 1", "Criterion 2", "Criterion 3"), np.zeros((3, 3)))
    shape = Analysis(problem, _own_settings(), title="New matrix")
    state.begin(Work(shape, draft=Draft.blank(shape), blank=True), "starting blank")


def open_matrix(upload: Upload) -> None:
    """Read a file, or read it again with corrections. If that fails, the analysis stays as it is."""
    if is_json(upload.data):
        state.begin(Work(load_analysis(upload.data)), "opening the analysis")
        return
    try:
        reading = read_matrix(upload.data, upload.options)
    except ReadError as error:
        _refused("matrix", upload, error)
        return
    work, problem = state.session().work, reading.problem
    read = replace(upload, survey=survey_of(reading), fault=None, remedy=None, problem=problem)
    typed = merged(upload.problem, work.analysis.problem, problem) if upload.problem and work.edited else problem
    title = work.analysis.title if upload.problem else PurePath(upload.name).stem
    analysis = Analysis(typed or problem, title=title, notices=reading.notices)
    settings = _own_settings()
    if upload.problem and (work.analysis.settings.weights != "given" or analysis.problem.weights):
        settings = work.analysis.settings
    try:
        analysis = state.cached(compare, replace(analysis, settings=settings)).analysis
    except SteadyrankError as error:
        state.tell(f"The settings are back at their defaults, because {continued(str(error))}", where="matrix")
    if upload.problem is None:
        state.begin(Work(analysis, uploads={"matrix": read}), "opening the matrix")
        return
    removed = set(work.analysis.removed) & set(analysis.problem.alternatives)
    if len(removed) < len(analysis.problem.alternatives):
        analysis = analysis.removing(*(name for name in work.analysis.removed if name in removed))
    state.begin(Work(analysis, uploads=work.uploads | {"matrix": read}, edited=work.edited), "the correction")
    if work.analysis.candidates:
        state.edit(state.draft().offered(work.analysis))
    if typed is None:
        state.tell("Your edits do not fit the new reading, and are left out. Undo brings them back.", where="matrix")


def add_candidates(upload: Upload) -> None:
    """Add a file's candidates, in place of those that an earlier reading of it gave."""
    work, prefix = state.session().work, f"{upload.name}: "
    analysis = replace(
        work.analysis,
        candidates=tuple(candidate for candidate in work.analysis.candidates if candidate.name not in upload.added),
        notices=tuple(notice for notice in work.analysis.notices if not (upload.added and notice.startswith(prefix))),
    )
    matrix = work.uploads.get("matrix")
    if matrix is None or matrix.fault:
        matrix = Upload("", b"")
    options = replace(upload.options, words={**matrix.options.words, **upload.options.words})
    try:
        reading = read_candidates(upload.data, analysis.problem, options, units=matrix.survey.units)
    except ReadError as error:
        _refused("candidates", upload, error)
        return
    count = len(analysis.candidates)
    analysis = with_candidates(analysis, reading.frame)
    notices = (*analysis.notices, *(prefix + notice for notice in reading.notices))
    state.update(replace(analysis, notices=notices), "adding the candidates")
    names = tuple(candidate.name for candidate in analysis.candidates[count:])
    read = replace(upload, survey=survey_of(reading), fault=None, remedy=None, added=names)
    state.amend(uploads=work.uploads | {"candidates": read})


def _refused(slot: str, upload: Upload, error: ReadError) -> None:
    failed = replace(upload, survey=survey_of(error), fault=str(error), remedy=error.option)
    state.amend(uploads=state.session().work.uploads | {slot: failed})


def _own_settings() -> Settings:
    """The settings that a new matrix inherits: the user's, but not an example's."""
    current = state.session()
    work = current.home[0] if current.home else current.work
    settings = work.analysis.settings
    if work.example and settings == example(work.example).settings:
        return Settings()
    return replace(settings, weights=None)
