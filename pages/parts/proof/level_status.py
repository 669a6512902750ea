"""The line beside the level control: whether the level is proved safe, with a button for a level that is."""

from dataclasses import dataclass
from uuid import uuid4

import streamlit as st

from core import Analysis, SteadyrankError
from core.engine import FROZEN_GUARDS
from core.stress import LevelAdvice, level_advice
from pages.parts import browser, show, state

#: How long the page must stand still before the proof starts, in milliseconds. The proof of a large matrix is slow to
#: interrupt, so it lets a run of clicks end first.
_SHORT_DELAY, _LONG_DELAY = 300, 1_500
_MAX_SMALL_CELLS = 3_000


@dataclass
class _AdviceState:
    """The last advice, and the matrix, settings and widening that it is about."""

    inputs: tuple[object, ...] = ()
    advice: LevelAdvice | None = None
    #: The key of the component that asks for the proof. Each new one asks once.
    request: str = ""


def level_status() -> None:
    """Draw the line, unless the guard rules out reversals anyway. It always takes the same room."""
    analysis = state.session().work.analysis
    with st.container(key="level-status"):
        if analysis and analysis.settings.guard not in FROZEN_GUARDS:
            _advice_fragment()


def use_level(level: int, where: str = "page") -> None:
    """Switch to the expanded matrix at a level. An error is shown at `where`."""
    state.guarded(lambda: state.update(state.analysis().using(guard="expanded", level=level)), where)()


@st.fragment
def _advice_fragment() -> None:
    """Draw the advice, which takes two runs so that a click never waits for the proof.

    The first run draws a placeholder and `later.js`. When the page stands still, that script asks for a second run of
    this fragment alone, which computes the proof.
    """
    known, analysis, widen = state.part(_AdviceState), state.analysis(), state.session().stress.widen
    inputs = analysis.problem, analysis.settings, widen
    is_due = known.inputs == inputs and known.request and (state.value_of(known.request) or {}).get("due")
    if known.inputs != inputs:
        known.inputs, known.advice = inputs, None
    if known.advice is None and is_due:
        advice = _compute_advice(analysis, widen)
        # A click may have started another run meanwhile.
        if known.inputs == inputs:
            known.advice = advice
    if known.advice is None:
        known.request = f"level-proof-{uuid4().hex}"
        show.quiet("Working out the proof…")
        delay = _LONG_DELAY if analysis.problem.values.size > _MAX_SMALL_CELLS else _SHORT_DELAY
        browser.component("proof/later")(key=known.request, data={"quietMs": delay}, on_due_change=lambda: None)
        return
    show.quiet(known.advice.text + (" The ranges are widened." if widen else ""))
    if known.advice.level and st.button(known.advice.offer, type="tertiary", key="use-proved-level"):
        use_level(known.advice.level, "settings")
        st.rerun()


def _compute_advice(analysis: Analysis, widen: float) -> LevelAdvice:
    try:
        # Reading the session lets Streamlit stop this work as soon as the user clicks something.
        return level_advice(analysis, widen, lambda *_: state.session())
    except SteadyrankError:
        return LevelAdvice("Nothing could be proved about these values.")
