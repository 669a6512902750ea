"""The cautions under a page's headline, each with the buttons that resolve it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import streamlit as st

from core import Comparison
from core.decision import with_criterion_fields
from core.methods import RECOMMENDED_VARIANT
from core.model import Notice
from core.results import cautions_of
from pages.parts import show, state


def show_cautions(comparison: Comparison) -> None:
    """Draw all the cautions of a comparison."""
    show_each(cautions_of(comparison))


def show_each(cautions: Iterable[Notice]) -> None:
    """Draw the given cautions, each with its buttons if it has any."""
    with st.container(gap="small"):
        for caution in cautions:
            with st.container(horizontal=True, vertical_alignment="center"):
                with st.container(width="stretch"):
                    show.note(caution.text, kind="warning")
                if caution.code in _REMEDIES:
                    # Together, so that on a phone they all move below the text.
                    with st.container(horizontal=True, vertical_alignment="center", width="content"):
                        _REMEDIES[caution.code](caution)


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


def _offer_directions(caution: Notice) -> None:
    """Draw the buttons that settle the direction of the criteria that look like costs."""
    names = caution.criteria
    # The key depends on the criteria, so that a different set of them starts with all chosen.
    key = f"likely-costs-{hash(names)}"

    def set_directions(costs: Callable[[], list[str]]) -> Callable[[], None]:
        """Return a callback that makes the criteria in `costs()` costs, and the rest benefits."""

        def change() -> None:
            decision, chosen = state.decision(), costs()
            for name in names:
                decision = with_criterion_fields(decision, name, direction="cost" if name in chosen else "benefit")
            state.choose(decision, "stating the directions")

        return state.guarded(change)

    accept = set_directions(lambda: state.value_of(key) if len(names) > 1 else list(names))
    st.button("Lower is better", type="primary", key="accept-costs", on_click=accept)
    if len(names) == 1:
        st.button("Higher is better", key="refuse-costs", on_click=set_directions(costs=list))
        return
    with st.popover("Choose for each"):
        st.multiselect("Lower is better on", names, names, key=key, placeholder="None of them", width=420)
        st.button("Apply, with higher as better on the rest", key="accept-some-costs", on_click=accept)


def _offer_monotone(_: Notice) -> None:
    st.button("Switch to monotone", on_click=use_settings(variant=RECOMMENDED_VARIANT, exponent=None, theta=None))


def _offer_other_weights(_: Notice) -> None:
    st.button("Use equal weights", key="caution-equal", on_click=use_settings(weights="equal", blend=None))
    st.page_link("weights.py", label="Give your own", icon=":material/tune:")


def _offer_expanded_matrix(_: Notice) -> None:
    st.button("Use the expanded matrix", key="caution-expanded", on_click=use_settings(guard="expanded"))


#: What draws the buttons beside a caution, by the caution's code.
_REMEDIES: dict[str, Callable[[Notice], None]] = {
    "likely-cost": _offer_directions,
    "weight-paradox": _offer_monotone,
    "dominant-weight": _offer_other_weights,
    "unseen-difference": _offer_expanded_matrix,
}
