"""The Ranking page: who wins, what puts that in doubt, why it wins, and every step behind it."""

import streamlit as st

from core import Ranking
from core.results import (
    UNDER_HEADLINE,
    answer,
    featured_ranking,
    notes_of,
    stated_criteria,
)
from core.writing import stays_first_sentence
from pages.parts import frame, show, state
from pages.parts.answer_row import answer_row
from pages.parts.cautions import show_cautions
from pages.parts.committee.agreement import show_agreement
from pages.parts.ranking.file_result import show_file_result
from pages.parts.ranking.overview import show_overview
from pages.parts.ranking.preferences import show_set_aside
from pages.parts.ranking.tabs import show_tabs
from pages.parts.ranking.welcome import show_welcome
from pages.parts.ranking.why import why_it_wins
from pages.parts.stress.verdict import show_verdict_later

comparison = frame.open_page()


def view_toggles() -> tuple[Ranking, bool]:
    """Draw the toggles that apply. Return the ranking to show, and whether to sum criteria by group."""
    shown, grouped = featured_ranking(comparison), False
    has_groups = any(criterion.group for criterion in stated_criteria(shown))
    if comparison.changed or has_groups:
        with st.container(horizontal=True):
            if comparison.changed:
                final = shown is comparison.after
                about = "With candidates added and removals made."
                after = st.toggle("After the changes", final, f"after-{final}", about, persist_state="session")
                shown = comparison.after if after else comparison.before
            if has_groups:
                grouped = st.toggle("Sum by group", key="by-group", persist_state="session")
    return shown, grouped


with st.container():
    show_welcome()
with answer_row(comparison, *answer(comparison), context=frame.context()):
    st.page_link("before_after.py", label="Try a late offer", icon=":material/arrow_forward:")
show_cautions(comparison)
with st.container():
    show_file_result(comparison)
with st.container(gap="xsmall"):
    show_set_aside(comparison)
    show_agreement(comparison)
    show.quiet(state.cached(stays_first_sentence, comparison))
    ranking, grouped = view_toggles()
show_overview(comparison, ranking, grouped=grouped)
show_verdict_later(comparison)
why_it_wins(comparison, ranking, grouped=grouped)
show_tabs(comparison, ranking)
show.notices(notes_of(comparison, without=["screened", "many-pairs", *UNDER_HEADLINE]))
