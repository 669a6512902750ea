"""Charts of the criteria's weights."""

from plotly.graph_objects import Figure

from core import Ranking
from core.model import percent
from core.results import by_group, direction_mark, marks_key, stated_criteria
from core.writing import colours
from pages.charts.base import TOP, Spec, figure, height_for, rows_axis, safe, translucent, wrapped_names


def weights(ranking: Ranking, height: int | None = None, *, grouped: bool = False) -> Figure:
    """Weight beside influence, for each criterion with its direction or, if `grouped`, for each group."""
    stated, shares = stated_criteria(ranking), ranking.criteria[["weight", "influence"]]
    marks = {criterion.name: f" {direction_mark(criterion)}" for criterion in stated}
    if grouped:
        shares = by_group(shares, stated)
        marks = {one.name: marks[one.name] for one in stated if not one.group}
    table = shares.loc[shares.max(axis=1).nlargest(TOP).index].sort_values("weight", ascending=False, kind="stable")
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
    names = zip(table.index, wrapped_names(table.index, 32, 60), strict=True)
    labels = [label + marks.get(name, "") for name, label in names]
    return figure(
        traces,
        max(height or 0, height_for(len(table), labels=labels)),
        {"tickformat": ".0%", "showgrid": True},
        rows_axis(labels),
        caption="" if grouped else marks_key(stated),
        showlegend=True,
    )
