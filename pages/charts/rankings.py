"""Charts of one ranking, and of several side by side."""

import pandas as pd
from plotly.graph_objects import Figure

from core import Ranking
from core.model import figure as number
from core.writing import colours
from pages.charts.base import (
    PALETTE,
    TOP,
    Spec,
    figure,
    height_for,
    labelled_axis,
    rows_axis,
    safe,
    safe_names,
    translucent,
)


def scores(ranking: Ranking, *, newcomers: frozenset[str] = frozenset(), height: int | None = None) -> Figure:
    """Bars from the lowest score, since TODIM's scores have no natural zero."""
    table = ranking.table.head(TOP)
    rows = list(zip(table.index, table["rank"], table["score"], strict=True))
    bars = {
        "type": "bar",
        "orientation": "h",
        "y": list(range(len(rows))),
        "x": (0.02 + table["scaled"]).tolist(),
        "text": [number(score, 5).replace("-", "−") for _, _, score in rows],
        "textposition": "outside",
        "textfont": {"size": 13},
        "cliponaxis": False,
        "hovertext": [f"{safe(name, 80)}: {number(score, 9)}" for name, _, score in rows],
        "hoverinfo": "text",
        "marker": {
            "color": [
                colours.NEWCOMER if name in newcomers else translucent(colours.MAIN, 1 if rank == 1 else 0.5)
                for name, rank, _ in rows
            ]
        },
    }
    names = rows_axis(map("{}. {}".format, table["rank"], safe_names(table.index, 30)))
    return figure([bars], height or height_for(len(rows)), {"visible": False, "range": [0, 1.4]}, names, bargap=0.3)


def bumps(ranks: pd.DataFrame, leaders: tuple[str, ...]) -> Figure:
    """A line for each of the `leaders` and for each column's winner, with its rank in each column written on it."""
    winners = [name for column in ranks for name in ranks.index[ranks[column] == 1][:1]]
    shown = ranks.loc[list(dict.fromkeys([*leaders[:10], *winners]))]
    places = shown.rank(method="first") - 1
    size = 22 if shown.to_numpy().max() < 1_000 else 30
    traces: list[Spec] = [
        {
            "type": "scatter",
            "mode": "lines+markers+text",
            "x": list(range(ranks.shape[1])),
            "y": places.iloc[i].tolist(),
            "text": [str(rank) for rank in shown.iloc[i]],
            "textfont": {"color": "white", "size": 12},
            "marker": {"size": size},
            "line": {"color": PALETTE[i % len(PALETTE)], "width": 2.5},
            "hovertext": safe(name, 80),
            "hoverinfo": "text",
        }
        for i, name in enumerate(shown.index)
    ]
    columns = labelled_axis(map(str, ranks.columns)) | {"side": "top", "range": [-0.4, ranks.shape[1] - 0.6]}
    return figure(traces, 50 + 36 * len(shown), columns, rows_axis(safe_names(places.iloc[:, 0].sort_values().index)))
