"""Our own scripts and style sheets in the browser. Users' text reaches them as data, and never as code."""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path

import streamlit as st

_PAGES = Path(__file__).parents[1]
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(.+)";\n', re.MULTILINE)


def component(name: str, html: str = "<span></span>") -> Callable[..., object]:
    """Return the component whose script is `name`.js under `pages/parts/`, with `name`.css if there is one."""
    script, style = _component_files(name)
    return st.components.v2.component(
        f"steadyrank_{Path(name).name}", html=html, js=script, css=style, isolate_styles=False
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
def _component_files(name: str) -> tuple[str, str | None]:
    """Return a component's script and its style sheet, if it has one.

    Streamlit takes a script as one text. So the files that it imports from its own folder are put before it, each once,
    and no two of them may define the same name.
    """
    main = _PAGES / "parts" / f"{name}.js"
    modules: dict[str, str] = {}

    def include(file: str) -> None:
        source = main.with_name(file).read_text("utf-8")
        for imported in _IMPORT.findall(source):
            include(imported)
        modules.setdefault(file, _IMPORT.sub("", source))

    include(main.name)
    style = main.with_suffix(".css")
    return "".join(modules.values()), style.read_text("utf-8") if style.exists() else None


@cache
def _read_file(name: str) -> str:
    return (_PAGES / name).read_text("utf-8")
