"""The two charts at the top of Ranking: the scores, and the weight and influence of each criterion."""

import streamlit as st

from core import Comparison, Ranking
from core.results import (
    marks_key,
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


def show_overview(comparison: Comparison, ranking: Ranking, *, grouped: bool) -> None:
    """Draw the charts of `ranking`, which is one side of the comparison. If `grouped`, weights are summed by group."""
    scope = scope_phrase(comparison, ranking)
    count, criteria = len(ranking.order), stated_criteria(ranking)
    height = chart_height(min(max(count, len(criteria)), MAX_ROWS), 40)
    added = frozenset(candidate.name for candidate in comparison.analysis.added)
    left, right = st.columns(2)
    with left, st.container(border=True, height="stretch"):
        marked = " ✚ is a candidate." if added.intersection(ranking.order[:MAX_ROWS]) else ""
        show.heading(f"Scores{scope}", f"Higher is better.{_top_remark(count)}{marked}")
        show.chart(charts.scores(ranking, newcomers=added, height=height), "scores", f"Scores{scope}")
    with right, st.container(border=True, height="stretch"):
        about = "Influence is the share in setting the scores apart."
        show.heading(
            f"Weight and influence{scope}",
            about if grouped else f"{about} {marks_key(criteria)}{_top_remark(len(criteria))}",
        )
        show.chart(weights(ranking, height, grouped=grouped), "weights", f"Weight and influence{scope}")
