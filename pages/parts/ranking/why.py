"""Why the winner wins: a head-to-head with any other alternative, and what that one would need."""

from dataclasses import dataclass

import streamlit as st

from core import Comparison, Ranking
from core.model import quoted
from core.results import scope_phrase
from core.writing import margin_sentence, means_sentence, to_win_sentence, why_table
from pages.charts.why import gaps
from pages.parts import alternative_pickers, show, state

#: On a larger matrix the search would slow every click, so it waits to be asked for.
_MAX_CELLS_SEARCHED_AT_ONCE = 3_000
_MAX_ROWS_UNFOLDED = 8


@dataclass
class _Rival:
    """The alternative that the user picked to compare with the winner."""

    name: str | None = None


def chosen_rival(ranking: Ranking) -> str | None:
    """Return the alternative that the user picked, if it is still there and still behind."""
    name = state.part(_Rival).name
    return name if name is not None and name in ranking.order[1:] else None


def why_it_wins(comparison: Comparison, ranking: Ranking, *, grouped: bool) -> None:
    """Draw the head-to-head of the winner and the chosen rival, or else the runner-up."""
    if len(ranking.order) < 2:
        return
    why = ranking.why(chosen_rival(ranking))
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            with st.container(width="stretch"):
                title = "Why they tie" if why.name in ranking.winners else "Why it wins"
                show.heading(title + scope_phrase(comparison, ranking))
            with st.container(width="content"):
                show.quiet("Compare with")
            alternative_pickers.pick_one(
                "Compare with",
                alternative_pickers.choices(ranking)[1:],
                "rival",
                why.name,
                lambda name: setattr(state.part(_Rival), "name", name),
                label_visibility="collapsed",
                width=340,
            )
        show.text(f"{margin_sentence(why)} {why.summary}".lstrip())
        title = f"The gap in points between {quoted(why.against)} and {quoted(why.name)}"
        show.chart(gaps(why, grouped=grouped), "gaps", title)
        searched = True
        if comparison.analysis.problem.values.size > _MAX_CELLS_SEARCHED_AT_ONCE:
            searched = st.toggle("Work out what it would take to win", key="to-win", persist_state="session")
        if searched:
            show.text(to_win_sentence(why))
        table = why_table(why, gap=False, to_win=searched)
        long = len(table) > _MAX_ROWS_UNFOLDED
        with st.expander("Their values, and what it would take") if long else st.container():
            show.table(table)
            if len(table) < len(why.parts):
                show.quiet(f"The {len(table)} of {len(why.parts):,} criteria on which it is furthest behind.")
        show.quiet(means_sentence(comparison))
