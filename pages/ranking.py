"""The Ranking page: who wins, what puts that in doubt, why it wins, and every step behind it."""

import streamlit as st

from core import Ranking, Settings
from core.methods import RECOMMENDED_VARIANT_NOTE
from core.results import (
    UNDER_HEADLINE,
    answer,
    featured_ranking,
    notes_of,
    stated_criteria,
)
from core.writing import stays_first_sentence
from pages.parts import frame, show, state
from pages.parts.cautions import show_cautions, use_settings
from pages.parts.committee.agreement import show_agreement
from pages.parts.ranking.file_result import show_file_result
from pages.parts.ranking.overview import show_overview
from pages.parts.ranking.preferences import show_set_aside
from pages.parts.ranking.tabs import show_tabs
from pages.parts.ranking.welcome import show_welcome
from pages.parts.ranking.why import why_it_wins
from pages.parts.stress.verdict import show_verdict_later

comparison = frame.open_page()
analysis = comparison.analysis


def recommended_variant_note() -> None:
    """Say so if the dashboard chose the recommended variant, and offer the paper's instead."""
    if state.session().work.has_preset_variant and analysis.settings.method == Settings.method:
        with st.container(horizontal=True, vertical_alignment="center", gap="small"):
            with st.container(width="content"):
                show.quiet(RECOMMENDED_VARIANT_NOTE)
            to_paper = use_settings(variant=Settings.variant, exponent=None, theta=None)
            st.button("Use the paper's variant", type="tertiary", icon=":material/swap_horiz:", on_click=to_paper)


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
show.lead(*answer(comparison), context=frame.context())
show_cautions(comparison)
with st.container():
    show_file_result(comparison)
with st.container(gap="xsmall"):
    recommended_variant_note()
    show_set_aside(comparison)
    show_agreement(comparison)
    show.quiet(state.cached(stays_first_sentence, comparison))
    ranking, grouped = view_toggles()
show_overview(comparison, ranking, grouped=grouped)
show_verdict_later(comparison)
why_it_wins(comparison, ranking, grouped=grouped)
show_tabs(comparison, ranking)
show.notices(notes_of(comparison, without=["screened", "many-pairs", *UNDER_HEADLINE]))
st.page_link("before_after.py", label="See what a newcomer does to it", icon=":material/arrow_forward:")
