"""What Ranking shows of must-haves."""

from collections.abc import Callable

from core import Comparison
from core.decision import origin_of
from core.model import quoted, quoted_list
from core.writing import set_aside_table
from pages.parts import show

#: If more alternatives than this are set aside, the reasons move from under the headline to a tab.
_MAX_REASONS = 2


def show_set_aside(comparison: Comparison) -> None:
    """Name the alternatives that fail a must-have, with the reasons if they are few."""
    aside = origin_of(comparison.analysis.problem).screened
    if len(aside) > _MAX_REASONS:
        show.quiet(f"Your must-haves set aside {quoted_list(aside, 4)}. The tab “Set aside” says why.")
    else:
        show.quiet(*(f"{quoted(name)} is set aside: {reason}" for name, reason in aside.items()))


def set_aside_tab(comparison: Comparison) -> dict[str, Callable[[], None]]:
    """Return the tab "Set aside", if there are too many reasons to give under the headline."""
    problem = comparison.analysis.problem
    if len(origin_of(problem).screened) <= _MAX_REASONS:
        return {}
    return {"Set aside": lambda: show.table(set_aside_table(problem))}
