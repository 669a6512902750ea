"""On Ranking: who fails a must-have, and the ranking by blend."""

from collections.abc import Callable
from functools import partial

from core import Comparison
from core.decision import origin_of
from core.model import quoted, quoted_list
from core.results import blend_sweep
from core.writing import set_aside_table
from pages.charts.rankings import bumps
from pages.parts import show, state

_MAX_REASONS = 2


def line(comparison: Comparison) -> None:
    aside = origin_of(comparison.analysis.problem).screened
    if len(aside) > _MAX_REASONS:
        show.quiet(f"Your must-haves set aside {quoted_list(aside, 4)}. The tab “Set aside” says why.")
    else:
        show.quiet(*(f"{quoted(name)} is set aside: {reason}" for name, reason in aside.items()))


def tabs(comparison: Comparison) -> dict[str, Callable[[], None]]:
    analysis, views = comparison.analysis, dict[str, Callable[[], None]]()
    if len(origin_of(analysis.problem).screened) > _MAX_REASONS:
        views["Set aside"] = lambda: show.table(set_aside_table(analysis.problem))
    if analysis.settings.blend is not None and comparison.before.weighting == "given":
        views["Rank by blend"] = partial(blend_chart, comparison)
    return views


def blend_chart(comparison: Comparison) -> None:
    sweep = state.cached(blend_sweep, comparison.analysis)
    show.text(sweep.sentence)
    show.chart(bumps(sweep.ranks, comparison.after.order), "rank-by-blend", "Rank by the share of your own weights")
