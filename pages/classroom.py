"""The Classroom page: a lesson on rank reversal, laid out for a projector."""

from dataclasses import replace
from functools import partial
from html import escape

import streamlit as st

from core.classroom import VIEWS, link_warning
from core.model import upper_first
from pages.parts import browser, show, state
from pages.parts.classroom import breaking, classics, formulas, playground, stepping, story, worksheet
from pages.parts.classroom.lesson_state import WHERE, address_of, follow_link, switch_view

lesson = follow_link()
with st.container(horizontal=True, vertical_alignment="center", key="classroom-bar"):
    browser.script("parts/classroom/projector.js")
    stepping.listen()
    st.segmented_control(
        "View",
        VIEWS,
        format_func=upper_first,
        required=True,
        label_visibility="collapsed",
        **state.bound("lesson-view", lesson.view, switch_view),
    )
    view_controls = {"story": story.step_controls, "playground": breaking.switch, "worksheet": worksheet.sheet_controls}
    if lesson.view in view_controls:
        view_controls[lesson.view]()
    st.space("stretch")
    with st.popover("Link for students", icon=":material/link:"):
        if warning := link_warning(st.context.url or "", st.get_option("server.address")):
            show.note(warning, kind="warning")
        opens = "the worksheet, not its key" if lesson.view == "worksheet" else "this view with these settings"
        show.quiet(f"It opens {opens}. Nothing that one student does reaches another.")
        address = escape(address_of(replace(lesson, key=False)))
        st.html(f'<div class="sr-link"><code>{address}</code><button type="button">Copy</button></div>')
state.show_message(WHERE)
views = {
    "story": story.view,
    "playground": partial(breaking.view, lesson.assignment) if lesson.assignment else playground.view,
    "classics": classics.view,
    "formulas": formulas.view,
    "worksheet": worksheet.view,
}
views[lesson.view]()
