"""Where a matrix or candidates come from: a file, pasted text, an example or nothing."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import PurePath

import numpy as np
import streamlit as st

from core import (
    Analysis,
    CandidateReading,
    Problem,
    ReadError,
    Reading,
    Settings,
    SteadyrankError,
    compare,
    example,
    load_analysis,
    read_candidates,
    read_matrix,
)
from core.decision import Draft, merged
from core.model import continued, counted, with_candidates
from core.reading import Upload, is_json, survey_of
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
    work = state.session().work
    last = work.last_read("matrix")
    again = last if last and last.data is upload.data else None
    analysis = Analysis(reading.problem, title=PurePath(upload.name).stem, notices=reading.notices)
    read = _accepted(upload, reading, reading.problem.alternatives)
    if again and again.draft and upload.is_shaped_like(again):
        _correct(again, again.draft, read, analysis)
        return
    try:
        analysis = state.cached(compare, replace(analysis, settings=_own_settings())).analysis
    except SteadyrankError as error:
        state.tell(f"The settings are back at their defaults, because {continued(str(error))}", where="matrix")
    draft = Draft.of(analysis)
    uploads = {"matrix": replace(read, draft=draft)}
    state.begin(Work(analysis, uploads=uploads, draft=draft), "the correction" if again else "opening the matrix")
    if again and (work.edited or work.analysis.candidates or work.analysis.removed):
        state.tell("The file is read afresh, without your later changes. Undo brings them back.", where="matrix")


def _correct(old: Upload, earlier: Draft, upload: Upload, analysis: Analysis) -> None:
    """Take a new reading of the same rows and columns, and keep everything that was typed or added since."""
    work, typed, reread = state.session().work, state.draft(), Draft.of(analysis, like=earlier)
    if not upload.survey.has_directions:
        # The reader was told the directions in use, so its own are the latest.
        earlier = replace(earlier, criteria=earlier.criteria.assign(direction=typed.criteria["direction"]))
    stale = {guess.text for guess in old.survey.guesses}
    notices = (*analysis.notices, *(notice for notice in work.analysis.notices if notice not in stale))
    state.edit(merged(earlier, typed, reread), "the correction")
    uploads = work.uploads | {"matrix": replace(upload, draft=reread)}
    state.amend(analysis=replace(state.analysis(), notices=notices), uploads=uploads)


def add_candidates(upload: Upload) -> None:
    """Add a file's candidates, in place of any that came from a file of the same name."""
    typed, work, prefix = state.draft(), state.session().work, f"{upload.name}: "
    source = (upload.name, upload.data) if upload.name == _PASTED else upload.name
    earlier = {name for row, name in typed.taken_candidates.items() if work.sources.get(row) == source}
    analysis = replace(
        work.analysis,
        candidates=tuple(candidate for candidate in work.analysis.candidates if candidate.name not in earlier),
        notices=tuple(notice for notice in work.analysis.notices if not (earlier and notice.startswith(prefix))),
    )
    matrix = work.last_read("matrix") or Upload("", b"")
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
    rows = list(state.draft().taken_candidates)[count:]
    uploads = work.uploads | {"candidates": _accepted(upload, reading, names)}
    state.amend(uploads=uploads, sources=work.sources | dict.fromkeys(rows, source))
    if earlier:
        state.tell(
            f"These replace the {counted(len(earlier), 'candidate')} that came from it before, with any edits. "
            "Undo brings those back.",
            where="candidates",
        )


def _accepted(upload: Upload, reading: Reading | CandidateReading, names: tuple[str, ...]) -> Upload:
    return Upload(upload.name, upload.data, upload.options, survey_of(reading), names=names)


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
    settings = work.analysis.settings
    if work.example and settings == example(work.example).settings:
        return Settings()
    return replace(settings, weights=None)
