"""Charts of the criteria's weights."""

from plotly.graph_objects import Figure

from core import Ranking
from core.model import percent
from core.writing import colours
from pages.charts.base import (
    TOP,
    Spec,
    figure,
    height_for,
    rows_axis,
    safe,
    safe_names,
    translucent,
)


def weights(ranking: Ranking, height: int | None = None) -> Figure:
    criteria = ranking.criteria
    shown = criteria[["weight", "influence"]].max(axis=1).nlargest(TOP).index
    table = criteria.loc[shown].sort_values("weight", ascending=False, kind="stable")
    traces: list[Spec] = [
        {
            "type": "bar",
            "orientation": "h",
            "name": column.capitalize(),
            "y": list(range(len(table))),
            "x": table[column].tolist(),
            "marker": {"color": colour},
            "hovertext": [
                f"{safe(name, 80)}: {percent(share)} of the {column}" for name, share in table[column].items()
            ],
            "hoverinfo": "text",
        }
        for column, colour in (("weight", colours.MAIN), ("influence", translucent(colours.QUIET, 0.75)))
    ]
    names = rows_axis(safe_names(table.index))
    return figure(
        traces, height or height_for(len(table)), {"tickformat": ".0%", "showgrid": True}, names, showlegend=True
    )
