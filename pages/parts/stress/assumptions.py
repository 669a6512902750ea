"""The controls for the options of the stress test."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from core.stress import scale_of_offers
from pages.parts import state

#: The label, the largest value and the help of each option that is entered as a percentage.
_PERCENTAGES = {
    "widen": (
        "Widen the ranges (%)",
        1_000,
        "How far a newcomer may go beyond each end of a criterion's range. Most real late offers lie outside "
        "the ranges. In real matrices, two of every three lay within 50%.",
    ),
    "weight_noise": ("Doubt in the weights (%)", 100, "Each weight may be this much higher or lower."),
    "value_noise": ("Noise in the values (%)", 100, "Each value may be off by this share of its criterion's range."),
}


def bound_to_option(name: str, *, percentage: bool = False) -> dict[str, Any]:
    """Return the arguments that tie a widget to a field of `StressOptions`. A share can be shown as a `percentage`."""
    session = state.session()

    def change(value: Any) -> None:
        session.stress = replace(session.stress, **{name: value / 100 if percentage else value})

    value = getattr(session.stress, name)
    return state.bound(f"stress-{name}", round(100 * value) if percentage else value, change)


def show_assumptions(*, with_noise: bool = True) -> None:
    """Draw the expander with the options. The two kinds of noise are left out unless `with_noise`."""
    # No newcomer can lie beyond a scale of ratings.
    with_widening = not scale_of_offers(state.analysis())
    number_input = partial(st.number_input, width=190)
    with st.expander("Assumptions", icon=":material/tune:"), st.container(horizontal=True):
        about = "How many arrive together in a draw."
        number_input("Newcomers at once", 1, 100, help=about, **bound_to_option("newcomers"))
        for name, (label, most, about) in _PERCENTAGES.items():
            if with_widening if name == "widen" else with_noise:
                number_input(label, 0, most, step=5, help=about, **bound_to_option(name, percentage=True))
        about = "More draws give narrower intervals."
        number_input("Draws", 100, 10_000, step=500, help=about, **bound_to_option("draws"))
        number_input("Seed", 0, 2**31, help="The same seed gives the same result.", **bound_to_option("seed"))
