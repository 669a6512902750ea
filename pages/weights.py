"""The Weights page: controls for stated weights and preferences, beside the ranking that follows from them."""

from dataclasses import replace

import streamlit as st

from core import Comparison
from core.decision import origin_of
from core.model import quoted_list
from core.results import PREFERENCE_CODES, cautions_of, notices_of, paradox_warning, winner_sentence
from pages.charts.standings import MAX_BARS, standings
from pages.parts import frame, show, state
from pages.parts.cautions import show_each
from pages.parts.stated_weights import pairwise, preferences, sliders_and_order, weight_rows

#: For each way to state weights, its tab, and its name in a sentence.
TAB_OF_STATEMENT = {"numbers": "Sliders", "order": "Order", "pairs": "Pairs"}
SOURCE_PHRASES = {"numbers": "the sliders", "order": "the order", "pairs": "the pairs"}
#: The cautions that come and go as the controls move. Above the controls, they would make the page jump.
CODES_BESIDE_CONTROLS = {*PREFERENCE_CODES, "dominant-weight"}

frame.draw(editing=True)
work = state.session().work
if not weight_rows.criteria():
    show.lead("There is nothing to weigh yet.", "Fill in the matrix, or pick an example.")
    st.page_link("matrix.py", label="Go to the matrix", icon=":material/table:")
    st.stop()


def show_paradox_warning() -> None:
    """Warn if the variant has the weight paradox, and offer the monotone one."""
    paradox = paradox_warning(work.decision.settings)
    if paradox is None:
        return
    warning, monotone_settings = paradox
    with st.container(horizontal=True, vertical_alignment="center", key="paradox-ahead"):
        with st.container(width="stretch"):
            show.note(warning, kind="warning")
        switch = state.guarded(
            lambda: state.choose(replace(state.decision(), settings=monotone_settings), "the variant")
        )
        st.button("Switch to monotone", type="primary", on_click=switch)


def show_ranking(comparison: Comparison) -> None:
    """Show the final ranking, with the notices that the controls can bring about."""
    stated_as = work.decision.weighing
    all_stated = stated_as != "numbers" or all(one.weight is not None for one in weight_rows.criteria())
    about = []
    if all_stated and weight_rows.stated_weights_in_use():
        about.append(f"Your weights come from {SOURCE_PHRASES[stated_as]}.")
    if comparison.changed:
        about.append("Candidates and removals count.")
    if len(comparison.after.order) > MAX_BARS:
        about.append(f"The top {MAX_BARS}.")
    show.heading("The ranking", " ".join(about))
    show.chart(standings(comparison.after), "standings", "The ranking under these weights")
    for caution in cautions_of(comparison):
        if caution.code in CODES_BESIDE_CONTROLS:
            show.note(caution.text, kind="warning")
    if aside := origin_of(comparison.analysis.problem).screened:
        show.quiet(f"Set aside by your must-haves: {quoted_list(aside, 4)}.")
    notes = [notice for notice in notices_of(comparison) if notice.severity == "note"]
    show.quiet(*(note.text for note in notes if note.code in PREFERENCE_CODES))


if work.fault:
    show.lead("This cannot be ranked as it stands.", context=work.decision.title)
else:
    show.lead(winner_sentence(state.comparison().after), context=frame.context())
with st.container():
    show_paradox_warning()
    if not work.fault:
        shown_elsewhere = {*CODES_BESIDE_CONTROLS, "weight-paradox"}
        show_each(caution for caution in cautions_of(state.comparison()) if caution.code not in shown_elsewhere)
controls, beside = st.columns([3, 2], gap="medium")
with controls, st.container(key="weight-controls"):
    state.session().panels.setdefault("weights-view", TAB_OF_STATEMENT[work.decision.weighing])
    frame.tabs(
        "weights-view",
        {
            "Sliders": sliders_and_order.sliders_tab,
            "Order": sliders_and_order.order_tab,
            "Pairs": pairwise.pairs_tab,
            "Blend": sliders_and_order.blend_tab,
            "Must-haves": preferences.must_haves_tab,
            "Ideals": preferences.ideals_tab,
            "Groups": preferences.groups_tab,
        },
    )
with beside, st.container(key="weight-result", border=True):
    state.show_message(weight_rows.WHERE)
    if work.fault:
        show.note(str(work.fault), "All that you have stated is kept.", kind="error")
        st.page_link("matrix.py", label="Go to the matrix", icon=":material/table:")
    else:
        show_ranking(state.comparison())
        st.page_link("ranking.py", label="See why", icon=":material/arrow_forward:")
