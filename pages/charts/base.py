"""What all charts share."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from plotly.graph_objects import Figure

from core.model import display_width, short_names, shortened

Spec = dict[str, Any]

#: Rows that a chart shows of a long ranking.
TOP = 15
ROW = 27
#: For lines that only need telling apart. None is near the colour that means "reversed".
PALETTE = ("#2B7BBA", "#009E73", "#8462C4", "#6B7785", "#1796A8", "#B2579B", "#6C8E23", "#4C5FD5")
_WIDE = "\u2e80-\ud7ff"
_LINE = 17
_LEGEND = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "font": {"size": 13}}


def safe(name: object, most: int = 26) -> str:
    """A user's name as Plotly text, which would otherwise be read as HTML."""
    return escape(shortened(str(name), most), quote=False)


def safe_names(names: Iterable[object], most: int = 28) -> list[str]:
    return [escape(name, quote=False) for name in short_names(names, most)]


def wrapped_names(names: Iterable[object], width: int, most: int = 72) -> list[str]:
    """Names as Plotly text on as many lines of `width` columns as they need. Only one beyond `most` is cut."""
    return ["<br>".join(escape(line, quote=False) for line in _lines(name, width)) for name in short_names(names, most)]


def _lines(name: str, width: int) -> list[str]:
    """A line may end after a space, a hyphen or a Chinese character, and within a word that is longer than a line."""
    lines = [""]
    for piece in re.findall(rf"[{_WIDE}] ?|[^ {_WIDE}-]{{1,{width}}}-* ?|- ?", name):
        if lines[-1] and display_width(lines[-1] + piece.rstrip()) > width:
            lines.append("")
        lines[-1] += piece
    return [line.rstrip() for line in lines]


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def labelled_axis(labels: Iterable[str], places: Sequence[float] | None = None) -> Spec:
    """An axis with a label at 0, 1, 2… Plotly would merge equal labels, and read some as numbers or dates."""
    texts = list(labels)
    places = list(range(len(texts))) if places is None else list(places)
    return {"tickmode": "array", "tickvals": places, "ticktext": texts, "showgrid": False, "zeroline": False}


def rows_axis(labels: Iterable[str], rows: int | None = None) -> Spec:
    """The same from the top down."""
    axis = labelled_axis(labels)
    return axis | {"range": [(rows or len(axis["tickvals"])) - 0.5, -0.5]}


def height_for(rows: int, extra: int = 50, labels: Iterable[str] = ()) -> int:
    """Room for `rows`, each as tall as the tallest of the `labels`."""
    lines = 1 + max((label.count("<br>") for label in labels), default=0)
    return extra + rows * max(ROW if rows > 6 else 40, _LINE * lines)


def enlarged(chart: Figure, size: int) -> Figure:
    """For the classroom, whose style sheet scales the text with the screen.

    Plotly remembers a label's width by its stated `size`, so each size on the screen needs one of its own.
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
    """`caption` says how to read the chart, below the title of a saved picture."""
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
