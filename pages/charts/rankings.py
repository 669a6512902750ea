"""Charts of one ranking, and of several side by side."""

import pandas as pd
from plotly.graph_objects import Figure

from core import Ranking
from core.model import number_text
from core.writing import colours, points_texts
from pages.charts.base import (
    MAX_ROWS,
    PALETTE,
    Spec,
    chart_height,
    escaped_name,
    figure,
    labelled_axis,
    rows_axis,
    translucent,
    wrapped_names,
)

#: A bump chart follows this many of the leading alternatives. More lines could not be told apart.
_MAX_LEADERS = 10


def scores(ranking: Ranking, *, newcomers: frozenset[str] = frozenset(), height: int | None = None) -> Figure:
    """Return a bar for the points of each leading alternative. `newcomers` are marked."""
    table = ranking.table.head(MAX_ROWS)
    rows = list(zip(table.index, table["rank"], table["score"], strict=True))
    bars = {
        "type": "bar",
        "orientation": "h",
        "y": list(range(len(rows))),
        "x": table["points"].fillna(0).tolist(),
        "text": points_texts(table["points"]),
        "textposition": "outside",
        "textfont": {"size": 13},
        "cliponaxis": False,
        "hovertext": [f"{escaped_name(name, 80)}: score {number_text(score, 9)}" for name, _, score in rows],
        "hoverinfo": "text",
        "marker": {
            "color": [
                colours.NEWCOMER if name in newcomers else translucent(colours.MAIN, 1 if rank == 1 else 0.5)
                for name, rank, _ in rows
            ]
        },
    }
    labels = wrapped_names(table.index, 30, 52)
    x = points_axis(table["points"])
    names = rows_axis(
        f'<b style="color:{colours.NEWCOMER}">{rank}. {label} ✚</b>' if name in newcomers else f"{rank}. {label}"
        for (name, rank, _), label in zip(rows, labels, strict=True)
    )
    return figure([bars], max(height or 0, chart_height(len(rows), labels=labels)), x, names, bargap=0.3)


def points_axis(points: pd.Series) -> Spec:
    """Return an axis from 0 to 100, or further if some points lie outside, with room for the bars' labels."""
    lowest, highest = points.fillna(0).min(), points.fillna(0).max()
    room = 0.2 * (max(highest, 100) - min(lowest, 0))
    ends = [lowest - room if lowest < 0 else 0, max(highest, 100) + room]
    return labelled_axis(["0", "100 points"], [0, 100]) | {"range": ends, "showgrid": True, "tickangle": 0}


def bump_chart(ranks: pd.DataFrame, leaders: tuple[str, ...]) -> Figure:
    """Return a bump chart: a line through the ranks of each of the first `leaders`, and of each column's winner.

    `ranks` has a row for each alternative, and a column for each ranking.
    """
    winners = [name for column in ranks for name in ranks.index[ranks[column] == 1][:1]]
    shown = ranks.loc[list(dict.fromkeys([*leaders[:_MAX_LEADERS], *winners]))]
    places = shown.rank(method="first") - 1
    # The rank is written inside its marker, so four digits need a larger one.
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
            "hovertext": escaped_name(name, 80),
            "hoverinfo": "text",
        }
        for i, name in enumerate(shown.index)
    ]
    columns = labelled_axis(map(str, ranks.columns)) | {"side": "top", "range": [-0.4, ranks.shape[1] - 0.6]}
    return figure(
        traces, 50 + 36 * len(shown), columns, rows_axis(wrapped_names(places.iloc[:, 0].sort_values().index, 30, 52))
    )
