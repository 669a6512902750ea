"""A compact chart of the ranking, for the Weights page."""

from plotly.graph_objects import Figure

from core import Ranking
from core.model import number_text
from core.writing import colours
from pages.charts.base import escaped_name, escaped_names, figure, labelled_axis, rows_axis, translucent

_MAX_BARS = 8


def standings(ranking: Ranking) -> Figure:
    """Return a bar for the scaled score of each of the leading alternatives."""
    table = ranking.table.head(_MAX_BARS)
    bars = {
        "type": "bar",
        "orientation": "h",
        "y": list(range(len(table))),
        "x": table["scaled"].tolist(),
        "text": [f"{scaled:.3f}" for scaled in table["scaled"]],
        "textposition": "outside",
        "textfont": {"size": 13},
        "cliponaxis": False,
        "hovertext": [
            f"{escaped_name(name, 80)}: score {number_text(score, 9)}" for name, score in table["score"].items()
        ],
        "hoverinfo": "text",
        "marker": {"color": [translucent(colours.MAIN, 1 if rank == 1 else 0.5) for rank in table["rank"]]},
    }
    top = f"Top {_MAX_BARS}. " if len(ranking.order) > _MAX_BARS else ""
    title = {"text": f"{top}Score from 0 (last) to 1", "font": {"size": 13}, "standoff": 4}
    names = rows_axis(map("{}. {}".format, table["rank"], escaped_names(table.index, 20)))
    x = labelled_axis([]) | {"range": [0, 1.3], "title": title}
    return figure([bars], 40 + len(table) * (26 if len(table) > 5 else 34), x, names, bargap=0.3)
