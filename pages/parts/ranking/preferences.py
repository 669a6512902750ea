"""What Ranking shows of must-haves and of a blend of weights."""

from collections.abc import Callable
from functools import partial

from core import Comparison
from core.decision import origin_of
from core.model import quoted, quoted_list
from core.results import blend_sweep
from core.writing import set_aside_table
from pages.charts.rankings import bump_chart
from pages.parts import show, state

#: If more alternatives than this are set aside, the reasons move from under the headline to a tab.
_MAX_REASONS = 2


def show_set_aside(comparison: Comparison) -> None:
    """Name the alternatives that fail a must-have, with the reasons if they are few."""
    aside = origin_of(comparison.analysis.problem).screened
    if len(aside) > _MAX_REASONS:
        show.quiet(f"Your must-haves set aside {quoted_list(aside, 4)}. The tab “Set aside” says why.")
    else:
        show.quiet(*(f"{quoted(name)} is set aside: {reason}" for name, reason in aside.items()))


def preference_tabs(comparison: Comparison) -> dict[str, Callable[[], None]]:
    """Return the tabs "Set aside" and "Rank by blend", each only if the analysis calls for it."""
    analysis = comparison.analysis
    views: dict[str, Callable[[], None]] = {}
    if len(origin_of(analysis.problem).screened) > _MAX_REASONS:
        views["Set aside"] = lambda: show.table(set_aside_table(analysis.problem))
    if analysis.settings.blend is not None and comparison.before.weighting == "given":
        views["Rank by blend"] = partial(blend_chart, comparison)
    return views


def blend_chart(comparison: Comparison) -> None:
    """Chart the ranks as the weights move between entropy weights and the stated ones."""
    sweep = state.cached(blend_sweep, comparison.analysis)
    show.text(sweep.sentence)
    show.chart(
        bump_chart(sweep.ranks, comparison.after.order), "rank-by-blend", "Rank by the share of your own weights"
    )
