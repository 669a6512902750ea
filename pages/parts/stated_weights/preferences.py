"""The tabs for the user's preferences: must-haves, ideals and groups."""

from functools import partial

import streamlit as st

from core import SteadyrankError
from core.decision import (
    Criterion,
    Decision,
    MissingValue,
    ValueRange,
    extents,
    group_points,
    mean_of,
    with_criterion_values,
    with_group_weights,
)
from core.model import UNPRINTABLE, name_key, quoted, shortened
from core.reading import cell_as_typed, typed_cell, typed_number
from pages.parts import show, state
from pages.parts.stated_weights.weight_rows import (
    criteria,
    criterion_rows,
    edit_arguments,
    edit_button,
    starting_weights,
)


def must_haves_tab() -> None:
    """Draw a lower and an upper limit for each criterion."""
    show.quiet("Whoever is outside a limit is set aside before any ranking. Leave empty what does not matter.")

    def with_limit(criterion: Criterion, end: int, decision: Decision, text: str) -> Decision:
        """Return the decision with a typed limit. `end` is 0 for the lower one, and 1 for the upper."""
        limit = _parse_value(text, criterion, "A limit")
        if isinstance(limit, ValueRange):
            raise SteadyrankError(f"A limit of {quoted(criterion.name)} is one number, not {quoted(text)}.")
        stated = {one.key: one.require for one in decision.criteria}[criterion.key]
        ends: list[float | None] = [None, None] if stated is None else list(stated)
        ends[end] = limit
        return with_criterion_values(
            decision, "require", {criterion.key: None if ends == [None, None] else tuple(ends)}
        )

    for number, criterion in criterion_rows(criteria(), state.cached(extents, state.decision())):
        for end, words in enumerate(("At least", "At most")):
            with st.container(width="content"):
                show.quiet(words)
            text = cell_as_typed(criterion.require[end] if criterion.require else None)
            control = edit_arguments(
                f"require-{number}-{end}", text, partial(with_limit, criterion, end), "the must-have"
            )
            st.text_input(f"{words}, on criterion {number}", placeholder="any", width=100, **control)


def ideals_tab() -> None:
    """Draw a box for each criterion's ideal value or range."""
    show.quiet(
        "Where neither more nor less is better, type the best value or range, such as 7 or 6.5 to 7.5. "
        "The distance from it is then ranked as a cost."
    )

    def with_ideal(criterion: Criterion, decision: Decision, text: str) -> Decision:
        best = _parse_value(text.replace(":", " to "), criterion, "The ideal")
        ends: tuple[float, float] | None = None
        if isinstance(best, ValueRange):
            ends = best.low, best.high
        elif best is not None:
            ends = best, best
        return with_criterion_values(decision, "ideal", {criterion.key: ends})

    for number, criterion in criterion_rows(criteria(), state.cached(extents, state.decision())):
        text = " to ".join(dict.fromkeys(map(cell_as_typed, criterion.ideal or ())))
        control = edit_arguments(f"ideal-{number}", text, partial(with_ideal, criterion), "the ideal")
        otherwise = "None: lower is better" if criterion.direction == "cost" else "None: higher is better"
        st.text_input(f"Ideal of criterion {number}", placeholder=otherwise, **control)


def _parse_value(text: str, criterion: Criterion, what: str) -> float | ValueRange | None:
    """Return what a text means among a criterion's values: a number with its unit, a range, or one of its words.

    An empty text gives None. `what` begins the error message for any other text.
    """
    cell = typed_cell(text, criterion)
    meanings = {name_key(word): meaning for word, meaning in criterion.words.items()}
    if isinstance(cell, str) and name_key(cell) in meanings:
        return mean_of(meanings[name_key(cell)])
    if isinstance(cell, str | MissingValue):
        cause = cell.cause if isinstance(cell, MissingValue) and cell.cause else ", which is not a number"
        raise SteadyrankError(f"{what} of {quoted(criterion.name)} cannot be {quoted(text)}{cause}.")
    return cell


def groups_tab() -> None:
    """Draw each criterion's group and, once every criterion has one, the groups' weights."""
    show.quiet(
        "Type a group's name beside each criterion, or pick one that you have typed. Results can then sum by group."
    )
    shown = criteria()
    names = list(dict.fromkeys(criterion.group for criterion in shown if criterion.group))

    def with_group(key: str, decision: Decision, name: str | None) -> Decision:
        typed = " ".join(UNPRINTABLE.sub(" ", name or "").split())
        known = next((group for group in names if name_key(group) == name_key(typed)), typed)
        return with_criterion_values(decision, "group", {key: known})

    for number, criterion in criterion_rows(shown, {}, with_weights=True):
        control = edit_arguments(
            f"group-{number}", criterion.group or None, partial(with_group, criterion.key), "the group"
        )
        st.selectbox(
            f"Group of criterion {number}", names, None, placeholder="No group", accept_new_options=True, **control
        )
    if state.decision().group_weights:
        _group_weights(names)
    elif len(names) > 1 and all(criterion.group for criterion in shown):
        current = starting_weights()
        start = group_points(shown, current) if current else dict.fromkeys(names, 1.0)
        edit_button("Give the groups weights", partial(with_group_weights, weights=start), "the groups' weights")


def _group_weights(names: list[str]) -> None:
    show.heading(
        "The groups' weights",
        "A criterion's weight is its group's share times its share within the group. "
        "Within a group, criteria are equal until you state their weights.",
    )

    def with_weight(name: str, decision: Decision, text: str) -> Decision:
        weight = typed_number(text, f"The weight of the group {quoted(name)}")
        others = {group: share for group, share in decision.group_weights.items() if group != name}
        return with_group_weights(decision, others if weight is None else {**others, name: weight})

    for number, name in enumerate(names, 1):
        with st.container(horizontal=True, vertical_alignment="center", key=f"weight-row-group-{number}"):
            with st.container(width=185):
                show.text(shortened(name, 70))
            text = cell_as_typed(state.decision().group_weights.get(name))
            control = edit_arguments(f"group-weight-{number}", text, partial(with_weight, name), "the group's weight")
            st.text_input(f"Weight of group {number}", placeholder="Any number from 0 up", width=200, **control)
    edit_button("Take the groups' weights away", partial(with_group_weights, weights={}), "the groups' weights")
