"""The charts that only the classroom uses."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from plotly.graph_objects import Figure

from core.classroom import PAIR, STEADY, WINNER, ReversalMap
from core.model import Floats
from core.writing import colours
from pages.charts.base import PALETTE, Spec, escaped_name, figure, labelled_axis, rows_axis, translucent

_OUTCOMES = {STEADY: "no reversal", PAIR: "a pair reverses", WINNER: "the winner changes"}
_MARKER_OUTLINE = {"color": "white", "width": 1.5}
_MAX_NAMED = 6
_MAX_TARGETS_PER_AXIS = 31


def reversal_map(found: ReversalMap, originals: pd.DataFrame, newcomer: Sequence[float]) -> Figure:
    """Return a map over two criteria, shaded where a newcomer would reverse a pair or change the winner.

    `originals` has the originals' values on those criteria, and `newcomer` its own. A click picks the nearest point.
    """
    regions = ((PAIR, "Pair reverses", found.pair_gap, 0.22), (WINNER, "Winner changes", found.winner_gap, 0.5))
    traces = [
        _region(found, name, gaps, opacity)
        for outcome, name, gaps, opacity in regions
        if (found.outcomes == outcome).any()
    ]
    original_points = {
        "showlegend": False,
        "mode": "markers+text" if len(originals) <= _MAX_NAMED else "markers",
        "x": originals.iloc[:, 0].tolist(),
        "y": originals.iloc[:, 1].tolist(),
        "text": [f"<b>{escaped_name(name, 22)}</b>" for name in originals.index],
        "textposition": "top center",
        "marker": {"size": 13, "color": colours.MAIN, "line": _MARKER_OUTLINE},
    }
    newcomer_point = {
        "name": "Newcomer",
        "mode": "markers",
        "x": [newcomer[0]],
        "y": [newcomer[1]],
        "marker": {"size": 24, "symbol": "star", "color": colours.NEWCOMER, "line": _MARKER_OUTLINE},
    }
    undimmed = {"unselected": {"marker": {"opacity": 1}}, "hoverinfo": "skip", "cliponaxis": False}
    traces += [_click_targets(found), original_points | undimmed, newcomer_point | undimmed]
    frame: Spec = {"showgrid": False, "zeroline": False, "showline": True, "mirror": True, "linecolor": colours.QUIET}
    x, y = (
        frame | {"title": {"text": escaped_name(name, 40)}, "range": [values[0], values[-1]]}
        for name, values in zip(originals.columns, (found.across, found.up), strict=True)
    )
    layout: Spec = {
        "clickmode": "event+select",
        "hoverdistance": -1,
        "margin": {"l": 0, "r": 8, "t": 8, "b": 0, "pad": 0},
    }
    chart = figure(traces, 375, x, y, caption=found.summary, showlegend=True, **layout)
    return chart.update_layout(legend={"y": 1.02})


def _region(found: ReversalMap, name: str, gaps: Floats, opacity: float) -> Spec:
    """Return a contour that is shaded where `gaps`, which has a value for each point of the map, is below 0."""
    return {
        "type": "contour",
        "name": name,
        "x": found.across.tolist(),
        "y": found.up.tolist(),
        "z": gaps.astype(np.float32),
        "contours": {"type": "constraint", "operation": ">=", "value": 0},
        "fillcolor": translucent(colours.REVERSED, opacity),
        "line": {"color": colours.REVERSED, "width": 3 * opacity, "smoothing": 1},
        "hoverinfo": "skip",
    }


def _click_targets(found: ReversalMap) -> Spec:
    """Return a grid of invisible points, since Plotly reports clicks only on points."""
    step = math.ceil(len(found.across) / _MAX_TARGETS_PER_AXIS)
    across, up = np.meshgrid(found.across[::step], found.up[::step])
    invisible = {"marker": {"opacity": 0}}
    return invisible | {
        "mode": "markers",
        "x": across.ravel().tolist(),
        "y": up.ravel().tolist(),
        "text": [_OUTCOMES[outcome] for outcome in found.outcomes[::step, ::step].ravel().tolist()],
        "selected": invisible,
        "unselected": invisible,
        "showlegend": False,
        "hovertemplate": "%{x}, %{y}: %{text}<extra></extra>",
    }


def reference_rows(real: pd.DataFrame, virtual: pd.DataFrame, most: int) -> Figure:
    """Return a line for each criterion, from worst to best, with the real alternatives among the virtual rows.

    `virtual` runs from the worst row to the best, and up to `most` of its rows are drawn.
    """
    worst, best = virtual.iloc[0], virtual.iloc[-1]
    rows = list(range(real.shape[1]))
    places = np.linspace(0, 1, min(len(virtual), most))
    virtual_points = {
        "name": "Virtual",
        "mode": "markers",
        "x": places.repeat(len(rows)).tolist(),
        "y": rows * len(places),
        "marker": {"size": 32, "symbol": "circle-open", "color": colours.QUIET, "line": {"width": 2}},
    }
    real_points = [
        {
            "name": escaped_name(name),
            "mode": "markers",
            "x": ((values - worst) / (best - worst)).tolist(),
            "y": rows,
            "marker": {"size": 17, "symbol": i, "color": PALETTE[2 * i % len(PALETTE)]},
        }
        for i, (name, values) in enumerate(real.iterrows())
    ]
    x = labelled_axis(("Worst", "Best")) | {"range": [-0.08, 1.08]}
    y = rows_axis(map(escaped_name, real.columns)) | {"showgrid": True}
    return figure([*real_points, virtual_points], 290, x, y, showlegend=True, hovermode=False)


def worst_gaps(levels: pd.DataFrame, scope: str) -> Figure:
    """Return a bar for each level, for the least gap that one newcomer can leave between two originals."""
    styles = {
        "broken": ("A newcomer reverses a pair", colours.REVERSED),
        "safe": ("Proved safe", colours.MAIN),
        "undecided": ("Undecided", colours.QUIET),
    }
    traces: list[Spec] = [
        {
            "type": "bar",
            "name": styles[str(status)][0],
            "x": rows["level"].tolist(),
            "y": rows["margin"].tolist(),
            "marker": {"color": styles[str(status)][1]},
            "hovertemplate": "Level %{x}: %{y:.3f}<extra></extra>",
        }
        for status, rows in levels.groupby("status", sort=False)
    ]
    x = labelled_axis(map(str, levels["level"]), levels["level"].tolist()) | {
        "title": {"text": "Level"},
        "tickangle": 0,
    }
    y = {"zeroline": True, "zerolinecolor": colours.QUIET, "nticks": 6}
    return figure(traces, 320, x, y, caption=scope, showlegend=True, barmode="relative")
