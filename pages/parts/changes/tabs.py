"""The tabs at the foot of Before and after."""

from functools import partial

import streamlit as st

from core import Comparison, compare_levels, explain
from core.model import MAX_LEVEL, counted, lower_first, upper_first
from core.results import MAX_LISTED, guard_phrase, spread_levels
from core.writing import tables
from pages.parts import frame, show, state
from pages.parts.changes import views
from pages.parts.unfinished import download_results

_PAIRS_LISTED_AT_FIRST = 100


def show_tabs(comparison: Comparison) -> None:
    """Draw the tabs, which describe what the candidates and removals do."""
    tabs = {
        "Reversed pairs": _reversed_pairs,
        "Why did it flip?": _explanation,
        "Across levels": _across_levels,
        "Ranks and points": _ranks_and_points,
    }
    frame.tabs("changes-view", {label: partial(draw, comparison) for label, draw in tabs.items()})


def _reversed_pairs(comparison: Comparison) -> None:
    longest = max(side.reversal_count for side in tables.plain_and_guarded(comparison))
    if not longest:
        show.text("No pair reversed.")
        return
    more = longest > _PAIRS_LISTED_AT_FIRST and st.toggle("List more pairs", key="more-pairs", persist_state="session")
    most = MAX_LISTED if more else _PAIRS_LISTED_AT_FIRST
    show.table(tables.in_everyday_words(tables.pairs_table(comparison, own_first=True, most=most)))
    if longest > most:
        each = "For each way of ranking, up" if comparison.plain is not comparison else "Up"
        show.quiet(f"{each} to {most:,} pairs are listed, from the top down.")


def _explanation(comparison: Comparison) -> None:
    """Let the user pick a pair that reverses, under their guard or under none, and explain why it does."""
    labels = {
        (side.before.settings.guard, first, second): f"{first} and {second} ({guard_phrase(side.before.settings)})"
        for side in reversed(tables.plain_and_guarded(comparison))
        for first, second, _ in side.reversals
    }
    if not labels:
        show.text("No pair reversed, so there is nothing to explain.")
        return
    wanted = state.session().pair_to_explain
    index = next((place for place, (_, first, second) in enumerate(labels) if (first, second) == wanted), 0)
    guard, first, second = st.selectbox("Reversed pair", list(labels), index, format_func=labels.__getitem__)
    analysis = comparison.analysis.using(guard=guard)
    explanation = explain(analysis, first, second, in_points=True)
    show.note(f"{upper_first(guard_phrase(analysis.settings))}: {lower_first(explanation.summary)}")
    views.waterfalls(explanation)


def _across_levels(comparison: Comparison) -> None:
    """Repeat the comparison over a range of levels that the user picks."""
    with st.container(horizontal=True):
        first, last = (
            st.number_input(label, 2, MAX_LEVEL, value, key=label, persist_state="session", width=160)
            for label, value in (("From level", 2), ("To level", 20))
        )
    found = state.cached(compare_levels, comparison.analysis, spread_levels(min(first, last), max(first, last)))
    steady = sum(not other.reversal_count for other in found.values())
    show.text(f"Every pair keeps its order at {steady:,} of the {counted(len(found), 'level')} tried.")
    rows = {"No guard": comparison.plain} | {f"Level {level:,}": other for level, other in found.items()}
    table = views.show_sensitivity(rows, "Guard")
    download_results("This table as CSV", "levels.csv", lambda: table)


def _ranks_and_points(comparison: Comparison) -> None:
    show.table(tables.moves_table(comparison))
    if comparison.plain is not comparison:
        show.quiet("The plain method adds no virtual rows, and freezes nothing.")
