"""What only the chair can say: what an unknown name stands for, and whose values hold where two disagree."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import islice

import streamlit as st

from core.decision import (
    Decision,
    UnmatchedName,
    as_facts,
    new_key,
    unmatched_names,
    with_match,
    with_matrix_as_person,
    without_matrix_values,
)
from core.model import quoted
from core.results import cautions_of
from pages.parts import show, state

_MAX_QUESTIONS = 5
#: Stands for "a new one" among the keys of the choices.
_NEW = ""


def show_unmatched_names() -> None:
    """Ask about each name in a person's file that the matrix does not have, with the nearest name ready."""
    decision = state.decision()
    for number, unmatched in enumerate(islice(unmatched_names(decision), _MAX_QUESTIONS)):
        whose = decision.people[unmatched.place].name
        choices = {**unmatched.choices, _NEW: f"A new {unmatched.kind}"}
        key = f"match-{unmatched.place}-{unmatched.kind}-{unmatched.name.encode().hex()}"
        with st.container(horizontal=True, vertical_alignment="center"):
            with st.container(width="stretch"):
                text = f"{quoted(whose)} scored {quoted(unmatched.name)}, which is not in the matrix. Which is it?"
                show.note(text, kind="warning")
            st.selectbox(
                f"What unknown name {number + 1} stands for",
                list(choices),
                list(choices).index(unmatched.suggestion or _NEW),
                choices.__getitem__,
                key=key,
                label_visibility="collapsed",
                width=220,
            )
            st.button(
                "Match", key=f"{key}-button", type="primary", on_click=state.guarded(partial(_match, unmatched, key))
            )


def _match(unmatched: UnmatchedName, widget: str) -> None:
    """Take the answer. A name that becomes a new row or criterion is that for everyone who gave it."""
    decision, key = state.decision(), state.value_of(widget) or new_key()
    # A click can come from a page that still shows a question which has been answered.
    waiting = list(unmatched_names(decision))
    if unmatched not in waiting:
        return
    for other in waiting:
        is_same_name = (other.kind, other.name) == (unmatched.kind, unmatched.name)
        if is_same_name and (key in other.choices or key not in unmatched.choices):
            decision = with_match(decision, other, key)
    state.edit(decision, "matching the name")


def offer_matching() -> None:
    st.page_link("committee.py", label="Match the names", icon=":material/groups:")


def offer_even_judges() -> None:
    """Draw the button beside the caution that harsh or lenient judges decide the winner."""
    st.button("Correct for the judges", on_click=state.guarded(partial(set_even_judges, True)))


def set_even_judges(is_on: bool) -> None:
    state.choose(replace(state.decision(), even_judges=is_on), "the correction for the judges")


def offer_whose_values() -> None:
    """Draw the buttons beside the caution that people's scores overrule values of the matrix."""

    def button(label: str, edit: Callable[[Decision, list[str]], Decision], about: str) -> None:
        def apply() -> None:
            decision, cautions = state.decision(), cautions_of(state.comparison())
            names = {name for caution in cautions if caution.code == "overruled-cells" for name in caution.criteria}
            if keys := [criterion.key for criterion in decision.criteria if criterion.name in names]:
                state.edit(edit(decision, keys), "the choice of values")

        st.button(label, on_click=state.guarded(apply), help=about, width="stretch")

    with st.popover("Say which hold"):
        button("The matrix's: they are facts", as_facts, "What people gave on those criteria is deleted.")
        button("The people's", without_matrix_values, "The matrix's own values on those criteria are deleted.")
        button(
            "Both: the matrix's are my scores",
            lambda decision, keys: with_matrix_as_person(decision, "Chair", keys),
            "They become the scores of one more person.",
        )
