"""What all charts share: escaping users' names, axes with labels, heights and the default layout."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from plotly.graph_objects import Figure

from core.model import display_width, short_names, shortened

#: A trace, an axis or a layout, as the dictionary that Plotly accepts.
Spec = dict[str, Any]

#: Rows that a chart shows of a long ranking.
MAX_ROWS = 15
#: Levels at 1, 2, 5, 10, 20…, for the ticks of a logarithmic axis.
_ROUND_LEVELS = [step * 10**power for power in range(6) for step in (1, 2, 5)]
#: For lines that only need telling apart. None is near the colour that means "reversed".
PALETTE = ("#2B7BBA", "#009E73", "#8462C4", "#6B7785", "#1796A8", "#B2579B", "#6C8E23", "#4C5FD5")
#: Chinese, Japanese and Korean characters, as a range in a regular expression.
_WIDE_CHARACTERS = "\u2e80-\ud7ff"
#: Heights in pixels. A chart with few rows gives each more room.
_LINE_HEIGHT, _ROW_HEIGHT, _ROOMY_ROW_HEIGHT = 17, 27, 40
_MAX_ROOMY_ROWS = 6
_LEGEND = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "font": {"size": 13}}


def escaped_name(name: object, most: int = 26) -> str:
    """Return a user's name, cut to `most` characters and escaped, since Plotly reads text as HTML."""
    return escape(shortened(str(name), most), quote=False)


def escaped_names(names: Iterable[object], most: int = 28) -> list[str]:
    """Return names that are cut to `most` characters, yet can be told apart, and escaped for Plotly."""
    return [escape(name, quote=False) for name in short_names(names, most)]


def wrapped_names(names: Iterable[object], width: int, most: int = 72) -> list[str]:
    """Return escaped names, broken into lines of `width` columns. Only a name longer than `most` is cut."""
    return ["<br>".join(escape(line, quote=False) for line in _wrap(name, width)) for name in short_names(names, most)]


def _wrap(name: str, width: int) -> list[str]:
    """Break a name into lines of `width` columns.

    A line may end after a space, a hyphen or a wide character, and within a word that is longer than a line.
    """
    lines = [""]
    for piece in re.findall(rf"[{_WIDE_CHARACTERS}] ?|[^ {_WIDE_CHARACTERS}-]{{1,{width}}}-* ?|- ?", name):
        if lines[-1] and display_width(lines[-1] + piece.rstrip()) > width:
            lines.append("")
        lines[-1] += piece
    return [line.rstrip() for line in lines]


def translucent(colour: str, opacity: float) -> str:
    """Return a `#RRGGBB` colour with an opacity from 0 to 1."""
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def labelled_axis(labels: Iterable[str], places: Sequence[float] | None = None) -> Spec:
    """Return an axis with the labels at `places`, or else at 0, 1, 2…

    Traces then use numbers as coordinates. Given the labels themselves, Plotly would merge equal ones, and read some
    as numbers or dates.
    """
    texts = list(labels)
    places = list(range(len(texts))) if places is None else list(places)
    return {"tickmode": "array", "tickvals": places, "ticktext": texts, "showgrid": False, "zeroline": False}


def rows_axis(labels: Iterable[str]) -> Spec:
    """Return a vertical axis with the labels at 0, 1, 2… from the top down."""
    axis = labelled_axis(labels)
    return axis | {"range": [len(axis["tickvals"]) - 0.5, -0.5]}


def level_axis(ticks: Sequence[int] = _ROUND_LEVELS) -> Spec:
    """Return a logarithmic axis of levels."""
    return labelled_axis((f"{tick:,}" for tick in ticks), ticks) | {"type": "log", "title": {"text": "Level"}}


def chart_height(rows: int, extra: int = 50, labels: Iterable[str] = ()) -> int:
    """Return the pixels for `rows` that each fit the tallest of the `labels`, plus `extra` for axes and legend."""
    lines = 1 + max((label.count("<br>") for label in labels), default=0)
    row_height = _ROOMY_ROW_HEIGHT if rows <= _MAX_ROOMY_ROWS else _ROW_HEIGHT
    return extra + rows * max(row_height, _LINE_HEIGHT * lines)


def enlarged(chart: Figure, size: int) -> Figure:
    """Give a chart larger text and thicker lines for a projector, in place, and return it.

    The classroom's style sheet then scales the text with the screen. Plotly remembers a label's width by its stated
    `size`, so each size on the screen needs a `size` of its own.
    """
    font = {"size": size}
    chart.update_traces(textfont=font, selector={"type": "bar"})
    axis = {"tickfont": font, "title": {"font": font}}
    if chart.layout.annotations:
        chart.update_annotations(font=font).update_layout(margin={"t": 42})
    for trace in chart.select_traces({"type": "scatter", "mode": "lines+markers"}):
        trace.update(line={"width": 1.5 * (trace.line.width or 2)}, marker={"size": 1.4 * (trace.marker.size or 6)})
    return chart.update_xaxes(axis).update_yaxes(axis).update_layout(legend={"font": font}, font=font)


def figure(traces: list[Spec], height: int, x: Spec, y: Spec, *, caption: str = "", **layout: Any) -> Figure:
    """Return a figure in the dashboard's style, with the axes `x` and `y`. `layout` overrides the defaults.

    `caption` says how to read the chart. It appears only in a saved picture, below the title.
    """
    shared = {"automargin": True, "fixedrange": True, "tickfont": {"size": 13}, "ticklabeloverflow": "allow"}
    defaults = {
        "height": height,
        "meta": {"caption": caption, "height": height},
        "margin": {"l": 0, "r": 8, "t": 8, "b": 0},
        "xaxis": shared | x,
        "yaxis": shared | y,
        "legend": _LEGEND,
        "showlegend": False,
        "dragmode": False,
        "minreducedwidth": 24,
        "hovermode": "closest",
    }
    if "yaxis2" in layout:
        layout["yaxis2"] = shared | layout["yaxis2"]
    return Figure(traces, defaults | layout)
