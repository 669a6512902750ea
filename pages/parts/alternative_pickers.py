"""The controls that choose among the alternatives, of which there may be thousands.

The browser builds a list anew whenever its names or their order change, or the server sets its value. For thousands of
names that adds much to a click, so these controls do neither without need.
"""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from core import Comparison, Ranking
from pages.charts.base import MAX_ROWS
from pages.parts import state

#: A list in a browser stays usable up to about this many names.
_MAX_CHOICES = 5_000
#: A longer list is searched rather than read, so most of it is in alphabetical order.
_MAX_BEST_FIRST = 200


def choices(ranking: Ranking) -> list[str]:
    """Return the names to offer, best first. In a long list, those below the top are in alphabetical order."""
    names = list(ranking.order[:_MAX_CHOICES])
    if len(names) <= _MAX_BEST_FIRST:
        return names
    return names[:MAX_ROWS] + sorted(names[MAX_ROWS:], key=str.casefold)


def originals(comparison: Comparison) -> list[str]:
    """Return the originals' names to offer."""
    return choices(comparison.before)


def pick_one(
    label: str,
    names: Sequence[str],
    key: str,
    chosen: str | None,
    change: Callable[[str], object],
    **widget_options: Any,
) -> None:
    """Draw a select box that shows `chosen`, even if `names` lacks it, and calls `change` with a new choice."""
    options = list(names) if chosen is None or chosen in names else [*names, chosen]
    index = None if chosen is None else options.index(chosen)
    st.selectbox(label, options, **widget_options, **state.bound(key, chosen, change, index=index))


def pick_several(
    label: str,
    names: Sequence[str],
    key: str,
    chosen: Sequence[str],
    change: Callable[[list[str]], object],
    **widget_options: Any,
) -> None:
    """Draw a multiselect that shows `chosen`, even if `names` lacks some, and calls `change` with new ones."""
    options = list(dict.fromkeys([*names, *chosen]))
    st.multiselect(label, options, **widget_options, **state.bound(key, list(chosen), change, default=list(chosen)))
