"""What adding and removing alternatives does, with and without the guard."""

import streamlit as st

from core import compare_levels, explain
from core.model import MAX_LEVEL, counted, lower_first, upper_first
from core.results import MAX_LISTED, comparison_sentences, guard_phrase, lead_sentence, notes_of, spread_levels
from core.writing import tables
from pages.parts import frame, show, state
from pages.parts.cautions import beside_csv, show_cautions
from pages.parts.changes import candidates, views

FIRST_PAIRS = 100

comparison = frame.open_page(editing=True)
analysis, comma = comparison.analysis, state.session().decimal_comma


def pairs() -> None:
    longest = max(side.reversal_count for side in tables.sides(comparison))
    if not longest:
        show.text("No pair reversed.")
        return
    more = longest > FIRST_PAIRS and st.toggle("List more pairs", key="more-pairs", persist_state="session")
    most = MAX_LISTED if more else FIRST_PAIRS
    show.table(tables.pairs_table(comparison, own_first=True, most=most))
    if longest > most:
        each = "For each guard, up" if comparison.plain is not comparison else "Up"
        show.quiet(f"{each} to {most:,} pairs are listed, from the top down.")


def why() -> None:
    flips = {
        (side.before.settings.guard, first, second): f"{first} and {second} ({tables.guard_label(side).lower()})"
        for side in reversed(tables.sides(comparison))
        for first, second, _ in side.reversals
    }
    if not flips:
        show.text("No pair reversed, so there is nothing to explain.")
        return
    wanted = next((place for place, flip in enumerate(flips) if flip[1:] == state.session().pair_to_explain), 0)
    guard, first, second = st.selectbox("Reversed pair", list(flips), wanted, format_func=flips.__getitem__)
    explanation = explain(analysis.using(guard=guard), first, second)
    show.note(f"{upper_first(guard_phrase(analysis.using(guard=guard).settings))}: {lower_first(explanation.summary)}")
    views.waterfalls(explanation)


def levels() -> None:
    with st.container(horizontal=True):
        first, last = (
            st.number_input(label, 2, MAX_LEVEL, value, key=label, persist_state="session", width=160)
            for label, value in (("From level", 2), ("To level", 20))
        )
    found = state.cached(compare_levels, analysis, spread_levels(min(first, last), max(first, last)))
    steady = sum(not other.reversal_count for other in found.values())
    show.text(f"Every pair keeps its order at {steady:,} of the {counted(len(found), 'level')} tried.")
    rows = {"No guard": comparison.plain} | {f"Level {level:,}": other for level, other in found.items()}
    table = views.show_sensitivity(rows, "Guard")
    show.download_table("This table as CSV", "levels.csv", lambda: table, comma)


def everything() -> None:
    show.table(tables.headed(tables.comparison_table(comparison)))
    if comparison.plain is not comparison:
        show.quiet("Plain columns are with no guard.")


answer, *rest = comparison_sentences(comparison, own_first=True)
if comparison.changed:
    show.lead(answer, " ".join([lead_sentence(comparison), *rest]), context=analysis.title)
else:
    show.lead("Add a candidate or remove an original, to see whether any pair reverses.", context=analysis.title)
show_cautions(comparison)
candidates.switches(comparison)
candidates.panel(comparison)
if comparison.changed:
    views.side_by_side(comparison)
    frame.tabs(
        "changes-view",
        {"Reversed pairs": pairs, "Why did it flip?": why, "Across levels": levels, "Ranks and scores": everything},
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        show.download_table("Comparison as CSV", "comparison.csv", lambda: tables.comparison_table(comparison), comma)
        st.page_link("download.py", label="Report, workbook and more", icon=":material/arrow_forward:")
    beside_csv(comparison)
    show.notices(notes_of(comparison, of_changes=True, without=["many-pairs"]))
