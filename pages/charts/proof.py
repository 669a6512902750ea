"""What the proof shows at each level."""

import pandas as pd
from plotly.graph_objects import Figure

from core.model import number_text
from core.stress import lower_bound_text
from core.writing import colours
from pages.charts.base import Spec, figure, level_axis

#: The name, colour and symbol of each kind of level.
_KINDS = {
    "order": ("Whole order safe", colours.NEWCOMER, "diamond"),
    "safe": ("Winner safe", colours.MAIN, "circle"),
    "broken": ("Winner breakable", colours.REVERSED, "x"),
    "undecided": ("Undecided", colours.QUIET, "circle-open"),
}


def lead_by_level(levels: pd.DataFrame, current_level: int | None) -> Figure:
    """Return the least lead that a newcomer leaves the winner at each level, marked by what is proved there.

    `levels` is `Proof.levels`. The lead is in the points of each level's own ranking.
    """
    table = levels.assign(lead=levels["least_found"] * levels["points_per_score"]).dropna(subset="lead")
    kinds = table["winner"].mask(table["order"] == "safe", "order")
    line = {"color": colours.QUIET, "width": 1.2}
    traces: list[Spec] = [_points(table) | {"mode": "lines", "line": line, "hoverinfo": "skip", "showlegend": False}]
    for kind, (name, colour, symbol) in _KINDS.items():
        if len(rows := table[kinds == kind]):
            marker = {"color": colour, "symbol": symbol, "size": 9}
            hover = [_hover_text(row) for _, row in rows.iterrows()]
            traces.append(
                _points(rows)
                | {"name": name, "mode": "markers", "marker": marker, "hovertext": hover, "hoverinfo": "text"}
            )
    if len(current := table[table["level"] == current_level]):
        ring = {"color": colours.QUIET, "symbol": "square-open", "size": 17, "line": {"width": 2}}
        traces.append(_points(current) | {"name": "Your level", "mode": "markers", "marker": ring, "hoverinfo": "skip"})
    x = level_axis()
    y = {"rangemode": "tozero", "zerolinecolor": colours.QUIET, "title": {"text": "Lead in points"}}
    return figure(traces, 320, x, y, showlegend=True)


def _points(rows: pd.DataFrame) -> Spec:
    return {"x": rows["level"].tolist(), "y": rows["lead"].tolist(), "cliponaxis": False}


def _hover_text(row: pd.Series) -> str:
    lines = [f"Level {row['level']:,}: a newcomer leaves a lead of {number_text(row['lead'], 3)} points"]
    if row["winner"] == "safe":
        lines.append(f"Proved: at least {lower_bound_text(row['margin'] * row['points_per_score'])}")
    if not row["same_order"]:
        lines.append("It ranks the lower places differently" if row["same_winner"] else "It has a different winner")
    return "<br>".join(lines)
