"""Collecting people's scores: the score form to hand out, and the uploader for what comes back."""

from dataclasses import dataclass, replace

import streamlit as st

from core import SteadyrankError
from core.decision import Criterion, Decision, score_ranges, with_scored_criteria
from core.decision import committee_edits as edits
from core.model import UNPRINTABLE, name_key, number_text, quoted_list
from core.reading import NamedFile, Upload, read_for_scoring, with_person_files
from core.writing import FORM_FILE_NAME, score_form
from pages.parts import show, state

#: The place for messages about the files.
WHERE = "person"
_SCALES = ((1.0, 5.0), (0.0, 5.0), (1.0, 7.0), (1.0, 10.0), (0.0, 10.0), (0.0, 100.0))


@dataclass
class _Uploader:
    #: How many times it has handed its files over. A new key empties it.
    uses: int = 0


def show_collecting() -> None:
    """Draw the two steps side by side."""
    left, right = st.columns(2, border=True)
    with left:
        show.heading("1. Hand out the score form", "A workbook with the facts for reference, and empty cells to score.")
        _form()
    with right:
        show.heading(
            "2. Upload the filled forms", "Several at once. A survey's export or a person's own table will do too."
        )
        _uploader()


def _empty_criteria(upload: Upload | None) -> tuple[Criterion, ...]:
    """Return the criteria that the matrix's file heads and leaves empty."""
    if upload is None:
        return ()
    try:
        return tuple(one for one in read_for_scoring(upload.data, upload.options).criteria if one.pending)
    except SteadyrankError:
        return ()


def _expected() -> tuple[Criterion, ...]:
    """Return the criteria that the matrix's file left empty, and that the decision does not have yet."""
    criteria = state.decision().criteria
    taken = {name_key(one.name) for one in criteria} | {one.key for one in criteria}
    empty = state.cached(_empty_criteria, state.session().work.last_read("matrix"))
    return tuple(one for one in empty if taken.isdisjoint((name_key(one.name), one.key)))


def _proposed(decision: Decision, expected: tuple[Criterion, ...]) -> Decision:
    """Return the decision with the criteria that its form asks for. Until the user says which, that is a guess."""
    if any(criterion.score_range for criterion in decision.criteria):
        return decision
    with_empty = replace(decision, criteria=(*decision.criteria, *expected))
    scored = score_ranges(with_empty)
    return with_scored_criteria(decision, [one.name for one in with_empty.criteria if one.key in scored], expected)


def _form() -> None:
    """Draw the choice of what people score and on which scale, and the button that downloads the form."""
    expected = _expected()
    decision = _proposed(state.decision(), expected)
    scored = {one.name: one.score_range for one in decision.criteria if one.score_range}
    scales = set(scored.values())
    scale = next(iter(scales)) if len(scales) == 1 else None

    def change(names: list[str], scale: tuple[float, float] | None = None) -> None:
        if not (names := list(filter(None, (UNPRINTABLE.sub(" ", name).strip() for name in names)))):
            raise SteadyrankError(
                "People need at least one criterion to score. Add another before you take this one away."
            )
        state.edit(with_scored_criteria(state.decision(), names, _expected(), scale), "the change to the form")

    with st.container(horizontal=True):
        st.multiselect(
            "What people score",
            list(dict.fromkeys(one.name for one in (*decision.criteria, *expected) if one.name.strip())),
            accept_new_options=True,
            select_all=False,
            placeholder="Choose a criterion, or type a new one",
            help="All other criteria are facts, which stay in the matrix. Type a name to add a criterion.",
            **state.bound("form-criteria", list(scored), change, WHERE),
        )
        st.selectbox(
            "Scale",
            list(dict.fromkeys([*_SCALES, *([scale] if scale else [])])),
            index=None,
            placeholder="Each its own",
            format_func=lambda ends: " to ".join(map(number_text, ends)),
            width=150,
            **state.bound("form-scale", scale, lambda picked: change(list(scored), picked), WHERE),
        )
    is_ready = bool(scored) and sum(bool(name.strip()) for name in decision.originals.names) > 1
    show.download("Score form", FORM_FILE_NAME, lambda: score_form(decision), type="primary", disabled=not is_ready)
    if not is_ready:
        show.quiet("The form needs the names of two alternatives, which go on Matrix, and a criterion to score.")


def _uploader() -> None:
    uploader = state.part(_Uploader)
    key = f"person-file-{uploader.uses}"

    def take() -> None:
        if files := state.value_of(key):
            uploader.uses += 1
            _add_files([NamedFile(file.name, file.getvalue()) for file in files])

    with st.container(key="person-file"):
        st.file_uploader(
            "Filled forms",
            ["xlsx", "xls", "ods", "csv", "tsv", "txt"],
            accept_multiple_files=True,
            key=key,
            on_change=state.guarded(take, WHERE),
            label_visibility="collapsed",
        )
    show.quiet("A newer form replaces that person's older one.")


def _add_files(files: list[NamedFile]) -> None:
    """Add the people of all the files that can be read, and say what was guessed and which files could not be."""
    before, matrix = state.decision(), state.session().work.last_read("matrix")

    def joined(decision: Decision, files: list[NamedFile]) -> Decision:
        return with_person_files(decision, files, matrix.options if matrix else None, expected=_expected())

    after, faults = before, []
    try:
        after = joined(before, files)
    except SteadyrankError:
        for file in files:
            try:
                after = joined(after, [file])
            except SteadyrankError as error:
                faults.append(str(error))
    sentences = [notice.text for notice in after.notices[len(before.notices) :]]
    if after is not before:
        state.edit(edits.with_completed_weights_in_use(before, after), "adding the scores")
        state.preset("committee-view", "Results")
        if new := after.people[len(before.people) :]:
            sentences.insert(0, f"Added: {quoted_list((person.name for person in new), 12)}.")
    state.tell(" ".join([*faults, *sentences]), kind="error" if faults else "info", where=WHERE)
