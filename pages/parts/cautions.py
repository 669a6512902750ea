"""The cautions under a page's headline, each with the buttons that resolve it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import streamlit as st

from core import Comparison
from core.methods import RECOMMENDED_VARIANT
from core.model import Notice
from core.results import assumed_directions, cautions_of, context_of, reading_caution
from pages.parts import show, state
from pages.parts.committee import questions

#: The codes of the cautions that end when the user accepts the matrix.
_UNCONFIRMED = ("check-reading", "likely-cost")


def show_cautions(comparison: Comparison) -> None:
    """Draw all the cautions of a comparison."""
    show_each(cautions_of(comparison))


def show_each(cautions: Iterable[Notice]) -> None:
    """Draw the given cautions, each with its buttons. All that Matrix asks the user to confirm makes one caution."""
    cautions = list(cautions)
    doubts = (
        reading_caution(state.decision()),
        *(caution for caution in cautions if caution.code == "likely-cost"),
        assumed_directions(context_of(state.comparison().before)),
    )
    unconfirmed = [doubt.text for doubt in doubts if doubt]
    with st.container(gap="small"):
        if unconfirmed:
            _show_one(unconfirmed, _offer_confirming)
        show_with_remedies(caution for caution in cautions if caution.code not in _UNCONFIRMED)


def show_with_remedies(cautions: Iterable[Notice]) -> None:
    """Draw just these cautions, each with its buttons if it has any."""
    for caution in cautions:
        _show_one([caution.text], _REMEDIES.get(caution.code))


def _show_one(lines: list[str], draw_buttons: Callable[[], None] | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(width="stretch"):
            show.note(*lines, kind="warning")
        if draw_buttons:
            # Together, so that on a phone they all move below the text.
            with st.container(horizontal=True, vertical_alignment="center", width="content"):
                draw_buttons()


def beside_csv(comparison: Comparison) -> None:
    """Repeat the cautions next to a CSV download, since the file cannot hold them."""
    if cautions := comparison.cautions:
        show.quiet(
            f"A CSV file cannot hold a caution, so pass {'this' if len(cautions) == 1 else 'these'} on with it:",
            *cautions,
        )


def use_settings(**changes: Any) -> Callable[[], None]:
    """Return a button's callback that changes some settings."""

    def change() -> None:
        decision = state.decision()
        state.choose(replace(decision, settings=replace(decision.settings, **changes)))

    return state.guarded(change)


def _offer_confirming() -> None:
    st.page_link("matrix.py", label="Check and confirm", icon=":material/checklist:")


def _offer_monotone() -> None:
    st.button("Switch to monotone", on_click=use_settings(variant=RECOMMENDED_VARIANT, exponent=None, theta=None))


def _offer_other_weights() -> None:
    st.button("Use equal weights", key="caution-equal", on_click=use_settings(weights="equal", blend=None))
    st.page_link("weights.py", label="Give your own", icon=":material/tune:")


def _offer_expanded_matrix() -> None:
    st.button("Use the expanded matrix", key="caution-expanded", on_click=use_settings(guard="expanded"))


#: What draws the buttons beside a caution, by the caution's code.
_REMEDIES: dict[str, Callable[[], None]] = {
    "weight-paradox": _offer_monotone,
    "dominant-weight": _offer_other_weights,
    "unseen-difference": _offer_expanded_matrix,
    "uneven-judges": questions.offer_even_judges,
    "overruled-cells": questions.offer_whose_values,
    "unmatched-name": questions.offer_matching,
}
