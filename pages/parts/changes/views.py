"""The views of a change: slope charts, the sensitivity table, and why a pair reversed."""

from collections.abc import Mapping
from dataclasses import replace

import pandas as pd
import streamlit as st
from plotly.graph_objects import Figure

from core import Comparison, Explanation, Settings
from core.model import counted, lower_first, quoted
from core.writing import guard_label, sensitivity_table, sides, tau_text
from pages.charts import changes as charts
from pages.charts.base import TOP
from pages.parts import show, state


def side_by_side(comparison: Comparison) -> None:
    """The user's own guard beside the plain method."""
    both = sides(comparison)[::-1]
    figures = [_plain_slopes(side) if side is comparison.plain else charts.slopes(side) for side in both]
    for place, (column, side, figure) in enumerate(zip(st.columns(len(both)), both, figures, strict=True)):
        with column:
            _framed(side, figure, f"slopes-{place}")
    key = charts.marks_key(figures)
    longest = max(len(comparison.before.order), len(comparison.after.order))
    cut = f" Shown: whoever is in the top {TOP} before or after." if longest > TOP else ""
    show.quiet(f"{key}.{cut}" if key else cut.strip())


def _plain_slopes(plain: Comparison) -> Figure:
    """No guard or level changes this chart, so it is kept while the user tries them."""

    def drawn(*_: object) -> Figure:
        return charts.slopes(plain)

    analysis = plain.analysis
    settings = replace(analysis.settings, guard="none", level=Settings.level)
    return state.cached(drawn, analysis.problem, analysis.added, analysis.removed, settings)


def _framed(comparison: Comparison, figure: Figure, key: str) -> None:
    with st.container(border=True):
        pairs = counted(comparison.reversal_count, "reversed pair") if comparison.reversal_count else "no reversal"
        winner = "The winner changes." if comparison.winner_changed else "The winner holds."
        if set(comparison.before.winners) & set(comparison.analysis.removed) and not comparison.winner_changed:
            winner = "The winner is removed."
        elif set(comparison.after.winners) & {candidate.name for candidate in comparison.analysis.added}:
            winner = f"Among the originals, {lower_first(winner)}"
        tau = tau_text(comparison.kendall_tau).replace("-", "−")
        title = f"{guard_label(comparison)}: {pairs}"
        show.heading(title, f"{winner} Kendall's tau is {tau}.")
        show.chart(figure, key, f"Ranks before and after. {title}")


def sensitivity(comparisons: Mapping[str, Comparison], heading: str) -> pd.DataFrame:
    """Show the sensitivity table with its key, and return it."""
    table, labels = sensitivity_table(comparisons, heading)
    show.table(table)
    analysis = next(iter(comparisons.values())).analysis
    cut = len(labels) < len(analysis.problem.alternatives) - len(analysis.removed)
    show.quiet(
        "; ".join(f"{label} is {name}" for name, label in labels.items() if label != name),
        f"The orders follow the top {len(labels)} originals. The counts cover all of them." if cut else "",
    )
    return table


def waterfalls(explanation: Explanation) -> None:
    title = f"How the gap between {quoted(explanation.first)} and {quoted(explanation.second)} changed"
    left, right = st.columns(2, gap="large")
    with left:
        show.heading("By cause")
        show.chart(charts.by_cause(explanation), "by-cause", f"{title}, by cause")
    with right:
        show.heading("By criterion")
        show.chart(charts.by_criterion(explanation), "by-criterion", f"{title}, by criterion")
    show.quiet(
        f"The gap is the score of {quoted(explanation.first)} less that of {quoted(explanation.second)}. The steps "
        "sum exactly to its change. Each cause is averaged over all the orders in which the three could act."
    )
