"""Moving through the story. `stepping.js` lists every key and click, so that none is lost while the server is busy."""

from dataclasses import dataclass, field
from uuid import uuid4

import streamlit as st

from core.classroom import STEPS
from pages.parts import browser, state
from pages.parts.classroom.lesson_state import change_lesson, current_lesson

_KEY = "story-moves"


@dataclass
class _Moves:
    #: Tells this session's list from one that the browser kept over a restart of the server.
    session: str = field(default_factory=lambda: uuid4().hex)
    #: How many moves of the list have been made.
    made: int = 0


def buttons() -> None:
    """Draw Back and Next. They also work by themselves, until the script has loaded and takes their clicks."""
    step = current_lesson().step
    st.button("Back", key="story-back", disabled=step == 1, on_click=_move, args=("<",))
    st.button("Next", key="story-next", type="primary", disabled=step == STEPS, on_click=_move, args=(">",))


def listen() -> None:
    """Run the script that reports keys and clicks. It takes no room on the page."""
    with st.container(key="script-stepping"):
        data = {"session": state.part(_Moves).session}
        browser.component("classroom/stepping")(key=_KEY, data=data, on_log_change=_catch_up)


def _catch_up() -> None:
    """Make the moves of the browser's list that have not been made yet."""
    log, known = (state.value_of(_KEY) or {}).get("log"), state.part(_Moves)
    if log and log["session"] == known.session and len(log["moves"]) > known.made:
        _move(log["moves"][known.made :])
        known.made = len(log["moves"])


def _move(moves: str) -> None:
    """Go a step on for each `>` and a step back for each `<`, as far as the story goes."""
    step = current_lesson().step
    for move in moves:
        step = min(step + 1, STEPS) if move == ">" else max(step - 1, 1)
    change_lesson(step=step)
