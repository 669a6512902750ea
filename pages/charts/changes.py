"""Charts of what an addition or a removal does."""

from collections.abc import Hashable, Sequence
from typing import Any

import pandas as pd
from plotly.graph_objects import Figure

from core import Comparison, Explanation
from core.model import listed, number_text, quoted
from core.writing import colours, column_texts, gap_places, points_texts, slope_table
from pages.charts.base import (
    MAX_ROWS,
    Spec,
    chart_height,
    escaped_name,
    figure,
    labelled_axis,
    rows_axis,
    wrapped_names,
)

_CAUSES = {"opponents": "New opponents", "scales": "Changed scales", "weights": "Changed weights"}
_MAX_CRITERIA = 8
#: Two columns of names this wide leave room for the lines between them, in half of a laptop's screen.
_NAME_WIDTH = 21
_MARKS = {"reversed": "⇅", "added": "✚", "removed": "✕"}
#: Plotly draws an axis only if some trace uses it, so this empty one makes the right-hand labels appear.
_RIGHT_AXIS_TRACE: Spec = {"type": "scatter", "x": [], "y": [], "yaxis": "y2"}


def slopes(comparison: Comparison) -> Figure:
    """Return a slope chart of the ranks before and after. Reversed alternatives are thick, coloured and marked."""
    table = slope_table(comparison, MAX_ROWS)
    rows = int(table[["place_before", "place_after"]].max().max()) + 1
    names = wrapped_names(table.index, _NAME_WIDTH)
    labels: dict[str, dict[float, str]] = {"before": {}, "after": {}}
    traces: list[Spec] = []
    marks = set()
    for name, wrapped, row in zip(table.index, names, table.to_dict("records"), strict=True):
        mark = _MARKS.get("reversed" if row["reversed"] else row["status"], "")
        marks.add(mark)
        highlight = _highlight_colour(row)
        sides = [side for side in labels if not pd.isna(row[f"place_{side}"])]
        for side in sides:
            label = f"{row[f'rank_{side}']}. {wrapped} {mark}".rstrip()
            labels[side][row[f"place_{side}"]] = f'<b style="color:{highlight}">{label}</b>' if highlight else label
        traces.append(
            {
                "type": "scatter",
                "mode": "lines+markers",
                "x": [0 if side == "before" else 1 for side in sides],
                "y": [row[f"place_{side}"] for side in sides],
                "line": {"color": highlight or colours.QUIET, "width": 3.5 if row["reversed"] else 1.3},
                "marker": {"size": 9 if highlight else 6},
                "hovertext": [f"{escaped_name(name, 80)}: {_standing(row, side)}" for side in sides],
                "hoverinfo": "text",
                "cliponaxis": False,
            }
        )
    # The thick lines are drawn last, on top of the others.
    traces.sort(key=lambda trace: trace["line"]["width"])
    left, right = (labelled_axis(side.values(), list(side)) | {"range": [rows - 0.5, -0.5]} for side in labels.values())
    # The two titles run outwards, so that they never meet on a narrow screen.
    title = {"y": 1, "yref": "paper", "yanchor": "bottom", "yshift": 2, "showarrow": False, "font": {"size": 13}}
    return figure(
        [*traces, dict(_RIGHT_AXIS_TRACE)],
        chart_height(rows, 40, names),
        {"visible": False, "range": [-0.06, 1.06]},
        left,
        caption="   ".join(f"{mark} {meaning}" for meaning, mark in _MARKS.items() if mark in marks),
        yaxis2=right | {"side": "right", "overlaying": "y"},
        margin={"l": 0, "r": 8, "t": 28, "b": 6},
        annotations=[
            title | {"text": "Before", "x": 0, "xanchor": "right", "xshift": 6},
            title | {"text": "After", "x": 1, "xanchor": "left", "xshift": -6},
        ],
    )


def _standing(row: dict[Hashable, Any], side: str) -> str:
    """Return an alternative's points on one side, if there are any, and its score."""
    points, score = row[f"points_{side}"], f"score {number_text(row[f'score_{side}'], 9)}"
    return score if pd.isna(points) else f"{points_texts([points])[0]} points, {score}"


def _highlight_colour(row: dict[Hashable, Any]) -> str | None:
    """Return the colour of a reversed or an added alternative, and None for any other."""
    if row["reversed"]:
        return colours.REVERSED
    return colours.NEWCOMER if row["status"] == "added" else None


def slopes_legend(charts: Sequence[Figure]) -> str:
    """Return a phrase that explains each mark that occurs in the given slope charts."""
    captions = "".join(chart.layout.meta["caption"] for chart in charts)
    meanings = {"reversed": "in a reversed pair"}
    return listed(f"{mark} is {meanings.get(name, name)}" for name, mark in _MARKS.items() if mark in captions)


def by_cause(explanation: Explanation) -> Figure:
    """Return a waterfall of how new opponents, changed scales and changed weights moved a pair's gap."""
    return _waterfall(explanation, [(label, explanation.parts[cause].sum()) for cause, label in _CAUSES.items()])


def by_criterion(explanation: Explanation) -> Figure:
    """Return a waterfall of how each criterion moved a pair's gap. If there are many, the smallest share a bar."""
    totals = explanation.parts.sum(axis=1)
    largest_first = totals.iloc[(-totals.abs()).argsort(kind="stable")]
    named = len(totals) if len(totals) <= _MAX_CRITERIA else _MAX_CRITERIA - 1
    steps = [(escaped_name(name, 34), change) for name, change in largest_first.iloc[:named].items()]
    if named < len(totals):
        steps.append((f"The other {len(totals) - named:,}", largest_first.iloc[named:].sum()))
    return _waterfall(explanation, steps)


def gap_key(explanation: Explanation) -> str:
    """Return a sentence on what the gap in a waterfall measures."""
    unit = "points" if explanation.in_points else "raw score"
    return f"The gap is the lead of {quoted(explanation.first)} over {quoted(explanation.second)}, in {unit}."


def _waterfall(explanation: Explanation, steps: list[tuple[str, float]]) -> Figure:
    """Return a waterfall from the gap before to the gap after. Each of the `steps` is a label and an amount."""
    rows = [("<b>Gap before</b>", explanation.gap_before), *steps, ("<b>Gap after</b>", explanation.gap_after)]
    # Steps towards the reversal take its colour.
    rising = explanation.gap_after > explanation.gap_before
    towards, against = ({"marker": {"color": colour}} for colour in (colours.REVERSED, colours.QUIET))
    trace = {
        "type": "waterfall",
        "orientation": "h",
        "y": list(range(len(rows))),
        "x": [value for _, value in rows],
        "measure": ["absolute", *["relative"] * len(steps), "total"],
        "increasing": towards if rising else against,
        "decreasing": against if rising else towards,
        "totals": {"marker": {"color": colours.MAIN}},
        "connector": {"line": {"color": colours.QUIET, "width": 1}},
        "hoverinfo": "skip",
    }
    amounts = [value for _, value in rows]
    if explanation.in_points:
        places = max(gap_places([explanation.gap_before]), gap_places([explanation.gap_after]))
        amounts = [round(amount, places) for amount in amounts]
    signed = (text if text.startswith("−") else f"+{text}" for text in column_texts(amounts, 4))
    values = rows_axis(signed) | {"side": "right", "overlaying": "y"}
    return figure(
        [trace, dict(_RIGHT_AXIS_TRACE)],
        50 + 32 * max(len(rows), 7),
        {"zeroline": True, "zerolinecolor": colours.QUIET, "nticks": 5},
        rows_axis(label for label, _ in rows),
        caption=gap_key(explanation),
        yaxis2=values,
    )
