"""The Stress test page: whether the winner can be overturned, how, and what prevents it."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from core import SteadyrankError
from core.stress import Progress, Verdict
from pages.parts import frame, show
from pages.parts.cautions import show_cautions
from pages.parts.stress.assumptions import show_assumptions
from pages.parts.stress.other_methods import other_methods_tab
from pages.parts.stress.proof import proof_tab
from pages.parts.stress.risk import risk_tab
from pages.parts.stress.spoiler import spoiler_tab
from pages.parts.stress.standard_checks import standard_checks_tab
from pages.parts.stress.verdict import show_verdict, verdict_of
from pages.parts.stress.weights_and_data import weights_and_data_tab

#: Work that takes longer than this many seconds shows its progress.
SECONDS_BEFORE_PROGRESS = 0.7

comparison = frame.open_page()


def progress_in(place: Any) -> Progress:
    """Return a callback that draws a progress bar in the placeholder `place`, once the work proves slow."""
    start = time.monotonic()

    def report(task: str, done: float) -> None:
        if time.monotonic() - start > SECONDS_BEFORE_PROGRESS:
            place.progress(done, task)

    return report


def headline_and_verdict(verdict: Verdict) -> None:
    """Draw the top of the page. The test computes its parts on demand, which can take a while."""
    with st.container():
        bar = st.empty()
        with verdict.test.followed_by(progress_in(bar)):
            # The lines are read here too, so that the bar covers the work on them.
            headline, _ = verdict.test.headline, verdict.lines
        with bar.container():
            show.lead(headline, context=f"Stress test · {frame.context()}")
        show_cautions(comparison)
        show_verdict(comparison)
        show.quiet(verdict.detail_scope)


def findings_tab(verdict: Verdict) -> None:
    show.bullets(verdict.test.summary)
    show.quiet(*verdict.test.notices)


def show_tab(tab: Callable[[Verdict], None], verdict: Verdict) -> None:
    """Draw one tab, with a progress bar while its part of the test is computed."""
    bar = st.empty()
    with verdict.test.followed_by(progress_in(bar)):
        tab(verdict)
    bar.empty()


TABS: dict[str, Callable[[Verdict], None]] = {
    "Findings": findings_tab,
    "Proof": proof_tab,
    "Risk": risk_tab,
    "Spoiler": spoiler_tab,
    "Standard checks": standard_checks_tab,
    "Weights and data": weights_and_data_tab,
    "Other methods": other_methods_tab,
}

try:
    result = verdict_of(comparison)
    headline_and_verdict(result)
except SteadyrankError as error:
    # The assumptions stay within reach, since one of them may be the cause.
    show.lead("This stress test cannot be run.", str(error), context=f"Stress test · {frame.context()}")
    show_assumptions()
else:
    frame.tabs("stress-view", {name: partial(show_tab, tab, result) for name, tab in TABS.items()})
    show_assumptions(with_noise=not result.test.has_uncertain_cells)
