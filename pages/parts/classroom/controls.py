"""The controls that the classroom's views share."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from core.classroom import MAX_NUMBER, Lesson
from core.reading import catalogue
from pages.parts import state
from pages.parts.classroom.lesson_state import WHERE, change_lesson, current_lesson, start_lesson
from pages.parts.settings_form import SettingsForm

#: What stands for the lesson's exercise in the choice of examples.
_EXERCISE = "exercise"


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
        if key != _EXERCISE:
            start_lesson(Lesson.on(key, view=lesson.view, step=lesson.step))

    st.selectbox(
        "Example",
        [_EXERCISE, *keys] if lesson.number else keys,
        format_func=lambda key: f"Exercise {lesson.number}" if key == _EXERCISE else catalogue()[key]["title"],
        **state.bound(f"{WHERE}-example", _EXERCISE if lesson.number else lesson.example, open_example),
    )


def number_in_bar(label: str, least: int, most: int, **binding: Any) -> None:
    """Draw a box for a whole number with its label beside it, so that it fits in the classroom's bar."""
    with st.container(horizontal=True, vertical_alignment="center", width="content", gap="xsmall"):
        st.text(label)
        st.number_input(label, least, most, label_visibility="collapsed", width=150, **binding)


def exercise_picker() -> None:
    """Draw the choice of an exercise by its number."""
    lesson = current_lesson()

    def open_exercise(number: int) -> None:
        start_lesson(replace(Lesson.on_exercise(number, view=lesson.view), key=lesson.key))

    number_in_bar("Exercise", 1, MAX_NUMBER, **state.bound("exercise-number", lesson.number, open_exercise, WHERE))


def newcomer_slider(j: int) -> None:
    """Draw a slider for the newcomer's value on the criterion with this index."""
    lesson = current_lesson()
    low, high, decimals = (part[j] for part in lesson.ranges)
    key = f"newcomer-{lesson.example}-{lesson.number}-{lesson.task}-{j}"
    # The criteria's names are our own, and so are safe in a label.
    st.slider(
        f"Newcomer's {lesson.analysis.problem.criteria[j]}",
        float(low),
        float(high),
        step=10.0**-decimals,
        format=f"%.{max(decimals, 0)}f",
        **state.bound(key, lesson.newcomer[j], lambda value: move_newcomer({j: value}), WHERE),
    )


def move_newcomer(values: dict[int, float]) -> None:
    """Give the newcomer new values on some criteria, by their indices."""
    change_lesson(newcomer=tuple(float(values.get(j, value)) for j, value in enumerate(current_lesson().newcomer)))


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
        picked = state.bound(
            f"{field}-{current_lesson().number or current_lesson().example}-{side}", places[side], partial(choose, side)
        )
        st.selectbox(label, range(1, len(names) + 1), format_func=lambda place: names[place - 1], **picked)
