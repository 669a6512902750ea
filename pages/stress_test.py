"""The Stress test page: whether the winner can be overturned, how, and what prevents it."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from core import Analysis, Problem, Settings, SteadyrankError, StressOptions, StressTest, stress_test
from core.stress import Progress
from pages.parts import frame, show, state
from pages.parts.cautions import show_each
from pages.parts.stress.assumptions import show_assumptions
from pages.parts.stress.proof import proof_tab
from pages.parts.stress.risk import risk_tab
from pages.parts.stress.spoiler import spoiler_tab
from pages.parts.stress.standard_checks import standard_checks_tab
from pages.parts.stress.weights_and_data import weights_and_data_tab

#: Work that takes longer than this many seconds shows its progress.
SECONDS_BEFORE_PROGRESS = 0.7

comparison = frame.open_page()
analysis, session = comparison.analysis, state.session()
# The pair that was picked for the spoiler may belong to an earlier matrix.
if not set(session.stress.pair or ()) <= set(analysis.problem.alternatives):
    session.stress = replace(session.stress, pair=None)
options = session.stress


def run(problem: Problem, settings: Settings, options: StressOptions) -> StressTest:
    """Return the stress test. It ignores candidates and removals, so they are kept out of the cache's key."""
    return stress_test(Analysis(problem, settings), options)


def progress_in(place: Any) -> Progress:
    """Return a callback that draws a progress bar in the placeholder `place`, once the work proves slow."""
    start = time.monotonic()

    def report(task: str, done: float) -> None:
        if time.monotonic() - start > SECONDS_BEFORE_PROGRESS:
            place.progress(done, task)

    return report


def headline_and_findings(test: StressTest) -> None:
    """Draw the top of the page. The test computes its parts on demand, which can take a while."""
    with st.container():
        bar = st.empty()
        with test.followed_by(progress_in(bar)):
            summary, headline = test.summary, test.headline
        with bar.container():
            show.lead(headline, context=f"Stress test · {frame.context()}")
        show_each(test.cautions)
        show.bullets(summary)
        show.quiet(*test.notices, "Your candidates and removals play no part here." if comparison.changed else "")


def show_tab(tab: Callable[[StressTest], None], test: StressTest) -> None:
    """Draw one tab, with a progress bar while its part of the test is computed."""
    bar = st.empty()
    with test.followed_by(progress_in(bar)):
        tab(test)
    bar.empty()


TABS = {
    "Proof": proof_tab,
    "Risk": risk_tab,
    "Spoiler": spoiler_tab,
    "Standard checks": standard_checks_tab,
    "Weights and data": weights_and_data_tab,
}

try:
    result = state.cached(run, analysis.problem, analysis.settings, options)
    headline_and_findings(result)
except SteadyrankError as error:
    # The assumptions stay within reach, since one of them may be the cause.
    show.lead("This stress test cannot be run.", str(error), context=f"Stress test · {frame.context()}")
    show_assumptions()
else:
    show_assumptions(with_noise=not result.has_uncertain_cells)
    frame.tabs("stress-view", {name: partial(show_tab, tab, result) for name, tab in TABS.items()})
