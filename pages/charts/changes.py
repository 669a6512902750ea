"""Charts of what an addition or a removal does."""

from collections.abc import Sequence

import pandas as pd
from plotly.graph_objects import Figure

from core import Comparison, Explanation
from core.model import listed, quoted
from core.model import number_text as number
from core.writing import colours, column_texts, slope_table
from pages.charts.base import TOP, Spec, figure, height_for, labelled_axis, rows_axis, safe, wrapped_names

_CAUSES = {"opponents": "New opponents", "scales": "Changed scales", "weights": "Changed weights"}
_MAX_CRITERIA = 8
#: Two columns of names this wide leave room for the lines between them, in half of a laptop's screen.
_NAME_WIDTH = 21
_MARKS = {"reversed": "⇅", "added": "✚", "removed": "✕"}


def slopes(comparison: Comparison) -> Figure:
    """Ranks before and after. Reversed alternatives are thick, coloured and marked."""
    table = slope_table(comparison, TOP)
    rows = int(table[["place_before", "place_after"]].max().max()) + 1
    labels: tuple[dict[float, str], dict[float, str]] = {}, {}
    traces: list[Spec] = []
    names, marks = wrapped_names(table.index, _NAME_WIDTH), set()
    for name, short, row in zip(table.index, names, table.to_dict("records"), strict=True):
        added, flipped = row["status"] == "added", row["reversed"]
        colour = colours.REVERSED if flipped else colours.NEWCOMER if added else colours.QUIET
        mark = _MARKS.get("reversed" if flipped else row["status"], "")
        marks.add(mark)
        sides = [(x, side) for x, side in enumerate(("before", "after")) if not pd.isna(row[f"place_{side}"])]
        for x, side in sides:
            label = f"{row[f'rank_{side}']}. {short} {mark}".rstrip()
            labels[x][row[f"place_{side}"]] = f'<b style="color:{colour}">{label}</b>' if flipped or added else label
        traces.append(
            {
                "type": "scatter",
                "mode": "lines+markers",
                "x": [x for x, _ in sides],
                "y": [row[f"place_{side}"] for _, side in sides],
                "line": {"color": colour, "width": 3.5 if flipped else 1.3},
                "marker": {"size": 9 if flipped or added else 6},
                "hovertext": [f"{safe(name, 80)}: {number(row[f'score_{side}'], 9)}" for _, side in sides],
                "hoverinfo": "text",
                "cliponaxis": False,
            }
        )
    traces.sort(key=lambda trace: trace["line"]["width"])
    # An axis is drawn only if some trace uses it.
    traces.append({"type": "scatter", "x": [], "y": [], "yaxis": "y2"})
    left, right = (labelled_axis(side.values(), list(side)) | {"range": [rows - 0.5, -0.5]} for side in labels)
    # The two titles run outwards, so that they never meet on a narrow screen.
    title = {"y": 1, "yref": "paper", "yanchor": "bottom", "yshift": 2, "showarrow": False, "font": {"size": 13}}
    return figure(
        traces,
        height_for(rows, 40, names),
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


def marks_key(charts: Sequence[Figure]) -> str:
    """What the marks mean that some slope charts use."""
    captions = "".join(chart.layout.meta["caption"] for chart in charts)
    meanings = {"reversed": "in a reversed pair"}
    return listed(f"{mark} is {meanings.get(name, name)}" for name, mark in _MARKS.items() if mark in captions)


def by_cause(explanation: Explanation) -> Figure:
    return _waterfall(explanation, [(label, explanation.parts[cause].sum()) for cause, label in _CAUSES.items()])


def by_criterion(explanation: Explanation) -> Figure:
    totals = explanation.parts.sum(axis=1)
    ordered = totals.iloc[(-totals.abs()).argsort(kind="stable")]
    cut = len(ordered) if len(ordered) <= _MAX_CRITERIA else _MAX_CRITERIA - 1
    steps = [(safe(name, 34), change) for name, change in ordered.iloc[:cut].items()]
    if cut < len(ordered):
        steps.append((f"The other {len(ordered) - cut:,}", ordered.iloc[cut:].sum()))
    return _waterfall(explanation, steps)


def _waterfall(explanation: Explanation, steps: list[tuple[str, float]]) -> Figure:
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
    signed = (text if text.startswith("−") else f"+{text}" for text in column_texts(amounts, 4))
    values = rows_axis(signed) | {"side": "right", "overlaying": "y"}
    return figure(
        [trace, {"type": "scatter", "x": [], "y": [], "yaxis": "y2"}],
        50 + 32 * max(len(rows), 7),
        {"zeroline": True, "zerolinecolor": colours.QUIET, "nticks": 5},
        rows_axis(label for label, _ in rows),
        caption=f"The gap is the score of {quoted(explanation.first)} less that of {quoted(explanation.second)}.",
        yaxis2=values,
    )
