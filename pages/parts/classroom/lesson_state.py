"""The lesson on show, which is mirrored in the page's address so that it can be shared as a link."""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from core import SteadyrankError
from core.classroom import STORIES, Lesson
from pages.parts import state

#: The place for the classroom's messages, and the prefix of its widgets' keys.
WHERE = "lesson"


@dataclass
class _Classroom:
    lesson: Lesson = field(default_factory=lambda: Lesson.on(STORIES[0]))
    #: How each view was left.
    views: dict[str, Lesson] = field(default_factory=dict)
    #: The address as the page last wrote it. Any other was put there by the user.
    link: dict[str, str] | None = None


def current_lesson() -> Lesson:
    return state.part(_Classroom).lesson


def set_lesson(new: Lesson) -> None:
    state.part(_Classroom).lesson = new


def change_lesson(**changes: Any) -> None:
    set_lesson(replace(current_lesson(), **changes))


def switch_view(view: str) -> None:
    """Go to another view, as it was left if it has been open before."""
    lesson, views = current_lesson(), state.part(_Classroom).views
    views[lesson.view] = lesson
    set_lesson(lesson.viewing(view, views.get(view)))


def follow_link() -> Lesson:
    """Return the lesson, taken from the address if the user has changed that, and update the address."""
    classroom, link = state.part(_Classroom), st.query_params.to_dict()
    if link and link != classroom.link:
        try:
            set_lesson(Lesson.from_link(link))
        except SteadyrankError as error:
            set_lesson(Lesson.on(STORIES[0]))
            state.tell(f"{error} The lesson starts from the beginning instead.", kind="error", where=WHERE)
    classroom.link = current_lesson().to_link()
    if link != classroom.link:
        st.query_params.from_dict(classroom.link)
    return current_lesson()
