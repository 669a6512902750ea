"""The Classroom page: a lesson on rank reversal, laid out for a projector."""

from urllib.parse import urlencode

import streamlit as st

from core.classroom import VIEWS, link_warning
from core.model import upper_first
from pages.parts import browser, show, state
from pages.parts.classroom import classics, formulas, playground, story
from pages.parts.classroom.lesson_state import (
    WHERE,
    follow_link,
    switch_view,
)

lesson = follow_link()
with st.container(horizontal=True, vertical_alignment="center", key="classroom-bar"):
    st.segmented_control(
        "View",
        VIEWS,
        format_func=upper_first,
        required=True,
        label_visibility="collapsed",
        **state.bound("lesson-view", lesson.view, switch_view),
    )
    if lesson.view == "story":
        story.step_controls()
    browser.script("parts/classroom/projector.js")
    st.space("stretch")
    with st.popover("Link for students", icon=":material/link:"):
        url = st.context.url or ""
        if warning := link_warning(url, st.get_option("server.address")):
            show.note(warning, kind="warning")
        show.quiet("It opens this view with these settings. Nothing that one student does reaches another.")
        st.code(f"{url}?{urlencode(lesson.to_link(), safe=',')}", language=None, wrap_lines=True)
state.show_message(WHERE)
views = {"story": story.view, "playground": playground.view, "classics": classics.view, "formulas": formulas.view}
views[lesson.view]()
