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
_MAX_BEST_FIRST = 200


def choices(ranking: Ranking) -> list[str]:
    """Best first. In a long list, which is searched and not read, those below the top are in alphabetical order."""
    names = list(ranking.order[:_MAX_CHOICES])
    return names if len(names) <= _MAX_BEST_FIRST else names[:MAX_ROWS] + sorted(names[MAX_ROWS:], key=str.casefold)


def originals(comparison: Comparison) -> list[str]:
    return choices(comparison.before)


def pick_one(
    label: str, names: Sequence[str], key: str, chosen: str | None, change: Callable[[str], object], **look: Any
) -> None:
    options = list(names) if chosen is None or chosen in names else [*names, chosen]
    index = None if chosen is None else options.index(chosen)
    st.selectbox(label, options, **look, **state.bound(key, chosen, change, index=index))


def pick_several(
    label: str,
    names: Sequence[str],
    key: str,
    chosen: Sequence[str],
    change: Callable[[list[str]], object],
    **look: Any,
) -> None:
    options = list(dict.fromkeys([*names, *chosen]))
    st.multiselect(label, options, **look, **state.bound(key, list(chosen), change, default=list(chosen)))
