"""The only functions through which users' text reaches a page.

Streamlit reads most strings as Markdown, where a name could become a link or an image. So names go through
these functions, or into the options of a select box, and never into a label or `st.write`.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial
from html import escape
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st
from plotly.graph_objects import Figure

from core.model import counted
from core.writing import ENCODING, cell_text, column_format, column_texts, numeric_columns, table_csv

#: A larger table is cut short, since sending it would slow every click.
_MAX_CELLS = 100_000
#: A table with more rows than this scrolls, within this many pixels.
_MAX_ROWS_WITHOUT_SCROLLING, _SCROLLING_HEIGHT = 16, 440
#: A percentage this close to 0 or 100 differs from it only by rounding error.
_ROUNDING_ERROR = 1e-9


def _element(tag: str, style: str, text: str) -> str:
    """Return an HTML element with the class `sr-<style>` and escaped text, or nothing if there is no text."""
    return f'<{tag} class="sr sr-{style}">{escape(text)}</{tag}>' if text else ""


def lead(answer: str, *details: str, context: str = "") -> None:
    """Draw a page's headline, with `details` below it and a small line of `context` above."""
    rest = "".join(_element("p", "detail", detail) for detail in details)
    st.html(_element("p", "context", context) + _element("h1", "lead", answer) + rest)


def heading(title: str, about: str = "") -> None:
    """Draw a section's heading, with a small line `about` it."""
    st.html(_element("h2", "heading", title) + _element("p", "quiet", about))


def text(sentence: str) -> None:
    st.html(_element("p", "text", sentence))


def quiet(*lines: str) -> None:
    """Draw lines of small, grey text, as for a caption. Empty ones are skipped."""
    if any(lines):
        st.html("".join(_element("p", "quiet", line) for line in lines))


def note(*lines: str, kind: str = "info") -> None:
    """Draw lines in a coloured box, whose `kind` is `info`, `warning`, `error` or `news`, which is read aloud."""
    body = "".join(_element("p", "text", line) for line in lines)
    st.html(f'<div class="sr-note sr-{kind}" role="{"alert" if kind in ("error", "news") else "note"}">{body}</div>')


def labelled(label: str, detail: str) -> None:
    """Draw a name in bold, with a small `detail` after it."""
    st.html(f"{_element('strong', 'label', label)} {_element('span', 'quiet', detail)}")


def preview(rows: Sequence[Sequence[str]]) -> None:
    """Draw a few rows of text as a very small table. The first row holds the headings."""
    lines = (
        "".join(_element("td" if number else "th", "cell", cell or " ") for cell in row)
        for number, row in enumerate(rows)
    )
    st.html(f'<div class="sr-wide"><table class="sr-preview"><tr>{"</tr><tr>".join(lines)}</tr></table></div>')


def finding(subject: str, answer: str, reason: str) -> None:
    """Draw a line in three columns: what was asked, the short answer, and the reason."""
    cells = _element("p", "subject", subject) + _element("p", "answer", answer) + _element("p", "text", reason)
    st.html(f'<div class="sr-finding">{cells}</div>')


def bullets(lines: Iterable[str]) -> None:
    st.html(f'<ul class="sr sr-list">{"".join(_element("li", "item", line) for line in lines)}</ul>')


def notices(lines: Sequence[str]) -> None:
    if lines:
        heading("Notices")
        bullets(lines)


def table(frame: pd.DataFrame, *, percent: Sequence[str] = ()) -> None:
    """Draw a table without its index. Headings may repeat, and each column has one number of decimals.

    `percent` names the columns whose shares are shown as percentages.
    """
    shown = frame.head(_MAX_CELLS // frame.shape[1])
    cells: dict[str, pd.Series] = {}
    columns: dict[str, Any] = {}
    for place, (name, column) in enumerate(shown.items()):
        key = f"c{place}"
        if pd.api.types.is_float_dtype(column):
            cells[key], style = _as_percent(column) if name in percent else _as_number(column)
            columns[key] = st.column_config.NumberColumn(str(name), format=style)
        else:
            cells[key] = column.map(cell_text) if pd.api.types.is_bool_dtype(column) else column
            columns[key] = st.column_config.Column(str(name))
    table = pd.DataFrame({key: column.array for key, column in cells.items()})
    st.dataframe(table, column_config=columns, hide_index=True, height=table_height(shown), placeholder="")
    if len(shown) < len(frame):
        quiet(f"The first {counted(len(shown), 'row')} of {len(frame):,}.")


def _as_number(column: pd.Series) -> tuple[pd.Series, str]:
    """Return a column's values and their printf format. A value that rounds to zero loses its sign."""
    values = column.to_numpy(dtype=float, na_value=np.nan)
    style = column_format(values)
    if style.endswith("f"):
        decimals = int(style[1:-1])
        values = np.where(np.abs(values) < 0.5 / 10**decimals, 0.0, values)
    return pd.Series(values), f"%{style}"


def _as_percent(column: pd.Series) -> tuple[pd.Series, str]:
    """Return shares as percentages, and their format: one decimal, or two if one would wrongly read 0.0 or 100.0."""
    shown = 100 * column
    nearly_none = shown.between(_ROUNDING_ERROR, 0.05, inclusive="neither")
    nearly_all = shown.between(99.95, 100 - _ROUNDING_ERROR)
    return shown, "%.2f%%" if (nearly_none | nearly_all).any() else "%.1f%%"


def large_table(frame: pd.DataFrame, *, highlight: Collection[int] = ()) -> None:
    """Draw a short table in large type, for a projector. `highlight` has the indices of rows that stand out."""
    styles = ["number" if numeric else "text" for numeric in numeric_columns(frame)]
    columns = [
        column_texts(column) if pd.api.types.is_float_dtype(column) else list(map(cell_text, column))
        for _, column in frame.items()
    ]

    def cells(tag: str, texts: Iterable[object]) -> str:
        return "".join(map(partial(_element, tag), styles, (str(text) or "–" for text in texts)))

    rows = [f"<tr>{cells('th', frame.columns)}</tr>"]
    for place, row in enumerate(zip(*columns, strict=True)):
        rows.append(f'<tr class="{"sr-highlight" if place in highlight else ""}">{cells("td", row)}</tr>')
    st.html(f'<div class="sr-wide"><table class="sr-table">{"".join(rows)}</table></div>')


def table_height(frame: pd.DataFrame) -> Any:
    """Return the `height` argument for a table or a grid."""
    return "content" if len(frame) <= _MAX_ROWS_WITHOUT_SCROLLING else _SCROLLING_HEIGHT


def chart(figure: Figure, key: str, title: str = "", **options: Any) -> None:
    """Draw a chart, with buttons that save it as PNG and SVG.

    `title` is plain text. It heads the saved picture and is read to those who cannot see the chart, but is not
    drawn on the page. Without one, the picture takes the nearest heading above the chart.
    """
    buttons = "".join(
        f'<button type="button" data-format="{kind.lower()}" title="Download this chart as {kind}">{kind}</button>'
        for kind in ("PNG", "SVG")
    )
    with st.container(key=f"chart-{key}", gap=None):
        config = {"displayModeBar": False, "responsive": True}
        st.plotly_chart(figure, key=key, config=config, alt=title or None, **options)
        st.html(f'<div class="sr-save" data-title="{escape(title)}">{buttons}</div>')


def download(label: str, name: str, content: Callable[[], bytes], **options: Any) -> None:
    """Draw a download button. `content` is called on a click, outside the run, so it cannot read session state."""
    st.download_button(label, content, name, on_click="ignore", icon=":material/download:", key=name, **options)


def download_table(
    label: str, name: str, build: Callable[[], pd.DataFrame], decimal_comma: bool, **options: Any
) -> None:
    """Draw a button that downloads the table from `build` as CSV."""
    download(
        label,
        name,
        lambda: table_csv(build(), decimal_comma=decimal_comma).encode(ENCODING),
        mime="text/csv",
        **options,
    )
