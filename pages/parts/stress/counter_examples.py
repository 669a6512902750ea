"""Opening a counter-example of the stress test on the Before and after page."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from core import explain
from core.stress import Verdict, with_newcomer
from pages.parts import state


def add_and_explain(verdict: Verdict, newcomer: pd.DataFrame, pair: tuple[str, str], kind: str) -> None:
    """Add a newcomer as a candidate, and go to the explanation of the pair that it reverses.

    If it was found for the field after the user's changes, it joins a preview in which those are final, since only
    originals make pairs. `kind` is the word for it in messages.
    """
    if verdict.changed:
        state.preview(replace(verdict.field.adding(newcomer), title=f"The {kind}, with your changes made final"))
    else:
        state.choose(with_newcomer(state.decision(), state.analysis().problem, newcomer), f"adding the {kind}")
    explain_on_next_page(pair)


def explain_on_next_page(pair: tuple[str, str] | None) -> None:
    """Go to Before and after, with a reversed pair explained: `pair`, or else the first one."""
    if pair is None:
        pair = next((reversal[:2] for reversal in state.comparison().reversals), None)
    state.session().pair_to_explain = pair
    if pair:
        summary = explain(state.analysis(), *pair, in_points=True).summary
        state.tell(f"{summary} See “Why did it flip?” at the foot of the page.")
    state.preset("changes-view", "Why did it flip?")
    st.switch_page("before_after.py")
