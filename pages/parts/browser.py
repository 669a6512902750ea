"""Our own scripts and style sheets in the browser. Users' text reaches them as data, and never as code."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

import streamlit as st

_PAGES = Path(__file__).parents[1]


def component(name: str, html: str = "<span></span>") -> Callable[..., object]:
    """The component whose script is the file `name`.js under `pages/parts/`."""
    return st.components.v2.component(
        f"steadyrank_{Path(name).name}", html=html, js=_text(f"parts/{name}.js"), isolate_styles=False
    )


def script(name: str) -> None:
    """Run one of our own files under `pages/` in the browser. It takes no room on the page."""
    with st.container(key=f"script-{Path(name).stem}"):
        st.html(f'<script class="sr-script">{_text(name)}</script>', unsafe_allow_javascript=True)


@cache
def styles(address: str) -> str:
    """The style sheets of a page. One that is named after another page is left out, since it would slow every click."""
    others = {page.stem for page in _PAGES.glob("*.py")} - {address}
    return "".join(_text(sheet.name) for sheet in sorted(_PAGES.glob("*.css")) if sheet.stem not in others)


@cache
def _text(name: str) -> str:
    return (_PAGES / name).read_text("utf-8")
