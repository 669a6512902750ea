"""The two charts at the top of Ranking: the points, and the weight and influence of each criterion."""

import streamlit as st

from core import Comparison, Ranking
from core.results import (
    has_points,
    marks_key,
    points_key,
    scope_phrase,
    stated_criteria,
)
from pages.charts import rankings as charts
from pages.charts.base import MAX_ROWS, chart_height
from pages.charts.weights import weights
from pages.parts import show


def _top_remark(count: int) -> str:
    """Return a remark that a chart shows only the top of `count` rows, or nothing if it shows them all."""
    return f" The top {MAX_ROWS} of {count:,}." if count > MAX_ROWS else ""


def _points_key(ranking: Ranking) -> str:
    """Return what the points mean, and why some lie outside their scale if any on show do."""
    if not has_points(ranking):
        return "No criterion that counts varies, so there are no points."
    return points_key(ranking.table["points"].head(MAX_ROWS))


def show_overview(comparison: Comparison, ranking: Ranking, *, grouped: bool) -> None:
    """Draw the charts of `ranking`, which is one side of the comparison. If `grouped`, weights are summed by group."""
    scope = scope_phrase(comparison, ranking)
    count, criteria = len(ranking.order), stated_criteria(ranking)
    height = chart_height(min(max(count, len(criteria)), MAX_ROWS), 40)
    added = frozenset(candidate.name for candidate in comparison.analysis.added)
    left, right = st.columns(2)
    with left, st.container(border=True, height="stretch"):
        marked = " ✚\N{NO-BREAK SPACE}is a candidate." if added.intersection(ranking.order[:MAX_ROWS]) else ""
        show.heading(f"Points{scope}", f"{_points_key(ranking)}{_top_remark(count)}{marked}")
        show.chart(charts.scores(ranking, newcomers=added, height=height), "scores", f"Points{scope}")
    with right, st.container(border=True, height="stretch"):
        about = "Influence is how much a criterion sets the alternatives apart."
        show.heading(
            f"Weight and influence{scope}",
            about if grouped else f"{about} {marks_key(criteria)}{_top_remark(len(criteria))}",
        )
        show.chart(weights(ranking, height, grouped=grouped), "weights", f"Weight and influence{scope}")
