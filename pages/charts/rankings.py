"""Charts of one ranking, and of several side by side."""

import pandas as pd
from plotly.graph_objects import Figure

from core import Ranking
from core.model import number_text as number
from core.writing import colours, column_texts
from pages.charts.base import (
    PALETTE,
    TOP,
    Spec,
    figure,
    height_for,
    labelled_axis,
    rows_axis,
    safe,
    translucent,
    wrapped_names,
)


def scores(ranking: Ranking, *, newcomers: frozenset[str] = frozenset(), height: int | None = None) -> Figure:
    """Each bar is as long as its label says. Scores that go below zero, as TODIM's do, are scaled from 0 to 1."""
    table = ranking.table.head(TOP)
    scaled = ranking.table["score"].min() < 0
    lengths = table["scaled" if scaled else "score"]
    rows = list(zip(table.index, table["rank"], table["score"], strict=True))
    bars = {
        "type": "bar",
        "orientation": "h",
        "y": list(range(len(rows))),
        "x": lengths.tolist(),
        "text": column_texts(lengths, 4 if lengths.max() >= 1 else 3),
        "textposition": "outside",
        "textfont": {"size": 13},
        "cliponaxis": False,
        "hovertext": [f"{safe(name, 80)}: score {number(score, 9)}" for name, _, score in rows],
        "hoverinfo": "text",
        "marker": {
            "color": [
                colours.NEWCOMER if name in newcomers else translucent(colours.MAIN, 1 if rank == 1 else 0.5)
                for name, rank, _ in rows
            ]
        },
    }
    labels = wrapped_names(table.index, 30, 52)
    x = labelled_axis([]) | {
        "range": [0, 1.25 * (lengths.max() or 1)],
        "title": {"text": "Score, scaled from 0 (last) to 1 (first)" if scaled else "Score", "font": {"size": 13}},
    }
    names = rows_axis(
        f'<b style="color:{colours.NEWCOMER}">{rank}. {label} ✚</b>' if name in newcomers else f"{rank}. {label}"
        for (name, rank, _), label in zip(rows, labels, strict=True)
    )
    return figure([bars], max(height or 0, height_for(len(rows), labels=labels)), x, names, bargap=0.3)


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
    return figure(
        traces, 50 + 36 * len(shown), columns, rows_axis(wrapped_names(places.iloc[:, 0].sort_values().index, 30, 52))
    )
