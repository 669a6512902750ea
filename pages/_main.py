"""The script that Streamlit runs for every page: it sets up the navigation and the styles, and runs the page."""

from pathlib import Path

import streamlit as st

from core import SteadyrankError
from pages.parts import browser, show, state
from pages.parts.grid.channel import apply_waiting_edits

HERE = Path(__file__).parent

st.set_page_config(page_title="Steadyrank", page_icon=str(HERE / "icon.svg"), layout="wide", initial_sidebar_state=264)
st.logo(str(HERE / "logo.svg"), size="large")
apply_waiting_edits()

# The addresses are a public contract.
page = st.navigation(
    [
        st.Page("matrix.py", title="Matrix"),
        st.Page("weights.py", title="Weights"),
        st.Page("committee.py", title="Committee", visibility="visible" if state.decision().people else "hidden"),
        st.Page("ranking.py", title="Ranking", default=True, url_path="home"),
        # Streamlit serves the default page at the root alone.
        st.Page("ranking.py", title="Ranking", url_path="ranking", visibility="hidden"),
        st.Page("before_after.py", title="Before and after", url_path="before-after"),
        st.Page("stress_test.py", title="Stress test", url_path="stress-test"),
        st.Page("download.py", title="Download"),
        st.Page("simulation.py", title="Simulation"),
        st.Page("classroom.py", title="Classroom"),
        st.Page("manual.py", title="Manual", visibility="hidden"),
    ],
    position="top",
)
st.html(f"<style>{browser.styles(page.url_path)}</style>")
browser.script("charts/save.js")
state.show_message()
try:
    page.run()
except SteadyrankError as error:
    show.note(str(error), kind="error")
