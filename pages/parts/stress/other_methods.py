"""The tab on whether other methods, and TODIM's other formulas, have the same winner."""

import pandas as pd

from core import Analysis, Comparison
from core.model import quoted_list, upper_first
from core.results import compare_settings, every_method, scope_phrase
from core.stress import Verdict
from core.writing import with_index_column
from pages.charts.rankings import bump_chart
from pages.parts import show, state
from pages.parts.changes.views import show_sensitivity


def other_methods_tab(verdict: Verdict) -> None:
    _by_method(state.comparison())
    show.heading("TODIM's winner under each of its formulas", "For each loss factor θ.")
    show.table(with_index_column(verdict.test.variants.rename(index=upper_first).T.rename_axis("loss factor")))


def _compare_methods(analysis: Analysis) -> tuple[dict[str, Comparison], list[str]]:
    """Return each method's comparison by its label, and a message for each that refuses the data."""
    return compare_settings(analysis, every_method(analysis.settings))


def _by_method(comparison: Comparison) -> None:
    """Draw the ranks under every method, and say whether the methods agree on the winner."""
    ranking = comparison.after
    scope = scope_phrase(comparison, ranking)
    comparisons, refusals = state.cached(_compare_methods, comparison.analysis)
    rankings = {label: one.after for label, one in comparisons.items()}
    winners = dict.fromkeys(name for other in rankings.values() for name in other.winners)
    if len({other.winners for other in rankings.values()}) == 1:
        verdict = f"Every method puts {quoted_list(winners)} first{scope}."
    else:
        verdict = f"The methods disagree{scope}: {quoted_list(winners)} each come first."
    show.text(f"{verdict} All else is as you have set it.")
    ranks = pd.DataFrame({label: other.table["rank"] for label, other in rankings.items()})
    show.chart(bump_chart(ranks, ranking.order), "methods", f"Rank under every method{scope}")
    if comparison.changed:
        show.heading("What your candidates and removals do under each")
        show_sensitivity(comparisons, "Method")
    show.quiet(*refusals)
