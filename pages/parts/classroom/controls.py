"""The controls that the classroom's views share."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from core.classroom import Lesson
from core.reading import catalogue
from pages.parts import state
from pages.parts.classroom.lesson_state import WHERE, change_lesson, current_lesson, set_lesson
from pages.parts.settings_form import SettingsForm


def bound_to_lesson(name: str) -> dict[str, Any]:
    """Return the arguments that tie a widget to one field of the lesson."""
    value = getattr(current_lesson(), name)
    return state.bound(f"{WHERE}-{name}", value, lambda picked: change_lesson(**{name: picked}), WHERE)


def settings_form() -> SettingsForm:
    return SettingsForm(current_lesson().settings, lambda settings: change_lesson(settings=settings), WHERE)


def example_picker(keys: list[str]) -> None:
    """Draw a choice of bundled examples. Picking one starts a new lesson in the same view."""
    lesson = current_lesson()

    def open_example(key: str) -> None:
        set_lesson(Lesson.on(key, view=lesson.view, step=lesson.step))

    st.selectbox(
        "Example",
        keys,
        format_func=lambda key: catalogue()[key]["title"],
        **state.bound(f"{WHERE}-example", lesson.example, open_example),
    )


def example_and_settings() -> None:
    """Draw the choice of example and its settings, in one row."""
    form = settings_form()
    with st.container(horizontal=True, key="lesson-controls"):
        example_picker(list(catalogue()))
        form.guard()
        form.level()
        form.method()
        form.variant()


def pair_pickers(field: str, places: tuple[int, ...], names: Sequence[str], labels: Sequence[str]) -> None:
    """Draw a select box for each label, to set a `field` of the lesson that holds two different `names`.

    `places` are the two that are chosen, counted from 1. Picking what the other box holds swaps the two.
    """

    def choose(side: int, place: int) -> None:
        other = places[1 - side]
        if place == other:
            other = places[side]
        change_lesson(**{field: (place, other) if side == 0 else (other, place)})

    for side, label in enumerate(labels):
        picked = state.bound(f"{field}-{current_lesson().example}-{side}", places[side], partial(choose, side))
        st.selectbox(label, range(1, len(names) + 1), format_func=lambda place: names[place - 1], **picked)
