"""The tab with the standard checks for rank reversal."""

from dataclasses import replace

import streamlit as st

from core.stress import Check, Verdict
from pages.parts import show, state
from pages.parts.stress.counter_examples import explain_on_next_page


def standard_checks_tab(verdict: Verdict) -> None:
    test = verdict.test
    for check in test.checks:
        _check_row(check)
    show.quiet("The last three are the tests of Wang and Triantaphyllou.")


def _check_row(check: Check) -> None:
    """Draw one check's verdict. If it fails, a button previews its counter-example."""
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        if check.passed:
            st.badge("Passes", icon=":material/check:", color="green", width=90)
        else:
            st.badge("Fails", icon=":material/swap_vert:", color="orange", width=90)
        with st.container(key=f"verdict-{check.name}"):
            show.heading(check.label, check.detail)
        if not check.passed and st.button("Show me", key=f"check-{check.name}") and check.example:
            state.preview(replace(check.example, title=f"Counter-example to “{check.label}”"))
            explain_on_next_page(None)
