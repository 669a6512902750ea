"""The cautions under a page's headline, each with the click that answers it."""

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
    show_each(cautions_of(comparison))


def show_each(cautions: Iterable[Notice]) -> None:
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
    if cautions := comparison.cautions:
        show.quiet(
            f"A CSV file cannot hold a caution, so pass {'this' if len(cautions) == 1 else 'these'} on with it:",
            *cautions,
        )


def use_settings(**changes: Any) -> Callable[[], None]:
    """A button's callback."""

    def change() -> None:
        decision = state.decision()
        state.choose(replace(decision, settings=replace(decision.settings, **changes)))

    return state.guarded(change)


def _directions(caution: Notice) -> None:
    names = caution.criteria
    # Other suspects make another control, in which all are chosen again.
    key = f"likely-costs-{hash(names)}"

    def settle(costs: Callable[[], list[str]]) -> Callable[[], None]:
        def change() -> None:
            decision, chosen = state.decision(), costs()
            for name in names:
                decision = with_criterion_fields(decision, name, direction="cost" if name in chosen else "benefit")
            state.choose(decision, "stating the directions")

        return state.guarded(change)

    accept = settle(lambda: state.value_of(key) if len(names) > 1 else list(names))
    st.button("Lower is better", type="primary", key="accept-costs", on_click=accept)
    if len(names) == 1:
        st.button("Higher is better", key="refuse-costs", on_click=settle(list))
        return
    with st.popover("Choose for each"):
        st.multiselect("Lower is better on", names, names, key=key, placeholder="None of them", width=420)
        st.button("Apply, with higher as better on the rest", key="accept-some-costs", on_click=accept)


def _monotone(_: Notice) -> None:
    st.button("Switch to monotone", on_click=use_settings(variant=RECOMMENDED_VARIANT, exponent=None, theta=None))


def _weights(_: Notice) -> None:
    st.button("Use equal weights", key="caution-equal", on_click=use_settings(weights="equal", blend=None))
    st.page_link("weights.py", label="Give your own", icon=":material/tune:")


def _expanded(_: Notice) -> None:
    st.button("Use the expanded matrix", key="caution-expanded", on_click=use_settings(guard="expanded"))


_REMEDIES: dict[str, Callable[[Notice], None]] = {
    "likely-cost": _directions,
    "weight-paradox": _monotone,
    "dominant-weight": _weights,
    "unseen-difference": _expanded,
}
