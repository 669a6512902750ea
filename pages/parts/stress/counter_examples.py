"""Opening a counter-example of the stress test on the Before and after page."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from core import explain
from core.decision import decision_of, switched_on
from core.stress import with_newcomer
from pages.parts import state


def add_and_explain(newcomer: pd.DataFrame, pair: tuple[str, str], kind: str) -> None:
    """Add a newcomer as a candidate, and go to the explanation of the pair that it reverses.

    The user's other candidates and removals are switched off, since the newcomer was found without them. `kind` is
    the word for it in messages.
    """
    analysis = state.analysis()
    alone = decision_of(replace(switched_on(analysis, ()), removed=()), state.decision())
    state.choose(with_newcomer(alone, analysis.problem, newcomer), f"adding the {kind}")
    remark = f" So that the {kind} acts alone, your other changes are switched off."
    explain_on_next_page(pair, remark if analysis.added or analysis.removed else "")


def explain_on_next_page(pair: tuple[str, str] | None, remark: str = "") -> None:
    """Go to Before and after, with a reversed pair explained: `pair`, or else the first one."""
    if pair is None:
        pair = next((reversal[:2] for reversal in state.comparison().reversals), None)
    state.session().pair_to_explain = pair
    if pair:
        state.tell(
            f"{explain(state.analysis(), *pair).summary} See “Why did it flip?” at the foot of the page.{remark}"
        )
    state.preset("changes-view", "Why did it flip?")
    st.switch_page("before_after.py")
