"""A page's answer, with the button that downloads the report beside it."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import Comparison
from pages.parts import show
from pages.parts.download.files import format_button
from pages.parts.unfinished import are_results_outdated


def answer_row(comparison: Comparison, answer: str, *details: str, context: str) -> DeltaGenerator:
    """Draw the headline and the button, and return the container in which more can go below the button."""
    with st.container(horizontal=True, vertical_alignment="center", key="answer-row"):
        with st.container(width="stretch"):
            show.lead(answer, *details, context=context)
        actions = st.container(width="content", gap="xxsmall", horizontal_alignment="center", key="answer-actions")
        with actions:
            format_button(comparison, "html", "Download the report", disabled=are_results_outdated())
    return actions
