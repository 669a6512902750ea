"""What the tabs of the Weights page share: a row of controls for each criterion."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import streamlit as st

from core.decision import Criterion, Decision, origin_of
from core.model import percent, shares, shortened
from pages.parts import show, state

#: The place for a refusal of what was typed.
WHERE = "weights"
_ROWS_AT_ONCE = 40


def criteria() -> list[Criterion]:
    """Those that are ranked or, while nothing can be, all that are finished."""
    work = state.session().work
    if work.analysis and not work.fault:
        return list(origin_of(work.analysis.problem).criteria)
    return [criterion for criterion in work.decision.criteria if not criterion.pending]


def weights_in_use() -> dict[str, float]:
    """By the criteria's keys. Empty while the statements cannot be ranked."""
    work = state.session().work
    if work.fault or not work.analysis:
        return {}
    weights = state.comparison().after.criteria["weight"].tolist()
    return {criterion.key: weight for criterion, weight in zip(criteria(), weights, strict=True)}


def starting_weights() -> dict[str, float]:
    """The weights in use or, in a blend, the user's own part of them."""
    weights = weights_in_use()
    if not weights or not own_in_use():
        return weights
    return dict(zip(weights, shares(np.array(state.analysis().problem.weights)).tolist(), strict=True))


def own_in_use() -> bool:
    """Whether the ranking is asked to use the user's own weights."""
    work = state.session().work
    chosen = work.decision.settings.weights
    return chosen == "given" or (
        chosen is None and bool(work.fault or (work.analysis and work.analysis.problem.weights))
    )


def editing(key: str, value: object, edit: Callable[[Decision, Any], Decision], step: str) -> dict[str, Any]:
    """The arguments of an unlabelled control that shows `value`. What the user picks is kept in any case."""
    bound = state.bound(key, value, lambda picked: state.edit(edit(state.decision(), picked), step), WHERE)
    return bound | {"label_visibility": "collapsed"}


def edit_button(label: str, edit: Callable[[Decision], Decision], step: str, **options: Any) -> None:
    st.button(label, on_click=state.guarded(lambda: state.edit(edit(state.decision()), step), WHERE), **options)


def rows(
    shown: Sequence[Criterion], details: Mapping[str, str], *, with_weights: bool = False
) -> Iterator[tuple[int, Criterion]]:
    """Each criterion with its number. What is drawn in the loop's body stands beside the criterion's name."""
    weights = weights_in_use() if with_weights else {}
    numbers = {criterion.key: number for number, criterion in enumerate(criteria(), 1)}
    for criterion in _page_of(shown):
        with st.container(horizontal=True, vertical_alignment="center", key=f"weight-row-{numbers[criterion.key]}"):
            with st.container(width=185, gap=None):
                show.text(shortened(criterion.name, 70))
                show.quiet(details.get(criterion.key, ""))
            yield numbers[criterion.key], criterion
            if with_weights:
                with st.container(width=46):
                    show.text(percent(weights[criterion.key]) if weights else "–")


def _page_of(shown: Sequence[Criterion]) -> Sequence[Criterion]:
    if len(shown) <= _ROWS_AT_ONCE:
        return shown
    start = st.selectbox(
        "Criteria on show",
        range(0, len(shown), _ROWS_AT_ONCE),
        format_func=lambda start: f"{start + 1:,} to {min(start + _ROWS_AT_ONCE, len(shown)):,} of {len(shown):,}",
        width=220,
    )
    return shown[start : start + _ROWS_AT_ONCE]
