"""Heat maps and ranges."""

from collections.abc import Callable

import pandas as pd
from plotly.graph_objects import Figure

from core.model import percent
from core.writing import colours
from pages.charts.base import TOP, Spec, figure, height_for, labelled_axis, rows_axis, safe_names, translucent


def by_size(table: pd.DataFrame, measure: str) -> Figure:
    cells = table.pivot(index="alternatives", columns="criteria", values=measure)
    style = "{:.2f}" if measure == "reversed_pairs" else "{:.1%}"
    x = labelled_axis(map(str, cells.columns)) | {"title": {"text": "Criteria"}}
    y = rows_axis(map(str, cells.index)) | {"title": {"text": "Alternatives"}}
    return _heat_map(cells, style.format, x, y, 290)


def acceptability(table: pd.DataFrame) -> Figure:
    cells = table.iloc[:TOP, :TOP]
    x = labelled_axis(map(str, cells.columns)) | {"title": {"text": "Rank"}}
    y = rows_axis(safe_names(cells.index))
    return _heat_map(cells, lambda share: f"{share:.0%}" if share >= 0.005 else "", x, y, height_for(len(cells), 60))


def _heat_map(cells: pd.DataFrame, words: Callable[[float], str], x: Spec, y: Spec, height: int) -> Figure:
    values = cells.to_numpy().tolist()
    scale = [(0, translucent(colours.MAIN, 0.04)), (1, translucent(colours.MAIN, 0.62))]
    shades = {"type": "heatmap", "z": values, "colorscale": scale, "showscale": False, "xgap": 2, "ygap": 2}
    # Text of its own takes the theme's colour, where a heat map would pick black or white.
    filled = [(i, j, words(cell)) for i, row in enumerate(values) for j, cell in enumerate(row) if not pd.isna(cell)]
    rows, columns, texts = zip(*filled, strict=True)
    numbers = {"mode": "text", "x": columns, "y": rows, "text": texts}
    return figure([shades, numbers], height, x | {"range": [-0.5, cells.shape[1] - 0.5]}, y, hovermode=False)


def weight_ranges(table: pd.DataFrame) -> Figure:
    """A bar over the weights at which the winner holds, and a mark at today's weight."""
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
    return figure([bars, today], height_for(len(table), 60), x, rows_axis(safe_names(table.index)), showlegend=True)
