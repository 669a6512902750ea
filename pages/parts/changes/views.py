"""The views of a change: slope charts, the sensitivity table, and why a pair reversed."""

from collections.abc import Mapping
from dataclasses import replace

import pandas as pd
import streamlit as st
from plotly.graph_objects import Figure

from core import Comparison, Explanation, Settings
from core.engine import Guard
from core.model import counted, lower_first, quoted
from core.results import same_ranks
from core.writing import plain_and_guarded, sensitivity_table, tables, tau_text
from pages.charts import changes as charts
from pages.charts.base import MAX_ROWS
from pages.parts import frame, show, state


def side_by_side(comparison: Comparison) -> None:
    """Draw the slope chart under the user's own guard, beside the one with no guard if that would look different."""
    comparisons = plain_and_guarded(comparison)[::-1]
    are_alike = len(comparisons) > 1 and same_ranks(comparison, comparison.plain)
    if are_alike:
        comparisons = comparisons[:1]
    figures = [_plain_slopes(side) if side is comparison.plain else charts.slopes(side) for side in comparisons]
    for place, (column, side, figure) in enumerate(
        zip(st.columns(len(comparisons)), comparisons, figures, strict=True)
    ):
        with column:
            _slopes_panel(side, figure, f"slopes-{place}")
    legend = charts.slopes_legend(figures)
    longest = max(len(comparison.before.order), len(comparison.after.order))
    cut = f" Shown: whoever is in the top {MAX_ROWS} before or after." if longest > MAX_ROWS else ""
    show.quiet(
        f"{legend}.{cut}" if legend else cut.strip(),
        "With the plain method, every rank is the same." if are_alike else "",
    )


def _plain_slopes(plain: Comparison) -> Figure:
    """Return the slope chart with no guard. No guard or level changes it, so it is cached across those."""

    def drawn(*_cache_key: object) -> Figure:
        return charts.slopes(plain)

    analysis = plain.analysis
    settings = replace(analysis.settings, guard="none", level=Settings.level)
    return state.cached(drawn, analysis.problem, analysis.added, analysis.removed, settings)


def slopes_title(comparison: Comparison) -> str:
    """Return the guard's name with the number of pairs that reverse under it."""
    pairs = counted(comparison.reversal_count, "reversed pair") if comparison.reversal_count else "no reversal"
    return f"{Guard.of(comparison.before.settings).everyday_label}: {pairs}"


def _slopes_panel(comparison: Comparison, figure: Figure, key: str) -> None:
    with st.container(border=True):
        title, tau = slopes_title(comparison), tau_text(comparison.kendall_tau).replace("-", "−")
        measure = f" Kendall's tau is {tau}." if frame.shows_method() else ""
        show.heading(title, _winner_outcome(comparison) + measure)
        show.chart(figure, key, f"Ranks before and after. {title}")


def _winner_outcome(comparison: Comparison) -> str:
    """Return a sentence on what the changes do to the winner."""
    analysis = comparison.analysis
    winner_removed = set(comparison.before.winners) & set(analysis.removed)
    if winner_removed and not comparison.winner_changed:
        return "The winner is removed."
    outcome = "The winner changes." if comparison.winner_changed else "The winner holds."
    candidate_wins = set(comparison.after.winners) & {candidate.name for candidate in analysis.added}
    return f"Among the originals, {lower_first(outcome)}" if candidate_wins else outcome


def show_sensitivity(comparisons: Mapping[str, Comparison], heading: str) -> pd.DataFrame:
    """Draw a table with a row for each comparison, and return it. `heading` heads the rows' labels."""
    table, labels = sensitivity_table(comparisons, heading)
    show.table(table if frame.shows_method() else tables.in_everyday_words(table))
    analysis = next(iter(comparisons.values())).analysis
    cut = len(labels) < len(analysis.problem.alternatives) - len(analysis.removed)
    show.quiet(
        "; ".join(f"{label} is {name}" for name, label in labels.items() if label != name),
        f"The orders follow the top {len(labels)} originals. The counts cover all of them." if cut else "",
    )
    return table


def waterfalls(explanation: Explanation) -> None:
    """Draw how the gap of a reversed pair changed, by cause and by criterion."""
    title = f"How the gap between {quoted(explanation.first)} and {quoted(explanation.second)} changed"
    left, right = st.columns(2, gap="large")
    with left:
        show.heading("By cause")
        show.chart(charts.by_cause(explanation), "by-cause", f"{title}, by cause")
    with right:
        show.heading("By criterion")
        show.chart(charts.by_criterion(explanation), "by-criterion", f"{title}, by criterion")
    show.quiet(
        f"{charts.gap_key(explanation)} The steps sum to its change. "
        "Each cause is averaged over all the orders in which the three could act."
    )
