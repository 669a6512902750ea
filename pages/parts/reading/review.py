"""The box that says how a file was read, asks what the file leaves open, and lets the user correct the reading."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from core.model import counted, quoted
from core.reading import MISSING, Upload, label_of
from core.results import reading_caution
from pages.parts import show, state
from pages.parts.reading import confirming, scales
from pages.parts.reading.corrections import Corrections
from pages.parts.reading.offers import show_offers

#: More notes on a reading than this are folded away, so that the questions stay in sight.
_MAX_NOTES_IN_SIGHT = 2


class _Seen(dict[str, tuple[bytes, str | None]]):
    """The content that each slot last showed, and its fault."""


def review(slot: str, read: Callable[[Upload], None], *, is_confirming: bool = False) -> None:
    """Draw the box for the file of a slot, `matrix` or `candidates`. `read` reads it again with corrections.

    If `is_confirming`, the box goes on to the directions, the weights and the button that accepts it all.
    """
    state.show_message(slot)
    upload = state.session().work.uploads.get(slot)
    with st.container(border=bool(upload) or is_confirming, gap="small"):
        if upload:
            _reading(Corrections(slot, upload, read), is_confirming=is_confirming)
        elif slot == "matrix":
            _kept_notices()
        if is_confirming and not (upload and upload.fault):
            confirming.questions()


def _kept_notices() -> None:
    """Say how the file was read, for saved or restored work, which has no file to read again."""
    if caution := reading_caution(state.decision()):
        show.note(caution.text, "To choose another reading, upload the file again.", kind="warning")
    if notes := [notice.text for notice in state.decision().notices if notice.severity == "note"]:
        with st.expander("How the file was read"):
            show.quiet(*notes)


def _reading(form: Corrections, *, is_confirming: bool) -> None:
    """Draw how the file was read or why it was refused, any other readings, and the ways to correct it."""
    slot, upload, survey = form.slot, form.upload, form.upload.survey
    caution = reading_caution(state.decision()) if slot == "matrix" and not upload.fault else None
    # The other cautions of an analysis stand under the page's headline.
    notes = [notice.text for notice in survey.notices if upload.fault or notice.severity == "note"]
    folded = notes if len(notes) > _MAX_NOTES_IN_SIGHT and not upload.fault else []
    with st.container(gap="xsmall"):
        if upload.fault:
            refusal = f"{quoted(upload.name)} is not read yet, and the analysis is as it was."
            show.note(refusal, upload.fault, kind="error")
        else:
            more = f" {len(folded):,} notes on it are under “Correct the reading”." if folded else ""
            show.heading(f"How {quoted(upload.name)} was read", _summary(slot, upload) + more)
        if not folded:
            show.quiet(*notes)
        if caution:
            show.note(caution.text, kind="warning")
    has_picked = is_confirming and upload.options.reading is not None
    has_choice = len(survey.offers) > 1 and (upload.fault or has_picked)
    # Each part keeps its place, so that the controls below it keep their state.
    with st.container():
        if caution or has_choice:
            show_offers(slot, upload, form.read)
    for ask in (_ask_about_blanks, _ask_about_hidden, _ask_about_groups):
        with st.container():
            ask(form)
    with st.container():
        scales.scale_offer(slot, upload, form.read)
    key = f"{slot}-corrections"
    _open_after_refusal(key, slot, upload)
    with st.expander("Correct the reading", icon=":material/tune:", key=key, on_change="rerun"):
        with st.container():
            show.quiet(*folded)
        form.draw()
    if upload.fault:
        label = "Go back to the last reading" if upload.before else "Discard the file"
        st.button(label, on_click=_discard, args=(slot, upload), key=f"{slot}-discard")


def _open_after_refusal(key: str, slot: str, upload: Upload) -> None:
    """Fold the corrections away for a new file, and open them at each new refusal."""
    seen = state.part(_Seen)
    data, fault = seen.get(slot, (None, None))
    is_new_refusal = bool(upload.fault) and upload.fault != fault
    if data is not upload.data or is_new_refusal:
        state.preset(key, bool(upload.fault))
    seen[slot] = upload.data, upload.fault


def _summary(slot: str, upload: Upload) -> str:
    survey = upload.survey
    size = counted(len(upload.names), "alternative" if slot == "matrix" else "candidate")
    criteria = counted(len(upload.read.criteria) if upload.read else 0, "criterion", "criteria")
    if survey.sheet:
        return f"{size} on {criteria}, from the sheet {quoted(survey.sheet)}."
    return f"{size} on {criteria}, from {survey.separator}-separated text in {label_of(str(survey.encoding))}."


def _ask_about_blanks(form: Corrections) -> None:
    """Ask what to do about the file's blank or unreadable cells, if it has any."""
    blanks = form.upload.survey.missing_cells
    if not (blanks or form.upload.options.missing):
        return
    policies = {name: words for name, words in MISSING.items() if form.slot == "matrix" or name != "drop-criteria"}
    st.radio(
        "What should happen where a cell is blank or unreadable?",
        list(policies),
        index=None,
        format_func=policies.__getitem__,
        horizontal=True,
        **form.bound("missing"),
    )
    if len(blanks) > 5:
        with st.expander("The cells"):
            rows = [(*cell[:3], cell.content.text[:40]) for cell in blanks]
            show.table(pd.DataFrame(rows, columns=["Cell", "Alternative", "Criterion", "Content"]))


def _ask_about_hidden(form: Corrections) -> None:
    upload = form.upload
    if upload.options.skip_hidden or any(one.option == "skip_hidden" for one in upload.survey.notices):
        st.toggle("Leave out what is hidden", **form.bound("skip_hidden"))


def _ask_about_groups(form: Corrections) -> None:
    """Offer to rank one year or group alone, by the column that splits the rows into the fewest parts."""
    upload = form.upload
    choices = upload.survey.splits
    if not choices:
        return
    column = next(iter(upload.options.where), None) or min(reversed(choices), key=lambda name: len(choices[name]))

    def change(value: str | None) -> None:
        form.read(upload.corrected(where={} if value is None else {column: value}))

    st.selectbox(
        "Rank only the rows with",
        choices.get(column, []),
        index=None,
        placeholder="All rows",
        format_func=lambda value: f"{column}: {value}",
        width=320,
        **state.bound(f"{form.slot}-where", next(iter(upload.options.where.get(column, ())), None), change, form.slot),
    )


def _discard(slot: str, upload: Upload) -> None:
    uploads = state.session().work.uploads | {slot: upload.before}
    state.amend(uploads={name: file for name, file in uploads.items() if file})
