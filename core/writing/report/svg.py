"""The report's charts, as inline SVG: they need no script, and print sharply."""

from collections.abc import Iterator
from html import escape

import pandas as pd

from ...model import short_names
from ...results import Comparison
from .. import colours
from ..decimals import gap_texts
from ..tables import slope_table

#: In pixels: the width of every chart, and the height of one row.
_WIDTH, _ROW = 720, 22
#: The thickness of a bar, and the room above it.
_THICKNESS, _BAR_MARGIN = 16, 3
#: In the chart of gaps: where the labels end, the axis, and the length of the longest bar on either side of it.
_LABELS_END, _AXIS, _LONGEST_GAP = 242, 480, 165
#: In the slope chart: the two ends of the lines, and the room between an end and its label.
_BEFORE_X, _AFTER_X, _LABEL_GAP = 280, 440, 10
_HEADING_Y = 8
_BOLD = 'font-weight="bold"'


def gap_chart(gaps: pd.Series, name: str, winner: str) -> str:
    """Return a chart with a bar for each criterion: left where the winner gains, and right where `name` does."""
    scale, height = _LONGEST_GAP / (float(gaps.abs().max()) or 1.0), _ROW * (len(gaps) + 1)
    left, right = short_names([winner, name], 24)
    shapes = [
        _text(_AXIS - 8, _HEADING_Y, f"← points for {left}", "end", f'fill="{colours.MAIN}"'),
        _text(_AXIS + 8, _HEADING_Y, f"points for {right} →"),
        f'<path d="M{_AXIS} {_ROW}V{height}" stroke="{colours.QUIET}"/>',
    ]
    rows = zip(short_names(gaps.index, 36), gaps, gap_texts(gaps), strict=True)
    for i, (label, gap, number) in enumerate(rows, start=1):
        y, middle, width = _ROW * i + _BAR_MARGIN, _ROW * i + _ROW / 2, abs(gap) * scale
        if gap < 0:
            start, colour = _AXIS - width, colours.MAIN
            number_label = _text(start - 6, middle, number, "end")
        else:
            start, colour = _AXIS, colours.QUIET
            number_label = _text(_AXIS + width + 6, middle, number)
        bar = f'<rect x="{start:.1f}" y="{y}" width="{width:.1f}" height="{_THICKNESS}" fill="{colour}"/>'
        shapes += [bar, _text(_LABELS_END, middle, label, "end"), number_label]
    return _svg(height, "The gap in points, by criterion", shapes)


def slope_chart(comparison: Comparison, most: int) -> str:
    """Return a chart with a line from the rank before to the rank after, for the top `most` on either side."""
    table = slope_table(comparison, most)
    shapes = [
        _text(_BEFORE_X - _LABEL_GAP, _HEADING_Y, "Before", "end", _BOLD),
        _text(_AFTER_X + _LABEL_GAP, _HEADING_Y, "After", style=_BOLD),
    ]
    for name, row in table.set_axis(short_names(table.index, 30)).iterrows():
        shapes += _slope(str(name), row)
    height = _ROW * (table[["place_before", "place_after"]].max().max() + 2.2)
    return _svg(height, "Ranks before and after", shapes)


def _slope(name: str, row: pd.Series) -> Iterator[str]:
    """Yield one alternative's line, dots and labels, from its row of `slope_table`."""
    colour, mark, style, width = colours.QUIET, "", "", 1.2
    if row["reversed"]:
        colour, mark, style, width = colours.REVERSED, " ⇅", f'fill="{colours.REVERSED}" {_BOLD}', 3
    elif row["status"] == "added":
        colour, mark = colours.NEWCOMER, " (new)"
    elif row["status"] == "removed":
        mark = " (removed)"
    y_before, y_after = _ROW * (row["place_before"] + 1.5), _ROW * (row["place_after"] + 1.5)
    if row["status"] == "original":
        yield f'<path d="M{_BEFORE_X} {y_before}L{_AFTER_X} {y_after}" stroke="{colour}" stroke-width="{width}"/>'
    ends = (
        (row["rank_before"], _BEFORE_X, y_before, -_LABEL_GAP, "end"),
        (row["rank_after"], _AFTER_X, y_after, _LABEL_GAP, "start"),
    )
    for rank, x, y, shift, anchor in ends:
        if not pd.isna(y):
            yield f'<circle cx="{x}" cy="{y}" r="4" fill="{colour}"/>'
            yield _text(x + shift, y, f"{rank}. {name}{mark}", anchor, style)


def _svg(height: float, description: str, shapes: list[str]) -> str:
    label = escape(description)
    return f'<svg viewBox="0 0 {_WIDTH} {height}" role="img" aria-label="{label}">{"".join(shapes)}</svg>'


def _text(x: float, y: float, text: str, anchor: str = "start", style: str = "") -> str:
    """Return a text whose middle is at the height `y`. Its baseline lies 4 pixels lower."""
    return f'<text x="{x:.1f}" y="{y + 4:.1f}" text-anchor="{anchor}" {style}>{escape(text)}</text>'
