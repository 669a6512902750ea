"""What surrounds every page about the user's analysis: the toolbar, the sidebar's settings, and the tabs."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from core import Comparison
from core.decision import difference_sentence
from core.model import quoted
from core.results import level_sentence, settings_sentence
from pages.parts import show, state
from pages.parts.grid.channel import edit_channel
from pages.parts.grid.history import undo_buttons
from pages.parts.saving import storage
from pages.parts.saving.saved_analyses import saved_analyses_list
from pages.parts.settings_form import SettingsForm
from pages.parts.unfinished import needs_mending, show_unfinished


def open_page(*, editing: bool = False) -> Comparison:
    """Draw the frame and return the results, or end the page if there are none yet."""
    draw(editing=editing)
    if state.session().work.analysis is None:
        if needs_mending():
            show.lead("The matrix cannot be ranked as it stands.")
            show_unfinished()
        else:
            show.lead("There is nothing to rank yet.", "Fill in the matrix, or pick an example.")
        st.page_link("matrix.py", label="Go to the matrix", icon=":material/table:")
        st.stop()
    return state.comparison()


def draw(*, editing: bool = False, shows_matrix: bool = False) -> None:
    """Draw the toolbar, the sidebar and any warnings, or end the page until the browser's stored work is restored.

    A page that is `editing` calls `show_unfinished` itself, next to its tables. One that `shows_matrix` needs no note
    on what Undo did.
    """
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, width="content", key="toolbar"):
        restored = storage.sync_with_browser()
        if restored:
            edit_channel()
            undo_buttons()
            saved_analyses_list()
    if not restored:
        storage.show_opening()
        st.stop()
    with st.sidebar:
        _sidebar_settings()
    with st.container():
        storage.show_opening()
        storage.show_failures()
        if state.session().suspended:
            with st.container(horizontal=True, vertical_alignment="center"):
                show.note(f"You are looking at: {state.decision().title}. Your own matrix is kept.")
                st.button("Back to my matrix", icon=":material/undo:", on_click=state.end_preview)
        if not editing and state.session().work.analysis:
            show_unfinished()
        _floating_notes(of_undo=not shows_matrix)


def context() -> str:
    """Return the analysis's title and settings, for the line above a page's answer."""
    return " · ".join(filter(None, [state.analysis().title, settings_sentence(state.comparison().before, brief=True)]))


def shows_method() -> bool:
    """Return whether the method's own terms may be shown: with an example, or once the user opens the method."""
    return bool(state.session().work.example or state.value_of("method-fold"))


def tabs(key: str, views: dict[str, Callable[[], None]]) -> None:
    """Draw tabs, and call only the view of the open one. `views` has the function that draws each, by its label.

    They are a row of buttons that frame.css draws as tabs. Streamlit's own tabs would make every click a sixth slower.
    """
    state.remember_panel(key, next(iter(views)))
    if state.value_of(key) not in views:
        state.preset(key, next(iter(views)))
    st.segmented_control("Tabs", list(views), required=True, key=key, label_visibility="collapsed", width="stretch")
    with st.container():
        views[state.value_of(key)]()


def _floating_notes(*, of_undo: bool) -> None:
    """Draw, at the foot of the window, the announcements, and with `of_undo` what Undo or Redo has just done."""
    session = state.session()
    lines, taken, session.step_taken = list(session.announcements), session.step_taken, None
    if taken and of_undo:
        words, before = taken
        if before.key != session.work.key:
            lines.append(f"{words} You are now looking at {quoted(session.work.decision.title or 'Untitled')}.")
        else:
            lines.append(f"{words} {difference_sentence(before.decision, session.work.decision)}")
    if lines:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="floating-notes"):
            show.note(*lines, kind="news")
            st.button("Dismiss", key="dismiss-notes", on_click=session.announcements.clear)


def _sidebar_settings() -> None:
    """Draw the level, the lock and the weights, and fold the method and the other guards away."""
    decision = state.decision()
    form = SettingsForm(
        decision.settings, lambda settings: state.choose(replace(state.decision(), settings=settings)), "settings"
    )
    state.show_message("settings")
    with st.container(gap="xsmall"):
        form.level()
        show.quiet(level_sentence(decision.settings))
    form.lock()
    analysis = state.session().work.analysis
    form.weights(has_stated=bool(analysis and analysis.problem.weights))
    state.remember_panel("method-fold", False)
    expander = st.expander("Method", key="method-fold", on_change="rerun")
    if expander.open:
        with expander:
            form.guard()
            form.about_guard()
            form.method()
            form.variant()
            form.parameters()
    st.page_link("manual.py", label="Manual", icon=":material/menu_book:")
