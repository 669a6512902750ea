"""Our own scripts in the browser. Users' text reaches them as data, and never as code."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

import streamlit as st


def component(name: str, html: str = "<span></span>") -> Callable[..., object]:
    """The component whose script is the file `name`.js beside this one."""
    return st.components.v2.component(f"steadyrank_{name}", html=html, js=_script(name), isolate_styles=False)


@cache
def _script(name: str) -> str:
    return Path(__file__).with_name(f"{name}.js").read_text("utf-8")
