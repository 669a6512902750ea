"""Keeping the values of Streamlit's widgets in step with the session."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from pages.parts.state.messages import guarded
from pages.parts.state.session_data import session


def bound(
    key: str, value: object, change: Callable[[Any], object], /, where: str = "page", **default: object
) -> dict[str, Any]:
    """Return the keyword arguments that make a widget show `value`, and call `change` with what the user picks.

    If `change` raises a `SteadyrankError`, its message is shown at `where`.

    The value is normally set on every run, because after a page switch or an interrupted run Streamlit may still
    hold it while the browser has gone back to the widget's default. Setting it makes the browser rebuild the widget,
    which is slow for a long list. To avoid that, pass as `default` the widget's own argument that makes `value` its
    default, such as `index=2`. The value is then set only when the widget holds another.
    """
    arguments = {"key": key, "on_change": guarded(lambda: change(value_of(key)), where)}
    if default and key in st.session_state and value_of(key) == value:
        return arguments | default
    preset(key, value)
    # Streamlit warns of a default beside a value that is set, unless that value is None.
    return arguments | default if value is None else arguments


def remember_panel(key: str, default: str | bool) -> None:
    """Keep a tab or an expander as the user left it, across page switches. Call this before drawing it."""
    panels = session().panels
    panels[key] = value_of(key) if key in st.session_state else panels.get(key, default)
    preset(key, panels[key])


def preset(key: str, value: object) -> None:
    """Set the value of a widget that has not yet been drawn in this run."""
    st.session_state[key] = value


def value_of(key: str) -> Any:
    """Return a widget's value, or None if it is not on the page."""
    return st.session_state.get(key)
