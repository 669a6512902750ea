"""How a file was read, with the few questions that it raises."""

from collections.abc import Callable
from dataclasses import replace

import pandas as pd
import streamlit as st

from core.decision import with_criteria
from core.model import counted, quoted
from core.reading import MISSING, Upload, label_of
from core.results import cautions_of
from pages.parts import show, state
from pages.parts.reading import scales
from pages.parts.reading.corrections import Corrections

#: A notice that one of these corrects is about the layout, which is best judged with the sheet in sight.
_LAYOUT = {"mark", "keep", "ignore", "names", "header", "transpose", "people", "criteria_sheet", "skip_hidden"}


class _Seen(dict[str, tuple[bytes, str | None]]):
    """The content that each slot last showed, and its fault."""


def review(slot: str, read: Callable[[Upload], None]) -> None:
    state.show_message(slot)
    with st.container():
        if upload := state.session().work.uploads.get(slot):
            with st.container(border=True):
                _draw(Corrections(slot, upload, read))
        elif slot == "matrix":
            _kept_notices()


def _kept_notices() -> None:
    """Work that was saved or restored has no file to read again, but still knows how that was read."""
    if notes := [notice.text for notice in state.decision().notices if notice.severity == "note"]:
        with st.expander("How the file was read"):
            show.quiet(*notes)


def _draw(form: Corrections) -> None:
    slot, upload, survey = form.slot, form.upload, form.upload.survey
    with st.container():
        if upload.fault:
            refusal = f"{quoted(upload.name)} is not read yet, and the analysis is as it was."
            show.note(refusal, upload.fault, kind="error")
        else:
            show.heading(f"How {quoted(upload.name)} was read", _summary(slot, upload))
        # The cautions of an analysis stand under the page's headline.
        if notes := [one.text for one in survey.notices if upload.fault or one.severity == "note"]:
            show.bullets(notes)
    # Each question keeps its place, so that the controls below it keep their state.
    for ask in (_gaps, _hidden, _splits, _scale, _costs):
        with st.container():
            ask(form)
    key = f"{slot}-corrections"
    _open_when_needed(key, slot, upload)
    with st.expander("Correct the reading", icon=":material/tune:", key=key, on_change="rerun"):
        form.draw()
    if upload.fault:
        label = "Go back to the last reading" if upload.before else "Discard the file"
        st.button(label, on_click=_discard, args=(slot, upload), key=f"{slot}-discard")


def _open_when_needed(key: str, slot: str, upload: Upload) -> None:
    """The sheet is in sight after a refusal or a guess about the layout, until the user folds it away."""
    seen = state.part(_Seen)
    data, fault = seen.get(slot, (None, None))
    if data is not upload.data:
        state.preset(key, bool(upload.fault) or any(one.option in _LAYOUT for one in upload.survey.notices))
    elif upload.fault and upload.fault != fault:
        state.preset(key, True)
    seen[slot] = upload.data, upload.fault


def _summary(slot: str, upload: Upload) -> str:
    survey = upload.survey
    size = counted(len(upload.names), "alternative" if slot == "matrix" else "candidate")
    criteria = counted(len(upload.read.criteria) if upload.read else 0, "criterion", "criteria")
    if survey.sheet:
        return f"{size} on {criteria}, from the sheet {quoted(survey.sheet)}."
    return f"{size} on {criteria}, from {survey.separator}-separated text in {label_of(str(survey.encoding))}."


def _gaps(form: Corrections) -> None:
    gaps = form.upload.survey.missing_cells
    if not (gaps or form.upload.options.missing):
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
    if len(gaps) > 5:
        with st.expander("The cells"):
            rows = [(*hole[:3], hole.content.text[:40]) for hole in gaps]
            show.table(pd.DataFrame(rows, columns=["Cell", "Alternative", "Criterion", "Content"]))


def _hidden(form: Corrections) -> None:
    upload = form.upload
    if upload.options.skip_hidden or any(one.option == "skip_hidden" for one in upload.survey.notices):
        st.toggle("Leave out what is hidden", **form.bound("skip_hidden"))


def _splits(form: Corrections) -> None:
    """A panel is mostly ranked for one year or group, which is the last part of its names."""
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


def _scale(form: Corrections) -> None:
    scales.scale_offer(form.slot, form.upload, form.read)


def _costs(form: Corrections) -> None:
    if form.slot != "matrix" or form.upload.survey.has_directions or form.upload.fault:
        return
    work, criteria = state.session().work, state.decision().criteria
    # Where a heading looks like a cost, the caution under the headline asks first.
    if work.analysis and not work.fault and any(one.code == "likely-cost" for one in cautions_of(state.comparison())):
        return

    def change(chosen: list[str]) -> None:
        stated = (replace(one, direction="cost" if one.name in chosen else "benefit") for one in criteria)
        state.choose(with_criteria(state.decision(), stated))

    form.several(
        "cost",
        "Which criteria are better when lower?",
        [criterion.name for criterion in criteria if not criterion.ideal],
        [criterion.name for criterion in criteria if criterion.direction == "cost"],
        change,
        "The file gives no directions, so every other criterion is better when higher.",
    )


def _discard(slot: str, upload: Upload) -> None:
    uploads = state.session().work.uploads | {slot: upload.before}
    state.amend(uploads={name: file for name, file in uploads.items() if file})
