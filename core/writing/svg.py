"""The report's charts, as inline SVG: they need no script, and print sharply."""

from collections.abc import Iterator
from html import escape

import pandas as pd

from ..model import short_names
from ..results import Comparison
from . import colours
from .decimals import bar_labels
from .tables import slope_table

#: In pixels: the width of every chart, and the height of one row.
_WIDTH, _ROW = 720, 22
#: In a bar chart: where the labels end, where the bars start, and the length of the longest.
_LABELS_END, _BARS_START, _LONGEST_BAR = 242, 250, 360
#: The thickness of a row's bars together, and the room above them.
_THICKNESS, _BAR_MARGIN = 16, 3
#: In the chart of gaps: the axis, and the length of the longest bar on either side of it.
_AXIS, _LONGEST_GAP = 480, 165
#: In the slope chart: the two ends of the lines, and the room between an end and its label.
_BEFORE_X, _AFTER_X, _LABEL_GAP = 280, 440, 10
_HEADING_Y = 8
_BOLD = 'font-weight="bold"'


def bar_chart(table: pd.DataFrame, description: str, number_format: str) -> str:
    """Return a chart with a bar for each of the one or two columns of each row. Two columns get a legend."""
    has_legend = table.shape[1] > 1
    top = _ROW if has_legend else 0
    thickness, longest = _THICKNESS / table.shape[1], float(table.to_numpy().max()) or 1.0
    shapes = []
    for k, (column, colour) in enumerate(zip(table.columns, (colours.MAIN, colours.QUIET), strict=False)):
        if has_legend:
            shapes.append(_text(_BARS_START + 110 * k, _HEADING_Y, f"■ {column}", style=f'fill="{colour}"'))
        for i, value in enumerate(table[column]):
            y = top + _ROW * i + _BAR_MARGIN + thickness * k
            width = max(_LONGEST_BAR * value / longest, 1)
            shapes.append(f'<rect x="{_BARS_START}" y="{y}" width="{width:.1f}" height="{thickness}" fill="{colour}"/>')
    for i, (name, row) in enumerate(table.set_axis(short_names(table.index, 36)).iterrows()):
        y = top + _ROW * i + _ROW / 2
        numbers = " / ".join(format(value, number_format) for value in row)
        shapes.append(_text(_LABELS_END, y, str(name), "end"))
        shapes.append(_text(_BARS_START + 6 + _LONGEST_BAR * row.max() / longest, y, numbers))
    return _svg(top + _ROW * len(table), description, shapes)


def gap_chart(gaps: pd.Series, name: str, winner: str) -> str:
    """Return a chart with a bar for each criterion: left where the winner gains, and right where `name` does."""
    scale, height = _LONGEST_GAP / (float(gaps.abs().max()) or 1.0), _ROW * (len(gaps) + 1)
    left, right = short_names([winner, name], 26)
    shapes = [
        _text(_AXIS - 8, _HEADING_Y, f"← {left} gains", "end", f'fill="{colours.MAIN}"'),
        _text(_AXIS + 8, _HEADING_Y, f"{right} gains →"),
        f'<path d="M{_AXIS} {_ROW}V{height}" stroke="{colours.QUIET}"/>',
    ]
    rows = zip(short_names(gaps.index, 36), gaps, bar_labels(gaps.abs()), strict=True)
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
    return _svg(height, "The score gap by criterion", shapes)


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
