"""What the tabs of the Weights page share: a row of controls for each criterion."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import streamlit as st

from core.decision import Criterion, Decision, WeightStatementKind, origin_of
from core.model import percent, shares, shortened
from pages.parts import show, state

#: The place for a refusal of what was typed.
WHERE = "weights"
_ROWS_PER_PAGE = 40


def criteria() -> list[Criterion]:
    """Return the criteria that are ranked or, while nothing can be, all that are finished."""
    work = state.session().work
    if work.analysis and not work.fault:
        return list(origin_of(work.analysis.problem).criteria)
    return [criterion for criterion in work.decision.criteria if not criterion.pending]


def weights_in_use() -> dict[str, float]:
    """Return the ranking's weights by the criteria's keys, or nothing while there is no ranking."""
    work = state.session().work
    if work.fault or not work.analysis:
        return {}
    weights = state.comparison().after.criteria["weight"].tolist()
    return {criterion.key: weight for criterion, weight in zip(criteria(), weights, strict=True)}


def starting_weights() -> dict[str, float]:
    """Return the weights that the controls start from: those in use or, in a blend, the stated part."""
    weights = weights_in_use()
    if not weights or not stated_weights_in_use():
        return weights
    return dict(zip(weights, shares(np.array(state.analysis().problem.weights)).tolist(), strict=True))


def stated_weights_in_use() -> bool:
    """Return whether the settings ask for the stated weights."""
    work = state.session().work
    chosen = work.decision.settings.weights
    if chosen is not None:
        return chosen == "given"
    # With no choice made, stated weights are used if there are any. While nothing ranks, there may be.
    return bool(work.fault or (work.analysis and work.analysis.problem.weights))


def edit_arguments(key: str, value: object, edit: Callable[[Decision, Any], Decision], step: str) -> dict[str, Any]:
    """Return the arguments of an unlabelled widget that shows `value`, and applies `edit(decision, picked)`.

    The edit is kept even if it cannot be ranked. `step` names it for Undo.
    """
    bound = state.bound(key, value, lambda picked: state.edit(edit(state.decision(), picked), step), WHERE)
    return bound | {"label_visibility": "collapsed"}


def edit_button(label: str, edit: Callable[[Decision], Decision], step: str, **options: Any) -> None:
    """Draw a button that applies `edit` to the decision. `step` names it for Undo."""
    st.button(label, on_click=state.guarded(lambda: state.edit(edit(state.decision()), step), WHERE), **options)


def criterion_rows(
    shown: Sequence[Criterion], details: Mapping[str, str], *, with_weights: bool = False
) -> Iterator[tuple[int, Criterion]]:
    """Draw a row for each criterion, and yield its number, counted from 1, with the criterion.

    What the loop's body draws stands beside the criterion's name. `details` has a line to go under each name, by the
    criterion's key.
    """
    weights = weights_in_use() if with_weights else {}
    numbers = {criterion.key: number for number, criterion in enumerate(criteria(), 1)}
    for criterion in _current_page(shown):
        with st.container(horizontal=True, vertical_alignment="center", key=f"weight-row-{numbers[criterion.key]}"):
            with st.container(width=185, gap=None):
                show.text(shortened(criterion.name, 70))
                show.quiet(details.get(criterion.key, ""))
            yield numbers[criterion.key], criterion
            if with_weights:
                with st.container(width=46):
                    show.text(percent(weights[criterion.key]) if weights else "–")


def _current_page(shown: Sequence[Criterion]) -> Sequence[Criterion]:
    """Return the criteria to draw. If there are many, the user picks a page of them."""
    if len(shown) <= _ROWS_PER_PAGE:
        return shown
    start = st.selectbox(
        "Criteria on show",
        range(0, len(shown), _ROWS_PER_PAGE),
        format_func=lambda start: f"{start + 1:,} to {min(start + _ROWS_PER_PAGE, len(shown)):,} of {len(shown):,}",
        width=220,
    )
    return shown[start : start + _ROWS_PER_PAGE]


def is_in_use(way: WeightStatementKind) -> bool:
    """Return whether the ranking's weights come from this way of stating them."""
    return stated_weights_in_use() and state.decision().weighing == way


def show_instructions(sentence: str) -> None:
    """Say how to use a tab, and how groups or a committee affect what is stated in it."""
    sentences, decision = [sentence], state.decision()
    if decision.group_weights:
        sentences.append("Your groups have weights, so this counts within each group.")
    if any(person.weights or person.judgements for person in decision.people):
        sentences.append("What you state here takes the place of the committee's weights.")
    show.quiet(" ".join(sentences))
