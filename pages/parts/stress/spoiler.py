"""The Spoiler tab: the search for a plausible newcomer that overturns a pair."""

from dataclasses import dataclass, field, replace

import streamlit as st

from core.stress import Verdict, scale_of_offers
from core.writing import spoiler_table
from pages.parts import alternative_pickers, show, state
from pages.parts.stress.counter_examples import add_and_explain


@dataclass
class _PickedPair:
    """The names picked for the spoiler to overturn, even while there is only one."""

    picked: list[str] = field(default_factory=list)


def spoiler_tab(verdict: Verdict) -> None:
    test = verdict.test
    session, options = state.session(), test.options

    def pick(pair: list[str]) -> None:
        state.part(_PickedPair).picked = pair
        session.stress = replace(session.stress, pair=(pair[0], pair[1]) if len(pair) == 2 else None)

    names = alternative_pickers.choices(state.comparison().after)
    alternative_pickers.pick_several(
        "Pair to overturn",
        names,
        "stress-pair",
        options.pair or [name for name in state.part(_PickedPair).picked[:1] if name in names],
        pick,
        max_selections=2,
        placeholder="The winner and any rival",
        help="A spoiler is one newcomer, within the ranges, that overturns the pair without itself coming first. "
        "The search makes it as like an original as it can.",
    )
    show.note(test.spoiler_summary)
    if found := test.spoiler:
        if st.button("Add it as a candidate, and see why", type="primary", key="add-spoiler"):
            add_and_explain(verdict, found.frame, (found.first, found.second), "spoiler")
        show.table(spoiler_table(found))
    elif state.analysis().settings.guard == "expanded" and not verdict.cannot_reverse:
        widen = "" if scale_of_offers(state.analysis()) else ", or widen the ranges under Assumptions"
        show.quiet(f"To search where spoilers are more common, turn the expanded matrix off under “Method”{widen}.")
