"""The HTML of the report's page, tables and paragraphs. Every text that is passed in is escaped here."""

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

import pandas as pd

from ...results import is_computed
from ..display import cell_text, numeric_columns, with_even_decimals

MAX_TABLE_ROWS = 100
#: A table of up to this many rows is kept on one printed page.
_SHORT_TABLE_ROWS = 20
#: A word that is longer than this could push a table off the page, so it may be broken.
_LONG_WORD = 18
#: The significant digits of a number that was typed, and of one that was computed.
_TYPED_DIGITS, _COMPUTED_DIGITS = 10, 6


def html_page(title: str, parts: Iterable[str]) -> str:
    """Return a whole page around pieces of HTML. Its security policy lets it load nothing and run no script."""
    style = Path(__file__).with_name("report.css").read_text(encoding="utf-8")
    body = "\n".join(parts)
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">"
        f"<title>{escape(title)}</title><style>\n{style}</style></head><body>\n{body}\n</body></html>\n"
    )


def html_table(frame: pd.DataFrame, marked: Sequence[bool] = (), *, in_full: bool = False) -> str:
    """Return a table without its index, in which the `marked` rows are shown as reversed.

    Each column has one number of decimals. With `in_full`, every typed number keeps all its digits instead.
    """
    classes = [' class="number"' if numeric else "" for numeric in numeric_columns(frame)]
    shown = frame.head(MAX_TABLE_ROWS)
    if not in_full:
        shown = with_even_decimals(shown)
    rows = []
    for i, row in enumerate(shown.itertuples(index=False, name=None)):
        opening = '<tr class="reversed">' if marked and marked[i] else "<tr>"
        rows.append(f"{opening}{_cells('td', row, classes)}</tr>")
    head = f"<thead><tr>{_cells('th', frame.columns, classes)}</tr></thead>"
    style = ' class="short"' if len(frame) <= _SHORT_TABLE_ROWS else ""
    html = f'<div class="scrolls"><table{style}>{head}<tbody>{"".join(rows)}</tbody></table></div>'
    if len(frame) > MAX_TABLE_ROWS:
        html += quiet_paragraph(f"The first {MAX_TABLE_ROWS} of {len(frame):,} rows. The workbook has the rest.")
    return html


def _cells(tag: str, row: Iterable[object], classes: Sequence[str]) -> str:
    return "".join(f"<{tag}{css}>{cell_html(cell)}</{tag}>" for css, cell in zip(classes, row, strict=True))


def cell_html(cell: object) -> str:
    """Return a cell's content, in which a very long word may be broken."""
    was_typed = isinstance(cell, float) and not is_computed(cell)
    text = cell_text(cell, _TYPED_DIGITS if was_typed else _COMPUTED_DIGITS)
    has_long_word = any(len(word) > _LONG_WORD for word in text.split())
    return f'<span class="long">{escape(text)}</span>' if has_long_word else escape(text)


def paragraphs(lines: Iterable[str]) -> str:
    return "".join(f"<p>{escape(line)}</p>" for line in lines)


def quiet_paragraph(line: str) -> str:
    """Return a paragraph in the muted style of a side remark."""
    return f'<p class="quiet">{escape(line)}</p>'


def html_list(lines: Iterable[str], tag: str = "ul") -> str:
    items = "".join(f"<li>{escape(line)}</li>" for line in lines)
    return f"<{tag}>{items}</{tag}>"
