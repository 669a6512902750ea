"""What Ranking says about the total or the rank in the user's file."""

import streamlit as st

from core import Comparison
from core.results import file_result_of, with_recipe
from pages.parts import show, state


def show_file_result(comparison: Comparison) -> None:
    """Say whether the file's own result has the same winner, and offer the way of ranking that gives it."""
    check = file_result_of(comparison)
    if check is None:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(width="stretch"):
            show.note(check.notice.text)
        if recipe := check.recipe:
            # Unlike `choose`, this does not make the recipe's variant the one that later matrices start with.
            follow = state.guarded(lambda: state.edit(with_recipe(state.decision(), recipe), "ranking the file's way"))
            st.button("Rank that way", icon=":material/swap_horiz:", on_click=follow)
