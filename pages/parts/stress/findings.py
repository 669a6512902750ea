"""The tabs of the stress test that hold a counter-example: the proof, the spoiler and the standard checks."""

from dataclasses import dataclass, field, replace

import pandas as pd
import streamlit as st

from core import StressTest, explain
from core.decision import decision_of, switched_on
from core.stress import Check, Finding, Proof, neighbours_scope, other_winners, reversal_words, with_newcomer, within
from core.writing import neighbours_table, newcomer_table, spoiler_table
from pages.charts.proof import lead_by_level
from pages.parts import alternative_pickers, show, state
from pages.parts.proof.level_status import use_level


@dataclass
class _Aim:
    """The names picked for the spoiler to overturn, even while there is only one."""

    picked: list[str] = field(default_factory=list)


def proof(test: StressTest) -> None:
    found = test.proof
    if not found.is_covered:
        show.note(found.winner.reason, "The other tabs show what random newcomers and a search have found.")
        return
    if test.safe_levels:
        show.text(test.safe_levels)
        _offers(found)
    if (found.levels["least_found"].notna() & (found.levels["spread"] > 0)).any():
        _levels(found)
    show.heading(
        f"Each pair of neighbours{neighbours_scope(found)}",
        f"Against one newcomer {within(found)}. A safe pair keeps at least this gap in score. "
        "For a breakable pair, it is the gap that a newcomer leaves.",
    )
    show.table(neighbours_table(found, signs=True))
    if finding := found.gravest:
        _worst_newcomer(finding)


def _offers(found: Proof) -> None:
    order, winner = found.safe_level("order"), found.safe_level("winner")
    with st.container(horizontal=True):
        if winner and winner != order and found.winner.status != "safe":
            st.button(f"Use level {winner:,}: a safe winner", on_click=use_level, args=(winner,))
        if order:
            st.button(f"Use level {order:,}: a safe order", on_click=use_level, args=(order,))


def _levels(found: Proof) -> None:
    settings, title = found.analysis.settings, "The winner's worst-case lead, by level"
    today = settings.level if settings.guard == "expanded" else None
    show.heading(
        title,
        "As a share of the gap between the first score and the last. Below 0, another original gets ahead. "
        + other_winners(found),
    )
    show.chart(lead_by_level(found.levels, today), "margins", title)


def _worst_newcomer(finding: Finding) -> None:
    if finding.newcomer is None or finding.pair is None:
        return
    show.heading(
        "The worst newcomer",
        f"It {reversal_words(finding)}, as an ordinary comparison confirms. It may have any value within a range, "
        "whole or not. To look for a more plausible one, choose this pair under Spoiler.",
    )
    if st.button("Add it as a candidate, and see why", type="primary", key="add-worst"):
        _add(finding.newcomer, finding.pair, "newcomer")
    show.table(newcomer_table(finding))


def spoiler(test: StressTest) -> None:
    session, options = state.session(), test.options

    def aim(pair: list[str]) -> None:
        state.part(_Aim).picked = pair
        session.stress = replace(options, pair=(pair[0], pair[1]) if len(pair) == 2 else None)

    originals = alternative_pickers.originals(state.comparison())
    alternative_pickers.pick_several(
        "Pair to overturn",
        originals,
        "stress-pair",
        options.pair or [name for name in state.part(_Aim).picked[:1] if name in originals],
        aim,
        max_selections=2,
        placeholder="The winner and any rival",
        help="A spoiler is one newcomer, within the ranges, that overturns the pair without itself coming first. "
        "The search makes it as like an original as it can.",
    )
    show.note(test.spoiler_summary)
    if found := test.spoiler:
        if st.button("Add it as a candidate, and see why", type="primary", key="add-spoiler"):
            _add(found.frame, (found.first, found.second), "spoiler")
        show.table(spoiler_table(found))
    elif state.analysis().settings.guard == "expanded":
        show.quiet("Widen the ranges under Assumptions, or choose no guard, to search where spoilers are more common.")


def checks(test: StressTest) -> None:
    for check in test.checks:
        _check_row(check)
    show.quiet("The last three are the tests of Wang and Triantaphyllou.")


def _check_row(check: Check) -> None:
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        if check.passed:
            st.badge("Passes", icon=":material/check:", color="green", width=90)
        else:
            st.badge("Fails", icon=":material/swap_vert:", color="orange", width=90)
        with st.container(key=f"verdict-{check.name}"):
            show.heading(check.label, check.detail)
        if not check.passed and st.button("Show me", key=f"check-{check.name}") and check.example:
            state.preview(replace(check.example, title=f"Counter-example to “{check.label}”"))
            _explain_on_next_page(None)


def _add(newcomer: pd.DataFrame, pair: tuple[str, str], kind: str) -> None:
    """The newcomer works alone, so the user's other changes are put aside."""
    now = state.analysis()
    alone = decision_of(replace(switched_on(now, ()), removed=()), state.decision())
    state.choose(with_newcomer(alone, now.problem, newcomer), f"adding the {kind}")
    aside = f" So that the {kind} acts alone, your other changes are switched off."
    _explain_on_next_page(pair, aside if now.added or now.removed else "")


def _explain_on_next_page(pair: tuple[str, str] | None, aside: str = "") -> None:
    state.session().pair_to_explain = pair = pair or next((flip[:2] for flip in state.comparison().reversals), None)
    if pair:
        state.tell(f"{explain(state.analysis(), *pair).summary} See “Why did it flip?” at the foot of the page.{aside}")
    state.preset("changes-view", "Why did it flip?")
    st.switch_page("before_after.py")
