"""The heat maps of the simulation and the stress test."""

from collections.abc import Callable

import pandas as pd
from plotly.graph_objects import Figure

from core.writing import colours
from pages.charts.base import MAX_ROWS, Spec, chart_height, escaped_names, figure, labelled_axis, rows_axis, translucent


def by_size(table: pd.DataFrame, measure: str) -> Figure:
    """Return a heat map of one measure of the simulation, by the numbers of alternatives and criteria."""
    cells = table.pivot(index="alternatives", columns="criteria", values=measure)
    style = "{:.2f}" if measure == "reversed_pairs" else "{:.1%}"
    x = labelled_axis(map(str, cells.columns)) | {"title": {"text": "Criteria"}}
    y = rows_axis(map(str, cells.index)) | {"title": {"text": "Alternatives"}}
    return _heat_map(cells, style.format, x, y, 290)


def acceptability(table: pd.DataFrame) -> Figure:
    """Return a heat map of how often each alternative (a row) takes each rank (a column)."""

    def label(share: float) -> str:
        # A share that would read "0%" is left empty.
        return f"{share:.0%}" if share >= 0.005 else ""

    cells = table.iloc[:MAX_ROWS, :MAX_ROWS]
    x = labelled_axis(map(str, cells.columns)) | {"title": {"text": "Rank"}}
    y = rows_axis(escaped_names(cells.index))
    return _heat_map(cells, label, x, y, chart_height(len(cells), 60))


def _heat_map(cells: pd.DataFrame, label: Callable[[float], str], x: Spec, y: Spec, height: int) -> Figure:
    """Return a heat map in which `label(value)` is written on each cell."""
    values = cells.to_numpy().tolist()
    scale = [(0, translucent(colours.MAIN, 0.04)), (1, translucent(colours.MAIN, 0.62))]
    shades = {"type": "heatmap", "z": values, "colorscale": scale, "showscale": False, "xgap": 2, "ygap": 2}
    # The labels are a separate trace, which takes the theme's colour. A heat map's own would be black or white.
    filled = [(i, j, label(cell)) for i, row in enumerate(values) for j, cell in enumerate(row) if not pd.isna(cell)]
    rows, columns, texts = zip(*filled, strict=True)
    numbers = {"mode": "text", "x": columns, "y": rows, "text": texts}
    return figure([shades, numbers], height, x | {"range": [-0.5, cells.shape[1] - 0.5]}, y, hovermode=False)
