"""The only doors through which users' text reaches a page.

Streamlit reads most strings as Markdown, where a name could become a link or an image. So names go through
these functions, or into the options of a select box, and never into a label or `st.write`.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from html import escape
from typing import Any

import pandas as pd
import streamlit as st
from plotly.graph_objects import Figure

from core.model import counted
from core.writing import ENCODING, cell_text, numeric_columns, table_csv

_MAX_CELLS = 100_000
_MAX_FULL_HEIGHT = 16


def _element(tag: str, style: str, text: str) -> str:
    return f'<{tag} class="sr sr-{style}">{escape(text)}</{tag}>' if text else ""


def lead(answer: str, *details: str, context: str = "") -> None:
    """A page's answer in one sentence."""
    rest = "".join(_element("p", "detail", detail) for detail in details)
    st.html(_element("p", "context", context) + _element("h1", "lead", answer) + rest)


def heading(title: str, about: str = "") -> None:
    st.html(_element("h2", "heading", title) + _element("p", "quiet", about))


def text(sentence: str) -> None:
    st.html(_element("p", "text", sentence))


def quiet(*lines: str) -> None:
    if any(lines):
        st.html("".join(_element("p", "quiet", line) for line in lines))


def note(*lines: str, kind: str = "info") -> None:
    """A box of kind `info`, `warning` or `error`."""
    body = "".join(_element("p", "text", line) for line in lines)
    st.html(f'<div class="sr-note sr-{kind}" role="{"alert" if kind == "error" else "note"}">{body}</div>')


def bullets(lines: Iterable[str]) -> None:
    st.html(f'<ul class="sr sr-list">{"".join(_element("li", "item", line) for line in lines)}</ul>')


def notices(lines: Sequence[str]) -> None:
    if lines:
        heading("Notices")
        bullets(lines)


def table(frame: pd.DataFrame, *, percent: Sequence[str] = ()) -> None:
    """A table without its index. Headings may repeat."""
    shown = frame.head(_MAX_CELLS // frame.shape[1])
    columns: dict[str, Any] = {}
    for place, (name, column) in enumerate(shown.items()):
        if pd.api.types.is_float_dtype(column):
            style = "percent" if name in percent else f"%.{_digits(column)}g"
            columns[f"c{place}"] = st.column_config.NumberColumn(str(name), format=style)
        else:
            columns[f"c{place}"] = st.column_config.Column(str(name))
    cells = shown.set_axis(list(columns), axis=1)
    st.dataframe(
        cells.assign(**{str(key): cells[key].map(cell_text) for key in cells.select_dtypes("bool")}),
        column_config=columns,
        hide_index=True,
        height=height_for(shown),
        placeholder="",
    )
    if len(shown) < len(frame):
        quiet(f"The first {counted(len(shown), 'row')} of {len(frame):,}.")


def _digits(column: pd.Series) -> int:
    """Seven significant digits, or enough that no whole number is rounded."""
    return min(max(7, len(f"{column.abs().max():.0f}")), 15)


def large_table(frame: pd.DataFrame) -> None:
    """A short table, to be read from the back of a room."""
    styles = ["number" if numeric else "text" for numeric in numeric_columns(frame)]
    rows = [("th", tuple(frame.columns)), *(("td", row) for row in frame.itertuples(index=False, name=None))]
    cells = (
        "".join(map(partial(_element, tag), styles, (cell_text(cell) or "–" for cell in row))) for tag, row in rows
    )
    st.html(f'<table class="sr-table">{"".join(f"<tr>{row}</tr>" for row in cells)}</table>')


def height_for(frame: pd.DataFrame) -> Any:
    return "content" if len(frame) <= _MAX_FULL_HEIGHT else 440


def chart(figure: Figure, key: str, title: str = "", **options: Any) -> None:
    st.plotly_chart(figure, key=key, config={"displayModeBar": False, "responsive": True}, **options)


def download(label: str, name: str, content: Callable[[], bytes], **options: Any) -> None:
    """`content` is called on a click, outside the page's run, and so cannot read session state."""
    st.download_button(label, content, name, on_click="ignore", icon=":material/download:", key=name, **options)


def download_table(label: str, name: str, build: Callable[[], pd.DataFrame], decimal_comma: bool) -> None:
    download(label, name, lambda: table_csv(build(), decimal_comma=decimal_comma).encode(ENCODING), mime="text/csv")
