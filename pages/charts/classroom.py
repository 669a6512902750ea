"""The classroom's own charts."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from plotly.graph_objects import Figure

from core.classroom import PAIR, STEADY, WINNER, ReversalMap
from core.model import Floats
from core.writing import colours
from pages.charts.base import PALETTE, Spec, figure, labelled_axis, rows_axis, safe, translucent

_OUTCOMES = {STEADY: "no reversal", PAIR: "a pair reverses", WINNER: "the winner changes"}
_RING = {"color": "white", "width": 1.5}
_MAX_NAMED = 6
_MAX_TARGETS = 31


def reversal_map(found: ReversalMap, originals: pd.DataFrame, newcomer: Sequence[float]) -> Figure:
    """`originals` has the two criteria of the map. A click anywhere picks the nearest point."""
    regions = ((PAIR, "Pair reverses", found.pair_gap, 0.22), (WINNER, "Winner changes", found.winner_gap, 0.5))
    traces = [_region(found, *region[1:]) for region in regions if (found.outcomes == region[0]).any()]
    known = {
        "showlegend": False,
        "mode": "markers+text" if len(originals) <= _MAX_NAMED else "markers",
        "x": originals.iloc[:, 0].tolist(),
        "y": originals.iloc[:, 1].tolist(),
        "text": [f"<b>{safe(name, 22)}</b>" for name in originals.index],
        "textposition": "top center",
        "marker": {"size": 13, "color": colours.MAIN, "line": _RING},
    }
    star = {
        "name": "Newcomer",
        "mode": "markers",
        "x": [newcomer[0]],
        "y": [newcomer[1]],
        "marker": {"size": 24, "symbol": "star", "color": colours.NEWCOMER, "line": _RING},
    }
    undimmed = {"unselected": {"marker": {"opacity": 1}}, "hoverinfo": "skip", "cliponaxis": False}
    traces += [_targets(found), known | undimmed, star | undimmed]
    frame: Spec = {"showgrid": False, "zeroline": False, "showline": True, "mirror": True, "linecolor": colours.QUIET}
    x, y = (
        frame | {"title": {"text": safe(name, 40)}, "range": [values[0], values[-1]]}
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
    """Shaded where the gap is below 0."""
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


def _targets(found: ReversalMap) -> Spec:
    """Unseen points that take the clicks."""
    step = -(-len(found.across) // _MAX_TARGETS)
    across, up = np.meshgrid(found.across[::step], found.up[::step])
    unseen = {"marker": {"opacity": 0}}
    return unseen | {
        "mode": "markers",
        "x": across.ravel().tolist(),
        "y": up.ravel().tolist(),
        "text": [_OUTCOMES[outcome] for outcome in found.outcomes[::step, ::step].ravel().tolist()],
        "selected": unseen,
        "unselected": unseen,
        "showlegend": False,
        "hovertemplate": "%{x}, %{y}: %{text}<extra></extra>",
    }


def yardstick(real: pd.DataFrame, virtual: pd.DataFrame, most: int) -> Figure:
    """Each criterion as a line from its worst value to its best, with the real alternatives among the virtual ones.

    `virtual` runs from the worst row to the best, and up to `most` of its rows are drawn.
    """
    worst, best = virtual.iloc[0], virtual.iloc[-1]
    rows = list(range(real.shape[1]))
    places = np.linspace(0, 1, min(len(virtual), most))
    ghosts = {
        "name": "Virtual",
        "mode": "markers",
        "x": places.repeat(len(rows)).tolist(),
        "y": rows * len(places),
        "marker": {"size": 32, "symbol": "circle-open", "color": colours.QUIET, "line": {"width": 2}},
    }
    solid = [
        {
            "name": safe(name),
            "mode": "markers",
            "x": ((values - worst) / (best - worst)).tolist(),
            "y": rows,
            "marker": {"size": 17, "symbol": i, "color": PALETTE[2 * i % len(PALETTE)]},
        }
        for i, (name, values) in enumerate(real.iterrows())
    ]
    x = labelled_axis(("Worst", "Best")) | {"range": [-0.08, 1.08]}
    y = rows_axis(map(safe, real.columns)) | {"showgrid": True}
    return figure([*solid, ghosts], 290, x, y, showlegend=True, hovermode=False)


def worst_gaps(levels: pd.DataFrame, scope: str) -> Figure:
    """A bar for each level, for the least gap that one newcomer can leave between two originals."""
    looks = {
        "broken": ("A newcomer reverses a pair", colours.REVERSED),
        "safe": ("Proved safe", colours.MAIN),
        "undecided": ("Undecided", colours.QUIET),
    }
    traces: list[Spec] = [
        {
            "type": "bar",
            "name": looks[str(status)][0],
            "x": rows["level"].tolist(),
            "y": rows["margin"].tolist(),
            "marker": {"color": looks[str(status)][1]},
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
