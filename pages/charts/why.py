"""The chart of a head-to-head."""

from plotly.graph_objects import Figure

from core.results import HeadToHead, gaps_to_chart
from core.writing import colours, gap_texts
from pages.charts.base import (
    MAX_ROWS,
    Spec,
    chart_height,
    escaped_name,
    escaped_names,
    figure,
    labelled_axis,
    rows_axis,
    wrapped_names,
)


def gaps(why: HeadToHead, *, grouped: bool = False) -> Figure:
    """Return a bar for each criterion or group: leftwards where the winner gains, rightwards where the other does."""
    parts = gaps_to_chart(why, MAX_ROWS, grouped=grouped)
    texts = gap_texts(parts)
    sides = zip(
        escaped_names([why.against, why.name], 32), (parts < 0, parts >= 0), (colours.MAIN, colours.QUIET), strict=True
    )
    traces: list[Spec] = [
        {
            "type": "bar",
            "orientation": "h",
            "name": f"Points that {name} gains",
            "y": [i for i, kept in enumerate(rows) if kept],
            "x": parts[rows].tolist(),
            "text": [text for text, kept in zip(texts, rows, strict=True) if kept],
            "textposition": "outside",
            "textfont": {"size": 13},
            "cliponaxis": False,
            "hovertext": [escaped_name(criterion, 80) for criterion in parts[rows].index],
            "hoverinfo": "text",
            "marker": {"color": colour},
        }
        for name, rows, colour in sides
    ]
    low, high = min(parts.min(), 0), max(parts.max(), 0)
    margin = 0.2 * (high - low or 1)
    labels = wrapped_names(parts.index, 32, 60)
    x = labelled_axis([]) | {"zeroline": True, "zerolinecolor": colours.QUIET, "range": [low - margin, high + margin]}
    return figure(
        traces,
        chart_height(len(parts), labels=labels),
        x,
        rows_axis(labels),
        caption="The bars on the left, less those on the right, make the winner's lead in points.",
        showlegend=True,
        barmode="overlay",
        bargap=0.3,
    )
