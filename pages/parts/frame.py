"""What surrounds every page about the user's analysis: its settings, its tabs, and word of anything unfinished."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from core import Comparison
from core.decision import BlankPolicy, MissingValueError, TooEarlyError, unfinished_parts
from core.reading import MISSING
from core.results import settings_sentence
from pages.parts import show, state
from pages.parts.grid import editing as edits
from pages.parts.proof.level_status import level_status
from pages.parts.saving import storage
from pages.parts.saving.saved_analyses import saved_analyses_list
from pages.parts.settings import SettingsForm

_MAX_WAITING = 5


def open_page(*, editing: bool = False) -> Comparison:
    """Draw the frame and return the results, or end the page if there are none yet."""
    surround(editing=editing)
    if state.session().work.analysis is None:
        if has_fault():
            show.lead("The matrix cannot be ranked as it stands.")
            unfinished()
        else:
            show.lead("There is nothing to rank yet.", "Fill in the matrix, or pick an example.")
        st.page_link("matrix.py", label="Go to the matrix", icon=":material/table:")
        st.stop()
    return state.comparison()


def has_fault() -> bool:
    """Whether something needs mending, and not merely filling in."""
    fault = state.session().work.fault
    return fault is not None and not isinstance(fault, TooEarlyError)


def surround(*, editing: bool = False) -> None:
    """A page that is `editing` calls `unfinished` itself, next to its tables."""
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, width="content", key="toolbar"):
        restored = storage.keep()
        if restored:
            edits.controls()
            saved_analyses_list()
    if not restored:
        st.stop()
    with st.sidebar:
        _settings()
    with st.container():
        storage.show_trouble()
        if state.session().home:
            with st.container(horizontal=True, vertical_alignment="center"):
                show.note(f"You are looking at: {state.decision().title}. Your own matrix is kept.")
                st.button("Back to my matrix", icon=":material/undo:", on_click=state.go_home)
        if not editing and state.session().work.analysis:
            unfinished()


def welcome() -> None:
    """What Steadyrank is, and the two ways in, for as long as the opening example is on show."""
    if state.session().work.example != state.OPENING_EXAMPLE:
        return
    with st.container(horizontal=True, vertical_alignment="center", key="welcome"):
        with st.container(width="stretch"):
            show.text("Steadyrank ranks alternatives, and shows whether a newcomer can reverse their order.")
        if st.button("Use your own data", type="primary"):
            st.switch_page("matrix.py")
        if st.button("See rank reversal in a minute"):
            st.switch_page("classroom.py")


def context() -> str:
    """The analysis and its settings, in the line above a page's answer."""
    return " · ".join(filter(None, [state.analysis().title, settings_sentence(state.comparison().before)]))


def unfinished() -> None:
    """Say what is typed into the tables but is not in the results."""
    work = state.session().work
    waiting = list(dict.fromkeys(unfinished_parts(work.decision)))
    if len(waiting) > _MAX_WAITING:
        waiting[_MAX_WAITING - 1 :] = [f"{len(waiting) - _MAX_WAITING + 1:,} more such things are waiting."]
    if isinstance(work.fault, TooEarlyError):
        show.note(str(work.fault), *waiting)
    elif work.fault:
        stale = "Until that is mended, the results are those from before the edit." if work.analysis else ""
        show.note(str(work.fault), stale, kind="error")
    elif waiting:
        show.note(*waiting, kind="warning")


def blanks_policy() -> None:
    """What to do about blanks that were typed. Those of a file are settled where its reading is shown."""
    work = state.session().work
    table, upload = work.decision.originals, work.uploads.get("matrix")
    if not (isinstance(work.fault, MissingValueError) or table.blanks) or (upload and upload.options.missing):
        return

    def change(policy: BlankPolicy | None) -> None:
        state.edit(replace(state.decision(), originals=replace(state.decision().originals, blanks=policy)))

    st.selectbox(
        "Where a cell is blank or unreadable",
        list(MISSING),
        index=None,
        placeholder="Wait until I have mended it",
        format_func=MISSING.__getitem__,
        width=420,
        **state.bound("typed-blanks", table.blanks, change),
    )


def tabs(key: str, views: dict[str, Callable[[], None]]) -> None:
    """Tabs, of which only the open one is worked out.

    They are a row of buttons that frame.css draws as tabs. Streamlit's own tabs would add a sixth to every click.
    """
    state.remembered(key, next(iter(views)))
    if state.value_of(key) not in views:
        state.preset(key, next(iter(views)))
    st.segmented_control("Tabs", list(views), required=True, key=key, label_visibility="collapsed", width="stretch")
    with st.container():
        views[state.value_of(key)]()


def _settings() -> None:
    decision = state.decision()
    form = SettingsForm(
        decision.settings, lambda settings: state.choose(replace(state.decision(), settings=settings)), "settings"
    )
    state.show_message("settings")
    form.guard()
    form.level()
    level_status()
    form.weights(has_own=bool((analysis := state.session().work.analysis) and analysis.problem.weights))
    st.page_link("weights.py", label="Say what matters to you", icon=":material/tune:")
    state.remembered("method-fold", False)
    fold = st.expander("Method and variant", key="method-fold", on_change="rerun")
    if fold.open:
        with fold:
            form.method()
            form.form_of_method()
            form.parameters()
