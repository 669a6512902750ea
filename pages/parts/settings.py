"""The controls for `Settings`, for the sidebar, the simulation and the classroom."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from core import Settings
from core.engine import GUARDS
from core.methods import METHODS, VARIANTS, parameters
from core.model import CHOICES, MAX_LEVEL, capital
from core.results import WEIGHTINGS, guard_sentences
from pages.parts import show, state


@dataclass(frozen=True)
class SettingsForm:
    settings: Settings
    change: Callable[[Settings], object]
    #: Names the controls, and the place where a refusal is shown.
    where: str

    def guard(self, *, compact: bool = False) -> None:
        control: Any = st.selectbox if compact else st.radio
        control(
            "Guard against reversal",
            list(GUARDS),
            format_func=lambda name: GUARDS[name].label,
            help="A guard is the choice of rows that every alternative is scored against.",
            **self._bound("guard"),
        )
        if not compact:
            show.quiet(" ".join(guard_sentences(self.settings)))

    def level(self, *, always: bool = False) -> None:
        st.number_input(
            "Level",
            2,
            MAX_LEVEL,
            disabled=self.settings.guard != "expanded" and not always,
            help="How many virtual alternatives the expanded matrix adds, evenly spaced from worst to best.",
            **self._bound("level"),
        )

    def weights(self, *, has_own: bool) -> None:
        st.selectbox(
            "Weights",
            [name for name in WEIGHTINGS if has_own or name != "given"],
            format_func=lambda name: capital(WEIGHTINGS[name]),
            help="Entropy favours criteria whose values vary. CRITIC also favours those that disagree with the rest. "
            "Give your own on the Matrix page.",
            **self._bound("weights", self.settings.weights or ("given" if has_own else "entropy")),
        )

    def method(self) -> None:
        st.selectbox(
            "Method",
            list(METHODS),
            format_func=lambda name: METHODS[name].label,
            help="TODIM is the paper's method. Every guard works with the others too.",
            **self._bound("method"),
        )

    def form_of_method(self) -> None:
        """TODIM's variant, or its like in another method."""
        helps = {
            "variant": "\n\n".join(f"**{capital(name)}.** {variant.note}" for name, variant in VARIANTS.items()),
            "scale": "What each criterion is divided by.",
            "preference": "Usual: any lead counts in full. Linear: a lead counts by its size, up to a threshold.",
        }
        for name in (name for name in METHODS[self.settings.method].options if name in helps):
            st.selectbox(capital(name), CHOICES[name], format_func=capital, help=helps[name], **self._bound(name))

    def parameters(self) -> None:
        settings = self.settings
        if settings.method == "todim":
            exponent, theta = parameters(settings)
            show.quiet(VARIANTS[settings.variant].note)
            with st.expander("Exponent and loss factor"):
                self._number(
                    "exponent", "Exponent", exponent, 0.01, "Below 1, large gaps count for less than their size."
                )
                about = "Classic divides losses by it. The other variants multiply them by it."
                self._number("theta", "Loss factor θ", theta, 0.25, about)
        elif (settings.method, settings.preference) == ("promethee", "linear"):
            about = "The share of a criterion's range at which a lead counts in full."
            self._number("threshold", "Threshold", settings.threshold, 0.05, about)

    def _number(self, name: str, label: str, value: float, step: float, about: str) -> None:
        st.number_input(label, step=step, format="%g", help=about, **self._bound(name, value))

    def _bound(self, name: str, shown: object = None) -> dict[str, Any]:
        def change(value: Any) -> None:
            # Each variant has an exponent and a loss factor of its own.
            resets: dict[str, Any] = {"exponent": None, "theta": None} if name == "variant" else {}
            self.change(replace(self.settings, **{name: value}, **resets))

        return state.bound(f"{self.where}-{name}", shown or getattr(self.settings, name), change, self.where)
