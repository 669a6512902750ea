"""Our own scripts and style sheets in the browser. Users' text reaches them as data, and never as code."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

import streamlit as st

_PAGES = Path(__file__).parents[1]


def component(name: str, html: str = "<span></span>") -> Callable[..., object]:
    """Return the Streamlit component whose script is the file `name`.js under `pages/parts/`."""
    return st.components.v2.component(
        f"steadyrank_{Path(name).name}", html=html, js=_read_file(f"parts/{name}.js"), isolate_styles=False
    )


def script(name: str) -> None:
    """Run one of our own files under `pages/` in the browser. It takes no room on the page."""
    with st.container(key=f"script-{Path(name).stem}"):
        st.html(f'<script class="sr-script">{_read_file(name)}</script>', unsafe_allow_javascript=True)


@cache
def styles(address: str) -> str:
    """Return the CSS for a page. Sheets named after other pages are left out, since they would slow every click."""
    others = {page.stem for page in _PAGES.glob("*.py")} - {address}
    return "".join(_read_file(sheet.name) for sheet in sorted(_PAGES.glob("*.css")) if sheet.stem not in others)


@cache
def _read_file(name: str) -> str:
    return (_PAGES / name).read_text("utf-8")
