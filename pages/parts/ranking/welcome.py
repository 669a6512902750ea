"""The banner that greets a new visitor."""

import streamlit as st

from pages.parts import show, state


def show_welcome() -> None:
    """Say what Steadyrank is and offer two ways to start, for as long as the opening example is on show."""
    if state.session().work.example != state.OPENING_EXAMPLE:
        return
    with st.container(horizontal=True, vertical_alignment="center", key="welcome"):
        with st.container(width="stretch", gap=None):
            show.text("Steadyrank ranks alternatives, and shows whether a newcomer can reverse their order.")
            show.quiet(
                "The values in this example are already scores from 0 to 1, so higher is better even on a price."
            )
        if st.button("Use your own data", type="primary"):
            st.switch_page("matrix.py")
        if st.button("See rank reversal in a minute"):
            st.switch_page("classroom.py")
