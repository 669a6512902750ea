"""The box "How firm is this?", on Ranking and on Stress test, and the advice to lock the order."""

from dataclasses import dataclass, replace
from uuid import uuid4

import streamlit as st

from core import Comparison, SteadyrankError, StressOptions
from core.results import advice_for
from core.stress import QUESTION, Verdict, scale_of_offers
from pages.parts import browser, show, state
from pages.parts.cautions import use_settings

#: The tab of Stress test that has the detail, for each of the verdict's lines in turn.
_DETAIL_TABS = "Proof", "Standard checks", "Weights and data", "Other methods"
_MARKS = {"Holds": "✓", "Does not hold": "✕", "Not proved": "?"}
#: How long the page must stand still before the work starts, in milliseconds. That on a large matrix is slow to
#: interrupt, so it lets a run of clicks end first.
_SHORT_DELAY, _LONG_DELAY = 300, 1_500
_MAX_SMALL_CELLS = 3_000


@dataclass
class _Request:
    """The comparison that the verdict was last asked for, and whether it is ready."""

    comparison: Comparison | None = None
    is_ready: bool = False
    #: The key of the component that asks for it. Each new one asks once.
    key: str = ""


def stress_options(comparison: Comparison) -> StressOptions:
    """Return the user's options, less what cannot apply: a pair that has left, or ranges wider than a rating scale."""
    session = state.session()
    if session.stress.pair and not set(session.stress.pair) <= set(comparison.after.order):
        session.stress = replace(session.stress, pair=None)
    return replace(session.stress, widen=0.0) if scale_of_offers(comparison.analysis) else session.stress


def verdict_of(comparison: Comparison) -> Verdict:
    """Return the verdict, which the pages share for as long as the analysis and the options stay the same."""
    return state.cached(Verdict, comparison.analysis, stress_options(comparison))


def show_verdict(comparison: Comparison) -> None:
    """Draw the verdict at once."""
    with st.container(border=True, key="firmness", gap="xsmall"):
        _lines_and_advice(comparison)


def show_verdict_later(comparison: Comparison) -> None:
    """Draw the verdict's box, and fill it when the page has come to rest, so that no click waits for it."""
    if len(comparison.after.order) > 1:
        with st.container(border=True, key="firmness"):
            _verdict_fragment()


def show_advice(comparison: Comparison) -> None:
    """Draw the advice, with the button that follows it."""
    advice = state.cached(advice_for, comparison)
    with st.container(horizontal=True, vertical_alignment="center", key="advice"):
        with st.container(width="stretch"):
            show.note(advice.text)
        if advice.guard and st.button("Lock the order", icon=":material/lock:", type="primary", key="lock"):
            use_settings(guard=advice.guard)()
            # Inside a fragment, a click would otherwise draw that fragment alone.
            st.rerun()


@st.fragment
def _verdict_fragment() -> None:
    """Draw the verdict in two runs.

    The first draws a placeholder and `later.js`. When the page stands still, that script asks for a second run of this
    fragment alone, which does the work.
    """
    request, comparison = state.part(_Request), state.comparison()
    if request.comparison is not comparison:
        request.comparison, request.is_ready = comparison, False
    elif request.is_ready or (state.value_of(request.key) or {}).get("due"):
        try:
            _lines_and_advice(comparison)
        except SteadyrankError as error:
            show.heading(QUESTION, f"That cannot be worked out. {error}")
        # A click may have started another run meanwhile.
        request.is_ready = request.comparison is comparison
        return
    request.key = f"verdict-request-{uuid4().hex}"
    show.heading(QUESTION, "Working it out…")
    delay = _LONG_DELAY if comparison.analysis.problem.values.size > _MAX_SMALL_CELLS else _SHORT_DELAY
    browser.component("stress/later")(key=request.key, data={"quietMs": delay}, on_due_change=lambda: None)


def _lines_and_advice(comparison: Comparison) -> None:
    verdict = verdict_of(comparison)
    # Reading the session lets Streamlit stop this work as soon as the user clicks something.
    with verdict.test.followed_by(lambda *_: state.session()):
        lines = verdict.lines
    show.heading(QUESTION, verdict.scope)
    for place, (line, tab) in enumerate(zip(lines, _DETAIL_TABS, strict=True)):
        with st.container(horizontal=True, wrap=False):
            with st.container(width="stretch"):
                show.finding(line.against, f"{_MARKS[line.answer]} {line.answer}", line.text)
            if st.button("Detail", type="tertiary", key=f"firmness-link-{place}", help=f"Stress test: {tab}"):
                state.preset("stress-view", tab)
                st.switch_page("stress_test.py")
    show_advice(comparison)
