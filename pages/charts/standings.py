"""A compact chart of the ranking, for the Weights page."""

from plotly.graph_objects import Figure

from core import Ranking
from core.model import number_text
from core.writing import colours, points_texts
from pages.charts.base import escaped_name, escaped_names, figure, rows_axis, translucent
from pages.charts.rankings import points_axis

MAX_BARS = 8


def standings(ranking: Ranking) -> Figure:
    """Return a bar for the points of each of the leading alternatives."""
    table = ranking.table.head(MAX_BARS)
    bars = {
        "type": "bar",
        "orientation": "h",
        "y": list(range(len(table))),
        "x": table["points"].fillna(0).tolist(),
        "text": points_texts(table["points"]),
        "textposition": "outside",
        "textfont": {"size": 13},
        "cliponaxis": False,
        "hovertext": [
            f"{escaped_name(name, 80)}: score {number_text(score, 9)}" for name, score in table["score"].items()
        ],
        "hoverinfo": "text",
        "marker": {"color": [translucent(colours.MAIN, 1 if rank == 1 else 0.5) for rank in table["rank"]]},
    }
    names = rows_axis(map("{}. {}".format, table["rank"], escaped_names(table.index, 20)))
    x = points_axis(table["points"])
    return figure([bars], 40 + len(table) * (26 if len(table) > 5 else 34), x, names, bargap=0.3)
