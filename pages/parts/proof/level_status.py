"""Beside the level control: whether today's level is proved, and one click to a level that is."""

from dataclasses import dataclass
from uuid import uuid4

import streamlit as st

from core import Analysis, SteadyrankError
from core.engine import FROZEN_GUARDS
from core.stress import LevelAdvice, level_advice
from pages.parts import browser, show, state

_LARGE = 3_000


@dataclass
class _Known:
    """The last advice, and the matrix, settings and widening that it is about."""

    about: tuple[object, ...] = ()
    advice: LevelAdvice | None = None
    #: The key of the component that asks for the proof. Each new one asks once.
    request: str = ""


def level_status() -> None:
    """It always takes the same room. The proof waits until the page is drawn, so a click never waits for it."""
    analysis = state.session().work.analysis
    with st.container(key="level-status"):
        if analysis and analysis.settings.guard not in FROZEN_GUARDS:
            _status()


def use_level(level: int, where: str = "page") -> None:
    state.guarded(lambda: state.update(state.analysis().using(guard="expanded", level=level)), where)()


@st.fragment
def _status() -> None:
    known, analysis, widen = state.part(_Known), state.analysis(), state.session().stress.widen
    about = analysis.problem, analysis.settings, widen
    is_due = known.about == about and known.request and (state.value_of(known.request) or {}).get("due")
    if known.about != about:
        known.about, known.advice = about, None
    if known.advice is None and is_due:
        advice = _advice(analysis, widen)
        # A click may have started another run meanwhile.
        if known.about == about:
            known.advice = advice
    if known.advice is None:
        known.request = f"level-proof-{uuid4().hex}"
        show.quiet("Working out the proof…")
        # The proof of a large matrix is slow to interrupt, so it lets a run of clicks end first.
        quiet = 1_500 if analysis.problem.values.size > _LARGE else 300
        browser.component("proof/later")(key=known.request, data={"quietMs": quiet}, on_due_change=lambda: None)
        return
    show.quiet(known.advice.text + (" The ranges are widened." if widen else ""))
    if known.advice.level and st.button(known.advice.offer, type="tertiary", key="use-proved-level"):
        use_level(known.advice.level, "settings")
        st.rerun()


def _advice(analysis: Analysis, widen: float) -> LevelAdvice:
    try:
        # Reading the session lets Streamlit stop this work as soon as the user clicks something.
        return level_advice(analysis, widen, lambda *_: state.session())
    except SteadyrankError:
        return LevelAdvice("Nothing could be proved about these values.")
