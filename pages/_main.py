"""The frame around every page."""

from pathlib import Path

import streamlit as st

from core import SteadyrankError
from pages.parts import show, state

HERE = Path(__file__).parent

st.set_page_config(page_title="Steadyrank", page_icon=str(HERE / "icon.svg"), layout="wide", initial_sidebar_state=264)
st.logo(str(HERE / "logo.svg"), size="large")
st.html(f"<style>{''.join(sheet.read_text('utf-8') for sheet in sorted(HERE.glob('*.css')))}</style>")

# The addresses are a public contract.
page = st.navigation(
    {
        "": [
            st.Page("matrix.py", title="Matrix", icon=":material/table:"),
            st.Page("ranking.py", title="Ranking", icon=":material/leaderboard:", default=True, url_path="home"),
            # Streamlit serves the default page at the root alone.
            st.Page("ranking.py", title="Ranking", url_path="ranking", visibility="hidden"),
            st.Page("before_after.py", title="Before and after", icon=":material/swap_vert:", url_path="before-after"),
            st.Page("download.py", title="Download", icon=":material/download:"),
        ],
        "Go further": [
            st.Page("stress_test.py", title="Stress test", icon=":material/speed:", url_path="stress-test"),
            st.Page("simulation.py", title="Simulation", icon=":material/casino:"),
            st.Page("classroom.py", title="Classroom", icon=":material/school:"),
        ],
    },
    position="top",
)
state.show_message()
try:
    page.run()
except SteadyrankError as error:
    show.note(str(error), kind="error")
