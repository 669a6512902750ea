"""The tabs at the foot of Ranking."""

from collections.abc import Callable
from functools import partial

from core import Comparison, Ranking
from core.results import (
    ranks_by_level,
    scope_phrase,
)
from core.writing import dominated_sentence, tables
from pages.charts import rankings as charts
from pages.parts import frame, show, state
from pages.parts.cautions import beside_csv
from pages.parts.ranking import workings
from pages.parts.ranking.preferences import set_aside_tab
from pages.parts.unfinished import download_results


def show_tabs(comparison: Comparison, ranking: Ranking) -> None:
    """Draw the tabs about `ranking`, which is one side of the comparison."""
    views: dict[str, Callable[[], None]] = {
        "Table": partial(_table, comparison, ranking),
        **set_aside_tab(comparison),
        "Rank by level": partial(_by_level, comparison, ranking),
        "Step by step": partial(workings.steps, ranking),
        "Formula": partial(workings.formula, ranking),
    }
    frame.tabs("ranking-view", views)


def _table(comparison: Comparison, ranking: Ranking) -> None:
    table = tables.points_table(ranking)
    show.table(table.drop(columns="Score") if "Points" in table and not frame.shows_method() else table)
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
