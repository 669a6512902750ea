"""The classroom's own charts."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from plotly.graph_objects import Figure

from core.classroom import PAIR, STEADY, WINNER, ReversalMap
from core.writing import colours
from pages.charts.base import Spec, figure, rows_axis, safe, translucent

#: Each outcome's words, symbol, size and colour.
_OUTCOMES = {
    STEADY: ("No reversal", "circle", 3, translucent(colours.QUIET, 0.6)),
    PAIR: ("Pair flips", "diamond", 8, translucent(colours.REVERSED, 0.5)),
    WINNER: ("Winner changes", "square", 9, colours.REVERSED),
}


def reversal_map(found: ReversalMap, originals: pd.DataFrame, newcomer: Sequence[float]) -> Figure:
    """`originals` has the two criteria of the map. Every point can be clicked."""
    across, up = np.meshgrid(found.across, found.up)
    steady = {"selected": {"marker": {"opacity": 1}}, "unselected": {"marker": {"opacity": 1}}}
    traces: list[Spec] = [
        {
            "mode": "markers",
            "name": words,
            "x": across[found.outcomes == outcome].tolist(),
            "y": up[found.outcomes == outcome].tolist(),
            "marker": {"symbol": symbol, "size": size, "color": colour},
            "showlegend": outcome != STEADY,
            "hovertemplate": f"%{{x}}, %{{y}}: {words.lower()}<extra></extra>",
        }
        | steady
        for outcome, (words, symbol, size, colour) in _OUTCOMES.items()
    ]
    ring = {"color": "white", "width": 1.5}
    known = {
        "showlegend": False,
        "mode": "markers+text" if len(originals) <= 6 else "markers",
        "x": originals.iloc[:, 0].tolist(),
        "y": originals.iloc[:, 1].tolist(),
        "text": [f"<b>{safe(name, 16)}</b>" for name in originals.index],
        "textposition": "top center",
        "textfont": {"size": 14},
        "marker": {"size": 13, "color": colours.MAIN, "line": ring},
    }
    star = {
        "name": "Newcomer",
        "mode": "markers",
        "x": [newcomer[0]],
        "y": [newcomer[1]],
        "marker": {"size": 22, "symbol": "star", "color": colours.NEWCOMER, "line": ring},
    }
    traces += [trace | steady | {"hoverinfo": "skip", "cliponaxis": False} for trace in (known, star)]
    plain: Spec = {"showgrid": False, "zeroline": False}
    x, y = (plain | {"title": {"text": safe(name, 40)}} for name in originals.columns)
    for axis, values in ((x, found.across), (y, found.up)):
        margin = 0.04 * (values[-1] - values[0])
        axis["range"] = [values[0] - margin, values[-1] + margin]
    return figure(traces, 375, x, y, showlegend=True, clickmode="event+select")


def yardstick(real: pd.DataFrame, virtual: pd.DataFrame) -> Figure:
    """Each criterion as a line, with the real alternatives among the virtual ones."""

    def dots(table: pd.DataFrame) -> Spec:
        return {"x": table.to_numpy().ravel().tolist(), "y": list(range(table.shape[1])) * len(table)}

    ghosts = {
        "name": "Virtual",
        "mode": "markers",
        "marker": {"size": 22, "symbol": "circle-open", "color": colours.QUIET},
    }
    solid = {
        "name": "Real",
        "mode": "markers+text",
        "text": [safe(name) for name in real.index for _ in real.columns],
        "textposition": [("top center", "bottom center")[i % 2] for i in range(len(real)) for _ in real.columns],
        "textfont": {"size": 15},
        "marker": {"size": 11, "color": colours.MAIN},
    }
    y = rows_axis(map(safe, real.columns)) | {"showgrid": True, "range": [real.shape[1] - 0.6, -0.7]}
    return figure([dots(virtual) | ghosts, dots(real) | solid], 290, {}, y, showlegend=True, hovermode=False)
