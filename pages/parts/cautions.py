"""The cautions under a page's headline."""

import streamlit as st

from core import Comparison
from core.results import cautions_of
from pages.parts import show


def show_cautions(comparison: Comparison) -> None:
    with st.container():
        for caution in cautions_of(comparison):
            show.note(caution.text, kind="warning")
