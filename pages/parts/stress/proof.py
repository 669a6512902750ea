"""The Proof tab: what is proved about every single newcomer within the ranges."""

import streamlit as st

from core.stress import (
    WIDENING_LIMITS,
    Finding,
    Proof,
    Verdict,
    neighbours_scope,
    other_winners_sentence,
    ranges_phrase,
    reversal_words,
    widening_phrase,
)
from core.writing import neighbours_table, newcomer_table
from pages.charts.proof import lead_by_level
from pages.parts import show
from pages.parts.stress.counter_examples import add_and_explain


def proof_tab(verdict: Verdict) -> None:
    test = verdict.test
    proof = test.proof
    if nearest := verdict.counter_example:
        where = widening_phrase(nearest.widen)
        _newcomer(verdict, nearest.finding, f"An offer {where} that overturns the winner", "add-nearest")
    if not proof.is_covered:
        show.note(proof.winner.reason, "The other tabs show what random newcomers and a search have found.")
        return
    if test.safe_levels:
        show.text(test.safe_levels)
    has_lead = proof.levels["least_found"].notna() & proof.levels["points_per_score"].notna()
    if has_lead.any():
        _lead_chart(proof)
    show.heading(
        f"Each pair of neighbours{neighbours_scope(proof)}",
        f"Against one newcomer {ranges_phrase(proof)}. A safe pair keeps at least this gap, in today's points. "
        "For a breakable pair, it is the gap that a newcomer leaves.",
    )
    show.table(neighbours_table(proof, signs=True))
    if proof.gravest and proof.winner.status != "broken":
        _newcomer(verdict, proof.gravest, "The worst newcomer for the lower places", "add-worst")
    show.quiet(WIDENING_LIMITS)


def _lead_chart(proof: Proof) -> None:
    settings, title = proof.analysis.settings, "The winner's worst-case lead, by level"
    current_level = settings.level if settings.guard == "expanded" else None
    show.heading(
        title,
        "In each level's points, on the scale from before the newcomer. Below 0, another original gets ahead. "
        + other_winners_sentence(proof),
    )
    show.chart(lead_by_level(proof.levels, current_level), "margins", title)


def _newcomer(verdict: Verdict, finding: Finding, title: str, key: str) -> None:
    """Show a newcomer that reverses a pair, and offer to add it."""
    if finding.newcomer is None or finding.pair is None:
        return
    show.heading(
        title,
        f"It {reversal_words(finding)}, as an ordinary comparison confirms. It may have any value within a range, "
        "whole or not. To look for a more plausible one, choose this pair under Spoiler.",
    )
    if st.button("Add it as a candidate, and see why", type="primary", key=key):
        add_and_explain(verdict, finding.newcomer, finding.pair, "newcomer")
    show.table(newcomer_table(finding))
