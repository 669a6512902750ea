"""Reading an uploaded or pasted table into the work, and reading it again with corrections."""

from dataclasses import replace
from pathlib import PurePath
from zlib import crc32

from core import ReadError, read_candidates
from core.decision import Decision, carry_to_other_sheet, is_same_table, keep_edits, with_candidates_from_file
from core.model import counted
from core.reading import Upload, arrivals_of, is_json, read_decision, saved_decision, survey_of
from pages.parts import state
from pages.parts.reading import opening

#: How many readings back an edit is remembered while its cell is left out.
_MAX_EARLIER = 20


def open_matrix(upload: Upload) -> None:
    """Read a file, or read it again with corrections. If that fails, the analysis stays as it is."""
    if is_json(upload.data):
        opening.open_saved(saved_decision(upload.data))
        return
    try:
        read, survey = read_decision(upload.data, upload.options, upload.name)
    except ReadError as error:
        _refused("matrix", upload, error)
        return
    work = state.session().work
    last, upload = work.last_read("matrix"), Upload(upload.name, upload.data, upload.options, survey, read=read)
    if last and last.read and last.data is upload.data:
        upload = replace(upload, earlier=(*last.earlier[-_MAX_EARLIER:], (last.survey.sheet, last.read, work.decision)))
        state.edit(_with_edits(upload, read), "the correction")
        state.amend(uploads=work.uploads | {"matrix": upload})
    else:
        opening.open_own(replace(read, title=PurePath(upload.name).stem), upload)


def _with_edits(upload: Upload, read: Decision) -> Decision:
    """Return a new reading with what the user has done to its table before, and with their candidates and settings."""
    sheet, (last_sheet, last_read, current) = upload.survey.sheet, upload.earlier[-1]
    steps = [(was, edited) for name, was, edited in upload.earlier if name == sheet and is_same_table(was, read)]
    decision = keep_edits(*steps[-1], read, steps[:-1]) if steps else read
    if sheet == last_sheet and is_same_table(last_read, read):
        return decision
    return carry_to_other_sheet(last_read, current, read, decision)


def add_candidates(upload: Upload) -> None:
    """Add a file's candidates, in place of any that came from a file of the same name."""
    work = state.session().work
    source = f"{opening.PASTED} {crc32(upload.data)}" if upload.name == opening.PASTED else upload.name
    try:
        reading = read_candidates(upload.data, state.analysis().problem, upload.options)
    except ReadError as error:
        _refused("candidates", upload, error)
        return
    arrivals = arrivals_of(reading)
    state.choose(with_candidates_from_file(work.decision, arrivals, upload.name, source), "adding the candidates")
    upload = Upload(upload.name, upload.data, upload.options, survey_of(reading), read=arrivals)
    state.amend(uploads=work.uploads | {"candidates": upload})
    if replaced := len(work.decision.candidates) + len(arrivals.candidates) - len(state.decision().candidates):
        state.tell(
            f"These replace the {counted(replaced, 'candidate')} that came from it before, with any edits. "
            "Undo brings those back.",
            where="candidates",
        )


def _refused(slot: str, upload: Upload, error: ReadError) -> None:
    """Keep a file that could not be read, with the cause, so that its reading can be corrected."""
    work = state.session().work
    failed = replace(
        upload, survey=survey_of(error), fault=str(error), remedy=error.option, before=work.last_read(slot)
    )
    state.amend(uploads=work.uploads | {slot: failed})
