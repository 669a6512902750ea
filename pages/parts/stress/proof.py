"""The Proof tab: what is proved about every single newcomer within the ranges."""

import streamlit as st

from core import StressTest
from core.stress import Finding, Proof, neighbours_scope, other_winners_sentence, ranges_phrase, reversal_words
from core.writing import neighbours_table, newcomer_table
from pages.charts.proof import lead_by_level
from pages.parts import show
from pages.parts.proof.level_status import use_level
from pages.parts.stress.counter_examples import add_and_explain


def proof_tab(test: StressTest) -> None:
    proof = test.proof
    if not proof.is_covered:
        show.note(proof.winner.reason, "The other tabs show what random newcomers and a search have found.")
        return
    if test.safe_levels:
        show.text(test.safe_levels)
        _safe_level_buttons(proof)
    has_lead = proof.levels["least_found"].notna() & (proof.levels["spread"] > 0)
    if has_lead.any():
        _lead_chart(proof)
    show.heading(
        f"Each pair of neighbours{neighbours_scope(proof)}",
        f"Against one newcomer {ranges_phrase(proof)}. A safe pair keeps at least this gap in score. "
        "For a breakable pair, it is the gap that a newcomer leaves.",
    )
    show.table(neighbours_table(proof, signs=True))
    if finding := proof.gravest:
        _worst_newcomer(finding)


def _safe_level_buttons(proof: Proof) -> None:
    """Offer a level at which the winner is proved safe, and one at which the whole order is."""
    order, winner = proof.safe_level("order"), proof.safe_level("winner")
    with st.container(horizontal=True):
        if winner and winner != order and proof.winner.status != "safe":
            st.button(f"Use level {winner:,}: a safe winner", on_click=use_level, args=(winner,))
        if order:
            st.button(f"Use level {order:,}: a safe order", on_click=use_level, args=(order,))


def _lead_chart(proof: Proof) -> None:
    settings, title = proof.analysis.settings, "The winner's worst-case lead, by level"
    current_level = settings.level if settings.guard == "expanded" else None
    show.heading(
        title,
        "As a share of the gap between the first score and the last. Below 0, another original gets ahead. "
        + other_winners_sentence(proof),
    )
    show.chart(lead_by_level(proof.levels, current_level), "margins", title)


def _worst_newcomer(finding: Finding) -> None:
    """Show the newcomer that breaks a pair, if the proof found one, and offer to add it."""
    if finding.newcomer is None or finding.pair is None:
        return
    show.heading(
        "The worst newcomer",
        f"It {reversal_words(finding)}, as an ordinary comparison confirms. It may have any value within a range, "
        "whole or not. To look for a more plausible one, choose this pair under Spoiler.",
    )
    if st.button("Add it as a candidate, and see why", type="primary", key="add-worst"):
        add_and_explain(finding.newcomer, finding.pair, "newcomer")
    show.table(newcomer_table(finding))
