"""The lesson on show, which is mirrored in the page's address so that it can be shared as a link."""

from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import urlencode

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
    #: Whether a control has been used since the address was last written.
    is_touched: bool = False


def current_lesson() -> Lesson:
    return state.part(_Classroom).lesson


def set_lesson(new: Lesson) -> None:
    classroom = state.part(_Classroom)
    classroom.lesson, classroom.is_touched = new, True


def start_lesson(new: Lesson) -> None:
    """Go to the start of another example, exercise or task, and stay put if it is the one on show.

    After an interrupted run, Streamlit can report a control as changed although nobody touched it.
    """
    lesson = current_lesson()
    is_same = (new.example, new.number, new.task) == (lesson.example, lesson.number, lesson.task)
    set_lesson(lesson if is_same else new)


def change_lesson(**changes: Any) -> None:
    set_lesson(replace(current_lesson(), **changes))


def keep_lesson() -> None:
    """Note that a control was used which is no part of the lesson. See `follow_link`."""
    set_lesson(current_lesson())


def switch_view(view: str) -> None:
    """Go to another view, as it was left if it has been open before."""
    lesson, views = current_lesson(), state.part(_Classroom).views
    views[lesson.view] = lesson
    set_lesson(lesson if view == lesson.view else lesson.viewing(view, views.get(view)))


def follow_link() -> Lesson:
    """Return the lesson, taken from the address if the user has changed that, and update the address.

    A quick click or key comes with the address from before the previous one was answered. So in a run that a
    control has caused, the address is not followed, and is always written.
    """
    link, classroom = st.query_params.to_dict(), state.part(_Classroom)
    was_touched, classroom.is_touched = classroom.is_touched, False
    if link and link != classroom.link and not was_touched:
        try:
            classroom.lesson = Lesson.from_link(link)
        except SteadyrankError as error:
            classroom.lesson = Lesson.on(STORIES[0])
            state.tell(f"{error} The lesson starts from the beginning instead.", kind="error", where=WHERE)
    classroom.link = current_lesson().to_link()
    if was_touched or link != classroom.link:
        st.query_params.from_dict(classroom.link)
    return current_lesson()


def address_of(lesson: Lesson) -> str:
    """Return the whole address that opens a lesson on this server."""
    return f"{st.context.url or ''}?{urlencode(lesson.to_link(), safe=',')}"
