"""The report's charts, as inline SVG: they need no script, and print sharply."""

from html import escape

import pandas as pd

from ..model import short_names
from ..results import Comparison
from . import colours
from .decimals import bar_labels
from .tables import slope_table

_ROW = 22


def _svg(width: int, height: float, about: str, shapes: list[str]) -> str:
    return f'<svg viewBox="0 0 {width} {height}" role="img" aria-label="{escape(about)}">{"".join(shapes)}</svg>'


def _text(x: float, y: float, text: str, anchor: str = "start", style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y + 4:.1f}" text-anchor="{anchor}" {style}>{escape(text)}</text>'


def bars(table: pd.DataFrame, about: str, style: str) -> str:
    """A bar for each of the one or two columns of each row, labelled by the format `style`."""
    top = _ROW if table.shape[1] > 1 else 0
    thickness, longest = 16 / table.shape[1], float(table.to_numpy().max()) or 1.0
    shapes = []
    for k, (column, colour) in enumerate(zip(table.columns, (colours.MAIN, colours.QUIET), strict=False)):
        if top:
            shapes.append(_text(250 + 110 * k, 8, f"■ {column}", style=f'fill="{colour}"'))
        for i, value in enumerate(table[column]):
            y = top + _ROW * i + 3 + thickness * k
            width = max(360 * value / longest, 1)
            shapes.append(f'<rect x="250" y="{y}" width="{width:.1f}" height="{thickness}" fill="{colour}"/>')
    for i, (name, row) in enumerate(table.set_axis(short_names(table.index, 36)).iterrows()):
        y = top + _ROW * i + 11
        shapes.append(_text(242, y, str(name), "end"))
        shapes.append(_text(256 + 360 * row.max() / longest, y, " / ".join(format(value, style) for value in row)))
    return _svg(720, top + _ROW * len(table), about, shapes)


def gaps(shown: pd.Series, name: str, winner: str) -> str:
    """A bar for each criterion: to the left where the winner gains, and to the right where the other does."""
    middle, unit = 480, 165 / (float(shown.abs().max()) or 1.0)
    left, right = short_names([winner, name], 26)
    shapes = [
        _text(middle - 8, 8, f"← {left} gains", "end", f'fill="{colours.MAIN}"'),
        _text(middle + 8, 8, f"{right} gains →"),
        f'<path d="M{middle} {_ROW}V{_ROW * (len(shown) + 1)}" stroke="{colours.QUIET}"/>',
    ]
    for i, (label, gap, text) in enumerate(
        zip(short_names(shown.index, 36), shown, bar_labels(shown.abs()), strict=True)
    ):
        y, width, colour = _ROW * (i + 1), abs(gap) * unit, colours.MAIN if gap < 0 else colours.QUIET
        start = middle - width if gap < 0 else middle
        shapes.append(f'<rect x="{start:.1f}" y="{y + 3}" width="{width:.1f}" height="16" fill="{colour}"/>')
        shapes.append(_text(242, y + 11, label, "end"))
        shapes.append(_text(start - 6, y + 11, text, "end") if gap < 0 else _text(middle + width + 6, y + 11, text))
    return _svg(720, _ROW * (len(shown) + 1), "The score gap by criterion", shapes)


def slopes(comparison: Comparison, most: int) -> str:
    table = slope_table(comparison, most)
    bold = 'font-weight="bold"'
    shapes = [_text(270, 8, "Before", "end", bold), _text(450, 8, "After", style=bold)]
    for name, row in table.set_axis(short_names(table.index, 30)).iterrows():
        colour = (
            colours.REVERSED if row["reversed"] else colours.NEWCOMER if row["status"] == "added" else colours.QUIET
        )
        mark = " ⇅" if row["reversed"] else {"added": " (new)", "removed": " (removed)"}.get(row["status"], "")
        style = f'fill="{colour}" {bold}' if row["reversed"] else ""
        left, right = (_ROW * (row[f"place_{side}"] + 1.5) for side in ("before", "after"))
        if row["status"] == "original":
            width = 3 if row["reversed"] else 1.2
            shapes.append(f'<path d="M280 {left}L440 {right}" stroke="{colour}" stroke-width="{width}"/>')
        for side, x, y, shift, anchor in (("before", 280, left, -10, "end"), ("after", 440, right, 10, "start")):
            if not pd.isna(y):
                shapes.append(f'<circle cx="{x}" cy="{y}" r="4" fill="{colour}"/>')
                shapes.append(_text(x + shift, y, f"{row[f'rank_{side}']}. {name}{mark}", anchor, style))
    height = _ROW * (table[["place_before", "place_after"]].max().max() + 2.2)
    return _svg(720, height, "Ranks before and after", shapes)
