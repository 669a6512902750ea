"""Messages that a callback leaves for the next run of the page. `where` names the place at which one is shown."""

from collections.abc import Callable

import streamlit as st

from core import SteadyrankError
from pages.parts import show
from pages.parts.state.session_data import session


def tell(text: str, *, kind: str = "info", where: str = "page") -> None:
    """Leave a message to be shown once. It replaces any that waits for the same place."""
    session().messages[where] = kind, text


def announce(text: str) -> None:
    """Leave news that does not follow from a control in view, such as what another tab did. See `frame.py`."""
    if text not in session().announcements:
        session().announcements.append(text)


def show_message(where: str = "page") -> None:
    """Draw the message that waits for this place, if there is one."""
    # The container is drawn even when it is empty, so that the controls below it keep their state.
    with st.container():
        if message := session().messages.pop(where, None):
            kind, text = message
            show.note(text, kind=kind)


def guarded(action: Callable[[], object], where: str = "page") -> Callable[[], None]:
    """Return a callback that runs `action`, and turns a `SteadyrankError` into a message."""

    def callback() -> None:
        try:
            action()
        except SteadyrankError as error:
            tell(str(error), kind="error", where=where)

    return callback
