"""The classroom's state, which lives in the page's address, and the controls that its views share."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st

from core import Problem, SteadyrankError
from core.classroom import STORIES, Lesson
from core.reading import catalogue
from core.writing import flat
from pages.parts import show, state
from pages.parts.settings_form import SettingsForm

WHERE = "lesson"


@dataclass
class _Room:
    lesson: Lesson = field(default_factory=lambda: Lesson.on(STORIES[0]))
    #: How each view was left.
    views: dict[str, Lesson] = field(default_factory=dict)
    #: The address as we last wrote it.
    link: dict[str, str] | None = None


def lesson() -> Lesson:
    return state.part(_Room).lesson


def teach(new: Lesson) -> None:
    state.part(_Room).lesson = new


def change(**changes: Any) -> None:
    teach(replace(lesson(), **changes))


def switch_view(view: str) -> None:
    now, left = lesson(), state.part(_Room).views
    left[now.view] = now
    teach(now.viewing(view, left.get(view)))


def follow_link() -> Lesson:
    """Open the view that the address names, if a person put it there, and then keep the address up to date."""
    room, link = state.part(_Room), st.query_params.to_dict()
    if link and link != room.link:
        try:
            teach(Lesson.from_link(link))
        except SteadyrankError as error:
            teach(Lesson.on(STORIES[0]))
            state.tell(f"{error} The lesson starts from the beginning instead.", kind="error", where=WHERE)
    room.link = lesson().to_link()
    if link != room.link:
        st.query_params.from_dict(room.link)
    return lesson()


def bound(name: str) -> dict[str, Any]:
    return state.bound(f"{WHERE}-{name}", getattr(lesson(), name), lambda value: change(**{name: value}), WHERE)


def settings_form() -> SettingsForm:
    return SettingsForm(lesson().settings, lambda settings: change(settings=settings), WHERE)


def example_picker(keys: list[str]) -> None:
    now = lesson()
    st.selectbox(
        "Example",
        keys,
        format_func=lambda key: catalogue()[key]["title"],
        **state.bound(f"{WHERE}-example", now.example, lambda key: teach(Lesson.on(key, view=now.view, step=now.step))),
    )


def controls() -> None:
    """The example and its settings, in one row."""
    form = settings_form()
    with st.container(horizontal=True, key="lesson-controls"):
        example_picker(list(catalogue()))
        form.guard(compact=True)
        form.level()
        form.method()
        form.form_of_method()


def two_pickers(name: str, places: tuple[int, ...], names: Sequence[str], labels: Sequence[str]) -> None:
    """Choose two different names. Choosing the other one's swaps them."""

    def choose(side: int, place: int) -> None:
        other = places[side] if place == places[1 - side] else places[1 - side]
        change(**{name: (other, place) if side else (place, other)})

    for side, label in enumerate(labels):
        picked = state.bound(f"{name}-{lesson().example}-{side}", places[side], partial(choose, side))
        st.selectbox(label, range(1, len(names) + 1), format_func=lambda place: names[place - 1], **picked)


def matrix(problem: Problem, *, newcomers: int = 0) -> None:
    """The last rows are the `newcomers`, and stand out."""
    count = len(problem.alternatives)
    show.large_table(flat(problem.to_frame()), highlight=range(count - newcomers, count))
