"""The controls for `Settings`, for the sidebar, the simulation and the classroom."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from core import Settings
from core.engine import FROZEN_GUARDS, GUARDS, GUARDS_WITH_LEVEL, LOCKS, UNLOCKED
from core.methods import METHODS
from core.model import MAX_LEVEL, Option, upper_first
from core.results import guard_sentences
from core.weightings import WEIGHTINGS
from pages.parts import show, state


@dataclass(frozen=True)
class SettingsForm:
    """Each method draws the controls for one setting. `change` gets the settings with the user's change."""

    settings: Settings
    change: Callable[[Settings], object]
    #: The prefix of the controls' keys, and the place where an error is shown.
    where: str

    def guard(self) -> None:
        st.selectbox(
            "Guard against reversal",
            list(GUARDS),
            format_func=lambda name: GUARDS[name].label,
            help="A guard is the choice of rows that every alternative is scored against.",
            **self._bound_to_field("guard", index=list(GUARDS).index(self.settings.guard)),
        )

    def about_guard(self) -> None:
        """Say what the guard in use promises, and its drawback."""
        show.quiet(" ".join(guard_sentences(self.settings)))

    def lock(self) -> None:
        """Draw the switch between a guard and its frozen form."""
        guard = self.settings.guard
        other = (LOCKS | UNLOCKED).get(guard)

        def change(_: bool) -> None:
            self.change(replace(self.settings, guard=other or guard))

        st.toggle(
            "Lock the order",
            disabled=other is None,
            help="Freezes the rows that everyone is scored against. The originals keep their scores, whoever arrives "
            f"or withdraws. {GUARDS['locked'].drawback}",
            **state.bound(f"{self.where}-lock", guard in FROZEN_GUARDS, change, self.where),
        )

    def level(self) -> None:
        st.number_input(
            "Level",
            2,
            MAX_LEVEL,
            disabled=self.settings.guard not in GUARDS_WITH_LEVEL,
            help="How many virtual alternatives the expanded matrix adds, evenly spaced from worst to best.",
            **self._bound_to_field("level"),
        )

    def weights(self, *, has_stated: bool) -> None:
        """Draw the choice of weights. The user's own are offered if they have stated any."""
        shown = self.settings.weights or ("given" if has_stated else "entropy")
        offered = [name for name in WEIGHTINGS if has_stated or name != "given" or name == shown]
        st.selectbox(
            "Weights",
            offered,
            format_func=lambda name: upper_first(WEIGHTINGS[name].label),
            help="Entropy favours criteria whose values vary. CRITIC also favours those that disagree with the rest. "
            "Or state your own.",
            **self._bound_to_field("weights", shown, index=offered.index(shown)),
        )

    def method(self) -> None:
        st.selectbox(
            "Method",
            list(METHODS),
            format_func=lambda name: METHODS[name].label,
            help="TODIM is the paper's method. Every guard works with the others too.",
            **self._bound_to_field("method"),
        )

    def variant(self) -> None:
        """Draw the options that are a choice from a list, such as TODIM's variant."""
        for option in self._options(choices=True):
            labels = option.choices
            st.selectbox(
                option.label,
                list(labels),
                format_func=labels.__getitem__,
                help=option.about,
                **self._bound_to_option(option),
            )

    def parameters(self) -> None:
        """Draw the options that are numbers, such as TODIM's loss factor."""
        show.quiet(METHODS[self.settings.method].formula(self.settings).note)
        for option in self._options(choices=False):
            st.number_input(
                option.label, step=option.step, format="%g", help=option.about, **self._bound_to_option(option)
            )

    def _options(self, *, choices: bool) -> list[Option]:
        """Return the method's and the weighting's options that apply: those with `choices`, or without."""
        settings = self.settings
        declared = *METHODS[settings.method].options, *WEIGHTINGS[settings.weights or "entropy"].options
        return [option for option in declared if bool(option.choices) == choices and option.applies(settings)]

    def _bound_to_option(self, option: Option) -> dict[str, Any]:
        def change(value: object) -> None:
            self.change(option.set(self.settings, value))

        return state.bound(f"{self.where}-{option.name}", option.value(self.settings), change, self.where)

    def _bound_to_field(self, name: str, shown: object = None, **default: object) -> dict[str, Any]:
        """Return the arguments that tie a widget to a field of the settings, or to `shown`."""

        def change(value: Any) -> None:
            self.change(replace(self.settings, **{name: value}))

        return state.bound(f"{self.where}-{name}", shown or getattr(self.settings, name), change, self.where, **default)
