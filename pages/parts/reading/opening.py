"""Where a matrix or candidates come from: a file, pasted text, an example or nothing."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import streamlit as st

from core import Settings, example
from core.decision import Decision, blank_decision, new_key
from core.methods import RECOMMENDED_VARIANT
from core.model import lower_first
from core.reading import Upload
from pages.parts import embedding, state
from pages.parts.work import Work

_TABLES = ["csv", "tsv", "txt", "xlsx", "xls", "ods"]
PASTED = "Pasted table"


class _FilesTaken(Counter[str]):
    """How many files each uploader has handed over."""


@dataclass
class _PasteBoxes:
    #: Another after Forget everything, or the browser would put the last text back.
    key: str = field(default_factory=new_key)


def file_picker(label: str, slot: str, take: Callable[[Upload], None]) -> None:
    """Draw an uploader that hands its file to `take` and is empty again, so that one file can be offered twice."""
    if embedding.uploads_are_refused():
        embedding.show_way_round()
        return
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


def pasted(text: str) -> Upload:
    return Upload(PASTED, text.encode(errors="replace"))


def paste_box(slot: str, take: Callable[[Upload], None]) -> None:
    """Draw the Paste button, and the box under it. `take` gets the pasted text as an upload."""
    box, key = f"{slot}-paste-box", f"{slot}-pasted-{state.part(_PasteBoxes).key}"

    def read() -> None:
        state.preset(box, False)
        take(pasted(state.value_of(key)))

    with (
        st.popover("Paste", icon=":material/content_paste:", key=box, on_change="rerun"),
        st.form(f"{slot}-paste", border=False, width=460),
    ):
        st.text_area(
            "Cells copied from a spreadsheet, with their headings", key=key, height=180, persist_state="session"
        )
        st.form_submit_button("Read the table", on_click=state.guarded(read, slot), type="primary")


def example_work(key: str) -> Work:
    return Work.of(example(key), key)


def open_example(key: str) -> None:
    state.begin(example_work(key), "opening the example")


def blank_work() -> Work:
    return replace(_own_work(blank_decision(Settings())), untouched=True)


def open_blank() -> None:
    state.begin(blank_work(), "starting blank")


def open_saved(decision: Decision) -> None:
    state.begin(Work(decision).with_decision(decision, state.compared), "opening the analysis")


def open_own(read: Decision, upload: Upload) -> None:
    """Begin on a matrix that was just read."""
    work = _own_work(read)
    if work.fault:
        plain = replace(read, settings=_with_stated_weights(Settings(variant=RECOMMENDED_VARIANT), read))
        retried = Work(plain).with_decision(plain, state.compared)
        if not retried.fault:
            cause = lower_first(str(work.fault))
            state.tell(f"The settings are back at their defaults, because {cause}", where="matrix")
            work = retried
    state.begin(replace(work, uploads={"matrix": upload}, awaits_acceptance=True), "opening the matrix")


def _own_work(decision: Decision) -> Work:
    """Return the work for a new matrix. It inherits the settings that the user chose, but not those of an example."""
    current, last = state.session(), state.own_work()
    settings = last.decision.settings
    if last.example and settings == example(last.example).settings:
        settings = Settings()
    # Another method, or no guard, was likely taken to meet that file's own result.
    if last.decision.file_result and (settings.method != Settings().method or settings.guard == "none"):
        settings = Settings()
    if settings.variant != (variant := current.variant or RECOMMENDED_VARIANT):
        settings = replace(settings, variant=variant, exponent=None, theta=None)
    decision = replace(decision, settings=_with_stated_weights(settings, decision))
    return Work(decision).with_decision(decision, state.compared)


def _with_stated_weights(settings: Settings, decision: Decision) -> Settings:
    return replace(settings, weights=decision.settings.weights, blend=None)
