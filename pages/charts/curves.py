"""Estimates with their 95% intervals, for the simulation and the stress test."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd
from plotly.graph_objects import Figure

from core.engine import GUARDS, GUARDS_WITH_LEVEL
from core.writing import colours, guard_labels
from pages.charts.base import PALETTE, Spec, figure, labelled_axis, level_axis, translucent

_HEIGHT = 290
#: Up to this many levels each get a tick. More would crowd the axis.
_MAX_LEVEL_TICKS = 8
#: The colours of no guard and of the expanded, limit, anchored and locked guards, which come in that order.
_GUARD_COLOURS = PALETTE[3], PALETTE[0], PALETTE[2], PALETTE[1], PALETTE[4]


class Curve(NamedTuple):
    """A line of a chart. `measure` names a column, whose interval is in `<measure>_low` and `<measure>_high`."""

    measure: str
    label: str
    colour: str = colours.MAIN
    dash: str = "solid"


def _number_format(measure: str) -> str:
    """Return the format of a measure. All are probabilities, except the mean number of reversed pairs."""
    return ".2f" if measure == "reversed_pairs" else ".1%"


def _value_axis(measure: str) -> Spec:
    return {"rangemode": "tozero", "tickformat": "" if measure == "reversed_pairs" else ".3~%"}


def _interval_texts(table: pd.DataFrame, measure: str) -> list[str]:
    """Return each row's estimate with its interval, as in "12.0% (10.5% to 13.6%)"."""
    style = _number_format(measure)
    rows = table[[measure, f"{measure}_low", f"{measure}_high"]].itertuples(index=False)
    return [f"{mean:{style}} ({low:{style}} to {high:{style}})" for mean, low, high in rows]


def _error_bars(table: pd.DataFrame, measure: str) -> Spec:
    above, below = table[f"{measure}_high"] - table[measure], table[measure] - table[f"{measure}_low"]
    return {"array": above.tolist(), "arrayminus": below.tolist(), "color": colours.QUIET, "thickness": 1.2, "width": 3}


def against_level(by_guard: pd.DataFrame, curves: Sequence[Curve], target: float | None = None) -> Figure:
    """Return each curve against the level, in a band for its interval. `target` adds a dotted line."""
    table = by_guard[by_guard["guard"] == "expanded"]
    levels = table["level"].tolist()
    traces: list[Spec] = []
    for curve in curves:
        band = {
            "x": levels + levels[::-1],
            "y": table[f"{curve.measure}_high"].tolist() + table[f"{curve.measure}_low"].tolist()[::-1],
            "fill": "toself",
            "fillcolor": translucent(curve.colour, 0.17),
            "mode": "none",
            "hoverinfo": "skip",
            "showlegend": False,
        }
        line = {
            "x": levels,
            "y": table[curve.measure].tolist(),
            "name": curve.label,
            "mode": "lines" if curve.dash != "solid" and len(levels) > 1 else "lines+markers",
            "line": {"color": curve.colour, "dash": curve.dash, "width": 2.5},
            "hovertext": [
                f"Level {level:,}: {text}"
                for level, text in zip(levels, _interval_texts(table, curve.measure), strict=True)
            ],
            "hoverinfo": "text",
        }
        traces += [band, line]
    if target is not None:
        style = {"color": colours.NEWCOMER, "dash": "dot"}
        traces.append(
            {"x": [levels[0], levels[-1]], "y": [target] * 2, "name": "Your target", "mode": "lines", "line": style}
        )
    x = level_axis(levels) if len(levels) <= _MAX_LEVEL_TICKS else level_axis()
    top = max(0.1, *(max(trace["y"]) for trace in traces))
    y = _value_axis(curves[0].measure) | {"range": [-0.02 * top, 1.06 * top]}
    return figure(traces, _HEIGHT, x, y, showlegend=len(curves) > 1 or target is not None)


def gap_by_added(by_added: pd.DataFrame) -> Figure:
    """Return a bar for each number added, for how much the guard lowers the chance of a reversal."""
    bars = {
        "type": "bar",
        "y": by_added["gap"].tolist(),
        "error_y": _error_bars(by_added, "gap"),
        "marker": {"color": colours.MAIN},
        "hovertext": _interval_texts(by_added, "gap"),
        "hoverinfo": "text",
    }
    x = labelled_axis(map(str, by_added["added"])) | {"title": {"text": "Alternatives added"}}
    return figure([bars], _HEIGHT, x, _value_axis("gap"), bargap=0.4)


def _first_and_last_labels(levels: Sequence[int]) -> list[str]:
    """Return a label for the first and the last level. Those between lie too close for labels."""
    return [f"{level:,}" if level in (levels[0], levels[-1]) else "" for level in levels]


def trade_off(by_guard: pd.DataFrame, agreement: str, title: str) -> Figure:
    """Return each guard's agreement with the plain ranking against its chance of a reversal. Top left is best.

    `agreement` names the column for the vertical axis, and `title` is that axis's title.
    """
    symbols = {"none": "x", "expanded": "circle", "limit": "diamond", "anchored": "square", "locked": "star"}
    traces: list[Spec] = []
    for place, (guard, table) in enumerate(by_guard.groupby("guard", sort=False)):
        label, has_levels = GUARDS[table["guard"].iloc[0]].label, guard in GUARDS_WITH_LEVEL
        hover = zip(
            guard_labels(table),
            _interval_texts(table, "reversal_guarded"),
            _interval_texts(table, agreement),
            strict=True,
        )
        traces.append(
            {
                "x": table["reversal_guarded"].tolist(),
                "y": table[agreement].tolist(),
                "name": f"{label}, by level" if has_levels else label,
                "mode": "lines+markers+text" if has_levels else "markers+text",
                "text": _first_and_last_labels(table["level"].tolist()) if has_levels else [label],
                "textposition": {"expanded": "top center", "locked": "middle right"}.get(str(guard), "bottom center"),
                "marker": {"size": 11, "symbol": symbols[str(guard)], "color": _GUARD_COLOURS[place]},
                "error_x": _error_bars(table, "reversal_guarded"),
                "error_y": _error_bars(table, agreement),
                "hovertext": [f"{name}<br>Reversal: {risk}<br>Agreement: {same}" for name, risk, same in hover],
                "hoverinfo": "text",
                "cliponaxis": False,
            }
        )
    x = {"title": {"text": "Reversal probability"}, "tickformat": ".0%", "range": [-0.08, 1.05], "showgrid": True}
    return figure(traces, 380, x, {"title": {"text": title}, "tickformat": ".0%", "range": [0, 1.05]}, showlegend=True)


def methods_by_level(table: pd.DataFrame) -> Figure:
    """Return each method's chance of a reversal under each guard and level, as one line per method."""
    traces: list[Spec] = []
    labels: list[str] = []
    for place, (method, rows) in enumerate(table.groupby("method", sort=False)):
        labels = [label.replace("Expanded matrix, l", "L") for label in guard_labels(rows)]
        traces.append(
            {
                "y": rows["reversal_guarded"].tolist(),
                "name": method,
                "mode": "lines+markers",
                "marker": {"symbol": place, "size": 9},
                "line": {"color": PALETTE[place]},
                "error_y": _error_bars(rows, "reversal_guarded"),
                "hovertext": [f"{method}: {text}" for text in _interval_texts(rows, "reversal_guarded")],
                "hoverinfo": "text",
            }
        )
    return figure(traces, 360, labelled_axis(labels), _value_axis("reversal_guarded"), showlegend=True)
