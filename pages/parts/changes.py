"""The two views of a change that Before and after shares with the classroom."""

from collections.abc import Mapping

import pandas as pd
import streamlit as st

from core import Comparison, Explanation
from core.model import continued, counted, listed, quoted
from core.writing import guard_label, sensitivity_table, sides
from pages.charts import changes as charts
from pages.charts.base import TOP
from pages.parts import show


def slopes(comparison: Comparison, key: str) -> None:
    with st.container(border=True):
        pairs = counted(comparison.reversal_count, "reversed pair") if comparison.reversal_count else "no reversal"
        winner = "The winner changes." if comparison.winner_changed else "The winner holds."
        if set(comparison.before.winners) & set(comparison.analysis.removed) and not comparison.winner_changed:
            winner = "The winner is removed."
        elif not set(comparison.after.winners) <= set(comparison.before.order):
            winner = f"Among the originals, {continued(winner)}"
        tau = f"{comparison.kendall_tau:.3f}".replace("-", "−")
        title = f"{guard_label(comparison)}: {pairs}"
        show.heading(title, f"{winner} Kendall's tau is {tau}.")
        show.chart(charts.slopes(comparison), key, f"Ranks before and after. {title}")


def side_by_side(comparison: Comparison, *, own_first: bool = False) -> None:
    """The plain method beside the guarded one, which is on the right unless `own_first`."""
    both = sides(comparison)[::-1] if own_first else sides(comparison)
    for place, (column, side) in enumerate(zip(st.columns(len(both)), both, strict=True)):
        with column:
            slopes(side, f"slopes-{place}")
    longest = max(len(comparison.before.order), len(comparison.after.order))
    marks = {
        "⇅ is in a reversed pair": any(side.reversal_count for side in both),
        "✚ is added": comparison.analysis.added,
        "✕ is removed": comparison.analysis.removed,
    }
    key = listed(mark for mark, used in marks.items() if used)
    cut = f" Shown: whoever is in the top {TOP} before or after." if longest > TOP else ""
    show.quiet(f"{key}.{cut}" if key else cut.strip())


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
