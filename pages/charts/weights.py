"""Charts of the criteria's weights."""

import pandas as pd
from plotly.graph_objects import Figure

from core import Ranking
from core.model import percent
from core.results import by_group, direction_mark, marks_key, stated_criteria
from core.writing import colours
from pages.charts.base import (
    MAX_ROWS,
    Spec,
    chart_height,
    escaped_name,
    escaped_names,
    figure,
    rows_axis,
    translucent,
    wrapped_names,
)


def weights(ranking: Ranking, height: int | None = None, *, grouped: bool = False) -> Figure:
    """Return bars of weight and influence, for each criterion with its direction or, if `grouped`, each group."""
    stated, shares = stated_criteria(ranking), ranking.criteria[["weight", "influence"]]
    marks = {criterion.name: f" {direction_mark(criterion)}" for criterion in stated}
    if grouped:
        shares = by_group(shares, stated)
        marks = {one.name: marks[one.name] for one in stated if not one.group}
    table = shares.loc[shares.max(axis=1).nlargest(MAX_ROWS).index].sort_values(
        "weight", ascending=False, kind="stable"
    )
    traces: list[Spec] = [
        {
            "type": "bar",
            "orientation": "h",
            "name": column.capitalize(),
            "y": list(range(len(table))),
            "x": table[column].tolist(),
            "marker": {"color": colour},
            "hovertext": [
                f"{escaped_name(name, 80)}: {percent(share)} of the {column}" for name, share in table[column].items()
            ],
            "hoverinfo": "text",
        }
        for column, colour in (("weight", colours.MAIN), ("influence", translucent(colours.QUIET, 0.75)))
    ]
    names = zip(table.index, wrapped_names(table.index, 32, 60), strict=True)
    labels = [label + marks.get(name, "") for name, label in names]
    return figure(
        traces,
        max(height or 0, chart_height(len(table), labels=labels)),
        {"tickformat": ".0%", "showgrid": True},
        rows_axis(labels),
        caption="" if grouped else marks_key(stated),
        showlegend=True,
    )


def weight_ranges(table: pd.DataFrame) -> Figure:
    """Return a bar for each criterion over the weights at which the winner holds, with a mark at today's weight."""
    places = list(range(len(table)))
    bars = {
        "type": "bar",
        "orientation": "h",
        "name": "The winner holds",
        "y": places,
        "base": table["low"].tolist(),
        "x": (table["high"] - table["low"]).tolist(),
        "marker": {"color": translucent(colours.MAIN, 0.45)},
        "hovertext": [
            f"{percent(low)} to {percent(high)}" for low, high in zip(table["low"], table["high"], strict=True)
        ],
        "hoverinfo": "text",
    }
    today = {
        "name": "Today's weight",
        "mode": "markers",
        "y": places,
        "x": table["weight"].tolist(),
        "marker": {"color": colours.MAIN, "symbol": "diamond", "size": 10},
        "hovertext": list(map(percent, table["weight"])),
        "hoverinfo": "text",
        "cliponaxis": False,
    }
    x = {"range": [0, 1], "tickformat": ".0%", "showgrid": True}
    return figure(
        [bars, today], chart_height(len(table), 60), x, rows_axis(escaped_names(table.index)), showlegend=True
    )
