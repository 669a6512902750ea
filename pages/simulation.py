"""The Simulation page: the paper's simulation study, run live."""

import streamlit as st

from core import Study
from core.simulation import QUICK
from pages.parts import state
from pages.parts.simulation import form
from pages.parts.simulation.summary import show_summary
from pages.parts.simulation.tabs import show_tabs

#: Seconds between redraws during a run. Charts are slow to draw, and a click on Stop would wait behind them.
SUMMARY_INTERVAL, TABS_INTERVAL = 0.8, 4

session = state.session()
with st.sidebar:
    form.sidebar()
if session.run is None:
    form.start([Study(**QUICK)])
if session.run:
    polling = session.run.running
    st.fragment(show_summary, run_every=SUMMARY_INTERVAL if polling else None)(session.run, polling)
    st.fragment(show_tabs, run_every=TABS_INTERVAL if polling else None)(session.run)
