"""What matters to the user: their weights, and the ranking that follows."""

from dataclasses import replace

import streamlit as st

from core import Comparison
from core.decision import origin_of
from core.model import quoted_list
from core.results import PREFERENCE_CODES, cautions_of, notices_of, paradox_warning, winner_sentence
from pages.charts.standings import standings
from pages.parts import frame, show, state
from pages.parts.cautions import show_each
from pages.parts.stated_weights import criterion_kinds, pairwise, sliders_and_order, weight_rows

WAYS = {"numbers": "Sliders", "order": "Order", "pairs": "Pairs"}
SOURCES = {"numbers": "the sliders", "order": "the order", "pairs": "the pairs"}
#: The cautions that come and go as the controls move. They stand beside those, so that nothing jumps.
BESIDE = {*PREFERENCE_CODES, "dominant-weight"}

frame.surround(editing=True)
work = state.session().work
if not weight_rows.criteria():
    show.lead("There is nothing to weigh yet.", "Fill in the matrix, or pick an example.")
    st.page_link("matrix.py", label="Go to the matrix", icon=":material/table:")
    st.stop()


def paradox() -> None:
    if not (ahead := paradox_warning(work.decision.settings)):
        return
    warning, mended = ahead
    with st.container(horizontal=True, vertical_alignment="center", key="paradox-ahead"):
        with st.container(width="stretch"):
            show.note(warning, kind="warning")
        switch = state.guarded(lambda: state.choose(replace(state.decision(), settings=mended), "the variant"))
        st.button("Switch to monotone", type="primary", on_click=switch)


def result(comparison: Comparison) -> None:
    way = work.decision.weighing
    stated = way != "numbers" or all(one.weight is not None for one in weight_rows.criteria())
    about = [f"Your weights come from {SOURCES[way]}."] if stated and weight_rows.own_in_use() else []
    about += ["Candidates and removals count."] if comparison.changed else []
    show.heading("The ranking", " ".join(about))
    show.chart(standings(comparison.after), "standings", "The ranking under these weights")
    for caution in cautions_of(comparison):
        if caution.code in BESIDE:
            show.note(caution.text, kind="warning")
    if aside := origin_of(comparison.analysis.problem).screened:
        show.quiet(f"Set aside by your must-haves: {quoted_list(aside, 4)}.")
    show.quiet(*(one.text for one in notices_of(comparison) if one.code in PREFERENCE_CODES and one.severity == "note"))


if work.fault:
    show.lead("This cannot be ranked as it stands.", context=work.decision.title)
else:
    show.lead(winner_sentence(state.comparison().after), context=frame.context())
with st.container():
    paradox()
    if not work.fault:
        said = {*BESIDE, "weight-paradox"}
        show_each(caution for caution in cautions_of(state.comparison()) if caution.code not in said)
controls, beside = st.columns([3, 2], gap="medium")
with controls, st.container(key="weight-controls"):
    state.session().panels.setdefault("weights-view", WAYS[work.decision.weighing])
    frame.tabs(
        "weights-view",
        {
            "Sliders": sliders_and_order.sliders,
            "Order": sliders_and_order.order,
            "Pairs": pairwise.pairs,
            "Blend": sliders_and_order.blend,
            "Must-haves": criterion_kinds.must_haves,
            "Ideals": criterion_kinds.ideals,
            "Groups": criterion_kinds.groups,
        },
    )
with beside, st.container(key="weight-result", border=True):
    state.show_message(weight_rows.WHERE)
    if work.fault:
        show.note(str(work.fault), "All that you have stated is kept.", kind="error")
        st.page_link("matrix.py", label="Go to the matrix", icon=":material/table:")
    else:
        result(state.comparison())
        st.page_link("ranking.py", label="See why", icon=":material/arrow_forward:")
