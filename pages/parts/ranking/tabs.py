"""The tabs at the foot of Ranking."""

from collections.abc import Callable
from functools import partial

import pandas as pd

from core import Analysis, Comparison, Ranking
from core.model import quoted_list
from core.results import (
    compare_settings,
    every_method,
    ranks_by_level,
    scope_phrase,
)
from core.writing import dominated_sentence, tables
from pages.charts import rankings as charts
from pages.parts import frame, show, state
from pages.parts.cautions import beside_csv
from pages.parts.changes.views import show_sensitivity
from pages.parts.ranking import workings
from pages.parts.ranking.preferences import preference_tabs
from pages.parts.unfinished import download_results


def show_tabs(comparison: Comparison, ranking: Ranking) -> None:
    """Draw the tabs about `ranking`, which is one side of the comparison."""
    views: dict[str, Callable[[], None]] = {
        "Table": partial(_table, comparison, ranking),
        **preference_tabs(comparison),
        "Rank by level": partial(_by_level, comparison, ranking),
        "Every method": partial(by_method, comparison, ranking),
        "Step by step": partial(workings.steps, ranking),
        "Formula": partial(workings.formula, ranking),
    }
    frame.tabs("ranking-view", views)


def _table(comparison: Comparison, ranking: Ranking) -> None:
    show.table(tables.ranking_table(ranking))
    show.quiet(dominated_sentence(ranking))
    name = "ranking.csv" if ranking is comparison.before else "ranking-after.csv"
    download_results("Ranking as CSV", name, lambda: ranking.table.reset_index())
    beside_csv(comparison)


def _by_level(comparison: Comparison, ranking: Ranking) -> None:
    scope = scope_phrase(comparison, ranking)
    show.quiet(
        "Each alternative's rank as the expanded matrix gets more virtual rows. Flat lines mean a steady ranking."
    )
    ranks = state.cached(ranks_by_level, comparison.analysis, ranking is not comparison.before)
    show.chart(charts.bump_chart(ranks, ranking.order), "levels", f"Rank by level{scope}")


def _compare_methods(analysis: Analysis) -> tuple[dict[str, Comparison], list[str]]:
    """Return each method's comparison by its label, and a message for each that refuses the data."""
    return compare_settings(analysis, every_method(analysis.settings))


def by_method(comparison: Comparison, ranking: Ranking) -> None:
    """Draw the ranks under every method, and say whether the methods agree on the winner."""
    scope = scope_phrase(comparison, ranking)
    comparisons, refusals = state.cached(_compare_methods, comparison.analysis)
    rankings = {label: one.before if ranking is comparison.before else one.after for label, one in comparisons.items()}
    winners = dict.fromkeys(name for other in rankings.values() for name in other.winners)
    if len({other.winners for other in rankings.values()}) == 1:
        verdict = f"Every method puts {quoted_list(winners)} first{scope}."
    else:
        verdict = f"The methods disagree{scope}: {quoted_list(winners)} each come first."
    show.text(f"{verdict} All use your guard and your choice of weights.")
    ranks = pd.DataFrame({label: other.table["rank"] for label, other in rankings.items()})
    show.chart(charts.bump_chart(ranks, ranking.order), "methods", f"Rank under every method{scope}")
    if comparison.changed:
        show.heading("What your candidates and removals do under each")
        show_sensitivity(comparisons, "Method")
    show.quiet(*refusals)
